//! What is claimed of an inexact polynomial holds for every polynomial that it could be.

mod common;

use std::cell::Cell;

use common::*;
use sfl_lift::{
    ErrorKind, Factor, FieldOptions, Lift, LocalField, Polynomial, Result, Root, factor,
    factor_partial, roots, roots_partial,
};

fn any_ball(case: &mut Case) -> Ball {
    let centre = if case.one_in(2) { case.known_product().0 } else { case.perturbed_product() };
    Ball::around(case, centre)
}

/// Asks a `task` of balls, at a precision. An answer must pass `check` against that of sampled members.
/// Three refusals in four must show their reason in a few samples: two members that differ in one digit.
/// Samples can miss it, since only rare members have a root in a cluster; `sharpness.rs` tries them all.
fn for_each_answer<G, T: PartialEq>(
    draw: impl Fn(&mut Case) -> (Ball, G),
    task: impl Fn(&Polynomial, &G, u64) -> Result<T>,
    check: impl Fn(&T, &T),
) {
    let (answered, refused, justified) = (Cell::new(0), Cell::new(0), Cell::new(0));
    for_each_case(6, |case| {
        let (ball, given) = draw(case);
        let mut of_member = |precision| task(&ball.point(case), &given, precision);
        match task(&ball.inexact, &given, PRECISION) {
            Ok(answer) => {
                answered.set(answered.get() + 1);
                (0..3).for_each(|_| check(&answer, &of_member(PRECISION).unwrap()));
            }
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::Precision, "{error}");
                let (centre, lead) = (
                    task(&ball.centre, &given, 1),
                    ball.inexact.coefficient(ball.inexact.degree()),
                );
                let degree_is_open = lead.coefficients().unwrap()[0].valuation().is_none();
                let differs = degree_is_open || (0..12).any(|_| of_member(1) != centre);
                refused.set(refused.get() + 1);
                justified.set(justified.get() + usize::from(differs));
            }
        }
    });
    let counts = format!("{answered:?} answered, {refused:?} refused, {justified:?} justified");
    let is_one_case = answered.get() + refused.get() == 1;
    assert!(
        is_one_case || (answered.get() >= 20 && 4 * justified.get() >= 3 * refused.get()),
        "{counts}"
    );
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
        |case| (any_ball(case), ()),
        |f, (), precision| {
            factor(f, precision).map(|answer| (answer.factors().to_vec(), answer.index()))
        },
        |(claims, index), (truth, true_index)| {
            assert!(pair_off(claims, truth, claim_holds), "{claims:?}\n{truth:?}");
            assert!(index.is_none() || index == true_index);
        },
    );
}

