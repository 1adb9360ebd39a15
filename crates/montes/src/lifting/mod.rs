//! Parting a polynomial into the factors that a polygon shows, to any number of digits.

mod coprime;
mod hensel;
mod newton;
mod scaling;
mod split;

pub use coprime::CoprimeParts;
pub(crate) use hensel::{Hensel, Parting};
pub use newton::{Newton, Start};
pub(crate) use scaling::flattened;
pub(crate) use split::{ScaledSides, Split};
