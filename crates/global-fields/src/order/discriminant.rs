//! The discriminant of F, and the primes that it leaves under suspicion.

use finite_fields::internals::{Effort, coprime_base, remove_factor};
use finite_rings::{Natural, Options, Result, Stage, Watch};
use global_rings::internals::{integer_discriminant, trimmed};

use super::composite::{self, Composite, Split};
use crate::field::{Field, once};
use crate::scalars::{Euclidean, Scalar, integer, natural};

/// Where R may fail to be maximal.
#[derive(Default)]
pub(super) struct Suspects {
    /// Rising.
    pub(super) primes: Vec<Scalar>,
    pub(super) composites: Vec<Composite>,
    pub(super) may_ramify: Option<Vec<Scalar>>,
    pub(super) unfactored: Vec<Natural>,
}

impl Field {
    /// disc F. A known `divisor` of it saves work.
    pub(super) fn polynomial_discriminant(
        &self,
        divisor: &Scalar,
        options: &Options,
    ) -> Result<&Scalar> {
        once(&self.known().discriminant, || {
            options.report(Stage::Discriminant, 0)?;
            if !self.is_function_field() {
                let f = Vec::from_iter(self.coefficients().iter().map(integer).cloned());
                return integer_discriminant(&f, natural(divisor), options).map(Scalar::integer);
            }
            let (ring, n) = (self.ring(), self.degree());
            let derivative = ring.derivative(self.coefficients());
            let resultant = self.resultant(&derivative, options)?;
            // In characteristic p the derivative may have lost some degrees.
            let full = ring.mul(&resultant, &ring.pow(self.lead(), (n - derivative.len()) as u64));
            let unsigned = ring.scalars.exact(&full, self.lead());
            Ok(if n % 4 < 2 { unsigned } else { ring.scalars.neg(&unsigned) })
        })
    }

    pub(super) fn suspects(&self, options: &Options) -> Result<Suspects> {
        let discriminant = self.polynomial_discriminant(&Scalar::one(), options)?;
        if !self.is_function_field() {
            return self.suspect_integers(natural(discriminant), options);
        }
        let scalars = self.scalars();
        let mut repeated = scalars.content([discriminant, &self.derivative_in_t(discriminant)]);
        // An inseparable F has no discriminant to go by, and in characteristic 2 much of one is a
        // square. But at a singular point the derivative in t vanishes too, or else x is infinite.
        if !repeated.is_one() && (repeated.is_zero() || self.base().characteristic() == 2u32) {
            let derivative = self.coefficients().iter().map(|c| self.derivative_in_t(c));
            let resultant = self.resultant(&trimmed(derivative.collect()), options)?;
            repeated = scalars.content([&repeated, &scalars.mul(&resultant, self.lead())]);
        }
        Ok(Suspects { primes: self.prime_divisors(&[repeated], options)?, ..Suspects::default() })
    }

    fn derivative_in_t(&self, scalar: &Scalar) -> Scalar {
        let constants = self.scalars().constants().expect("the field is a function field");
        Scalar::from_poly(&constants.derivative(&scalar.to_poly(constants)), constants)
    }

    /// Each piece that trial division leaves is first treated as if it were prime, which is cheap and
    /// often splits or settles it. Only what then remains in doubt is searched for factors.
    fn suspect_integers(&self, discriminant: &Natural, options: &Options) -> Result<Suspects> {
        options.report(Stage::Primes, 0)?;
        let exponent = |divisor: &Natural| remove_factor(&mut discriminant.clone(), divisor);
        let (mut primes, rest) = self.search(discriminant, Effort::TRIAL, options)?;
        let mut pending = Vec::from_iter(rest.into_iter().map(|piece| (piece, false)));
        let mut suspects = Suspects::default();
        while let Some((piece, was_searched)) = pending.pop() {
            let exponent = exponent(&piece);
            let (pieces, effort, is_searched) =
                match composite::enlarge(self, &piece, exponent, options)? {
                    Err(Split(divisor)) => {
                        (coprime_base([&piece / &divisor, divisor]), Effort::TRIAL, was_searched)
                    }
                    Ok(part) if 2 * part.index == exponent => {
                        suspects.composites.push(part);
                        continue;
                    }
                    Ok(part) if was_searched => {
                        suspects.composites.push(part);
                        suspects.unfactored.push(piece);
                        continue;
                    }
                    Ok(_) => (vec![piece], Effort::digits(self.effort), true),
                };
            for piece in pieces {
                let (found, rest) = self.search(&piece, effort, options)?;
                primes.extend(found);
                pending.extend(rest.into_iter().map(|piece| (piece, is_searched)));
            }
        }
        primes.sort();
        suspects.unfactored.sort();
        let is_repeated = |p: &&Scalar| discriminant % (natural(p) * natural(p)) == 0u32;
        suspects.primes = primes.iter().filter(is_repeated).cloned().collect();
        suspects.may_ramify = Some(primes);
        Ok(suspects)
    }
}
