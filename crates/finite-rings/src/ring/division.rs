//! Division by monic polynomials: long division, or blocks of the quotient from a reciprocal.

use std::sync::OnceLock;

use super::{Poly, Ring};
use crate::kernels::ntt::SpectrumCache;
use crate::kernels::scratch::{scratch, zeros};

/// ⌊x^(m + block − 1)/b⌋ for a divisor b of degree m, with the transforms of both.
#[derive(Debug)]
struct Reciprocal {
    words: Vec<u64>,
    spectrum: SpectrumCache,
    divisor_spectrum: SpectrumCache,
}

impl Reciprocal {
    fn new(ring: &Ring, tail: &[u64], block: usize) -> Self {
        let words = reciprocal(ring, tail, block);
        Self {
            words,
            spectrum: SpectrumCache::default(),
            divisor_spectrum: SpectrumCache::default(),
        }
    }

    fn divide(&self, ring: &Ring, a: &mut [u64], tail: &[u64], want_remainder: bool) {
        let (m, block) = (tail.len(), self.words.len());
        scratch!(scratch, m.max(block));
        let mut end = a.len();
        while end > m {
            let len = block.min(end - m);
            let (low, quotient) = a[..end].split_at_mut(end - len);
            let start = ring.count(&self.words) - 1;
            ring.mul_words(&mut scratch[..len], quotient, &self.words, start, Some(&self.spectrum));
            quotient.copy_from_slice(&scratch[..len]);
            end -= len;
            if end > m || want_remainder {
                let skipped = if want_remainder { 0 } else { (2 * m).saturating_sub(end) };
                let multiple = &mut scratch[skipped..m];
                ring.mul_words(
                    multiple,
                    quotient,
                    tail,
                    ring.count(&tail[..skipped]),
                    Some(&self.divisor_spectrum),
                );
                ring.sub_words(&mut low[end - multiple.len()..], multiple);
            }
        }
    }
}

/// The `len` ≤ m coefficients of the reciprocal of x^m + tail, by Newton's iteration.
fn reciprocal(ring: &Ring, tail: &[u64], len: usize) -> Vec<u64> {
    let width = ring.width();
    let top = &tail[tail.len() - (len - 1) * width..];
    if len <= ring.newton_threshold(top, true).max(1) {
        let mut power = zeros((2 * len - 1) * width);
        power[2 * top.len()] = 1;
        ring.divide_words_classically(&mut power, top, false);
        return power.split_off(top.len());
    }
    let half = len.div_ceil(2);
    let high = reciprocal(ring, tail, half);
    let mut result = zeros(len * width);
    let (low, known) = result.split_at_mut((len - half) * width);
    let (mut error, mut correction) = (zeros(low.len()), zeros(low.len()));
    ring.mul_words(&mut error, top, &high, half - 1, None);
    ring.mul_words(&mut correction, &error, &high, half - 1, None);
    ring.sub_words(low, &correction);
    known.copy_from_slice(&high);
    result
}

#[inline]
fn tail(divisor: &Poly) -> &[u64] {
    debug_assert!(divisor.is_monic());
    &divisor.words()[..divisor.words().len() - divisor.width()]
}

/// Runs an in-place division by a divisor of degree `m`, and parts the result.
#[inline(always)]
fn split(mut a: Poly, m: usize, divide: impl FnOnce(&mut [u64])) -> (Poly, Poly) {
    a.edit(0, divide);
    let quotient = a.without_low(m);
    a.truncate(m);
    (quotient, a)
}

impl Ring {
    #[inline]
    fn divide_once(&self, a: &mut [u64], tail: &[u64], want_remainder: bool) {
        if a.len() <= tail.len() || tail.is_empty() {
            return;
        }
        let (m, quotient_len) = (self.count(tail), self.count(&a[tail.len()..]));
        // A long quotient pays for the reciprocal by itself.

        if m.min(quotient_len) < self.newton_threshold(tail, quotient_len >= 3 * m) {
            return self.divide_words_classically(a, tail, want_remainder);
        }
        let halved = !want_remainder || 2 * quotient_len > m;
        let blocks = quotient_len.div_ceil(m).max(if halved { 2 } else { 1 });
        Reciprocal::new(self, tail, quotient_len.div_ceil(blocks)).divide(
            self,
            a,
            tail,
            want_remainder,
        );
    }

