//! The tower as a field of its own, and the maps between it and the polynomials in the root.

use finite_rings::Poly;
use okutsu_types::internals::{CompletionInDigits, Digits, RingInDigits, Scaled};
use padic_core::internals::{PolynomialInternals, coordinates_over, raised_to};
use padic_core::local::{Primitive, Truncation};
use padic_core::{
    Element, Error, ErrorKind, FieldOptions, LocalField, Number, Options, Polynomial, Result,
};

use crate::base::extended;
use crate::bug;
use crate::extension::Extension;

impl Extension {
    /// The tower as a field: the base with the roots of [`unramified`](Self::unramified) and
    /// [`eisenstein`](Self::eisenstein) adjoined.
    ///
    /// # Errors
    /// `Limit` past the default [`Limits`](crate::Limits).
    pub fn tower(&self) -> Result<LocalField> {
        self.tower_with(&Options::new())
    }

    /// [`tower`](Self::tower) under the given limits and cancellation.
    pub fn tower_with(&self, options: &Options) -> Result<LocalField> {
        self.field_cell().get_or_try_init(|| self.build_tower(options).map(Box::new)).cloned()
    }

    fn build_tower(&self, options: &Options) -> Result<LocalField> {
        let (base, steps) = (self.base(), [self.unramified(), self.eisenstein()]);
        if !base.is_q_p() {
            let adjoin = |field, step| extended(&field, step, options);
            return steps.into_iter().flatten().try_fold(base.clone(), adjoin);
        }
        let field = steps[0].into_iter().fold(FieldOptions::new(), FieldOptions::with_unramified);
        let field = steps[1].into_iter().fold(field, FieldOptions::with_eisenstein);
        LocalField::new_with(base.prime().clone(), &field, options)
    }

    /// A root of the factor, in [`tower`](Self::tower), to the absolute `precision` in digits of that
    /// field. It is the same root at every precision.
    ///
    /// ```
    /// use local_extensions::{LocalField, identify};
    ///
    /// let q2 = LocalField::padic(2)?;
    /// let field = identify(&q2.parse("x^2 + 1")?)?.remove(0);
    /// assert_eq!(field.eisenstein(), Some("b^2 + 2*b + 2"));
    /// let i = field.root(10)?;
    /// assert!((&i * &i).contains(&field.tower()?.integer(-1)));
    /// let b = field.tower()?.number("b")?;
    /// assert!(field.image(&field.preimage(&b, 10)?, 10)?.contains(&b));
    /// # Ok::<(), local_extensions::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` for precision 0, `Limit` past the default [`Limits`](crate::Limits), and `Precision`
    /// if the input was inexact.
    pub fn root(&self, precision: u64) -> Result<Number> {
        self.root_with(precision, &Options::new())
    }

    /// [`root`](Self::root) under the given limits and cancellation.
    pub fn root_with(&self, precision: u64, options: &Options) -> Result<Number> {
        self.image_with(&self.base().polynomial([0, 1]), precision, options)
    }

    /// The value of `g` at the [`root`](Self::root), right to `precision` digits of the tower.
    ///
    /// # Errors
    /// As for [`root`](Self::root), and `Invalid` unless `g` is exact and over the base.
    pub fn image(&self, g: &Polynomial, precision: u64) -> Result<Number> {
        self.image_with(g, precision, &Options::new())
    }

    /// [`image`](Self::image) under the given limits and cancellation.
    pub fn image_with(&self, g: &Polynomial, precision: u64, options: &Options) -> Result<Number> {
        let (tower, field) = (self.tower_with(options)?, self.root_field());
        let digits = self.check_argument(g, self.base(), precision)?;
        let Scaled { poly, shift } = field.factor.localize(g, digits, options)?;
        let isomorphism = self.isomorphism(digits - shift, options)?;
        let (unramified, integer) = (&isomorphism.unramified, isomorphism.image(field, &poly));
        let common = unramified.valuation(&integer).map_or(-shift, |content| content.min(-shift));
        let coefficients = unramified.export(&unramified.shift(&integer, -common));

        // A step of degree 1 has no generator, and its polynomials are constants.
        let [a, b] = self.construction().letters().generators();
        let root =
            |name, degree| if degree > 1 { tower.number(name) } else { Ok(tower.integer(0)) };
        let (a, b) = (root(a, self.f())?, root(b, self.e())?);
        let in_a = |coefficients| {
            raised_to(&field.factor.zero().with_coefficients(coefficients), &tower).evaluate(&a)
        };
        let coefficients = coefficients.into_iter().map(in_a).collect::<Result<Vec<_>>>()?;
        let numerator = tower.polynomial_from(&coefficients)?.evaluate(&b)?;
        let denominator = in_a(vec![self.uniformizer_power(-shift - common)])?;
        numerator.try_div(&denominator)?.with_precision(precision as i64)
    }

