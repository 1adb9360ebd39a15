//! Computing with [`Polynomial`](crate::Polynomial)s, exact or not, and their
//! [`Number`](crate::Number)s.

mod arithmetic;
mod coefficients;
mod determinant;
mod evaluation;
mod newton_polygon;
mod operators;
mod resultant;

pub use newton_polygon::{against_chord, lower_hull};
