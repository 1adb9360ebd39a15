//! The local field that a polynomial defines.

mod base;

pub use base::{base_field, base_field_with, field_of, field_of_with};
