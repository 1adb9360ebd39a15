#![doc = include_str!("../README.md")]
// Architectures with no vector kernels leave those unused.
#![cfg_attr(
    not(any(target_arch = "x86_64", target_arch = "aarch64")),
    allow(dead_code, unreachable_code, unused)
)]

#[cfg(not(target_pointer_width = "64"))]
compile_error!("finite-rings needs a 64-bit target");

mod error;
mod interrupt;
mod kernels;
mod limits;
mod locks;
mod options;
mod random;
mod ring;
mod tuning;

pub use error::{Error, ErrorKind, Result};
pub use kernels::isa::{check_kernel_tier, kernel_tier};
pub use limits::Limits;
pub use malachite::{Integer, Natural};
pub use options::{CancelToken, Options, Progress, Stage, Watch};
pub use ring::{Modulus, Poly, Radix, Ring};

/// What the other crates of this workspace build on. **It is outside the stability promise** and
/// may change in any release, as may every method that is hidden from the documentation.
#[doc(hidden)]
pub mod internals {
    pub use crate::error::at_position;
    pub use crate::interrupt::interruptible;
    pub use crate::kernels::isa::{MODULUS_BOUND, NearestRounding};
    pub use crate::kernels::limbs::{copy_resized, shift_right, trimmed};
    pub use crate::kernels::naturals::{natural_power, natural_product};
    pub use crate::kernels::registers::{Operand, Register, Registers};
    pub use crate::kernels::resultants::{Lanes, ResultantLanes};
    pub use crate::kernels::word_modulus::WordModulus;
    pub use crate::limits::{check_field_degree, check_limit};
    pub use crate::locks::{OnceBox, lock_unless_held};
    pub use crate::random::SplitMix;
    pub use crate::ring::{BinaryModulus, BinaryPoly, Matrix, Multiplier};
}
