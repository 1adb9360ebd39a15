//! Whether every polynomial that inexact input could be defines the same fields.
//!
//! Those polynomials are its *ball*. A tame field depends on its type alone, which factoring proves constant on the ball. A wild field
//! is constant where Krasner's lemma holds. A ball that is wider is cut into cells where it holds.

use std::collections::BTreeMap;

use finite_fields::internals::elements_from;
use finite_rings::{Options, Poly, Result, Ring};
use malachite::base::num::arithmetic::traits::Pow;
use okutsu_types::internals::Digits;
use padic_core::internals::PolynomialInternals;
use padic_core::{Element, Error, ErrorKind, Polynomial};

use crate::bug;
use crate::identified::Identified;
use crate::krasner::Tolerance;

/// The most cells that are identified one by one. Their number is exponential in the digits that are
/// missing, and a ball that lacks so many hardly ever decides its fields.
const MAX_CELLS: u64 = 1024;

fn undecided(verb: &str) -> Error {
    let message = format!("the coefficients are not precise enough to {verb}; give more digits");
    Error::new(ErrorKind::Precision, message)
}

fn differing() -> Error {
    undecided("determine the fields")
}

/// The fields that all the polynomials in `ball` have.
pub(crate) fn decided_fields(ball: &Polynomial, options: &Options) -> Result<Vec<Identified>> {
    let found = Identified::all(ball, options)?;
    for one in &found {
        // A factor of which no digit is determined is refused here, as in factoring.
        one.field.factor.to_precision(1, options)?;
    }
    if found.iter().all(|one| one.field.inseparable_degree == 1) {
        check_cells(ball, &found, options)?;
    } else {
        // An inseparable field is fixed by its degree and its separable part. The factor stays
        // inseparable throughout only if the whole ball is in x^p, and then those parts decide.
        decided_fields(&deflated(ball).ok_or_else(differing)?, options)?;
    }
    Ok(found)
}

/// g, if the whole ball is x^k·g(x^p).
fn deflated(ball: &Polynomial) -> Option<Polynomial> {
    let p = usize::try_from(ball.field().prime()).ok()?;
    let is_present = |&i: &usize| !ball.coefficient(i).is_zero();
    let first = (0..=ball.degree()).find(is_present)?;
    if (first..=ball.degree()).filter(is_present).any(|i| !(i - first).is_multiple_of(p)) {
        return None;
    }
    let numerator = ball.numerator()[first..].iter().step_by(p).cloned().collect();
    let centre = ball.with_fraction(numerator, ball.denominator().clone());
    Some(centre.with_precisions(ball.precisions().map(|(i, k)| ((i - first) / p, k))))
}

fn is_wild(one: &&Identified) -> bool {
    one.field.factor.is_wild()
}

/// Checks that the whole of `ball` has the `expected` fields of its centre.
fn check_cells(ball: &Polynomial, expected: &[Identified], options: &Options) -> Result<()> {
    let residue_field = ball.completion().residue_field();
    // Each cell comes with the fields of its centre, where they are known.
    let (mut cells, mut budget) = (vec![(ball.clone(), Some(expected.to_vec()))], MAX_CELLS);
    while let Some((cell, known)) = cells.pop() {
        let found = match known {
            Some(found) => found,
            None => same_fields(Identified::all(&cell.centre(), options)?, expected, options)?,
        };
        let (cell, missing) = missing_digits(&cell, &found, options)?;
        let Some((&degree, _)) = missing.iter().max_by_key(|(_, digits)| **digits) else {
            continue;
        };
        let total =
            missing.values().fold(0u64, |total, digits| total.saturating_add(digits.count()));
        if total > u64::from(MAX_CELLS.ilog2()) || residue_field.order().pow(total) > budget + 1 {
            return Err(undecided("prove which fields they define"));
        }
        let mut parts = subdivide(&cell, degree, &residue_field)?.into_iter();
        // The first part has the same centre. It comes last, since the others can refute.
        cells.extend(parts.next().map(|part| (part, Some(found))));
        budget -= parts.len() as u64;
        cells.extend(parts.map(|part| (part, None)));
    }
    Ok(())
}

/// `found`, if its wild fields are those of `expected`.
fn same_fields(
    found: Vec<Identified>,
    expected: &[Identified],
    options: &Options,
) -> Result<Vec<Identified>> {
    let mut unmatched: Vec<_> = expected.iter().filter(is_wild).collect();
    'next: for one in found.iter().filter(is_wild) {
        for (i, other) in unmatched.iter().enumerate() {
            if one.tower.is_isomorphic(&other.tower, options)? {
                unmatched.remove(i);
                continue 'next;
            }
        }
        return Err(differing());
    }
    if unmatched.is_empty() { Ok(found) } else { Err(differing()) }
}

/// The cells in which the coefficient of x^degree has one more digit, from the digit 0 on.
fn subdivide(cell: &Polynomial, degree: usize, residue_field: &Ring) -> Result<Vec<Polynomial>> {
    let (global, ring) = (cell.completion().global(), cell.completion().at(1));
    let precision =
        cell.coefficient_precision(degree).ok_or_else(|| bug("a coefficient is exact"))?;
    let power = global.pow(&global.uniformizer(), precision.unsigned_abs());
    let part = |digit: Poly| {
        let mut term = vec![Element::default(); degree];
        term.extend(ring.export(&ring.lift(&digit)));
        let term = match precision >= 0 {
            true => cell.with_coefficients(global.scale(&term, &power)),
            false => cell.with_fraction(term, power.clone()),
        };
        let finer = cell.precisions().map(|(i, k)| (i, k + i64::from(i == degree)));
        Ok(cell.centre().try_add(&term)?.with_precisions(finer))
    };
    elements_from(residue_field, 0u32.into()).map(part).collect()
}

/// A part of `cell` that has all its fields, and the digits that the coefficients of that part lack,
/// by degree, for Krasner's lemma to hold at every wild factor.
fn missing_digits(
    cell: &Polynomial,
    found: &[Identified],
    options: &Options,
) -> Result<(Polynomial, BTreeMap<usize, Digits>)> {
    let known: Vec<_> = cell.precisions().collect();
    let mut shortfalls = Vec::new();
    for one in found.iter().filter(is_wild) {
        let shortfall =
            Tolerance::at_root(cell, &one.field, options)?.shortfall(&known, options)?;
        shortfalls.extend((!shortfall.missing.is_empty()).then_some(shortfall));
    }
    // A change that one factor can do without may still matter to another.
    let redundant = if let [only] = &shortfalls[..] { &only.redundant[..] } else { &[] };
    let mut missing = BTreeMap::new();
    for &(degree, digits) in shortfalls.iter().flat_map(|shortfall| &shortfall.missing) {
        if !redundant.contains(&degree) {
            missing.entry(degree).and_modify(|most| *most = digits.max(*most)).or_insert(digits);
        }
    }
    let finer = known.into_iter().map(|(i, k)| (i, k + i64::from(redundant.contains(&i))));
    Ok((cell.centre().with_precisions(finer), missing))
}
