//! The jobs and answers of the `sfl` command, which factors polynomials over local fields.
//!
//! Pick this crate to take jobs as text, or to read and answer the job files of `sfl batch`, as a
//! binding for another language does. To compute with polynomials in Rust, use `sfl-lift`.
//!
//! ```
//! use sfl::{Answer, Job, Task};
//!
//! let answer = Job::new(Task::Roots, "x^2 + 1", 5).with_precision(3).run()?;
//! let Answer::Roots(roots) = answer else { unreachable!() };
//! assert_eq!(roots[0].root().to_string(), "57");
//! # Ok::<(), sfl::Error>(())
//! ```
//!
//! A [`JobReader`] splits a job file, and a [`Batch`] turns each job into the line that
//! `sfl batch` prints:
//!
//! ```
//! use sfl::{Batch, JobReader};
//!
//! let file = r#"
//!     {"id": "j", "task": "roots", "poly": "2*x - 1", "precision": 2}
//!     x^2 + 1
//! "#;
//! let batch = Batch::new().with_prime(5);
//! let mut answers = Vec::new();
//! for job in JobReader::new(file.as_bytes()) {
//!     answers.push(batch.answer(&job?).into_text());
//! }
//! assert_eq!(answers[0], r#"{"id":"j","roots":[{"root":"13","multiplicity":1,"precision":2}]}"#);
//! # Ok::<(), std::io::Error>(())
//! ```
//!
//! # With `panic = "abort"`
//!
//! A long product or division is stopped by unwinding. In a program that aborts on panic,
//! cancellation and deadlines therefore take effect only between such operations, and one of them
//! can take seconds on huge input. A bug then also ends the process, in place of giving the error
//! [`ErrorKind::Internal`].
//!
//! # Features
//!
//! | Feature | Gives |
//! |---|---|
//! | `cli` (default) | the command, and `rayon` |
//! | `rayon` | large jobs spread over the current rayon pool |

mod batch;
mod brackets;
#[cfg(feature = "cli")]
mod cli;
mod fields;
mod global;
mod guard;
mod hints;
mod inputs;
mod job;
mod job_text;
mod json;
mod keys;
mod notation;
mod outcome;
mod partial;
mod phrases;
mod primes;
mod reader;
mod record;
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command writes scripts"))]
mod script;
mod series;
mod svg;
mod task;
mod tasks;
mod verify;

pub use batch::{AnswerLine, Batch};
pub use global::GlobalRoots;
pub use job::Job;
pub use local_extensions::Extension;
pub use primes::AtPrimes;
pub use rational_factor;
pub use reader::{JobLine, JobReader};
pub use sfl_lift::ModularSolutions;
pub use sfl_lift::{
    CancelToken, Divisor, Element, Error, ErrorKind, Factor, Factorization, FieldOptions, Fraction,
    Integer, Invariants, Limits, LocalField, Natural, Number, Options, Partial, Polynomial,
    Progress, ResidueClass, Result, Root, Solutions, Stage, Undecided,
};
pub use tasks::*;
pub use verify::Verdict;

/// What the command and the bindings for other languages build on. **It is outside the stability
/// promise** and may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use local_extensions::Fraction;

    pub use crate::batch::batch_with_defaults;
    #[cfg(feature = "cli")]
    pub use crate::cli::main;
    pub use crate::job::run;
    pub use crate::keys::{ALL_KEYS, FIELD_KEYS, Given, Key, Kind, key};
    pub use crate::notation::{Notation, Reply};
    pub use crate::outcome::{Listing, Outcome};
    pub use crate::record::{Members, Record, Value, Visited, Visitor};
    pub use crate::script::gp_text::{raise as gp_raise, string as gp_string};
    pub use crate::task::{About, Description, Pace, describe};

    /// The description of every task.
    pub const DESCRIPTIONS: &[Description] = crate::tasks::DESCRIPTIONS;
}
