//! Rounding to nearest, whatever mode the host program has set.
//!
//! The kernels on doubles take the integer nearest to a quotient from the rounding of a sum, and
//! their bounds allow half a unit for each rounding. The mode belongs to a thread, which inherits it
//! from the one that started it, so each kernel checks for itself.
#![allow(unsafe_code)]

use std::marker::PhantomData;

use super::traits::TWO_TO_52;

/// While this lives, its thread rounds to nearest. Afterwards the thread has its own mode again.
///
/// The compiler may move arithmetic past either end, but not a call that reads and writes memory.
#[derive(Debug)]
#[must_use]
pub struct NearestRounding {
    host: Option<control::Word>,
    thread: PhantomData<*const ()>,
}

impl NearestRounding {
    /// Costs two additions if the mode is already right.
    #[inline(always)]
    pub fn enter() -> Self {
        Self { host: (!rounds_to_nearest()).then(switch_to_nearest), thread: PhantomData }
    }
}

impl Drop for NearestRounding {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(host) = self.host {
            control::write(host);
        }
    }
}

/// Only rounding to nearest sends n + 1/4 and n + 3/4 to different integers. Trying that is quicker
/// than reading the control register.
#[inline(always)]
fn rounds_to_nearest() -> bool {
    // SAFETY: the pointer comes from a reference. A volatile read keeps the sums from being done
    // at compile time.
    let n = unsafe { std::ptr::read_volatile(&TWO_TO_52) };
    n + 0.25 < n + 0.75
}

/// Returns what the control register held.
#[cold]
fn switch_to_nearest() -> control::Word {
    let host = control::read();
    control::write(host & !control::MODE);
    host
}

/// MXCSR. Both bits of the mode are 0 for rounding to nearest.
#[cfg(target_arch = "x86_64")]
mod control {
    use std::arch::asm;

    pub(super) type Word = u32;
    pub(super) const MODE: Word = 3 << 13;

    pub(super) fn read() -> Word {
        let mut word: Word = 0;
        // SAFETY: this writes the four bytes of `word`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &mut word, options(nostack, preserves_flags)) };
        word
    }

    #[cold]
    pub(super) fn write(word: Word) {
        // SAFETY: the word differs at most in its mode from one that was read. That is the mode
        // which Rust assumes, or the one which the caller came with.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &word, options(nostack)) };
    }
}

/// FPCR. Both bits of the mode are 0 for rounding to nearest.
#[cfg(target_arch = "aarch64")]
mod control {
    use std::arch::asm;

    pub(super) type Word = u64;
    pub(super) const MODE: Word = 3 << 22;

    pub(super) fn read() -> Word {
        let word;
        // SAFETY: every program may read this register.
        unsafe { asm!("mrs {}, fpcr", out(reg) word, options(nostack, preserves_flags)) };
        word
    }

    #[cold]
    pub(super) fn write(word: Word) {
        // SAFETY: the word differs at most in its mode from one that was read. That is the mode
        // which Rust assumes, or the one which the caller came with.
        unsafe { asm!("msr fpcr, {}", in(reg) word, options(nostack)) };
    }
}

/// Other processors have no kernels on doubles.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod control {
    pub(super) type Word = u8;
    pub(super) const MODE: Word = 0;

    pub(super) fn read() -> Word {
        0
    }

    pub(super) fn write(_: Word) {}
}

#[cfg(all(test, any(target_arch = "x86_64", target_arch = "aarch64")))]
mod tests {
    use malachite::Natural;

    use super::*;
    use crate::kernels::isa::Processor;
    use crate::random::SplitMix;
    use crate::{Modulus, Ring};

    /// Runs `test` rounding up, down and towards zero, and checks that it leaves the mode alone.
    fn in_every_other_mode(test: impl Fn()) {
        let nearest = control::read();
        for mode in (1..4).map(|mode| mode << control::MODE.trailing_zeros()) {
            control::write(nearest | mode);
            assert!(!rounds_to_nearest());
            test();
            assert_eq!(control::read() & control::MODE, mode);
            control::write(nearest);
            assert!(rounds_to_nearest());
        }
    }

    #[test]
    fn arithmetic_is_the_same_in_every_rounding_mode() {
        Processor::on_every_tier(|| {
            for (p, k) in [(65537u32, 1), (65537, 2), (7, 17), (3, 39), (65537, 40)] {
                for len in [20, 300] {
                    // The kept transforms of the modulus are made in this mode and then read again.
                    let results = || {
                        let ring = Ring::integers_mod_power(&Natural::from(p), k);
                        let mut random = SplitMix::new(k);
                        let mut monic = || {
                            let lower = (0..len).map(|_| random.next_word());
                            ring.from_coordinates(lower.chain([1]))
                        };
                        let (a, b, f) = (monic(), monic(), Modulus::new(&ring, monic()));
                        let product = ring.mul(&a, &b);
                        [f.rem(product.clone()), f.rem(ring.mul(&a, &a)), product]
                    };
                    let expected = results();
                    in_every_other_mode(|| assert!(results() == expected, "{p}^{k}, {len} terms"));
                }
            }
        });
    }

    /// Malachite has transforms on doubles too, and they run outside our kernels.
    #[test]
    fn long_integer_products_are_the_same_in_every_rounding_mode() {
        let mut random = SplitMix::new(9);
        for limbs in [400, 1500, 6000, 50_000] {
            let drawn = (0..limbs).map(|_| random.next_word()).collect();
            let [a, b] = [drawn, vec![u64::MAX; limbs]].map(Natural::from_owned_limbs_asc);
            let products = || [&a * &b, &a * &a, &b * &b];
            let expected = products();
            in_every_other_mode(|| assert!(products() == expected, "{limbs} limbs"));
        }
    }
}
