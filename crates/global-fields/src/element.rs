//! Elements and their arithmetic.

use std::fmt;
use std::hash::{Hash, Hasher};

use finite_rings::{Error, Integer, Options, Result, Watch};
use global_rings::GlobalPolynomial;
use global_rings::internals::text::{Parsed, Reader};

use crate::field::Field;
use crate::row::Row;
use crate::scalars::{Euclidean, Scalar, check_size};
use crate::tuning::UNCHECKED_EXPONENT;

/// An element of a [`Field`]. It prints as its [`polynomial`](Self::polynomial).
#[derive(Clone)]
pub struct Element {
    field: Field,
    polynomial: GlobalPolynomial,
}

impl Field {
    /// The value of a polynomial of any degree at θ.
    ///
    /// # Errors
    /// `Invalid` if it is over another base.
    pub fn element(&self, polynomial: &GlobalPolynomial, options: &Options) -> Result<Element> {
        self.reduce((&polynomial.over(self.base())?).into(), options)
    }

    /// Reads an expression in θ, which may divide by it. θ is the field's variable, or `x`.
    ///
    /// # Errors
    /// `Parse`, or `Invalid` for another letter or a division by 0.
    pub fn parse(&self, text: &str, options: &Options) -> Result<Element> {
        let (above, below) = Reader::new(self.ring(), options.limits()).quotient(text)?;
        let element = |Parsed { numerator, denominator, variable, .. }| {
            let own = self.polynomial().variable();
            if let Some(name) = variable.filter(|name| name != own && name != "x") {
                return Err(Error::invalid(format!("the field's variable is {own}, not {name}")));
            }
            self.reduce((&self.export(Row { numerator, denominator })).into(), options)
        };
        match below {
            Some(below) => element(above)?.div(&element(below)?, options),
            None => element(above),
        }
    }

    /// The integer n.
    pub fn integer(&self, n: impl Into<Integer>) -> Element {
        self.wrap(Row::whole(vec![self.ring().integer(n)]))
    }

    /// θ.
    pub fn generator(&self) -> Element {
        self.wrap(match self.coefficients() {
            [constant, lead] => {
                Row { numerator: vec![self.scalars().neg(constant)], denominator: lead.clone() }
            }
            _ => Row::whole(vec![Scalar::default(), Scalar::one()]),
        })
    }

    /// The element of a row whose degree is below n.
    pub(crate) fn wrap(&self, row: Row) -> Element {
        Element { field: self.clone(), polynomial: self.export(row) }
    }

    /// The element of any row.
    fn reduce(&self, row: Row, options: &Options) -> Result<Element> {
        if row.numerator.len() <= self.degree() {
            return Ok(self.wrap(row));
        }
        let division =
            self.ring().pseudo_divide(&row.numerator, self.coefficients(), true, options)?;
        let division = division.expect("it may scale");
        let denominator = self.scalars().mul(&row.denominator, &division.scale);
        Ok(self.wrap(Row { numerator: division.remainder, denominator }))
    }
}

impl Element {
    /// The field that it lies in.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The polynomial of degree below n whose value at θ it is.
    pub fn polynomial(&self) -> &GlobalPolynomial {
        &self.polynomial
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.polynomial.is_zero()
    }

    pub(crate) fn row(&self) -> Row {
        (&self.polynomial).into()
    }

    pub(crate) fn numerator(&self) -> &[Scalar] {
        self.polynomial.numerator()
    }

    pub(crate) fn denominator(&self) -> &Scalar {
        self.polynomial.denominator()
    }

    /// The negative.
    #[must_use]
    pub fn negated(&self) -> Self {
        let minus_one = self.field.ring().integer(-1);
        self.field.wrap(self.row().scaled(&minus_one, &Scalar::one(), self.field.scalars()))
    }

    /// The sum.
    pub fn add(&self, other: &Self, options: &Options) -> Result<Self> {
        self.field.check_same(&other.field)?;
        options.checkpoint()?;
        let ring = self.field.ring();
        let denominator = ring.scalars.lcm(self.denominator(), other.denominator());
        let [a, b] = [self, other].map(|term| {
            ring.scale(term.numerator(), &ring.scalars.exact(&denominator, term.denominator()))
        });
        Ok(self.field.wrap(Row { numerator: ring.add_polys(&a, &b), denominator }))
    }

    /// The difference.
    pub fn sub(&self, other: &Self, options: &Options) -> Result<Self> {
        self.add(&other.negated(), options)
    }