#[test]
fn no_digit_of_a_root_moves() {
    for_each_answer(
        |case| (any_ball(case), ()),
        |f, (), precision| roots(f, precision),
        |claims, truth| {
            let holds = |claim: &Root, truth: &Root| {
                agree(claim.root(), truth.root(), claim.precision())
                    && claim.multiplicity() == truth.multiplicity()
            };
            assert!(pair_off(claims, truth, holds), "{claims:?}\n{truth:?}");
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
            (Ball::around(case, f), monic)
        },
        |f, approximation, precision| Lift::new(f, approximation)?.to_precision(precision),
        |claim, truth| assert!(claim_holds(claim, truth), "{claim:?}\n{truth:?}"),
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

#[test]
fn a_partial_answer_multiplies_out_of_the_factors_of_every_member() {
    for_each_case(6, |case| {
        let ball = any_ball(case);
        let Ok(answer) = factor_partial(&ball.inexact, PRECISION) else {
            return assert_eq!(
                ball.inexact.coefficients().unwrap().pop().unwrap().valuation(),
                None
            );
        };
        let whole = factor(&ball.inexact, PRECISION).ok();
        assert_eq!(whole.as_ref(), answer.undecided().is_empty().then_some(answer.decided()));
        let found = roots_partial(&ball.inexact, PRECISION).unwrap();
        assert_eq!(
            roots(&ball.inexact, PRECISION).ok().as_ref(),
            found.undecided().is_empty().then_some(found.decided())
        );

        let decided = answer
            .decided()
            .factors()
            .iter()
            .map(|g| (pow(g.poly(), g.multiplicity()), g.precision()));
        let claims: Vec<_> = decided
            .chain(answer.undecided().iter().map(|g| (g.poly().clone(), g.precision())))
            .collect();
        assert_eq!(claims.iter().map(|(g, _)| g.degree()).sum::<usize>(), ball.inexact.degree());
        let truth = factor(&ball.point(case), PRECISION).unwrap();
        let powers: Vec<_> =
            truth.factors().iter().map(|g| pow(g.poly(), g.multiplicity())).collect();
        // An exact power of x may have parted from a cluster that the member lists together with it.
        let powers: Vec<_> = powers
            .iter()
            .flat_map(|g| {
                if *g == case.x(g.degree()) { vec![case.x(1); g.degree()] } else { vec![g.clone()] }
            })
            .collect();
        for (claim, digits) in claims.iter().filter(|(_, digits)| *digits > 0) {
            assert!(
                is_product_of_some(claim, *digits, &case.x(0), &powers),
                "{claim} to {digits} digits\n{truth:?}"
            );
        }
    });
}

fn is_product_of_some(
    claim: &Polynomial,
    digits: u64,
    taken: &Polynomial,
    rest: &[Polynomial],
) -> bool {
    match rest {
        _ if taken.degree() >= claim.degree() => {
            taken.degree() == claim.degree() && agree(taken, claim, digits)
        }
        [] => false,
        [next, rest @ ..] => {
            is_product_of_some(claim, digits, &mul(taken, next), rest)
                || is_product_of_some(claim, digits, taken, rest)
        }
    }
}

#[test]
fn a_lift_has_the_digits_that_factoring_gives() {
    for_each_case(4, |case| {
        let (f, known) = case.known_product();
        let own = &known[0].poly;
        let monic = mul(own, &case.pi(-content(&own.coefficient(own.degree())).unwrap()));
        let ball = Ball::around(case, f).inexact;
        if let Ok(lifted) =
            Lift::new(&ball, &monic).and_then(|mut lift| lift.to_precision(PRECISION))
        {
            let answer = factor_partial(&ball, PRECISION).unwrap();
            assert!(answer.decided().factors().contains(&lifted), "{lifted:?}\n{answer:?}");
        }
    });
}

#[test]
fn only_the_clusters_that_bear_on_a_task_are_refused() {
    let q5 = LocalField::padic(5).unwrap();
    let ball = |text| q5.parse(text).unwrap();
    let lift = |text, near| Lift::new(&ball(text), &ball(near))?.to_precision(10);
    // Another member has two unit roots in the class of the approximation.
    assert_eq!(
        refusal(lift("5*x^5 + O(5^0)*x^4 + x^2 + 5", "x^2 + 2")),
        Some(ErrorKind::Precision)
    );
    assert_eq!(lift("5*x^5 + O(5^0)*x^4 + x^2 + 5", "x^2 + 5").unwrap().e(), 2);
    assert_eq!(lift("x^3 - x^2 + O(5^10)", "x - 1").unwrap().precision(), 10);
    assert_eq!(lift("x^2*(x - 1 + O(5^10))", "x - 1").unwrap().precision(), 10);
    assert_eq!(refusal(lift("x*(x + O(5^3))", "x")), Some(ErrorKind::Precision));
    assert_eq!(roots(&ball("(x^2 + 2)^2*(x - 1) + O(5^10)"), 10).unwrap().len(), 1);
    assert_eq!(roots(&ball("x^4 + O(5)*x^2 + 25"), 10).unwrap(), []);

    let relative = factor(&ball("(5^100 + O(5^120))*x^7 + 1 + O(5^20)"), 30).unwrap();
    assert_eq!((relative.factors()[0].e(), relative.factors()[0].precision()), (7, 20));
    let message = factor(&ball("(x - 1)^2*(x - 2) + O(5^9)"), 10).unwrap_err().to_string();
    assert!(message.contains("2 roots") && message.contains("at least 9/2"), "{message}");
}
