//! The norm and the trace, from the matrix of multiplication by a number.

use finite_fields::FieldElement;
use finite_fields::internals::Raw;
use finite_rings::{Poly, Result, Ring};
use global_rings::Element;

use super::different::Different;
use super::value::Number;
use crate::local::Truncation;
use crate::local::lattice::Lattice;
use crate::local_field::LocalField;
use crate::scope;

impl Number {
    /// The norm to Q_p. Over a place P of F_q(t) it is the norm to F_p((P)), as a number of F_p((t))
    /// with t for P.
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
        let (ball, extension) = (self.inexact("the norm")?, Extension::of(self)?);
        let Extension { ground, f, .. } = &extension;
        let Some(ball) = ball else {
            let precision = i128::from(self.precision().expect("the number is inexact"));
            return Self::around_zero(ground, precision * i128::from(*f));
        };
        let ring = ground.ring(extension.level_of_norms(ball.ring.precision())?)?;
        let mut unit = extension.norm(|ring| ring.reduce(&ball.unit), &ring)?;
        if ball.valuation != 0 {
            let finer = ground.ring(ring.precision() + f)?;
            let of_pi = extension.norm(|ring| ring.shift(&ring.one(), 1), &finer)?;
            let power = signed_power(&ring.shift(&of_pi, -(*f as i64)), ball.valuation, &ring);
            unit = ring.mul(&unit, &power);
        }
        Self::ball(ground, ball.valuation * *f as i64, unit, ring)
    }

    /// The trace, to the same field as the [`norm`](Self::norm).
    ///
    /// # Errors
    /// `Invalid` for an exact number.
    pub fn trace(&self) -> Result<Self> {
        let (ball, extension) = (self.inexact("the trace")?, Extension::of(self)?);
        let (ground, e) = (&extension.ground, extension.e as i64);
        let precision = extension.different.level_of_traces(self.precision().expect("inexact"));
        // The number is an integral one times this power of the prime below.
        let scaled = ball.map(|ball| (ball, ball.valuation.div_euclid(e)));
        let Some((ball, count)) = scaled.filter(|&(_, count)| count < precision) else {
            return Self::around_zero(ground, precision);
        };
        let below = ground.ring(precision.abs_diff(count))?;
        let ring = self.field.ring(below.precision() * extension.e)?;
        let scale = signed_power(&extension.prime.unit_in(&ring), -count, &ring);
        let integral = ring.mul(&ring.shift(&ball.unit, ball.valuation.rem_euclid(e)), &scale);
        let rows = extension.rows(&integral, &ring, &below)?;
        let diagonal = rows.iter().enumerate().map(|(i, row)| row.coefficient(i));
        let sum = diagonal.fold(below.zero(), |sum, entry| below.add(&sum, &entry));
        Self::scaled(ground, count, sum, below)
    }
}

fn signed_power(unit: &Poly, exponent: i64, ring: &Truncation) -> Poly {
    let power = ring.pow(unit, exponent.unsigned_abs());
    if exponent < 0 { ring.invert_unit(&power).expect("a power of a unit is one") } else { power }
}

/// A field over Q_p, or over F_p((P)).
struct Extension<'a> {
    field: &'a LocalField,
    ground: LocalField,
    /// p or P, in the field.
    prime: Number,
    e: u64,
    f: u64,
    different: Different,
}

impl<'a> Extension<'a> {
    /// The field of `number`, known well enough for its digits.
    fn of(number: &'a Number) -> Result<Self> {
        let field = &number.field;
        let global = number.global();
        let prime = Number::exact(field, global.scalar(global.prime_below()).into());
        let (e, f) = (field.e() as u64, field.completion.residue_field().dimension() as u64);
        let different = Different::of(field, number.relative_precision().unwrap_or(0))?;
        Ok(Self { field, ground: field.ground(), prime, e, f, different })
    }

    /// The greatest s such that the norms of 1 + π^level·O are 1 to s digits.
    fn level_of_norms(&self, level: u64) -> Result<u64> {
        // Below the level from which the trace decides, the generators 1 + c·π^j are tried.
        let (linear, mut least) = self.different.first_linear_level(level);
        let residues = basis(&self.field.completion.residue_field());
        for (j, c) in (level..linear).flat_map(|j| residues.iter().map(move |c| (j, c))) {
            if self.different.least_level_of_norms(j) >= least {
                break;
            }
            let generator =
                |ring: &Truncation| ring.add(&ring.one(), &ring.shift(&ring.lift(c), j as i64));
            let below = self.ground.ring(least)?;
            let distance = below.sub(&self.norm(generator, &below)?, &below.one());
            least = below.valuation(&distance).unwrap_or(least);
        }
        Ok(least)
    }

    /// The norm in `below` of an integral number, which `number` gives in any ring.
    fn norm(&self, number: impl Fn(&Truncation) -> Poly, below: &Truncation) -> Result<Poly> {
        let ring = self.field.ring(below.precision() * self.e)?;
        let rows = self.rows(&number(&ring), &ring, below)?;
        let lattice = Lattice::new(below, rows, &scope::options())?;
        Ok(lattice.map_or_else(|| below.zero(), |lattice| lattice.determinant().clone()))
    }

    /// The coordinates of `a` times each element of a basis of O, as polynomials over `below`.
    fn rows(&self, a: &Poly, ring: &Truncation, below: &Truncation) -> Result<Vec<Poly>> {
        if !self.field.is_function_field() {
            let row = |element| ring.mul(a, element).regrouped(below.width());
            return Ok(basis(ring).iter().map(row).collect());
        }
        let (residues, mut rows) = (self.field.completion.residue_field(), Vec::new());
        for j in 0..self.e {
            for c in basis(&residues) {
                let digit = self.field.representative(&FieldElement::from_raw(&residues, c))?;
                let multiple = ring.shift(&ring.mul(a, &digit.unit_in(ring)), j as i64);
                rows.push(below.import(&self.series(multiple, ring)?));
            }
        }
        Ok(rows)
    }

    /// The coordinates over F_p\[\[P\]\]. The representatives are a vector space over F_p, so each
    /// coordinate of the digits at π^j makes a series in P.
    fn series(&self, a: Poly, ring: &Truncation) -> Result<Vec<Element>> {
        let (number, mut digits) = (Number::scaled(self.field, 0, a, ring.clone())?, Vec::new());
        number.push_digits(ring.precision() / self.e, &self.prime, self.e, &mut digits)?;
        let residues = self.field.completion.residue_field();
        let mut series = vec![Vec::new(); (self.e * self.f) as usize];
        for (digit, j) in digits.iter().zip((0..self.e as usize).cycle()) {
            let mut coordinates = residues.coordinates(digit.raw().words());
            for series in &mut series[j * self.f as usize..][..self.f as usize] {
                series.push(coordinates.next().unwrap_or_default());
            }
        }
        Ok(series.into_iter().map(Element::from_coordinates).collect())
    }
}

/// The basis of a ring over the Z/m at its bottom.
fn basis(ring: &Ring) -> Vec<Poly> {
    let element = |i| Poly::monomial(ring.bottom().width(), i).regrouped(ring.width());
    (0..ring.dimension()).map(element).collect()
}
