//! The tower as a field of its own, and the maps between it and the polynomials in the root.

use finite_rings::{Poly, Watch};
use padic_core::internals::{PolynomialInternals, coordinates_over};
use padic_core::local::{Completion, Truncation};
use padic_core::{
    Element, Error, ErrorKind, FieldOptions, LocalField, Number, Options, Polynomial, Result,
};

use crate::base::extended;
use crate::extension::Extension;
use crate::factors::bug;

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
        if let Some(field) = self.field_cell().get() {
            return Ok(field.clone());
        }
        let field = self.build_tower(options)?;
        Ok(self.field_cell().get_or_init(|| field).clone())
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
        let (tower, field) = (self.construction(), self.tower_with(options)?);
        let digits = self.check_argument(g, self.base(), precision)?;
        // With θ = r/π^k, Horner's rule gives π^(k·deg g)·g(θ).
        let (k, own) = (tower.root_denominator(), denominator_digits(g));
        let denominator = own + k * g.degree() as u64;
        let model = self.model(digits.saturating_add(denominator), options)?;
        let (integers, unramified) = (model.integers(), model.integers().unramified());
        let coefficients = scaled(g, own, unramified.base())?;
        let mut value = integers.ring().zero();
        for (step, i) in (0..).zip((0..=g.degree()).rev()) {
            options.checkpoint()?;
            let term = unramified.base().shift(&coefficients.coefficient(i), step * k as i64);
            value = integers
                .ring()
                .add(&integers.mul(&value, model.root()), &unramified.assemble(&term));
        }
        let spare =
            unramified.valuation(&value).map_or(denominator, |spare| spare.min(denominator));
        let value = unramified.export(&unramified.shift(&value, -(spare as i64)));

        let numerator = tower.letters().in_b(&value);
        let text = format!("({numerator})/({})^{}", self.base().uniformizer(), denominator - spare);
        let exact = field.parse_with(&text, options.limits())?.coefficients()?.pop();
        exact.unwrap_or_else(|| field.integer(0)).with_precision(precision as i64)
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
        let coordinates = coordinates_over(&centre, self.base());
        let own = coordinates.iter().map(denominator_digits).max().unwrap_or(0);
        let model = self.model(digits.saturating_add(own), options)?;
        let unramified = model.integers().unramified();
        let ring = unramified.base();
        let parts: Vec<_> =
            coordinates.iter().map(|c| scaled(c, own, ring)).collect::<Result<_>>()?;
        let integer = unramified.assemble(&Poly::from_coefficients(ring.width(), &parts));
        let (numerator, exponent) = model.preimage(&integer);

        let like = self.construction().stem().factor().known().poly();
        let (completion, denominator) = (like.completion(), own + exponent);
        let ring = completion.at(digits + denominator + self.construction().lead_valuation());
        Ok(like
            .with_fraction(ring.export(&ring.reduce(&numerator)), power(completion, denominator)))
    }

    /// The digits of K that hold `precision` digits of L, if `argument` is exact and over `field`.
    fn check_argument(
        &self,
        argument: &Polynomial,
        field: &LocalField,
        precision: u64,
    ) -> Result<u64> {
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
        Ok(precision.div_ceil(self.e() as u64))
    }
}

fn power(completion: &Completion, exponent: u64) -> Element {
    completion.global().pow(&completion.global().uniformizer(), exponent)
}

fn valuation(completion: &Completion, element: &Element) -> u64 {
    completion.exact_valuation(std::slice::from_ref(element)).unwrap_or(0)
}

/// The least k ≥ 0 that makes π^k·g integral.
fn denominator_digits(g: &Polynomial) -> u64 {
    let above = g.completion().exact_valuation(g.numerator());
    above.map_or(0, |above| valuation(g.completion(), g.denominator()).saturating_sub(above))
}

/// π^digits·g over `ring`, where it must be integral.
fn scaled(g: &Polynomial, digits: u64, ring: &Truncation) -> Result<Poly> {
    let below = valuation(g.completion(), g.denominator());
    let fine = ring.completion().at(ring.precision() + below);
    let unit = ring.shift(&fine.import(std::slice::from_ref(g.denominator())), -(below as i64));
    let inverse = ring.invert_unit(&unit).ok_or_else(|| bug("a denominator is zero"))?;
    Ok(ring.mul(&ring.shift(&fine.import(g.numerator()), digits as i64 - below as i64), &inverse))
}
