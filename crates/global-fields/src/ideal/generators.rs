//! From generators to an ideal, and back.

use finite_rings::{Error, Options, Result};
use global_rings::GlobalPolynomial;

use super::Ideal;
use crate::element::Element;
use crate::field::Field;
use crate::product::{Part, Product};
use crate::scalars::{Euclidean, Scalar};

impl Field {
    /// The fractional ideal that some elements generate. It factors the gcd of their norms and
    /// their denominators, and never the discriminant.
    ///
    /// # Errors
    /// `Invalid` if all are 0. `Limit` if an integer resists the [effort](Self::with_effort); primes
    /// that have been given to [`primes_above`](Self::primes_above) need not be found again.
    pub fn ideal(&self, generators: &[Element], options: &Options) -> Result<Ideal> {
        generators.iter().try_for_each(|generator| self.check_same(generator.field()))?;
        let mut generators = Vec::from_iter(generators.iter().filter(|g| !g.is_zero()));
        if generators.is_empty() {
            return Err(Error::invalid("a fractional ideal needs a generator that is not 0"));
        }
        generators.sort_by_key(|generator| generator.polynomial().degree());
        let primes = self.prime_divisors(&self.support(&generators, options)?, options)?;
        let powers = self.at_each(&primes, options, |prime| {
            let above = self.above(prime, options)?;
            let mut least = vec![i64::MAX; above.decomposition.primes().len()];
            for generator in &generators {
                let valuations = above.valuations(generator.polynomial(), options)?;
                for (least, valuation) in least.iter_mut().zip(valuations) {
                    *least = valuation.expect("the generator is not 0").min(*least);
                }
            }
            Ok(self.primes_of(&above, false).into_iter().zip(least))
        })?;
        Product::new(self, powers.into_iter().flatten()).map(Ideal)
    }

    /// Scalars whose primes include all those below the ideal. The generators come by rising degree.
    fn support(&self, generators: &[&Element], options: &Options) -> Result<Vec<Scalar>> {
        let (ring, scalars) = (self.ring(), self.scalars());
        let (mut common, mut contents) = (Scalar::default(), Vec::new());
        for generator in generators {
            let content = scalars.content(generator.numerator());
            let mut multiple = content.clone();
            if generator.polynomial().degree() > 0 {
                let primitive = ring.primitive_part(generator.numerator().into());
                multiple = scalars.mul(&multiple, &self.resultant(&primitive, options)?);
            }
            common = scalars.gcd(&common, &multiple);
            contents.push(content);
            // A constant that factors easily spares the resultants.
            let is_constant = generator.polynomial().degree() == 0;
            if common.is_one() || (is_constant && self.factors_easily(&common, options)?) {
                break;
            }
        }
        let mut support =
            Vec::from_iter(contents.iter().map(|content| scalars.gcd(content, &common)));
        support.push(common);
        support.extend(generators.iter().map(|generator| generator.denominator().clone()));
        if generators.iter().any(|generator| generator.polynomial().degree() > 0) {
            support.push(self.lead().clone());
        }
        Ok(support)
    }

    /// An integral element that generates the part over p^low, together with p^(high − low).
    fn second_generator(
        &self,
        part: &Part,
        [low, high]: [i64; 2],
        options: &Options,
    ) -> Result<Element> {
        let (prime, digits) = (&part.above.prime, high.abs_diff(low));
        let mul = |a: &Element, b: &Element| {
            Ok(self.wrap(self.truncate(a.mul(b, options)?.row(), prime, digits, options)?))
        };
        let mut product = self.integer(u32::from(digits > 0));
        for (prime, &exponent) in self.primes_of(&part.above, false).iter().zip(&part.exponents) {
            let excess = i128::from(exponent) - i128::from(low) * prime.e() as i128;
            if excess > 0 {
                let excess = excess.try_into().unwrap_or(u64::MAX);
                product = mul(&product, &prime.uniformizer(options)?.power_with(excess, mul)?)?;
            }
        }
        Ok(product)
    }
}

impl Ideal {
    /// The generator of its intersection with the base, and an element that generates it together
    /// with that. The element is 0 if the first will do alone.
    pub fn two_generators(&self, options: &Options) -> Result<(GlobalPolynomial, Element)> {
        let (field, scalars) = (self.field(), self.field().scalars());
        let bounded = |part: Part| (part.above.enclosing_powers(&part.exponents), part);
        let parts = Vec::from_iter(self.0.parts().into_iter().map(bounded));
        let product = |exponent: fn([i128; 2]) -> i128| {
            let powers = parts
                .iter()
                .map(|(bounds, part)| (&part.above.prime, exponent(bounds.map(i128::from))));
            field.fraction(powers, options)
        };
        let (first, [above, below]) = (product(|[_, high]| high)?, product(|[low, _]| low)?);
        let [modulus, one] = product(|[low, high]| high - low)?;
        // Each term is a unit multiple of its generator at its own prime, and negligible at the others.
        let terms = field.at_each(&parts, options, |&([low, high], ref part)| {
            let cofactor =
                scalars.exact(&modulus, &scalars.pow(&part.above.prime, high.abs_diff(low)));
            let generator = field.second_generator(part, [low, high], options)?;
            Ok(field.wrap(generator.row().scaled(&cofactor, &one, scalars)))
        })?;
        let sum = terms.iter().try_fold(field.integer(0), |sum, term| sum.add(term, options))?;
        Ok((field.export_fraction(first), field.wrap(sum.row().scaled(&above, &below, scalars))))
    }
}
