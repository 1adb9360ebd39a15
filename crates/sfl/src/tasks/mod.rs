//! The tasks, one module each.
//!
//! | A module gives | Which is |
//! |---|---|
//! | `ABOUT` | Its help and its pace: an [`About`](crate::task::About) |
//! | `Inputs` | Its keys, each with the type that it is read as: see [`inputs!`](crate::inputs::inputs) |
//! | `run` | The function from those and the options to an [`Answer`] |
//! | A [`Record`] and a [`Report`] for its answer | The members, which JSON and the bindings walk; the text and the picture |
//!
//! The module's name is that of the task, and its public items are the crate's.

mod congruence;
mod curve;
mod decompose;
mod explain;
mod factor;
mod field;
mod ideal;
mod identify;
mod lift;
mod roots;
mod slopes;
mod verify;

use std::any::Any;
use std::time::{Duration, Instant};

use sfl_lift::{Divisor, Factor, Factorization, Partial, Root, Solutions};

use crate::inputs::ParsedJob;
use crate::outcome::{Listing, Outcome, Report};
use crate::record::{Members, Record};
use crate::task::Description;

/// Makes [`Task`] and [`Answer`], and all that passes from a variant to its module.
macro_rules! tasks {
    (
        tasks { $($(#[$doc:meta])* $task:ident($answer:ty) in $module:ident,)* }
        further_answers { $($further:tt)* }
    ) => {
        $(
            #[allow(unused_imports, unreachable_pub, reason = "not all have public items")]
            pub use $module::*;
        )*

        /// What is wanted of a polynomial. It reads and prints as the `task` of a job file.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Task {
            $($(#[$doc])* $task,)*
        }

        /// In the order of the variants of [`Task`].
        pub(crate) const DESCRIPTIONS: &[Description] = &[$(Description {
            task: Task::$task,
            name: stringify!($module),
            about: $module::ABOUT,
            keys: $module::Inputs::KEYS,
            is_local: $module::Inputs::IS_LOCAL,
            picture: match <$answer>::PICTURE {
                Some(picture) => Some(picture.shows),
                None => None,
            },
            has_script: <$answer>::LISTING.is_some(),
        }),*];

        /// The answer, and the time that it took once the inputs were read and `on_read` was called.
        pub(crate) fn read_and_run(
            job: &ParsedJob,
            on_read: impl FnOnce(),
        ) -> sfl_lift::Result<(Answer, Duration)> {
            match job.job.task {
                $(Task::$task => {
                    let inputs = $module::Inputs::read(job)?;
                    on_read();
                    let start = Instant::now();
                    Ok(($module::run(inputs, job.options)?, start.elapsed()))
                })*
            }
        }

        answers! { $($(#[$doc])* $task($answer),)* $($further)* }
    };
}

macro_rules! answers {
    ($($(#[$doc:meta])* $variant:ident($answer:ty),)*) => {
        /// The answer to a [`Job`](crate::Job). There is a variant for each [`Task`], and more
        /// for the keys that change the form of an answer, such as [partial](crate::Job::with_partial).
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Answer {
            $($(#[$doc])* $variant($answer),)*
        }

        impl Record for Answer {
            fn name(&self) -> &'static str {
                match self { $(Self::$variant(found) => found.whole().name(),)* }
            }

            fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
                match self { $(Self::$variant(found) => found.whole().members(to),)* }
            }

            fn source(&self) -> Option<&dyn Any> {
                match self { $(Self::$variant(found) => Some(found),)* }
            }
        }

        impl Answer {
            pub(crate) fn lines(&self, outcome: &Outcome) -> Vec<String> {
                match self { $(Self::$variant(found) => Report::lines(found, outcome),)* }
            }

            pub(crate) fn picture(&self) -> Option<String> {
                match self { $(Self::$variant(found) => Some((<$answer>::PICTURE?.svg)(found)),)* }
            }

            pub(crate) fn listing(&self) -> Option<Listing<'_>> {
                match self { $(Self::$variant(found) => Some(<$answer>::LISTING?(found)),)* }
            }

            pub(crate) fn is_refutation(&self) -> bool {
                match self { $(Self::$variant(found) => found.is_refutation(),)* }
            }
        }
    };
}

tasks! {
    // A new task goes last: programs may rely on the numbers of the others.
    tasks {
        /// The irreducible factors.
        Factor(Factorization) in factor,
        /// The roots in the field.
        Roots(Vec<Root>) in roots,
        /// The one factor that an [approximation](crate::Job::with_approximation) singles out.
        Lift(Factor) in lift,
        /// The prime ideals above π in the global field that the polynomial defines.
        Decompose(DecompositionAnswer) in decompose,
        /// The steps of Montes' algorithm.
        Explain(Explanation) in explain,
        /// Whether a given [answer](crate::Job::with_answer) is right.
        Verify(crate::verify::Verdict) in verify,
        /// The field that each distinct irreducible factor defines.
        Identify(Identification) in identify,
        /// All solutions of f ≡ 0 mod π^N.
        Congruence(Solutions) in congruence,
        /// One factor for each side of the Newton polygon.
        Slopes(Vec<Divisor>) in slopes,
        /// The discriminant, the ramification and the integral basis of a number field.
        Field(FieldAnswer) in field,
        /// A fractional ideal of a number field, as a product of primes.
        Ideal(IdealAnswer) in ideal,
        /// The genus and the constant field of a curve over a finite field.
        Curve(CurveAnswer) in curve,
    }
    further_answers {
        /// The factors that inexact input decides, and the rest.
        PartialFactor(Partial<Factorization>),
        /// The roots that inexact input decides, and the factors that may have more.
        PartialRoots(Partial<Vec<Root>>),
        /// The factor that a lift gives [by Hensel's lemma](crate::Job::with_hensel).
        HenselLift(Divisor),
        /// The answer at each prime of a list.
        AtPrimes(crate::primes::AtPrimes),
        /// The solutions of a congruence [modulo any integer](crate::Job::with_modulus).
        CongruenceModulo(sfl_lift::ModularSolutions),
        /// The factors over [Q or a number field](crate::Job::with_global).
        GlobalFactor(rational_factor::Factorization),
        /// The roots in Q or a number field.
        GlobalRoots(crate::global::GlobalRoots),
    }
}

#[allow(clippy::derivable_impls, reason = "the list above has no place for the attribute")]
impl Default for Task {
    fn default() -> Self {
        Self::Factor
    }
}
