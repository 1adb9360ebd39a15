//! The operators of a type on exact polynomials: v, N, R, ord, Ψ and the residue map.
//!
//! Each works modulo a power of π, which it doubles until the answer is certain.

use finite_fields::internals::Raw;
use finite_fields::{FieldElement, FieldPolynomial};
use finite_rings::{Poly, Watch};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Truncation;
use padic_core::{Element, Error, Options, Polynomial, Result};

use crate::chain::{
    Chain, CompletionInDigits, Digits, Key, Polygon, RingInDigits, Scaled, Side, Term, Value,
};
use crate::okutsu_type::Type;

/// The part of a polynomial that has the least value under v_(r+1).
struct LeadingForm {
    value: Value,
    /// R_r, monic.
    residual: Poly,
}

/// The first answer of `attempt` at a precision of 2, 4, 8, ….
fn with_enough_precision<T>(
    chain: &Chain,
    degree: usize,
    options: &Options,
    mut attempt: impl FnMut(&Truncation) -> Result<Option<T>>,
) -> Result<T> {
    let mut precision = Digits::ONE;
    loop {
        options.checkpoint()?;
        precision = precision * 2;
        if let Some(answer) =
            attempt(&chain.completion().checked_ring(precision, degree, options)?)?
        {
            return Ok(answer);
        }
    }
}

fn leading_form(chain: &Chain, g: &[Element], ring: &Truncation) -> Option<LeadingForm> {
    let (completion, g) = (chain.completion(), ring.import(g));
    let Some(top) = chain.top() else {
        let content = ring.content(&g)?;
        let residual =
            completion.residue_field().monic(&completion.residue(&ring.times_pi(&g, -content)))?;
        return Some(LeadingForm { value: chain.grading().value(content), residual });
    };
    let end = g.degree() / top.below.degree();
    let polygon = Polygon::in_full(&top.below, &top.phi, end, &g, ring);
    let through = |(start, ordinate)| Side { start, end, ordinate, slope: top.slope };
    let side = polygon.ordinates().map(through).min_by_key(Side::intercept)?;
    let residual = top.below.field().monic(&polygon.residual(&top.below, &side))?;
    let value = side.intercept();
    (value < chain.grading().value(ring.digits())).then_some(LeadingForm { value, residual })
}

impl Type {
    /// The value of the denominator of `g`, which must be a non-zero exact polynomial over the field.
    fn denominator_value(&self, g: &Polynomial) -> Result<Value> {
        self.zero.check_same_field(g)?;
        if g.is_zero() || !g.is_exact() {
            return Err(Error::invalid("the polynomial must be exact and not zero"));
        }
        let digits = self.chain.completion().exact_content(std::slice::from_ref(g.denominator()));
        Ok(self.chain.grading().value(digits.unwrap_or_default()))
    }

    fn leading_form(&self, g: &Polynomial, options: &Options) -> Result<LeadingForm> {
        let below = self.denominator_value(g)?;
        let form = with_enough_precision(&self.chain, g.degree(), options, |ring| {
            Ok(leading_form(&self.chain, g.numerator(), ring))
        })?;
        Ok(LeadingForm { value: form.value - below, ..form })
    }

    /// v_(r+1)(g), normalized so that π has the value e_1⋯e_r. For v_i, truncate to order i − 1.
    ///
    /// # Errors
    /// Here and in the other operators, `Invalid` if `g` is zero, inexact or over another field, and
    /// `Limit` past the default [`Limits`](crate::Limits).
    pub fn valuation(&self, g: &Polynomial) -> Result<i64> {
        self.valuation_with(g, &Options::new())
    }

    /// [`valuation`](Self::valuation) under the given limits and cancellation.
    pub fn valuation_with(&self, g: &Polynomial, options: &Options) -> Result<i64> {
        Ok(self.leading_form(g, options)?.value.0)
    }

    /// R_r(g), made monic.
    pub fn residual_polynomial(&self, g: &Polynomial) -> Result<FieldPolynomial> {
        self.residual_polynomial_with(g, &Options::new())
    }

