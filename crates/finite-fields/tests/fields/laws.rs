//! The laws of fields, of their conjugates and of polynomials, on random elements.

use std::collections::HashSet;

use finite_fields::{ErrorKind, FieldElement, FieldPolynomial, FiniteField};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{fields, small_fields};

fn tower(field: &FiniteField) -> impl Iterator<Item = FiniteField> {
    std::iter::successors(Some(field.clone()), |field| field.modulus().map(|_| field.base()))
}

fn three(field: &FiniteField, seed: u64) -> [FieldElement; 3] {
    let mut random = field.random_elements(seed);
    std::array::from_fn(|_| random.next().unwrap())
}

proptest! {
    #![proptest_config(Config { cases: 12, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_field_axioms_hold(seed: u64) {
        for field in fields() {
            let ([a, b, c], zero, one) = (&three(&field, seed), &field.element(0), &field.element(1));
            prop_assert_eq!((a + b, a * b), (b + a, b * a));
            prop_assert_eq!(((a + b) + c, (a * b) * c), (a + (b + c), a * (b * c)));
            prop_assert_eq!(a * (b + c), a * b + a * c);
            prop_assert_eq!([&(a + zero), &(a * one), &(a - b + b), &(a + -a)], [a, a, a, zero]);
            prop_assert_eq!(&a.pow(field.order()), a);
            prop_assert_eq!([a, b, c].into_iter().sum::<Option<_>>(), Some(a + b + c));
            prop_assert_eq!([a, b, c].into_iter().product::<Option<_>>(), Some(a * b * c));
            prop_assert_eq!([a, b].into_iter().sum::<FieldElement>(), 3 * a + b - a * 2);
            prop_assert_eq!(1 - a, -(a.clone() - 1));
            if !b.is_zero() {
                let mut assigned = a.clone();
                assigned /= b;
                assigned += c;
                assigned *= b.clone();
                assigned -= c * b;
                prop_assert_eq!(&assigned, a);
            }
        }
    }

    #[test]
    fn traces_and_norms_are_sums_and_products_of_conjugates(seed: u64) {
        for field in fields() {
            let [a, b, _] = &three(&field, seed);
            prop_assert_eq!((a + b).frobenius(1), a.frobenius(1) + b.pow(field.characteristic()));
            prop_assert_eq!(&a.frobenius(-7).frobenius(7), a);
            for below in tower(&field) {
                let steps = (0..field.degree() as i64).step_by(below.degree());
                let conjugates: Vec<_> = steps.map(|k| a.frobenius(k)).collect();
                prop_assert_eq!(field.embed(&a.trace_over(&below)?).ok(), conjugates.iter().sum::<Option<_>>());
                prop_assert_eq!(field.embed(&a.norm_over(&below)?).ok(), conjugates.iter().product::<Option<_>>());
                let minimal = a.minimal_polynomial_over(&below)?;
                prop_assert!(minimal.is_irreducible() && minimal.evaluate(a)?.is_zero());
                prop_assert_eq!(minimal.monic(), Some(minimal));
            }
            let prime = field.prime_field();
            prop_assert_eq!((a.trace(), a.norm()), (a.trace_over(&prime)?, a.norm_over(&prime)?));
            prop_assert_eq!(a.minimal_polynomial(), a.minimal_polynomial_over(&prime)?);
        }
    }

    #[test]
    fn polynomials_divide_with_remainder(seed: u64, lengths in [0..30usize, 1..30]) {
        for field in fields() {
            let mut random = field.random_elements(seed);
            let [f, g] = &lengths.map(|len| field.polynomial_from(&random.by_ref().take(len).collect::<Vec<_>>()).unwrap());
            prop_assert_eq!((f * g).derivative(), f.derivative() * g + f * g.derivative());
            prop_assert_eq!(&field.parse(&f.to_string_in("y"))?, f);
            prop_assert_eq!(f.coefficient(usize::MAX), field.element(0));
            prop_assert_eq!(std::iter::repeat_n(f, 7).product::<Option<FieldPolynomial>>(), Some(f.pow(7)?));
            if !g.is_zero() {
                prop_assert_eq!(&(f / g * g + f % g), f);
                prop_assert!((f % g).is_zero() || (f % g).degree() < g.degree());
                prop_assert_eq!(f.pow_mod(5u32, g)?, f.pow(5)? % g);
                prop_assert_eq!(-f + f, g - g);
            }
        }
    }
}

#[test]
fn elements_are_listed_once_and_all_drawn() {
    for field in small_fields() {
        #[allow(clippy::mutable_key_type, reason = "the caches of a field do not bear on its hash")]
        let all: HashSet<_> = field.elements().collect();
        assert!(field.order() == all.len() && field.elements().count() == all.len());
        assert_eq!(field.random_elements(1).take(20 * all.len()).collect::<HashSet<_>>(), all);
    }
    assert_eq!(std::iter::empty::<FieldElement>().sum::<Option<_>>(), None);
}

#[test]
fn a_mismatch_tells_the_fields_apart() {
    let f3 = FiniteField::prime(3).unwrap();
    let [a, b] = [f3.extension(&f3.polynomial([1, 0, 1])), FiniteField::conway(3, 2)]
        .map(|field| field.unwrap().generator());
    assert_eq!(
        a.try_add(&b).unwrap_err().to_string(),
        "the operands lie in different fields, F_3[z0]/(z0^2 + 1) and F_3[z0]/(z0^2 + 2*z0 + 2)"
    );
    assert_eq!(a.trace_over(b.field()).unwrap_err().kind(), ErrorKind::Invalid);
    assert!(std::panic::catch_unwind(|| &a * &b).is_err());
    assert_eq!(a.try_div(&(&a - &a)).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(f3.polynomial([0, 1]).pow(u64::MAX).unwrap_err().kind(), ErrorKind::Limit);
}
