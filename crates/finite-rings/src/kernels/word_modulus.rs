//! Arithmetic modulo one word, without division instructions.

/// A modulus in \[2, 2^63\] with its reciprocals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordModulus {
    value: u64,
    /// ⌊(2^64 − 1)/value⌋.
    short_reciprocal: u64,
    /// ⌊(2^128 − 1)/(value << shift)⌋ − 2^64, as in Möller and Granlund's division.
    long_reciprocal: u64,
    shift: u32,
}

/// Runs of this many reductions repay the set-up of [`Montgomery`].
const MONTGOMERY_LEN: usize = 16;

/// An odd modulus with its inverse modulo 2^64.
#[derive(Clone, Copy)]
pub(crate) struct Montgomery {
    value: u64,
    inverse: u64,
}

impl Montgomery {
    /// x/2^64 mod m, for x < m·2^64.
    #[inline(always)]
    pub(crate) fn lower(self, x: u128) -> u64 {
        let multiple = u128::from((x as u64).wrapping_mul(self.inverse)) * u128::from(self.value);
        let difference = ((x >> 64) as u64).wrapping_sub((multiple >> 64) as u64);
        difference.min(difference.wrapping_add(self.value))
    }
}

impl WordModulus {
    /// The largest modulus.
    pub const MAX: u64 = 1 << 63;

    /// Prepares division by `value`.
    #[inline]
    pub fn new(value: u64) -> Self {
        debug_assert!((2..=Self::MAX).contains(&value));
        let shift = value.leading_zeros();
        let normalized = value << shift;
        let dividend = (u128::from(!normalized) << 64) | u128::from(u64::MAX);
        let long_reciprocal = (dividend / u128::from(normalized)) as u64;
        let short_reciprocal = (((1 << 64) | u128::from(long_reciprocal)) >> (64 - shift)) as u64;
        Self { value, short_reciprocal, long_reciprocal, shift }
    }

    #[inline(always)]
    pub(crate) fn value(&self) -> u64 {
        self.value
    }

    /// The bits of the largest residue.
    #[inline(always)]
    pub(crate) fn bits(&self) -> u32 {
        u64::BITS - (self.value - 1).leading_zeros()
    }