    /// [`residual_polynomial`](Self::residual_polynomial) under the given options.
    pub fn residual_polynomial_with(
        &self,
        g: &Polynomial,
        options: &Options,
    ) -> Result<FieldPolynomial> {
        let field = self.chain.field_below();
        Ok(FieldPolynomial::from_raw(&field, self.leading_form(g, options)?.residual))
    }

    /// ord_t(g), the multiplicity of ψ_r in R_r(g). The type is g-complete when that is 1.
    pub fn ord(&self, g: &Polynomial) -> Result<usize> {
        self.ord_with(g, &Options::new())
    }

    /// [`ord`](Self::ord) under the given options.
    pub fn ord_with(&self, g: &Polynomial, options: &Options) -> Result<usize> {
        let residual = self.leading_form(g, options)?.residual;
        Ok(self.chain.field_below().multiplicity(&residual, self.chain.psi()))
    }

    /// Whether `g` is a representative: monic and integral, of degree m_(r+1), with R_r(g) ~ ψ_r.
    pub fn is_representative(&self, g: &Polynomial) -> Result<bool> {
        self.is_representative_with(g, &Options::new())
    }

    /// [`is_representative`](Self::is_representative) under the given options.
    pub fn is_representative_with(&self, g: &Polynomial, options: &Options) -> Result<bool> {
        Ok(self.ord_with(g, options)? == 1
            && g.degree() == self.chain.degree()
            && g.is_monic_integral())
    }

    /// Whether the representatives of the two types are Okutsu approximations to each other.
    pub fn is_okutsu_equivalent(&self, other: &Self) -> Result<bool> {
        self.is_okutsu_equivalent_with(other, &Options::new())
    }

    /// [`is_okutsu_equivalent`](Self::is_okutsu_equivalent) under the given options.
    pub fn is_okutsu_equivalent_with(&self, other: &Self, options: &Options) -> Result<bool> {
        self.frame_type().is_representative_with(&other.representative(), options)
    }

    /// The vertices (s, v_(r+1)(a_s·φ^s)) of the principal polygon N^−_(r+1)(g), from the left. The
    /// first abscissa is the number of times that `phi` divides `g`, and the last is ord_t(g).
    ///
    /// # Errors
    /// Also `Invalid` if `phi` is not a representative.
    pub fn newton_polygon(&self, phi: &Polynomial, g: &Polynomial) -> Result<Vec<(usize, i64)>> {
        self.newton_polygon_with(phi, g, &Options::new())
    }

    /// [`newton_polygon`](Self::newton_polygon) under the given options.
    pub fn newton_polygon_with(
        &self,
        phi: &Polynomial,
        g: &Polynomial,
        options: &Options,
    ) -> Result<Vec<(usize, i64)>> {
        if !self.is_representative_with(phi, options)? {
            return Err(Error::invalid("phi must be a representative of the type"));
        }
        let (chain, length) = (&self.chain, self.ord_with(g, options)?);
        let below = self.denominator_value(g)?;
        // No precision can tell a zero coefficient from a small one, so exact division does.
        let (mut first, mut power) = (0, phi.clone());
        while first < length && g.try_rem(&power)?.is_zero() {
            options.checkpoint()?;
            (first, power) = (first + 1, power.try_mul(phi)?);
        }
        let polygon = with_enough_precision(chain, g.degree(), options, |ring| {
            let key = Key::new(ring, phi.monic_at(ring)?);
            let polygon = Polygon::in_full(chain, &key, length, &ring.import(g.numerator()), ring);
            Ok(polygon.points[first].is_some().then_some(polygon))
        })?;
        let abscissas = polygon.sides().into_iter().map(|side| side.start).chain([length]);
        let vertex = |s: usize| {
            let value = polygon.points[s].as_ref()?.value + chain.key_value() * s as i64 - below;
            Some((s, value.0))
        };
        Ok(abscissas.filter_map(vertex).collect())
    }

