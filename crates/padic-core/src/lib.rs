//! Local fields and the polynomials over them: Q_p, its finite extensions, and the completions of
//! F_q(t).
//!
//! Pick this crate to name such a field and to read, print and combine polynomials over it. To
//! factor them, depend on `sfl-lift` alone, which re-exports these types.
//!
//! ```
//! use padic_core::{FieldOptions, LocalField};
//!
//! let q5 = LocalField::padic(5)?;
//! let f = q5.parse("(x² − 1)^2 + 4(3x - 2)")?;
//! assert_eq!(f.to_string(), "x^4 - 2*x^2 + 12*x - 7");
//!
//! // F_4((t))
//! let options = FieldOptions::new().with_unramified("a^2 + a + 1").with_place("t");
//! let laurent = LocalField::new(2, &options)?;
//! assert_eq!(laurent.parse("(x + a*t)^2")?.to_string(), "x^2 + a*t^2 + t^2");
//! # Ok::<(), padic_core::Error>(())
//! ```

mod exact;
mod field;
#[doc(hidden)]
pub mod internals;
pub mod local;
mod number;
mod polynomial;
mod polynomial_algebra;
mod text;
mod tuning;

pub use exact::{Element, GeneratorKind};
pub use field::{FieldOptions, Generator, LocalField, Place};
pub use finite_fields::{FieldElement, FiniteField, is_prime};
pub use finite_rings::{
    CancelToken, Error, ErrorKind, Integer, Limits, Natural, Options, Progress, Result, Stage,
};
pub use number::Number;
pub use polynomial::Polynomial;
pub use text::parse_integer;
