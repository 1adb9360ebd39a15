//! Finite rings as run-time values, and the polynomials over them.

mod arithmetic;
mod binary;
mod classical;
mod division;
mod dots;
mod euclid;
mod extension;
mod integers;
mod kernel;
#[cfg(test)]
mod laws;
mod multiword;
mod poly;
mod powers;
mod radix;
mod residues;
mod tree;
mod word;

use std::sync::Arc;

pub use binary::{BinaryModulus, BinaryPoly};
pub use division::Modulus;
use extension::ExtensionRing;
use kernel::Kernel;
use malachite::Natural;
use multiword::MultiwordRing;
pub use poly::Poly;
use poly::coefficient_count;
pub use radix::Radix;
use residues::Residues;

use crate::kernels::ntt::SpectrumCache;
use crate::kernels::word_modulus::WordModulus;
use crate::tuning::FEWER_BITS_LEN;

#[derive(Clone, Debug)]
enum Tier {
    Word(WordModulus),
    Multiword(Arc<MultiwordRing>),
    Extension(Arc<ExtensionRing>),
}

/// Z/m, or a tower of monic extensions of it. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Ring(Tier);

/// Evaluates the expression with `kernel` bound to the ring's [`Kernel`].
macro_rules! on_kernel {
    ($ring:expr, $kernel:ident => $call:expr) => {
        match &$ring.0 {
            Tier::Word($kernel) => $call,
            Tier::Multiword(shared) => {
                let $kernel = &**shared;
                $call
            }
            Tier::Extension(shared) => {
                let $kernel = &**shared;
                $call
            }
        }
    };
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        match (self.defining_modulus(), other.defining_modulus()) {
            (Some(a), Some(b)) => a.poly() == b.poly() && a.ring() == b.ring(),
            (None, None) => self.characteristic() == other.characteristic(),
            _ => false,
        }
    }
}

impl Eq for Ring {}

impl Ring {
    /// Z/m, for m ≥ 2.
    pub fn integers_mod(modulus: &Natural) -> Self {
        let word = u64::try_from(modulus).ok().and_then(Self::word);
        word.unwrap_or_else(|| {
            Self(Tier::Multiword(Arc::new(MultiwordRing(Residues::new(modulus.clone())))))
        })
    }

    /// Z/m, if m fits the word tier.
    #[inline]
    #[doc(hidden)]
    pub fn word(modulus: u64) -> Option<Self> {
        (modulus <= WordModulus::MAX).then(|| Self(Tier::Word(WordModulus::new(modulus))))
    }

    /// R\[y\]/(`modulus`), for a monic modulus of positive degree. The words of an element are those
    /// of its polynomial in y, so an element of R is one of the extension once padded with zeros.
    #[must_use]
    pub fn extension(&self, modulus: &Poly) -> Self {
        Self(Tier::Extension(Arc::new(ExtensionRing::new(Modulus::new(self, modulus.clone())))))
    }

    /// For an extension, its modulus over the ring below.
    pub fn defining_modulus(&self) -> Option<&Modulus> {
        match &self.0 {
            Tier::Extension(ring) => Some(&ring.modulus),
            _ => None,
        }
    }

    /// The ring below an extension; Z/m is its own base.
    pub fn base(&self) -> &Self {
        self.defining_modulus().map_or(self, Modulus::ring)
    }

    /// The Z/m at the bottom of the tower.
    pub fn bottom(&self) -> &Self {
        self.defining_modulus().map_or(self, |modulus| modulus.ring().bottom())
    }

    /// Whether coefficients are single words with machine arithmetic.
    #[inline]
    pub fn is_word(&self) -> bool {
        matches!(self.0, Tier::Word(_))
    }

    /// Whether polynomials of this length would cost about the same under any smaller modulus.
    /// Short ones do within a word; long ones go faster through the vector kernels with fewer bits.
    #[inline]
    pub fn is_cheapest_for(&self, len: usize) -> bool {
        self.is_word() && len < FEWER_BITS_LEN
    }

    /// The words of one element.
    #[inline(always)]
    pub fn width(&self) -> usize {
        on_kernel!(self, kernel => kernel.width())
    }

    #[inline]
    fn add_words(&self, a: &mut [u64], b: &[u64]) {
        on_kernel!(self, kernel => kernel.add_assign(a, b));
    }

    #[inline]
    fn sub_words(&self, a: &mut [u64], b: &[u64]) {
        on_kernel!(self, kernel => kernel.sub_assign(a, b));
    }

    /// Writes any window of a·b, from coefficient `start` on.
    #[inline]
    fn mul_words(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        start: usize,
        cache: Option<&SpectrumCache>,
    ) {
        let width = self.width();
        let (begin, end) = (start * width, start * width + out.len());
        let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
        let product_end = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - width };
        let (inside, outside) = out.split_at_mut(product_end.saturating_sub(begin).min(out.len()));
        if !outside.is_empty() {
            outside.fill(0);
        }
        if !inside.is_empty() {
            on_kernel!(self, kernel => kernel.mul_window(inside, a, b, start, cache));
        }
    }

    #[inline]
    fn divide_words_classically(&self, a: &mut [u64], tail: &[u64], want_remainder: bool) {
        on_kernel!(self, kernel => kernel.divide_classical(a, tail, want_remainder));
    }

    #[inline]
    fn newton_threshold(&self, tail: &[u64], kept: bool) -> usize {
        on_kernel!(self, kernel => kernel.newton_threshold(tail, kept))
    }

    fn combine_words(&self, out: &mut [u64], rows: &[u64], weights: &[u64]) {
        on_kernel!(self, kernel => kernel.combine_rows(out, rows, weights));
    }

    /// The inverse of a constant. In an extension this runs Euclid's algorithm, so it may miss a
    /// unit unless the base is a field.
    pub fn invert(&self, constant: &Poly) -> Option<Poly> {
        let mut found = None;
        let inverse = Poly::build(self.width(), 1, |out| {
            if !constant.is_zero() {
                found = on_kernel!(self, kernel => Kernel::invert(kernel, out, constant.words()));
            }
        });
        found.map(|()| inverse)
    }

    #[inline(always)]
    fn count(&self, words: &[u64]) -> usize {
        coefficient_count(words, self.width())
    }
}
