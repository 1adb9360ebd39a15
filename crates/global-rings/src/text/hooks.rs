//! What a text can say only at a chosen prime. The caller that has one answers for it.

use finite_rings::{Limits, Natural, Result};

use crate::exact::Element;

/// A prime of a global ring, as far as texts spell it: by the letter p, and in `O(π^k)`.
pub trait ChosenPrime {
    /// The value of the letter p.
    fn residue_characteristic(&self) -> &Natural;

    /// The prime of the scalars that it lies above.
    fn below(&self) -> &Element;

    /// π.
    fn uniformizer(&self) -> &Element;

    /// Whether the user knows π beforehand. If not, an `O(…)` may hold any constant.
    fn is_uniformizer_named(&self) -> bool;

    /// The valuation of an element, if π is the last generator and so the coordinates show it.
    fn eisenstein_valuation(&self, element: &Element) -> Option<u64>;
}

/// The completion at a [`ChosenPrime`], which reading an `O(…)` needs.
pub trait Valuations {
    /// `None` for 0.
    fn valuation(&self, element: &Element) -> Option<u64>;

    /// Refuses, before it is expanded, a polynomial that would be too large at this precision.
    fn check_size(&self, precision: u64, degree: usize, limits: &Limits) -> Result<()>;
}
