//! Chinese remainders across primes.

use finite_rings::{Options, Result};

use crate::element::Element;
use crate::field::Field;
use crate::prime::Prime;
use crate::row::Row;
use crate::scalars::{Euclidean, Scalar};

type Condition = (Prime, Element, u64);

impl Field {
    /// An element α with v_P(α − a) ≥ k for each condition (P, a, k), which is integral at all other
    /// finite primes. An a need not be integral.
    ///
    /// # Errors
    /// `Invalid` if a prime occurs twice or is at infinity.
    pub fn chinese_remainder(
        &self,
        conditions: &[(Prime, Element, u64)],
        options: &Options,
    ) -> Result<Element> {
        for (prime, element, _) in conditions {
            self.check_same(prime.field())?;
            self.check_same(element.field())?;
            prime.check_finite()?;
        }
        let mut conditions = Vec::from_iter(conditions);
        conditions.sort_by_key(|(prime, ..)| prime);
        let runs = Vec::from_iter(conditions.chunk_by(|a, b| a.0.is_beside(&b.0)));
        let digits = |run: &[&Condition]| {
            run.iter().map(|(prime, _, k)| k.div_ceil(prime.e() as u64)).max().unwrap_or(0)
        };
        let powers = runs.iter().map(|run| (&run[0].0.above().prime, digits(run).into()));
        let (scalars, [modulus, _]) = (self.scalars(), self.fraction(powers, options)?);
        let terms = self.at_each(&runs, options, |run| {
            let (above, one) = (run[0].0.above(), Scalar::one());
            let targets = run.iter().map(|(_, target, _)| above.import(target.polynomial()));
            let (targets, primes) =
                (targets.collect::<Result<Vec<_>>>()?, above.decomposition.primes());
            let local =
                run.iter().zip(&targets).map(|((p, _, k), a)| (&primes[p.position()], a, *k));
            let solution =
                above.decomposition.chinese_remainder_with(&Vec::from_iter(local), options)?;
            // A multiple of the cofactor disturbs no condition at another prime.
            let cofactor = scalars.exact(&modulus, &scalars.pow(&above.prime, digits(run)));
            let quotient = Row::from(&solution).scaled(&one, &cofactor, scalars);
            let quotient = self.truncate(quotient, &above.prime, digits(run), options)?;
            Ok(self.wrap(quotient.scaled(&cofactor, &one, scalars)))
        })?;
        terms.iter().try_fold(self.integer(0), |sum, term| sum.add(term, options))
    }
}
