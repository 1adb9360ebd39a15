//! Discriminants over Z. A shift and a substitution for x^k often leave a far smaller polynomial.

use finite_rings::{Integer, Natural, Options, Result, Watch};
use malachite::base::num::arithmetic::traits::{AddMulAssign, DivExact, DivRound, Gcd, Pow};
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::rounding_modes::RoundingMode;

use super::integers::bounded_resultant;
use crate::tuning::CENTRING_DEGREE;

/// The discriminant of a polynomial of positive degree, the constant term first. `known_divisor` must
/// be a positive divisor of it, such as 1; the larger it is, the less is left to compute.
pub fn integer_discriminant(
    f: &[Integer],
    known_divisor: &Natural,
    options: &Options,
) -> Result<Integer> {
    let n = f.len() - 1;
    let divisor = known_divisor * f[n].unsigned_abs_ref();
    let value = with_derivative(f, &divisor, options)?.div_exact(&f[n]);
    Ok(if n % 4 < 2 { value } else { -value })
}

fn derivative(f: &[Integer]) -> impl Iterator<Item = Integer> {
    f.iter().enumerate().skip(1).map(|(i, c)| c * Integer::from(i))
}

pub(super) fn is_derivative(f: &[Integer], other: &[Integer]) -> bool {
    f.len() == other.len() + 1 && derivative(f).zip(other).all(|(ours, theirs)| ours == *theirs)
}

/// The resultant of f and f′, of which `divisor` is a divisor.
pub(super) fn with_derivative(
    f: &[Integer],
    divisor: &Natural,
    options: &Options,
) -> Result<Integer> {
    let is_simpler = |g: &Vec<Integer>| step_of(g) > 1 || size_bits(g) < size_bits(f);
    let centred = centred(f, options)?.filter(is_simpler);
    let (f, n) = (centred.as_deref().unwrap_or(f), f.len() as u64 - 1);
    let step = step_of(f);
    if step == 1 {
        let slope: Vec<_> = derivative(f).collect();
        return bounded_resultant([f, &slope], size_bits(f), divisor, options);
    }
    // f = g(x^k) has the derivative k·x^(k−1)·g′(x^k).
    let (g, k) = (f.iter().step_by(step).cloned().collect::<Vec<_>>(), step as u64);
    let at_zero = if n.is_multiple_of(2) { f[0].clone() } else { -&f[0] };
    let inner = with_derivative(&g, &Natural::ONE, options)?;
    Ok(Integer::from(k).pow(n) * at_zero.pow(k - 1) * inner.pow(k))
}

/// The largest k for which f is a polynomial in x^k.
fn step_of(f: &[Integer]) -> usize {
    (0..f.len()).filter(|&i| f[i] != 0u32).fold(0, |step: usize, i| step.gcd(i))
}

/// f(x + c) for the integer c nearest to the mean of the roots, unless that is not worth trying.
fn centred(f: &[Integer], options: &Options) -> Result<Option<Vec<Integer>>> {
    let n = f.len() - 1;
    if n < CENTRING_DEGREE {
        return Ok(None);
    }
    let (mean, _) = (-&f[n - 1]).div_round(&f[n] * Integer::from(n), RoundingMode::Nearest);
    // If the roots gather at the mean, some coefficient is about as long as its n-th power.
    let longest = f.iter().map(SignificantBits::significant_bits).max().unwrap_or(0);
    if mean == 0u32 || (mean.significant_bits() - 1) * n as u64 > 2 * longest {
        return Ok(None);
    }
    let mut shifted = f.to_vec();
    for start in 0..n {
        options.checkpoint()?;
        for i in (start..n).rev() {
            let (low, high) = shifted.split_at_mut(i + 1);
            low[i].add_mul_assign(&high[0], &mean);
        }
    }
    Ok(Some(shifted))
}

/// The resultant of f and f′ is below 2 to this power in size.
///
/// Let P_k be the size of the leading coefficient times the k largest roots. By Hadamard's bound on
/// Vandermonde's determinant, with rows and columns scaled, |disc f| ≤ n^n·(P_1⋯P_(n−1))². By Landau's
/// inequality for f(ρ·x), P_k is at most √(n + 1) times the upper hull of the coefficients at n − k.
fn size_bits(f: &[Integer]) -> u64 {
    let mut hull: Vec<(i128, i128)> = Vec::new();
    for (x, y) in (0..).zip(f.iter().map(|c| i128::from(c.significant_bits()))) {
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    // Twice the area under the hull counts each inner height twice, and each end once.
    let sides = hull.iter().zip(&hull[1..]);
    let doubled_area: i128 = sides.map(|((x0, y0), (x1, y1))| (x1 - x0) * (y0 + y1)).sum();
    let n = f.len() as u64 - 1;
    doubled_area as u64 - f[0].significant_bits() + 2 * n * n.significant_bits()
}
