//! Division by a fixed number of several limbs.

use malachite::Natural;

use super::buffer::Buffer;
use super::few_limbs::{self, MAX_WIDTH, Wide, with_width};
use super::ifma::{DigitBarrett, digits_of};
use super::isa::{DigitIsa, Ifma, Processor};
use super::lanes::LaneBarrett;
use super::limbs::{self, add_around, copy_resized, trimmed};
use super::naturals::{self, mul_columns};
use super::ntt::{Plan, SpectrumCache};
use super::scratch::scratch;
use super::words::words_of;
use crate::locks::OnceBox;
use crate::tuning::IFMA_BARRETT_LIMBS;

/// A product with a factor of half the limbs has a quotient this little above half.
const HALF_SLACK: usize = 8;

/// A divisor m of w limbs with its reciprocal ⌊2^(64·(2w+2))/m⌋. That of a long one may be a few
/// units short, which its two guard limbs absorb.
#[derive(Debug)]
pub(crate) struct Barrett {
    modulus: Vec<u64>,
    reciprocal: Vec<u64>,
    in_digits: OnceBox<DigitBarrett>,
    in_lanes: OnceBox<LaneBarrett>,
    modulus_spectrum: SpectrumCache,
    /// Of the top half of the reciprocal, and of all of it.
    reciprocal_spectra: [SpectrumCache; 2],
}

impl Barrett {
    /// The modulus must not be a power of two.
    pub(crate) fn new(modulus: &Natural) -> Self {
        let width = modulus.limb_count() as usize;
        let mut reciprocal = words_of(&naturals::reciprocal(modulus, width + 2)).to_vec();
        reciprocal.resize(width + 3, 0);
        Self {
            modulus: words_of(modulus).to_vec(),
            reciprocal,
            in_digits: OnceBox::new(),
            in_lanes: OnceBox::new(),
            modulus_spectrum: SpectrumCache::default(),
            reciprocal_spectra: Default::default(),
        }
    }

    /// The same divisor for the IFMA kernels, where they can take it.
    #[inline]
    fn in_digits(&self) -> Option<&DigitBarrett> {
        let ifma = Processor::current().ifma.filter(|_| self.modulus.len() < IFMA_BARRETT_LIMBS)?;
        Some(
            self.in_digits
                .get_or_init(|| Box::new(DigitBarrett::new(ifma, &self.modulus, &self.reciprocal))),
        )
    }

    /// The same divisor for numbers that go one to a lane.
    #[inline]
    pub(crate) fn in_lanes(&self, isa: DigitIsa) -> &LaneBarrett {
        self.in_lanes
            .get_or_init(|| Box::new(LaneBarrett::new(isa, &self.modulus, &self.reciprocal)))
    }

    /// Replaces `x` by its remainder. The quotient goes into the zeroed `quotient`, as far as it fits.
    pub(crate) fn divide(&self, x: &mut [u64], quotient: &mut [u64]) {
        let width = self.modulus.len();
        let mut len = trimmed(x).len();
        while len >= width {
            let start = len.saturating_sub(2 * width + 1);
            let (x, quotient) = (&mut x[start..len], quotient.get_mut(start..).unwrap_or_default());
            if width <= MAX_WIDTH {
                with_width!(width, W => self.divide_few::<W>(x, quotient));
            } else if let Some(barrett) = self.in_digits() {
                self.divide_in_digits(barrett, x, quotient);
            } else {
                self.divide_in_limbs(x, quotient);
            }
            if start == 0 {
                break;
            }
            len = start + width;
        }
    }

    /// The remainder of a number of 2W + 1 limbs.
    #[inline(always)]
    pub(crate) fn reduce_few<const W: usize>(&self, out: &mut [u64], x: &Wide) {
        let (_, mut remainder) = few_limbs::estimate::<W>(x, &self.modulus, &self.reciprocal);
        correct(&mut remainder[..=W], &self.modulus[..W]);
        out[..W].copy_from_slice(&remainder[..W]);
    }

