//! Exact convolution of sequences of words by number-theoretic transforms modulo up to four primes.

mod buffer;
mod butterflies;
mod roots;
mod terms;
#[cfg(test)]
mod tests;
mod transform;

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use buffer::Buffer;
use roots::PRIMES;
pub(crate) use terms::Terms;
use transform::{GRAIN, Transform};

use super::simd::{Isa, MAX_LANES, vector_kernel};
use crate::tuning::{POINT_CYCLES, TRANSFORM_SETUP_CYCLES};

vector_kernel! {
    /// Whole vectors of words as residues of at most 1. Words that are not `wide` are below 2^48.
    fn load_residues(s, out: &mut [f64], words: &[u64], wide: bool, prime: u64) {
        let (p, two_to_32) = (s.modulus(prime), s.splat(4_294_967_296.0));
        for (out, words) in out.chunks_exact_mut(S::LANES).zip(words.chunks_exact(S::LANES)) {
            if wide {
                let high = s.mul_mod(s.load_half_words(words, 32), two_to_32, p);
                s.store(s.add(high, s.load_half_words(words, 0)), out);
            } else {
                s.store(s.load_words(words), out);
            }
        }
    }
}

vector_kernel! {
    /// x ← x·y, or x² without y.
    fn multiply_points(s, x: &mut [f64], y: Option<&[f64]>, prime: u64) {
        let p = s.modulus(prime);
        if let Some(y) = y {
            for (x, y) in x.chunks_exact_mut(S::LANES).zip(y.chunks_exact(S::LANES)) {
                s.store(s.mul_mod(s.load(x), s.load(y), p), x);
            }
        } else {
            for x in x.chunks_exact_mut(S::LANES) {
                s.store(s.mul_mod(s.load(x), s.load(x), p), x);
            }
        }
    }
}

vector_kernel! {
    /// out ← Σ x·y over the pairs. Eight products of at most 0.9 fit between two reductions.
    fn dot_points(s, out: &mut [f64], pairs: &[(&[f64], &[f64])], prime: u64) {
        let p = s.modulus(prime);
        for (offset, out) in (0..).step_by(4 * S::LANES).zip(out.chunks_exact_mut(4 * S::LANES)) {
            let mut sums = [s.splat(0.0); 4];
            for pairs in pairs.chunks(8) {
                for (x, y) in pairs {
                    let (x, y) = (&x[offset..][..4 * S::LANES], &y[offset..][..4 * S::LANES]);
                    for (i, sum) in sums.iter_mut().enumerate() {
                        let (x, y) = (s.load(&x[i * S::LANES..]), s.load(&y[i * S::LANES..]));
                        *sum = s.add(*sum, s.mul_mod(x, y, p));
                    }
                }
                for sum in &mut sums {
                    *sum = s.reduce(*sum, p);
                }
            }
            for (i, &sum) in sums.iter().enumerate() {
                s.store(sum, &mut out[i * S::LANES..]);
            }
        }
    }
}

/// The values of a sequence at the points of a [`Plan`].
#[derive(Debug)]
pub(crate) struct Spectrum {
    rows: Buffer,
    points: usize,
    primes: usize,
    terms: usize,
}

impl Spectrum {
    fn row(&self, prime: usize) -> &[f64] {
        &self.rows[prime * self.points..][..self.points]
    }
}

/// Keeps the spectrum of an operand that is used in many products of one shape.
#[derive(Debug, Default)]
pub(crate) struct SpectrumCache(Mutex<Option<Arc<Spectrum>>>);

impl SpectrumCache {
    fn get(&self, plan: Plan, words: &[u64]) -> Arc<Spectrum> {
        let slot = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = slot().clone().filter(|kept| {
            kept.terms == words.len() && kept.points >= plan.points && kept.primes >= plan.primes
        });
        kept.unwrap_or_else(|| {
            let fresh = Arc::new(plan.spectrum(words));
            slot().insert(fresh).clone()
        })
    }
}

/// How many points and primes a convolution takes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    isa: Isa,
    points: usize,
    primes: usize,
    wide: bool,
}

