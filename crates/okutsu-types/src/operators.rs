//! The operators of a type on exact polynomials: v, N, R, ord, Ψ and the residue map.
//!
//! Each works modulo a power of π, which it doubles until the answer is certain.

use finite_fields::internals::Raw;
use finite_fields::{FieldElement, FieldPolynomial};
use finite_rings::Poly;
use padic_core::internals::PolynomialInternals;
use padic_core::local::Truncation;
use padic_core::{Element, Error, Limits, Polynomial, Result};

use crate::chain::{Chain, Key, Polygon, Scaled, Side, Term};
use crate::okutsu_type::Type;

/// The part of a polynomial that has the least value under v_(r+1).
struct LeadingForm {
    value: i64,
    /// R_r, monic.
    residual: Poly,
}

/// The first answer of `attempt` at a precision of 2, 4, 8, ….
fn with_enough_precision<T>(
    chain: &Chain,
    degree: usize,
    mut attempt: impl FnMut(&Truncation) -> Result<Option<T>>,
) -> Result<T> {
    let mut precision = 1;
    loop {
        precision *= 2;
        if let Some(answer) =
            attempt(&chain.completion().checked_at(precision, degree, &Limits::default())?)?
        {
            return Ok(answer);
        }
    }
}

fn leading_form(chain: &Chain, g: &[Element], ring: &Truncation) -> Option<LeadingForm> {
    let (completion, g) = (chain.completion(), ring.import(g));
    let Some(top) = chain.top() else {
        let value = ring.valuation(&g)? as i64;
        let residual =
            completion.residue_field().monic(&completion.residue(&ring.shift(&g, -value)))?;
        return Some(LeadingForm { value, residual });
    };
    let polygon = Polygon::in_full(&top.below, &top.phi, g.degree() / top.below.degree(), &g, ring);
    let touching = |(start, point): (usize, &Option<Term>)| {
        Some(Side {
            start,
            end: polygon.points.len() - 1,
            height: point.as_ref()?.value,
            slope: top.slope,
        })
    };
    let side =
        polygon.points.iter().enumerate().filter_map(touching).min_by_key(Side::intercept)?;
    let residual = top.below.field().monic(&polygon.residual(&top.below, &side))?;
    let value = side.intercept();
    (value < ring.precision() as i64 * chain.ramification())
        .then_some(LeadingForm { value, residual })
}

impl Type {
    /// The value of the denominator of `g`, which must be a non-zero exact polynomial over the field.
    fn denominator_value(&self, g: &Polynomial) -> Result<i64> {
        self.zero.check_same_field(g)?;
        if g.is_zero() || !g.is_exact() {
            return Err(Error::invalid("the polynomial must be exact and not zero"));
        }
        let digits = self.chain.completion().exact_valuation(std::slice::from_ref(g.denominator()));
        Ok(digits.unwrap_or(0) as i64 * self.chain.ramification())
    }

    fn leading_form(&self, g: &Polynomial) -> Result<LeadingForm> {
        let below = self.denominator_value(g)?;
        let form = with_enough_precision(&self.chain, g.degree(), |ring| {
            Ok(leading_form(&self.chain, g.numerator(), ring))
        })?;
        Ok(LeadingForm { value: form.value - below, ..form })
    }

    /// v_(r+1)(g), normalized so that π has the value e_1⋯e_r. For v_i, truncate to order i − 1.
    ///
    /// # Errors
    /// Here and in the other operators, `Invalid` if `g` is zero, inexact or over another field.
    pub fn valuation(&self, g: &Polynomial) -> Result<i64> {
        Ok(self.leading_form(g)?.value)
    }

    /// R_r(g), made monic.
    pub fn residual_polynomial(&self, g: &Polynomial) -> Result<FieldPolynomial> {
        let field = self.chain.field_below();
        Ok(FieldPolynomial::from_raw(&field, self.leading_form(g)?.residual))
    }

    /// ord_t(g), the multiplicity of ψ_r in R_r(g). The type is g-complete when that is 1.
    pub fn ord(&self, g: &Polynomial) -> Result<usize> {
        Ok(self.chain.field_below().multiplicity(&self.leading_form(g)?.residual, self.chain.psi()))
    }

