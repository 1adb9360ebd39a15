//! Sums and products of exact elements and polynomials.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::{ModAssign, Pow, SubMulAssign};
use malachite::base::polynomial::Polynomial as _;
use malachite::integer_polynomial::IntegerPolynomial;

use super::element::{Element, trimmed};
use super::global_ring::{GlobalRing, Uniformizer};

impl GlobalRing {
    /// The element with these coordinates, taken mod p in characteristic p.
    pub(crate) fn element(&self, coordinates: impl IntoIterator<Item = Integer>) -> Element {
        let characteristic = self.is_function_ring().then(|| Integer::from(&self.prime));
        Element::from_coordinates(coordinates.into_iter().map(|mut coordinate| {
            if let Some(p) = &characteristic {
                coordinate.mod_assign(p);
            }
            coordinate
        }))
    }

    /// The element Σ table\[j·stride + i\]·a^i·s^j.
    pub(crate) fn reduce_table(&self, mut table: Vec<Integer>, stride: usize) -> Element {
        let d = self.unramified_degree();
        if stride != d {
            let mut rows = Vec::with_capacity(table.len().div_ceil(stride) * d);
            for row in table.chunks_mut(stride) {
                for top in (d..row.len()).rev() {
                    let lead = std::mem::take(&mut row[top]);
                    for (entry, term) in row[top - d..top].iter_mut().zip(&self.unramified) {
                        entry.sub_mul_assign(&lead, term);
                    }
                }
                rows.extend((0..d).map(|i| row.get_mut(i).map(std::mem::take).unwrap_or_default()));
            }
            table = rows;
        }
        if let Uniformizer::Eisenstein(modulus) = &self.uniformizer {
            let e = modulus.len() - 1;
            while table.len() > e * d {
                let top = (table.len() - 1) / d;
                let lead = Element::from_coordinates(table.drain(top * d..));
                for (row, term) in table[(top - e) * d..].chunks_mut(d).zip(modulus) {
                    row.iter_mut()
                        .zip(self.mul(&lead, term).coordinates())
                        .for_each(|(entry, part)| *entry -= part);
                }
            }
        }
        self.element(table)
    }

    /// The integer n.
    pub fn integer(&self, n: impl Into<Integer>) -> Element {
        self.element([n.into()])
    }

    fn combine(
        &self,
        a: &Element,
        b: &Element,
        operation: fn(&Integer, &Integer) -> Integer,
    ) -> Element {
        let (a, b, zero) = (a.coordinates(), b.coordinates(), Integer::default());
        self.element(
            (0..a.len().max(b.len()))
                .map(|i| operation(a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero))),
        )
    }

    /// a + b.
    pub fn add(&self, a: &Element, b: &Element) -> Element {
        self.combine(a, b, |a, b| a + b)
    }

    /// a − b.
    pub fn sub(&self, a: &Element, b: &Element) -> Element {
        self.combine(a, b, |a, b| a - b)
    }

    /// a·b.
    pub fn mul(&self, a: &Element, b: &Element) -> Element {
        match (a.coordinates(), b.coordinates()) {
            ([], _) | (_, []) => Element::default(),
            ([n], other) | (other, [n]) => {
                self.element(other.iter().map(|coordinate| coordinate * n))
            }
            _ if self.is_function_ring() => {
                let constants = self.constants();
                Element::from_poly(
                    &constants.mul(&a.to_poly(&constants), &b.to_poly(&constants)),
                    &constants,
                )
            }
            _ => self
                .mul_polys(std::slice::from_ref(a), std::slice::from_ref(b))
                .pop()
                .unwrap_or_default(),
        }
    }

    /// base^exponent.
    pub fn pow(&self, base: &Element, exponent: u64) -> Element {
        match (base.coordinates(), exponent) {
            (_, 0) => Element::one(),
            ([n], _) if !self.is_function_ring() => Element::integer(n.pow(exponent)),
            _ => (0..exponent.ilog2()).rev().fold(base.clone(), |power, bit| {
                let square = self.mul(&power, &power);
                if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
            }),
        }
    }

    /// The polynomial times a constant.
    pub fn scale(&self, poly: &[Element], factor: &Element) -> Vec<Element> {
        trimmed(poly.iter().map(|coefficient| self.mul(coefficient, factor)).collect())
    }

    /// The sum of two polynomials.
    pub fn add_polys(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        let zero = Element::default();
        trimmed(
            (0..a.len().max(b.len()))
                .map(|i| self.add(a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero)))
                .collect(),
        )
    }

    /// The product of two polynomials, as one product of integer polynomials.
    pub fn mul_polys(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        let d = self.unramified_degree();
        let rows = |poly: &[Element]| {
            poly.iter().map(|c| c.coordinates().len().div_ceil(d)).max().unwrap_or(0).max(1)
        };
        let stride = 2 * d - 1;
        let slot = (rows(a) + rows(b) - 1) * stride;
        let spread = |poly: &[Element]| {
            let mut flat = vec![Integer::default(); poly.len() * slot];
            for (table, coefficient) in flat.chunks_mut(slot).zip(poly) {
                for (row, coordinates) in
                    table.chunks_mut(stride).zip(coefficient.coordinates().chunks(d))
                {
                    row[..coordinates.len()].clone_from_slice(coordinates);
                }
            }
            IntegerPolynomial::from_coefficients_asc(flat)
        };
        let mut product = (spread(a) * spread(b)).into_coefficients_asc();
        let take = |table: &mut [Integer]| table.iter_mut().map(std::mem::take).collect();
        trimmed(
            product.chunks_mut(slot).map(|table| self.reduce_table(take(table), stride)).collect(),
        )
    }

    /// The derivative in x.
    pub fn derivative(&self, poly: &[Element]) -> Vec<Element> {
        trimmed(
            poly.iter().enumerate().skip(1).map(|(i, c)| self.mul(c, &self.integer(i))).collect(),
        )
    }
}
