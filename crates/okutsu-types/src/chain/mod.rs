//! Types on bare polynomials: the form in which Montes' algorithm and the lifting use them.
//!
//! Values are integers, in units of 1/E, where E = e_1⋯e_r is the ramification of the chain.

mod expansion;
mod frobenius;
mod inverse;
mod levels;
mod monomials;
mod polygon;
mod terms;
mod units;

pub use expansion::graded_digits;
pub use frobenius::root_as_far_as_it_exists;
pub use inverse::{Division, Inverse};
pub use levels::{Augmentation, Chain, Key, Slope};
pub use monomials::MonomialPower;
pub use polygon::{Branch, Polygon, Side, sides_under};
pub use terms::{Scaled, Term};
pub use units::{CompletionInDigits, Digits, Grading, Height, RingInDigits, Value};
