//! Factoring F over F_q(t). Local degrees nearly always prove it irreducible. Otherwise L(0) decides,
//! which is the product of the constant fields of the factors.

use finite_fields::internals::factor;
use finite_rings::internals::SplitMix;
use finite_rings::{Options, Poly, Result};
use global_rings::GlobalPolynomial;

use super::Curve;
use crate::completion::Above;
use crate::field::Field;
use crate::row::Row;
use crate::scalars::Scalar;

/// Keeps those of some degrees that a product of the local factors has.
fn sieve(degrees: &mut Vec<usize>, above: &Above, n: usize) {
    let mut is_sum = vec![false; n + 1];
    is_sum[0] = true;
    for degree in above.decomposition.primes().iter().map(|prime| prime.e() * prime.f()) {
        (degree..=n).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - degree]);
    }
    degrees.retain(|&degree| is_sum[degree]);
}

impl Field {
    /// The primitive irreducible factors of F, with their multiplicities.
    pub(crate) fn factors_of_curve(
        &self,
        options: &Options,
    ) -> Result<Vec<(GlobalPolynomial, usize)>> {
        let (mut pending, mut found) = (vec![self.clone()], Vec::new());
        while let Some(algebra) = pending.pop() {
            let Some(divisor) = algebra.proper_divisor(options)?.as_ref().map(Self::unchecked)
            else {
                found.push(algebra);
                continue;
            };
            let division = self.ring().pseudo_divide(
                algebra.coefficients(),
                divisor.coefficients(),
                true,
                options,
            )?;
            let cofactor = Row::whole(division.expect("it may scale").quotient);
            pending.extend([divisor, Self::unchecked(&self.export(cofactor))]);
        }
        found.sort_by(|a, b| (a.degree(), a.coefficients()).cmp(&(b.degree(), b.coefficients())));
        Ok(found
            .chunk_by(|a, b| a == b)
            .map(|run| (run[0].polynomial().clone(), run.len()))
            .collect())
    }

    fn proper_divisor(&self, options: &Options) -> Result<Option<GlobalPolynomial>> {
        let (f, n) = (self.polynomial(), self.degree());
        if n == 1 {
            return Ok(None);
        }
        let derivative = self.export(Row::whole(self.ring().derivative(self.coefficients())));
        let divisor = match derivative.is_zero() {
            true => f.squarefree_parts_with(options)?.swap_remove(0).0,
            false => f.gcd_with(&derivative, options)?,
        };
        if (1..n).contains(&divisor.degree()) {
            return Ok(Some(divisor));
        }
        let mut degrees = Vec::from_iter(1..n);
        sieve(&mut degrees, &*self.above_infinity(options)?, n);
        for witness in self.witnesses() {
            if !degrees.is_empty() {
                sieve(&mut degrees, &*self.above(&witness, options)?, n);
            }
        }
        if degrees.is_empty() { Ok(None) } else { self.divisor_from_constants(options) }
    }

    /// Tries constants until one generates a field of their whole dimension, or has a reducible minimal
    /// polynomial. A factor of that then vanishes on some factors of F only.
    fn divisor_from_constants(&self, options: &Options) -> Result<Option<GlobalPolynomial>> {
        let (constants, mut random) = (self.constants(), SplitMix::new(0));
        let basis = Curve::new(self)?.divisor([])?.riemann_roch(options)?.basis(options)?;
        let scalar = |c: &Poly| self.wrap(Row::whole(vec![Scalar::from_poly(c, constants)]));
        loop {
            let mut element = self.integer(0);
            for function in &basis {
                let term = function.mul(&scalar(&constants.random(1, &mut random)), options)?;
                element = element.add(&term, options)?;
            }
            let minimal = element.minimal_polynomial(options)?;
            let minimal = Vec::from_iter(minimal.numerator().iter().map(|c| c.to_poly(constants)));
            let minimal = Poly::from_coefficients(constants.width(), &minimal);
            let first = factor(constants, &minimal, options)?.swap_remove(0).0;
            if first.degree() == basis.len() {
                self.known().constant_degree.get_or_init(|| basis.len());
                return Ok(None);
            }
            if first.degree() < minimal.degree() {
                let value = (0..first.len()).rev().try_fold(self.integer(0), |high, i| {
                    high.mul(&element, options)?.add(&scalar(&first.coefficient(i)), options)
                })?;
                return self.polynomial().gcd_with(value.polynomial(), options).map(Some);
            }
        }
    }
}
