//! Z/m and its extensions, and dense polynomials over them.
//!
//! A [`Ring`] is a run-time value, and a [`Poly`] is plain data that the ring operates on.
//!
//! ```
//! use finite_rings::{Natural, Ring};
//!
//! let ring = Ring::integers_mod(&Natural::from(125u32));
//! let f = ring.add(&ring.x(), &ring.integer(5));
//! assert_eq!(ring.pow(&f, 3).coefficient(0), ring.zero());
//! ```

mod error;
mod kernels;
mod limits;
mod options;
mod random;
mod ring;
mod tuning;

pub use error::{Error, ErrorKind, Result};
pub use limits::Limits;
pub use malachite::{Integer, Natural};
pub use options::{CancelToken, Options, Progress, Stage, Watch};
pub use ring::{Modulus, Poly, Radix, Ring};

/// What the other crates of this workspace build on. **It is outside the stability promise** and
/// may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::error::at_position;
    pub use crate::kernels::limbs::{copy_resized, shift_right, trimmed};
    pub use crate::kernels::simd::MODULUS_BOUND;
    pub use crate::kernels::word_modulus::WordModulus;
    pub use crate::limits::{check_field_degree, check_limit};
    pub use crate::random::SplitMix;
    pub use crate::ring::{BinaryModulus, BinaryPoly};
}