    /// The product.
    pub fn mul(&self, other: &Self, options: &Options) -> Result<Self> {
        self.field.check_same(&other.field)?;
        options.checkpoint()?;
        let (ring, len) = (self.field.ring(), self.numerator().len() + other.numerator().len());
        let bits = ring.scalars.bits(self.height() + other.height());
        check_size(bits.saturating_mul(len as u64), options)?;
        let numerator = ring.mul_polys(self.numerator(), other.numerator());
        let denominator = ring.mul(self.denominator(), other.denominator());
        self.field.reduce(Row { numerator, denominator }, options)
    }

    fn height(&self) -> u64 {
        let all = self.numerator().iter().chain([self.denominator()]);
        all.map(|c| self.field.scalars().height(c)).max().unwrap_or(0)
    }

    /// The quotient.
    ///
    /// # Errors
    /// `Invalid` if `divisor` is 0.
    pub fn div(&self, divisor: &Self, options: &Options) -> Result<Self> {
        self.mul(&divisor.inverse(options)?, options)
    }

    /// The inverse.
    ///
    /// # Errors
    /// `Invalid` for 0.
    pub fn inverse(&self, options: &Options) -> Result<Self> {
        let (field, scalars) = (&self.field, self.field.scalars());
        if self.is_zero() {
            return Err(Error::invalid("division by zero"));
        }
        if let [constant] = self.numerator() {
            let numerator = vec![self.denominator().clone()];
            return Ok(field.wrap(Row { numerator, denominator: constant.clone() }));
        }
        // Towers invert by a modular gcd. Their generator is the integral scale·θ.
        let (scale, monic) = field.ring().integral_multiple(field.coefficients());
        let tower = field.ring().with_step(String::new(), monic, Scalar::one());
        let next = |power: &Scalar| Some(scalars.mul(power, &scale));
        let powers =
            Vec::from_iter(std::iter::successors(Some(Scalar::one()), next).take(field.degree()));
        let times = |(c, power)| scalars.mul(c, power);
        let needed = &powers[..self.numerator().len()];
        let raised = Vec::from_iter(self.numerator().iter().zip(needed.iter().rev()).map(times));
        let above = tower.scalar(&scalars.mul(self.denominator(), &needed[needed.len() - 1]));
        let (inverse, below) = tower.rationalized_with(&[above], &tower.join(&raised), options)?;
        let inverse = tower.split(&inverse[0]);
        let numerator =
            inverse.iter().zip(&powers).map(|(c, power)| scalars.mul(c, power)).collect();
        let denominator = tower.to_scalar(&below).expect("it has been rationalized");
        Ok(field.wrap(Row { numerator, denominator }))
    }

    /// A power.
    ///
    /// # Errors
    /// `Invalid` for a negative power of 0.
    pub fn pow(&self, exponent: i64, options: &Options) -> Result<Self> {
        let base = if exponent < 0 { self.inverse(options)? } else { self.clone() };
        base.check_power(exponent.unsigned_abs(), options)?;
        base.power_with(exponent.unsigned_abs(), |a, b| a.mul(b, options))
    }

    /// Refuses a power that would pass the limits, from the size of a small one. Roots of unity stay
    /// below about the height of the discriminant; past that, heights grow with the exponent.
    fn check_power(&self, exponent: u64, options: &Options) -> Result<()> {
        let (scalars, n) = (self.field.scalars(), self.field.degree() as u64);
        let of_f = self.field.coefficients().iter().map(|c| scalars.height(c)).max().unwrap_or(0);
        let (mut probe, mut left) = (self.clone(), exponent);
        while left > UNCHECKED_EXPONENT {
            if probe.height() > 4 * n * (of_f + n) {
                let height = (probe.height() / 2).saturating_mul(left);
                let len = probe.numerator().len() as u64;
                return check_size(scalars.bits(height).saturating_mul(len), options);
            }
            (probe, left) = (probe.mul(&probe, options)?, left / 2);
        }
        Ok(())
    }

    /// A power under some multiplication.
    pub(crate) fn power_with(
        &self,
        exponent: u64,
        mul: impl Fn(&Self, &Self) -> Result<Self>,
    ) -> Result<Self> {
        let Some(top) = exponent.checked_ilog2() else { return Ok(self.field.integer(1)) };
        (0..top).rev().try_fold(self.clone(), |power, bit| {
            let square = mul(&power, &power)?;
            if exponent >> bit & 1 == 1 { mul(&square, self) } else { Ok(square) }
        })
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        (self.numerator(), self.denominator(), &self.field)
            == (other.numerator(), other.denominator(), &other.field)
    }
}

impl Eq for Element {}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.numerator(), self.denominator()).hash(state);
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.polynomial.fmt(f)
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Element({self})")
    }
}
