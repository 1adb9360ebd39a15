//! Resultants over Z, from their residues modulo primes of one word.

use finite_fields::internals::resultant;
use finite_rings::internals::{Lanes, ResultantLanes, interruptible};
use finite_rings::{Integer, Natural, Options, Result, Ring, Watch};
use malachite::base::num::arithmetic::traits::{Mod, ModInverse, ModMul, Square};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::PowerOf2Digits;
use malachite::base::num::logic::traits::SignificantBits;

use super::discriminant::{is_derivative, with_derivative};
use super::subresultants::by_subresultants;
use crate::exact::gcd::{Integers, ProductTree, nth_prime};
use crate::tuning::{RESULTANT_RUN, SUBRESULTANT_DEGREE};

/// Each prime has more bits than this.
const PRIME_BITS: u64 = 48;

/// The resultant of two polynomials without leading zeros, the constant term first.
pub fn integer_resultant(a: &[Integer], b: &[Integer], options: &Options) -> Result<Integer> {
    if a.is_empty() || b.is_empty() {
        Ok(Integer::ZERO)
    } else if is_derivative(a, b) {
        with_derivative(a, &Natural::ONE, options)
    } else {
        bounded_resultant([a, b], u64::MAX, &Natural::ONE, options)
    }
}

/// The resultant, which is known to be below 2^`bits` in size and a multiple of `divisor`.
pub(super) fn bounded_resultant(
    [a, b]: [&[Integer]; 2],
    bits: u64,
    divisor: &Natural,
    options: &Options,
) -> Result<Integer> {
    if a.len().min(b.len()) <= SUBRESULTANT_DEGREE + 1 {
        return by_subresultants(&Integers, [a.to_vec(), b.to_vec()], options);
    }
    // One bit is for the sign, and one for the rounding of the divisor's size.
    let bits = (bits.min(hadamard_bits(a, b)) + 2).saturating_sub(divisor.significant_bits());
    let count = bits.div_ceil(PRIME_BITS).max(1) as usize;
    let values = [a, b, &[divisor.into()]].concat();
    let is_long = values.iter().any(|n| n.significant_bits() > PRIME_BITS * RESULTANT_RUN as u64);
    let (mut found, mut used) = (Vec::new(), 0);
    while found.len() < count {
        let indices = used..used + count - found.len();
        used = indices.end;
        let primes: Vec<_> =
            indices.map(|n| options.checkpoint().map(|()| nth_prime(n))).collect::<Result<_>>()?;
        let mut visit = |run: std::ops::Range<usize>, values: &[Integer]| {
            interruptible(options, || images(&primes[run], values, a.len(), &mut found, options))?
        };
        if is_long {
            tree_of(primes.iter()).for_each_run(
                &Integers,
                &values,
                RESULTANT_RUN,
                options,
                &mut visit,
            )?;
        } else {
            visit(0..primes.len(), &values)?;
        }
    }
    Ok(least_with_residues(&found, options)? * Integer::from(divisor))
}

/// Hadamard's bound on Sylvester's determinant.
fn hadamard_bits(a: &[Integer], b: &[Integer]) -> u64 {
    let length_bits =
        |f: &[Integer]| f.iter().map(Square::square).sum::<Integer>().significant_bits();
    let rows = |f: &[Integer]| f.len() as u64 - 1;
    (rows(b) * length_bits(a) + rows(a) * length_bits(b)).div_ceil(2)
}

fn tree_of<'a>(primes: impl Iterator<Item = &'a u64>) -> ProductTree<Integer> {
    ProductTree::new(&Integers, &primes.map(|&prime| prime.into()).collect::<Vec<_>>())
}

/// Adds each lucky prime to `found`, with the resultant over the divisor modulo it. `values` has the
/// `split` coefficients of one polynomial, those of the other, and the divisor.
fn images(
    primes: &[u64],
    values: &[Integer],
    split: usize,
    found: &mut Vec<(u64, u64)>,
    options: &Options,
) -> Result<()> {
    let last = values.len() - 1;
    let in_digits = |n: &Integer| {
        (*n < 0u32, n.unsigned_abs_ref().to_power_of_2_digits_asc(ResultantLanes::DIGIT_BITS))
    };
    let digits: Vec<_> = values.iter().map(in_digits).collect();
    let mut record = |prime: u64, value: Option<u64>, divisor: u64| {
        if let Some(value) = value.filter(|_| divisor != 0) {
            let inverse = divisor.mod_inverse(prime).expect("the modulus is prime");
            found.push((prime, value.mod_mul(inverse, prime)));
        }
    };
    for primes in primes.chunks(Lanes::default().len()) {
        options.checkpoint()?;
        let filled = std::array::from_fn(|lane| primes[lane % primes.len()]);
        if let Some(lanes) = ResultantLanes::new(filled) {
            let residues = lanes.residues(&digits);
            let resultants = lanes.resultants(&residues[..split], &residues[split..last]);
            for (lane, &prime) in primes.iter().enumerate() {
                record(prime, resultants[lane], residues[last][lane]);
            }
            continue;
        }
        for &prime in primes {
            let image = scalar_image(prime, [&values[..split], &values[split..last]]);
            record(prime, image, residue(&values[last], prime));
        }
    }
    Ok(())
}

fn residue(n: &Integer, prime: u64) -> u64 {
    u64::try_from(&n.mod_op(Integer::from(prime))).expect("it is below the prime")
}

/// The resultant modulo a prime, unless that divides a leading coefficient.
pub(super) fn scalar_image(prime: u64, operands: [&[Integer]; 2]) -> Option<u64> {
    let field = Ring::integers_mod(&prime.into());
    let [a, b] = operands.map(|f| field.poly_from_coordinates(f.chunks(1)));
    if a.len() < operands[0].len() || b.len() < operands[1].len() {
        return None;
    }
    let scale = field.pow(&a.leading(), b.degree() as u64);
    let value = field.mul(&scale, &resultant(&field, field.monic(&a)?, b));
    Some(residue(&field.coordinates(value.words()).sum(), prime))
}

/// The integer of least size with these residues.
fn least_with_residues(found: &[(u64, u64)], options: &Options) -> Result<Integer> {
    let tree = tree_of(found.iter().map(|(prime, _)| prime));
    let weights = tree.weights(&Integers, options)?;
    let term = |i: usize| {
        let (prime, value) = found[i];
        value.mod_mul(residue(&weights[i], prime), prime).into()
    };
    let value = tree.combine(&Integers, &term) % &tree.product;
    Ok(if &value << 1u32 > tree.product { value - tree.product } else { value })
}
