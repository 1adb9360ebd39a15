//! Arithmetic on the integers of K\[x\]/(F), written as polynomials over a fixed denominator.

use finite_rings::{Modulus, Options, Poly, Result, Watch};
use padic_core::local::Truncation;

use crate::tuning::LONG_SCALAR_WORDS;

/// K\[x\]/(F) for an F with π^δ·O_L ⊆ O\[x\]. An integer of L is held as its numerator over π^δ.
///
/// Over O/π^M every result is right to M − 2δ digits in O_L, however many products led to it,
/// because a product with an integer never enlarges an error.
#[derive(Debug)]
pub(crate) struct Algebra {
    ring: Truncation,
    modulus: Modulus,
    /// δ.
    exponent: i64,
}

impl Algebra {
    pub(crate) fn new(ring: Truncation, modulus: Poly, exponent: u64) -> Self {
        Self { modulus: Modulus::new(&ring, modulus), ring, exponent: exponent as i64 }
    }

    pub(crate) fn ring(&self) -> &Truncation {
        &self.ring
    }

    pub(crate) fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    pub(crate) fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The numerator of an integral polynomial in x.
    pub(crate) fn numerator(&self, poly: &Poly) -> Poly {
        self.modulus.rem(self.ring.shift(poly, self.exponent))
    }

    pub(crate) fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        let product = self.modulus.mul(a, b);
        if self.exponent == 0 { product } else { self.ring.shift(&product, -self.exponent) }
    }

    /// The first `count` powers of `base`, from 1 on.
    pub(crate) fn powers(&self, base: &Poly, count: usize, options: &Options) -> Result<Vec<Poly>> {
        let mut powers = vec![self.numerator(&self.ring.one())];
        while powers.len() < count {
            options.checkpoint()?;
            powers.push(self.mul(&powers[powers.len() - 1], base));
        }
        Ok(powers)
    }

    /// The root of `poly` that has the residue of `root`, given an `inverse` of the derivative there
    /// to one digit of L. It is right to `accuracy` digits of L.
    pub(crate) fn lift_root(
        &self,
        poly: &Poly,
        mut root: Poly,
        mut inverse: Poly,
        accuracy: u64,
        options: &Options,
    ) -> Result<Poly> {
        let ring = &self.ring;
        let (derivative, two) = (ring.derivative(poly), self.numerator(&ring.integer(2)));
        for _ in 0..accuracy.next_power_of_two().ilog2() {
            let powers = Rows::new(&self.powers(&root, poly.len(), options)?, self.degree(), ring);
            let value = powers.combine(poly);
            if value.is_zero() {
                break;
            }
            let defect = ring.sub(&two, &self.mul(&powers.combine(&derivative), &inverse));
            inverse = self.mul(&inverse, &defect);
            ring.sub_assign(&mut root, &self.mul(&value, &inverse));
        }
        Ok(root)
    }

    pub(crate) fn degree(&self) -> usize {
        self.modulus.poly().degree()
    }
}

/// Vectors over O/π^k, laid out for taking linear combinations.
#[derive(Debug)]
pub(crate) struct Rows {
    ring: Truncation,
    words: Vec<u64>,
    /// The coordinates of each vector.
    len: usize,
}

impl Rows {
    /// The vectors with the words of `rows`.
    pub(crate) fn new(rows: &[Poly], len: usize, ring: &Truncation) -> Self {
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
