//! The public interface, on every kind of field.

mod balls;
#[path = "../common/mod.rs"]
mod common;
mod fields;
mod frobenius;
mod functions;
mod global;
mod numbers;
mod polynomials;
mod scopes;
#[cfg(feature = "serde")]
mod serialization;
mod spellings;
mod text;
