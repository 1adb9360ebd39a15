//! Small operations on integers and on polynomials over Z.

use finite_rings::{Poly, Ring, Watch};
use global_rings::{Integer, Natural, Options, Result};
use malachite::base::num::arithmetic::traits::{
    DivExactAssign, DivRem, DivisibleBy, Gcd, SubMulAssign,
};
use malachite::base::num::factorization::traits::IsPrime;
use malachite::base::num::logic::traits::SignificantBits;

pub(super) fn bits(n: &Integer) -> u64 {
    n.significant_bits()
}

/// A number of bits that no coefficient of a divisor of `f` with this degree passes (Mignotte).
pub(super) fn divisor_bits(f: &[Integer], degree: usize) -> u64 {
    f.iter().map(bits).max().unwrap_or(0) + degree as u64 + u64::from(f.len().ilog2()) + 1
}

pub(crate) fn primes_from(start: u64) -> impl Iterator<Item = u64> {
    (start..).filter(IsPrime::is_prime)
}

/// The residue of least absolute value, from the least one that is not negative.
pub(crate) fn balanced(residue: Integer, modulus: &Natural) -> Integer {
    if residue.unsigned_abs_ref() << 1u32 > *modulus {
        return residue - Integer::from(modulus);
    }
    residue
}

pub(super) fn image(ring: &Ring, f: &[Integer]) -> Poly {
    ring.poly_from_coordinates(f.chunks(1))
}

/// `f` over the gcd of its coefficients.
pub(super) fn primitive(mut f: Vec<Integer>) -> Vec<Integer> {
    let content = f.iter().rev().fold(Natural::default(), |gcd, c| {
        if gcd == 1u32 { gcd } else { gcd.gcd(c.unsigned_abs_ref()) }
    });
    if content != 1u32 {
        let content = Integer::from(content);
        f.iter_mut().for_each(|c| c.div_exact_assign(&content));
    }
    f
}

/// f/g, if g divides f over Z. x does not divide f, and g is no longer than f. Unlike a long
/// division, it gives up as soon as the quotient grows past what a divisor can have.
pub(super) fn exact_quotient(
    f: &[Integer],
    g: &[Integer],
    options: &Options,
) -> Result<Option<Vec<Integer>>> {
    if !(&f[0]).divisible_by(&g[0]) {
        return Ok(None);
    }
    let (lead, tail) = g.split_last().expect("the divisor is not 0");
    let terms: Vec<_> = tail.iter().enumerate().filter(|(_, c)| **c != 0u32).collect();
    let (bound, mut rest) = (divisor_bits(f, f.len() - g.len()), f.to_vec());
    for top in (tail.len()..f.len()).rev() {
        let (below, above) = rest.split_at_mut(top);
        if above[0] == 0u32 {
            continue;
        }
        if *lead != 1u32 {
            let (quotient, remainder) = (&above[0]).div_rem(lead);
            if remainder != 0u32 {
                return Ok(None);
            }
            above[0] = quotient;
        }
        if bits(&above[0]) > bound {
            return Ok(None);
        }
        if terms.len() > 1 {
            options.checkpoint()?;
        }
        for (i, term) in &terms {
            below[top - tail.len() + i].sub_mul_assign(&above[0], *term);
        }
    }
    let quotient = rest.split_off(tail.len());
    Ok(rest.iter().all(|c| *c == 0u32).then_some(quotient))
}
