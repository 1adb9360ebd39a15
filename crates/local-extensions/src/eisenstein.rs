//! O_L = O_U\[b\]/(E) at a finite precision. Values are in digits of L.

use finite_rings::{Modulus, Natural, Options, Poly, Result, Ring, Watch};

use crate::algebra::Rows;
use crate::factors::bug;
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
    pub(crate) fn at(&self, precision: u64) -> Self {
        let unramified = self.unramified.at(precision);
        Self::new(&unramified, unramified.shift(self.poly(), 0))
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
        self.unramified.residue(&self.poly().coefficient(0), 1)
    }

    pub(crate) fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.modulus.mul(a, b)
    }

    pub(crate) fn pow(&self, base: &Poly, exponent: u64, options: &Options) -> Result<Poly> {
        self.modulus.pow(base, &Natural::from(exponent), options)
    }

    /// An element c·π^i·b^j whose quotient by b^value has the given residue.
    pub(crate) fn monomial(&self, residue: &Poly, value: u64) -> Poly {
        let (field, e) = (self.unramified.field(), self.degree() as u64);
        let digit = field.mul(residue, &field.pow(&field.neg(&self.constant()), value / e));
        let coefficient = self.unramified.shift(&self.unramified.lift(&digit), (value / e) as i64);
        coefficient.times_x_power((value % e) as usize)
    }

    /// The value, if the precision shows it.
    pub(crate) fn value(&self, element: &Poly) -> Option<u64> {
        let least = self.unramified.valuation(element)?;
        let first = self.unramified.residue(element, least).low_zeros();
        Some(least * self.degree() as u64 + first as u64)
    }

    /// The residue of element/(π^i·b^j), where i·e + j = `value` is at most its value.
    pub(crate) fn digit(&self, element: &Poly, value: u64) -> Poly {
        let e = self.degree() as u64;
        self.unramified.residue(&element.coefficient((value % e) as usize), value / e)
    }

    /// The residue of element/b^value, which must be integral.
    pub(crate) fn residue(&self, element: &Poly, value: u64) -> Result<Poly> {
        let field = self.unramified.field();
        let unit = field.pow(&self.uniformizer_ratio()?, value / self.degree() as u64);
        Ok(field.mul(&self.digit(element, value), &unit))
    }

    /// −1/d, the residue of π/b^e.
    pub(crate) fn uniformizer_ratio(&self) -> Result<Poly> {
        let field = self.unramified.field();
        field.invert(&field.neg(&self.constant())).ok_or_else(|| bug("E is not Eisenstein"))
    }

    /// π^c/element with the least c that makes it integral, and c. Dividing costs c digits.
    pub(crate) fn invert(&self, element: &Poly, options: &Options) -> Result<(Poly, u64)> {
        let (ring, field, e) = (self.ring(), self.unramified.field(), self.degree() as u64);
        let too_short = || bug("a divisor vanishes to the working precision");
        let value = self.value(element).ok_or_else(too_short)?;
        let digits = value.div_ceil(e);
        let filler = self.monomial(&field.one(), digits * e - value);
        let unit = self.unramified.shift(&self.mul(element, &filler), -(digits as i64));
        let residue = field.invert(&self.digit(&unit, 0)).ok_or_else(too_short)?;
        let mut inverse = self.unramified.lift(&residue);
        for _ in 0..(e * self.unramified.precision()).next_power_of_two().ilog2() {
            options.checkpoint()?;
            inverse = self.mul(&inverse, &ring.sub(&ring.integer(2), &self.mul(&unit, &inverse)));
        }
        Ok((self.mul(&inverse, &filler), digits))
    }
}

/// poly(x^step).
pub(crate) fn inflated(poly: &Poly, step: usize) -> Poly {
    let coefficients: Vec<_> = (0..poly.len()).map(|j| poly.coefficient(j)).collect();
    Poly::from_coefficients(poly.width() * step, &coefficients).regrouped(poly.width())
}

/// A point (α, y) of O_L, at which polynomials over O_U are evaluated with α in place of a.
///
/// It keeps the α^i·y^j for small j, so that a polynomial of degree n takes about √n products.
#[derive(Debug)]
pub(crate) struct Point<'a> {
    integers: &'a Eisenstein,
    small_powers: Rows,
    /// The bound on j.
    stride: usize,
    /// The powers of y^stride from the first, as far as they were needed.
    strides: Vec<Poly>,
}

impl<'a> Point<'a> {
    /// For polynomials of about the given degree. `alphas` are the powers of α below the f-th.
    pub(crate) fn new(integers: &'a Eisenstein, alphas: &[Poly], y: &Poly, degree: usize) -> Self {
        let (unramified, f) = (integers.unramified(), alphas.len());
        let stride = (2 * degree / f).isqrt() + 1;
        let (mut powers, mut power) = (alphas.to_vec(), y.clone());
        for _ in 1..stride {
            powers.push(power.clone());
            powers.extend(alphas[1..].iter().map(|alpha| integers.mul(alpha, &power)));
            power = integers.mul(&power, y);
        }
        let small_powers = Rows::new(&powers, f * integers.degree(), unramified.base());
        Self { integers, small_powers, stride, strides: vec![power] }
    }

    /// The point (a, y).
    pub(crate) fn plain(integers: &'a Eisenstein, y: &Poly, degree: usize) -> Self {
        let unramified = integers.unramified();
        let power = |i| unramified.assemble(&Poly::monomial(unramified.base().width(), i));
        Self::new(integers, &(0..unramified.degree()).map(power).collect::<Vec<_>>(), y, degree)
    }

    fn evaluate_short(&self, poly: &Poly) -> Poly {
        self.integers.unramified().assemble(&self.small_powers.combine(poly))
    }

    pub(crate) fn evaluate(&self, poly: &Poly) -> Poly {
        let ring = self.integers.ring();
        (0..poly.len()).step_by(self.stride).rev().fold(ring.zero(), |high, start| {
            let low = self.evaluate_short(&poly.slice(start..start + self.stride));
            if high.is_zero() {
                low
            } else {
                ring.add(&self.integers.mul(&high, &self.strides[0]), &low)
            }
        })
    }

    /// The value of coefficient·x^degree.
    pub(crate) fn evaluate_term(&mut self, coefficient: &Poly, degree: usize) -> Poly {
        let low = self.evaluate_short(&coefficient.times_x_power(degree % self.stride));
        let Some(index) = (degree / self.stride).checked_sub(1) else { return low };
        while self.strides.len() <= index {
            let next = self.integers.mul(&self.strides[self.strides.len() - 1], &self.strides[0]);
            self.strides.push(next);
        }
        self.integers.mul(&low, &self.strides[index])
    }
}
