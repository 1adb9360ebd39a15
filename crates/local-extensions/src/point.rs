//! Evaluating polynomials over O_U in O_L, by baby steps and giant steps.

use std::collections::BTreeMap;

use finite_rings::{Poly, Ring};

use crate::eisenstein::Eisenstein;
use crate::tuning::{LONG_SCALAR_WORDS, PRODUCTS_PER_SPARSE_TERM};

/// A point (α, y) of O_L, at which polynomials over O_U are evaluated with α in place of a.
///
/// It keeps the α^i·y^j for small j, so that a polynomial of degree n takes about √n products.
#[derive(Debug)]
pub(crate) struct Point<'a> {
    integers: &'a Eisenstein,
    small_powers: Rows,
    /// The bound on j.
    stride: usize,
    /// The positive powers of y^stride that were needed, by exponent.
    large_powers: BTreeMap<usize, Poly>,
}

impl<'a> Point<'a> {
    /// For polynomials with about the degree and the number of terms of `like`. `alphas` are the
    /// powers of α below the f-th.
    pub(crate) fn new(integers: &'a Eisenstein, alphas: &[Poly], y: &Poly, like: &Poly) -> Self {
        let (unramified, f) = (integers.unramified(), alphas.len());
        let terms = like.words().chunks(like.width()).filter(|c| c.iter().any(|&word| word != 0));
        let stride = Some((2 * like.degree() / f).isqrt() + 1)
            .filter(|stride| stride * f <= terms.count() * PRODUCTS_PER_SPARSE_TERM)
            .unwrap_or(1);
        let (mut powers, mut power) = (alphas.to_vec(), y.clone());
        for _ in 1..stride {
            powers.push(power.clone());
            powers.extend(alphas[1..].iter().map(|alpha| integers.mul(alpha, &power)));
            power = integers.mul(&power, y);
        }
        let small_powers = Rows::new(&powers, f * integers.degree(), unramified.base());
        Self { integers, small_powers, stride, large_powers: BTreeMap::from([(1, power)]) }
    }

    /// The point (a, y).
    pub(crate) fn plain(integers: &'a Eisenstein, y: &Poly, like: &Poly) -> Self {
        let unramified = integers.unramified();
        let power = |i| unramified.assemble(&Poly::monomial(unramified.base().width(), i));
        Self::new(integers, &(0..unramified.degree()).map(power).collect::<Vec<_>>(), y, like)
    }

    fn evaluate_short(&self, poly: &Poly) -> Poly {
        self.integers.unramified().assemble(&self.small_powers.combine(poly))
    }

    /// element·y^(stride·exponent).
    fn times_large_power(&mut self, element: Poly, exponent: usize) -> Poly {
        if exponent == 0 || element.is_zero() {
            return element;
        }
        self.integers.mul(&element, self.large_power(exponent))
    }

    fn large_power(&mut self, exponent: usize) -> &Poly {
        if !self.large_powers.contains_key(&exponent) {
            let low = (exponent / 2).min(1 << exponent.trailing_zeros());
            let high = self.large_power(exponent - low).clone();
            let power = self.times_large_power(high, low);
            self.large_powers.insert(exponent, power);
        }
        &self.large_powers[&exponent]
    }

    /// Horner's rule in y^stride, which leaps over the blocks that are zero.
    pub(crate) fn evaluate(&mut self, poly: &Poly) -> Poly {
        let (ring, stride) = (self.integers.ring(), self.stride);
        let (mut sum, mut above) = (ring.zero(), poly.len().div_ceil(stride));
        for place in (0..above).rev() {
            let block = poly.slice(place * stride..(place + 1) * stride);
            if !block.is_zero() {
                (sum, above) = (self.times_large_power(sum, above - place), place);
                ring.add_assign(&mut sum, &self.evaluate_short(&block));
            }
        }
        self.times_large_power(sum, above)
    }

    /// The value of coefficient·x^degree.
    pub(crate) fn evaluate_term(&mut self, coefficient: &Poly, degree: usize) -> Poly {
        let low = self.evaluate_short(&coefficient.times_x_power(degree % self.stride));
        self.times_large_power(low, degree / self.stride)
    }
}

/// Vectors over O/π^k, laid out for taking linear combinations.
#[derive(Debug)]
pub(crate) struct Rows {
    ring: Ring,
    words: Vec<u64>,
    /// The coordinates of each vector.
    len: usize,
}

impl Rows {
    /// The vectors with the words of `rows`.
    pub(crate) fn new(rows: &[Poly], len: usize, ring: &Ring) -> Self {
        let stride = len * ring.width();
        let mut words = vec![0; rows.len() * stride];
        for (out, row) in words.chunks_exact_mut(stride).zip(rows) {
            out[..row.words().len()].copy_from_slice(row.words());
        }
        Self { ring: ring.clone(), words, len }
    }

    /// Σ weights_i·row_i, where the words of `weights` are those of at most one weight for each row.
    pub(crate) fn combine(&self, weights: &Poly) -> Poly {
        if weights.is_zero() {
            return self.ring.zero();
        }
        let rows = &self.words[..weights.words().len() * self.len];
        let (ring, width) = (&self.ring, self.ring.width());
        if width <= LONG_SCALAR_WORDS {
            return ring.combine_rows(rows, self.len, weights.words());
        }
        let weights = weights.regrouped(width);
        let term = |(i, row)| ring.mul(&Poly::from_words(width, row), &weights.coefficient(i));
        let terms = rows.chunks_exact(self.len * width).enumerate().map(term);
        terms.fold(ring.zero(), |sum, term| ring.add(&sum, &term))
    }
}
