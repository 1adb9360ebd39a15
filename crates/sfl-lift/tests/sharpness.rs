//! Small balls, enumerated in full: a refusal needs two members that differ, and an answer has every
//! digit that all members share. `--nocapture` prints the counts.

mod common;

use std::collections::BTreeSet;
use std::iter::repeat_n;

use common::*;
use finite_rings::internals::SplitMix;
use sfl_lift::{Factor, Factorization, LocalField, Polynomial, factor, roots};

const PRECISION: u64 = 12;
/// Each inexact coefficient runs through every value of as many more digits as keep a ball this small.
const MEMBERS: u64 = 730;
/// The README's bound on the refusals of balls whose members all agree.
const NEEDLESS_PER_THOUSAND: usize = 3;

struct Ball {
    inexact: Polynomial,
    members: Vec<Polynomial>,
    /// For each inexact coefficient, the least change that it allows.
    steps: Vec<Polynomial>,
}

/// A polynomial of degree 2 to 4 with close roots, often not monic, with up to three inexact coefficients.
fn ball(random: &mut SplitMix) -> Ball {
    let mut pick = |count: u64| random.next_word() % count;
    let p = 2 + pick(2);
    let (field, degree) = (LocalField::padic(p).unwrap(), 2 + pick(3) as usize);
    let mut centre: Vec<_> =
        (0..degree).map(|_| (pick(9) * p.pow(pick(4) as u32)) as i64).collect();
    centre.push(if pick(3) == 0 { p.pow(pick(4) as u32) as i64 } else { 1 });
    let moved =
        field.polynomial(centre).compose(&field.polynomial([pick(4) / 2 * pick(p), 1])).unwrap();
    let places: BTreeSet<_> = (0..=pick(3))
        .map(|_| pick(degree as u64 + 1).min(pick(degree as u64 + 2)) as usize)
        .collect();
    let reach = p.pow(MEMBERS.ilog(p) / places.len() as u32).min(p.pow(4));
    let (mut text, mut members, mut steps) = (moved.to_string(), vec![moved], Vec::new());
    for i in places {
        let radius = 1 + pick(6);
        text += &format!(" + O({p}^{radius})*x^{i}");
        let step = field.parse(&format!("{p}^{radius}*x^{i}")).unwrap();
        members = members.iter().flat_map(|member| along(member, &step, reach)).collect();
        steps.push(step);
    }
    Ball { inexact: field.parse(&text).unwrap(), members, steps }
}

fn along(start: &Polynomial, step: &Polynomial, count: u64) -> Vec<Polynomial> {
    std::iter::successors(Some(start.clone()), |member| Some(member + step))
        .take(count as usize)
        .collect()
}

/// The index of a member, and its factors or roots with their shapes.
type Truth = (Option<u64>, Vec<(Polynomial, String)>);

/// The factors, each as often as it divides. Two of a ball may be one of a member.
fn each_time(answer: &Factorization) -> impl Iterator<Item = &Factor> {
    answer.factors().iter().flat_map(|factor| repeat_n(factor, factor.multiplicity()))
}

/// All that an answer says of a factor but its digits.
fn shape(factor: &Factor) -> String {
    let lead = factor.poly().coefficient(factor.degree());
    format!("{:?}", (factor.multiplicity(), factor.e(), factor.f(), factor.invariants(), lead))
}

#[derive(Debug, Default)]
struct Tally {
    refusals: usize,
    needless_refusals: usize,
    answers: usize,
    blunt_answers: usize,
}

