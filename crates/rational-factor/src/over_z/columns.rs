//! The linear conditions that the p-adic factors of a factor over Z meet.
//!
//! The map g ↦ f·g′/g takes products to sums, and a true factor to a polynomial with short integer
//! coefficients. So over a true factor, the residues of each coefficient sum to almost a multiple of p^k.

use finite_rings::{Poly, Ring, Watch};
use global_rings::{Integer, Natural, Options, Result};
use malachite::base::num::logic::traits::SignificantBits;
use padic_core::internals::lower_hull;

use super::arithmetic::{bits, image};
use crate::tuning::LEAST_SPARE_BITS;

/// One coefficient of f·g′/g over p^k, for each p-adic factor g.
#[derive(Clone, Debug)]
pub(crate) struct Column {
    /// Fractions mod 1 in units of 2^−128, rounded down.
    pub(crate) fractions: Vec<u128>,
    /// Over a true factor, they sum to within 2^−`spare` of an integer.
    pub(crate) spare: u32,
}

/// The rounding of a sum of fractions stays far below 2^−`MAX_SPARE`.
const MAX_SPARE: u64 = 96;

/// For each j below the degree, a number of bits that bounds coefficient j of f·g′/g for every g
/// that divides f. x does not divide f.
///
/// That coefficient sums [x^j] f/(x − α) over the roots of g, which is Σ a_i·α^(i−j−1) over i > j, and
/// minus the same sum over i ≤ j. Let H be the upper hull of log |a_i|. Whatever |α| is, no term of one of
/// the two sums passes 2^H(j+1).
pub(super) fn bounds(f: &[Integer]) -> Vec<u64> {
    let points = f.iter().map(bits).enumerate().filter(|(_, bits)| *bits > 0);
    let hull = lower_hull(points, |bits| -i128::from(bits), false);
    let terms = (f.len() as u64).pow(2).significant_bits();
    let sides = hull.iter().zip(&hull[1..]).flat_map(|(&(left, from), &(right, to))| {
        let weighted = move |i: usize| from * (right - i) as u64 + to * (i - left) as u64;
        (left + 1..=right).map(move |i| weighted(i).div_ceil((right - left) as u64) + terms)
    });
    sides.collect()
}

/// The columns that the precision of `ring` allows among the first `window` at each end, best first.
pub(super) fn columns(
    f: &[Integer],
    factors: &[Poly],
    ring: &Ring,
    window: usize,
    options: &Options,
) -> Result<Vec<Column>> {
    let (n, bounds, modulus) = (f.len() - 1, bounds(f), ring.characteristic());
    // One bit is for the size of p^k, and one for the rounding of the fractions.
    let spare = |j: &usize| modulus.significant_bits().saturating_sub(bounds[*j] + 2);
    let is_useful = |j: &usize| spare(j) >= LEAST_SPARE_BITS;
    // The top coefficient tells only the degree of g.
    let high: Vec<_> = (0..n - 1).rev().take(window).take_while(is_useful).collect();
    let low: Vec<_> = (0..n - 1 - high.len()).take(window).take_while(is_useful).collect();
    let new = |j| Column { fractions: Vec::new(), spare: spare(j).min(MAX_SPARE) as u32 };
    let mut columns: Vec<_> = high.iter().chain(&low).map(new).collect();

    let top = image(ring, &f[n - high.len() - 1..]);
    let bottom = image(ring, &f[..low.len()]);
    for g in factors {
        options.checkpoint()?;
        let derivative = ring.derivative(g);
        let upper = ring.quotient(&ring.mul(&top, &derivative), g);
        let lower = series_quotient(ring, &ring.mul(&bottom, &derivative), g, low.len());
        let upper = (0..high.len()).rev().map(|i| upper.coefficient(i));
        let coefficients = upper.chain((0..low.len()).map(|j| lower.coefficient(j)));
        for (column, c) in columns.iter_mut().zip(coefficients) {
            let fraction = (Natural::from_limbs_asc(c.words()) << 128u32) / &modulus;
            column.fractions.push(u128::try_from(&fraction).expect("it is below 1"));
        }
    }
    columns.sort_by_key(|column| std::cmp::Reverse(column.spare));
    Ok(columns)
}

/// a/g mod x^len, where g(0) is a unit.
fn series_quotient(ring: &Ring, a: &Poly, g: &Poly, len: usize) -> Poly {
    if len == 0 {
        return ring.zero();
    }
    let inverse = ring.invert(&g.coefficient(0)).expect("p does not divide the constant term");
    let [mut a, mut g] = [a, g].map(Poly::clone);
    a.truncate(len);
    g.truncate(len);
    let [a, g] = [(&a, len), (&g, g.len())].map(|(h, len)| ring.mul(&h.reversed(len), &inverse));
    ring.quotient(&a.times_x_power(g.degree()), &g).reversed(len)
}
