//! The one place where malachite's limbs are taken for words.

use malachite::Natural;
use malachite::platform::Limb;

const _: () = assert!(
    Limb::BITS == u64::BITS,
    "finite-rings needs 64-bit limbs: turn off malachite's `32_bit_limbs` feature"
);

/// Short limbs get these too, so that the assertion above is their only error.
trait AsWords: Sized {
    fn as_words(_: &[Self]) -> &[u64] {
        unreachable!()
    }
    fn from_words(_: Vec<u64>) -> Vec<Self> {
        unreachable!()
    }
}

impl AsWords for u32 {}

impl AsWords for u64 {
    #[inline(always)]
    fn as_words(limbs: &[u64]) -> &[u64] {
        limbs
    }
    #[inline(always)]
    fn from_words(words: Vec<u64>) -> Vec<u64> {
        words
    }
}

/// The words of a number, the least significant first.
#[inline(always)]
pub(crate) fn words_of(n: &Natural) -> &[u64] {
    Limb::as_words(n.as_limbs_asc())
}

/// The number with these words.
#[inline]
pub(crate) fn natural(words: impl Into<Vec<u64>>) -> Natural {
    Natural::from_owned_limbs_asc(Limb::from_words(words.into()))
}
