//! Eight resultants at once, each modulo a prime of its own.
//!
//! The lanes go through Euclid's algorithm in step, by pseudo-division, so only its end needs an
//! inverse. A lane whose degrees part from the others' is given up.

use super::isa::{Floats, LaneModulus, MAX_LANES, Processor, Simd, VectorIsa, kernel};
use super::word_modulus::WordModulus;
use crate::interrupt::spend;

/// A word for each lane.
pub type Lanes = [u64; MAX_LANES];

/// Primes below `MODULUS_BOUND`, one for each lane. They may repeat.
#[derive(Debug)]
pub struct ResultantLanes {
    isa: VectorIsa,
    primes: Lanes,
}

impl ResultantLanes {
    /// The size of the digits that [`residues`](Self::residues) takes.
    pub const DIGIT_BITS: u64 = 48;

    /// `None` if the processor has no vectors.
    pub fn new(primes: Lanes) -> Option<Self> {
        Processor::current().vectors.map(|isa| Self { isa, primes })
    }

    /// The residues of integers, each given as whether it is negative and its digits from the lowest.
    /// The primes must be above 2^`DIGIT_BITS`.
    pub fn residues(&self, integers: &[(bool, Vec<u64>)]) -> Vec<Lanes> {
        let mut out = vec![[0; MAX_LANES]; integers.len()];
        for first in (0..MAX_LANES).step_by(self.isa.lanes()) {
            reduce_all(self.isa, &mut out, first, &self.primes_from(first), integers);
        }
        out
    }

    /// The resultant in each lane that was not given up, of two polynomials that are not empty and whose
    /// coefficients are least residues. Of the lanes with no leading zero, at least one is kept.
    pub fn resultants(&self, a: &[Lanes], b: &[Lanes]) -> [Option<u64>; MAX_LANES] {
        let mut out = [None; MAX_LANES];
        for first in (0..MAX_LANES).step_by(self.isa.lanes()) {
            let mut quotient = [[0; MAX_LANES]; 2];
            euclid(self.isa, &mut quotient, first, &self.primes_from(first), [a, b]);
            for lane in 0..self.isa.lanes() {
                let prime = WordModulus::new(self.primes[first + lane]);
                let inverse = prime.invert(quotient[1][lane]);
                out[first + lane] = inverse.map(|inverse| prime.mul(quotient[0][lane], inverse));
            }
        }
        out
    }

    fn primes_from(&self, first: usize) -> Lanes {
        std::array::from_fn(|lane| self.primes[(first + lane) % MAX_LANES])
    }
}

kernel! { vectors
    fn reduce_all(s, out: &mut [Lanes], first: usize, primes: &Lanes, integers: &[(bool, Vec<u64>)]) {
        let (p, zero) = (LaneModulus::of_each(s, primes), s.splat_word(0));
        let longest = integers.iter().map(|(_, digits)| digits.len()).max().unwrap_or(0);
        // Squaring's pattern keeps the chain of dependent products short.
        let mut powers = vec![s.splat_word(1), s.splat_word(1 << ResultantLanes::DIGIT_BITS)];
        for i in 2..longest {
            powers.push(s.mul_mod(powers[i / 2], powers[i - i / 2], p));
        }
        for (out, (negative, digits)) in out.iter_mut().zip(integers) {
            let mut sum = zero;
            for (digits, powers) in digits.chunks(S::SUM_TERMS).zip(powers.chunks(S::SUM_TERMS)) {
                for (&digit, &power) in digits.iter().zip(powers) {
                    sum = s.add_product(sum, s.splat_word(digit), power, p);
                }
                sum = s.reduce(sum, p);
            }
            let signed = if *negative { s.sub(zero, sum) } else { sum };
            s.store_words(s.least_residue(signed, p), &mut out[first..]);
        }
    }
}

/// A bit for each lane that is not zero.
#[inline(always)]
fn nonzero_lanes<S: Floats>(s: S, x: S::Vector, p: LaneModulus<S::Vector>) -> u32 {
    let mut words = [0; MAX_LANES];
    s.store_words(s.least_residue(x, p), &mut words);
    words.iter().rev().fold(0, |bits, &word| bits << 1 | u32::from(word != 0))
}

