//! Types over a local field, with their Newton polygons, residual polynomials, representatives and
//! Okutsu invariants, as in sections 2 to 4 of Guàrdia, Nart and Pauli's *Single-factor lifting and
//! factorization of polynomials over local fields*.
//!
//! Pick this crate to build types by hand, or irreducible polynomials with prescribed invariants.
//! To find the types of a given polynomial, use `montes`.
//!
//! ```
//! use okutsu_types::{FieldOptions, LocalField, Type};
//!
//! // Over F_5((t)), the type (y; (x, −1/2, y + 1)).
//! let field = LocalField::new(5, &FieldOptions::new().with_place("t"))?;
//! let x = field.parse("x")?;
//! let start = Type::new(&x)?;
//! let t = start.extend(&x, 1, 2, &start.residue_field().polynomial([1, 1]))?;
//! assert_eq!(t.representative().to_string(), "x^2 + t");
//! assert_eq!(t.ord(&field.parse("(x^2 + t)^3 + t^4")?)?, 3);
//! assert_eq!(t.invariants().e(), 2);
//! # Ok::<(), okutsu_types::Error>(())
//! ```

mod chain;
mod construction;
mod fraction;
mod invariants;
mod level;
mod okutsu_type;
mod operators;
mod tuning;

pub use construction::LevelShape;
pub use finite_fields::{FieldElement, FieldPolynomial, FiniteField};
pub use fraction::Fraction;
pub use invariants::Invariants;
pub use level::Level;
pub use okutsu_type::Type;
pub use padic_core::{
    CancelToken, Element, Error, ErrorKind, FieldOptions, Integer, Limits, LocalField, Natural,
    Number, Options, Polynomial, Progress, Result, Stage,
};

/// What the other crates of this workspace build on. **It is outside the stability promise** and
/// may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::chain::{
        Augmentation, Branch, Chain, CompletionInDigits, Digits, Division, Grading, Height,
        Inverse, Key, MonomialPower, Polygon, RingInDigits, Scaled, Side, Slope, Term, Value,
        graded_digits, root_as_far_as_it_exists, sides_under,
    };
    pub use crate::fraction::fraction;
    pub use crate::invariants::unramified_invariants;
    pub use crate::okutsu_type::{chain_of, wrap_chain};
}
