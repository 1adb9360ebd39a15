//! Exact arithmetic in the global ring whose completion is the local ring.

mod element;
mod global_ring;

pub use element::Element;
pub use global_ring::{GlobalRing, Uniformizer};