    #[inline(always)]
    fn reduce_once(&self, x: u64) -> u64 {
        x.min(x.wrapping_sub(self.value))
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        self.reduce_once(a + b)
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.value))
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        if self.shift >= 32 {
            return self.reduce(a * b);
        }
        let product = u128::from(a) * u128::from(b);
        self.div_rem((product >> 64) as u64, product as u64).1
    }

    #[inline(always)]
    pub(crate) fn reduce(&self, x: u64) -> u64 {
        // The estimate is short by at most one.
        let quotient = ((u128::from(x) * u128::from(self.short_reciprocal)) >> 64) as u64;
        self.reduce_once(x - quotient * self.value)
    }

    #[inline(always)]
    pub(crate) fn reduce_double(&self, x: u128) -> u64 {
        let high = (x >> 64) as u64;
        self.div_rem(if high < self.value { high } else { self.reduce(high) }, x as u64).1
    }

    /// Montgomery's reduction, if it applies and is worth preparing for `count` numbers.
    #[inline]
    pub(crate) fn montgomery_for(&self, count: usize) -> Option<Montgomery> {
        let value = self.value;
        (value % 2 == 1 && count >= MONTGOMERY_LEN).then(|| {
            // The first guess has five right bits, and each step doubles them.
            let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(value.wrapping_mul(x)));
            Montgomery { value, inverse: (0..4).fold(value.wrapping_mul(3) ^ 2, step) }
        })
    }

    /// x·2^64 mod m, for a residue x.
    #[inline(always)]
    pub(crate) fn raised(&self, x: u64) -> u64 {
        self.div_rem(x, 0).1
    }

    /// Divides high·2^64 + low, where high is below the modulus.
    #[inline(always)]
    pub(crate) fn div_rem(&self, high: u64, low: u64) -> (u64, u64) {
        let divisor = self.value << self.shift;
        let dividend = ((u128::from(high) << 64) | u128::from(low)) << (self.shift & 63);
        let estimate = ((dividend >> 64) * u128::from(self.long_reciprocal)).wrapping_add(dividend);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut remainder = (dividend as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let too_large = remainder > estimate as u64;
        quotient = quotient.wrapping_sub(u64::from(too_large));
        remainder =
            std::hint::select_unpredictable(too_large, remainder.wrapping_add(divisor), remainder);
        if remainder >= divisor {
            (quotient, remainder) = (quotient + 1, remainder - divisor);
        }
        (quotient, remainder >> self.shift)
    }

    /// The remainder of a number of any length.
    #[inline]
    pub(crate) fn reduce_limbs(&self, limbs: &[u64]) -> u64 {
        match limbs {
            [] => 0,
            [only] => self.reduce(*only),
            _ if self.value.is_power_of_two() => limbs[0] & (self.value - 1),
            _ => self.reduce_long(limbs),
        }
    }

    /// Horner's rule on two limbs at a time, with a double word that is only reduced at the end.
    fn reduce_long(&self, limbs: &[u64]) -> u64 {
        let limbs = super::limbs::trimmed(limbs);
        if limbs.len() < 8 || self.shift < 2 {
            return limbs.iter().rev().fold(0, |high, &low| self.div_rem(high, low).1);
        }
        // The residues of 2^64, 2^128 and 2^192 are below 2^62, so the sum fits.
        let one = self.div_rem(1, 0).1;
        let two = self.div_rem(one, 0).1;
        let (three, times) =
            (self.div_rem(two, 0).1, |a: u64, b: u64| u128::from(a) * u128::from(b));
        let (pairs, top) = limbs.as_chunks();
        let top = top.first().map_or(0, |&limb| u128::from(limb));
        self.reduce_double(pairs.iter().rev().fold(top, |sum, &[low, high]| {
            u128::from(low)
                + times(high, one)
                + times(sum as u64, two)
                + times((sum >> 64) as u64, three)
        }))
    }

    /// Divides a number of any length in place, and returns the remainder.
    #[inline]
    pub fn divide_limbs(&self, limbs: &mut [u64]) -> u64 {
        let mut remainder = 0;
        for limb in limbs.iter_mut().rev() {
            (*limb, remainder) = self.div_rem(remainder, *limb);
        }
        remainder
    }

    /// From the top two coefficients of x and of y, whose degrees differ by `gap`: the shift and the
    /// (a, b, c) for which a·x + (b + c·X)·X^shift·y lacks those two, or the top one if `gap` is 0.
    #[inline(always)]
    pub(crate) fn elimination(&self, tops: [[u64; 2]; 2], gap: usize) -> (usize, [u64; 3]) {
        let [[top, next], [lead, second]] = tops;
        let Some(shift) = gap.checked_sub(1) else { return (0, [lead, self.sub(0, top), 0]) };
        let constant = self.sub(self.mul(top, second), self.mul(next, lead));
        (shift, [self.mul(lead, lead), constant, self.sub(0, self.mul(top, lead))])
    }

    pub(crate) fn invert(&self, a: u64) -> Option<u64> {
        // Cofactors stay below the modulus and alternate in sign, so magnitudes are enough.
        let (mut r0, mut r1, mut t0, mut t1, mut negative) = (self.value, a, 0, 1, false);
        while r1 > 1 {
            let quotient = r0 / r1;
            (r0, r1, t0, t1, negative) =
                (r1, r0 - quotient * r1, t1, t0 + quotient * t1, !negative);
        }
        (r1 == 1).then(|| if negative { self.value - t1 } else { t1 })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::SplitMix;

    #[test]
    fn reductions_match_the_division_instruction() {
        let mut random = SplitMix::new(3);
        for m in
            (1..63).flat_map(|k| [1 << k, (1 << k) + 1, (2 << k) - 1]).chain([WordModulus::MAX])
        {
            let modulus = WordModulus::new(m);
            for x in (0..200).map(|_| random.next_word()).chain([0, m - 1, m, u64::MAX]) {
                let double = u128::from(x) << 64 | u128::from(x.rotate_left(7));
                assert_eq!(modulus.reduce(x), x % m);
                assert_eq!(u128::from(modulus.reduce_double(double)), double % u128::from(m));
                let limbs = [x; 11];
                let by_limb = limbs
                    .iter()
                    .fold(0, |high, &low| (high << 64 | u128::from(low)) % u128::from(m));
                assert_eq!(u128::from(modulus.reduce_limbs(&limbs)), by_limb);
                if let Some(inverse) = modulus.invert(x % m) {
                    assert_eq!(u128::from(inverse) * u128::from(x) % u128::from(m), 1);
                }
            }
        }
    }
}
