use finite_rings::internals::MODULUS_BOUND;
use malachite::base::num::factorization::traits::IsPrime;

use super::super::element::Element;
use crate::exact::testing::{function_field, number_field};
use crate::{GlobalField, Options};

fn read(field: &GlobalField, text: &str) -> Vec<Element> {
    field.parse(text).unwrap().numerator().to_vec()
}

fn check(field: &GlobalField, common: &str, coprime: [&str; 2]) {
    let global = field.ring();
    let [a, b] = coprime.map(|text| read(field, &format!("({common})*({text})")));
    let gcd = global.gcd(&a, &b, &Options::new()).unwrap();
    assert!(global.are_proportional(&gcd.divisor, &read(field, common)), "{common}");
    for (found, text) in gcd.cofactors.iter().zip(coprime) {
        assert!(global.are_proportional(found, &read(field, text)), "{text}");
    }
}

#[test]
fn over_the_integers() {
    let q = GlobalField::rationals();
    check(&q, "1", ["x^2 + 1", "7"]);
    check(&q, "x^2 - 3^20000*x + 1", ["x + 1", "x^2 - 2^70000"]);
    check(&q, "7^900*x - 3^500", ["2^9000*x + 1", "-x + 5"]);
    check(&q, "(3*x^2 - x + 7)^20", ["(x - 5)^40", "(2*x + 1)^30"]);
    // The cofactor is far taller than the product.
    check(&q, "(x - 1)^60", ["((x^2 + 1)*(x + 1)*(x^4 + 1))^60", "x"]);
}

#[test]
fn unlucky_primes_are_passed_over() {
    let primes: Vec<_> = (0..MODULUS_BOUND).rev().filter(IsPrime::is_prime).take(5).collect();
    for field in [GlobalField::rationals(), number_field(&["a^2 + 1"])] {
        for unlucky in [&primes[..1], &primes[..3], &primes[1..]] {
            let m = unlucky.iter().map(u64::to_string).collect::<Vec<_>>().join("*");
            for common in ["1", "x + 3^200", &format!("x + {m} + 1"), &format!("{m}*x + 1")] {
                check(&field, common, ["x", &format!("x + {m}")]);
                check(&field, common, ["x", &format!("{m}*x^2 + {m}")]);
            }
        }
    }
}

#[test]
fn over_number_fields() {
    let field = number_field(&["a^2 + a + 1", "b^2 + 2*b + 2*a"]);
    check(&field, "(3 + b)*x^2 + 7^300*a*x - b", ["a*x + 1", "(5^40 + a*b)*x^3 + 1"]);
    // Z[a] is not integrally closed, so this divisor of a monic polynomial has a denominator.
    let field = number_field(&["a^2 - 5"]);
    check(&field, "x - (1 + a)/2", ["x - (1 - a)/2", "x + (3 + a)/2"]);
}

#[test]
fn over_function_fields() {
    for (p, degree) in [(2u64, 1), (3, 2), (101, 1), ((1 << 61) - 1, 1)] {
        let field = function_field(p, degree);
        check(&field, "1", ["x", "x + t^101 + t^2 + t"]);
        check(&field, "(t^4 + t)*x^2 + (t + 1)^301*x + t^2 + t + 1", ["t*x + 1", "x^3 + t^50"]);
        check(&field, "x + t", ["(t^2 - t)*x + 1", "t^2 - t"]);
    }
}

#[test]
fn what_does_not_divide_is_refused() {
    let q = GlobalField::rationals();
    let laurent = function_field(5, 1);
    for (field, a, b) in [
        (&q, "x^2 + 1", "x + 1"),
        (&q, "x + 1", "2*x + 2"),
        (&q, "x^500 + 1", "x + 3^100"),
        (&q, "(x + 1)^80 + 1", "(x + 1)^40"),
        (&laurent, "x + t", "x + t^2"),
        // With x = t^2 these are t^2 + t and t.
        (&laurent, "x + t", "t"),
    ] {
        let quotient =
            field.ring().divide_exactly(&read(field, a), &read(field, b), &Options::new());
        assert_eq!(quotient, Ok(None), "{a}");
    }
}
