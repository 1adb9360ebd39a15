//! Rational reconstruction in quasi-linear time, by a half-gcd of integers in Möller's form.

use finite_rings::{Options, Result, Watch};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{DivMod, ModPowerOf2, PowerOf2};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;

/// Natural entries and determinant 1. It takes a reduced pair back to the pair that it came from.
type Matrix = [[Natural; 2]; 2];

const WORD_BITS: u64 = u64::BITS as u64;

/// The least d for which d·`residue` is within 2^`bits` of a multiple of `modulus`, where `residue`
/// is below the modulus.
pub(super) fn small_denominator(
    residue: Natural,
    modulus: &Natural,
    bits: u64,
    options: &Options,
) -> Result<Natural> {
    // The difference of the reduced pair is the first small remainder of Euclid's algorithm.
    let [[first, second], _] = reduce(&mut [modulus.clone(), residue], bits, options)?;
    Ok(first + second)
}

/// Subtracts the smaller number from the larger for as long as both stay at least 2^`floor`.
fn reduce(pair: &mut [Natural; 2], floor: u64, options: &Options) -> Result<Matrix> {
    let mut matrix = [[Natural::ONE, Natural::ZERO], [Natural::ZERO, Natural::ONE]];
    if pair.iter().any(|n| n.significant_bits() <= floor) {
        return Ok(matrix);
    }
    if let [Ok(a), Ok(b)] = pair.each_ref().map(u64::try_from) {
        let mut words = [a, b];
        let matrix = reduce_words(&mut words, 1 << floor);
        *pair = words.map(Natural::from);
        return Ok(matrix.map(|row| row.map(Natural::from)));
    }
    let bits = |pair: &[Natural; 2]| pair[0].significant_bits().max(pair[1].significant_bits());
    let (stride, bound) =
        ((bits(pair) - floor).div_ceil(2).max(WORD_BITS / 2), Natural::power_of_2(floor));
    loop {
        options.checkpoint()?;
        // The top 2·gain bits decide steps that take off `gain` bits. Their matrix has entries below
        // 2^(gain − 1), so the low bits cannot bring a number below 2^(bits − gain).
        let gain = stride.min(bits(pair) - floor).min(bits(pair) / 2);
        let cut = bits(pair) - 2 * gain;
        let mut top = pair.each_ref().map(|n| n >> cut);
        let steps = reduce(&mut top, gain + 1, options)?;
        let low = pair.each_ref().map(|n| n.mod_power_of_2(cut));
        *pair = [0, 1].map(|i| {
            (&top[i] << cut) + &steps[1 - i][1 - i] * &low[i] - &steps[i][1 - i] * &low[1 - i]
        });
        matrix = matrix.map(|[a, b]| [0, 1].map(|j| &a * &steps[0][j] + &b * &steps[1][j]));

        // Two steps in full get past a large quotient, which the top bits do not decide.
        for _ in 0..2 {
            let larger = usize::from(pair[1] > pair[0]);
            let (quotient, rest) = (&pair[larger] - &bound).div_mod(&pair[1 - larger]);
            if quotient == 0u32 {
                return Ok(matrix);
            }
            pair[larger] = rest + &bound;
            for row in &mut matrix {
                row[1 - larger] += &quotient * &row[larger];
            }
        }
    }
}

fn reduce_words(pair: &mut [u64; 2], bound: u64) -> [[u64; 2]; 2] {
    let mut matrix = [[1, 0], [0, 1]];
    loop {
        let larger = usize::from(pair[1] > pair[0]);
        let quotient = (pair[larger] - bound) / pair[1 - larger];
        if quotient == 0 {
            return matrix;
        }
        pair[larger] -= quotient * pair[1 - larger];
        for row in &mut matrix {
            row[1 - larger] += quotient * row[larger];
        }
    }
}

#[cfg(test)]
mod tests {
    use malachite::base::num::arithmetic::traits::{ModInverse, Pow};

    use super::*;

    #[test]
    fn fractions_of_every_shape_come_back() {
        let power =
            |base: u32, bits: u64| Natural::from(base).pow(bits / u64::from(base.ilog2() + 1));
        for bits in [20, 31, 33, 64, 65, 200, 1000, 20_000] {
            let modulus = Natural::from(5u32).pow(bits + 1);
            for (above, below) in [(bits, bits), (0, bits), (bits, 3), (bits / 3, bits), (bits, 0)]
            {
                let (numerator, denominator) = (power(7, above), power(3, below));
                let residue = numerator * (&denominator).mod_inverse(&modulus).unwrap() % &modulus;
                for residue in [&modulus - &residue, residue] {
                    let found = small_denominator(residue, &modulus, bits, &Options::new());
                    assert_eq!(found.as_ref(), Ok(&denominator), "{bits} {above} {below}");
                }
            }
        }
    }
}