    /// Whether `g` is a representative: monic and integral, of degree m_(r+1), with R_r(g) ~ ψ_r.
    pub fn is_representative(&self, g: &Polynomial) -> Result<bool> {
        Ok(self.ord(g)? == 1 && g.degree() == self.chain.degree() && g.is_monic_integral())
    }

    /// Whether the representatives of the two types are Okutsu approximations to each other.
    pub fn is_okutsu_equivalent(&self, other: &Self) -> Result<bool> {
        self.frame_type().is_representative(&other.representative())
    }

    /// The vertices (s, v_(r+1)(a_s·φ^s)) of the principal polygon N^−_(r+1)(g), from the left. The
    /// first abscissa is the number of times that `phi` divides `g`, and the last is ord_t(g).
    ///
    /// # Errors
    /// Also `Invalid` if `phi` is not a representative.
    pub fn newton_polygon(&self, phi: &Polynomial, g: &Polynomial) -> Result<Vec<(usize, i64)>> {
        if !self.is_representative(phi)? {
            return Err(Error::invalid("phi must be a representative of the type"));
        }
        let (chain, length, below) = (&self.chain, self.ord(g)?, self.denominator_value(g)?);
        // No precision can tell a zero coefficient from a small one, so exact division does.
        let (mut first, mut power) = (0, phi.clone());
        while first < length && g.try_rem(&power)?.is_zero() {
            (first, power) = (first + 1, power.try_mul(phi)?);
        }
        let polygon = with_enough_precision(chain, g.degree(), |ring| {
            let polygon = Polygon::in_full(
                chain,
                &Key::new(ring, phi.monic_at(ring)?),
                length,
                &ring.import(g.numerator()),
                ring,
            );
            Ok(polygon.points[first].is_some().then_some(polygon))
        })?;
        let abscissas = polygon.sides().into_iter().map(|side| side.start).chain([length]);
        let vertex = |s: usize| {
            Some((s, polygon.points[s].as_ref()?.value + s as i64 * chain.key_value() - below))
        };
        Ok(abscissas.filter_map(vertex).collect())
    }

    fn export(&self, coefficients: Vec<Element>, shift: i64) -> Result<Polynomial> {
        let completion = self.chain.completion();
        completion.check_size(shift.unsigned_abs(), self.chain.degree(), &Limits::default())?;
        let global = completion.global();
        let power = global.pow(&global.uniformizer(), shift.unsigned_abs());
        Ok(if shift < 0 {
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
        let completion = self.chain.completion();
        let (global, mut rest) = (completion.global(), i64::from(value));
        let mut product = vec![global.integer(1)];
        for top in self.chain.truncations().filter_map(Chain::top) {
            let (exponent, phi);
            ((exponent, rest), phi) = (top.split(rest), top.phi.export(completion));
            product = (0..exponent).fold(product, |product, _| global.mul_polys(&product, &phi));
        }
        self.export(product, rest)
    }

    /// The residue in F_(r+1) of g(θ), which is the same at the roots θ of all representatives.
    ///
    /// # Errors
    /// Also `Invalid` if v_(r+1)(g) is negative.
    pub fn residue(&self, g: &Polynomial) -> Result<FieldElement> {
        let (chain, field) = (&self.chain, self.chain.field());
        if !g.is_zero() && self.valuation(g)? < 0 {
            return Err(Error::invalid(
                "the polynomial has a negative valuation, so it has no residue",
            ));
        }
        let below = if g.is_zero() { 0 } else { self.denominator_value(g)? };
        let ring = chain.completion().checked_at(
            (below / chain.ramification()) as u64 + 1,
            g.degree(),
            &Limits::default(),
        )?;
        let phi = ring.reduce(&chain.representative(0).poly);
        let term = |poly: &[Element]| {
            chain.leading_term(&ring.rem(&ring.import(poly), &phi), ring.precision())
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
        let residue = self.residue_field().embed(residue)?.raw().clone();
        if residue.is_zero() {
            return Ok(self.zero.clone());
        }
        let Scaled { poly, shift } = self.chain.section(&Term { value: 0, residue });
        self.export(self.chain.working().export(&poly), shift)
    }
}
