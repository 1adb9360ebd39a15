//! Frobenius, and the embeddings between unramified fields. Both move the generator a of the
//! unramified step to another root of its polynomial, and keep t and the Eisenstein generator.

use finite_fields::FieldElement;
use finite_rings::{Error, Integer, Natural, Poly, Result};
use global_rings::Element;
use malachite::base::num::arithmetic::traits::Pow;

use super::value::Number;
use crate::local::{GeneratorKind, Truncation};
use crate::local_field::LocalField;
use crate::polynomial::Polynomial;
use crate::scope;

impl Number {
    /// The image under the k-th power of Frobenius, the automorphism that is x ↦ x^p on residues and
    /// fixes p, the place and the Eisenstein generator. No digit is lost.
    ///
    /// ```
    /// use padic_core::{FieldOptions, LocalField};
    ///
    /// let q9 = LocalField::new(3, &FieldOptions::new().with_unramified("a^2 + 1"))?;
    /// assert_eq!(q9.number("1 + a + O(3^5)")?.frobenius(1)?, q9.number("1 - a + O(3^5)")?);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` for an exact number whose image is not exact, and for a ramified field, unless its
    /// Eisenstein polynomial is over Q_p or F_p((t)).
    pub fn frobenius(&self, k: i64) -> Result<Self> {
        let field = &self.field;
        if k % field.residue_field().degree() as i64 == 0 {
            return Ok(self.clone());
        }
        if field.is_constant_extension() {
            let map = ConstantMap::new(field, field, field.residue_of_generator()?.frobenius(k));
            if map.keeps_definitions()? {
                return map.apply(self);
            }
        }
        if field.e() > 1 {
            return Err(Error::invalid(format!(
                "{field} is ramified, and Frobenius does not fix its defining polynomials"
            )));
        }
        self.frobenius_by_digits(k)
    }

    /// Raises each Teichmüller digit, in a field that is unramified however it is presented.
    fn frobenius_by_digits(&self, k: i64) -> Result<Self> {
        if self.is_exact() && self.to_fraction().is_some() {
            return Ok(self.clone());
        }
        let Some(ball) = self.inexact("Frobenius")? else { return Ok(self.clone()) };
        let (field, global) = (&self.field, self.global());
        let below = Self::exact(field, global.scalar(global.prime_below()).into());
        let below = below.with_precision(ball.ring.precision() as i64 + 1)?;
        let (mut rest, mut image) = (self.clone(), Self::around_zero(field, ball.precision())?);
        while let Some(valuation) = rest.valuation() {
            let (power, digits) = (below.pow(valuation)?, ball.precision() - valuation);
            let term = |residue: &FieldElement| {
                field
                    .representative(residue)?
                    .with_precision(digits)?
                    .teichmuller()?
                    .try_mul(&power)
            };
            let residue = rest.try_div(&power)?.residue()?;
            image = image.try_add(&term(&residue.frobenius(k))?)?;
            rest = rest.try_sub(&term(&residue)?)?;
        }
        Ok(image)
    }
}

impl LocalField {
    /// The image of a number of a subfield. Between fields whose `unramified` polynomials are
    /// Conway's, as those chosen by a degree are, these embeddings commute with one another and with
    /// [`frobenius`](Number::frobenius).
    ///
    /// The subfield has the same place, which has degree 1, and the same Eisenstein polynomial or none.
    /// Its generator a goes to the root that reduces to the norm of this field's a.
    ///
    /// ```
    /// use padic_core::{FieldOptions, LocalField};
    ///
    /// let unramified = |n| LocalField::new(2, &FieldOptions::new().with_unramified_degree(n));
    /// let (q4, q16) = (unramified(2)?, unramified(4)?);
    /// let a = q16.embed(&q4.number("a + O(2^20)")?)?;
    /// assert_eq!(&a * &a + &a + 1, q16.number("O(2^20)")?);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` for any other field, and for an exact number whose image is not exact.
    pub fn embed(&self, number: &Number) -> Result<Number> {
        let from = &number.field;
        if from == self {
            return Ok(number.clone());
        }
        let refusal =
            |cause| Err(Error::invalid(format!("{from} has no standard map to {self}: {cause}")));
        let (d, n) = (from.unramified_degree() as u64, self.unramified_degree() as u64);
        if (from.prime(), from.is_function_field()) != (self.prime(), self.is_function_field()) {
            return refusal("they lie over different fields");
        }
        if !from.is_constant_extension() || !self.is_constant_extension() {
            return refusal("one has an extension, or a place of degree above 1");
        }
        if n % d != 0 {
            return refusal("its residue degree does not divide the other");
        }
        let units = |degree| self.prime().pow(degree) - Natural::from(1u32);
        let map =
            ConstantMap::new(from, self, self.residue_of_generator()?.pow(units(n) / units(d)));
        if !map.finds_root() {
            return refusal("the unramified polynomials are not compatible, as Conway's are");
        }
        if !map.keeps_definitions()? {
            return refusal("the places or the Eisenstein polynomials differ");
        }
        map.apply(number)
    }

    /// Whether `unramified` gives the whole residue field, and only an Eisenstein step follows.
    fn is_constant_extension(&self) -> bool {
        !self.has_extension() && self.residue_field().degree() == self.unramified_degree()
    }

    /// The residue of a, or 1 if there is none.
    fn residue_of_generator(&self) -> Result<FieldElement> {
        let coordinates = if self.unramified_degree() > 1 { &[0, 1][..] } else { &[1] };
        let a = Element::from_coordinates(coordinates.iter().map(|&c| Integer::from(c)));
        Number::from_elements(self, a, &Element::one()).residue()
    }

