//! Exact convolution of sequences of words by number-theoretic transforms modulo up to four primes.

mod butterflies;
mod roots;
mod terms;
#[cfg(test)]
mod tests;
mod transform;

use std::ops::Range;
use std::sync::{Arc, Mutex};

use roots::PRIMES;
pub(crate) use terms::Terms;
use transform::{GRAIN, Transform};

use super::buffer::Buffer;
use super::isa::{MAX_LANES, Processor, VectorIsa, kernel};
use crate::interrupt;
use crate::locks::lock_unless_held;

kernel! { any
    /// Whole vectors of words as residues. Words that are not `wide` are below 2^48.
    fn load_residues(s, out: &mut [u64], words: &[u64], wide: bool, prime: u64) {
        let p = s.modulus(prime);
        for (out, words) in out.chunks_exact_mut(S::LANES).zip(words.chunks_exact(S::LANES)) {
            s.store(if wide { s.load_wide_words(words, p) } else { s.load_words(words) }, out);
        }
    }
}

kernel! { any
    /// x ← x·y, or x² without y.
    fn multiply_points(s, x: &mut [u64], y: Option<&[u64]>, prime: u64) {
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

kernel! { any
    /// out ← Σ x·y over the pairs.
    fn dot_points(s, out: &mut [u64], pairs: &[(&[u64], &[u64])], prime: u64) {
        let p = s.modulus(prime);
        for (offset, out) in (0..).step_by(4 * S::LANES).zip(out.chunks_exact_mut(4 * S::LANES)) {
            let mut totals = [s.splat(0); 4];
            for pairs in pairs.chunks(S::SUM_TERMS) {
                let mut sums = [s.empty_sum(); 4];
                for (x, y) in pairs {
                    let (x, y) = (&x[offset..][..4 * S::LANES], &y[offset..][..4 * S::LANES]);
                    for (i, sum) in sums.iter_mut().enumerate() {
                        *sum = s.add_product(*sum, s.load(&x[i * S::LANES..]), s.load(&y[i * S::LANES..]), p);
                    }
                }
                for (total, sum) in totals.iter_mut().zip(sums) {
                    *total = s.reduce(s.add(*total, s.total(sum, p)), p);
                }
            }
            for (i, &total) in totals.iter().enumerate() {
                s.store(total, &mut out[i * S::LANES..]);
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
    /// The length of the sequence, and its plan's layout.
    source: [usize; 2],
}

impl Spectrum {
    fn row(&self, prime: usize) -> &[u64] {
        &self.rows[prime * self.points..][..self.points]
    }
}

/// Keeps the spectrum of an operand that is used in many products of one shape.
#[derive(Debug, Default)]
pub(crate) struct SpectrumCache(Mutex<Option<Arc<Spectrum>>>);

impl SpectrumCache {
    fn get(&self, plan: Plan, words: &[u64]) -> Arc<Spectrum> {
        let kept = lock_unless_held(&self.0).and_then(|slot| slot.clone()).filter(|kept| {
            kept.source == [words.len(), plan.layout]
                && kept.points >= plan.points
                && kept.primes >= plan.primes
        });
        kept.unwrap_or_else(|| {
            let fresh = Arc::new(plan.spectrum(words));
            // The old spectrum is freed after the lock is released.
            let _old = lock_unless_held(&self.0).map(|mut slot| slot.replace(fresh.clone()));
            fresh
        })
    }
}

/// How many points and primes a convolution takes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    isa: Option<VectorIsa>,
    points: usize,
    primes: usize,
    wide: bool,
    layout: usize,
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
            isa: Processor::current().vectors,
            points: len.next_multiple_of(grain).min(cyclic),
            // k primes exceed 2^(49k − 1).
            primes: (term_bits as usize + 1).div_ceil(49),
            wide: bits > 48,
            layout: 0,
        }
    }

    /// A plan for convolutions modulo x^n − 1, for the least n from `len` on that it can have. It can
    /// read the spectra of any plan with as many points and primes.
    pub(crate) fn cyclic(len: usize, bits: u32, summands: usize) -> Self {
        let size = len.next_power_of_two().max(GRAIN);
        Self::new(size, 0..size, bits, summands)
    }

    /// The same plan, for a cache to tell from those that pack their operands otherwise.
    pub(crate) fn with_layout(self, layout: usize) -> Self {
        Self { layout, ..self }
    }

    pub(crate) fn points(self) -> usize {
        self.points
    }

    /// About what this many transforms cost, with the conversions that go with them.
    #[inline]
    pub(crate) fn cycles(self, transforms: usize) -> f32 {
        let costs = &Processor::current().costs;
        let point = costs.point + costs.point_level * self.points.ilog2() as f32;
        (transforms * self.primes) as f32 * (point * self.points as f32 + costs.transform_setup)
    }

    /// About what this many products of spectra cost in [`dot`](Self::dot).
    #[inline]
    pub(crate) fn dot_cycles(self, products: usize) -> f32 {
        Processor::current().costs.point_product
            * products as f32
            * (self.points * self.primes) as f32
    }

    fn size(self) -> usize {
        self.points.next_power_of_two()
    }

    fn evaluate(self, row: &mut [u64], words: &[u64], prime: usize) {
        interrupt::spend(self.points);
        let (body, tail) = words.split_at(words.len() / MAX_LANES * MAX_LANES);
        load_residues(self.isa, row, body, self.wide, PRIMES[prime]);
        if !tail.is_empty() {
            let mut padded = [0; MAX_LANES];
            padded[..tail.len()].copy_from_slice(tail);
            load_residues(self.isa, &mut row[body.len()..], &padded, self.wide, PRIMES[prime]);
        }
        Transform::new(self.isa, prime, row.len()).forward(row, 0, words.len(), self.points);
    }

    fn interpolate(self, row: &mut [u64], prime: usize) {
        interrupt::spend(self.points);
        row[self.points..].fill(0);
        Transform::new(self.isa, prime, row.len()).inverse(row, 0, self.points);
    }

    pub(crate) fn spectrum(self, words: &[u64]) -> Spectrum {
        let mut rows = Buffer::new((self.primes - 1) * self.points + self.size());
        for prime in 0..self.primes {
            self.evaluate(&mut rows[prime * self.points..][..self.size()], words, prime);
        }
        Spectrum {
            rows,
            points: self.points,
            primes: self.primes,
            source: [words.len(), self.layout],
        }
    }

    /// The terms in `window` of the convolution of `a` and `b`, which must end within it. A cache
    /// must only ever see operands that are equal when their lengths and layouts are.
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

    /// The terms in `window` of Σ a ∗ b, over pairs of spectra made by this plan.
    pub(crate) fn dot(self, spectra: &[(&Spectrum, &Spectrum)], window: Range<usize>) -> Terms {
        let size = self.size();
        let mut rows = Buffer::new(self.primes * size);
        let mut pairs = Vec::with_capacity(spectra.len());
        for (prime, row) in rows.chunks_exact_mut(size).enumerate() {
            pairs.clear();
            pairs.extend(spectra.iter().map(|(a, b)| (a.row(prime), b.row(prime))));
            dot_points(self.isa, &mut row[..self.points], &pairs, PRIMES[prime]);
            self.interpolate(row, prime);
        }
        Terms::new(self.isa, rows, size, self.primes, window)
    }
}
