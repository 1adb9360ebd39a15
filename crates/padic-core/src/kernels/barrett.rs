//! Division by a fixed number of several limbs.

use malachite::Natural;
use smallvec::{SmallVec, smallvec};

use super::limbs::{self, mul_columns, trimmed};
use super::ntt::SpectrumCache;

/// Limbs of scratch space, on the stack for moduli of a few limbs.
pub(crate) type Scratch = SmallVec<[u64; 48]>;

/// A divisor m of w limbs with its reciprocal ⌊2^(64·(2w+2))/m⌋.
#[derive(Debug)]
pub(crate) struct Barrett {
    modulus: Vec<u64>,
    reciprocal: Vec<u64>,
    modulus_spectrum: SpectrumCache,
    reciprocal_spectrum: SpectrumCache,
}

impl Barrett {
    /// The modulus must not be a power of two.
    pub(crate) fn new(modulus: &Natural) -> Self {
        let width = modulus.limb_count();
        let mut reciprocal =
            ((Natural::from(1u32) << (128 * (width + 1))) / modulus).into_limbs_asc();
        reciprocal.resize(width as usize + 3, 0);
        Self {
            modulus: modulus.to_limbs_asc(),
            reciprocal,
            modulus_spectrum: SpectrumCache::default(),
            reciprocal_spectrum: SpectrumCache::default(),
        }
    }

    /// Replaces `x` by its remainder. The quotient is added to `quotient`, as far as it fits.
    pub(crate) fn divide(&self, x: &mut [u64], mut quotient: Option<&mut [u64]>) {
        let width = self.modulus.len();
        let mut len = trimmed(x).len();
        while len >= width {
            let start = len.saturating_sub(2 * width + 1);
            let part = self.divide_short(&mut x[start..len]);
            if let Some(quotient) = quotient.as_deref_mut().and_then(|q| q.get_mut(start..)) {
                // The parts do not overlap, as each is below the place value of the last.
                quotient.iter_mut().zip(&part).for_each(|(limb, part)| *limb |= part);
            }
            if start == 0 {
                break;
            }
            len = start + width;
        }
    }

    /// Divides a number of w to 2w + 1 limbs in place, and returns the quotient.
    fn divide_short(&self, x: &mut [u64]) -> Scratch {
        let (modulus, width) = (&self.modulus[..], self.modulus.len());
        let quotient_len = x.len() - width + 1;
        // Dropping low limbs and low columns leaves the estimate short by at most 3.
        let long = 2 * quotient_len > width;
        let reciprocal_len = if long { width + 3 } else { quotient_len + 1 };
        let reciprocal = &self.reciprocal[width + 3 - reciprocal_len..];
        let mut estimate: Scratch = smallvec![0; quotient_len + 2];
        let cache = long.then_some(&self.reciprocal_spectrum);
        mul_columns(&mut estimate, &x[width - 1..], reciprocal, reciprocal_len - 2, cache);
        estimate.drain(..2);

        let mut multiple: Scratch = smallvec![0; x.len().min(width + 1)];
        mul_columns(&mut multiple, &estimate, modulus, 0, long.then_some(&self.modulus_spectrum));
        limbs::sub_assign(x, &multiple);
        let (remainder, above) = x.split_at_mut(width);
        let mut top = above.first().copied().unwrap_or(0);
        above.fill(0);
        while top > 0 || limbs::compare(remainder, modulus).is_ge() {
            top -= u64::from(limbs::sub_assign(remainder, modulus));
            for limb in &mut estimate {
                *limb = limb.wrapping_add(1);
                if *limb != 0 {
                    break;
                }
            }
        }
        estimate
    }
}

#[cfg(test)]
mod tests {
    use malachite::base::num::arithmetic::traits::DivMod;

    use super::*;
    use crate::random::SplitMix;

    #[test]
    fn division_matches_malachite() {
        let mut random = SplitMix::new(6);
        for width in [1, 2, 3, 4, 5, 8, 9, 40, 130, 400] {
            for top in [1, 3, 1 << 63, u64::MAX] {
                let mut limbs: Vec<_> = (0..width).map(|_| random.next_word()).collect();
                limbs[width - 1] = top;
                limbs[0] |= 3;
                let modulus = Natural::from_limbs_asc(&limbs);
                let barrett = Barrett::new(&modulus);
                for len in [0, width - 1, width, width + 1, 2 * width, 2 * width + 1, 5 * width + 3]
                {
                    let drawn: Vec<_> = (0..len).map(|_| random.next_word()).collect();
                    let multiple = (Natural::from_limbs_asc(&drawn) * &modulus).into_limbs_asc();
                    for mut x in [drawn, vec![u64::MAX; len], multiple] {
                        let expected = Natural::from_limbs_asc(&x).div_mod(&modulus);
                        let mut quotient = vec![0; x.len()];
                        barrett.divide(&mut x, Some(&mut quotient));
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
