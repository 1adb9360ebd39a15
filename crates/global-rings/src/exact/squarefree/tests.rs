use finite_rings::internals::MODULUS_BOUND;
use malachite::base::num::factorization::traits::IsPrime;

use crate::exact::testing::{function_field, number_field};
use crate::{GlobalField, Options};

fn check(field: &GlobalField, parts: &[(&str, usize)]) {
    let product: Vec<_> = parts.iter().map(|(text, count)| format!("({text})^{count}")).collect();
    let global = field.ring();
    let f = field.parse(&product.join("*")).unwrap();
    let mut found = global.squarefree_parts(f.numerator(), &Options::new()).unwrap();
    found.sort_by_key(|part| part.1);
    assert_eq!(found.len(), parts.len());
    for ((part, count), (text, expected_count)) in found.iter().zip(parts) {
        let expected = field.parse(text).unwrap();
        let expected = expected.numerator();
        assert_eq!(count, expected_count);
        assert_eq!(
            global.scale(part, expected.last().unwrap()),
            global.scale(expected, part.last().unwrap())
        );
    }
}

#[test]
fn over_the_rationals_and_number_fields() {
    check(&GlobalField::rationals(), &[("6*x^2 - 4", 1), ("3^90*x + 2^200", 2), ("x*(x + 1)", 5)]);
    check(
        &number_field(&["a^2 + a + 1", "b^2 + 2*b + 2*a"]),
        &[("x^2 + a", 1), ("(3 + b)*x^2 + 7^30*a*x - b", 3)],
    );
}

#[test]
fn inseparable_factors_and_pth_powers() {
    let parts = [
        ("(x^3 - t)*(t + 1)", 1),
        ("t*x^9 + t^2*x^3 + 1", 2),
        ("x + t^40", 3),
        ("x^2 + t", 4),
        ("x^3 + t^2", 9),
    ];
    check(&function_field(3, 1), &parts);
    check(&function_field(2, 3), &[("x^2 + a*t", 1), ("a*t*x + a + 1", 6)]);
}

#[test]
fn powers_of_x_join_their_part() {
    let q = GlobalField::rationals();
    check(&q, &[("x", 10_000)]);
    check(&q, &[("x*(6*x + 2)", 1)]);
    check(&q, &[("x + 1", 1), ("x", 2), ("x + 2", 3)]);
    check(&q, &[("x + 1", 1), ("x*(x + 2)", 3)]);
}

#[test]
fn high_powers_and_long_coefficients() {
    let q = GlobalField::rationals();
    check(&q, &[("x^2 + 2", 1), ("x + 1", 1000)]);
    check(&q, &[("2*x - 1", 150), ("x^2 + 3", 151)]);
    check(&q, &[("x^2 + 3^20000*x + 1", 2)]);
    check(&q, &[("-5^70*x^3 + 3^200*x + 6", 7)]);
    check(&q, &[("x^60 - 7^100*x + 1", 3)]);
    check(&q, &[("x + 5^9000", 1), ("x^2 + 3^20000*x + 1", 2), ("7^3000*x + 2", 3)]);
    let parts: Vec<_> = (1..15).map(|i| format!("{i}*x + 1")).collect();
    check(&q, &parts.iter().map(String::as_str).zip(1..).collect::<Vec<_>>());
}

#[test]
fn an_image_that_is_a_power_proves_nothing() {
    let q = GlobalField::rationals();
    let prime = (0..MODULUS_BOUND).rev().find(IsPrime::is_prime).unwrap();
    check(&q, &[(&format!("(x + 1)^2 + {prime}"), 1)]);
    check(&q, &[(&format!("(x + 1)^2 + {prime}"), 2)]);
    check(&q, &[(&format!("x + 1 + {prime}"), 1), ("x + 1", 2), ("x + 2", 3)]);
}

#[test]
fn function_fields_of_every_size() {
    for p in [2, 5, 23, 1009, (1u128 << 127) - 1] {
        let field = function_field(p, 1);
        check(&field, &[("x + t^100 + 1", 2)]);
        check(&field, &[("t*x^2 + x + t^9", 3)]);
        check(&field, &[("x + t", 1), ("(t + 1)*x^2 + t^30", 2), ("x + 1", 7)]);
        check(&field, &[("x + t^2", 3), ("t*x + 1", 41)]);
    }
}
