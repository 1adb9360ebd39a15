//! The prime ideals of a number field or function field above one prime π, with their valuations,
//! residue maps and an integral basis. The discriminant of the polynomial is never computed.
//!
//! Pick this crate for arithmetic in K\[x\]/(f) at π. For the factors of f over the completion, use
//! `sfl-lift`.
//!
//! ```
//! use prime_ideals::{FieldOptions, LocalField, decompose};
//!
//! // The curve x² = t²(t + 1) over F_5 has a node at t = 0, so two places lie above t.
//! let at_t = LocalField::new(5, &FieldOptions::new().with_place("t"))?;
//! let places = decompose(&at_t.parse("x^2 - t^2*(t + 1)")?)?;
//! assert_eq!((places.primes().len(), places.index()), (2, 1));
//! assert_eq!(places.integral_basis()?[1], at_t.parse("x/t")?);
//!
//! // The line x = t is tangent to one of the two branches.
//! let line = at_t.parse("x - t")?;
//! assert_eq!(places.primes()[0].valuation(&line)?, Some(1));
//! assert_eq!(places.primes()[1].valuation(&line)?, Some(2));
//! # Ok::<(), prime_ideals::Error>(())
//! ```
//!
//! The [`LocalField`] of f names both K and π. An element is a [`Polynomial`] over it, read at a
//! root θ of f. *Integral* always means integral at the primes above π.
//!
//! The default feature `rayon` grows independent parts of the factor tree in parallel.

mod algebra;
mod basis;
mod decomposition;
mod interpolation;
mod maxmin;
mod order;
mod prime;
mod proximity;
mod scaling;

pub use decomposition::{Decomposition, decompose, decompose_with};
pub use finite_fields::{FieldElement, FieldPolynomial, FiniteField};
pub use padic_core::{
    CancelToken, Element, Error, ErrorKind, FieldOptions, Integer, Limits, LocalField, Natural,
    Number, Options, Polynomial, Progress, Result, Stage,
};
pub use prime::PrimeIdeal;
