//! Musser's method, for a characteristic that does not exceed the degree, and for a product of
//! fields.

use finite_rings::{Options, Result};

use super::super::derivation::Derivation;
use super::super::element::Element;
use super::super::gcd::Gcd;
use super::super::global_ring::GlobalRing;

impl GlobalRing {
    /// The squarefree parts of a polynomial of positive degree. It takes one gcd for each
    /// multiplicity that occurs.
    pub(super) fn musser(
        &self,
        f: &[Element],
        options: &Options,
    ) -> Result<Vec<(Vec<Element>, usize)>> {
        // F_q(t) is not perfect: x^p − t is squarefree with derivative 0. But only a p-th power
        // is killed by the derivation of its coefficients too.
        let Gcd { divisor: mut repeated, cofactors: [mut radical, _] } =
            self.gcd(f, &self.derivative(f), options)?;
        let derivation =
            (self.is_function_ring() && repeated.len() > 1).then(|| Derivation::new(self));
        if let Some(derivation) = &derivation {
            let in_t = derivation.of_coefficients(&self.primitive_part(f.to_vec()));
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
            if self.has_gauss_lemma() {
                multiplicity += self.divide_out(&mut repeated, &radical, options)?;
            }
            let Gcd { divisor, cofactors: [part, rest] } =
                self.gcd(&radical, &repeated, options)?;
            parts.extend((part.len() > 1).then_some((part, multiplicity)));
            (radical, repeated, multiplicity) = (divisor, rest, multiplicity + 1);
        }
        if let Some(derivation) = derivation.filter(|_| repeated.len() > 1) {
            let p = usize::try_from(&self.characteristic())
                .expect("p is at most the degree of a p-th power");
            let root = derivation.pth_root(&repeated, p, options)?;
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
}
