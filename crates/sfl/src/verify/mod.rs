//! Checking an answer, ours or another system's, and saying what is wrong with it.
//!
//! The true factors are computed, proved by [`sfl_lift::verify`], and paired with the claims.

mod ball;
mod claims;
mod matching;

use finite_rings::Watch;
use padic_core::internals::PolynomialInternals;
use serde_json::{Map, Value, json};
use sfl_lift::{
    Error, ErrorKind, Factor, Factorization, Invariants, Options, Polynomial, Result, factor_with,
    verify_with,
};

use crate::constants::valuation;
use crate::guard::with_stack_for;
use crate::phrases::{counted, modulus};
use ball::{Ball, centre};
use claims::{Claim, Claims};

/// Whether the factors or roots that a job gave are those of its polynomial, in every digit.
///
/// ```
/// use sfl::{Answer, Job, Task};
///
/// // The product of these is x^2 - 17 mod 2^5, but their last digit is wrong.
/// let job = Job::new(Task::Verify, "x^2 - 17", 2).with_answer("(x + 7)*(x + 25)");
/// let Answer::Verify(verdict) = job.with_precision(5).run()? else { unreachable!() };
/// assert!(!verdict.verified());
/// assert!(verdict.faults()[0].contains("right only mod 2^4"));
/// # Ok::<(), sfl::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    faults: Vec<String>,
}

impl Verdict {
    /// Whether the answer is right and complete.
    pub fn verified(&self) -> bool {
        self.faults.is_empty()
    }

    /// What is wrong, in sentences for people.
    pub fn faults(&self) -> &[String] {
        &self.faults
    }

    pub(crate) fn new(
        f: &Polynomial,
        answer: &str,
        precision: u64,
        options: &Options,
    ) -> Result<Self> {
        if !f.is_exact() {
            return Err(Error::invalid("only an answer for an exact polynomial can be verified"));
        }
        let read = || Claimed::read(f, claims::read(answer)?, precision, options);
        let claimed = with_stack_for(|| answer, options.limits(), read)
            .map_err(|e| e.in_context("answer"))?;
        let claimed_digits = claimed.items.iter().map(|item| item.ball.monic_digits());
        let wanted = claimed_digits.fold(1, i64::max) as u64;
        // The precision rises, so that a wrong digit costs about as much as the digits before it.
        let mut digits = wanted.min(FIRST_DIGITS);
        loop {
            let (truth, computed) = true_factors(f, digits, options)?;
            let faults = claimed.faults(&truth, digits as i64, options)?;
            if digits == wanted || !faults.is_empty() {
                return match verify_with(f, truth.pairs(), computed, options)? {
                    true => Ok(Self { faults }),
                    false => Err(Error::new(ErrorKind::Internal, OWN_FACTORS_FAIL)),
                };
            }
            f.completion().check_size(wanted, f.degree(), options.limits())?;
            digits = wanted.min(digits.saturating_mul(DIGITS_GROWTH));
        }
    }
}

/// The digits of the first comparison: most claims have fewer, and take one round.
const FIRST_DIGITS: u64 = 128;

/// How many times more digits each round has. All the rounds before the last then cost little.
const DIGITS_GROWTH: u64 = 8;

const OWN_FACTORS_FAIL: &str = "a bug in sfl: its own factors fail the check";

/// The factors of `f`, right to `digits` even when made monic, and the precision that this took.
fn true_factors(f: &Polynomial, digits: u64, options: &Options) -> Result<(Factorization, u64)> {
    let found = factor_with(f, digits, options)?;
    // Making a factor monic costs the valuation of its leading coefficient.
    let lead = |factor: &Factor| valuation(factor.poly());
    match found.factors().iter().filter_map(lead).max().unwrap_or(0) as u64 {
        0 => Ok((found, digits)),
        loss => Ok((factor_with(f, digits + loss, options)?, digits + loss)),
    }
}

/// An answer whose polynomials have been read.
struct Claimed {
    items: Vec<Item>,
    are_roots: bool,
    content: Option<Polynomial>,
    index: Option<Value>,
}

/// A claimed factor or root.
struct Item {
    ball: Ball,
    /// Its multiplicity and invariants, as far as they are claimed.
    facts: Map<String, Value>,
}

impl Claimed {
    fn read(f: &Polynomial, mut claims: Claims, precision: u64, options: &Options) -> Result<Self> {
        let parse = |text: &str| {
            options.checkpoint()?;
            let context = || format!("\"{text:.30}\"");
            f.field().parse_with(text, options.limits()).map_err(|e| e.in_context(&context()))
        };
        let polys = claims.items.iter().map(|claim| parse(&claim.text));
        let polys = polys.collect::<Result<Vec<_>>>()?;
        let are_constant = f.degree() > 0 && polys.iter().all(|poly| poly.degree() == 0);
        let are_roots = claims.are_roots.unwrap_or(are_constant);
        // A constant among the factors is their unit.
        let items =
            claims.items.into_iter().zip(&polys).filter(|(_, g)| are_roots || g.degree() > 0);
        let items = items.map(|(claim, poly)| Item::new(claim, poly, are_roots, precision));
        Ok(Self {
            items: items.collect::<Result<_>>()?,
            are_roots,
            content: claims.facts.get("content").and_then(Value::as_str).map(parse).transpose()?,
            index: claims.facts.remove("index"),
        })
    }