/// Replaces a by the remainder of a·lead^(deg a − deg b + 1), and returns that power. With factors of
/// at most 0.6, coefficients of at most 2 stay so.
#[inline(always)]
fn pseudo_divide<S: Floats>(
    s: S,
    a: &mut Vec<S::Vector>,
    b: &[S::Vector],
    p: LaneModulus<S::Vector>,
) -> S::Vector {
    let n = b.len() - 1;
    let lead = s.reduce(b[n], p);
    if a.len() == n + 2 {
        // The usual step takes both terms of the quotient in one pass.
        let (scale, high) = (s.mul_mod(lead, lead, p), s.mul_mod(lead, s.reduce(a[n + 1], p), p));
        let crossed = s.mul_mod(s.reduce(a[n + 1], p), b[n - 1], p);
        let low = s.reduce(s.sub(s.mul_mod(lead, a[n], p), crossed), p);
        a.truncate(n);
        let mut below = s.splat_word(0);
        for (a, &b) in a.iter_mut().zip(b) {
            let multiple = s.add(s.mul_mod(high, below, p), s.mul_mod(low, b, p));
            (*a, below) = (s.sub(s.mul_mod(scale, *a, p), multiple), b);
        }
        return scale;
    }
    let mut scale = s.splat_word(1);
    for shift in (0..a.len() - n).rev() {
        spend(n);
        // A coefficient is scaled only once the divisor reaches it.
        a[shift] = s.mul_mod(scale, a[shift], p);
        let top = s.reduce(a[shift + n], p);
        for (a, &b) in a[shift..shift + n].iter_mut().zip(b) {
            *a = s.sub(s.mul_mod(lead, *a, p), s.mul_mod(top, b, p));
        }
        scale = s.mul_mod(scale, lead, p);
    }
    a.truncate(n);
    scale
}

