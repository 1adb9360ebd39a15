//! Whether every polynomial that inexact input could be defines the same fields.
//!
//! A tame field depends on its type alone, which factoring proves constant on the ball. A wild field
//! is constant where Krasner's lemma holds. A ball that is wider is cut into cells where it holds.

use finite_rings::{Natural, Options, Poly, Result, Ring, Watch};
use malachite::base::num::arithmetic::traits::Pow;
use padic_core::internals::PolynomialInternals;
use padic_core::local::Primitive;
use padic_core::{Element, Error, ErrorKind, Polynomial};
use sfl_lift::factor_with;

use crate::additive::AdditiveMap;
use crate::algebra::Algebra;
use crate::factors::{FIRST_PRECISION, bug, small_characteristic};
use crate::ramification::wild_prime;
use crate::stem::Stem;
use crate::tower::{Tower, towers};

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

/// The towers that all the polynomials in `ball` have.
pub(crate) fn decided_towers(ball: &Polynomial, options: &Options) -> Result<Vec<Tower>> {
    factor_with(ball, FIRST_PRECISION, options)?;
    let found = towers(&centre(ball), options)?;
    if found.iter().all(|tower| tower.inseparable_degree() == 1) {
        check_cells(ball, &found, options)?;
    } else {
        // An inseparable field is fixed by its degree and its separable part. The factor stays
        // inseparable throughout only if the whole ball is in x^p, and then those parts decide.
        decided_towers(&deflated(ball).ok_or_else(differing)?, options)?;
    }
    Ok(found)
}

fn centre(ball: &Polynomial) -> Polynomial {
    ball.with_fraction(ball.numerator().to_vec(), ball.denominator().clone())
}

/// The inexact coefficients, by degree and precision.
fn precisions(ball: &Polynomial) -> impl Iterator<Item = (usize, i64)> {
    (0..=ball.degree()).filter_map(|i| Some((i, ball.coefficient_precision(i)?)))
}

fn with_precisions(centre: Polynomial, known: impl Iterator<Item = (usize, i64)>) -> Polynomial {
    known.fold(centre, |ball, (i, precision)| ball.with_precision(i, precision))
}

/// g, if the whole ball is x^k·g(x^p).
fn deflated(ball: &Polynomial) -> Option<Polynomial> {
    let p = small_characteristic(ball)?;
    let is_present = |&i: &usize| !ball.coefficient(i).is_zero();
    let first = (0..=ball.degree()).find(is_present)?;
    if (first..=ball.degree()).filter(is_present).any(|i| !(i - first).is_multiple_of(p)) {
        return None;
    }
    let numerator = ball.numerator()[first..].iter().step_by(p).cloned().collect();
    let centre = ball.with_fraction(numerator, ball.denominator().clone());
    Some(with_precisions(centre, precisions(ball).map(|(i, k)| ((i - first) / p, k))))
}

fn is_wild(tower: &&Tower) -> bool {
    wild_prime(&tower.residue_field().field, tower.e()).is_some()
}

