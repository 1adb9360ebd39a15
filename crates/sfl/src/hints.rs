//! Errors that say what to write instead, where only the job knows that.

use malachite::base::num::factorization::traits::ExpressAsPower;
use padic_core::{is_prime, parse_integer};
use sfl_lift::{Error, ErrorKind, Limits, Natural};

use crate::tasks::Task;

/// The refusal of a field, with the way to solve mod `prime` if that is composite.
pub(crate) fn for_prime_power(error: Error, prime: &str, task: Task, limits: &Limits) -> Error {
    if error.kind() != ErrorKind::Invalid || !matches!(task, Task::Congruence | Task::Roots) {
        return error;
    }
    let Some((p, n)) = prime_power(prime, limits) else {
        let is_composite = |m: Natural| m > 1u32 && !is_prime(&m);
        let modulus = parse_integer(prime, limits).ok().and_then(|m| m.try_into().ok());
        return match task == Task::Congruence && modulus.is_some_and(is_composite) {
            true => Error::invalid(format!("{error}; to solve mod that, give modulus (--modulus)")),
            false => error,
        };
    };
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

/// The message for a user of the command. The library names a limit by its field, as `max_degree`.
pub(crate) fn with_flags(error: &Error) -> String {
    let mut message = error.to_string();
    if let (ErrorKind::Limit, Some(at)) = (error.kind(), message.rfind(" max_")) {
        let flag = message.split_off(at + 1).replace('_', "-");
        message.extend(["--", &flag]);
    }
    message
}
