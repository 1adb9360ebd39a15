//! What the pictures of `explain` and `identify` are made of.

mod markup;
mod page;
pub(crate) mod plot;

pub(crate) use markup::{FAINT_INK, INK, Line, formula, polyline, side_colour, words};
pub(crate) use page::{Column, GAP, MAX_PANELS, TEXT_SIZE};
