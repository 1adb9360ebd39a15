//! Residues modulo a number of several limbs.

use std::ops::Range;

use malachite::Natural;
use malachite::base::num::arithmetic::traits::IsPowerOf2;
use malachite::base::num::logic::traits::SignificantBits;

use crate::kernels::barrett::Barrett;
use crate::kernels::few_limbs::{MAX_WIDTH, Wide};
use crate::kernels::ifma::{DIGIT_BITS, digits_of};
use crate::kernels::isa::{DigitIsa, Ifma, Processor};
use crate::kernels::lanes::{self, Numbers, Output};
use crate::kernels::limbs::{self, copy_resized, trimmed};
use crate::kernels::naturals::natural_power;
use crate::kernels::ntt::Terms;
use crate::kernels::schoolbook;
use crate::kernels::scratch::scratch;
use crate::kernels::words::words_of;
use crate::locks::OnceBox;
use crate::tuning::{IFMA_POWER_LIMBS, LANE_COUNT, SINGLE_PRODUCT_LIMBS};

/// Z/base^exponent. The modulus and its reciprocal are made when a result first needs them.
#[derive(Debug)]
pub(super) struct Residues {
    base: Natural,
    exponent: u64,
    width: usize,
    /// If the modulus is a power of two, this masks the top limb.
    mask: Option<u64>,
    power: OnceBox<Natural>,
    barrett: OnceBox<Barrett>,
}

/// The limbs of base^exponent, unless it is so close to a power of 2^64 that doubles cannot tell.
fn limbs_of_power(base: &Natural, exponent: u64) -> Option<usize> {
    let dropped = base.significant_bits().saturating_sub(64);
    let top = u64::try_from(&(base >> dropped)).ok()?;
    let limbs = exponent as f64 * ((top as f64).log2() + dropped as f64) / 64.0;
    // The margin is thousands of times the rounding errors.
    let [low, high] = [1.0 - 1e-12, 1.0 + 1e-12].map(|margin| (limbs * margin) as usize);
    (low == high).then_some(low + 1)
}

impl Residues {
    pub(super) fn new(base: Natural, exponent: u64) -> Self {
        let (power, barrett) = (OnceBox::new(), OnceBox::new());
        let mut residues = Self { base, exponent, width: 0, mask: None, power, barrett };
        if residues.base.is_power_of_2() {
            let bits = (residues.base.significant_bits() - 1).strict_mul(exponent);
            residues.mask = Some(u64::MAX >> (bits.next_multiple_of(64) - bits));
            residues.width = bits.div_ceil(64) as usize;
        } else {
            let known = (exponent > 1).then(|| limbs_of_power(&residues.base, exponent)).flatten();
            residues.width = known.unwrap_or_else(|| residues.modulus().limb_count() as usize);
        }
        residues
    }

    #[inline]
    pub(super) fn modulus(&self) -> &Natural {
        if self.exponent == 1 {
            return &self.base;
        }
        self.power.get_or_init(|| Box::new(natural_power(&self.base, self.exponent)))
    }

    pub(super) fn has_same_modulus(&self, other: &Self) -> bool {
        if self.base == other.base {
            return self.exponent == other.exponent;
        }
        self.width == other.width && self.modulus() == other.modulus()
    }

    #[inline]
    fn barrett(&self) -> &Barrett {
        self.barrett.get_or_init(|| Box::new(Barrett::new(self.modulus())))
    }

    #[inline(always)]
    pub(super) fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    pub(super) fn is_power_of_two(&self) -> bool {
        self.mask.is_some()
    }

    /// How many of `len` limbs bear on the residue.
    #[inline]
    pub(super) fn limbs_read(&self, len: usize) -> usize {
        if self.is_power_of_two() { len.min(self.width) } else { len }
    }

    /// Replaces a number of any length by its remainder. The quotient goes into the zeroed
    /// `quotient`, as far as it fits.
    pub(super) fn divide(&self, x: &mut [u64], quotient: &mut [u64]) {
        if let Some(mask) = self.mask {
            limbs::shift_right(
                quotient,
                x,
                64 * self.width as u64 - u64::from(mask.leading_zeros()),
            );
            if let Some([top, above @ ..]) = x.get_mut(self.width - 1..) {
                *top &= mask;
                above.fill(0);
            }
        } else if trimmed(x).len() >= self.width {
            self.barrett().divide(x, quotient);
        }
    }

