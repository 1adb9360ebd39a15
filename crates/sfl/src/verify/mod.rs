//! Checking an answer, ours or another system's, and saying what is wrong with it.
//!
//! The true factors are computed, proved by Hensel's lemma, and paired with the claims.

mod ball;
mod claims;
mod comparison;
mod matching;

use padic_core::internals::PolynomialInternals;
use sfl_lift::internals::proved_factorization;
use sfl_lift::{Error, Factor, Factorization, Options, Polynomial, Result};

use crate::guard::with_stack_for;
use crate::phrases::counted;
use claims::Claims;
use comparison::Comparison;

/// The digits of the first comparison: most claims have fewer, and take one round.
const FIRST_DIGITS: u64 = 128;

/// How many times more digits each round has. All the rounds before the last then cost little.
const DIGITS_GROWTH: u64 = 8;

/// Whether the factors or roots that a job gave are those of its polynomial, and what was compared.
///
/// ```
/// use sfl::{Answer, Job, Task};
///
/// // The product of these is x^2 - 17 mod 2^5, but their last digit is wrong.
/// let job = Job::new(Task::Verify, "x^2 - 17", 2).with_answer("(x + 7)*(x + 25)");
/// let Answer::Verify(verdict) = job.with_precision(5).run()? else { unreachable!() };
/// assert!(!verdict.verified());
/// assert!(verdict.faults()[0].contains("right only mod 2^4"));
/// assert_eq!((verdict.checked(), verdict.count(), verdict.digits()), ("factors", 2, Some(5)));
/// # Ok::<(), sfl::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    faults: Vec<String>,
    are_roots: bool,
    count: usize,
    digits: Option<u64>,
    also_checked: Vec<String>,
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

    /// What the answer was read as: `"factors"` or `"roots"`.
    pub fn checked(&self) -> &str {
        if self.are_roots { "roots" } else { "factors" }
    }

    /// How many of those it has.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The fewest digits that were compared in any coefficient, with each factor made primitive.
    /// `None` if the answer has no factor or root. A wrong answer may claim more than were compared.
    pub fn digits(&self) -> Option<u64> {
        self.digits
    }

    /// What else the answer claims, of every factor or of the whole: keys such as `"multiplicity"`
    /// and `"content"`, and `"constant"` for that of a product.
    pub fn also_checked(&self) -> &[String] {
        &self.also_checked
    }

    /// What was checked, in a sentence for people.
    pub fn summary(&self) -> String {
        let mut text = match (self.digits, self.are_roots) {
            (None, _) => format!("Checked whether there are no {}", self.checked()),
            (Some(digits), are_roots) => {
                let items = counted(self.count, if are_roots { "root" } else { "factor" });
                format!("Checked {items} to {}", counted(digits as usize, "digit"))
            }
        };
        if !self.also_checked.is_empty() {
            text += &format!(", and also: {}", self.also_checked.join(", "));
        }
        text + "."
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
        let read = || Claims::read(answer, f, options);
        let claims = with_stack_for(|| answer, options.limits(), read).map_err(in_answer)?;
        let verdict = Self::on(f, &claims, precision, options)?;
        // (x − 1)·(x − 1) may be two factors that agree to the precision, or one that is repeated.
        let gathered = (!verdict.verified()).then(|| claims.with_powers_gathered()).flatten();
        let second = gathered.map(|claims| Self::on(f, &claims, precision, options)).transpose()?;
        Ok(second.filter(Self::verified).unwrap_or(verdict))
    }

    /// The precision rises, so that a wrong digit costs about as much as the digits before it.
    fn on(f: &Polynomial, claims: &Claims, precision: u64, options: &Options) -> Result<Self> {
        let comparison = Comparison::new(f, claims, precision).map_err(in_answer)?;
        let wanted = comparison.wanted_digits();
        let mut digits = wanted.min(FIRST_DIGITS);
        loop {
            let faults =
                comparison.faults(&true_factors(f, digits, options)?, digits as i64, options)?;
            if digits == wanted || !faults.is_empty() {
                return Ok(Self {
                    faults,
                    are_roots: claims.are_roots,
                    count: comparison.items.len(),
                    digits: comparison.compared_digits(digits as i64),
                    also_checked: comparison.facts(),
                });
            }
            f.completion().check_size(wanted, f.degree(), options.limits())?;
            digits = wanted.min(digits.saturating_mul(DIGITS_GROWTH));
        }
    }
}

fn in_answer(error: Error) -> Error {
    error.in_context("answer")
}

/// The factors of `f`, proved right to `digits` even when made monic.
fn true_factors(f: &Polynomial, digits: u64, options: &Options) -> Result<Factorization> {
    let found = proved_factorization(f, digits, options)?;
    // Making a factor monic costs the valuation of its leading coefficient.
    let lead = |factor: &Factor| factor.poly().centre_valuation(factor.degree());
    match found.factors().iter().filter_map(lead).max().unwrap_or(0) as u64 {
        0 => Ok(found),
        loss => proved_factorization(f, digits + loss, options),
    }
}
