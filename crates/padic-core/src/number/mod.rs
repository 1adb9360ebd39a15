//! The elements of a local field, exact or with a tracked precision.
//!
//! Everything here is written against [`Completion`](crate::local::Completion) and
//! [`Truncation`](crate::local::Truncation), so it serves every kind of field.

mod arithmetic;
mod bit_burst;
mod coordinates;
mod different;
mod digits;
mod frobenius;
mod logarithm;
mod newton;
mod norm;
mod operators;
mod roots;
mod series;
mod text;
mod unit_groups;
mod value;

pub(crate) use operators::{binary_operator, folds, with_converted_operand};
pub use value::Number;
pub(crate) use value::check_exponent;