    fn faults(&self, truth: &Factorization, known: i64, options: &Options) -> Result<Vec<String>> {
        let factors = truth.factors().iter().filter(|g| !self.are_roots || g.degree() == 1);
        let factors: Vec<_> = factors.map(|factor| (factor, centre(factor.poly()))).collect();
        let fits = |item: usize, factor: usize| {
            options.checkpoint()?;
            let (item, (factor, coefficients)) = (&self.items[item], &factors[factor]);
            Ok(item.ball.degree() == factor.degree()
                && item.ball.differences(coefficients, known).next().transpose()?.is_none()
                && item.wrong_fact(factor).is_none())
        };
        let owners = matching::largest(self.items.len(), factors.len(), fits)?;
        let mut paired = vec![false; self.items.len()];
        owners.iter().flatten().for_each(|&item| paired[item] = true);
        let unpaired = factors.iter().zip(&owners).filter(|(_, owner)| owner.is_none());
        let mut left: Vec<_> = unpaired.map(|(factor, _)| factor).collect();

        let (noun, mut faults) = (if self.are_roots { "root" } else { "factor" }, Vec::new());
        for (position, item) in self.items.iter().enumerate().filter(|(i, _)| !paired[*i]) {
            options.checkpoint()?;
            faults.push(format!("{noun} {} {}", position + 1, item.fault(&mut left, known, noun)?));
        }
        for run in left.chunk_by(|a, b| a.0.degree() == b.0.degree()) {
            faults.push(match (counted(run.len(), noun), self.are_roots) {
                (roots, true) => format!("it lacks {roots}"),
                (factors, _) => format!("it lacks {factors} of degree {}", run[0].0.degree()),
            });
        }
        if self.content.as_ref().is_some_and(|content| content != truth.content()) {
            faults.push(format!("the content is {}", truth.content()));
        }
        if let Some(index) = self.index.as_ref().filter(|index| **index != json!(truth.index())) {
            faults.push(format!("the index is {}, not {index}", json!(truth.index())));
        }
        Ok(faults)
    }
}

impl Item {
    fn new(claim: Claim, poly: &Polynomial, is_root: bool, default_precision: u64) -> Result<Self> {
        // A leading coefficient's O() tells the precision too, as in Sage's (1 + O(5^4))*x.
        let written = (0..=poly.degree()).filter_map(|i| poly.coefficient_precision(i)).min();
        let signed = |digits| i64::try_from(digits).unwrap_or(i64::MAX);
        let precision =
            claim.precision.map(signed).or(written).unwrap_or(signed(default_precision));
        let refusal = |cause| Error::invalid(format!("\"{:.30}\" {cause}", claim.text));
        let ball = match is_root {
            true if poly.degree() > 0 => return Err(refusal("is a polynomial, not a root")),
            true => Ball::of_root(poly, precision),
            false => Ball::of_factor(poly, precision)
                .ok_or_else(|| refusal("has a leading coefficient that may be 0"))?,
        };
        let mut facts = claim.facts;
        facts.extend(claim.multiplicity.map(|count| ("multiplicity".into(), count.into())));
        Ok(Self { ball, facts })
    }

    /// The first claimed multiplicity or invariant that is not that of `factor`.
    fn wrong_fact(&self, factor: &Factor) -> Option<String> {
        let invariants = factor.invariants();
        self.facts.iter().find_map(|(key, claimed)| {
            let right = match key.as_str() {
                "multiplicity" => json!(factor.multiplicity()),
                "degree" => json!(factor.degree()),
                "e" => json!(factor.e()),
                "f" => json!(factor.f()),
                "depth" => json!(invariants.map(Invariants::depth)),
                "width" => json!(invariants.map(Invariants::width)),
                "index" => json!(invariants.map(Invariants::index)),
                "exponent" => json!(invariants.map(Invariants::exponent)),
                _ => return None,
            };
            (right != *claimed).then(|| format!("has {key} {right}, not {claimed}"))
        })
    }

    /// What is wrong with an item that fits no factor. It takes the nearest of those that are left.
    fn fault(
        &self,
        left: &mut Vec<&(&Factor, Vec<Polynomial>)>,
        known: i64,
        noun: &str,
    ) -> Result<String> {
        let degree = self.ball.degree();
        let mut nearest: Option<(i64, usize)> = None;
        for (position, (_, coefficients)) in left.iter().enumerate() {
            if coefficients.len() == degree + 1 {
                let mut differences = self.ball.differences(coefficients, known);
                let digits = differences.try_fold(i64::MAX, |least, difference| {
                    difference.map(|digits| least.min(digits))
                })?;
                nearest = nearest.filter(|best| best.0 >= digits).or(Some((digits, position)));
            }
        }
        let Some((digits, position)) = nearest else {
            return Ok(match noun {
                "root" => "is one too many".into(),
                _ => format!("matches nothing: no further irreducible factor has degree {degree}"),
            });
        };
        let factor = left.remove(position).0;
        Ok(match self.wrong_fact(factor) {
            Some(fault) if digits == i64::MAX => fault,
            _ if digits > 0 => format!("is right only {}", modulus(factor.poly().field(), digits)),
            _ => format!("is near no true {noun}"),
        })
    }
}
