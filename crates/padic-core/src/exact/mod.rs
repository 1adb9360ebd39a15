//! Exact arithmetic in the global ring whose completion is the local ring.
//!
//! A polynomial here is a slice of [`Element`]s, the constant term first, with no leading zeros.

mod arithmetic;
mod element;
mod gcd;
mod global_ring;
mod scalars;
mod squarefree;

pub use element::Element;
pub(crate) use element::trimmed;
pub use gcd::Gcd;
pub use global_ring::GlobalRing;
pub(crate) use global_ring::Uniformizer;
