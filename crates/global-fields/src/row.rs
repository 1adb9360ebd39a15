//! Polynomials in θ over a denominator, and their coordinates in the order R.

use finite_rings::{Options, Result, Watch};
use global_rings::GlobalPolynomial;
use global_rings::internals::{Scalars, trimmed};
use padic_core::Polynomial;

use crate::field::Field;
use crate::scalars::{Euclidean, Scalar};

/// A polynomial over a normal scalar, not always in lowest terms.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) numerator: Vec<Scalar>,
    pub(crate) denominator: Scalar,
}

impl From<&GlobalPolynomial> for Row {
    fn from(poly: &GlobalPolynomial) -> Self {
        Self { numerator: poly.numerator().into(), denominator: poly.denominator().clone() }
    }
}

impl From<&Polynomial> for Row {
    fn from(poly: &Polynomial) -> Self {
        Self { numerator: poly.numerator().into(), denominator: poly.denominator().clone() }
    }
}

impl Row {
    pub(crate) fn whole(numerator: Vec<Scalar>) -> Self {
        Self { numerator: trimmed(numerator), denominator: Scalar::one() }
    }

    /// The row times a fraction with a normal denominator.
    pub(crate) fn scaled(mut self, above: &Scalar, below: &Scalar, scalars: &Scalars) -> Self {
        if !above.is_one() {
            self.numerator.iter_mut().for_each(|c| *c = scalars.mul(c, above));
        }
        Self { denominator: scalars.mul(&self.denominator, below), ..self }
    }

    /// Subtracts a multiple of a numerator that is no longer than its own.
    pub(crate) fn subtract(&mut self, factor: &Scalar, other: &[Scalar], scalars: &Scalars) {
        for (own, other) in self.numerator.iter_mut().zip(other).filter(|(_, c)| !c.is_zero()) {
            *own = scalars.sub_mul(own, factor, other);
        }
    }
}

impl Field {
    /// Element `degree` of the basis of R, up to earlier ones.
    pub(crate) fn order_element(&self, degree: usize) -> Vec<Scalar> {
        let mut element = vec![Scalar::default(); degree + 1];
        if degree == 0 || self.lead().is_one() {
            element[degree] = Scalar::one();
        } else {
            element[1..].clone_from_slice(&self.coefficients()[self.degree() + 1 - degree..]);
        }
        element
    }

    /// The coordinates of an element in the basis of [`order_element`](Self::order_element)s.
    pub(crate) fn coordinates(&self, row: Row, options: &Options) -> Result<Row> {
        let (scalars, lead) = (self.scalars(), self.lead());
        if lead.is_one() || row.numerator.len() < 2 {
            return Ok(row);
        }
        let scale = scalars.power(lead, row.numerator.len() as u64 - 1, options)?;
        let mut row = row.scaled(&scale, &scale, scalars);
        for degree in (1..row.numerator.len()).rev() {
            options.checkpoint()?;
            let coordinate = scalars.exact(&row.numerator[degree], lead);
            row.subtract(&coordinate, &self.order_element(degree)[..degree], scalars);
            row.numerator[degree] = coordinate;
        }
        self.ring().cancel(&mut row.numerator, &mut row.denominator);
        Ok(row)
    }

    /// A small element that lies in R away from `prime`, and differs from `row` by a multiple of
    /// prime^digits in R there. A composite will do, if the denominator is a power of it times a unit.
    pub(crate) fn truncate(
        &self,
        row: Row,
        prime: &Scalar,
        digits: u64,
        options: &Options,
    ) -> Result<Row> {
        options.checkpoint()?;
        let scalars = self.scalars();
        let Row { mut numerator, denominator } = self.coordinates(row, options)?;
        let unit = scalars.remove(&denominator, prime).1;
        let denominator = scalars.exact(&denominator, &unit);
        let modulus = scalars.mul(&denominator, &scalars.power(prime, digits, options)?);
        let inverse = (!unit.is_one()).then(|| scalars.bezout(&unit, &modulus));
        for c in numerator.iter_mut().filter(|c| !c.is_zero()) {
            if let Some([_, inverse, _]) = &inverse {
                *c = scalars.mul(c, inverse);
            }
            *c = scalars.div_rem(c, &modulus).1;
        }
        let mut row = Row { numerator: trimmed(numerator), denominator };
        if !self.lead().is_one() {
            for degree in 1..row.numerator.len() {
                let negated = scalars.neg(&std::mem::take(&mut row.numerator[degree]));
                row.subtract(&negated, &self.order_element(degree), scalars);
            }
        }
        Ok(row)
    }
}
