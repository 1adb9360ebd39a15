//! Exact polynomials as users give and get them.

use std::collections::BTreeMap;
use std::fmt;

use finite_rings::{Error, Options, Result};

use crate::exact::{Element, trimmed};
use crate::field::GlobalField;
use crate::text;

/// An exact polynomial over a [`GlobalField`].
///
/// It prints in the syntax that GP and Sage read. `==` ignores the name of the variable.
#[derive(Clone)]
pub struct GlobalPolynomial {
    field: GlobalField,
    /// In lowest terms, and without poles.
    numerator: Vec<Element>,
    denominator: Element,
    variable: String,
}

impl GlobalPolynomial {
    /// numerator/denominator. A `variable` that is missing or names a generator yields to the field's.
    #[doc(hidden)]
    pub fn new(
        field: &GlobalField,
        mut numerator: Vec<Element>,
        denominator: Element,
        variable: Option<&str>,
    ) -> Self {
        let ring = field.ring();
        numerator.push(denominator);
        if numerator.iter().any(|c| c.pole() > 0) {
            numerator = ring.cleared(&numerator).0.into_owned();
        }
        let mut denominator = numerator.pop().expect("the denominator is last");
        ring.cancel(&mut numerator, &mut denominator);
        let variable = variable.filter(|name| !ring.generator_names().contains(name));
        let variable = variable.unwrap_or(ring.default_variable()).into();
        Self { field: field.clone(), numerator: trimmed(numerator), denominator, variable }
    }

    /// The numerator, the denominator and the variable.
    #[doc(hidden)]
    pub fn into_parts(self) -> (Vec<Element>, Element, String) {
        (self.numerator, self.denominator, self.variable)
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &GlobalField {
        &self.field
    }

    /// The name of the variable.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.numerator.len().saturating_sub(1)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_empty()
    }

    /// The coefficients times the [`denominator`](Self::denominator), the constant term first.
    pub fn numerator(&self) -> &[Element] {
        &self.numerator
    }

    /// The common denominator of the coefficients.
    pub fn denominator(&self) -> &Element {
        &self.denominator
    }

    /// The same polynomial over `field`.
    ///
    /// # Errors
    /// `Invalid` unless the generators of `field` begin with those of this one's, under the same
    /// names and with the same defining polynomials.
    pub fn over(&self, field: &GlobalField) -> Result<Self> {
        let (from, to) = (self.field.ring(), field.ring());
        let carried =
            to.extends(from).then(|| to.carried(from, &self.numerator, &self.denominator));
        let Some((numerator, denominator)) = carried.filter(|(_, below)| !to.vanishes(below))
        else {
            return Err(Error::invalid(format!(
                "the polynomial is over {}, which is not defined as a part of {field}",
                self.field
            )));
        };
        Ok(Self::new(field, to.settled_poly(numerator), denominator, Some(&self.variable)))
    }

    /// The monic multiple of `poly`, or 0, in the same variable.
    fn monic(&self, poly: &[Element], options: &Options) -> Result<Self> {
        let lead = poly.last().cloned().unwrap_or_else(Element::one);
        let (numerator, scalar) = self.field.ring().rationalized_with(poly, &lead, options)?;
        Ok(Self::new(&self.field, numerator, scalar, Some(&self.variable)))
    }

    /// The monic gcd, or 0 if both are.
    ///
    /// # Errors
    /// `Invalid` unless `other` can be taken [`over`](Self::over) this one's field.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.gcd_with(other, &Options::new())
    }

    /// [`gcd`](Self::gcd), unless `options` stop it.
    pub fn gcd_with(&self, other: &Self, options: &Options) -> Result<Self> {
        let other = other.over(&self.field)?.numerator;
        if self.is_zero() {
            return self.monic(&other, options);
        }
        self.monic(&self.field.ring().gcd(&self.numerator, &other, options)?.divisor, options)
    }

    /// Coprime monic squarefree polynomials by rising multiplicity, whose powers multiply to this one
    /// up to a constant. Over F_q(t) a squarefree polynomial may be inseparable.
    ///
    /// # Errors
    /// `Invalid` for 0.
    pub fn squarefree_parts(&self) -> Result<Vec<(Self, usize)>> {
        self.squarefree_parts_with(&Options::new())
    }

    /// [`squarefree_parts`](Self::squarefree_parts), unless `options` stop it.
    pub fn squarefree_parts_with(&self, options: &Options) -> Result<Vec<(Self, usize)>> {
        if self.is_zero() {
            return Err(Error::invalid("0 has no squarefree parts"));
        }
        let mut parts = self.field.ring().squarefree_parts(&self.numerator, options)?;
        parts.sort_by_key(|(_, multiplicity)| *multiplicity);
        parts.iter().map(|(part, count)| Ok((self.monic(part, options)?, *count))).collect()
    }

    /// The resultant, as a constant polynomial. It is 0 if either polynomial is.
    ///
    /// # Errors
    /// As for [`gcd`](Self::gcd).
    pub fn resultant(&self, other: &Self) -> Result<Self> {
        self.resultant_with(other, &Options::new())
    }

    /// [`resultant`](Self::resultant), unless `options` stop it.
    pub fn resultant_with(&self, other: &Self, options: &Options) -> Result<Self> {
        let other = other.over(&self.field)?;
        let [a, b] = [self, &other].map(|f| (f.numerator(), f.denominator()));
        let value = self.field.ring().resultant(a, b, options)?;
        Ok(Self::new(&self.field, vec![value.numerator], value.denominator, Some(&self.variable)))
    }
}

impl PartialEq for GlobalPolynomial {
    fn eq(&self, other: &Self) -> bool {
        let ring = self.field.ring();
        self.field == other.field
            && other.over(&self.field).is_ok_and(|other| {
                let [ours, theirs] = [(self, &other), (&other, self)]
                    .map(|(a, b)| ring.scale(&a.numerator, &b.denominator));
                ours.len() == theirs.len()
                    && ours.iter().zip(&theirs).all(|(a, b)| ring.equal(a, b))
            })
    }
}

impl Eq for GlobalPolynomial {}

impl fmt::Display for GlobalPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { field, numerator, denominator, variable } = self;
        f.pad(&text::print(field.ring(), None, numerator, denominator, &BTreeMap::new(), variable))
    }
}

impl fmt::Debug for GlobalPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GlobalPolynomial({self} over {})", self.field)
    }
}
