//! The multiplicative group of a finite field, on bare rings: orders, logarithms and roots.

mod factored;
mod logarithm;
mod order;
mod radicals;

pub(crate) use factored::Factored;
pub use logarithm::Logarithms;
pub(crate) use order::{generates, group_order, order_of, primitive_element};
pub(crate) use radicals::is_square;
pub use radicals::{nth_roots, sqrt};
