//! The classes of solutions mod π^N, against trying every residue.

mod common;

use common::*;
use sfl_lift::{ErrorKind, LocalField, Natural, Polynomial, congruence};

/// Every residue mod π^digits, if there are few enough to try.
fn residues(case: &mut Case, digits: u64) -> Option<Vec<Polynomial>> {
    let order = usize::try_from(&case.field.residue_field().order())
        .ok()
        .filter(|order| order.checked_pow(digits as u32).is_some_and(|count| count <= 256))?;
    let mut one_digit: Vec<Polynomial> = Vec::new();
    while one_digit.len() < order {
        let digit = case.poly(1, 1);
        if !one_digit.iter().any(|known| agree(known, &digit, 1)) {
            one_digit.push(digit);
        }
    }
    let pi = case.pi(1);
    let longer = |all: Vec<Polynomial>, _| {
        all.iter()
            .flat_map(|high| one_digit.iter().map(|digit| add(&mul(high, &pi), digit)))
            .collect()
    };
    Some((0..digits).fold(vec![case.parse("0")], longer))
}

#[test]
fn the_classes_hold_exactly_the_solutions_and_none_can_grow() {
    for_each_case(6, |case| {
        let Some((precision, all)) =
            (1..=case.pick(1..=8) as u64).rev().find_map(|n| Some((n, residues(case, n)?)))
        else {
            return;
        };
        let content = case.pick(0..=3) as i64 / 3;
        let mut f = case.pi(content);
        for _ in 0..case.pick(1..=5) {
            let (degree, digits) = (1 + case.pick(0..=4) / 4, case.pick(1..=2));
            f = mul(&f, &case.monic(degree, digits));
        }
        let blur = case.pick(1..=9) as i64;
        let f = add(&f, &mul(&case.pi(blur), &case.poly(f.degree() + 2, 1)));
        case.note("f", format!("{f} mod π^{precision}"));
        let answer = congruence(&f, precision).unwrap();
        let solves: Vec<_> =
            all.iter().map(|x| agree(&case.compose(&f, x), &case.parse("0"), precision)).collect();
        for (x, &solves) in all.iter().zip(&solves) {
            let holders =
                answer.classes().iter().filter(|class| agree(class.root(), x, class.precision()));
            assert_eq!(holders.count(), usize::from(solves), "{x} in {answer:?}");
        }
        assert_eq!(answer.count(), solves.iter().filter(|&&solves| solves).count());
        for class in answer.classes().iter().filter(|class| class.precision() > 0) {
            let is_outside =
                |(x, solves): (_, &bool)| !solves && agree(class.root(), x, class.precision() - 1);
            assert!(all.iter().zip(&solves).any(is_outside), "{class:?} could be larger");
        }
    });
}

#[test]
fn many_solutions_inexact_input_and_bad_input() {
    let q3 = LocalField::padic(3).unwrap();
    let solve = |text, precision| congruence(&q3.parse(text).unwrap(), precision);
    let many = solve("(x - 1)^2", 200).unwrap();
    assert_eq!((many.classes().len(), many.classes()[0].precision()), (1, 100));
    assert_eq!(many.count(), (0..100).map(|_| Natural::from(3u32)).product::<Natural>());

    // Near 0 the unknown digits of the coefficient of x² do not show.
    assert_eq!(solve("x + O(3)*x^2 - 9", 5), solve("x - 9", 5));
    assert_eq!(solve("O(3^5)*x", 5).unwrap().count(), 243u32);
    for text in ["x + O(3)*x^2 - 9", "x - 1 + O(3^5)", "O(3^5)*x", "x + O(3^0)"] {
        assert_eq!(refusal(solve(text, 6)), Some(ErrorKind::Precision), "{text}");
    }
    for (text, precision) in [("0", 5), ("x/3", 5), ("x", 0)] {
        assert_eq!(refusal(solve(text, precision)), Some(ErrorKind::Invalid), "{text}");
    }
}
