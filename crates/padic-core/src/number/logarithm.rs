//! The logarithm and the exponential: their domains and their precision.

use finite_rings::{Error, ErrorKind, Natural, Poly, Result};
use malachite::base::num::arithmetic::traits::Pow;

use super::series::Disc;
use super::unit_groups::{first_plain_level, generator, saturated_prime};
use super::value::Number;

impl Number {
    /// The logarithm, extended to all of the field by log p = 0, as in PARI. Over Q_p its precision
    /// is the relative precision of this number.
    ///
    /// ```
    /// let q5 = padic_core::LocalField::padic(5)?;
    /// let x = q5.number("6 + O(5^6)")?;
    /// assert_eq!(x.log()?.to_string(), "1805 + O(5^6)");
    /// assert_eq!(x.log()?.exp()?, x);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` in characteristic p and for an exact number, and `Precision` for O(π^N).
    pub fn log(&self) -> Result<Self> {
        let disc = self.disc("log")?;
        let ball = self.inexact("log")?.ok_or_else(|| self.refuse_zero("the logarithm of"))?;
        let precision = log_precision(disc, ball.ring.precision())?;
        let of_unit = log_of_unit(disc, &ball.unit, precision)?;
        if ball.valuation == 0 {
            return Ok(of_unit);
        }
        // p = π^e·w and log p = 0, so log π^v = −(v/e)·log w.
        let ratio = self.field.fraction(ball.valuation, disc.e)?;
        let finer = precision - ratio.valuation().expect("the ratio is not zero");
        let ring = self.field.ring(finer.max(disc.level() as i64) as u64)?;
        let w = self.field.integer(self.field.prime()).unit_in(&ring).into_owned();
        of_unit.try_sub(&log_of_unit(disc, &w, finer)?.try_mul(&ratio)?)
    }

    /// The exponential, to the same precision.
    ///
    /// # Errors
    /// `Invalid` in characteristic p, for an exact number, and outside the disc of convergence
    /// v > v(p)/(p − 1). `Precision` for an O(π^N) that reaches outside it.
    pub fn exp(&self) -> Result<Self> {
        let (disc, ball) = (self.disc("exp")?, self.inexact("exp")?);
        let (Some(valuation), Some(precision)) = (self.least_valuation(), self.precision()) else {
            unreachable!("the number is inexact");
        };
        if valuation < disc.level() as i64 {
            let kind = if ball.is_some() { ErrorKind::Invalid } else { ErrorKind::Precision };
            let message = format!("exp converges only from valuation {} on", disc.level());
            return Err(Error::new(kind, message));
        }
        let ring = self.field.ring(precision as u64)?;
        let x = ball.map_or_else(|| ring.zero(), |ball| ring.shift(&ball.unit, valuation));
        Self::ball(&self.field, 0, disc.exp(&x, &ring), ring)
    }

    fn disc(&self, operation: &str) -> Result<Disc<'_>> {
        let e = self.field.prime_valuation().ok_or_else(|| {
            Error::invalid(format!("there is no {operation} in characteristic p"))
        })?;
        Ok(Disc { field: &self.field, e })
    }
}

/// How many p-th powers surely take U_level into the disc, and the level that they reach.
fn raisings_into_disc(disc: Disc, mut level: u64) -> (u64, u64) {
    let (p, mut raisings) = (saturated_prime(disc.field), 0);
    while level < disc.level() {
        (level, raisings) = (level * p, raisings + 1);
    }
    (raisings, level)
}

/// The least valuation of the logarithms of U_level.
fn log_precision(disc: Disc, level: u64) -> Result<i64> {
    let plain = first_plain_level(disc.field, level);
    let (raisings, reached) = raisings_into_disc(disc, plain);
    (level..plain).try_fold(reached as i64 - (raisings * disc.e) as i64, |least, level| {
        let unit = generator(level, &disc.field.ring(least.max(disc.level() as i64) as u64)?);
        Ok(log_of_unit(disc, &unit, least)?.valuation().unwrap_or(least))
    })
}

/// The logarithm of a unit of any precision, read as exact.
fn log_of_unit(disc: Disc, unit: &Poly, precision: i64) -> Result<Number> {
    let (field, one) = (disc.field, Natural::from(1u32));
    let completion = &field.completion;
    let order = match completion.residue(unit).is_one() {
        true => one,
        false => completion.residue_field().order() - one,
    };
    let mut raisings = 0;
    if disc.level() > 1 {
        let edge = completion.at(disc.level());
        let distance = edge.sub(&edge.pow_natural(&edge.reduce(unit), &order), &edge.one());
        raisings = edge.valuation(&distance).map_or(0, |level| raisings_into_disc(disc, level).0);
    }
    let ring = field.ring((precision + (raisings * disc.e) as i64).max(1) as u64)?;
    let power = field.prime().pow(raisings);
    let in_disc = ring.pow_natural(&ring.reduce(unit), &(&order * &power));
    let log = Number::scaled(field, 0, disc.log(&in_disc, &order, &ring), ring)?;
    let log = if raisings == 0 { log } else { log.try_div(&field.integer(power))? };
    if log.precision() == Some(precision) { Ok(log) } else { log.with_precision(precision) }
}
