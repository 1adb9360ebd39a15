//! NEON and PMULL, on 64-bit ARM.

mod carryless;
mod digits;
mod floats;
mod shorts;

use std::arch::is_aarch64_feature_detected;

/// Proof that the processor has NEON.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neon(());

/// Proof that the processor has PMULL.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Carryless(());

impl Neon {
    pub(super) fn detect() -> Option<Self> {
        is_aarch64_feature_detected!("neon").then_some(Self(()))
    }
}

impl Carryless {
    pub(super) fn detect() -> Option<Self> {
        // Rust's `aes` feature stands for both AES and PMULL.
        is_aarch64_feature_detected!("aes").then_some(Self(()))
    }
}