    fn defining_polynomial(&self, kind: GeneratorKind) -> Option<Polynomial> {
        let generator = self.generators().into_iter().find(|generator| generator.kind() == kind);
        generator.map(|generator| generator.polynomial().clone())
    }
}

/// The map that takes a to the root of its polynomial that has a given residue.
struct ConstantMap<'a> {
    from: &'a LocalField,
    to: &'a LocalField,
    /// The polynomial of a, with integer coefficients; empty if a is an integer.
    modulus: Vec<Element>,
    residue: FieldElement,
}

impl<'a> ConstantMap<'a> {
    fn new(from: &'a LocalField, to: &'a LocalField, residue: FieldElement) -> Self {
        let modulus = from.defining_polynomial(GeneratorKind::Unramified);
        let modulus = modulus.filter(|modulus| modulus.degree() > 1);
        let modulus = modulus.map_or(Vec::new(), |modulus| modulus.numerator().to_vec());
        Self { from, to, modulus, residue }
    }

    fn finds_root(&self) -> bool {
        let ring = self.to.completion.at(1);
        let start = self.start(&ring);
        ring.valuation(&value(&ring.import(&self.modulus), &start, &ring)).is_none()
    }

    fn start(&self, ring: &Truncation) -> Poly {
        let start = self.to.representative(&self.residue).expect("it is a residue of that field");
        start.unit_in(ring).into_owned()
    }

    /// Whether the place and the Eisenstein polynomial go to those of the other field.
    fn keeps_definitions(&self) -> Result<bool> {
        let at_infinity = |field: &LocalField| field.place().map(|at| at.polynomial().is_none());
        let below = |field: &LocalField| {
            let global = field.completion.global();
            Number::exact(field, global.scalar(global.prime_below()).into())
        };
        let [own, other] = [self.from, self.to].map(|field| {
            let eisenstein = field.defining_polynomial(GeneratorKind::Eisenstein);
            eisenstein.map_or(Ok(Vec::new()), |polynomial| polynomial.coefficients())
        });
        let (own, other) = (own?, other?);
        let goes_to = |(a, b): (&Number, &Number)| self.apply(a).is_ok_and(|image| image == *b);
        Ok(at_infinity(self.from) == at_infinity(self.to)
            && (own.is_empty() || own.len() == other.len())
            && goes_to((&below(self.from), &below(self.to)))
            && own.iter().zip(&other).all(goes_to))
    }

    fn apply(&self, number: &Number) -> Result<Number> {
        let (d, e) = (self.from.unramified_degree(), (self.to.e() / self.from.e()) as i64);
        let precision = number.precision().map(|precision| precision.saturating_mul(e));
        let (numerator, denominator) = number.to_elements();
        let has_a = numerator.coordinates().iter().enumerate().any(|(i, c)| i % d > 0 && *c != 0);
        // In characteristic p the root is a constant, which one digit gives exactly.
        let mut digits = 1;
        if has_a && !self.to.is_function_field() {
            number.inexact("the image")?;
            let pole = self.to.completion.exact_valuation(std::slice::from_ref(&denominator));
            digits = (precision.unwrap_or(1) + pole.unwrap_or(0) as i64).max(1) as u64;
        }
        let powers = self.powers(digits)?;
        let [numerator, denominator] =
            [numerator, denominator].map(|c| self.substituted(&c, &powers));
        let image = Number::from_elements(self.to, numerator?, &denominator?);
        precision.map_or(Ok(image.clone()), |precision| image.with_precision(precision))
    }

    /// The images of the powers of a below its degree, to so many digits, by Newton's method.
    fn powers(&self, digits: u64) -> Result<Vec<Element>> {
        let mut ring = self.to.ring(1)?;
        let mut root = self.start(&ring);
        let derivative = self.to.completion.global().derivative(&self.modulus);
        for halvings in (0..digits.next_power_of_two().ilog2()).rev() {
            let slope = value(&ring.import(&derivative), &root, &ring);
            let inverse = ring.invert_unit(&slope).expect("the root is simple mod π");
            ring = self.to.ring(digits.div_ceil(1 << halvings))?;
            root = ring.reduce(&root);
            let error = value(&ring.import(&self.modulus), &root, &ring);
            root = ring.sub(&root, &ring.mul(&error, &ring.reduce(&inverse)));
        }
        let powers = std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, &root)));
        let exported = |power| ring.export(&power).pop().unwrap_or_default();
        Ok(powers.take(self.from.unramified_degree()).map(exported).collect())
    }

    /// The coordinates come in runs, each a polynomial in a.
    fn substituted(&self, element: &Element, powers: &[Element]) -> Result<Element> {
        let (runs, n) = (element.coordinates().chunks(powers.len()), self.to.unramified_degree());
        let mut image = vec![Integer::default(); runs.len() * n];
        for (run, sums) in runs.zip(image.chunks_mut(n)) {
            scope::checkpoint()?;
            for (c, power) in run.iter().zip(powers) {
                sums.iter_mut().zip(power.coordinates()).for_each(|(sum, term)| *sum += c * term);
            }
        }
        let global = self.to.completion.global();
        let image = global.element(image).with_pole(element.pole());
        // The powers of an Eisenstein generator lie between those of t.
        let is_scalar = global.is_function_ring() && self.from.completion.global().steps.is_empty();
        Ok(if is_scalar { global.scalar(&image) } else { image })
    }
}

/// f(point), by Horner's rule.
fn value(f: &Poly, point: &Poly, ring: &Truncation) -> Poly {
    (0..f.len())
        .rev()
        .fold(ring.zero(), |sum, i| ring.add(&ring.mul(&sum, point), &f.coefficient(i)))
}