    /// The quotient and remainder by a monic divisor.
    pub fn div_rem(&self, a: &Poly, divisor: &Poly) -> (Poly, Poly) {
        split(a.clone(), divisor.degree(), |a| self.divide_once(a, tail(divisor), true))
    }

    /// The remainder by a monic divisor.
    pub fn rem(&self, a: &Poly, divisor: &Poly) -> Poly {
        let mut a = a.clone();
        a.edit(0, |a| self.divide_once(a, tail(divisor), true));
        a.truncate(divisor.degree());
        a
    }

    /// How often a monic divisor of positive degree divides the non-zero `a`.
    pub fn multiplicity(&self, a: &Poly, divisor: &Poly) -> usize {
        let divide = |a: &Poly| {
            Some(self.div_rem(a, divisor))
                .filter(|(_, rest)| rest.is_zero())
                .map(|(quotient, _)| quotient)
        };
        std::iter::successors(divide(a), divide).count()
    }

    /// The quotient by a monic divisor.
    pub fn quotient(&self, a: &Poly, divisor: &Poly) -> Poly {
        // A short quotient does not depend on the low coefficients of the divisor.
        let unread = (2 * divisor.degree()).saturating_sub(a.degree()).min(divisor.degree());
        let mut a = a.without_low(unread);
        a.edit(0, |a| self.divide_once(a, &tail(divisor)[unread * self.width()..], false));
        a.without_low(divisor.degree() - unread)
    }
}

/// A monic divisor that is used many times. Its reciprocal and transforms are made at first need.
#[derive(Debug)]
pub struct Modulus {
    ring: Ring,
    poly: Poly,
    newton_threshold: usize,
    reciprocal: OnceLock<Box<Reciprocal>>,
}

impl Modulus {
    /// Prepares the monic `poly`, of positive degree.
    #[inline]
    pub fn new(ring: &Ring, poly: Poly) -> Self {
        let newton_threshold = ring.newton_threshold(tail(&poly), true);
        Self { ring: ring.clone(), poly, newton_threshold, reciprocal: OnceLock::new() }
    }

    /// The ring of coefficients.
    #[inline]
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The divisor.
    #[inline]
    pub fn poly(&self) -> &Poly {
        &self.poly
    }

    #[inline]
    pub(super) fn divide_in_place(&self, a: &mut [u64]) {
        let tail = tail(&self.poly);
        let Some(quotient_words @ 1..) = a.len().checked_sub(tail.len()) else { return };
        if tail.len().min(quotient_words) < self.newton_threshold * self.poly.width() {
            return self.ring.divide_words_classically(a, tail, true);
        }
        let prepare = || Box::new(Reciprocal::new(&self.ring, tail, self.poly.degree()));
        self.reciprocal.get_or_init(prepare).divide(&self.ring, a, tail, true);
    }

    /// The quotient and remainder.
    #[inline]
    pub fn div_rem(&self, a: Poly) -> (Poly, Poly) {
        split(a, self.poly.degree(), |a| self.divide_in_place(a))
    }

    /// The remainder.
    #[inline]
    pub fn rem(&self, mut a: Poly) -> Poly {
        debug_assert_eq!(a.width(), self.poly.width());
        a.edit(0, |a| self.divide_in_place(a));
        a.truncate(self.poly.degree());
        a
    }

    /// The remainder of a·b.
    pub fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        let (width, m) = (self.poly.width(), self.poly.words().len() - self.poly.width());
        scratch!(product, (a.words().len() + b.words().len()).saturating_sub(width));
        self.ring.mul_words(product, a.words(), b.words(), 0, None);
        self.divide_in_place(product);
        Poly::from_words(width, &product[..m.min(product.len())])
    }
}
