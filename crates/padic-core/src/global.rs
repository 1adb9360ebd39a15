//! Between a global field and its completions.

use finite_rings::{Error, Result};
use global_rings::{GlobalField, GlobalPolynomial};

use crate::local_field::LocalField;
use crate::polynomial::{Polynomial, PolynomialInternals};
use crate::text::Parsed;

impl LocalField {
    /// The field that this one completes: Q or F_q(t), with the generators adjoined.
    ///
    /// If an `extension` is reducible, it is that of the factor whose root lies here. Its polynomials
    /// then have a meaning only at primes of that same factor.
    pub fn global_field(&self) -> GlobalField {
        self.completion.global().global_field()
    }

    /// A polynomial that was read once, at this field's prime. Over Q, or over this field's own
    /// [`global_field`](Self::global_field), that costs one copy.
    ///
    /// ```
    /// use padic_core::{GlobalField, LocalField};
    ///
    /// let f = GlobalField::rationals().parse("x^2 - 12")?;
    /// for (p, valuation) in [(2, 2), (3, 1), (5, 0)] {
    ///     let local = LocalField::padic(p)?.complete(&f)?;
    ///     assert_eq!(local.newton_polygon()?, [(0, valuation), (2, 0)]);
    ///     assert_eq!(local.to_global()?, f);
    /// }
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` unless the generators of this field begin with those of the field of `f`, under the
    /// same names and with the same defining polynomials. Which options gave them does not matter.
    pub fn complete(&self, f: &GlobalPolynomial) -> Result<Polynomial> {
        let (numerator, denominator, variable) = f.over(&self.global_field())?.into_parts();
        let (variable, precisions) = (Some(variable), Default::default());
        Ok(Polynomial::from_parsed(
            self.clone(),
            Parsed { numerator, denominator, variable, precisions },
        ))
    }
}

impl Polynomial {
    /// The same polynomial over the [global field](LocalField::global_field), from which
    /// [`LocalField::complete`] takes it to other primes.
    ///
    /// # Errors
    /// `Invalid` if it is inexact.
    pub fn to_global(&self) -> Result<GlobalPolynomial> {
        if !self.is_exact() {
            return Err(Error::invalid("an O(…) has a meaning at one prime only"));
        }
        let (numerator, denominator) = (self.numerator().to_vec(), self.denominator().clone());
        let field = self.completion().global().global_field();
        Ok(GlobalPolynomial::new(&field, numerator, denominator, Some(self.variable())))
    }
}