impl Tally {
    /// `claims` are the polynomials of an answer with their digits, or `None` for a refusal.
    fn count(
        &mut self,
        ball: &Ball,
        claims: Option<Vec<(Polynomial, u64)>>,
        of_member: impl Fn(&Polynomial) -> Truth,
    ) {
        let truths: Vec<_> = ball.members.iter().map(&of_member).collect();
        let holds_for = |claims: &[(Polynomial, u64)], (_, truth): &Truth| {
            pair_off(claims, truth, |(claim, digits), (truth, _)| {
                claim.degree() == truth.degree() && agree(claim, truth, *digits)
            })
        };
        let holds =
            |claims: &[(Polynomial, u64)]| truths.iter().all(|truth| holds_for(claims, truth));
        let Some(claims) = claims else {
            let shapes = |(index, truth): &Truth| {
                let mut shapes: Vec<_> = truth.iter().map(|(_, shape)| shape.clone()).collect();
                shapes.sort();
                (*index, shapes)
            };
            let one_digit: Vec<_> = truths[0].1.iter().map(|(poly, _)| (poly.clone(), 1)).collect();
            let is_alike =
                |truth: &Truth| shapes(truth) == shapes(&truths[0]) && holds_for(&one_digit, truth);
            // The members that differ may need more digits of one coefficient than all were given.
            let mut deeper =
                ball.steps.iter().flat_map(|step| along(&ball.members[0], step, MEMBERS));
            let is_needless =
                truths.iter().all(is_alike) && deeper.all(|member| is_alike(&of_member(&member)));
            (self.refusals, self.needless_refusals) =
                (self.refusals + 1, self.needless_refusals + usize::from(is_needless));
            if is_needless {
                println!("refused: {}", ball.inexact);
            }
            return;
        };
        assert!(holds(&claims), "{}: {claims:?}", ball.inexact);
        for (i, (claim, digits)) in claims.iter().enumerate() {
            let is_true = |(truth, _): &&(Polynomial, String)| {
                truth.degree() == claim.degree() && agree(truth, claim, *digits)
            };
            let is_blunt = *digits < PRECISION
                && truths[0].1.iter().filter(is_true).any(|(truth, _)| {
                    let mut sharper = claims.clone();
                    sharper[i] = (truth.clone(), digits + 1);
                    holds(&sharper)
                });
            (self.answers, self.blunt_answers) =
                (self.answers + 1, self.blunt_answers + usize::from(is_blunt));
            if is_blunt {
                println!("blunt: {claim} to {digits} digits, of {}", ball.inexact);
            }
        }
    }
}

#[test]
fn refusals_are_needed_and_answers_have_every_shared_digit() {
    let rounds = std::env::var("SFL_TEST_ROUNDS").map_or(1, |text| text.parse().unwrap());
    let (mut of_factors, mut of_roots, random) =
        (Tally::default(), Tally::default(), &mut SplitMix::new(1));
    for _ in 0..150 * rounds {
        let ball = ball(random);
        if degree_is_open(&ball) {
            continue;
        }
        let of_member = |member: &Polynomial| {
            let answer = factor(member, PRECISION).unwrap();
            (answer.index(), each_time(&answer).map(|g| (g.poly().clone(), shape(g))).collect())
        };
        let claims = factor(&ball.inexact, PRECISION).ok();
        let claims = claims
            .map(|answer| each_time(&answer).map(|g| (g.poly().clone(), g.precision())).collect());
        of_factors.count(&ball, claims, of_member);

        let of_member = |member: &Polynomial| {
            let found = roots(member, PRECISION).unwrap();
            (
                None,
                found
                    .iter()
                    .flat_map(|root| repeat_n(root, root.multiplicity()))
                    .map(|root| (root.root().clone(), root.multiplicity().to_string()))
                    .collect(),
            )
        };
        let claims = roots(&ball.inexact, PRECISION).ok();
        let claims = claims.map(|found| {
            found
                .iter()
                .flat_map(|root| repeat_n(root, root.multiplicity()))
                .map(|root| (root.root().clone(), root.precision()))
                .collect()
        });
        of_roots.count(&ball, claims, of_member);
    }
    println!("factor: {of_factors:?}\nroots: {of_roots:?}");
    for tally in [of_factors, of_roots] {
        assert!(tally.refusals >= 10 && tally.answers >= 50, "{tally:?}");
        let allowed = (NEEDLESS_PER_THOUSAND * tally.refusals).div_ceil(1000);
        assert!(tally.needless_refusals <= allowed && tally.blunt_answers == 0, "{tally:?}");
    }
}

/// Whether the leading coefficient may be zero, which the members listed need not show.
fn degree_is_open(ball: &Ball) -> bool {
    let lead = ball.inexact.coefficients().unwrap().pop().unwrap();
    lead.valuation().is_none()
}
