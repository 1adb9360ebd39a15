//! Products of exact polynomials without poles, each as one long product.

use finite_rings::{Poly, Ring};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::SubMulAssign;
use malachite::base::polynomial::Polynomial as _;
use malachite::integer_polynomial::IntegerPolynomial;

use super::element::Element;
use super::global_ring::{GlobalRing, Step};
use super::monomials::{exponents, rank};

/// a·b, perhaps with leading zeros.
pub(super) fn product(global: &GlobalRing, a: &[Element], b: &[Element]) -> Vec<Element> {
    match global.scalars.functions() {
        None => over_integers(&global.steps, a, b),
        Some(functions) => over_series(global, &functions.constants, a, b),
    }
}

/// Reducing by the defining polynomials never raises the height, so the product is exact modulo a
/// power of t past the sum of the heights.
fn over_series(
    global: &GlobalRing,
    constants: &Ring,
    a: &[Element],
    b: &[Element],
) -> Vec<Element> {
    let height = |poly: &[Element]| poly.iter().map(|c| global.height(c)).max().unwrap_or(0);
    let terms = (height(a) + height(b) + 1) as usize;
    let series =
        global.quotient_over(constants.extension(&Poly::monomial(constants.width(), terms)));
    series.export(&series.ring.mul(&series.import(a), &series.import(b)))
}

/// Kronecker's substitution, with room for the powers of each generator that occur.
fn over_integers(steps: &[Step], a: &[Element], b: &[Element]) -> Vec<Element> {
    let radices: Vec<_> = top_exponents(steps, a)
        .iter()
        .zip(top_exponents(steps, b))
        .map(|(i, j)| i + j + 1)
        .collect();
    let slot = radices.iter().product();
    let position = |monomial| {
        let digits = exponents(steps, monomial).zip(&radices);
        digits.fold((0, 1), |(sum, unit), (digit, radix)| (sum + digit * unit, unit * radix)).0
    };
    let spread = |poly: &[Element]| {
        let mut flat = vec![Integer::default(); poly.len() * slot];
        for (table, coefficient) in flat.chunks_mut(slot).zip(poly) {
            present(coefficient).for_each(|(monomial, n)| table[position(monomial)] = n.clone());
        }
        IntegerPolynomial::from_coefficients_asc(flat)
    };
    let mut product = (spread(a) * spread(b)).into_coefficients_asc();
    product.chunks_mut(slot).map(|table| reduce(steps, &radices, table)).collect()
}

/// The monomials that occur, with their integers.
fn present(element: &Element) -> impl Iterator<Item = (usize, &Integer)> {
    element.coordinates().iter().enumerate().filter(|(_, n)| **n != 0u32)
}

/// The highest power of each generator in a polynomial.
fn top_exponents(steps: &[Step], poly: &[Element]) -> Vec<usize> {
    let mut tops = vec![0; steps.len()];
    for (monomial, _) in poly.iter().flat_map(present).filter(|(monomial, _)| *monomial > 0) {
        tops.iter_mut().zip(exponents(steps, monomial)).for_each(|(top, k)| *top = k.max(*top));
    }
    tops
}

/// The element whose unreduced monomials have the integers in `table`, which is used up.
fn reduce(steps: &[Step], radices: &[usize], table: &mut [Integer]) -> Element {
    let Some((step, below)) = steps.split_last() else {
        return Element::integer(std::mem::take(&mut table[0]));
    };
    let (degree, width) = (step.degree(), rank(below));
    let tail = &step.modulus[..degree];
    if below.is_empty() {
        for top in (degree..table.len()).rev() {
            let lead = std::mem::take(&mut table[top]);
            for (entry, term) in table[top - degree..top].iter_mut().zip(tail) {
                term.coordinates().iter().for_each(|n| entry.sub_mul_assign(&lead, n));
            }
        }
        return Element::from_coordinates(table.iter_mut().take(degree).map(std::mem::take));
    }
    let mut flat = Vec::new();
    for (j, row) in table.chunks_mut(radices[..below.len()].iter().product()).enumerate() {
        flat.resize(j * width, Integer::default());
        flat.extend_from_slice(reduce(below, radices, row).coordinates());
    }
    while flat.len() > degree * width {
        let top = (flat.len() - 1) / width;
        let lead = [Element::from_coordinates(flat.drain(top * width..))];
        let rows = flat[(top - degree) * width..].chunks_mut(width);
        for (row, multiple) in rows.zip(over_integers(below, &lead, tail)) {
            row.iter_mut().zip(multiple.coordinates()).for_each(|(entry, part)| *entry -= part);
        }
    }
    Element::from_coordinates(flat)
}
