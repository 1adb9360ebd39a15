//! The monomials M(u) = π^j_0·φ_1^j_1⋯φ_r^j_r with 0 ≤ j_i < e_i, one for each value u.
//!
//! Residues are taken against them, and z_i is the residue of φ_i^e_i over the monomial of the
//! same value one level down.

use finite_rings::Poly;
use smallvec::SmallVec;

use super::levels::{Augmentation, Chain};

impl Augmentation {
    /// The exponent of φ_i in M(value), and the value of the rest in the units below.
    #[inline]
    pub fn split(&self, value: i64) -> (i64, i64) {
        let e = self.slope.e;
        let exponent = value.rem_euclid(e) * self.value_inverse % e;
        (exponent, (value - exponent * self.slope.value) / e)
    }
}

impl Chain {
    /// `residue` times the residue of Π M(value)^power, whose value must be 0.
    pub fn times_carry(&self, mut residue: Poly, factors: &[(i64, i64)]) -> Poly {
        let mut factors = SmallVec::<[(i64, i64); 12]>::from_slice(factors);
        for (chain, top) in self.truncations().filter_map(|chain| Some((chain, chain.top()?))) {
            let mut exponent = 0;
            for (value, power) in &mut factors {
                let own;
                (own, *value) = top.split(*value);
                exponent += own * *power;
            }
            // Each φ^e is z times a monomial of the level below.
            let carry = exponent / top.slope.e;
            if carry != 0 {
                factors.push((top.slope.value, carry));
                let root = if carry > 0 { chain.root() } else { chain.root_inverse().clone() };
                if !root.is_one() {
                    let power = chain.field().pow(&root, carry.unsigned_abs());
                    residue = self.field().mul(&residue, &power.regrouped(self.field().width()));
                }
            }
        }
        residue
    }

    /// `residue` times τ^sign, where τ is the residue of M(value − k·step)·M(step)^k/M(value).
    #[inline]
    pub(super) fn twisted(&self, residue: Poly, value: i64, step: i64, k: i64, sign: i64) -> Poly {
        if k == 0 || self.ramification() == 1 {
            return residue;
        }
        self.times_carry(residue, &[(value - k * step, sign), (step, sign * k), (value, -sign)])
    }
}
