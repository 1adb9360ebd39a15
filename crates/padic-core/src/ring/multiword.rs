//! Z/m for m of several limbs.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::{IsPowerOf2, ModInverse};
use malachite::base::num::logic::traits::SignificantBits;
use smallvec::smallvec;

use super::kernel::Kernel;
use crate::kernels::barrett::{Barrett, Scratch};
use crate::kernels::limbs::{self, Strided, copy_resized, pairs_in_window, used_width};
use crate::kernels::ntt::{Plan, Spectrum, SpectrumCache};
use crate::tuning::{NEWTON_LIMB_LEN, TRANSFORM_COST};

#[derive(Debug)]
enum Reduction {
    /// The modulus is a power of two, and this masks the top limb.
    Mask(u64),
    Barrett(Barrett),
}

#[derive(Debug)]
pub(super) struct MultiwordRing {
    modulus: Natural,
    width: usize,
    reduction: Reduction,
}

/// What a sum of products of two coefficients costs, in limb products.
struct DotCosts {
    plan: Plan,
    schoolbook_pair: usize,
    spectral_pair: usize,
    transform: usize,
}

impl DotCosts {
    fn new(a_used: usize, b_used: usize, terms: usize) -> Self {
        let len = a_used + b_used - 1;
        let plan = Plan::new(len, 0..len, 64, terms * a_used.min(b_used));
        let (spectral_pair, transform) =
            (plan.volume() / 2, (TRANSFORM_COST * plan.volume()) / 3 + 300);
        Self { plan, schoolbook_pair: a_used * b_used + 2 * len, spectral_pair, transform }
    }

    fn spectral(&self, pairs: usize, transforms: usize) -> usize {
        pairs * self.spectral_pair + transforms * self.transform
    }
}

impl MultiwordRing {
    pub(super) fn new(modulus: Natural) -> Self {
        if modulus.is_power_of_2() {
            let bits = modulus.significant_bits() - 1;
            let mask = u64::MAX >> (bits.next_multiple_of(64) - bits);
            return Self {
                modulus,
                width: bits.div_ceil(64) as usize,
                reduction: Reduction::Mask(mask),
            };
        }
        let reduction = Reduction::Barrett(Barrett::new(&modulus));
        Self { width: modulus.limb_count() as usize, modulus, reduction }
    }

    pub(super) fn modulus(&self) -> &Natural {
        &self.modulus
    }

    /// Replaces a number of any length by its remainder, and fills the zeroed `quotient`.
    pub(super) fn divide(&self, x: &mut [u64], quotient: Option<&mut [u64]>) {
        match &self.reduction {
            Reduction::Barrett(barrett) => barrett.divide(x, quotient),
            Reduction::Mask(mask) => {
                if let Some(quotient) = quotient {
                    limbs::shift_right(quotient, x, self.modulus.significant_bits() - 1);
                }
                if let Some([top, above @ ..]) = x.get_mut(self.width - 1..) {
                    *top &= mask;
                    above.fill(0);
                }
            }
        }
    }

    fn reduce_into(&self, out: &mut [u64], wide: &mut [u64]) {
        self.divide(wide, None);
        copy_resized(out, wide);
    }

    /// Room for a sum of products, of which a power of two needs only the low limbs.
    fn wide(&self, a_used: usize, b_used: usize) -> Scratch {
        let len = a_used + b_used + 1;
        smallvec![0; if matches!(self.reduction, Reduction::Mask(_)) { len.min(self.width) } else { len }]
    }

    fn strided<'a>(&self, limbs: &'a [u64], first: usize, end: usize, used: usize) -> Strided<'a> {
        Strided { limbs: &limbs[first * self.width..end * self.width], stride: self.width, used }
    }

    fn spectra(&self, plan: Plan, coefficients: &[u64], used: usize) -> Vec<Spectrum> {
        coefficients.chunks_exact(self.width).map(|limbs| plan.spectrum(&limbs[..used])).collect()
    }

    /// The coefficients `slot` limbs apart, so that their products do not overlap.
    fn spread(&self, coefficients: &[u64], used: usize, slot: usize) -> Vec<u64> {
        let mut packed = vec![0; (coefficients.len() / self.width - 1) * slot + used];
        for (out, limbs) in packed.chunks_mut(slot).zip(coefficients.chunks_exact(self.width)) {
            out[..used].copy_from_slice(&limbs[..used]);
        }
        packed
    }
}

impl Kernel for MultiwordRing {
    #[inline(always)]
    fn width(&self) -> usize {
        self.width
    }

    fn add_assign(&self, a: &mut [u64], b: &[u64]) {
        let modulus = self.modulus.as_limbs_asc();
        for (a, b) in a.chunks_exact_mut(self.width).zip(b.chunks_exact(self.width)) {
            let carry = limbs::add_assign(a, b);
            if let Reduction::Mask(mask) = self.reduction {
                a[self.width - 1] &= mask;
            } else if carry || limbs::compare(a, modulus).is_ge() {
                limbs::sub_assign(a, modulus);
            }
        }
    }

    fn sub_assign(&self, a: &mut [u64], b: &[u64]) {
        for (a, b) in a.chunks_exact_mut(self.width).zip(b.chunks_exact(self.width)) {
            let borrow = limbs::sub_assign(a, b);
            if let Reduction::Mask(mask) = self.reduction {
                a[self.width - 1] &= mask;
            } else if borrow {
                limbs::add_assign(a, self.modulus.as_limbs_asc());
            }
        }
    }

