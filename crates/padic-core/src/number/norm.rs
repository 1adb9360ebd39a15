//! The norm and the trace, from the matrix of multiplication by a number.

use finite_fields::FieldElement;
use finite_fields::internals::Raw;
use finite_rings::{Poly, Result, Ring};

use super::determinant::determinant;
use super::value::Number;
use crate::exact::Element;
use crate::field::LocalField;
use crate::local::Truncation;

impl Number {
    /// The norm to Q_p. In characteristic p it is the norm to F_p((π)), as a number of F_p((t)).
    ///
    /// It takes about n³/3 products in that field, for an extension of degree n.
    ///
    /// ```
    /// use padic_core::{FieldOptions, LocalField};
    ///
    /// let field = LocalField::new(3, &FieldOptions::new().with_eisenstein("b^2 - 3"))?;
    /// let x = field.number("5 + b + O(b^8)")?;
    /// assert_eq!(x.norm()?.to_string(), "22 + O(3^4)");
    /// assert_eq!(x.trace()?.to_string(), "10 + O(3^4)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` for an exact number, whose norm need not be rational.
    pub fn norm(&self) -> Result<Self> {
        let (ball, extension) = (self.inexact("the norm")?, Extension::of(&self.field));
        let Some(ball) = ball else {
            let precision = i128::from(self.precision().expect("the number is inexact"));
            return Self::around_zero(&extension.ground, precision * i128::from(extension.f));
        };
        let digits = extension.level_of_norms(ball.ring.precision())?;
        let of_unit = extension.norm(|ring| ring.reduce(&ball.unit), digits)?;
        if ball.valuation == 0 {
            return Ok(of_unit);
        }
        let of_pi = extension.norm(|ring| ring.shift(&ring.one(), 1), digits + extension.f)?;
        // Unlike `pow`, this does not work out the digits that the product would drop.
        let unit = of_pi.unit_part()?;
        let unit = if ball.valuation < 0 { unit.inverse()? } else { unit };
        let ring = extension.ground.ring(digits)?;
        let power = ring.pow(&unit.unit_in(&ring), ball.valuation.unsigned_abs());
        let valuation = ball.valuation * extension.f as i64;
        of_unit.try_mul(&Self::ball(&extension.ground, valuation, power, ring)?)
    }

    /// The trace, to the same field as the [`norm`](Self::norm).
    ///
    /// # Errors
    /// `Invalid` for an exact number.
    pub fn trace(&self) -> Result<Self> {
        let (ball, extension) = (self.inexact("the trace")?, Extension::of(&self.field));
        let precision = extension.level_of_traces(self.precision().expect("it is inexact"));
        let Some(ball) = ball else { return Self::around_zero(&extension.ground, precision) };
        // The number is an integral one times this power of the ground field's uniformizer.
        let count = ball.valuation.div_euclid(extension.e as i64);
        if precision <= count {
            return Self::around_zero(&extension.ground, precision);
        }
        let digits = precision.abs_diff(count);
        let ring = self.field.ring(digits * extension.e)?;
        let mut integral = ring.shift(&ball.unit, ball.valuation.rem_euclid(extension.e as i64));
        if !self.field.is_function_field() {
            let unit = self.field.integer(self.field.prime()).unit_in(&ring).into_owned();
            let unit = if count > 0 { ring.invert_unit(&unit).expect("a unit") } else { unit };
            integral = ring.mul(&integral, &ring.pow(&unit, count.unsigned_abs()));
        }
        let mut diagonal = extension.rows(&integral, &ring).enumerate();
        let zero = Self::around_zero(&extension.ground, digits)?;
        diagonal.try_fold(zero, |sum, (i, row)| sum.try_add(&row?[i]))?.shifted(count)
    }
}

/// A field over Q_p, or over F_p((π)).
struct Extension<'a> {
    field: &'a LocalField,
    ground: LocalField,
    e: u64,
    f: u64,
    /// The valuation of the different.
    different: u64,
}

impl<'a> Extension<'a> {
    fn of(field: &'a LocalField) -> Self {
        let ground = field.ground();
        let e = field.prime_valuation().unwrap_or(1);
        let f = field.completion.residue_field().dimension() as u64;
        Self { field, ground, e, f, different: if e == 1 { 0 } else { different(field, e) } }
    }

    /// The traces of π^level·O are the ideal of this valuation.
    fn level_of_traces(&self, level: i64) -> i64 {
        (level + self.different as i64).div_euclid(self.e as i64)
    }

