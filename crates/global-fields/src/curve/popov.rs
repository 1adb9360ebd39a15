//! Row reduction over F_q\[t\], by Mulders and Storjohann.

use finite_rings::{Options, Poly, Result, Ring, Stage, Watch};

use crate::scalars::divide_polys;

/// The degree of the first n entries of a row, and the last column among them that has it.
pub(super) fn pivot(row: &[Poly], n: usize) -> (usize, usize) {
    let entries = row[..n].iter().zip(0..).filter(|(entry, _)| !entry.is_zero());
    entries.map(|(entry, column)| (entry.degree(), column)).max().expect("the rows are independent")
}

/// Brings n rows to weak Popov form, in which no two have their pivot in the same column. Their first n
/// columns are an invertible matrix, and any others are carried along.
pub(super) fn reduce(
    constants: &Ring,
    rows: Vec<Vec<Poly>>,
    options: &Options,
) -> Result<Vec<Vec<Poly>>> {
    let n = rows.len();
    let mut by_column: Vec<Option<Vec<Poly>>> = vec![None; n];
    for mut row in rows {
        options.report(Stage::Basis, 0)?;
        let mut column = pivot(&row, n).1;
        while let Some(other) = &mut by_column[column] {
            options.checkpoint()?;
            if row[column].degree() < other[column].degree() {
                std::mem::swap(&mut row, other);
            }
            let quotient = divide_polys(constants, &row[column], &other[column]).0;
            for (entry, other) in row.iter_mut().zip(other.iter()).filter(|(_, c)| !c.is_zero()) {
                constants.sub_assign(entry, &constants.mul(&quotient, other));
            }
            column = pivot(&row, n).1;
        }
        by_column[column] = Some(row);
    }
    Ok(by_column.into_iter().flatten().collect())
}
