#![doc = include_str!("../README.md")]

mod exact;
mod field;
#[doc(hidden)]
pub mod internals;
mod polynomial;
mod text;
mod tuning;

pub use exact::Element;
pub use field::GlobalField;
pub use finite_fields::FiniteField;
pub use finite_rings::{CancelToken, Error, ErrorKind, Integer, Limits, Natural, Options, Result};
pub use polynomial::GlobalPolynomial;
pub use text::parse_integer;
