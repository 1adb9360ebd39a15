//! The answers.

use std::fmt;

use global_rings::GlobalPolynomial;

/// A polynomial as its content times powers of distinct irreducible polynomials.
///
/// It prints as that product, in the syntax that GP and Sage read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    pub(crate) content: GlobalPolynomial,
    pub(crate) factors: Vec<Factor>,
}

impl Factorization {
    /// The constant that the product of the factors lacks.
    pub fn content(&self) -> &GlobalPolynomial {
        &self.content
    }

    /// The factors by rising degree, in an order that depends on them alone.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }
}

impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let content = &self.content;
        let is_one = content.denominator().is_one() && content.numerator()[0].is_one();
        let content = (!is_one || self.factors.is_empty()).then(|| format!("({content})"));
        let powers = self.factors.iter().map(|Factor { poly, multiplicity }| match multiplicity {
            1 => format!("({poly})"),
            _ => format!("({poly})^{multiplicity}"),
        });
        f.pad(&content.into_iter().chain(powers).collect::<Vec<_>>().join("*"))
    }
}

/// An irreducible factor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub(crate) poly: GlobalPolynomial,
    pub(crate) multiplicity: usize,
}

impl Factor {
    /// Over Q it is primitive with a positive leading coefficient, and otherwise monic.
    pub fn poly(&self) -> &GlobalPolynomial {
        &self.poly
    }

    /// The exponent of its power that divides the polynomial.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Its degree.
    pub fn degree(&self) -> usize {
        self.poly.degree()
    }
}

/// A root in the field of the coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Root {
    pub(crate) root: GlobalPolynomial,
    pub(crate) multiplicity: usize,
}

impl Root {
    /// The root, as a constant polynomial.
    pub fn root(&self) -> &GlobalPolynomial {
        &self.root
    }

    /// Its multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }
}
