//! Cyclotomic polynomials.

use finite_rings::{Limits, Result};
use malachite::Integer;
use malachite::base::num::factorization::traits::Factor;

use super::bounds::{TERM_BITS, check_bits, check_degree};

/// The coefficients of Φ_n for n ≥ 1, the constant term first.
pub fn cyclotomic(n: u64, limits: &Limits) -> Result<Vec<Integer>> {
    if n == 1 {
        return Ok(vec![Integer::from(-1), Integer::from(1)]);
    }
    let primes: Vec<u64> = n.factor().into_iter().map(|(prime, _)| prime).collect();
    let degree = primes.iter().fold(n, |degree, prime| degree / prime * (prime - 1));
    check_degree(degree, limits)?;
    check_bits(degree.saturating_mul(TERM_BITS), limits)?;
    // Φ_n = Π (1 − x^(n/d))^μ(d) as a power series, of which half suffices as Φ_n is palindromic.
    let (degree, half) = (degree as usize, degree as usize / 2);
    let mut series = vec![Integer::default(); half + 1];
    series[0] = Integer::from(1);
    for subset in 0..1u32 << primes.len() {
        let chosen = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        let shift = chosen.fold(n, |rest, (_, prime)| rest / prime).min(half as u64 + 1) as usize;
        let is_factor = subset.count_ones() % 2 == 0;
        for step in shift..=half {
            let i = if is_factor { half + shift - step } else { step };
            let (low, high) = series.split_at_mut(i);
            match is_factor {
                true => high[0] -= &low[i - shift],
                false => high[0] += &low[i - shift],
            }
        }
    }
    Ok((0..=degree).map(|i| series[i.min(degree - i)].clone()).collect())
}
