#![doc = include_str!("../README.md")]

mod conjugates;
mod conway;
mod conway_table;
mod element;
mod enumeration;
mod factoring;
mod field;
mod group;
mod integers;
mod lucas;
mod operators;
mod parse;
mod polynomial;
mod primality;
mod print;
#[cfg(feature = "serde")]
mod serde_form;
mod standard;
mod tuning;
mod types;

pub use finite_rings::{
    CancelToken, Error, ErrorKind, Integer, Limits, Natural, Options, Progress, Result, Stage,
};
pub use primality::is_prime;
pub use standard::{
    conway_polynomial, conway_polynomial_with, standard_polynomial, standard_polynomial_with,
};
pub use types::{FieldElement, FieldPolynomial, FiniteField};

/// What the other crates of this workspace build on. **It is outside the stability promise** and
/// may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::conjugates::{minimal_polynomial, resultant};
    pub use crate::enumeration::elements_from;
    pub use crate::factoring::{
        distinct_degree_parts, factor, factors_up_to, is_irreducible, is_squarefree,
        random_irreducible, roots,
    };
    pub use crate::group::{Logarithms, nth_roots, sqrt};
    pub use crate::integers::{
        Effort, IntegerFactors, coprime_base, factor_integer, factor_word, perfect_power,
        remove_factor,
    };
    pub use crate::primality::check_prime;
    pub use crate::print::Sum;
    pub use crate::types::{Raw, wrap_field};
}