    /// The remainder of a number of `len` digits, with the room that [`DigitBarrett::room`] asks.
    pub(crate) fn reduce_digits(&self, ifma: Ifma, out: &mut [u64], x: &mut [u64], len: usize) {
        let width = self.modulus.len();
        let Some(barrett) = self.in_digits() else {
            scratch!(limbs, 2 * width + 1);
            ifma.join(limbs, x);
            self.divide(limbs, &mut []);
            return copy_resized(out, limbs);
        };
        scratch!(words, barrett.room(len).1 + width + 1);
        let (remainder, estimate) = words.split_at_mut(width + 1);
        barrett.divide(x, len, estimate);
        ifma.join(remainder, x);
        correct(remainder, &self.modulus);
        out.copy_from_slice(&remainder[..width]);
    }

    /// base^exponent mod m for a positive exponent, where the IFMA kernels can take it.
    pub(crate) fn power_in_digits(&self, base: &[u64], exponent: &Natural) -> Option<Vec<u64>> {
        let mut power = self.in_digits()?.power(base, exponent);
        correct(&mut power, &self.modulus);
        power.pop();
        Some(power)
    }

    // The three ways to divide a number of w to 2w + 1 limbs.

    fn divide_few<const W: usize>(&self, x: &mut [u64], quotient: &mut [u64]) {
        let wide = std::array::from_fn(|i| x.get(i).copied().unwrap_or(0));
        let (estimate, mut remainder) =
            few_limbs::estimate::<W>(&wide, &self.modulus, &self.reciprocal);
        finish(x, quotient, &mut remainder[..=W], &estimate, &self.modulus[..W]);
    }

    fn divide_in_digits(&self, barrett: &DigitBarrett, x: &mut [u64], quotient: &mut [u64]) {
        let (width, len) = (self.modulus.len(), digits_of(x.len()));
        let ((x_room, estimate_room), quotient_len) =
            (barrett.room(len), if quotient.is_empty() { 0 } else { x.len() + 1 - width });
        scratch!(words, x_room + estimate_room + 2 + width + 1 + quotient_len);
        let (digits, words) = words.split_at_mut(x_room);
        let (estimate_digits, words) = words.split_at_mut(estimate_room + 2);
        let (remainder, estimate) = words.split_at_mut(width + 1);
        barrett.ifma.split(digits, x);
        barrett.divide(digits, len, &mut estimate_digits[..estimate_room]);
        barrett.ifma.join(remainder, digits);
        barrett.ifma.join(estimate, &estimate_digits[2..]);
        finish(x, quotient, remainder, estimate, &self.modulus);
    }

    fn divide_in_limbs(&self, x: &mut [u64], quotient: &mut [u64]) {
        let (modulus, width) = (&self.modulus[..], self.modulus.len());
        let quotient_len = x.len() - width + 1;
        // Dropping low limbs and low columns leaves the estimate short by at most 3.
        // Longer quotients share two lengths of the reciprocal, whose transforms are kept.
        let (long, half) = (4 * quotient_len > width, (width / 2 + HALF_SLACK).min(width + 3));
        let whole = quotient_len >= half;
        let reciprocal_len = if whole {
            width + 3
        } else if long {
            half
        } else {
            quotient_len + 1
        };
        let reciprocal = &self.reciprocal[width + 3 - reciprocal_len..];
        scratch!(estimate, quotient_len + 2);
        mul_columns(
            estimate,
            &x[width - 1..],
            reciprocal,
            reciprocal_len - 2,
            long.then_some(&self.reciprocal_spectra[usize::from(whole)]),
        );
        let estimate = &estimate[2..];
        if let Some(plan) = long.then(|| self.wrapped_plan(quotient_len)).flatten() {
            let mut remainder = self.wrapped_remainder(plan, x, estimate);
            return finish(x, quotient, &mut remainder[..=width], estimate, modulus);
        }
        scratch!(words, 2 * (width + 1));
        let (multiple, remainder) = words.split_at_mut(width + 1);
        mul_columns(multiple, estimate, modulus, 0, long.then_some(&self.modulus_spectrum));
        copy_resized(remainder, x);
        limbs::sub_assign(remainder, multiple);
        finish(x, quotient, remainder, estimate, modulus);
    }

