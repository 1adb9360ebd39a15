//! How the local ring of a field is put together. Once it is built, nothing asks what kind of
//! field it is.

use std::fmt::Debug;
use std::sync::Arc;

use finite_rings::Poly;
use global_rings::internals::Scalars;

use super::cache::FieldId;
use super::eisenstein::Eisenstein;
use super::local_ring::{Defining, LocalRing};
use super::padic::Padic;
use super::series::Series;
use super::unramified::Unramified;
use crate::local::{GeneratorKind, RingAtPrime};

/// Makes copies of one local ring, each with caches of its own.
pub(super) trait Recipe: Debug + Send + Sync {
    fn build(&self, id: FieldId) -> Box<dyn LocalRing>;
}

/// The completion of the scalars.
pub(super) fn bottom(global: &RingAtPrime, id: FieldId) -> Box<dyn LocalRing> {
    match &global.scalars {
        Scalars::Integers => Box::new(Padic::new(&global.prime, id)),
        Scalars::Polynomials(functions) => {
            let place = global.prime_below().to_poly(&functions.constants);
            Box::new(Series::new(functions.constants.clone(), place, id))
        }
    }
}

/// A global ring whose own polynomials define the local ring: Z with an unramified and an Eisenstein
/// step, or the scalars alone.
#[derive(Debug)]
pub(super) struct AsWritten(pub(super) Arc<RingAtPrime>);

impl Recipe for AsWritten {
    fn build(&self, id: FieldId) -> Box<dyn LocalRing> {
        self.0.steps.iter().enumerate().fold(bottom(&self.0, id), |base, (level, step)| {
            let global = self.0.clone();
            let modulus = Defining::new(step.degree(), move |base, to| {
                base.import(&global.steps[level].modulus, to)
            });
            match self.0.kinds[level] {
                GeneratorKind::Unramified => Box::new(Unramified::new(base, modulus, id)),
                _ => Box::new(Eisenstein::new(base, modulus, id)),
            }
        })
    }
}

/// Another local ring, with an unramified and an Eisenstein step that are given by their digits.
#[derive(Debug)]
pub(super) struct FromDigits {
    pub(super) base: (Arc<dyn Recipe>, FieldId),
    pub(super) steps: [Poly; 2],
}

impl Recipe for FromDigits {
    fn build(&self, id: FieldId) -> Box<dyn LocalRing> {
        let [unramified, eisenstein] = (self.steps.clone())
            .map(|poly| Defining::new(poly.degree(), move |base, to| base.reduce(&poly, to)));
        let mut ring = self.base.0.build(self.base.1);
        if unramified.degree > 1 {
            ring = Box::new(Unramified::new(ring, unramified, id));
        }
        if eisenstein.degree > 1 {
            ring = Box::new(Eisenstein::new(ring, eisenstein, id));
        }
        ring
    }
}