    /// The instruction set, if this many coefficients may go one to a lane.
    #[inline]
    pub(super) fn lanes(&self, count: usize) -> Option<DigitIsa> {
        let processor = Processor::current();
        let widest = processor.costs.lane_limbs.min(lanes::MAX_WIDTH);
        processor.digits.filter(|_| self.width <= widest && count >= LANE_COUNT)
    }

    /// Lets a kernel in lanes write the residues of numbers below 2^`bits`.
    #[inline(always)]
    pub(super) fn write_in_lanes(
        &self,
        isa: DigitIsa,
        out: &mut [u64],
        bits: usize,
        kernel: impl FnOnce(Output, &mut [u64]),
    ) {
        let barrett = (self.mask.is_none() && bits > 64 * (self.width - 1))
            .then(|| self.barrett().in_lanes(isa))
            .filter(|barrett| bits >= barrett.bits);
        kernel(Output { isa, barrett, width: self.width, bits }, out);
        if let Some(mask) = self.mask {
            out.chunks_mut(self.width).for_each(|limbs| limbs[self.width - 1] &= mask);
        }
    }

    /// About what it costs to reduce a number of `len` limbs by itself.
    #[inline]
    pub(super) fn reduction_cycles(&self, len: usize) -> f32 {
        let (width, processor) = (self.width, Processor::current());
        let quotient = (len + 1).saturating_sub(width).min(width + 2);
        if self.is_power_of_two() || quotient == 0 {
            (width + 10) as f32
        } else if width <= MAX_WIDTH {
            (4 * width * width + 14 * width + 50) as f32
        } else if processor.ifma.is_some() {
            0.5 * (digits_of(quotient) * (digits_of(width) + 16)) as f32 + 450.0
        } else {
            processor.costs.limb_product * (quotient * (width + 10)) as f32 + 500.0
        }
    }

    /// About what it costs to reduce and write `count` numbers of `len` limbs that are in lanes.
    #[inline]
    pub(super) fn lane_reduction_cycles(&self, isa: DigitIsa, count: usize, len: usize) -> f32 {
        let digits = isa.digits(64 * self.width);
        let quotient = isa.digits(64 * (len + 1).saturating_sub(self.width));
        let products = if self.is_power_of_two() { 0 } else { quotient * (digits + 6) };
        let vector = Processor::current().costs.digit_product * products as f32;
        isa.vectors(count) as f32 * (vector + (30 * digits + 150) as f32)
    }

    /// The instruction set, if `count` numbers of `len` limbs are best reduced together.
    #[inline]
    pub(super) fn lanes_for_reduction(&self, count: usize, len: usize) -> Option<DigitIsa> {
        let isa = self.lanes(count).filter(|_| self.mask.is_none() && len <= 2 * self.width + 1)?;
        let reading = (isa.vectors(count) * (10 * len + 30)) as f32;
        let together = reading + self.lane_reduction_cycles(isa, count, len);
        (together < count as f32 * (self.reduction_cycles(len) + 30.0)).then_some(isa)
    }

    /// Writes the residue of each number of `width` limbs.
    pub(super) fn reduce_all(&self, out: &mut [u64], numbers: &[u64], width: usize) {
        if let Some(mask) = self.mask {
            for (out, number) in out.chunks_mut(self.width).zip(numbers.chunks(width)) {
                copy_resized(out, number);
                out[self.width - 1] &= mask;
            }
            return;
        }
        let (used, count) = (limbs::used_width(numbers, width), numbers.len() / width);
        if used >= self.width
            && let Some(isa) = self.lanes_for_reduction(count, used)
        {
            let bits = limbs::used_bits(numbers, width, used);
            let numbers = Numbers { limbs: numbers, width, count, bits };
            return self
                .write_in_lanes(isa, out, bits, |output, out| lanes::reduce(output, out, numbers));
        }
        let pairs = out.chunks_mut(self.width).zip(numbers.chunks(width));
        if used < self.width {
            return pairs.for_each(|(out, number)| copy_resized(out, &number[..used]));
        }
        scratch!(copy, used);
        for (out, number) in pairs {
            copy.copy_from_slice(&number[..used]);
            self.reduce_wide(out, copy);
        }
    }

    /// base^exponent for a positive exponent, if IFMA suits it.
    pub(super) fn power_in_digits(&self, base: &[u64], exponent: &Natural) -> Option<Vec<u64>> {
        let suits = self.mask.is_none() && (MAX_WIDTH + 1..IFMA_POWER_LIMBS).contains(&self.width);
        suits.then(|| self.barrett().power_in_digits(base, exponent)).flatten()
    }