    /// The plan for [`wrapped_remainder`](Self::wrapped_remainder), if that beats the schoolbook.
    #[inline]
    fn wrapped_plan(&self, quotient_len: usize) -> Option<Plan> {
        let width = self.modulus.len();
        let plan = Plan::cyclic(width + 2, 64, width);
        let schoolbook = Processor::current().costs.limb_product
            * limbs::pairs_in_window(quotient_len, width, 0, width) as f32;
        (plan.cycles(2) < schoolbook).then_some(plan)
    }

    /// x − estimate·m is short, so it is enough to know it modulo 2^(64·n) − 1 for n ≥ w + 2.
    fn wrapped_remainder(&self, plan: Plan, x: &[u64], estimate: &[u64]) -> Buffer {
        let n = plan.points();
        let (mut multiple, mut remainder) = (Buffer::new(n + 2), Buffer::zeroed(n));
        plan.convolve(estimate, &self.modulus, Some(&self.modulus_spectrum), 0..n)
            .carry_into(&mut multiple, 0..n);
        let (low, high) = x.split_at(x.len().min(n));
        remainder[..low.len()].copy_from_slice(low);
        add_around(&mut remainder, high, false);
        multiple.chunks(n).for_each(|part| add_around(&mut remainder, part, true));
        if remainder[n - 1] != 0 {
            remainder.fill(0);
        }
        remainder
    }
}

/// Subtracts the modulus from a remainder one limb longer until it is less, and says how often.
#[inline(always)]
fn correct(remainder: &mut [u64], modulus: &[u64]) -> u64 {
    let ((low, top), mut count) = (remainder.split_at_mut(modulus.len()), 0);
    while top[0] > 0 || limbs::compare(low, modulus).is_ge() {
        top[0] -= u64::from(limbs::sub_assign(low, modulus));
        count += 1;
    }
    count
}

#[inline(always)]
fn finish(
    x: &mut [u64],
    quotient: &mut [u64],
    remainder: &mut [u64],
    estimate: &[u64],
    modulus: &[u64],
) {
    let mut carry = correct(remainder, modulus);
    copy_resized(x, remainder);
    // The parts of a long quotient do not overlap, as each is below the place value of the last.
    for (limb, &part) in quotient.iter_mut().zip(estimate) {
        let (sum, overflow) = part.overflowing_add(carry);
        (*limb, carry) = (*limb | sum, u64::from(overflow));
    }
}

#[cfg(test)]
mod tests {
    use malachite::base::num::arithmetic::traits::DivMod;

    use super::*;
    use crate::random::SplitMix;

    #[test]
    fn division_matches_malachite() {
        Processor::on_every_path(check_divisions);
    }

    fn check_divisions() {
        let mut random = SplitMix::new(6);
        for width in (1..15).chain([26, 62, 63, 400]) {
            let tops = [1, 3, 1 << 15, 1 << 27, 1 << 39, 1 << 51, 1 << 63, u64::MAX];
            for &top in &tops[..if width < 100 { 8 } else { 1 }] {
                let mut limbs: Vec<_> = (0..width).map(|_| random.next_word()).collect();
                limbs[width - 1] = top;
                limbs[0] |= 3;
                let modulus = Natural::from_limbs_asc(&limbs);
                let barrett = Barrett::new(&modulus);
                for len in [
                    0,
                    width - 1,
                    width,
                    width + 1,
                    3 * width / 2,
                    2 * width,
                    2 * width + 1,
                    5 * width + 3,
                ] {
                    let drawn: Vec<_> = (0..len).map(|_| random.next_word()).collect();
                    let multiple = (Natural::from_limbs_asc(&drawn) * &modulus).into_limbs_asc();
                    for mut x in [drawn, vec![u64::MAX; len], multiple] {
                        let expected = Natural::from_limbs_asc(&x).div_mod(&modulus);
                        let mut quotient = vec![0; x.len()];
                        barrett.divide(&mut x, &mut quotient);
                        assert_eq!(
                            (Natural::from_limbs_asc(&quotient), Natural::from_limbs_asc(&x)),
                            expected
                        );
                    }
                }
            }
        }
    }
}
