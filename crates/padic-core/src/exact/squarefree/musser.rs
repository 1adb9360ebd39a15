//! Musser's method, for a characteristic that does not exceed the degree.

use finite_rings::{Options, Poly, Result};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Pow;

use super::super::element::{Element, trimmed};
use super::super::gcd::Gcd;
use super::super::global_ring::GlobalRing;

impl GlobalRing {
    /// The squarefree parts of a polynomial of positive degree over F_q\[t\]. It takes one gcd for each
    /// multiplicity that occurs.
    pub(super) fn musser(
        &self,
        f: &[Element],
        options: &Options,
    ) -> Result<Vec<(Vec<Element>, usize)>> {
        // F_q(t) is not perfect: x^p − t is squarefree with derivative 0. But no irreducible
        // polynomial of F_q[t, x] has both partial derivatives 0.
        let Gcd { divisor: mut repeated, cofactors: [mut radical, _] } =
            self.gcd(f, &self.derivative(f), options)?;
        if repeated.len() > 1 {
            let in_t = self.derivative_in_t(&self.primitive_part(f.to_vec()));
            let gcd = self.gcd(&repeated, &in_t, options)?;
            (repeated, radical) = (gcd.divisor, self.mul_polys(&radical, &gcd.cofactors[0]));
        }
        if repeated.len() == 1 {
            return Ok(vec![(radical, 1)]);
        }

        // `radical` has the factors of multiplicity at least the current one and prime to p.
        let (mut parts, mut multiplicity) = (Vec::new(), 1);
        radical = self.primitive_part(radical);
        while radical.len() > 1 {
            multiplicity += self.divide_out(&mut repeated, &radical, options)?;
            let Gcd { divisor, cofactors: [part, rest] } =
                self.gcd(&radical, &repeated, options)?;
            parts.push((part, multiplicity));
            (radical, repeated, multiplicity) = (divisor, rest, multiplicity + 1);
        }
        if repeated.len() > 1 {
            let p = usize::try_from(&self.prime).expect("p is at most the degree of a p-th power");
            let root = self.pth_root(&self.primitive_part(repeated), p);
            parts.extend(
                self.musser(&root, options)?.into_iter().map(|(part, count)| (part, count * p)),
            );
        }
        Ok(parts)
    }

    /// Divides `f` by the greatest power of the primitive `divisor` that divides it, and returns the
    /// exponent. Squaring the divisor makes the number of divisions logarithmic.
    fn divide_out(
        &self,
        f: &mut Vec<Element>,
        divisor: &[Element],
        options: &Options,
    ) -> Result<usize> {
        let divide_once = |f: &mut Vec<Element>| -> Result<_> {
            Ok(self.divide_exactly(f, divisor, options)?.map(|quotient| *f = quotient).is_some())
        };
        if !divide_once(f)? {
            return Ok(0);
        }
        let fits_twice = f.len() + 1 >= 2 * divisor.len();
        let squares = if fits_twice {
            self.divide_out(f, &self.mul_polys(divisor, divisor), options)?
        } else {
            0
        };
        Ok(1 + 2 * squares + usize::from(divide_once(f)?))
    }

    fn derivative_in_t(&self, f: &[Element]) -> Vec<Element> {
        let d = self.unramified_degree();
        let derive = |c: &Element| {
            self.element(
                c.coordinates().iter().enumerate().skip(d).map(|(k, n)| n * Integer::from(k / d)),
            )
        };
        trimmed(f.iter().map(derive).collect())
    }

    /// The root of a p-th power in F_q\[t, x\].
    fn pth_root(&self, f: &[Element], p: usize) -> Vec<Element> {
        let (constants, d) = (self.constants(), self.unramified_degree());
        let exponent = (&self.prime).pow(d as u64 - 1);
        let root = |c: &Element| {
            let poly = c.to_poly(&constants);
            let terms: Vec<_> = (0..poly.len())
                .step_by(p)
                .map(|j| constants.pow_natural(&poly.coefficient(j), &exponent))
                .collect();
            Element::from_poly(&Poly::from_coefficients(constants.width(), &terms), &constants)
        };
        f.iter().step_by(p).map(root).collect()
    }
}
