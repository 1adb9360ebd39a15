//! Determinants of matrices of numbers.

use finite_rings::Result;

use crate::local_field::LocalField;
use crate::number::Number;
use crate::scope;

/// The determinant of a square matrix.
///
/// Each pivot has the least valuation of what is left, so that no multiplier magnifies an error.
pub(super) fn determinant(field: &LocalField, mut rows: Vec<Vec<Number>>) -> Result<Number> {
    let mut product = field.integer(1);
    while !rows.is_empty() {
        let entries = rows.iter().enumerate().flat_map(|(i, row)| {
            let rank = |entry: &Number| Some((entry.valuation()?, entry.precision().map(|n| -n)));
            row.iter().enumerate().filter_map(move |(j, entry)| Some((rank(entry)?, i, j)))
        });
        let Some((_, i, j)) = entries.min() else {
            return product.try_mul(&bound_without_pivot(field, &rows)?);
        };
        let mut pivot_row = rows.remove(i);
        let pivot = pivot_row.remove(j);
        product =
            product.try_mul(&if (i + j) % 2 == 0 { pivot.clone() } else { pivot.negated() })?;
        let inverse = pivot.inverse()?;
        for row in &mut rows {
            scope::checkpoint()?;
            let multiplier = row.remove(j).try_mul(&inverse)?;
            if multiplier.is_zero() {
                continue;
            }
            for (entry, above) in row.iter_mut().zip(&pivot_row).filter(|pair| !pair.1.is_zero()) {
                *entry = entry.try_sub(&multiplier.try_mul(above)?)?;
            }
        }
    }
    Ok(product)
}

/// The determinant when every entry may be zero: the product of the largest entry of each row.
fn bound_without_pivot(field: &LocalField, rows: &[Vec<Number>]) -> Result<Number> {
    rows.iter().try_fold(field.integer(1), |product, row| {
        product.try_mul(&row.iter().try_fold(field.integer(0), |sum, entry| sum.try_add(entry))?)
    })
}