    fn export(
        &self,
        coefficients: Vec<Element>,
        shift: Digits,
        options: &Options,
    ) -> Result<Polynomial> {
        let (completion, exponent) = (self.chain.completion(), shift.0.unsigned_abs());
        completion.check_size(exponent, self.chain.degree(), options.limits())?;
        options.checkpoint()?;
        let global = completion.global();
        let power = global.pow(&global.uniformizer(), exponent);
        Ok(if shift < Digits::ZERO {
            self.zero.with_fraction(coefficients, power)
        } else {
            self.zero.with_coefficients(global.scale(&coefficients, &power))
        })
    }

    /// The universal polynomial Ψ = π^j_0·φ_1^j_1⋯φ_r^j_r with 0 ≤ j_i < e_i and v_(r+1)(Ψ) = `value`.
    ///
    /// # Errors
    /// `Limit` if the power of π is too large to write down.
    pub fn universal_polynomial(&self, value: i32) -> Result<Polynomial> {
        self.universal_polynomial_with(value, &Options::new())
    }

    /// [`universal_polynomial`](Self::universal_polynomial) under the given options.
    pub fn universal_polynomial_with(&self, value: i32, options: &Options) -> Result<Polynomial> {
        let completion = self.chain.completion();
        let (global, mut rest) = (completion.global(), Value(value.into()));
        let digits = self.chain.grading().past(self.chain.key_value());
        let mut product = vec![global.integer(1)];
        for top in self.chain.truncations().filter_map(Chain::top) {
            let (exponent, phi);
            ((exponent, rest), phi) = (top.split(rest), top.phi.export(completion, digits));
            for _ in 0..exponent {
                options.checkpoint()?;
                product = global.mul_polys(&product, &phi);
            }
        }
        self.export(product, Digits(rest.0), options)
    }

    /// The residue in F_(r+1) of g(θ), which is the same at the roots θ of all representatives.
    ///
    /// # Errors
    /// Also `Invalid` if v_(r+1)(g) is negative.
    pub fn residue(&self, g: &Polynomial) -> Result<FieldElement> {
        self.residue_with(g, &Options::new())
    }

    /// [`residue`](Self::residue) under the given options.
    pub fn residue_with(&self, g: &Polynomial, options: &Options) -> Result<FieldElement> {
        let (chain, field) = (&self.chain, self.chain.field());
        if !g.is_zero() && self.valuation_with(g, options)? < 0 {
            return Err(Error::invalid(
                "the polynomial has a negative valuation, so it has no residue",
            ));
        }
        let below = if g.is_zero() { Value::ZERO } else { self.denominator_value(g)? };
        let ring =
            chain.completion().checked_ring(chain.grading().past(below), g.degree(), options)?;
        let phi = ring.reduce(&chain.representative().poly);
        let term = |poly: &[Element]| {
            chain.leading_term(&ring.rem(&ring.import(poly), &phi), ring.digits())
        };
        let above = term(g.numerator()).filter(|term| term.value == below);
        let inverse = term(std::slice::from_ref(g.denominator()))
            .and_then(|term| field.invert(&term.residue));
        let residue = above
            .zip(inverse)
            .map_or_else(|| field.zero(), |(above, inverse)| field.mul(&above.residue, &inverse));
        Ok(FieldElement::from_raw(field, residue))
    }

    /// A polynomial of degree below m_(r+1) with the given [`residue`](Self::residue).
    ///
    /// # Errors
    /// `Invalid` if the element does not lie in the [`residue_field`](Self::residue_field).
    pub fn lift_residue(&self, residue: &FieldElement) -> Result<Polynomial> {
        self.lift_residue_with(residue, &Options::new())
    }

    /// [`lift_residue`](Self::lift_residue) under the given options.
    pub fn lift_residue_with(
        &self,
        residue: &FieldElement,
        options: &Options,
    ) -> Result<Polynomial> {
        let residue = self.residue_field().embed(residue)?.raw().clone();
        if residue.is_zero() {
            return Ok(self.zero.clone());
        }
        let Scaled { poly, shift } = self.chain.section(&Term { value: Value::ZERO, residue });
        self.export(self.chain.working().export(&poly), shift, options)
    }
}