    /// The way back: a polynomial over the base, of degree below that of the factor, whose value at
    /// the [`root`](Self::root) is `element` to `precision` digits of the tower.
    ///
    /// # Errors
    /// As for [`root`](Self::root), `Invalid` unless `element` lies in [`tower`](Self::tower), and
    /// `Precision` if it has fewer digits than are asked for.
    pub fn preimage(&self, element: &Number, precision: u64) -> Result<Polynomial> {
        self.preimage_with(element, precision, &Options::new())
    }

    /// [`preimage`](Self::preimage) under the given limits and cancellation.
    pub fn preimage_with(
        &self,
        element: &Number,
        precision: u64,
        options: &Options,
    ) -> Result<Polynomial> {
        let centre = Polynomial::from(element.to_exact());
        let digits = self.check_argument(&centre, &self.tower_with(options)?, precision)?;
        if let Some(known) =
            element.precision().filter(|&known| i128::from(known) < i128::from(precision))
        {
            let message = format!("the element has {known} digits, and {precision} are asked for");
            return Err(Error::new(ErrorKind::Precision, message));
        }
        let (coordinates, field) = (coordinates_over(&centre, self.base()), self.root_field());
        let least = coordinates.iter().filter_map(|c| c.centre_valuation(0)).fold(0, i64::min);
        let pole = -Digits(least);
        let isomorphism = self.isomorphism(digits + pole, options)?;
        let (unramified, ring) = (&isomorphism.unramified, isomorphism.unramified.base());
        let parts: Vec<_> =
            coordinates.iter().map(|c| scaled(c, pole, ring)).collect::<Result<_>>()?;
        let integer = unramified.assemble(&Poly::from_coefficients(ring.width(), &parts));
        let Scaled { poly, shift } = isomorphism.preimage(field, &integer);
        let ring = ring.completion().ring(digits + pole - shift + field.factor.lead_valuation());
        let denominator = self.uniformizer_power(pole - shift);
        Ok(field.factor.zero().with_fraction(ring.export(&ring.reduce(&poly)), denominator))
    }

    /// A power of the uniformizer of K.
    fn uniformizer_power(&self, exponent: Digits) -> Element {
        let global = self.base().completion().global();
        global.pow(&global.uniformizer(), exponent.count())
    }

    /// The digits of K that hold `precision` digits of L, if `argument` is exact and over `field`.
    fn check_argument(
        &self,
        argument: &Polynomial,
        field: &LocalField,
        precision: u64,
    ) -> Result<Digits> {
        argument.check_same_field(&field.polynomial([1]))?;
        if !self.is_exact() {
            let message = "inexact input does not determine the root; identify an exact polynomial";
            return Err(Error::new(ErrorKind::Precision, message));
        }
        if !argument.is_exact() {
            return Err(Error::invalid(
                "only an exact polynomial can be mapped; drop its O() terms",
            ));
        }
        if precision == 0 {
            return Err(Error::invalid("the precision must be at least 1"));
        }
        Ok(Digits::new(precision.div_ceil(self.e() as u64)))
    }
}

/// π^digits times a constant, over `ring`, where that must be integral.
fn scaled(constant: &Polynomial, digits: Digits, ring: &Truncation) -> Result<Poly> {
    let Some(valuation) = constant.centre_valuation(0) else { return Ok(ring.zero()) };
    let [above, below] = [constant.numerator(), std::slice::from_ref(constant.denominator())]
        .map(|part| Primitive::new(ring.completion(), part).at(ring));
    let inverse = ring.invert_unit(&below).ok_or_else(|| bug("a denominator is zero"))?;
    Ok(ring.times_pi(&ring.mul(&above, &inverse), digits + Digits(valuation)))
}
