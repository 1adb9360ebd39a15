//! Finite fields of any size, towers of them, and the factoring of polynomials over them.
//!
//! Pick this crate when you need F_q and nothing p-adic. Results never depend on chance.
//!
//! ```
//! use finite_fields::FiniteField;
//!
//! let f3 = FiniteField::prime(3)?;
//! let f9 = f3.extension(&f3.polynomial([1, 0, 1]))?;
//! let factors = f9.polynomial([1, 0, 0, 0, 1]).factor()?;
//! let texts: Vec<_> = factors.iter().map(|(factor, _)| factor.to_string()).collect();
//! assert_eq!(texts, ["x + z0 + 1", "x + z0 + 2", "x + 2*z0 + 1", "x + 2*z0 + 2"]);
//! # Ok::<(), finite_fields::Error>(())
//! ```

mod element;
mod factoring;
mod field;
mod polynomial;
mod primality;
mod print;
mod tuning;
mod types;

pub use finite_rings::{
    CancelToken, Error, ErrorKind, Integer, Limits, Natural, Options, Progress, Result, Stage,
};
pub use primality::is_prime;
pub use types::{FieldElement, FieldPolynomial, FiniteField};

/// What the other crates of this workspace build on. **It is outside the stability promise** and
/// may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::factoring::{factor, factors_up_to, is_irreducible, random_irreducible};
    pub use crate::primality::check_prime;
    pub use crate::print::Sum;
    pub use crate::types::{Raw, wrap_field};
}