    /// Whether [`mul_one`](Self::mul_one) is the best product of two residues, so that no time need
    /// go into choosing one.
    #[inline]
    pub(super) fn multiplies_singly(&self) -> bool {
        self.width <= SINGLE_PRODUCT_LIMBS && Processor::current().ifma.is_none()
    }

    pub(super) fn mul_one(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (a, b) = (trimmed(a), trimmed(b));
        self.sum_products(out, a.len() + b.len(), [(a, b)]);
    }

    /// The residue of Σ a·b by the schoolbook, where each pair has `limbs` limbs between them.
    #[inline]
    pub(super) fn sum_products<'a>(
        &self,
        out: &mut [u64],
        limbs: usize,
        pairs: impl IntoIterator<Item = (&'a [u64], &'a [u64])>,
    ) {
        scratch!(wide, limbs + 1);
        let end = self.limbs_read(wide.len());
        for (a, b) in pairs {
            schoolbook::add_columns(wide, a, b, 0, end);
        }
        self.reduce_wide(out, &mut wide[..end]);
    }

    /// The residue of the number whose uncarried limbs are the `terms` in `range`.
    pub(super) fn reduce_terms(&self, out: &mut [u64], terms: &Terms, range: Range<usize>) {
        scratch!(wide, self.limbs_read(range.len() + 2));
        terms.carry_into(wide, range);
        self.reduce_wide(out, wide);
    }

    pub(super) fn reduce_wide(&self, out: &mut [u64], wide: &mut [u64]) {
        self.divide(wide, &mut []);
        copy_resized(out, wide);
    }

    #[inline(always)]
    pub(super) fn reduce_few<const W: usize>(&self, out: &mut [u64], wide: &Wide) {
        match self.mask {
            None => self.barrett().reduce_few::<W>(out, wide),
            Some(mask) => {
                out[..W].copy_from_slice(&wide[..W]);
                out[W - 1] &= mask;
            }
        }
    }

    /// Reduces `len` digits, in a slice with room for the modulus and four more.
    #[inline]
    pub(super) fn reduce_digits(
        &self,
        ifma: Ifma,
        out: &mut [u64],
        digits: &mut [u64],
        len: usize,
    ) {
        if self.mask.is_none() && DIGIT_BITS * len > 64 * (self.width - 1) {
            return self.barrett().reduce_digits(ifma, out, digits, len);
        }
        ifma.join(out, digits);
        out[self.width - 1] &= self.mask.unwrap_or(u64::MAX);
    }

    #[inline]
    pub(super) fn add_one(&self, a: &mut [u64], b: &[u64]) {
        let carry = limbs::add_assign(a, b);
        if let Some(mask) = self.mask {
            a[self.width - 1] &= mask;
        } else if carry
            || a[self.width - 1] != 0 && limbs::compare(a, words_of(self.modulus())).is_ge()
        {
            limbs::sub_assign(a, words_of(self.modulus()));
        }
    }

    #[inline]
    pub(super) fn sub_one(&self, a: &mut [u64], b: &[u64]) {
        let borrow = limbs::sub_assign(a, b);
        if let Some(mask) = self.mask {
            a[self.width - 1] &= mask;
        } else if borrow {
            limbs::add_assign(a, words_of(self.modulus()));
        }
    }
}

#[cfg(test)]
mod tests {
    use malachite::base::num::arithmetic::traits::Pow;

    use super::*;

    #[test]
    fn the_width_of_a_power_is_known_without_it() {
        let near = |limbs: u64| Natural::from(1u32) << (64 * limbs);
        let one = Natural::from(1u32);
        for base in [Natural::from(3u32), Natural::from(10u32), near(1) - &one, near(2) + &one] {
            for exponent in 41..300 {
                let width = Residues::new(base.clone(), exponent).width();
                assert_eq!(width as u64, (&base).pow(exponent).limb_count());
            }
        }
        let residues = Residues::new(Natural::from(5u32), 1_000_000);
        let mut small = vec![0; residues.width()];
        small[0] = 5;
        let same = small.clone();
        residues.add_one(&mut small, &same);
        residues.divide(&mut small, &mut []);
        assert!(small[0] == 10 && residues.power.get().is_none());
    }
}
