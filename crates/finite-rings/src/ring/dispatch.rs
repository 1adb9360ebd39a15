//! Making rings, and handing their work to the kernel of each kind.

use std::sync::Arc;

use malachite::Natural;

use super::kernel::Kernel;
use super::poly::{Poly, coefficient_count};
use super::residues::Residues;
use super::types::{ExtensionRing, Kind, Modulus, Ring};
use crate::interrupt;
use crate::kernels::ntt::SpectrumCache;
use crate::kernels::word_modulus::WordModulus;
use crate::tuning::FEWER_BITS_LEN;

/// Evaluates the expression with `kernel` bound to the ring's [`Kernel`].
macro_rules! on_kernel {
    ($ring:expr, $kernel:ident => $call:expr) => {
        match &$ring.0 {
            Kind::Word($kernel) => $call,
            Kind::Multiword(shared) => {
                let $kernel = &**shared;
                $call
            }
            Kind::Extension(shared) => {
                let $kernel = &**shared;
                $call
            }
        }
    };
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Kind::Word(a), Kind::Word(b)) => a == b,
            (Kind::Multiword(a), Kind::Multiword(b)) => a.has_same_modulus(b),
            (Kind::Extension(a), Kind::Extension(b)) => {
                a.modulus.poly() == b.modulus.poly() && a.modulus.ring() == b.modulus.ring()
            }
            _ => false,
        }
    }
}

impl Eq for Ring {}

impl Ring {
    /// Z/m.
    ///
    /// # Panics
    ///
    /// If m is 0 or 1.
    pub fn integers_mod(modulus: &Natural) -> Self {
        Self::integers_mod_power(modulus, 1)
    }

    /// Z/base^exponent. The power itself is not computed until a result needs it.
    ///
    /// # Panics
    ///
    /// If the power is 0 or 1.
    pub fn integers_mod_power(base: &Natural, exponent: u64) -> Self {
        assert!(*base > 1u32 && exponent > 0, "the modulus of a ring must be at least 2");
        let word = || Self::word(u64::try_from(base).ok()?.checked_pow(exponent.try_into().ok()?)?);
        word().unwrap_or_else(|| {
            Self(Kind::Multiword(Arc::new(Residues::new(base.clone(), exponent))))
        })
    }

    /// Z/m, if m is from 2 to 2^63.
    #[inline]
    #[doc(hidden)]
    pub fn word(modulus: u64) -> Option<Self> {
        (2..=WordModulus::MAX)
            .contains(&modulus)
            .then(|| Self(Kind::Word(WordModulus::new(modulus))))
    }

    /// R\[y\]/(`modulus`). The modulus need not be irreducible: y^n gives truncated power series.
    ///
    /// # Panics
    ///
    /// If the modulus is not monic, or is constant.
    #[must_use]
    pub fn extension(&self, modulus: &Poly) -> Self {
        assert!(modulus.degree() > 0, "the modulus of an extension must not be constant");
        // The words of an element are those of its polynomial in y, so an element of R is one of
        // the extension once padded with zeros.
        Self(Kind::Extension(Arc::new(ExtensionRing {
            width: modulus.degree() * modulus.width(),
            truncating: modulus.low_zeros() == modulus.degree(),
            modulus: Modulus::new(self, modulus.clone()),
        })))
    }

    /// For an extension, its modulus over the ring below.
    pub fn defining_modulus(&self) -> Option<&Modulus> {
        match &self.0 {
            Kind::Extension(ring) => Some(&ring.modulus),
            _ => None,
        }
    }

    /// The ring below an extension; Z/m is its own base.
    pub fn base(&self) -> &Self {
        self.defining_modulus().map_or(self, Modulus::ring)
    }

    /// The Z/m at the bottom of the tower.
    #[doc(hidden)]
    pub fn bottom(&self) -> &Self {
        self.defining_modulus().map_or(self, |modulus| modulus.ring().bottom())
    }

    /// Whether coefficients are single words with machine arithmetic.
    #[inline]
    #[doc(hidden)]
    pub fn is_word(&self) -> bool {
        matches!(self.0, Kind::Word(_))
    }

    /// Whether polynomials of this length would cost about the same under any smaller modulus.
    /// Short ones do within a word; long ones go faster through the vector kernels with fewer bits.
    #[inline]
    #[doc(hidden)]
    pub fn is_cheapest_for(&self, len: usize) -> bool {
        self.is_word() && len < FEWER_BITS_LEN
    }

    /// The words of one element.
    #[inline(always)]
    #[doc(hidden)]
    pub fn width(&self) -> usize {
        on_kernel!(self, kernel => kernel.width())
    }

    /// Catches most polynomials over another ring, at no cost.
    #[inline(always)]
    #[track_caller]
    pub(super) fn check(&self, a: &Poly) {
        assert!(a.width() == self.width(), "the polynomial belongs to another ring");
    }

    #[inline]
    pub(super) fn add_words(&self, a: &mut [u64], b: &[u64]) {
        on_kernel!(self, kernel => kernel.add_assign(a, b));
    }

    #[inline]
    pub(super) fn sub_words(&self, a: &mut [u64], b: &[u64]) {
        on_kernel!(self, kernel => kernel.sub_assign(a, b));
    }

    /// Writes any window of a·b, from coefficient `start` on.
    #[inline]
    pub(super) fn mul_words(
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
            interrupt::spend(inside.len());
            on_kernel!(self, kernel => kernel.mul_window(inside, a, b, start, cache));
        }
    }

    #[inline]
    pub(super) fn divide_words_classically(
        &self,
        a: &mut [u64],
        tail: &[u64],
        want_remainder: bool,
    ) {
        interrupt::spend(a.len());
        on_kernel!(self, kernel => kernel.divide_classical(a, tail, want_remainder));
    }

    #[inline]
    pub(super) fn newton_threshold(&self, tail: &[u64], kept: bool) -> usize {
        on_kernel!(self, kernel => kernel.newton_threshold(tail, kept))
    }

    pub(super) fn combine_words(&self, out: &mut [u64], rows: &[u64], weights: &[u64]) {
        on_kernel!(self, kernel => kernel.combine_rows(out, rows, weights));
    }

    /// The inverse of a constant. In an extension other than a series this runs Euclid's algorithm,
    /// so it may miss a unit unless the base is a field.
    ///
    /// # Panics
    ///
    /// If the polynomial is not constant.
    pub fn invert(&self, constant: &Poly) -> Option<Poly> {
        assert!(constant.len() <= 1, "only a constant can be inverted");
        let mut found = None;
        let inverse = Poly::build(self.width(), 1, |out| {
            if !constant.is_zero() {
                found = on_kernel!(self, kernel => Kernel::invert(kernel, out, constant.words()));
            }
        });
        found.map(|()| inverse)
    }

    #[inline(always)]
    pub(super) fn count(&self, words: &[u64]) -> usize {
        coefficient_count(words, self.width())
    }
}
