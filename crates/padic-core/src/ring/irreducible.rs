//! Modular powers, and Ben-Or's test for the moduli that define a field.

use malachite::Natural;
use malachite::base::num::logic::traits::{BitAccess, SignificantBits};

use super::{Modulus, Poly, Ring};
use crate::error::Result;
use crate::options::{Options, Watch};

impl Modulus {
    /// The remainder of base^exponent, for a reduced base.
    pub fn pow(&self, base: &Poly, exponent: &Natural, options: &Options) -> Result<Poly> {
        let Some(top) = exponent.significant_bits().checked_sub(1) else {
            return Ok(self.ring().one());
        };
        let is_x = *base == self.ring().x();
        let mut power = base.clone();
        for bit in (0..top).rev() {
            options.checkpoint()?;
            power = match exponent.get_bit(bit) {
                true if is_x => self.rem(self.ring().mul(&power, &power).times_x_power(1)),
                true => self.mul(&self.mul(&power, &power), base),
                false => self.mul(&power, &power),
            };
        }
        Ok(power)
    }
}

impl Ring {
    /// Whether the monic `f` over this finite field has no factor of half its degree or less.
    pub(crate) fn is_irreducible(&self, f: &Poly, options: &Options) -> Result<bool> {
        if f.degree() < 2 {
            return Ok(f.degree() == 1);
        }
        let (modulus, order) = (Modulus::new(self, f.clone()), self.order());
        let mut power = self.x();
        for _ in 0..f.degree() / 2 {
            power = modulus.pow(&power, &order, options)?;
            if !self.gcd(f, &self.sub(&power, &self.x())).is_some_and(|gcd| gcd.is_one()) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
