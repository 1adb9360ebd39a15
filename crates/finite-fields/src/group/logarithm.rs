//! Discrete logarithms: Pohlig and Hellman's reduction to prime orders, then baby steps and giant
//! steps.

use finite_rings::internals::SplitMix;
use finite_rings::{Error, ErrorKind, Natural, Options, Poly, Result, Ring, Watch};
use malachite::base::num::arithmetic::traits::{CeilingSqrt, ModInverse, Pow};
use malachite::base::num::basic::traits::Zero;

use super::factored::Factored;
use super::order::order_of;

/// A table of baby steps takes at most 16 MB, and a logarithm at most 2^24 giant steps.
const MAX_BABY_STEPS: u64 = 1 << 20;
const MAX_PRIME_BITS: u32 = 44;

/// Logarithms to one base, with the tables that they share.
#[derive(Debug)]
pub struct Logarithms {
    field: Ring,
    order: Natural,
    components: Vec<Component>,
}

/// The subgroup of order prime^exponent, with the generator g = base^cofactor.
#[derive(Debug)]
struct Component {
    prime: u64,
    exponent: u64,
    cofactor: Natural,
    /// 1/g.
    inverse: Poly,
    /// The power h of g that has prime order, the fingerprint of h^i with i for each baby step i,
    /// sorted, and h to the power of minus their number.
    bottom: Poly,
    babies: Vec<(u64, u64)>,
    giant_step: Poly,
}

fn fingerprint(element: &Poly) -> u64 {
    element.words().iter().fold(0, |hash, word| SplitMix::new(hash ^ word).next_word())
}

impl Logarithms {
    /// Prepares `base`, which must not be 0.
    pub fn new(field: &Ring, base: &Poly, options: &Options) -> Result<Self> {
        Self::of_order(field, base, &order_of(field, base, options)?, options)
    }

    /// Prepares a `base` whose order is known.
    pub(crate) fn of_order(
        field: &Ring,
        base: &Poly,
        factored: &Factored,
        options: &Options,
    ) -> Result<Self> {
        let order = factored.value();
        let component = |(prime, exponent): &(Natural, u64)| {
            let word = u64::try_from(prime).ok().filter(|word| word >> MAX_PRIME_BITS == 0);
            let word = word.ok_or_else(|| {
                let problem = format!(
                    "the order of the base has the prime factor {prime}, and logarithms reach only \
                     2^{MAX_PRIME_BITS}"
                );
                Error::new(ErrorKind::Limit, problem)
            })?;
            Component::new(field, base, word, *exponent, &order / prime.pow(*exponent), options)
        };
        let components = factored.0.iter().map(component).collect::<Result<_>>()?;
        Ok(Self { field: field.clone(), order, components })
    }

    /// The least k with base^k = `a`, if there is one.
    pub fn of(&self, a: &Poly, options: &Options) -> Result<Option<Natural>> {
        // A cyclic group has one subgroup of each order.
        if !self.field.pow_natural(a, &self.order).is_one() {
            return Ok(None);
        }
        let mut sum = Natural::ZERO;
        for part in &self.components {
            let image = self.field.pow_natural(a, &part.cofactor);
            let log = part.log(&self.field, &image, &part.inverse, part.exponent, options)?;
            let size = &self.order / &part.cofactor;
            let weight = (&part.cofactor % &size).mod_inverse(&size).expect("they are coprime");
            sum += log * weight * &part.cofactor;
        }
        Ok(Some(sum % &self.order))
    }
}

impl Component {
    fn new(
        field: &Ring,
        base: &Poly,
        prime: u64,
        exponent: u64,
        cofactor: Natural,
        options: &Options,
    ) -> Result<Self> {
        let invert = |unit: &Poly| field.invert(unit).expect("the base is not 0");
        let generator = field.pow_natural(base, &cofactor);
        let bottom = field.pow_natural(&generator, &Natural::from(prime).pow(exponent - 1));
        let (mut babies, mut baby) = (Vec::new(), field.one());
        for i in 0..prime.ceiling_sqrt().min(MAX_BABY_STEPS) {
            options.checkpoint()?;
            babies.push((fingerprint(&baby), i));
            baby = field.mul(&baby, &bottom);
        }
        babies.sort_unstable();
        let (inverse, giant_step) = (invert(&generator), invert(&baby));
        Ok(Self { prime, exponent, cofactor, inverse, bottom, babies, giant_step })
    }

    /// The logarithm of `a` to the power of g that has order prime^digits, whose inverse is given.
    /// It finds the low half of the digits, and then the high half.
    fn log(
        &self,
        field: &Ring,
        a: &Poly,
        inverse: &Poly,
        digits: u64,
        options: &Options,
    ) -> Result<Natural> {
        if digits == 1 {
            return self.log_of_prime_order(field, a, options).map(Natural::from);
        }
        let (low_digits, high_digits) = (digits / 2, digits.div_ceil(2));
        let [low_size, high_size] =
            [low_digits, high_digits].map(|digits| Natural::from(self.prime).pow(digits));
        let [low_image, low_inverse] = [a, inverse].map(|x| field.pow_natural(x, &high_size));
        let low = self.log(field, &low_image, &low_inverse, low_digits, options)?;
        let rest = field.mul(a, &field.pow_natural(inverse, &low));
        let high =
            self.log(field, &rest, &field.pow_natural(inverse, &low_size), high_digits, options)?;
        Ok(low + high * low_size)
    }

    fn log_of_prime_order(&self, field: &Ring, a: &Poly, options: &Options) -> Result<u64> {
        let mut giant = a.clone();
        for reach in (0..self.prime).step_by(self.babies.len()) {
            options.checkpoint()?;
            let key = fingerprint(&giant);
            let from_key = &self.babies[self.babies.partition_point(|baby| baby.0 < key)..];
            for &(_, i) in from_key.iter().take_while(|baby| baby.0 == key) {
                if field.pow(&self.bottom, i) == giant {
                    return Ok(reach + i);
                }
            }
            giant = field.mul(&giant, &self.giant_step);
        }
        Err(Error::new(ErrorKind::Internal, "an element of the subgroup has no logarithm"))
    }
}
