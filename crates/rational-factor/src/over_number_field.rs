//! Trager's method: the factors of f over K answer to those of a squarefree norm over Q.

use finite_rings::Watch;
use global_rings::internals::{Gcd, GlobalRing};
use global_rings::{Element, Integer, Result};
use malachite::base::num::arithmetic::traits::CoprimeWith;

use crate::norm::norm;
use crate::over_z::{self, Goal, Search};

/// Divisors of the squarefree `f` whose product is `f` up to a constant, as fine as the goal asks.
pub(crate) fn split(
    ring: &GlobalRing,
    f: Vec<Element>,
    search: Search,
) -> Result<Vec<Vec<Element>>> {
    let (f, _) = ring.rationalized_with(&f, &f[f.len() - 1], search.options)?;
    let f = ring.primitive_part(f);
    let Some(integers) = f.iter().map(Element::to_integer).collect() else {
        return by_norm(ring, f, search);
    };
    let over_q = over_z::split(integers, search.of_norms(ring.rank()))?;
    let (mut pieces, is_settled) = (Vec::new(), search.is_settled_by(&over_q));
    for piece in over_q {
        // A root of a factor over K has a degree over Q that divides that of the factor times [K : Q].
        let degree = piece.len() - 1;
        let is_unwanted = search.goal == Goal::UpToDegree(1) && !ring.rank().is_multiple_of(degree);
        if is_settled || is_unwanted || degree.coprime_with(ring.rank()) {
            pieces.push(elements(piece));
        } else {
            pieces.extend(by_norm(ring, elements(piece), search)?);
        }
    }
    Ok(pieces)
}

fn elements(poly: Vec<Integer>) -> Vec<Element> {
    poly.into_iter().map(Element::integer).collect()
}

/// [`split`], where the leading coefficient of `f` is an integer.
fn by_norm(ring: &GlobalRing, f: Vec<Element>, search: Search) -> Result<Vec<Vec<Element>>> {
    if f.len() == 2 {
        return Ok(vec![f]);
    }
    let (options, integers) = (search.options, GlobalRing::integers());
    // Two conjugates of a root of f(x + θ) agree for finitely many multipliers only.
    let mut multiplier = i64::from(f.iter().all(|c| c.coordinates().len() <= 1));
    let (theta, mut rest, norm) = loop {
        let theta = (0..ring.steps.len()).fold(Element::default(), |sum, level| {
            ring.mul(&ring.add(&sum, &ring.generator(level)), &ring.integer(multiplier))
        });
        let moved = translated(ring, &f, &theta, search)?;
        let norm = elements(norm(ring, &moved, options)?);
        if matches!(integers.squarefree_parts(&norm, options)?[..], [(_, 1)]) {
            break (theta, moved, integers.primitive_part(norm));
        }
        multiplier += 1;
    };
    let norm = norm.iter().filter_map(Element::to_integer).collect();
    let mut norms = over_z::split(norm, search.of_norms(ring.rank()))?;
    if norms.len() == 1 {
        return Ok(vec![f]);
    }
    // The longest needs no gcd.
    norms.sort_by_key(Vec::len);
    norms.pop();
    let (back, mut pieces) = (ring.sub(&Element::default(), &theta), Vec::new());
    for norm in norms {
        let Gcd { divisor, cofactors: [cofactor, _] } =
            ring.gcd(&rest, &elements(norm), options)?;
        pieces.push(translated(ring, &divisor, &back, search)?);
        rest = cofactor;
    }
    pieces.push(translated(ring, &rest, &back, search)?);
    Ok(pieces)
}

/// f(x + θ).
fn translated(
    ring: &GlobalRing,
    f: &[Element],
    theta: &Element,
    search: Search,
) -> Result<Vec<Element>> {
    if theta.is_zero() {
        return Ok(f.to_vec());
    }
    let linear = [theta.clone(), Element::one()];
    f[..f.len() - 1].iter().rev().try_fold(f[f.len() - 1..].to_vec(), |sum, c| {
        search.options.checkpoint()?;
        let mut sum = ring.mul_polys(&sum, &linear);
        sum[0] = ring.add(&sum[0], c);
        Ok(sum)
    })
}
