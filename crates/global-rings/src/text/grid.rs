//! The product of two sums of terms as one product of integer polynomials, on the smallest grid
//! of exponents that we can find for them.
//!
//! A term sits at (i, s − slope·i, a), where i counts the steps of x. The shear flattens a
//! homogeneous polynomial such as (x² + t)^n, whose terms fill a line and not a rectangle.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::Gcd;
use malachite::base::polynomial::Polynomial as _;
use malachite::integer_polynomial::IntegerPolynomial;

use super::monomial::{Monomial, Term};

/// One exponent: in factor k it is `origins[k] + step·position`.
#[derive(Clone, Copy)]
struct Axis {
    origins: [i64; 2],
    step: i64,
    /// The positions that the product may take.
    len: u64,
}

impl Axis {
    fn new(factors: [&[Term]; 2], exponent: impl Fn(usize, Monomial) -> i64) -> Self {
        let (mut origins, mut step, mut span) = ([0; 2], 0u64, 0);
        for (k, terms) in factors.into_iter().enumerate() {
            let first = exponent(k, terms[0].0);
            let (mut low, mut high) = (first, first);
            for value in terms.iter().map(|term| exponent(k, term.0)) {
                (low, high) = (low.min(value), high.max(value));
                if step != 1 {
                    step = step.gcd(value.abs_diff(first));
                }
            }
            (origins[k], span) = (low, span + high.abs_diff(low));
        }
        let step = step.max(1);
        Self { origins, step: step as i64, len: span / step + 1 }
    }

    fn position(self, factor: usize, exponent: i64) -> i64 {
        (exponent - self.origins[factor]) / self.step
    }

    fn exponent_in_product(self, position: usize) -> i64 {
        self.origins[0] + self.origins[1] + self.step * position as i64
    }
}

pub(super) struct Grid<'a> {
    factors: [&'a [Term]; 2],
    x: Axis,
    slope: i64,
    sheared_s: Axis,
    a: Axis,
}

impl<'a> Grid<'a> {
    /// Each factor has terms, in order.
    pub(super) fn new(factors: [&'a [Term]; 2]) -> Self {
        let x = Axis::new(factors, |_, monomial| monomial.x as i64);
        let a = Axis::new(factors, |_, monomial| monomial.a as i64);
        let with_slope = |slope: i64| {
            let sheared_s = Axis::new(factors, |k, m| m.s - slope * x.position(k, m.x as i64));
            Self { factors, x, slope, sheared_s, a }
        };
        let (first, last) = (factors[0][0].0, factors[0][factors[0].len() - 1].0);
        let upright = with_slope(0);
        match (last.s - first.s).checked_div(x.position(0, last.x as i64)) {
            None | Some(0) => upright,
            Some(slope) => std::cmp::min_by_key(upright, with_slope(slope), Self::cells),
        }
    }

    /// The monomials that the product may have.
    pub(super) fn cells(&self) -> u64 {
        self.x.len.saturating_mul(self.sheared_s.len).saturating_mul(self.a.len)
    }

    /// The non-zero terms of the product, in order, with the generators not reduced.
    pub(super) fn product(&self) -> Vec<Term> {
        let (rows, columns) = (self.sheared_s.len as usize, self.a.len as usize);
        let packed = |k: usize| {
            let index = |m: Monomial| {
                let i = self.x.position(k, m.x as i64);
                let row = self.sheared_s.position(k, m.s - self.slope * i);
                (i as usize * rows + row as usize) * columns
                    + self.a.position(k, m.a as i64) as usize
            };
            let terms = self.factors[k];
            let mut flat = vec![Integer::default(); index(terms[terms.len() - 1].0) + 1];
            terms.iter().for_each(|(monomial, n)| flat[index(*monomial)] = n.clone());
            IntegerPolynomial::from_coefficients_asc(flat)
        };
        let monomial = |index: usize| {
            let (i, row) = (index / columns / rows, index / columns % rows);
            Monomial {
                x: self.x.exponent_in_product(i) as usize,
                s: self.sheared_s.exponent_in_product(row) + self.slope * i as i64,
                a: self.a.exponent_in_product(index % columns) as usize,
            }
        };
        let product = (packed(0) * packed(1)).into_coefficients_asc().into_iter().enumerate();
        product.filter(|(_, n)| *n != 0u32).map(|(index, n)| (monomial(index), n)).collect()
    }
}
