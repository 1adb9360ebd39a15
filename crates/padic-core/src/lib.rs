//! Polynomials over local fields.

mod error;
mod exact;
mod limits;
mod options;

pub use error::{Error, ErrorKind, Result};
pub use exact::Element;
pub use limits::Limits;
pub use malachite::{Integer, Natural};
pub use options::{CancelToken, Options, Progress, Stage};
