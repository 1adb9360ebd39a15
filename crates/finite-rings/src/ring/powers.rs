//! Modular powers.

use malachite::Natural;
use malachite::base::num::logic::traits::{BitAccess, SignificantBits};

use super::{Modulus, Poly};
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
