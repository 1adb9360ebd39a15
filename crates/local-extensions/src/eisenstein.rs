//! O_L = O_U\[b\]/(E) at a finite precision. b has the value 1.
//!
//! The searches read and set one digit at a time, so an element is a polynomial in b and a digit is a
//! residue of one coefficient. Dividing and taking roots is left to the local rings of `padic-core`.

use finite_rings::{Modulus, Poly, Result, Ring};
use okutsu_types::internals::{Digits, Value};
use padic_core::local::Truncation;

use crate::bug;
use crate::unramified::Unramified;

/// An Eisenstein polynomial E to at least two digits, and the ring that it defines. The elements
/// are the polynomials over O_U of lower degree.
#[derive(Debug)]
pub(crate) struct Eisenstein {
    unramified: Unramified,
    modulus: Modulus,
}

impl Eisenstein {
    pub(crate) fn new(unramified: &Unramified, poly: Poly) -> Self {
        Self { unramified: unramified.clone(), modulus: Modulus::new(unramified.ring(), poly) }
    }

    /// The same ring with fewer digits.
    pub(crate) fn at(&self, precision: Digits) -> Self {
        let unramified = self.unramified.at(precision);
        Self::new(&unramified, unramified.shift(self.poly(), Digits::ZERO))
    }

    /// The ring of b^step, for an E that is a polynomial in it.
    pub(crate) fn deflated(&self, step: usize) -> Self {
        let kept: Vec<_> =
            (0..=self.degree()).step_by(step).map(|j| self.poly().coefficient(j)).collect();
        Self::new(&self.unramified, Poly::from_coefficients(self.ring().width(), &kept))
    }

    pub(crate) fn unramified(&self) -> &Unramified {
        &self.unramified
    }

    /// The ring of the coefficients, whose sums are also those of O_L.
    pub(crate) fn ring(&self) -> &Ring {
        self.unramified.ring()
    }

    /// E.
    pub(crate) fn poly(&self) -> &Poly {
        self.modulus.poly()
    }

    /// e.
    pub(crate) fn degree(&self) -> usize {
        self.poly().degree()
    }

    /// d, the residue of E(0)/π.
    pub(crate) fn constant(&self) -> Poly {
        self.unramified.residue(&self.poly().coefficient(0), Digits::ONE)
    }

    pub(crate) fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.modulus.mul(a, b)
    }

    /// The i and j for which π^i·b^j has this value, with j below e.
    fn exponents(&self, value: Value) -> (Digits, usize) {
        let e = self.degree() as i64;
        (Digits(value.0 / e), (value.0 % e) as usize)
    }

    /// digit·π^i·b^j, of the given value.
    pub(crate) fn term(&self, digit: &Poly, value: Value) -> Poly {
        let (i, j) = self.exponents(value);
        self.unramified.shift(&self.unramified.lift(digit), i).times_x_power(j)
    }

    /// A [`term`](Self::term) whose quotient by b^value has the given residue.
    pub(crate) fn monomial(&self, residue: &Poly, value: Value) -> Poly {
        let field = self.unramified.field();
        let unit = field.pow(&field.neg(&self.constant()), self.exponents(value).0.count());
        self.term(&field.mul(residue, &unit), value)
    }

    /// The value, if the precision shows it.
    pub(crate) fn value(&self, element: &Poly) -> Option<Value> {
        let least = self.unramified.valuation(element)?;
        let first = self.unramified.residue(element, least).low_zeros();
        Some(Value(least.0 * self.degree() as i64 + first as i64))
    }

    /// The digit of the [`term`](Self::term) of this value, which is at most that of the element.
    pub(crate) fn digit(&self, element: &Poly, value: Value) -> Poly {
        let (i, j) = self.exponents(value);
        self.unramified.residue(&element.coefficient(j), i)
    }

    /// The residue of element/b^value, which must be integral.
    pub(crate) fn residue(&self, element: &Poly, value: Value) -> Result<Poly> {
        let field = self.unramified.field();
        let unit = field.pow(&self.uniformizer_ratio()?, self.exponents(value).0.count());
        Ok(field.mul(&self.digit(element, value), &unit))
    }

    /// −1/d, the residue of π/b^e.
    pub(crate) fn uniformizer_ratio(&self) -> Result<Poly> {
        let field = self.unramified.field();
        field.invert(&field.neg(&self.constant())).ok_or_else(|| bug("E is not Eisenstein"))
    }

    /// The same ring as a local ring, in which an element is one constant with the same words.
    pub(crate) fn local_ring(&self) -> Truncation {
        let (base, nu) = (self.unramified.base(), self.unramified.modulus());
        let completion = base.completion().with_steps(nu.clone(), self.poly().clone());
        completion.at(base.precision() * self.degree() as u64)
    }

    /// The root of a `degree`-th power, where that is a power of the characteristic, over O_U to
    /// `precision`. The power must be right to `degree` times as many digits.
    pub(crate) fn inseparable_root(
        &self,
        power: &Poly,
        degree: usize,
        precision: Digits,
    ) -> Result<Poly> {
        let (whole, wanted) = (self.local_ring(), precision.count() * self.degree() as u64);
        let mut ring = whole.completion().at(wanted * degree as u64);
        let mut root = ring.reduce(&power.regrouped(whole.width()));
        while ring.precision() > wanted {
            (root, ring) = ring.inseparable_root(&root).ok_or_else(|| bug("b has no p-th root"))?;
        }
        Ok(root.regrouped(ring.width() / self.degree()))
    }
}

/// poly(x^step).
pub(crate) fn inflated(poly: &Poly, step: usize) -> Poly {
    let coefficients: Vec<_> = (0..poly.len()).map(|j| poly.coefficient(j)).collect();
    Poly::from_coefficients(poly.width() * step, &coefficients).regrouped(poly.width())
}
