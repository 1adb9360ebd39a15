//! The tasks, and their names.

use std::fmt::{self, Display};
use std::str::FromStr;

use sfl_lift::{Error, Result};

/// What is wanted of a polynomial. It reads and prints as the `task` of a job file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Task {
    /// The irreducible factors.
    #[default]
    Factor,
    /// The roots in the field.
    Roots,
    /// One factor, from an [approximation](crate::Job::with_approximation).
    Lift,
    /// The prime ideals above π in the global field that the polynomial defines.
    Decompose,
    /// The steps of Montes' algorithm.
    Explain,
    /// Whether a given [answer](crate::Job::with_answer) is right.
    Verify,
    /// The field that each irreducible factor defines.
    Identify,
    /// All solutions of f ≡ 0 mod π^N.
    Congruence,
}

impl Task {
    const ALL: [Self; 8] = [
        Self::Factor,
        Self::Roots,
        Self::Lift,
        Self::Decompose,
        Self::Explain,
        Self::Verify,
        Self::Identify,
        Self::Congruence,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Factor => "factor",
            Self::Roots => "roots",
            Self::Lift => "lift",
            Self::Decompose => "decompose",
            Self::Explain => "explain",
            Self::Verify => "verify",
            Self::Identify => "identify",
            Self::Congruence => "congruence",
        }
    }

    /// Whether it can answer part of an inexact polynomial.
    pub(crate) fn may_be_partial(self) -> bool {
        matches!(self, Self::Factor | Self::Roots)
    }

    /// Whether the size of the answer depends on the job's precision.
    pub(crate) fn has_digits(self) -> bool {
        !matches!(self, Self::Decompose | Self::Explain)
    }
}

impl Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Task {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let named = |task: &Self| task.name().eq_ignore_ascii_case(text.trim());
        Self::ALL.into_iter().find(named).ok_or_else(|| {
            let names = Self::ALL.map(Self::name).join(", ");
            Error::invalid(format!("unknown task \"{text:.40}\"; the tasks are {names}"))
        })
    }
}
