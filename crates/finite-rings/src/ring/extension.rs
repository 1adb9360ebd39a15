//! R\[y\]/(m) for a monic m over another ring: finite fields, extensions of Z_p, and truncated
//! power series.

use std::ops::Range;

use super::classical::{self, Dots, Shape, SpectralDots};
use super::kernel::Kernel;
use super::packed_series::{self, PackedDots};
use super::poly::Poly;
use super::types::{ExtensionRing, Kind, Ring};
use crate::kernels::carryless;
use crate::kernels::limbs::{copy_resized, spread, used_width};
use crate::kernels::ntt::{SpectrumCache, Terms};
use crate::kernels::scratch::scratch;
use crate::kernels::word_modulus::WordModulus;
use crate::tuning::{
    NEWTON_EXTENSION_LEN, NEWTON_PACKED_SERIES_LEN, NEWTON_SUMMED_LEN, PACKED_SERIES_LEN,
    PACKED_SERIES_PRODUCT_LEN, SPECTRAL_SERIES_LEN, SPECTRAL_SERIES_PRODUCT_LEN,
};

impl ExtensionRing {
    fn base(&self) -> &Ring {
        self.modulus.ring()
    }

    /// The most words in use in any coefficient, in whole elements of the base.
    fn used(&self, coefficients: &[u64]) -> usize {
        used_width(coefficients, self.width).next_multiple_of(self.base().width())
    }

    /// The base's modulus, if coefficients with `used` words are worth transforming one by one.
    fn spectral_modulus(&self, used: usize) -> Option<&WordModulus> {
        let Kind::Word(modulus) = &self.base().0 else { return None };
        // Over F_2 the packed product is faster still.
        (modulus.value() > 2 && used >= SPECTRAL_SERIES_LEN).then_some(modulus)
    }

    fn spectral(&self, shape: Shape) -> Option<impl Dots> {
        let modulus = self.spectral_modulus(shape.used[0].min(shape.used[1]))?;
        let mut wide =
            vec![0; if self.truncating { shape.terms().min(self.width) } else { shape.terms() }];
        let reduce = move |out: &mut [u64], terms: &Terms, range: Range<usize>| {
            terms.reduce_into(&mut wide, range.start, modulus);
            self.reduce_into(out, &mut wide);
        };
        Some(SpectralDots::new(shape.plan(modulus.bits()), shape, reduce))
    }

    /// Whether the base is F_2, and coefficients with `used` bits are worth packing one by one.
    fn packs(&self, used: usize) -> bool {
        matches!(&self.base().0, Kind::Word(modulus) if modulus.value() == 2)
            && used >= PACKED_SERIES_LEN
    }

    /// Writes the residue of a packed polynomial of `len` coefficients.
    fn reduce_packed(&self, out: &mut [u64], words: &[u64], len: usize) {
        if self.truncating {
            return carryless::unpack(out, words, 0);
        }
        scratch!(wide, len);
        carryless::unpack(wide, words, 0);
        self.reduce_into(out, wide);
    }

    /// The inverse of a series, by Newton's iteration.
    fn invert_series(&self, out: &mut [u64], x: &[u64]) -> Option<()> {
        let (base, width) = (self.base(), self.base().width());
        if out.len() == width {
            let inverse = base.invert(&Poly::from_words(width, &x[..width]))?;
            copy_resized(out, inverse.words());
            return Some(());
        }
        let half = (out.len() / width).div_ceil(2);
        let (known, rest) = out.split_at_mut(half * width);
        self.invert_series(known, x)?;
        scratch!(words, 2 * rest.len());
        let (error, correction) = words.split_at_mut(rest.len());
        base.mul_words(error, x, known, half, None);
        base.mul_words(correction, error, known, 0, None);
        rest.fill(0);
        base.sub_words(rest, correction);
        Some(())
    }

    fn reduce_into(&self, out: &mut [u64], wide: &mut [u64]) {
        if wide.len() > self.width && !self.truncating {
            self.modulus.reduce_in_place(wide);
        }
        copy_resized(out, wide);
    }
}

impl Kernel for ExtensionRing {
    #[inline(always)]
    fn width(&self) -> usize {
        self.width
    }

    fn add_assign(&self, a: &mut [u64], b: &[u64]) {
        self.base().add_words(a, b);
    }

    fn sub_assign(&self, a: &mut [u64], b: &[u64]) {
        self.base().sub_words(a, b);
    }

