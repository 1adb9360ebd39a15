use finite_rings::internals::SplitMix;
use finite_rings::{Integer, Natural, Options};
use malachite::base::num::arithmetic::traits::{Mod, Pow};

use super::integers::scalar_image;
use super::*;
use crate::GlobalField;
use crate::exact::gcd::{Integers, nth_prime};
use crate::exact::testing::function_field;

fn by_sequence(a: &[Integer], b: &[Integer]) -> Integer {
    by_subresultants(&Integers, [a.to_vec(), b.to_vec()], &Options::new()).unwrap()
}

/// Coefficients of uneven sizes, many of them zero.
fn random_poly(random: &mut SplitMix, degree: u64) -> Vec<Integer> {
    let (sparseness, bits) = (1 + random.next_word() % 3, 1 + random.next_word() % 200);
    let coefficient = |i| match random.next_word() % sparseness {
        1.. if i < degree => Integer::from(0u32),
        _ => Integer::from(random.next_word() as i64 >> 58 | 1) << (random.next_word() % bits),
    };
    (0..=degree).map(coefficient).collect()
}

fn integers_of(text: &str) -> Vec<Integer> {
    let f = GlobalField::rationals().parse(text).unwrap();
    f.numerator().iter().map(|c| c.to_integer().unwrap()).collect()
}

#[test]
fn primes_agree_with_subresultants() {
    let mut random = SplitMix::new(1);
    for round in 0..100 {
        let [mut a, b] = [round % 17, 8 + round % 7].map(|n| random_poly(&mut random, n));
        // Unlucky primes.
        *a.last_mut().unwrap() *= Integer::from(nth_prime(round as usize % 30));
        let expected = by_sequence(&a, &b);
        assert_eq!(integer_resultant(&a, &b, &Options::new()).unwrap(), expected);
        let image = scalar_image(10_007, [&a, &b]).unwrap();
        assert_eq!(image, expected.mod_op(Integer::from(10_007u32)));
    }
    let (a, b) = (integers_of("x^9 - 3^40000*x^8 + 5"), integers_of("x^9 - 3^40000*x^8 + 7"));
    assert_eq!(integer_resultant(&a, &b, &Options::new()).unwrap(), 512);
}

#[test]
fn discriminants_agree_with_subresultants() {
    let mut random = SplitMix::new(2);
    let mut polys: Vec<_> = (0..100).map(|i| random_poly(&mut random, 1 + i % 16)).collect();
    let texts =
        ["(x + 77)^15 - 5", "3*x^9 - 2*x^3 + 7", "x^6", "(x - 9)^22 + x", "(x^7 + x + 1)^2"];
    polys.extend(texts.map(integers_of));
    for f in polys {
        let n = f.len() as u64 - 1;
        let slope: Vec<_> = (1..f.len()).map(|i| &f[i] * Integer::from(i)).collect();
        let sign = Integer::from(-1).pow(n * (n - 1) / 2);
        let expected = sign * by_sequence(&f, &slope) / &f[f.len() - 1];
        for known in [1u32.into(), expected.unsigned_abs_ref().clone().max(Natural::from(1u32))] {
            assert_eq!(
                integer_discriminant(&f, &known, &Options::new()).unwrap(),
                expected,
                "{f:?}"
            );
        }
    }
}

#[test]
fn a_resultant_of_curves_is_the_product_of_values_at_roots() {
    let value_at = |x: &str| format!("((t^2 + 2)*({x})^7 + t^5*({x})^2 + ({x}) + t^3 + 1)");
    let roots = ["t", "t^2 + 1", "1", "t^4 + t", "2*t^3", "0"];
    for field in [function_field(2, 1), function_field(3, 2), function_field(1_000_003, 1)] {
        let parse = |text: &str| field.parse(text).unwrap();
        let split = parse(&roots.map(|root| format!("(x - ({root}))")).join("*"));
        let expected = parse(&roots.map(value_at).join("*"));
        assert_eq!(split.resultant(&parse(&value_at("x"))).unwrap(), expected);
    }
}
