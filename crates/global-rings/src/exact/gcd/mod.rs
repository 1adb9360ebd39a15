//! Exact gcds of polynomials, pieced together from gcds modulo auxiliary primes.
//!
//! An image of degree 0 proves coprimality. Any other candidate is proved by exact arithmetic.

mod division;
mod fractions;
mod modular;
mod places;
mod primes;
mod remainder_tree;
mod source;
#[cfg(test)]
mod tests;

use finite_rings::{Options, Poly, Result, Ring};
pub(super) use modular::{Image, Problem};
pub(super) use primes::{Integers, nth_prime};
pub(super) use remainder_tree::ProductTree;

use super::component::Component;
use super::element::Element;
use super::global_ring::GlobalRing;

/// A gcd and the cofactors, each up to a constant.
#[derive(Debug)]
pub struct Gcd {
    /// The gcd.
    pub divisor: Vec<Element>,
    /// The two polynomials over the gcd.
    pub cofactors: [Vec<Element>; 2],
}

impl GlobalRing {
    /// The gcd over the field of fractions, where `a` is not zero.
    pub fn gcd(&self, a: &[Element], b: &[Element], options: &Options) -> Result<Gcd> {
        let (a, b) = (&*self.cleared(a).0, &*self.cleared(b).0);
        if b.is_empty() {
            return Ok(Gcd {
                divisor: self.primitive_part(a.to_vec()),
                cofactors: [vec![Element::one()], Vec::new()],
            });
        }
        let whole = self.whole();
        match whole.solve(
            &CommonDivisor { global: &whole, operands: [a, b] },
            &[a, b],
            self.may_be_reducible(),
            options,
        )? {
            Some(Gcd { divisor, cofactors }) => Ok(Gcd {
                divisor: self.settled_poly(divisor),
                cofactors: cofactors.map(|cofactor| self.settled_poly(cofactor)),
            }),
            None => self.gcd_by_euclid(a, b, options),
        }
    }

    /// For a ring that is a product of fields, in which the gcd may have several degrees.
    fn gcd_by_euclid(&self, a: &[Element], b: &[Element], options: &Options) -> Result<Gcd> {
        let divisor = Component::new(self, options).gcd(a, b)?;
        let cofactor = |operand| {
            let division =
                self.pseudo_divide(operand, &divisor, true, options)?.expect("scaling is allowed");
            Ok(self.primitive_part(division.quotient))
        };
        Ok(Gcd { cofactors: [cofactor(a)?, cofactor(b)?], divisor })
    }
}

/// The gcd of two polynomials that are not zero. With Gauss's lemma the cofactors come from exact
/// divisions; without it they are pieced together too.
struct CommonDivisor<'a> {
    global: &'a GlobalRing,
    operands: [&'a [Element]; 2],
}

impl Problem for CommonDivisor<'_> {
    type Answer = Gcd;

    fn image(&self, ring: &Ring, operands: &[Poly], _: &Options) -> Result<Option<Image>> {
        let Some(gcd) = ring.gcd(&operands[0], &operands[1]) else { return Ok(None) };
        let (gcd_degree, mut divisors) = (gcd.degree(), vec![(gcd, 1)]);
        if gcd_degree > 0 && !self.global.has_gauss_lemma() {
            for (operand, exact) in operands.iter().zip(self.operands) {
                let monic = ring.monic(operand).filter(|monic| monic.len() == exact.len());
                let Some(monic) = monic.filter(|monic| monic.degree() >= gcd_degree) else {
                    return Ok(None);
                };
                divisors.push((ring.quotient(&monic, &divisors[0].0), 1));
            }
        }
        Ok(Some(Image { gcd_degree, divisors }))
    }

    fn shortcut(&self, image: &Image, _: &Options) -> Result<Option<Gcd>> {
        let coprime =
            || Gcd { divisor: vec![Element::one()], cofactors: self.operands.map(<[_]>::to_vec) };
        Ok((image.gcd_degree == 0).then(coprime))
    }

    /// A common divisor of the degree of an image is the greatest.
    fn prove(
        &self,
        _: &Image,
        mut divisors: Vec<Vec<Element>>,
        options: &Options,
    ) -> Result<Option<Gcd>> {
        let (global, divisor) = (self.global, divisors.remove(0));
        let mut cofactor = |operand| -> Result<_> {
            if global.has_gauss_lemma() {
                let quotient = global.divide_exactly(operand, &divisor, options)?;
                return Ok(quotient.map(|quotient| global.primitive_part(quotient)));
            }
            let fits = |cofactor: &Vec<_>| {
                global.are_proportional(&global.mul_polys(cofactor, &divisor), operand)
            };
            Ok(Some(divisors.remove(0)).filter(fits))
        };
        let Some(first) = cofactor(self.operands[0])? else { return Ok(None) };
        let Some(second) = cofactor(self.operands[1])? else { return Ok(None) };
        Ok(Some(Gcd { divisor, cofactors: [first, second] }))
    }
}
