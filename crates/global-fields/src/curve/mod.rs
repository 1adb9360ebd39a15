//! Curves over F_q: what a function field has beyond its finite primes.

mod divisor;
mod infinity;
mod irreducibility;
mod popov;
mod riemann_roch;

use finite_fields::internals::{elements_from, is_irreducible};
use finite_rings::internals::check_limit;
use finite_rings::{Error, ErrorKind, Natural, Options, Poly, Result, Ring};
use malachite::base::num::arithmetic::traits::Gcd;

use crate::field::{Field, once};
use crate::prime::Prime;
use crate::scalars::{Euclidean, Scalar};
use crate::tuning::WITNESS_PLACES;
pub use divisor::Divisor;
pub use riemann_roch::RiemannRoch;

/// The smooth projective curve of a function field over F_q. Its places are [`Prime`]s.
///
/// Degrees and dimensions are over F_q, even if the field has more constants.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Curve {
    field: Field,
}

impl Field {
    /// F_q, for a function field.
    fn constants(&self) -> &Ring {
        self.scalars().constants().expect("the field is a function field")
    }

    /// The first few t + c.
    fn witnesses(&self) -> impl Iterator<Item = Scalar> {
        let constants = self.constants();
        let linear = |c| Scalar::from_poly(&constants.add(&constants.x(), &c), constants);
        elements_from(constants, Natural::default()).take(WITNESS_PLACES).map(linear)
    }
}

impl Curve {
    /// The curve of a function field.
    ///
    /// # Errors
    /// `Invalid` for a number field.
    pub fn new(field: &Field) -> Result<Self> {
        match field.is_function_field() {
            true => Ok(Self { field: field.clone() }),
            false => Err(Error::invalid("a curve needs a polynomial over F_q(t)")),
        }
    }

    /// The function field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The genus, over the full constant field.
    pub fn genus(&self, options: &Options) -> Result<u64> {
        let (field, scalars) = (&self.field, self.field.scalars());
        // F is a curve of this arithmetic genus on P¹ × P¹, and each index counts what is lost.
        let m = field.coefficients().iter().map(|c| scalars.height(c)).max().unwrap_or(0);
        let arithmetic = (m as i64 - 1) * (field.degree() as i64 - 1);
        let finite = scalars.height(&field.maximal_order(options)?.enlargement().index);
        let lost = finite + field.above_infinity(options)?.decomposition.index();
        let (excess, k) = (arithmetic - 1 - lost as i64, self.constant_degree(options)? as i64);
        u64::try_from(excess / k + 1)
            .ok()
            .filter(|_| excess % k == 0)
            .ok_or_else(|| Error::new(ErrorKind::Internal, "the indices of a curve give no genus"))
    }

    /// The degree of the full constant field over F_q.
    pub fn constant_degree(&self, options: &Options) -> Result<usize> {
        let field = &self.field;
        once(&field.known().constant_degree, || {
            // It divides the degree of every place.
            let common = |gcd: usize, place: &Prime| gcd.gcd(place.degree());
            let mut gcd = self.places_at_infinity(options)?.iter().fold(0, common);
            for witness in field.witnesses() {
                if gcd > 1 {
                    gcd = field
                        .primes_of(&field.above(&witness, options)?, false)
                        .iter()
                        .fold(gcd, common);
                }
            }
            if gcd == 1 {
                return Ok(1);
            }
            Ok(self.divisor([])?.riemann_roch(options)?.dimension() as usize)
        })
        .copied()
    }

    /// The places above 1/t.
    pub fn places_at_infinity(&self, options: &Options) -> Result<Vec<Prime>> {
        Ok(self.field.primes_of(&self.field.above_infinity(options)?, true))
    }

    /// All places of this [`degree`](Prime::degree), in their order. Those of degree 1 are the
    /// rational points.
    ///
    /// # Errors
    /// `Limit` if q^degree is above `max_degree`.
    pub fn places(&self, degree: usize, options: &Options) -> Result<Vec<Prime>> {
        let (field, constants) = (&self.field, self.field.constants());
        let q = u64::try_from(&constants.order()).unwrap_or(u64::MAX);
        let count = |degree: usize| q.saturating_pow(degree.try_into().unwrap_or(u32::MAX));
        let limit = options.limits().max_degree as u64;
        check_limit("the number of polynomials to try", count(degree), limit, "max_degree")?;
        let mut below = Vec::new();
        for own in (1..=degree).filter(|&own| degree.is_multiple_of(own)) {
            let elements = Vec::from_iter(elements_from(constants, Natural::default()));
            for number in count(own)..2 * count(own) {
                let digits = (0..=own).map(|i| elements[(number / count(i) % q) as usize].clone());
                let poly = Poly::from_coefficients(constants.width(), &Vec::from_iter(digits));
                if is_irreducible(constants, &poly, options)? {
                    below.push(Scalar::from_poly(&poly, constants));
                }
            }
        }
        let finite = field.at_each(&below, options, |prime| field.above(prime, options))?;
        let finite = finite.iter().flat_map(|above| field.primes_of(above, false));
        let all = finite.chain(self.places_at_infinity(options)?);
        Ok(all.filter(|place| place.degree() == degree).collect())
    }
}