    /// The greatest s such that the norms of 1 + π^level·O are 1 mod p^s.
    fn level_of_norms(&self, level: u64) -> Result<u64> {
        // N(1 + x) = 1 + Tr x + terms of valuation at least 2·v(x). From some level on the trace
        // decides. Below it, the generators 1 + c·π^j are tried.
        let of_traces = |level: u64| self.level_of_traces(level as i64) as u64;
        let linear = (level..).find(|&j| (2 * j).div_ceil(self.e) > of_traces(j)).unwrap_or(level);
        let (mut least, residues) = (of_traces(linear), self.field.completion.residue_field());
        for j in level..linear {
            for c in basis(&residues) {
                if j.div_ceil(self.e) >= least {
                    return Ok(least);
                }
                let generator = |ring: &Truncation| {
                    ring.add(&ring.one(), &ring.shift(&ring.lift(&c), j as i64))
                };
                let distance = self.norm(generator, least)?.try_sub(&self.ground.integer(1))?;
                least = distance.valuation().map_or(least, |valuation| valuation as u64);
            }
        }
        Ok(least)
    }

    /// The norm of an integral number to `digits` digits. `number` gives it in any ring.
    fn norm(&self, number: impl Fn(&Truncation) -> Poly, digits: u64) -> Result<Number> {
        let ring = self.field.ring(digits * self.e)?;
        let rows = self.rows(&number(&ring), &ring).collect::<Result<_>>()?;
        determinant(&self.ground, rows)?.with_precision(digits as i64)
    }

    /// The coordinates of `a` times each element of a basis of O.
    fn rows<'b>(
        &'b self,
        a: &'b Poly,
        ring: &'b Truncation,
    ) -> impl Iterator<Item = Result<Vec<Number>>> + 'b {
        let residues = self.field.completion.residue_field();
        let in_digits = self.field.is_function_field();
        basis(if in_digits { &residues } else { ring }).into_iter().map(move |element| {
            if !in_digits {
                return self.integer_coordinates(&ring.mul(a, &element), ring);
            }
            let digit = self.field.representative(&FieldElement::from_raw(&residues, element))?;
            self.series_coordinates(ring.mul(a, &digit.unit_in(ring)), ring)
        })
    }

    fn integer_coordinates(&self, a: &Poly, ring: &Truncation) -> Result<Vec<Number>> {
        let ground = self.ground.ring(ring.precision() / self.e)?;
        let coordinates = a.regrouped(ring.bottom().width());
        let number =
            |i| Number::scaled(&self.ground, 0, coordinates.coefficient(i), ground.clone());
        (0..ring.dimension()).map(number).collect()
    }

    /// In characteristic p the representatives are a vector space over F_p, so each coordinate of
    /// the digits makes a series in π.
    fn series_coordinates(&self, a: Poly, ring: &Truncation) -> Result<Vec<Number>> {
        let number = Number::scaled(self.field, 0, a, ring.clone())?;
        let (residues, zeros) = (self.field.completion.residue_field(), number.valuation());
        let mut series = vec![vec![0.into(); ring.precision() as usize]; self.f as usize];
        for (place, digit) in (zeros.unwrap_or(0) as usize..).zip(number.digits()?) {
            for (series, c) in series.iter_mut().zip(residues.coordinates(digit.raw().words())) {
                series[place] = c;
            }
        }
        let number = |series| {
            Number::from_elements(&self.ground, Element::from_coordinates(series), &Element::one())
                .with_precision(ring.precision() as i64)
        };
        series.into_iter().map(number).collect()
    }
}

/// The basis of a ring over the Z/m at its bottom.
fn basis(ring: &Ring) -> Vec<Poly> {
    let element = |i| Poly::monomial(ring.bottom().width(), i).regrouped(ring.width());
    (0..ring.dimension()).map(element).collect()
}

/// The valuation of the product of m′(θ) over the steps O\[θ\]/m of the tower that O is.
fn different(field: &LocalField, e: u64) -> u64 {
    // It is below e + v(e).
    let ring = field.completion.at(e * (2 + u64::from(e.ilog2())));
    let steps = std::iter::successors(ring.defining_modulus(), |m| m.ring().defining_modulus());
    let derivatives = steps.map(|m| m.ring().derivative(m.poly()).regrouped(ring.width()));
    derivatives.map(|value| ring.valuation(&value).expect("the precision is past the bound")).sum()
}
