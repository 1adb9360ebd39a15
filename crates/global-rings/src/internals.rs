//! What the other crates of this workspace build on. **It is outside the stability promise** and
//! may change in any release.

pub use crate::exact::{
    Fraction, Functions, Gcd, GlobalRing, Kernel, PseudoDivision, Quotient, Scalars, Step,
    integer_discriminant, integer_resultant, trimmed,
};

/// Reading and printing.
pub mod text {
    pub use crate::text::*;
}