    /// One Kronecker product over the base.
    fn mul_window(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        start: usize,
        cache: Option<&SpectrumCache>,
    ) {
        let (a_used, b_used, base_width) = (self.used(a), self.used(b), self.base().width());
        if a_used == 0 || b_used == 0 {
            return out.fill(0);
        }
        let slot = a_used + b_used - base_width;
        let shape =
            Shape { counts: [a.len() / self.width, b.len() / self.width], used: [a_used, b_used] };
        let [m, n] = shape.counts;
        if self.packs(a_used.max(b_used)) {
            let reduce = |out: &mut [u64], words: &[u64]| self.reduce_packed(out, words, slot);
            // Slots double both factors, which only Karatsuba's method on many of them makes up for.
            return if m.min(n) < PACKED_SERIES_PRODUCT_LEN && m + n > 2 {
                classical::product(
                    &mut PackedDots::new(shape, reduce),
                    [self.width; 2],
                    out,
                    [a, b],
                    shape,
                    start,
                )
            } else {
                packed_series::kronecker(out, self.width, [a, b], shape, start, reduce)
            };
        }
        if m.min(n) < SPECTRAL_SERIES_PRODUCT_LEN
            && m + n > 2
            && let Some(mut dots) = self.spectral(shape)
        {
            return classical::product(&mut dots, [self.width; 2], out, [a, b], shape, start);
        }
        let spread_len = |words: &[u64], used| (words.len() / self.width - 1) * slot + used;
        let (a_len, b_len) =
            (spread_len(a, a_used), if std::ptr::eq(a, b) { 0 } else { spread_len(b, b_used) });
        // Of the last coefficient of a series, only the part that is kept is computed.
        let unused = if self.truncating { slot.saturating_sub(self.width) } else { 0 };
        scratch!(words, a_len + b_len + out.len() / self.width * slot - unused);
        let (spread_a, words) = words.split_at_mut(a_len);
        let (spread_b, product) = words.split_at_mut(b_len);
        spread(spread_a, slot, a, self.width, a_used);
        spread(spread_b, slot, b, self.width, b_used);
        self.base().mul_words(
            product,
            spread_a,
            if b_len == 0 { spread_a } else { spread_b },
            start * slot / base_width,
            cache,
        );
        for (out, wide) in out.chunks_exact_mut(self.width).zip(product.chunks_mut(slot)) {
            self.reduce_into(out, wide);
        }
    }

    fn divide_classical(&self, a: &mut [u64], tail: &[u64], want_remainder: bool) {
        if self.used(tail) == 0 {
            return;
        }
        let (n, m) = (a.len() / self.width, tail.len() / self.width);
        let (shape, stop) = (
            Shape { counts: [n - m, m], used: [self.width, self.used(tail)] },
            if want_remainder { 0 } else { m },
        );
        if self.packs(self.width) {
            let reduce =
                |out: &mut [u64], words: &[u64]| self.reduce_packed(out, words, shape.terms());
            return classical::divide(
                &mut PackedDots::new(shape, reduce),
                self,
                a,
                tail,
                shape,
                stop,
            );
        }
        if let Some(mut dots) = self.spectral(shape) {
            return classical::divide(&mut dots, self, a, tail, shape, stop);
        }
        scratch!(multiple, tail.len());
        for top in (tail.len()..a.len()).step_by(self.width).rev() {
            let skipped = if want_remainder { 0 } else { (2 * tail.len()).saturating_sub(top) };
            if skipped < tail.len() {
                let multiple = &mut multiple[skipped..];
                self.mul_window(multiple, &a[top..][..self.width], &tail[skipped..], 0, None);
                self.sub_assign(&mut a[top - multiple.len()..top], multiple);
            }
        }
    }

    fn newton_threshold(&self, tail: &[u64], kept: bool) -> usize {
        let used = self.used(tail);
        match self.spectral_modulus(used) {
            Some(_) => NEWTON_SUMMED_LEN[usize::from(kept)],
            None if self.packs(self.width) => NEWTON_PACKED_SERIES_LEN[usize::from(kept)],
            None => NEWTON_EXTENSION_LEN[usize::from(kept)] * (self.width + 4) / (used + 4),
        }
    }

    fn invert(&self, out: &mut [u64], x: &[u64]) -> Option<()> {
        if self.truncating {
            return self.invert_series(out, x);
        }
        let x = Poly::from_words(self.base().width(), x);
        self.base()
            .invert_mod(&x, self.modulus.poly())
            .map(|inverse| copy_resized(out, inverse.words()))
    }

    fn combine_rows(&self, out: &mut [u64], rows: &[u64], weights: &[u64]) {
        // Multiplying by a weight is a sum over its coordinates, of shifted multiples over the base.
        let base_width = self.base().width();
        let slot = 2 * self.width - base_width;
        let mut sums = vec![0; out.len() / self.width * slot];
        let mut part = vec![0; out.len()];
        for offset in (0..self.width).step_by(base_width) {
            let coordinates =
                weights.chunks_exact(self.width).flat_map(|weight| &weight[offset..][..base_width]);
            self.base().combine_words(&mut part, rows, &coordinates.copied().collect::<Vec<_>>());
            for (sum, part) in sums.chunks_exact_mut(slot).zip(part.chunks_exact(self.width)) {
                self.add_assign(&mut sum[offset..][..self.width], part);
            }
        }
        for (out, wide) in out.chunks_exact_mut(self.width).zip(sums.chunks_exact_mut(slot)) {
            self.reduce_into(out, wide);
        }
    }
}
