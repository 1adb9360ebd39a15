//! The monomials M(u) = π^j_0·φ_1^j_1⋯φ_r^j_r with 0 ≤ j_i < e_i, one for each value u: the
//! universal polynomials of Lemma 4.8.
//!
//! Residues are taken against them, and z_i is the residue of φ_i^e_i over the monomial of the
//! same value one level down.

use finite_rings::Poly;
use smallvec::SmallVec;

use super::levels::{Augmentation, Chain};
use super::units::Value;

/// M(`value`)^`exponent`.
#[derive(Clone, Copy, Debug)]
pub struct MonomialPower {
    /// The value of the monomial.
    pub value: Value,
    /// The exponent, of either sign.
    pub exponent: i64,
}

impl Value {
    /// The monomial of this value, to a power.
    #[inline]
    pub fn monomial_to(self, exponent: i64) -> MonomialPower {
        MonomialPower { value: self, exponent }
    }
}

impl Augmentation {
    /// The exponent of φ_i in M(value), and the value of the rest in the units below.
    #[inline]
    pub fn split(&self, value: Value) -> (i64, Value) {
        let e = self.slope.e;
        let exponent = value.0.rem_euclid(e) * self.value_inverse % e;
        (exponent, Value((value - self.slope.value * exponent).0 / e))
    }

    /// Takes φ_i out of a product of value 0, which leaves monomials of the level below. Returns
    /// the number of times that φ_i^e_i was in it.
    fn take_key_from(&self, product: &mut [MonomialPower]) -> i64 {
        let mut total = 0;
        for power in product {
            let own;
            (own, power.value) = self.split(power.value);
            total += own * power.exponent;
        }
        total / self.slope.e
    }
}

impl Chain {
    /// `residue` times the residue of a product of monomials, whose value must be 0.
    ///
    /// This is a carry, as in adding numbers: from the top level down, each φ_i^e_i in the product
    /// is traded for z_i times a monomial of the level below.
    pub fn times_carry(&self, mut residue: Poly, product: &[MonomialPower]) -> Poly {
        let mut product = SmallVec::<[MonomialPower; 12]>::from_slice(product);
        for (chain, top) in self.truncations().filter_map(|chain| Some((chain, chain.top()?))) {
            let carry = top.take_key_from(&mut product);
            if carry == 0 {
                continue;
            }
            product.push(top.slope.value.monomial_to(carry));
            let root = if carry > 0 { chain.root() } else { chain.root_inverse().clone() };
            if !root.is_one() {
                let power = chain.field().pow(&root, carry.unsigned_abs());
                residue = self.field().mul(&residue, &power.regrouped(self.field().width()));
            }
        }
        residue
    }

    /// A residue against M(base − k·step), as the coefficient of y^k in a residual polynomial: that
    /// is, against M(base)/M(step)^k.
    #[inline]
    pub(super) fn to_coefficient(&self, residue: Poly, base: Value, step: Value, k: i64) -> Poly {
        self.rebased(residue, base, step, k, 1)
    }

    /// The inverse of [`to_coefficient`](Self::to_coefficient).
    #[inline]
    pub(super) fn to_residue(&self, coefficient: Poly, base: Value, step: Value, k: i64) -> Poly {
        self.rebased(coefficient, base, step, k, -1)
    }

    #[inline]
    fn rebased(&self, residue: Poly, base: Value, step: Value, k: i64, sign: i64) -> Poly {
        if k == 0 || self.ramification() == 1 {
            return residue;
        }
        let own = (base - step * k).monomial_to(sign);
        self.times_carry(residue, &[own, step.monomial_to(sign * k), base.monomial_to(-sign)])
    }
}
