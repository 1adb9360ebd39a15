//! Factors that lift on demand, alone or with their siblings.

mod common;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use common::*;
use okutsu_types::internals::Digits;
use sfl_lift::internals::LocalFactor;
use sfl_lift::{CancelToken, Factor, FieldOptions, LocalField, Options, Stage, factor};

fn printed(factors: &[LocalFactor], precision: u64) -> Vec<Factor> {
    factors.iter().map(|one| one.to_precision(precision, &Options::new()).unwrap()).collect()
}

#[test]
fn all_the_factors_come_as_factor_gives_them() {
    for_each_case(3, |case| {
        let f = if case.one_in(2) { case.known_product().0 } else { case.perturbed_product() };
        let (first, later) = (case.precision(), case.precision());
        let factors = LocalFactor::all(&f, first, &Options::new()).unwrap();
        assert_eq!(printed(&factors, first), factor(&f, first).unwrap().factors());
        assert!(pair_off(
            &printed(&factors, later),
            factor(&f, later).unwrap().factors(),
            Factor::eq
        ));
    });
}

#[test]
fn lifting_together_agrees_with_lifting_alone_even_after_a_cancellation() {
    for_each_case(4, |case| {
        // The second product puts other blocks beside the first.
        let other = case.perturbed_product();
        let moved = case.compose(&other, &case.parse("x + 1"));
        let mut f = mul(&case.perturbed_product(), &moved);
        if case.one_in(3) {
            f = Ball::around(case, f).inexact;
        }
        let options = Options::new();
        let Ok((together, _)) = LocalFactor::of_squarefree(&f, &options) else { return };
        let (token, count) = (CancelToken::new(), AtomicUsize::new(case.pick(0..=8)));
        let stopping = Options::new().with_cancel_token(token.clone()).with_progress(move |_| {
            if count.fetch_sub(1, Ordering::Relaxed) == 0 {
                token.cancel();
            }
        });
        _ = LocalFactor::lift_together(&together, Digits(12), &stopping);
        for digits in [case.pick(1..=12), case.pick(13..=50)] {
            LocalFactor::lift_together(&together, Digits(digits as i64), &options).unwrap();
        }
        // The first factor to ask lifts alone.
        let place = case.pick(0..=together.len() - 1);
        let alone = &LocalFactor::of_squarefree(&f, &options).unwrap().0[place];
        assert_eq!(together[place].to_precision(13, &options), alone.to_precision(13, &options));
        if f.is_exact() {
            assert!(pair_off(
                &printed(&together, 13),
                factor(&f, 13).unwrap().factors(),
                Factor::eq
            ));
        }
    });
}

#[test]
fn few_of_many_factors_lift_against_the_whole_polynomial() {
    let lifts = |count: usize| {
        let f = LocalField::padic(257).unwrap().parse("x^256 - 1").unwrap();
        let (factors, _) = LocalFactor::of_squarefree(&f, &Options::new()).unwrap();
        let reports = Arc::new(AtomicUsize::new(0));
        let counter = reports.clone();
        let counting = Options::new().with_progress(move |report| {
            counter.fetch_add(usize::from(report.stage == Stage::Lifting), Ordering::Relaxed);
        });
        let lifts_anything = |one: &&LocalFactor| {
            one.to_precision(30, &counting).unwrap();
            reports.swap(0, Ordering::Relaxed) > 0
        };
        // The first is x + 1, which needs no step.
        factors[1..=count].iter().filter(lifts_anything).count()
    };
    assert_eq!(lifts(3), 3);
    assert!(lifts(255) <= 10);
}

#[test]
fn values_at_many_roots_tell_zeros_from_high_values() {
    let q = LocalField::padic(97).unwrap();
    // The first 96 roots are the roots of unity, and the last 8 have a pole.
    let f = q.parse("(x^96 - 1)*(97^8*x^8 - 1)").unwrap();
    let (factors, _) = LocalFactor::of_squarefree(&f, &Options::new()).unwrap();
    let g = q.parse("(x^32 - 1)*(x^48 + 1 + 97^40)*(97^4*x^4 + 1)").unwrap();
    let values = LocalFactor::values(&factors, &g, &Options::new()).unwrap();
    let count = |value| values.iter().filter(|own| own.map(|own| own.0) == value).count();
    assert_eq!([None, Some(40), Some(0), Some(-80)].map(count), [32 + 4, 32, 32, 4]);
}

#[test]
fn inseparable_degrees_are_exact() {
    let laurent = LocalField::new(2, &FieldOptions::new().with_place("t")).unwrap();
    let text = "(x^2 + t^90*x + t)*(x^2 + t)^3*(x^4 + t^99*x^2 + t)*(t*x^4 + 1)*(x^8 + t)*(x + t)";
    let factors = LocalFactor::all(&laurent.parse(text).unwrap(), 5, &Options::new()).unwrap();
    let degrees = LocalFactor::inseparable_degrees(&factors, &Options::new()).unwrap();
    let mut found: Vec<_> =
        factors.iter().zip(degrees).map(|(one, p)| (one.degree(), one.multiplicity(), p)).collect();
    found.sort();
    assert_eq!(found, [(1, 1, 1), (2, 1, 1), (2, 3, 2), (4, 1, 2), (4, 1, 4), (8, 1, 8)]);
}
