//! Newton's method for the roots of a unit.

use finite_rings::{Natural, Poly};
use malachite::base::num::arithmetic::traits::{ModInverse, ModMulPrecomputed, ModSub};

use super::coordinates::{divide, halve};
use crate::local::Truncation;

/// The iteration z ← z + z·(1 − u·z^n)/n for u^(−1/n), which needs no inversion. Either n is prime
/// to p, or it is p.
pub(super) struct Newton<'a> {
    /// n.
    pub(super) exponent: &'a Natural,
    /// v(n).
    pub(super) loss: u64,
    /// The right digits of the start.
    pub(super) known: u64,
}

impl Newton<'_> {
    /// u^(1/n) in `ring`, from the start of its inverse.
    pub(super) fn root(&self, u: &Poly, start: &Poly, ring: &Truncation) -> Poly {
        let wide = self.widened(ring);
        if let Some([_, root]) = self.in_words(u, start, &wide) {
            return ring.reduce(&Poly::from_words(1, &[root]));
        }
        // The last step is on the root itself, so that the inverse needs half the digits.
        let digits = self.before(ring.precision()).max(self.known).min(ring.precision());
        let coarse = ring.completion().at(digits);
        let (short, below) = (coarse.reduce(u), self.exponent - Natural::from(1u32));
        let for_inverse = if self.loss == 0 { &short } else { u };
        let slope = coarse.pow_natural(&self.inverse_root(for_inverse, start, &coarse), &below);
        let y = wide.reduce(&coarse.mul(&short, &slope));
        let error = wide.sub(&wide.reduce(u), &wide.pow_natural(&y, self.exponent));
        self.stepped(&y, &wide.mul(&error, &wide.reduce(&slope)), &wide, ring)
    }

    /// u^(−1/n) in `ring`.
    pub(super) fn inverse_root(&self, u: &Poly, start: &Poly, ring: &Truncation) -> Poly {
        if ring.precision() <= self.known {
            return ring.reduce(start);
        }
        let wide = self.widened(ring);
        if let Some([inverse, _]) = self.in_words(u, start, &wide) {
            return ring.reduce(&Poly::from_words(1, &[inverse]));
        }
        let (u, coarse) = (wide.reduce(u), ring.completion().at(self.before(ring.precision())));
        let z = wide.reduce(&self.inverse_root(&u, start, &coarse));
        let error = wide.sub(&wide.one(), &wide.mul(&u, &wide.pow_natural(&z, self.exponent)));
        self.stepped(&z, &wide.mul(&z, &error), &wide, ring)
    }

    /// The digits from which one step reaches `digits`.
    fn before(&self, digits: u64) -> u64 {
        // In (1 + δ)^p the last term competes with p·δ².
        let wild = u64::try_from(self.exponent).ok().filter(|_| self.loss > 0);
        digits.div_ceil(2).max(wild.map_or(0, |p| (digits + self.loss).div_ceil(p)))
    }

    /// The ring in which a step to the precision of `ring` finds its error.
    fn widened(&self, ring: &Truncation) -> Truncation {
        match self.loss {
            0 => ring.clone(),
            loss => ring.completion().at(ring.precision() + loss),
        }
    }

    /// z + step/n in `to`, for constants of `from`.
    fn stepped(&self, z: &Poly, step: &Poly, from: &Truncation, to: &Truncation) -> Poly {
        let mut sum = match self.loss {
            _ if *self.exponent == 2u32 => halve(step, from, to),
            0 => divide(step, from, 0, self.exponent, to),
            _ => divide(step, from, 1, &Natural::from(1u32), to),
        };
        if self.loss == 0 {
            to.add_assign(&mut sum, z)
        } else {
            to.add_assign(&mut sum, &to.reduce(z))
        }
        sum
    }

    /// u^(−1/n) and u^(1/n), if `ring` is Z/m for a word m. Fewer digits are no cheaper there, so
    /// all the steps take place in it.
    fn in_words(&self, u: &Poly, start: &Poly, ring: &Truncation) -> Option<[u64; 2]> {
        let n = u64::try_from(self.exponent).ok().filter(|_| ring.is_word())?;
        let m = u64::try_from(&ring.characteristic()).ok()?;
        let reciprocal = u64::precompute_mod_mul_data(&m);
        let mul = |a: u64, b: u64| a.mod_mul_precomputed(b, m, &reciprocal);
        let power = |base: u64, exponent: u64| {
            let Some(top) = exponent.checked_ilog2() else { return 1 };
            (0..top).rev().fold(base, |power, bit| match exponent >> bit & 1 {
                0 => mul(power, power),
                _ => mul(mul(power, power), base),
            })
        };
        let inverse = if self.loss == 0 { (n % m).mod_inverse(m) } else { None };
        let [u, mut z] = [u, start].map(|unit| ring.reduce(unit).words()[0]);
        loop {
            let root = mul(u, power(z, n - 1));
            let excess = mul(root, z).mod_sub(1, m);
            if excess == 0 {
                return Some([z, root]);
            }
            z = z.mod_sub(
                mul(z, inverse.map_or_else(|| excess / n, |inverse| mul(excess, inverse))),
                m,
            );
        }
    }
}
