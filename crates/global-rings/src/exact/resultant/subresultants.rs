//! Collins' sequence of subresultants. Its divisions come out even, so no fraction grows.

use finite_rings::{Integer, Options, Poly, Result, Ring, Watch};
use malachite::base::num::arithmetic::traits::{DivExactAssign, Pow};

use crate::exact::gcd::Integers;
use crate::exact::{Element, Fraction, GlobalRing};

/// An integral domain.
pub(super) trait Domain {
    type Value: Clone;

    fn zero(&self) -> Self::Value;
    fn one(&self) -> Self::Value;
    fn is_zero(&self, a: &Self::Value) -> bool;
    fn sub(&self, a: Self::Value, b: Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn pow(&self, a: &Self::Value, exponent: u64) -> Self::Value;
    /// Divides each of the multiples of `divisor` by it.
    fn divide(&self, multiples: &mut [Self::Value], divisor: &Self::Value);
}

/// The resultant of two polynomials that are not zero.
pub(super) fn by_subresultants<D: Domain>(
    domain: &D,
    [mut a, mut b]: [Vec<D::Value>; 2],
    options: &Options,
) -> Result<D::Value> {
    let mut swaps = 0;
    if a.len() < b.len() {
        swaps = (a.len() - 1) * (b.len() - 1);
        std::mem::swap(&mut a, &mut b);
    }
    // The leading coefficients of the last divisor, and of the last subresultant.
    let (mut lead, mut minor) = (domain.one(), domain.one());
    while let Some(next_lead) = b.last().cloned() {
        let gap = (a.len() - b.len()) as u64;
        let mut next_minor = if gap == 0 { minor.clone() } else { domain.pow(&next_lead, gap) };
        if gap > 1 {
            domain.divide(std::slice::from_mut(&mut next_minor), &domain.pow(&minor, gap - 1));
        }
        if b.len() == 1 {
            return Ok(if swaps % 2 == 0 {
                next_minor
            } else {
                domain.sub(domain.zero(), next_minor)
            });
        }
        swaps += (a.len() - 1) * (b.len() - 1) % 2;
        let mut rest = pseudo_remainder(domain, a, &b, options)?;
        let divisor = domain.mul(&lead, &domain.pow(&minor, gap));
        domain.divide(&mut rest, &divisor);
        (a, b, lead, minor) = (b, rest, next_lead, next_minor);
    }
    Ok(domain.zero())
}

/// The remainder of a·lead^(deg a − deg b + 1), without leading zeros.
fn pseudo_remainder<D: Domain>(
    domain: &D,
    mut a: Vec<D::Value>,
    b: &[D::Value],
    options: &Options,
) -> Result<Vec<D::Value>> {
    let (lead, tail) = b.split_last().expect("the divisor is not zero");
    let mut scale = None;
    for shift in (0..a.len() - tail.len()).rev() {
        let top = a.pop().expect("it is longer than the tail");
        // A coefficient is scaled only once the divisor reaches it.
        if let Some(scale) = &scale {
            a[shift] = domain.mul(&a[shift], scale);
        }
        for (entry, term) in a[shift..].iter_mut().zip(tail) {
            options.checkpoint()?;
            *entry = domain.sub(domain.mul(entry, lead), domain.mul(&top, term));
        }
        if shift > 0 {
            scale = Some(scale.map_or_else(|| lead.clone(), |scale| domain.mul(&scale, lead)));
        }
    }
    while a.last().is_some_and(|c| domain.is_zero(c)) {
        a.pop();
    }
    Ok(a)
}

impl Domain for Integers {
    type Value = Integer;

    fn zero(&self) -> Integer {
        0u32.into()
    }
    fn one(&self) -> Integer {
        1u32.into()
    }
    fn is_zero(&self, a: &Integer) -> bool {
        *a == 0u32
    }
    fn sub(&self, a: Integer, b: Integer) -> Integer {
        a - b
    }
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }
    fn pow(&self, a: &Integer, exponent: u64) -> Integer {
        a.pow(exponent)
    }
    fn divide(&self, multiples: &mut [Integer], divisor: &Integer) {
        multiples.iter_mut().for_each(|multiple| multiple.div_exact_assign(divisor));
    }
}

/// The polynomials over a finite field.
impl Domain for Ring {
    type Value = Poly;

    fn zero(&self) -> Poly {
        Self::zero(self)
    }
    fn one(&self) -> Poly {
        Self::one(self)
    }
    fn is_zero(&self, a: &Poly) -> bool {
        a.is_zero()
    }
    fn sub(&self, mut a: Poly, b: Poly) -> Poly {
        self.sub_assign(&mut a, &b);
        a
    }
    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        Self::mul(self, a, b)
    }
    fn pow(&self, a: &Poly, exponent: u64) -> Poly {
        Self::pow(self, a, exponent)
    }
    /// An exact quotient is a quotient of power series, read from the top. One inverse serves all.
    fn divide(&self, multiples: &mut [Poly], divisor: &Poly) {
        let degree = divisor.degree();
        let Some(longest) = multiples.iter().map(Poly::len).max().filter(|len| *len > 0) else {
            return;
        };
        let unit = self.invert(&divisor.leading()).expect("the constants are a field");
        let top = Poly::monomial(self.width(), longest - 1);
        let reciprocal =
            Self::mul(self, &self.quotient(&top, &Self::mul(self, divisor, &unit)), &unit);
        for multiple in multiples {
            let product = Self::mul(self, &multiple.without_low(degree), &reciprocal);
            *multiple = product.without_low(longest - 1 - degree);
        }
    }
}

/// The field of fractions.
impl Domain for GlobalRing {
    type Value = Fraction;

    fn zero(&self) -> Fraction {
        Element::default().into()
    }
    fn one(&self) -> Fraction {
        Element::one().into()
    }
    fn is_zero(&self, a: &Fraction) -> bool {
        a.is_zero()
    }
    fn sub(&self, a: Fraction, b: Fraction) -> Fraction {
        a.add(&b.negated(self), self)
    }
    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        a.mul(b, self)
    }
    fn pow(&self, a: &Fraction, exponent: u64) -> Fraction {
        a.pow(exponent, self)
    }
    fn divide(&self, multiples: &mut [Fraction], divisor: &Fraction) {
        let inverse = divisor.inverse(self);
        multiples.iter_mut().for_each(|multiple| *multiple = multiple.mul(&inverse, self));
    }
}
