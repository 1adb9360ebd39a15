//! The completion of any global ring at any prime, computed in a model.
//!
//! The model is an unramified extension of Z_p or of the completed F_q\[t\], and over that an
//! Eisenstein extension by π itself. So the arithmetic is that of the other fields. Only the way in
//! and the way out differ: each is a linear map over the bottom ring, known to a precision that is
//! raised on demand.

mod embedded;
mod embedding;
mod model;
mod order;
mod root;

pub(crate) use embedded::adjoin;
pub use order::{Order, derivative_inverse, simple_generator};
pub(crate) use root::EisensteinRoot;
pub use root::Root;
