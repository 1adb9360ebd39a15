//! The combination f·g + p^a, which has the factors of both when a is large enough.

use anyhow::{Context, Result, ensure};
use finite_rings::{Modulus, Poly};
use padic_core::internals::PolynomialInternals;
use padic_core::{Limits, Polynomial};

use super::member::Definition;
use super::prediction::Prediction;

/// f·g + p^a.
///
/// Let p^ρ be the least power in the ideal (f, g). For a > 2ρ, Hensel's lemma splits the sum into
/// two factors that agree with f and g mod p^(a−ρ), and whose resultant has the same valuation.
pub(crate) fn combination(f: &Definition, g: &Definition, a: u64) -> Result<Definition> {
    let (base, first, second) = (f.base, &f.predicted, &g.predicted);
    ensure!(base == g.base, "both polynomials must be over the same field");
    ensure!(a > 0, "a must be positive");
    let divisors = elementary_divisors(&f.expand()?, &g.expand()?, a)?
        .context("a must be greater, or the polynomials have a common factor")?;
    let rho = divisors.iter().copied().max().unwrap_or(0);
    let bound = rho + rho.max(first.stable_above).max(second.stable_above);
    ensure!(a > bound, "a must be greater than {bound} to keep the invariants of both polynomials");

    let mut factors = [&first.factors[..], &second.factors[..]].concat();
    factors.sort();
    let discriminants = first.discriminant_valuation.zip(second.discriminant_valuation);
    let predicted = Prediction {
        factors,
        index: first.index + second.index + divisors.iter().sum::<u64>(),
        discriminant_valuation: discriminants.map(|(first, second)| first + second),
        stable_above: bound,
    };
    let expression = format!("({})*({}) + {}^{a}", f.expression, g.expression, base.uniformizer());
    Ok(Definition { base, expression, predicted })
}

/// The valuations of the elementary divisors of O\[x\]/(f, g), if all are below `precision`. They
/// add up to that of the resultant. Elimination keeps this independent of the factoring it checks.
fn elementary_divisors(f: &Polynomial, g: &Polynomial, precision: u64) -> Result<Option<Vec<u64>>> {
    let (small, large) = if f.degree() <= g.degree() { (f, g) } else { (g, f) };
    let size = small.degree();
    let ring = f.completion().checked_at(precision, large.degree(), &Limits::default())?;
    let modulus = Modulus::new(&ring, small.monic_at(&ring)?);
    let times_x = |row: &Poly| Some(modulus.rem(row.times_x_power(1)));
    let first_row = modulus.rem(large.monic_at(&ring)?);
    let mut rows: Vec<_> = std::iter::successors(Some(first_row), times_x).take(size).collect();

    let mut valuations = Vec::new();
    while let Some((least, position)) =
        rows.iter().enumerate().filter_map(|(i, row)| Some((ring.valuation(row)?, i))).min()
    {
        let pivot = rows.swap_remove(position);
        let entry = |row: &Poly, column| ring.shift(&row.coefficient(column), -(least as i64));
        let (column, inverse) = (0..size)
            .find_map(|column| Some((column, ring.invert_unit(&entry(&pivot, column))?)))
            .expect("some entry has the valuation of its row");
        for row in &mut rows {
            let multiple = ring.mul(&ring.mul(&entry(row, column), &inverse), &pivot);
            ring.sub_assign(row, &multiple);
        }
        valuations.push(least);
    }
    Ok(rows.is_empty().then_some(valuations))
}
