//! Errors that say what to write instead, where only the job knows that.

use malachite::base::num::factorization::traits::ExpressAsPower;
use padic_core::{is_prime, parse_integer};
use sfl_lift::{Error, ErrorKind, Limits, Natural, Polynomial, Result};

use crate::phrases::operand;
use crate::task::Task;

/// The approximation of a lift. Those who know Hensel's lemma for roots give a number instead.
pub(crate) fn approximation<'a>(
    poly: &Polynomial,
    given: Option<&'a Polynomial>,
) -> Result<&'a Polynomial> {
    let given = given
        .ok_or_else(|| Error::invalid("the task lift needs an approximation to the factor"))?;
    if given.degree() > 0 {
        return Ok(given);
    }
    let (x, root) = (poly.variable(), given.to_string());
    let factor = match root.strip_prefix('-') {
        _ if given.is_zero() => x.into(),
        Some(size) if !size.contains(' ') => format!("{x} + {size}"),
        None if !root.contains(' ') => format!("{x} - {root}"),
        _ => format!("{x} - {}", operand(&root)),
    };
    Err(Error::invalid(format!(
        "the approximation is to a factor, not to a root; for the root near {root}, write {factor}"
    )))
}

/// The refusal of a field, with the way to solve mod `prime` if that is a power of a prime.
pub(crate) fn for_prime_power(error: Error, prime: &str, task: Task, limits: &Limits) -> Error {
    if error.kind() != ErrorKind::Invalid || !matches!(task, Task::Congruence | Task::Roots) {
        return error;
    }
    let Some((p, n)) = prime_power(prime, limits) else { return error };
    let (modulus, keys) = (format!("{p}^{n}"), format!("prime {p} and precision {n}"));
    Error::invalid(match task {
        Task::Congruence => {
            format!("{modulus} is not a prime; to solve mod {modulus}, give {keys} (-p {p} -n {n})")
        }
        _ => format!("{error}; for the roots mod {modulus}, use sfl congruence -p {p} -n {n}"),
    })
}

fn prime_power(text: &str, limits: &Limits) -> Option<(Natural, u64)> {
    let (mut root, mut exponent) = (Natural::try_from(parse_integer(text, limits).ok()?).ok()?, 1);
    while let Some((base, power)) = root.express_as_power().filter(|_| root > 1u32) {
        (root, exponent) = (base, exponent * power);
    }
    (exponent > 1 && is_prime(&root)).then_some((root, exponent))
}

/// The refusal of inexact input, with a pointer to the partial answer if `partial` finds one.
pub(crate) fn for_undecided<T>(error: Error, partial: impl FnOnce() -> Result<T>) -> Error {
    if error.kind() != ErrorKind::Precision || partial().is_err() {
        return error;
    }
    Error::new(error.kind(), format!("{error}, or set partial (--partial) to get what is decided"))
}