    /// Takes the cheapest of schoolbook sums, sums of transformed coefficients, and one Kronecker
    /// product. Only the limbs in use count, so a factor with small coefficients is cheap.
    fn mul_window(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        start: usize,
        cache: Option<&SpectrumCache>,
    ) {
        let width = self.width;
        let (a_used, b_used) = (used_width(a, width), used_width(b, width));
        if a_used == 0 || b_used == 0 {
            return out.fill(0);
        }
        let (m, n, count) = (a.len() / width, b.len() / width, out.len() / width);
        let (slot, pairs) = (a_used + b_used - 1, pairs_in_window(m, n, start, start + count));
        let window = start * slot..(start + count) * slot;
        let kronecker =
            Plan::new((m + n - 1) * slot, window.clone(), 64, m.min(n) * a_used.min(b_used));
        let costs = DotCosts::new(a_used, b_used, m.min(n));
        let (schoolbook, spectral) =
            (pairs * costs.schoolbook_pair, costs.spectral(pairs, m + n + count));

        let mut wide = self.wide(a_used, b_used);
        let outputs = (start..).zip(out.chunks_exact_mut(width));
        if TRANSFORM_COST * kronecker.volume() < schoolbook.min(spectral) {
            let spread_a = self.spread(a, a_used, slot);
            let spread_b = (!std::ptr::eq(a, b)).then(|| self.spread(b, b_used, slot));
            let terms = kronecker.convolve(
                &spread_a,
                spread_b.as_ref().unwrap_or(&spread_a),
                cache,
                window,
            );
            for (k, out) in outputs {
                terms.carry_into(&mut wide, k * slot..(k + 1) * slot);
                self.reduce_into(out, &mut wide);
            }
            return;
        }
        let spectra = (spectral < schoolbook)
            .then(|| (self.spectra(costs.plan, a, a_used), self.spectra(costs.plan, b, b_used)));
        for (k, out) in outputs {
            let (first, end) = ((k + 1).saturating_sub(n), (k + 1).min(m));
            if let Some((a, b)) = &spectra {
                let terms = costs.plan.reversed_dot(&a[first..end], &b[..=k - first], slot);
                terms.carry_into(&mut wide, 0..slot);
            } else {
                let b = self.strided(b, 0, k + 1 - first, b_used);
                limbs::reversed_dot(&mut wide, self.strided(a, first, end, a_used), b);
            }
            self.reduce_into(out, &mut wide);
        }
    }

    fn divide_classical(&self, a: &mut [u64], tail: &[u64], want_remainder: bool) {
        let (width, used) = (self.width, used_width(tail, self.width));
        if used == 0 {
            return;
        }
        let (n, m) = (a.len() / width, tail.len() / width);
        let stop = if want_remainder { 0 } else { m };
        let pairs = pairs_in_window(n - m, m, stop, n);
        let costs = DotCosts::new(width, used, m);
        let spectral = costs.spectral(pairs, 2 * n - stop) < pairs * costs.schoolbook_pair;
        let tail_spectra = spectral.then(|| self.spectra(costs.plan, tail, used));
        // Those of the last m quotient coefficients, which are all that a later step reads.
        let mut quotient_spectra = Vec::new();
        let mut quotient_used = 0;
        let mut wide = self.wide(width, used);
        let wide_len = wide.len();
        wide.resize(wide_len.max(width), 0);
        for i in (stop..n).rev() {
            let (low, quotient) = a.split_at_mut(m.max(i + 1) * width);
            let target = &mut low[i * width..][..width];
            if quotient_used > 0 {
                if let Some(tail) = &tail_spectra {
                    let len = width + used - 1;
                    let terms =
                        costs.plan.reversed_dot(&quotient_spectra, &tail[..m.min(i + 1)], len);
                    terms.carry_into(&mut wide, 0..len);
                } else {
                    let quotient = Strided { limbs: quotient, stride: width, used: quotient_used };
                    limbs::reversed_dot(
                        &mut wide,
                        quotient,
                        self.strided(tail, 0, m.min(i + 1), used),
                    );
                }
                self.divide(&mut wide, None);
                self.sub_assign(target, &wide[..width]);
            }
            if i >= m {
                quotient_used += limbs::trimmed(&target[quotient_used..]).len();
                if spectral && i > stop {
                    quotient_spectra.truncate(m - 1);
                    quotient_spectra.insert(0, costs.plan.spectrum(target));
                }
            }
        }
    }

    fn newton_threshold(&self, tail: &[u64]) -> usize {
        // The reciprocal has full-size coefficients even when the divisor's are small.
        NEWTON_LIMB_LEN * (self.width + 4) / (used_width(tail, self.width) + 4)
    }

    fn invert(&self, out: &mut [u64], x: &[u64]) -> Option<()> {
        let x = Some(Natural::from_limbs_asc(x)).filter(|x| *x != 0u32)?;
        x.mod_inverse(&self.modulus).map(|inverse| copy_resized(out, inverse.as_limbs_asc()))
    }

    fn combine_rows(&self, out: &mut [u64], rows: &[u64], weights: &[u64]) {
        let (width, stride) = (self.width, out.len());
        let reversed: Vec<u64> = weights.rchunks_exact(width).flatten().copied().collect();
        let mut column = vec![0; weights.len()];
        let mut wide = self.wide(width, width);
        for (i, out) in out.chunks_exact_mut(width).enumerate() {
            for (entry, row) in column.chunks_exact_mut(width).zip(rows.chunks_exact(stride)) {
                entry.copy_from_slice(&row[i * width..][..width]);
            }
            let whole = |limbs| Strided { limbs, stride: width, used: width };
            limbs::reversed_dot(&mut wide, whole(&column), whole(&reversed));
            self.reduce_into(out, &mut wide);
        }
    }
}
