//! The maximal order, and the orders that are maximal at some primes.

mod composite;
mod discriminant;

use std::sync::Arc;

use finite_rings::{Error, ErrorKind, Natural, Options, Result};
use global_rings::GlobalPolynomial;

use crate::completion::Above;
use crate::element::Element;
use crate::field::Field;
use crate::lattice::Lattice;
use crate::prime::Prime;
use crate::product::Part;
use crate::scalars::{Euclidean, Scalar};
use composite::Composite;
use discriminant::Suspects;

/// An order of a [`Field`] that contains R, over Z or F_q\[t\]. Only its index is known at first, and
/// the rest is computed when it is asked for.
#[derive(Clone, Debug)]
pub struct Order {
    field: Field,
    enlargement: Arc<Enlargement>,
}

/// How an order exceeds R.
#[derive(Debug)]
pub(crate) struct Enlargement {
    /// The primes at which it has been made maximal.
    pub(crate) primes: Vec<Arc<Above>>,
    composites: Vec<Composite>,
    pub(crate) index: Scalar,
    /// Primes among which all the ramified ones are, as far as they are known. `None` if the
    /// discriminant has yet to be factored for them.
    may_ramify: Option<Vec<Scalar>>,
    unfactored: Vec<Natural>,
}

impl Field {
    /// The maximal order: the ring of integers, or the integral closure of F_q\[t\].
    ///
    /// Over Z, a factor of the discriminant may resist the [effort](Self::with_effort). The order
    /// then lists it as [`unfactored`](Order::unfactored).
    pub fn maximal_order(&self, options: &Options) -> Result<Order> {
        let known = &self.known().maximal_order;
        if let Some(enlargement) = known.get() {
            return Ok(Order { field: self.clone(), enlargement: enlargement.clone() });
        }
        let order = self.enlarge(self.suspects(options)?, options)?;
        if order.unfactored().is_empty() {
            known.get_or_init(|| order.enlargement.clone());
        }
        Ok(order)
    }

    /// The order that is maximal at these primes, and is R at all others. Its index and its basis
    /// need no discriminant.
    ///
    /// # Errors
    /// `Invalid` if one is not prime.
    pub fn order_maximal_at(
        &self,
        primes: &[GlobalPolynomial],
        options: &Options,
    ) -> Result<Order> {
        let primes = primes.iter().map(|prime| self.import_prime(prime));
        let mut primes = primes.collect::<Result<Vec<_>>>()?;
        primes.sort();
        primes.dedup();
        self.enlarge(
            Suspects { may_ramify: Some(primes.clone()), primes, ..Suspects::default() },
            options,
        )
    }

    fn enlarge(&self, suspects: Suspects, options: &Options) -> Result<Order> {
        let Suspects { primes, composites, may_ramify, unfactored } = suspects;
        let primes = self.at_each(&primes, options, |prime| self.above(prime, options))?;
        let of_primes = primes.iter().map(|above| (&above.prime, above.decomposition.index()));
        let of_composites = composites.iter().map(|part| (&part.modulus, part.index));
        let (scalars, mut index) = (self.scalars(), Scalar::one());
        for (base, exponent) in of_primes.chain(of_composites) {
            index = scalars.mul(&index, &scalars.power(base, exponent, options)?);
        }
        let enlargement = Enlargement { primes, composites, index, may_ramify, unfactored };
        Ok(Order { field: self.clone(), enlargement: enlargement.into() })
    }
}

impl Order {
    /// The field that it lies in.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The index of R in it, positive or monic.
    pub fn index(&self) -> GlobalPolynomial {
        self.field.export_scalar(self.enlargement.index.clone())
    }

    /// disc F/index², which is 0 if F is inseparable.
    pub fn discriminant(&self, options: &Options) -> Result<GlobalPolynomial> {
        Ok(self.field.export_scalar(self.scalar_discriminant(options)?))
    }

    fn scalar_discriminant(&self, options: &Options) -> Result<Scalar> {
        let (scalars, index) = (self.field.scalars(), &self.enlargement.index);
        let square = scalars.mul(index, index);
        Ok(scalars.exact(self.field.polynomial_discriminant(&square, options)?, &square))
    }

    /// The composite factors of the discriminant that could not be split. The order is proved
    /// maximal only at the primes that divide none, and [`ramified`](Self::ramified) has only those.
    pub fn unfactored(&self) -> &[Natural] {
        &self.enlargement.unfactored
    }

    /// Each finite prime of the base that ramifies, with the primes above it. If primes were given,
    /// these are among them.
    ///
    /// # Errors
    /// `Invalid` for the maximal order of an inseparable F, where every prime ramifies.
    pub fn ramified(&self, options: &Options) -> Result<Vec<(GlobalPolynomial, Vec<Prime>)>> {
        let field = &self.field;
        let primes = match &self.enlargement.may_ramify {
            Some(primes) => primes.clone(),
            None => match self.scalar_discriminant(options)? {
                zero if zero.is_zero() => {
                    return Err(Error::invalid(
                        "the polynomial is inseparable, so every prime ramifies",
                    ));
                }
                discriminant => field.prime_divisors(&[discriminant], options)?,
            },
        };
        let all = field.at_each(&primes, options, |prime| field.above(prime, options))?;
        let ramifies = |above: &&Arc<Above>| above.decomposition.primes().iter().any(|p| p.e() > 1);
        let entry = |above: &Arc<Above>| {
            (field.export_scalar(above.prime.clone()), field.primes_of(above, false))
        };
        Ok(all.iter().filter(ramifies).map(entry).collect())
    }

    /// The basis in Hermite form: element i has degree i and a positive or monic leading coefficient,
    /// modulo which that power of θ is reduced in the later ones.
    pub fn basis(&self, options: &Options) -> Result<Vec<Element>> {
        let (_, lattice) = self.lattice(&[], options)?;
        if lattice.index() != self.enlargement.index {
            return Err(Error::new(ErrorKind::Internal, "a basis does not account for the index"));
        }
        Ok(lattice.hermite_form(options)?.into_iter().map(|row| self.field.wrap(row)).collect())
    }

    pub(crate) fn enlargement(&self) -> &Enlargement {
        &self.enlargement
    }

    /// The ideal that has the exponents of `parts`, and is this order elsewhere, as a fraction times a
    /// lattice.
    pub(crate) fn lattice(
        &self,
        parts: &[Part],
        options: &Options,
    ) -> Result<([Scalar; 2], Lattice<'_>)> {
        let (field, mut lattice) = (&self.field, Lattice::new(&self.field, options)?);
        for Composite { modulus, elements, .. } in &self.enlargement.composites {
            elements.iter().try_for_each(|row| lattice.insert(modulus, row.clone(), options))?;
        }
        let mut local =
            Vec::from_iter(parts.iter().map(|part| (&part.above, part.exponents.clone())));
        for above in self.enlargement.primes.iter().filter(|above| above.decomposition.index() > 0)
        {
            if parts.binary_search_by(|part| part.above.prime.cmp(&above.prime)).is_err() {
                local.push((above, vec![0; above.decomposition.primes().len()]));
            }
        }
        let bases =
            field.at_each(&local, options, |(above, exponents)| above.basis(exponents, options))?;
        let mut powers = Vec::new();
        for ((above, _), (power, basis)) in local.iter().zip(bases) {
            lattice.glue(&above.prime, basis, options)?;
            powers.push((&above.prime, i128::from(power)));
        }
        Ok((field.fraction(powers, options)?, lattice))
    }
}
