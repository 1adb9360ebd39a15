//! Classical quadratic Hensel lifting of a coprime pair, with both Bézout coefficients.

use finite_rings::{Modulus, Poly, Watch};
use padic_core::internals::PolynomialInternals;
use padic_core::{Error, Options, Polynomial, Result, Stage};

use crate::reading::check_job;

/// The Hensel lifting of f = g·h, where g and h are coprime mod π. It keeps its state, so asking
/// for more digits costs only the further steps.
///
/// ```
/// use sfl_lift::{HenselLift, LocalField};
///
/// let q5 = LocalField::padic(5)?;
/// let mut lift = HenselLift::new(&q5.parse("x^2 + 1")?, &q5.parse("x + 2")?)?;
/// let (g, h) = lift.to_precision(3)?;
/// assert_eq!((g, h), (q5.parse("x + 57")?, q5.parse("x + 68")?));
/// # Ok::<(), sfl_lift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct HenselLift {
    f: Polynomial,
    /// g and h, right to `precision` digits.
    factors: [Poly; 2],
    precision: u64,
    /// 1/h mod g and 1/g mod h, right to at least half as many.
    inverses: [Poly; 2],
}

impl HenselLift {
    /// Prepares to lift `g`, which need not be irreducible.
    ///
    /// # Errors
    /// `Invalid` unless both are exact, monic and integral, and `g` is a proper factor of `f` mod π
    /// that is prime to its cofactor.
    pub fn new(f: &Polynomial, g: &Polynomial) -> Result<Self> {
        f.check_same_field(g)?;
        let f = f.clone();
        let (completion, ring) = (f.completion(), f.completion().at(1));
        let (field, g) = (completion.residue_field(), completion.residue(&g.monic_at(&ring)?));
        let (h, remainder) = field.div_rem(&completion.residue(&f.monic_at(&ring)?), &g);
        let proper = remainder.is_zero() && g.degree() > 0 && h.degree() > 0;
        let inverses =
            proper.then(|| field.invert_mod(&h, &g).zip(field.invert_mod(&g, &h))).flatten();
        let (s, t) = inverses.ok_or_else(|| {
            Error::invalid("g must be a proper factor of f mod π that is prime to its cofactor")
        })?;
        Ok(Self {
            factors: [ring.lift(&g), ring.lift(&h)],
            precision: 1,
            inverses: [ring.lift(&s), ring.lift(&t)],
            f,
        })
    }

    /// g and h, right to `precision` digits.
    ///
    /// # Errors
    /// `Invalid` for precision 0, or `Limit`.
    pub fn to_precision(&mut self, precision: u64) -> Result<(Polynomial, Polynomial)> {
        self.to_precision_with(precision, &Options::new())
    }

    /// [`to_precision`](Self::to_precision) under the given options.
    pub fn to_precision_with(
        &mut self,
        precision: u64,
        options: &Options,
    ) -> Result<(Polynomial, Polynomial)> {
        check_job(&self.f, precision, options)?;
        while self.precision < precision {
            let mut next = precision;
            while next > 2 * self.precision {
                next = next.div_ceil(2);
            }
            options.report(Stage::Lifting, next)?;
            self.step(next)?;
        }
        let ring = self.f.completion().at(precision);
        let [g, h] = self
            .factors
            .each_ref()
            .map(|factor| self.f.with_coefficients(ring.export(&ring.reduce(factor))));
        Ok((g, h))
    }

    fn step(&mut self, next: u64) -> Result<()> {
        let (high, low, known) = (
            self.f.completion().at(next),
            self.f.completion().at(self.precision),
            self.precision as i64,
        );
        let moduli = self.factors.each_ref().map(|factor| Modulus::new(&low, low.reduce(factor)));
        let [s, t] = self.inverses.each_ref().map(|inverse| low.reduce(inverse));
        let defect = low.sub(
            &low.one(),
            &low.add(&low.mul(&s, moduli[1].poly()), &low.mul(&t, moduli[0].poly())),
        );
        let [g, h] = self.factors.each_ref().map(|factor| high.reduce(factor));
        let error = low.shift(&high.sub(&self.f.monic_at(&high)?, &high.mul(&g, &h)), -known);
        for (i, (factor, inverse)) in [(g, s), (h, t)].into_iter().enumerate() {
            let times = |a: &Poly, b: &Poly| moduli[i].mul(&moduli[i].rem(a.clone()), b);
            self.inverses[i] = low.add(&inverse, &times(&defect, &inverse));
            self.factors[i] =
                high.add(&factor, &high.shift(&times(&error, &self.inverses[i]), known));
        }
        self.precision = next;
        Ok(())
    }
}
