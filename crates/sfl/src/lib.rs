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
//! | Feature | Gives |
//! |---|---|
//! | `cli` (default) | the command, and `rayon` |
//! | `rayon` | large jobs spread over the current rayon pool |

mod answer;
mod batch;
mod brackets;
#[cfg(feature = "cli")]
mod cli;
mod constants;
mod explain;
mod fields;
mod guard;
mod hints;
mod identification;
mod job;
mod job_text;
mod json;
mod keys;
mod phrases;
mod reader;
mod svg;
mod task;
mod verify;

pub use answer::{Answer, DecompositionAnswer, PrimeAnswer};
pub use batch::{AnswerLine, Batch};
pub use explain::Explanation;
pub use identification::Identification;
pub use job::Job;
pub use local_extensions::Extension;
pub use reader::{JobLine, JobReader};
pub use sfl_lift::{
    CancelToken, Element, Error, ErrorKind, Factor, Factorization, FieldOptions, Integer,
    Invariants, Limits, LocalField, Natural, Number, Options, Partial, Polynomial, Progress,
    ResidueClass, Result, Root, Solutions, Stage, Undecided,
};
pub use task::Task;
pub use verify::Verdict;

/// What the binary of this package calls. **It is outside the stability promise** and may change in
/// any release.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod internals {
    pub use crate::cli::main;
}
