//! Division by monic polynomials: long division, or blocks of the quotient from a reciprocal.

use super::poly::Poly;
use super::types::{Kind, Reciprocal, Ring};
use crate::kernels::ntt::SpectrumCache;
use crate::kernels::scratch::{scratch, zeros};

impl Reciprocal {
    pub(super) fn new(ring: &Ring, tail: &[u64], block: usize) -> Self {
        let words = reciprocal(ring, tail, block);
        Self {
            words,
            spectrum: SpectrumCache::default(),
            divisor_spectrum: SpectrumCache::default(),
        }
    }

    pub(super) fn divide(&self, ring: &Ring, a: &mut [u64], tail: &[u64], want_remainder: bool) {
        let (m, block) = (tail.len(), self.words.len());
        scratch!(words, block + m);
        let (quotient, multiple) = words.split_at_mut(block);
        let mut end = a.len();
        while end > m {
            let len = block.min(end - m);
            let ((low, top), quotient) = (a[..end].split_at_mut(end - len), &mut quotient[..len]);
            ring.mul_words(
                quotient,
                top,
                &self.words,
                ring.count(&self.words) - 1,
                Some(&self.spectrum),
            );
            end -= len;
            if end > m || want_remainder {
                let skipped = if want_remainder { 0 } else { (2 * m).saturating_sub(end) };
                let (low, multiple) = (&mut low[end + skipped - m..], &mut multiple[skipped..]);
                if let (Kind::Word(modulus), 0) = (&ring.0, skipped)
                    && let Some(period) =
                        modulus.mul_wrapped(multiple, quotient, tail, &self.divisor_spectrum)
                {
                    // What wrapped around is known: from x^m on, quotient·tail is top − quotient.
                    let from = len.min(period - m);
                    ring.add_words(&mut low[..len - from], &top[from..]);
                    ring.sub_words(&mut low[..len - from], &quotient[from..]);
                } else {
                    let start = ring.count(&tail[..skipped]);
                    ring.mul_words(multiple, quotient, tail, start, Some(&self.divisor_spectrum));
                }
                ring.sub_words(low, multiple);
            }
            top.copy_from_slice(quotient);
        }
    }
}

/// The `len` ≤ m coefficients of the reciprocal of x^m + tail, by Newton's iteration.
pub(super) fn reciprocal(ring: &Ring, tail: &[u64], len: usize) -> Vec<u64> {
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
#[track_caller]
pub(super) fn tail(divisor: &Poly) -> &[u64] {
    assert!(divisor.is_monic(), "the divisor must be monic");
    &divisor.words()[..divisor.words().len() - divisor.width()]
}

/// Runs an in-place division by a divisor of degree `m`, and parts the result.
#[inline(always)]
pub(super) fn split(mut a: Poly, m: usize, divide: impl FnOnce(&mut [u64])) -> (Poly, Poly) {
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

    /// The quotient and remainder.
    ///
    /// # Panics
    ///
    /// If the divisor is not monic.
    pub fn div_rem(&self, a: &Poly, divisor: &Poly) -> (Poly, Poly) {
        split(a.clone(), divisor.degree(), |a| self.divide_once(a, tail(divisor), true))
    }

    /// The remainder.
    ///
    /// # Panics
    ///
    /// If the divisor is not monic.
    pub fn rem(&self, a: &Poly, divisor: &Poly) -> Poly {
        let mut a = a.clone();
        a.edit(0, |a| self.divide_once(a, tail(divisor), true));
        a.truncate(divisor.degree());
        a
    }

    /// How often the divisor divides `a`.
    ///
    /// # Panics
    ///
    /// If `a` is zero, or the divisor is constant or not monic.
    pub fn multiplicity(&self, a: &Poly, divisor: &Poly) -> usize {
        assert!(!a.is_zero() && divisor.degree() > 0, "the multiplicity is infinite");
        let divide = |a: &Poly| {
            Some(self.div_rem(a, divisor))
                .filter(|(_, rest)| rest.is_zero())
                .map(|(quotient, _)| quotient)
        };
        std::iter::successors(divide(a), divide).count()
    }

    /// The quotient.
    ///
    /// # Panics
    ///
    /// If the divisor is not monic.
    pub fn quotient(&self, a: &Poly, divisor: &Poly) -> Poly {
        // A short quotient does not depend on the low coefficients of the divisor.
        let unread = (2 * divisor.degree()).saturating_sub(a.degree()).min(divisor.degree());
        let mut a = a.without_low(unread);
        a.edit(0, |a| self.divide_once(a, &tail(divisor)[unread * self.width()..], false));
        a.without_low(divisor.degree() - unread)
    }
}
