//! The public interface, on every kind of field.

mod balls;
#[path = "../common/mod.rs"]
mod common;
mod fields;
mod functions;
mod numbers;
mod polynomials;
#[cfg(feature = "serde")]
mod serialization;
