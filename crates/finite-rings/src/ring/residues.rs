//! Single residues modulo a number of several limbs.

use std::ops::Range;

use malachite::Natural;
use malachite::base::num::arithmetic::traits::IsPowerOf2;
use malachite::base::num::logic::traits::SignificantBits;

use crate::kernels::barrett::Barrett;
use crate::kernels::few_limbs::Wide;
use crate::kernels::ifma::{DIGIT_BITS, DigitBarrett, Ifma};
use crate::kernels::lanes::{self, Numbers};
use crate::kernels::limbs::{self, copy_resized};
use crate::kernels::ntt::Terms;
use crate::kernels::scratch::scratch;
use crate::tuning::{LANE_COUNT, LANE_LIMBS};

#[derive(Debug)]
enum Reduction {
    /// The modulus is a power of two, and this masks the top limb.
    Mask(u64),
    Barrett(Barrett),
}

#[derive(Debug)]
pub(super) struct Residues {
    modulus: Natural,
    width: usize,
    reduction: Reduction,
}

impl Residues {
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
        let reduction = Reduction::Barrett(Barrett::new(&modulus, Ifma::detect()));
        Self { width: modulus.limb_count() as usize, modulus, reduction }
    }

    pub(super) fn modulus(&self) -> &Natural {
        &self.modulus
    }

    #[inline(always)]
    pub(super) fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    pub(super) fn is_power_of_two(&self) -> bool {
        matches!(self.reduction, Reduction::Mask(_))
    }

    /// How many of `len` limbs bear on the residue.
    #[inline]
    pub(super) fn limbs_read(&self, len: usize) -> usize {
        if self.is_power_of_two() { len.min(self.width) } else { len }
    }

    /// Replaces a number of any length by its remainder. The quotient goes into the zeroed
    /// `quotient`, as far as it fits.
    pub(super) fn divide(&self, x: &mut [u64], quotient: &mut [u64]) {
        match &self.reduction {
            Reduction::Barrett(barrett) => barrett.divide(x, quotient),
            Reduction::Mask(mask) => {
                limbs::shift_right(quotient, x, self.modulus.significant_bits() - 1);
                if let Some([top, above @ ..]) = x.get_mut(self.width - 1..) {
                    *top &= mask;
                    above.fill(0);
                }
            }
        }
    }

    fn in_digits(&self) -> Option<&DigitBarrett> {
        match &self.reduction {
            Reduction::Barrett(barrett) => barrett.in_digits(),
            Reduction::Mask(_) => None,
        }
    }

    /// The instruction set, if coefficients of this size may go one to a lane.
    #[inline]
    pub(super) fn lanes(&self) -> Option<Ifma> {
        Ifma::detect().filter(|_| self.width <= LANE_LIMBS)
    }

    /// The coefficients of a·b from `start` on.
    pub(super) fn product_in_lanes(
        &self,
        ifma: Ifma,
        out: &mut [u64],
        a: Numbers,
        b: Numbers,
        start: usize,
    ) {
        lanes::product(ifma, self.in_digits(), out, a, b, start);
        if let Reduction::Mask(mask) = self.reduction {
            out.chunks_mut(self.width).for_each(|limbs| limbs[self.width - 1] &= mask);
        }
    }

    /// Writes the residue of each number of `width` limbs.
    pub(super) fn reduce_all(&self, out: &mut [u64], numbers: &[u64], width: usize) {
        let used = limbs::used_width(numbers, width);
        let pairs = out.chunks_mut(self.width).zip(numbers.chunks(width));
        if used < self.width {
            return pairs.for_each(|(out, number)| copy_resized(out, &number[..used]));
        }
        let count = numbers.len() / width;
        if let Some(barrett) = self.in_digits().filter(|_| {
            self.width <= LANE_LIMBS && count >= LANE_COUNT && used <= 2 * self.width + 1
        }) {
            let digits = limbs::used_bits(numbers, width, used).div_ceil(DIGIT_BITS);
            return lanes::reduce(
                barrett,
                out,
                self.width,
                Numbers { limbs: numbers, width, count, digits },
            );
        }
        scratch!(copy, self.limbs_read(used));
        for (out, number) in pairs {
            copy_resized(copy, number);
            self.reduce_wide(out, copy);
        }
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
        match &self.reduction {
            Reduction::Barrett(barrett) => barrett.reduce_few::<W>(out, wide),
            Reduction::Mask(mask) => {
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
        match &self.reduction {
            Reduction::Barrett(barrett) => barrett.reduce_digits(ifma, out, digits, len),
            Reduction::Mask(mask) => {
                ifma.join(out, digits);
                out[self.width - 1] &= mask;
            }
        }
    }

    #[inline]
    pub(super) fn add_assign(&self, a: &mut [u64], b: &[u64]) {
        let carry = limbs::add_assign(a, b);
        if let Reduction::Mask(mask) = self.reduction {
            a[self.width - 1] &= mask;
        } else if carry || limbs::compare(a, self.modulus.as_limbs_asc()).is_ge() {
            limbs::sub_assign(a, self.modulus.as_limbs_asc());
        }
    }

    #[inline]
    pub(super) fn sub_assign(&self, a: &mut [u64], b: &[u64]) {
        let borrow = limbs::sub_assign(a, b);
        if let Reduction::Mask(mask) = self.reduction {
            a[self.width - 1] &= mask;
        } else if borrow {
            limbs::add_assign(a, self.modulus.as_limbs_asc());
        }
    }
}