/// Checks that the whole of `ball` has the `expected` towers of its centre.
fn check_cells(ball: &Polynomial, expected: &[Tower], options: &Options) -> Result<()> {
    let residue_field = ball.completion().residue_field();
    // Each cell comes with the towers of its centre, where they are known.
    let (mut cells, mut budget) = (vec![(ball.clone(), Some(expected.to_vec()))], MAX_CELLS);
    while let Some((cell, known)) = cells.pop() {
        let found = match known {
            Some(found) => found,
            None => same_towers(towers(&centre(&cell), options)?, expected, options)?,
        };
        let missing = missing_digits(&cell, &found, options)?;
        let Some(&(degree, _)) = missing.iter().max_by_key(|(_, digits)| *digits) else { continue };
        let total = missing.iter().fold(0u64, |total, (_, digits)| total.saturating_add(*digits));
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
fn same_towers(found: Vec<Tower>, expected: &[Tower], options: &Options) -> Result<Vec<Tower>> {
    let mut unmatched: Vec<_> = expected.iter().filter(is_wild).collect();
    'next: for tower in found.iter().filter(is_wild) {
        for (i, other) in unmatched.iter().enumerate() {
            if tower.is_isomorphic(other, options)? {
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
        let finer = precisions(cell).map(|(i, k)| (i, k + i64::from(i == degree)));
        Ok(with_precisions(centre(cell).try_add(&term)?, finer))
    };
    elements(residue_field).into_iter().map(part).collect()
}

/// All the elements of a small field, 0 first.
fn elements(field: &Ring) -> Vec<Poly> {
    let mut elements = vec![field.zero()];
    for index in 0..field.dimension() {
        let step = Poly::monomial(field.bottom().width(), index).regrouped(field.width());
        let (known, mut multiple) = (elements.clone(), step.clone());
        while !multiple.is_zero() {
            elements.extend(known.iter().map(|element| field.add(element, &multiple)));
            field.add_assign(&mut multiple, &step);
        }
    }
    elements
}

/// The coefficients, by degree, that lack digits for Krasner's lemma at some wild factor.
fn missing_digits(
    cell: &Polynomial,
    found: &[Tower],
    options: &Options,
) -> Result<Vec<(usize, u64)>> {
    let completion = cell.completion();
    let valuation = |elements| completion.exact_valuation(elements).unwrap_or(0) as i64;
    let content = valuation(cell.numerator()) - valuation(std::slice::from_ref(cell.denominator()));
    let mut missing: Vec<_> = precisions(cell).map(|(i, _)| (i, 0)).collect();
    for stem in found.iter().filter(is_wild).map(Tower::stem) {
        let (is_reversed, e) = (stem.factor().is_reversed(), stem.e() as i64);
        let tolerance = Tolerance::at_root(cell, stem, options)?;
        for ((i, precision), (_, digits)) in precisions(cell).zip(&mut missing) {
            let power = if is_reversed { cell.degree() - i } else { i } as i64;
            let value = tolerance.least_value as i64 - power * tolerance.root_value as i64;
            let needed = (value + e - 1).div_euclid(e) + content;
            *digits = u64::max(*digits, needed.saturating_sub(precision).max(0) as u64);
        }
    }
    missing.retain(|(_, digits)| *digits > 0);
    Ok(missing)
}

/// How far a primitive polynomial f can change and keep a root in L near its root θ.
struct Tolerance {
    /// v(θ).
    root_value: u64,
    /// A change whose terms all have at least this value at θ is harmless.
    least_value: u64,
}

impl Tolerance {
    /// Let ρ be the largest v(θ − θ′) over the other roots of f. On the disc of that radius f has
    /// the value v(f′(θ)) + ρ, and a change of larger value leaves one root near θ.
    fn at_root(cell: &Polynomial, stem: &Stem, options: &Options) -> Result<Self> {
        let f = Primitive::new(cell.completion(), cell.numerator());
        let mut precision = FIRST_PRECISION;
        let (algebra, f, derivative) = loop {
            let algebra = stem.algebra(precision, options)?;
            let f = f.at(algebra.ring());
            let f = if stem.factor().is_reversed() { f.reversed(cell.degree() + 1) } else { f };
            match stem.leading_term(&algebra, algebra.ring().derivative(&f)) {
                Some(derivative) => break (algebra, f, derivative),
                None => precision *= 2,
            }
        };
        let root_value = stem.leading_term(&algebra, algebra.ring().x()).map_or(0, |term| term.0);
        let (height, side) = (derivative.0, first_side(stem, &algebra, &f, derivative, options)?);
        let (end, (bottom, _)) = side[side.len() - 1];
        let (radius, is_whole) =
            ((height - bottom) / (end - 1), (height - bottom) % (end - 1) == 0);

        // A change of exactly that value is a constant on the disc. It is harmless too if f takes
        // every residue there.
        let field = stem.residue_field();
        let p = field.characteristic();
        let is_power_of_p = |i: u64| u64::try_from(&p).is_ok_and(|p| p.pow(i.ilog(p)) == i);
        let is_onto =
            is_whole && radius > root_value && side.iter().all(|term| is_power_of_p(term.0)) && {
                let scale = |(i, term)| (i, stem.times_power(term, radius, i));
                AdditiveMap::new(field, &side.into_iter().map(scale).collect::<Vec<_>>())
                    .is_bijective()
            };
        Ok(Self { root_value, least_value: height + radius + u64::from(!is_onto) })
    }
}

/// The points on the steepest finite side of the Newton polygon of f(θ + y), each with its value and
/// residue. The first is that of the `derivative`.
fn first_side(
    stem: &Stem,
    algebra: &Algebra,
    f: &Poly,
    derivative: (u64, Poly),
    options: &Options,
) -> Result<Vec<(u64, (u64, Poly))>> {
    let (ring, height) = (algebra.ring(), derivative.0);
    let mut side = vec![(1, derivative)];
    // The steepest slope so far is drop/run.
    let (mut drop, mut run) = (0, 1);
    for i in 2..=f.degree() as u64 {
        if height * run < drop * (i - 1) {
            break;
        }
        options.checkpoint()?;
        let mut binomial = Natural::from(1u32);
        let taylor_term = |j: u64| {
            let term = ring.mul(&f.coefficient(j as usize), &ring.integer(&binomial));
            binomial *= Natural::from(j + 1);
            binomial /= Natural::from(j + 1 - i);
            term
        };
        let terms: Vec<_> = (i..=f.degree() as u64).map(taylor_term).collect();
        let term = stem.leading_term(algebra, Poly::from_coefficients(ring.width(), &terms));
        let Some(term) = term.filter(|term| term.0 <= height) else { continue };
        match ((height - term.0) * run).cmp(&(drop * (i - 1))) {
            std::cmp::Ordering::Less => continue,
            std::cmp::Ordering::Equal => {}
            std::cmp::Ordering::Greater => side.truncate(1),
        }
        (drop, run) = (height - term.0, i - 1);
        side.push((i, term));
    }
    if side.len() > 1 { Ok(side) } else { Err(bug("a wild root has no conjugate")) }
}
