//! Factoring polynomials over local fields, by Montes' algorithm and the single-factor lifting of
//! Guàrdia, Nart and Pauli. Every digit of every factor is right.
//!
//! Pick this crate to get factors or roots; it is the only dependency you need.
//!
//! ```
//! let f = sfl_lift::LocalField::padic(5)?.polynomial([-7, 12, -2, 0, 1]);
//! for factor in sfl_lift::factor(&f, 10)?.factors() {
//!     println!("{}  e = {}, f = {}", factor.poly(), factor.e(), factor.f());
//! }
//! # Ok::<(), sfl_lift::Error>(())
//! ```
//!
//! The same functions work over finite extensions of Q_p and completions of F_q(t):
//!
//! ```
//! use sfl_lift::{FieldOptions, LocalField, factor};
//!
//! let laurent = LocalField::new(2, &FieldOptions::new().with_place("t"))?;
//! let answer = factor(&laurent.parse("x^2 + x + t")?, 9)?;
//! assert_eq!(answer.factors()[0].poly().to_string(), "x + t^8 + t^4 + t^2 + t");
//! # Ok::<(), sfl_lift::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | factor one polynomial, or many in parallel | [`factor()`], [`factor_many`] |
//! | factor one polynomial at several primes | [`factor_at_primes`] |
//! | split by the valuations of the roots, or by a factor mod π | [`slopes`], [`hensel_factor`] |
//! | find roots, or all solutions mod π^N | [`roots()`], [`congruence()`] |
//! | get what inexact input decides, and the rest | [`factor_partial`], [`roots_partial`] |
//! | lift one factor, and later lift it further | [`Lift`], [`HenselLift`] |
//! | check an answer | [`verify()`] |
//! | set limits, cancel, or watch progress | [`Options`] and the functions ending in `_with` |
//!
//! The default feature `rayon` spreads [`factor_many`] and large jobs over the current rayon pool.

mod closeness;
mod closest;
mod congruence;
mod congruence_modulo;
mod divisor;
mod factor;
mod factorization;
mod hensel;
mod leaves;
mod lift;
mod local_factor;
mod partial;
mod reading;
mod reciprocal;
mod roots;
mod tuning;
mod verify;

pub use congruence::{ResidueClass, Solutions, congruence, congruence_with};
pub use congruence_modulo::{
    IntegerModulus, ModularSolutions, congruence_modulo, congruence_modulo_with,
};
pub use divisor::{Divisor, hensel_factor, hensel_factor_with, slopes, slopes_with};
pub use factor::{
    factor, factor_at_primes, factor_at_primes_with, factor_many, factor_many_with, factor_partial,
    factor_partial_with, factor_with,
};
pub use factorization::{Factor, Factorization};
pub use hensel::HenselLift;
pub use lift::{Algorithm, Lift};
pub use montes::{self, Approximation, Fraction, Invariants, Type};
pub use padic_core::{
    CancelToken, Element, Error, ErrorKind, FieldElement, FieldOptions, FiniteField, Generator,
    GeneratorKind, GlobalField, GlobalPolynomial, Integer, Limits, LocalField, Natural, Number,
    Options, Place, Polynomial, Progress, Result, Stage,
};
pub use partial::{Partial, Undecided};
pub use roots::{Root, roots, roots_partial, roots_partial_with, roots_with};
pub use verify::{verify, verify_with};

/// What the other crates of this workspace build on. **It is outside the stability promise** and
/// may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use montes::internals::{CoprimeParts, Threads};

    pub use crate::local_factor::{LocalFactor, undetermined};
    pub use crate::verify::proved_factorization;
}
