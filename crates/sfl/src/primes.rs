//! One job at several primes.

use std::any::Any;

use padic_core::GlobalPolynomial;
use sfl_lift::{Error, LocalField, Natural, Options, Polynomial, Result};

use crate::brackets;
use crate::inputs::ParsedJob;
use crate::job::Job;
use crate::outcome::{Outcome, Report};
use crate::record::{List, Members, Record};
use crate::tasks::Answer;

/// The entries of a list such as `2,3,5` or `[2, 3]`; `None` for the text of one prime.
#[inline]
pub(crate) fn split(text: &str) -> Option<Vec<&str>> {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let inside = brackets::inside(text.trim(), '[', ']');
    let entries = brackets::split(inside.unwrap_or(text), ',');
    let unquoted = entries.iter().map(|entry| entry.trim().trim_matches(['"', '\'']));
    (inside.is_some() || entries.len() > 1).then(|| unquoted.collect())
}

/// The answers to a job whose prime is a list, in its order.
#[derive(Clone, Debug)]
pub struct AtPrimes {
    /// Each has a field.
    pub(crate) outcomes: Vec<Outcome>,
}

impl AtPrimes {
    /// Each field, with the answer over it.
    pub fn answers(&self) -> impl ExactSizeIterator<Item = (&LocalField, &Answer)> {
        self.outcomes.iter().map(|outcome| (outcome.base(), outcome.answer()))
    }

    /// Runs a local `job` at each prime, with the precision beside that. `watch` sees the first of
    /// those jobs. An error names its prime.
    pub(crate) fn run<'p>(
        job: &Job,
        primes: impl IntoIterator<Item = (&'p str, Option<u64>)>,
        options: &Options,
        watch: &mut dyn FnMut(&ParsedJob),
    ) -> Result<Self> {
        let (mut job, mut shared, mut outcomes) = (job.clone(), None, Vec::new());
        for (prime, precision) in primes {
            if prime.is_empty() || split(prime).is_some() {
                return Err(Error::invalid("each entry of a list of primes must be one prime"));
            }
            (job.prime, job.precision) = (prime.into(), precision);
            let run = || {
                let field = shared.as_ref().map(|_| job.local_field(options)).transpose()?;
                // A chosen unramified polynomial depends on the prime, and then the text is read anew.
                let poly = field.zip(shared.as_ref()).and_then(|(field, f)| field.complete(f).ok());
                ParsedJob::new(&job, poly.as_ref(), options).run_alone(|parsed| {
                    if outcomes.is_empty() {
                        shared = parsed.poly_if_read().and_then(|f| at_any_prime(f, &job.poly));
                        watch(parsed);
                    }
                })
            };
            let outcome =
                { run }().map_err(|error| error.in_context(&format!("at {prime:.40}")))?;
            if outcome.field().is_none() {
                return Err(Error::invalid("this job takes no list of primes"));
            }
            outcomes.push(outcome);
        }
        Ok(Self { outcomes })
    }

    /// The answers as the value of a member.
    pub(crate) fn list(&self) -> impl crate::record::Value {
        List(self.outcomes.iter().map(AtPrime))
    }
}

/// `f`, if its `text` means the same at every prime. A `p` in it does not, nor may a generator of an
/// extension that is reducible.
fn at_any_prime(f: &Polynomial, text: &str) -> Option<GlobalPolynomial> {
    let field = f.field();
    let generators = field.generators();
    let known: Vec<_> = generators.iter().map(|one| one.name()).chain([f.variable()]).collect();
    let names = padic_core::internals::names(text, &known);
    let is_plain = names.iter().all(|name| known.contains(&name.as_str()));
    (is_plain && !field.has_extension() && !field.is_function_field())
        .then(|| f.to_global().ok())?
}

impl PartialEq for AtPrimes {
    fn eq(&self, other: &Self) -> bool {
        self.answers().eq(other.answers())
    }
}

impl Eq for AtPrimes {}

impl Record for AtPrimes {
    fn name(&self) -> &'static str {
        "AtPrimes"
    }

    fn members<M: Members>(&self, to: &mut M) -> std::result::Result<(), M::Error> {
        to.put("answers", self.list())
    }
}

/// The usual answer, with its prime.
struct AtPrime<'a>(&'a Outcome);

impl Record for AtPrime<'_> {
    fn name(&self) -> &'static str {
        self.0.name()
    }

    fn members<M: Members>(&self, to: &mut M) -> std::result::Result<(), M::Error> {
        to.put("prime", Natural::clone(self.0.base().prime()))?;
        self.0.members(to)
    }

    fn source(&self) -> Option<&dyn Any> {
        self.0.source()
    }
}

impl Report for AtPrimes {
    fn lines(&self, _: &Outcome) -> Vec<String> {
        let texts: Vec<_> = self.outcomes.iter().map(Outcome::text).collect();
        texts.join("\n").lines().map(String::from).collect()
    }

    fn is_refutation(&self) -> bool {
        self.outcomes.iter().any(Outcome::is_refutation)
    }
}