impl Plan {
    /// A plan for the terms in `window` of a convolution with `len` terms, each a sum of at most
    /// `summands` products of two words of `bits` bits.
    pub(crate) fn new(len: usize, window: Range<usize>, bits: u32, summands: usize) -> Self {
        let grain = GRAIN.max(len.next_power_of_two() / 16);
        // A cyclic convolution will do when what wraps around lands below the window.
        let cyclic = window.end.max(len - window.start).next_power_of_two().max(GRAIN);
        let term_bits = 2 * bits + usize::BITS - summands.leading_zeros();
        Self {
            isa: Isa::best(),
            points: len.next_multiple_of(grain).min(cyclic),
            // k primes exceed 2^(49k − 1).
            primes: (term_bits as usize + 1).div_ceil(49),
            wide: bits > 48,
        }
    }

    /// The points of all the primes together.
    pub(crate) fn volume(self) -> usize {
        self.points * self.primes
    }

    /// About what this many transforms cost, with the conversions that go with them.
    pub(crate) fn cycles(self, transforms: usize) -> usize {
        transforms * (POINT_CYCLES * self.volume() + TRANSFORM_SETUP_CYCLES * self.primes)
    }

    fn size(self) -> usize {
        self.points.next_power_of_two()
    }

    fn evaluate(self, row: &mut [f64], words: &[u64], prime: usize) {
        let (body, tail) = words.split_at(words.len() / MAX_LANES * MAX_LANES);
        load_residues(self.isa, row, body, self.wide, PRIMES[prime]);
        if !tail.is_empty() {
            let mut padded = [0; MAX_LANES];
            padded[..tail.len()].copy_from_slice(tail);
            load_residues(self.isa, &mut row[body.len()..], &padded, self.wide, PRIMES[prime]);
        }
        Transform::new(self.isa, prime, row.len()).forward(row, 0, words.len(), self.points);
    }

    fn interpolate(self, row: &mut [f64], prime: usize) {
        row[self.points..].fill(0.0);
        Transform::new(self.isa, prime, row.len()).inverse(row, 0, self.points);
    }

    pub(crate) fn spectrum(self, words: &[u64]) -> Spectrum {
        let mut rows = Buffer::new((self.primes - 1) * self.points + self.size());
        for prime in 0..self.primes {
            self.evaluate(&mut rows[prime * self.points..][..self.size()], words, prime);
        }
        Spectrum { rows, points: self.points, primes: self.primes, terms: words.len() }
    }

    /// The terms in `window` of the convolution of `a` and `b`, which must end within it. A cache
    /// must only ever see operands that are equal when their lengths are.
    pub(crate) fn convolve(
        self,
        a: &[u64],
        b: &[u64],
        cache: Option<&SpectrumCache>,
        window: Range<usize>,
    ) -> Terms {
        let cached = cache.map(|cache| cache.get(self, b));
        let size = self.size();
        let mut rows = Buffer::new(self.primes * size);
        let mut scratch = (cached.is_none() && !std::ptr::eq(a, b)).then(|| Buffer::new(size));
        for (prime, row) in rows.chunks_exact_mut(size).enumerate() {
            self.evaluate(row, a, prime);
            if let Some(scratch) = &mut scratch {
                self.evaluate(scratch, b, prime);
            }
            let other = cached.as_ref().map(|kept| kept.row(prime)).or(scratch.as_deref());
            multiply_points(self.isa, &mut row[..self.points], other, PRIMES[prime]);
            self.interpolate(row, prime);
        }
        Terms::new(self.isa, rows, size, self.primes, window)
    }

    /// The first `len` terms of Σ a ∗ b, over pairs of spectra made by this plan.
    pub(crate) fn dot(self, spectra: &[(&Spectrum, &Spectrum)], len: usize) -> Terms {
        let size = self.size();
        let mut rows = Buffer::new(self.primes * size);
        let mut pairs = Vec::with_capacity(spectra.len());
        for (prime, row) in rows.chunks_exact_mut(size).enumerate() {
            pairs.clear();
            pairs.extend(spectra.iter().map(|(a, b)| (a.row(prime), b.row(prime))));
            dot_points(self.isa, &mut row[..self.points], &pairs, PRIMES[prime]);
            self.interpolate(row, prime);
        }
        Terms::new(self.isa, rows, size, self.primes, 0..len)
    }
}
