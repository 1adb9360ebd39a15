//! Exact arithmetic in Z, F_q\[t\] and the towers over them.
//!
//! A polynomial here is a slice of [`Element`]s, the constant term first, with no leading zeros.

mod arithmetic;
mod carrying;
mod component;
mod derivation;
mod division;
mod element;
mod fraction;
mod gcd;
mod global_ring;
mod linear;
mod monomials;
mod products;
mod rationalizing;
mod resultant;
mod scalars;
mod squarefree;

pub use division::PseudoDivision;
pub use element::{Element, trimmed};
pub use fraction::Fraction;
pub use gcd::Gcd;
pub(crate) use global_ring::Named;
pub use global_ring::{GlobalRing, Kernel, Step};
pub use monomials::Quotient;
pub use resultant::{integer_discriminant, integer_resultant};
pub use scalars::{Functions, Scalars};

#[cfg(test)]
pub(crate) mod testing {
    use crate::{FiniteField, GlobalField, Integer};

    /// Q with a root of each monic integral polynomial adjoined.
    pub(crate) fn number_field(polynomials: &[&str]) -> GlobalField {
        polynomials.iter().fold(GlobalField::rationals(), |field, text| {
            let f = field.parse(text).unwrap();
            let ring = field.ring().with_step(
                f.variable().into(),
                f.numerator().into(),
                f.denominator().clone(),
            );
            GlobalField::of_ring(ring.into())
        })
    }

    /// F_q(t) for q = p^degree.
    pub(crate) fn function_field(p: impl Into<Integer>, degree: usize) -> GlobalField {
        GlobalField::rational_functions(&FiniteField::new(p, degree).unwrap()).unwrap()
    }
}
