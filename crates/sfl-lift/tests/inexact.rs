//! What is claimed of an inexact polynomial holds for every polynomial that it could be.

mod common;

use std::cell::Cell;

use common::*;
use sfl_lift::{
    ErrorKind, Factor, FieldOptions, Lift, LocalField, Polynomial, Result, Root, factor, roots,
};

/// A polynomial with a precision of its own for most coefficients.
struct Ball {
    inexact: Polynomial,
    centre: Polynomial,
    radii: Vec<(usize, i64)>,
}

impl Ball {
    fn around(case: &mut Case, centre: Polynomial) -> Self {
        let reach = [4, 15, 60][case.pick(0..=2)];
        let base = content(&centre).unwrap() + case.pick(0..=reach) as i64;
        let (spread, exact_odds) = (case.pick(0..=reach), case.pick(2..=9));
        let (mut text, mut radii) = (centre.to_string(), Vec::new());
        for i in 0..=centre.degree() {
            if !case.one_in(exact_odds) {
                let digits = base + case.pick(0..=spread) as i64;
                text += &format!(" + O(({})^({digits}))*x^{i}", case.field.uniformizer());
                radii.push((i, digits));
            }
        }
        case.note("ball", &text);
        Self { inexact: case.parse(&text), centre, radii }
    }

    fn any(case: &mut Case) -> Self {
        let centre = if case.one_in(2) { case.known_product().0 } else { case.perturbed_product() };
        Self::around(case, centre)
    }

    fn point(&self, case: &mut Case) -> Polynomial {
        let mut point = self.centre.clone();
        for &(i, digits) in &self.radii {
            let step = if case.one_in(3) { case.poly(1, 2) } else { case.unit() };
            point = add(&point, &product([&step, &case.pi(digits), &case.x(i)]));
        }
        case.note("point", &point);
        point
    }
}

/// Runs `check` on the answer for each ball that decides one, which a fair share must.
fn for_each_answer<T>(
    ask: impl Fn(&mut Case) -> (Ball, Result<T>),
    check: impl Fn(&Polynomial, &T),
) {
    let (asked, answered) = (Cell::new(0), Cell::new(0));
    for_each_case(6, |case| {
        asked.set(asked.get() + 1);
        match ask(case) {
            (ball, Ok(answer)) => {
                answered.set(answered.get() + 1);
                (0..3).for_each(|_| check(&ball.point(case), &answer));
            }
            (_, Err(error)) => assert_eq!(error.kind(), ErrorKind::Precision, "{error}"),
        }
    });
    assert!(answered.get() >= asked.get() / 5, "{answered:?} of {asked:?}");
}

const PRECISION: u64 = 40;

fn claim_holds(claim: &Factor, truth: &Factor) -> bool {
    (1..=PRECISION).contains(&claim.precision())
        && same_factor(claim.poly(), truth.poly(), claim.precision())
        && (claim.multiplicity(), claim.e()) == (truth.multiplicity(), truth.e())
        && claim.invariants() == truth.invariants()
}

#[test]
fn no_digit_or_invariant_of_a_factor_moves() {
    for_each_answer(
        |case| {
            let ball = Ball::any(case);
            let answer = factor(&ball.inexact, PRECISION);
            (ball, answer)
        },
        |point, answer| {
            let truth = factor(point, PRECISION).unwrap();
            assert!(
                pair_off(answer.factors(), truth.factors(), claim_holds),
                "{answer:?}\n{truth:?}"
            );
            assert!(answer.index().is_none_or(|index| truth.index() == Some(index)));
        },
    );
}

#[test]
fn no_digit_of_a_root_moves() {
    for_each_answer(
        |case| {
            let ball = Ball::any(case);
            let answer = roots(&ball.inexact, PRECISION);
            (ball, answer)
        },
        |point, answer| {
            let truth = roots(point, PRECISION).unwrap();
            let holds = |claim: &Root, truth: &Root| {
                agree(claim.root(), truth.root(), claim.precision())
                    && claim.multiplicity() == truth.multiplicity()
            };
            assert!(pair_off(answer, &truth, holds), "{answer:?}\n{truth:?}");
        },
    );
}

#[test]
fn no_digit_of_a_lift_moves() {
    for_each_answer(
        |case| {
            let (f, known) = case.known_product();
            let own = &known[case.pick(0..=known.len() - 1)].poly;
            let monic = mul(own, &case.pi(-content(&own.coefficient(own.degree())).unwrap()));
            case.note("approximation", &monic);
            let ball = Ball::around(case, f);
            let answer =
                Lift::new(&ball.inexact, &monic).and_then(|mut lift| lift.to_precision(PRECISION));
            (ball, answer.map(|answer| (monic, answer)))
        },
        |point, (approximation, answer)| {
            let truth = Lift::new(point, approximation).unwrap().to_precision(PRECISION).unwrap();
            assert!(claim_holds(answer, &truth), "{answer:?}\n{truth:?}");
        },
    );
}

#[test]
fn a_small_enough_ball_gives_the_answer_of_its_centre() {
    for_each_case(2, |case| {
        let members = case.cluster(3, 4);
        let f = product(members.iter().map(|(g, _)| g));
        let blur =
            (0..f.degree()).map(|i| format!(" + O(({})^300)*x^{i}", case.field.uniformizer()));
        let inexact = case.parse(&format!("{f}{}", blur.collect::<String>()));
        assert_eq!(factor(&inexact, 20), factor(&f, 20));
        assert_eq!(roots(&inexact, 20), roots(&f, 20));
    });
}

#[test]
fn balls_with_known_answers() {
    // The content counts against the precision even when the centre is inseparable.
    let laurent = LocalField::new(2, &FieldOptions::new().with_place("t")).unwrap();
    let answer = |text| factor(&laurent.parse(text).unwrap(), 20);
    assert_eq!(answer("t^3*x^2 + t^4 + O(t^6)").unwrap().factors()[0].precision(), 3);
    assert_eq!(refusal(answer("t^3*x^2 + t^4 + O(t^4)")), Some(ErrorKind::Precision));

    // The first ball holds the irreducible x² − 5⁴·x + 5⁷.
    let q5 = LocalField::padic(5).unwrap();
    let lift = |text| Lift::new(&q5.parse(text)?, &q5.parse("x - 5^4")?)?.to_precision(20);
    assert_eq!(refusal(lift("x*(x - 5^4) + O(5^7)")), Some(ErrorKind::Precision));
    assert_eq!(lift("x*(x - 5^4) + O(5^9)").unwrap().precision(), 5);
}
