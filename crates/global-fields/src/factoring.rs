//! The primes of Z or F_q\[t\] that divide some scalars.

use finite_fields::internals::{Effort, coprime_base, factor, factor_integer, remove_factor};
use finite_rings::{Error, ErrorKind, Natural, Options, Result, Stage, Watch};

use crate::field::Field;
use crate::scalars::{Euclidean, Scalar, natural};
use crate::tuning::EASY_DEGREE;

impl Field {
    /// The normal primes that divide any of some scalars that are not zero, rising.
    pub(crate) fn prime_divisors(&self, all: &[Scalar], options: &Options) -> Result<Vec<Scalar>> {
        options.report(Stage::Primes, 0)?;
        let mut primes = Vec::new();
        if let Some(constants) = self.scalars().constants() {
            for poly in all.iter().map(|c| c.to_poly(constants)).filter(|poly| poly.degree() > 0) {
                let factors = factor(constants, &poly, options)?;
                primes.extend(factors.iter().map(|(prime, _)| Scalar::from_poly(prime, constants)));
            }
        } else {
            for piece in coprime_base(all.iter().map(natural).cloned()) {
                let (found, rest) = self.search(&piece, Effort::TRIAL, options)?;
                primes.extend(found);
                for rest in rest {
                    let (found, rest) = self.search(&rest, Effort::digits(self.effort), options)?;
                    primes.extend(found);
                    if let Some(rest) = rest.first() {
                        return Err(Error::new(
                            ErrorKind::Limit,
                            format!(
                                "the primes of {rest} are needed, and were not found; raise the effort from {} digits, or name them",
                                self.effort
                            ),
                        ));
                    }
                }
            }
        }
        primes.sort();
        primes.dedup();
        Ok(primes)
    }

    /// Whether [`prime_divisors`](Self::prime_divisors) is sure to be quick for a scalar.
    pub(crate) fn factors_easily(&self, scalar: &Scalar, options: &Options) -> Result<bool> {
        if self.is_function_field() {
            return Ok(self.scalars().height(scalar) <= EASY_DEGREE);
        }
        Ok(self.search(natural(scalar), Effort::TRIAL, options)?.1.is_empty())
    }

    /// The primes of n that are found with this effort or have been met, and the coprime rest.
    pub(crate) fn search(
        &self,
        n: &Natural,
        effort: Effort,
        options: &Options,
    ) -> Result<(Vec<Scalar>, Vec<Natural>)> {
        let found = factor_integer(n, effort, options)?;
        let mut primes =
            Vec::from_iter(found.primes.into_iter().map(|(p, _)| Scalar::integer(p.into())));
        let mut rest = Vec::new();
        for (mut piece, _) in found.unfactored {
            let count = primes.len();
            let met = self.primes_met().into_iter().map(|above| above.prime.clone());
            primes.extend(met.filter(|prime| remove_factor(&mut piece, natural(prime)) > 0));
            if primes.len() == count {
                rest.push(piece);
            } else {
                let (more, left) = self.search(&piece, Effort::TRIAL, options)?;
                primes.extend(more);
                rest.extend(left);
            }
        }
        Ok((primes, rest))
    }
}
