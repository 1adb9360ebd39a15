//! The polynomials that need no powers of x: those of degree up to 2, and short ones over small prime
//! fields.

use finite_rings::{Natural, Poly, Ring};
use malachite::base::num::arithmetic::traits::Parity;

use super::berlekamp;
use crate::group::{is_square, sqrt};

/// The irreducible factors up to `max_degree` with their multiplicities, if `f` is of such a kind.
pub(super) fn factor(field: &Ring, f: &Poly, max_degree: usize) -> Option<Vec<(Poly, usize)>> {
    let mut factors = match f.degree() {
        0 => Vec::new(),
        1 => vec![(field.monic(f)?, 1)],
        degree => berlekamp::factor(field, f, max_degree).or_else(|| {
            (degree == 2 && field.characteristic().odd()).then(|| factor_quadratic(field, f))?
        })?,
    };
    factors.retain(|(factor, _)| factor.degree() <= max_degree);
    Some(factors)
}

/// Whether `f`, of degree 2 or more, is irreducible, if it is of such a kind.
pub(super) fn is_irreducible(field: &Ring, f: &Poly) -> Option<bool> {
    if f.degree() == 2 && field.characteristic().odd() {
        return Some(!is_square(field, &discriminant(field, f)));
    }
    // Most polynomials have a root, and that is the cheapest to find.
    let has_root = berlekamp::factor(field, f, 1)?.iter().any(|(factor, _)| factor.degree() == 1);
    Some(!has_root && berlekamp::factor(field, f, usize::MAX)?[0].0.degree() == f.degree())
}

fn discriminant(field: &Ring, f: &Poly) -> Poly {
    let [c, b, a] = [0, 1, 2].map(|i| f.coefficient(i));
    field.sub(&field.mul(&b, &b), &field.mul(&field.mul(&a, &c), &field.integer(4)))
}

/// By the formula, in odd characteristic. Dividing comes last, which keeps a small discriminant small.
fn factor_quadratic(field: &Ring, f: &Poly) -> Option<Vec<(Poly, usize)>> {
    let monic = field.monic(f)?;
    let Some(root) = sqrt(field, &discriminant(field, f)) else { return Some(vec![(monic, 1)]) };
    let root = if f.is_monic() { root } else { field.mul(&root, &field.invert(&f.leading())?) };
    let half = field.integer((field.characteristic() >> 1u32) + Natural::from(1u32));
    let sum = monic.coefficient(1);
    let first = field.mul(&field.add(&sum, &root), &half);
    let linear = |constant: &Poly| field.add(&field.x(), constant);
    Some(if root.is_zero() {
        vec![(linear(&first), 2)]
    } else {
        vec![(linear(&first), 1), (linear(&field.sub(&sum, &first)), 1)]
    })
}
