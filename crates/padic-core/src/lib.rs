#![doc = include_str!("../README.md")]

mod field;
mod global;
#[doc(hidden)]
pub mod internals;
pub mod local;
mod local_field;
mod number;
mod polynomial;
mod polynomial_algebra;
mod scope;
#[cfg(feature = "serde")]
mod serialization;
mod text;
mod tuning;

pub use field::{FieldOptions, Generator, Place};
pub use finite_fields::{FieldElement, FieldPolynomial, FiniteField, is_prime};
pub use finite_rings::{
    CancelToken, Error, ErrorKind, Integer, Limits, Natural, Options, Progress, Result, Stage,
};
pub use global_rings::{Element, GlobalField, GlobalPolynomial, parse_integer};
pub use local::ring_at_prime::GeneratorKind;
pub use local_field::LocalField;
pub use number::Number;
pub use polynomial::Polynomial;
pub use scope::compute_with;
