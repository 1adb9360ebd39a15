//! The local rings at finite precision, behind one trait.

mod eisenstein;
mod local_ring;
mod padic;
mod primitive;
mod series;
#[cfg(test)]
mod tests;
mod truncation;
mod unramified;

use eisenstein::Eisenstein;
pub(crate) use local_ring::LocalRing;
use padic::Padic;
pub use primitive::Primitive;
use series::Series;
pub use truncation::{Completion, Truncation};
use unramified::Unramified;

use crate::exact::{GlobalRing, Uniformizer};

/// The completion of a global ring at its prime.
fn complete(global: &GlobalRing) -> Box<dyn LocalRing> {
    let unramified = || -> Box<dyn LocalRing> {
        let padic = Box::new(Padic::new(&global.prime));
        if global.unramified.is_empty() {
            padic
        } else {
            Box::new(Unramified::new(padic, global.unramified.clone()))
        }
    };
    match &global.uniformizer {
        Uniformizer::Prime => unramified(),
        Uniformizer::Eisenstein(modulus) => {
            Box::new(Eisenstein::new(unramified(), modulus.clone()))
        }
        Uniformizer::Place(_) | Uniformizer::Infinity => {
            let constants = global.constants();
            let place = global.uniformizer().to_poly(&constants);
            Box::new(Series::new(constants, place))
        }
    }
}
