//! Exact arithmetic in the global ring whose completion is the local ring.
//!
//! A polynomial here is a slice of [`Element`]s, the constant term first, with no leading zeros.

mod arithmetic;
mod component;
mod derivation;
mod division;
mod element;
mod fractions;
mod gcd;
mod global_ring;
mod linear;
mod monomials;
mod products;
mod scalars;
mod squarefree;

pub use element::Element;
pub(crate) use element::trimmed;
pub use gcd::Gcd;
pub(crate) use global_ring::{ChosenFactor, Kernel, Named};
pub use global_ring::{GeneratorKind, GlobalRing};
pub(crate) use scalars::{Functions, Scalars};