kernel! { vectors
    /// Writes a numerator and a denominator, which is 0 in the lanes that were given up.
    fn euclid(s, out: &mut [Lanes; 2], first: usize, primes: &Lanes, operands: [&[Lanes]; 2]) {
        let (p, one) = (LaneModulus::of_each(s, primes), s.splat_word(1));
        let [mut a, mut b] = [Vec::with_capacity(operands[0].len()), Vec::with_capacity(operands[1].len())];
        for (vectors, operand) in [(&mut a, operands[0]), (&mut b, operands[1])] {
            for coefficient in operand {
                vectors.push(s.load_words(&coefficient[first..]));
            }
        }
        let mut kept = nonzero_lanes(s, a[a.len() - 1], p) & nonzero_lanes(s, b[b.len() - 1], p);
        let mut swaps = 0;
        if a.len() < b.len() {
            swaps = (a.len() - 1) * (b.len() - 1) % 2;
            std::mem::swap(&mut a, &mut b);
        }
        // Scaling a remainder scales the resultant to the degree of the divisor. So the product of
        // the scales so far enters the denominator each time that this degree falls by 1.
        let (mut numerator, mut denominator, mut scales) = (one, one, one);
        loop {
            let (m, n) = (a.len() - 1, b.len() - 1);
            spend(n);
            if n > 0 {
                scales = s.mul_mod(scales, pseudo_divide(s, &mut a, &b, p), p);
            }
            a.truncate(n);
            while let Some(&top) = a.last() {
                let nonzero = kept & nonzero_lanes(s, top, p);
                if nonzero != 0 {
                    kept = nonzero;
                    break;
                }
                a.pop();
            }
            let rest = a.len().saturating_sub(1);
            for _ in rest..m {
                numerator = s.mul_mod(numerator, b[n], p);
            }
            for _ in rest..n {
                denominator = s.mul_mod(denominator, scales, p);
            }
            swaps += m * n % 2;
            if a.is_empty() {
                break;
            }
            std::mem::swap(&mut a, &mut b);
        }
        let sign = if b.len() > 1 { 0.0 } else if swaps % 2 == 0 { 1.0 } else { -1.0 };
        s.store_words(s.least_residue(s.mul(numerator, s.splat_float(sign)), p), &mut out[0]);
        s.store_words(s.least_residue(denominator, p), &mut out[1]);
        for (lane, denominator) in out[1].iter_mut().enumerate() {
            *denominator *= u64::from(kept >> lane & 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use malachite::Natural;
    use malachite::base::num::conversion::traits::PowerOf2Digits;

    use super::*;
    use crate::random::SplitMix;

    const LARGE: u64 = (1 << 49) - 81;

    /// The determinant of Sylvester's matrix.
    fn sylvester(a: &[u64], b: &[u64], p: &WordModulus) -> u64 {
        let size = a.len() + b.len() - 2;
        let mut rows = Vec::new();
        for (f, count) in [(a, b.len() - 1), (b, a.len() - 1)] {
            for shift in 0..count {
                let terms = std::iter::repeat_n(0, shift).chain(f.iter().rev().copied());
                rows.push(terms.chain(std::iter::repeat(0)).take(size).collect::<Vec<_>>());
            }
        }
        let mut determinant = 1;
        for k in 0..size {
            let Some(found) = (k..size).find(|&i| rows[i][k] != 0) else { return 0 };
            rows.swap(k, found);
            let pivot = rows[k].clone();
            determinant =
                p.mul(determinant, if found == k { pivot[k] } else { p.sub(0, pivot[k]) });
            for row in &mut rows[k + 1..] {
                let factor = p.mul(row[k], p.invert(pivot[k]).unwrap());
                row.iter_mut().zip(&pivot).for_each(|(x, &y)| *x = p.sub(*x, p.mul(factor, y)));
            }
        }
        determinant
    }

    #[test]
    fn kept_lanes_agree_with_determinants() {
        let mut random = SplitMix::new(2);
        for isa in Processor::available().iter().filter_map(|processor| processor.vectors) {
            for round in 0..300 {
                let primes = if round % 2 == 0 { [LARGE; 8] } else { [2, 3, 5, 7, 3, 3, 101, 2] };
                let [a, b] = [(); 2].map(|()| {
                    let len = 1 + random.next_word() % 9;
                    let coefficient = |i| match random.next_word() % 2 {
                        0 if i + 1 < len => [0; MAX_LANES],
                        _ => primes.map(|p| 1 + random.next_word() % (p - 1)),
                    };
                    (0..len).map(coefficient).collect::<Vec<_>>()
                });
                let found = ResultantLanes { isa, primes }.resultants(&a, &b);
                assert!(found.iter().any(Option::is_some));
                for (lane, found) in found.into_iter().enumerate() {
                    let [a, b] = [&a, &b].map(|f| f.iter().map(|c| c[lane]).collect::<Vec<_>>());
                    let expected = sylvester(&a, &b, &WordModulus::new(primes[lane]));
                    assert!(found.is_none_or(|found| found == expected), "{a:?} and {b:?}");
                }
            }
        }
    }

    #[test]
    fn residues_agree_with_division() {
        let primes = std::array::from_fn(|lane| LARGE - ((lane as u64) << 45));
        for isa in Processor::available().iter().filter_map(|processor| processor.vectors) {
            for bits in [0u32, 1, 48, 49, 400, 5000] {
                let n = (Natural::from(1u32) << bits) - Natural::from(1u32);
                let digits: Vec<u64> = n.to_power_of_2_digits_asc(ResultantLanes::DIGIT_BITS);
                let integers = [(false, digits.clone()), (true, digits)];
                let plus = primes.map(|p| u64::try_from(&(&n % Natural::from(p))).unwrap());
                let minus: Lanes = std::array::from_fn(|i| (primes[i] - plus[i]) % primes[i]);
                assert_eq!(ResultantLanes { isa, primes }.residues(&integers), [plus, minus]);
            }
        }
    }
}
