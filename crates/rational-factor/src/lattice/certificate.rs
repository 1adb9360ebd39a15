//! A proof in integers that the last rows of a basis take no part in any short vector.
//!
//! A vector is at least as long as the Gram–Schmidt vector of the last row that it uses. Scale each row
//! by a power of 2 and take from it multiples of the earlier ones, as the doubles suggest. That scales
//! the Gram–Schmidt vectors, and leaves the rows almost orthogonal. If their exact Gram matrix H has
//! |H_jk| ≤ ε·√(H_jj·H_kk)/d off the diagonal, then H − (1 − ε)·diag H is positive semidefinite, so each
//! squared Gram–Schmidt length is at least (1 − ε)·H_kk.

use finite_rings::Watch;
use global_rings::{Options, Result};

use super::Row;
use super::reduction::{Triangle, subtract};

/// 1/ε.
const SLACK: u128 = 16;

/// The bits of an entry of the orthogonal rows. Sums of 2^17 products of two fit an `i128`.
const ENTRY_BITS: u32 = 55;

/// The number of rows that seem to be needed for the vectors of squared length at most `bound`.
pub(super) fn rows_needed(triangle: &Triangle, bound: u128) -> usize {
    let threshold = bound as f64 * (1.0 + 2.0 / SLACK as f64);
    let is_short = |row: &Vec<f64>| row[row.len() - 1].powi(2) <= threshold;
    triangle.iter().rposition(is_short).map_or(0, |last| last + 1)
}

/// Whether every vector of squared length at most `bound` is proved to use only the first `kept` rows.
/// `triangle` is a hint, and may be wrong.
pub(super) fn proves(
    rows: &[Row],
    triangle: &Triangle,
    kept: usize,
    bound: u128,
    options: &Options,
) -> Result<bool> {
    let integers = |row: &Row| row.iter().map(|entry| *entry as i64).collect::<Vec<_>>();
    let columns: Vec<Vec<_>> =
        (0..rows[0].len()).map(|i| integers(&rows.iter().map(|row| row[i]).collect())).collect();
    let (mut inverse, mut orthogonal) = (Vec::<Vec<f64>>::new(), Vec::<(Vec<i64>, u128)>::new());
    for (k, coordinates) in triangle.iter().enumerate() {
        options.checkpoint()?;
        let mut weights = vec![0.0; k + 1];
        for (j, earlier) in inverse.iter().enumerate() {
            subtract(&mut weights, coordinates[j] / triangle[j][j], earlier);
        }
        let length_bits = (coordinates[k].abs() as u64).max(1).ilog2() + 2;
        let shift = ENTRY_BITS.saturating_sub(length_bits).min(32);
        let scale = (1u64 << shift) as f64;
        let mut scaled: Vec<_> = weights.iter().map(|weight| (weight * scale) as i64).collect();
        (scaled[k], weights[k]) = (1 << shift, 1.0);
        inverse.push(weights);

        let fitted = |n: i128| (n.unsigned_abs() >> ENTRY_BITS == 0).then_some(n as i64);
        let has_room = scaled.iter().all(|weight| fitted((*weight).into()).is_some());
        let entry = |column: &Vec<i64>| has_room.then(|| dot(&scaled, column)).and_then(fitted);
        let Some(row) = columns.iter().map(entry).collect::<Option<Vec<_>>>() else {
            return Ok(false);
        };
        let square = dot(&row, &row).unsigned_abs();
        let length = square.isqrt();
        let is_orthogonal = |(other, other_length): &(Vec<i64>, u128)| {
            let product = dot(&row, other).unsigned_abs();
            product.saturating_mul(SLACK * rows.len() as u128) <= length * other_length
        };
        let is_long = (square / SLACK * (SLACK - 1)) >> (2 * shift) > bound;
        if !orthogonal.iter().all(is_orthogonal) || (k >= kept && !is_long) {
            return Ok(false);
        }
        orthogonal.push((row, length));
    }
    Ok(true)
}

fn dot(a: &[i64], b: &[i64]) -> i128 {
    a.iter().zip(b).map(|(a, b)| i128::from(*a) * i128::from(*b)).sum()
}

#[cfg(test)]
mod tests {
    use super::super::reduction::triangle;
    use super::*;

    #[test]
    fn a_wrong_hint_proves_nothing_false() {
        // The Gram–Schmidt lengths are 1000 and 30, and the difference of the rows is short.
        let (rows, options) = ([vec![1000.0, 0.0], vec![1000.0, 30.0]], Options::new());
        let right = triangle(&rows, &options).unwrap();
        assert!(proves(&rows, &right, 1, 800, &options).unwrap());
        for hint in
            [right, vec![vec![1000.0], vec![0.0, 1000.0]], vec![vec![0.0], vec![f64::NAN; 2]]]
        {
            assert!(!proves(&rows, &hint, 1, 900, &options).unwrap());
        }
    }
}
