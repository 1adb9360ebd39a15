//! What the modular method needs of the auxiliary primes of a global ring.

use finite_rings::{Options, Poly, Result, Ring};

use super::super::element::Element;

/// The operands modulo one prime.
pub(super) struct Residue<P> {
    pub(super) prime: P,
    pub(super) size: u64,
    pub(super) ring: Ring,
    pub(super) operands: Vec<Poly>,
}

/// A prime, and the monic images modulo it of some divisors of the first operand, with their powers.
pub(super) type Images<'a, P> = (&'a P, &'a [(Poly, usize)]);

/// An endless supply of distinct primes, for fixed operands. A size is a number of bits in
/// characteristic 0, and a degree in t in characteristic p.
pub(super) trait Source {
    type Prime;

    /// Visits new primes whose sizes add up to at least `size`, which is positive.
    fn for_each_residue(
        &mut self,
        size: u64,
        options: &Options,
        visit: &mut impl FnMut(Residue<Self::Prime>) -> Result<()>,
    ) -> Result<()>;

    /// Multiples of the polynomials that have these images, unless they look too large for the primes.
    fn reconstruct(
        &self,
        images: &[Images<Self::Prime>],
        options: &Options,
    ) -> Result<Option<Vec<Vec<Element>>>>;

    /// A size that should be enough for a divisor that divides the first operand `power` times.
    fn likely_size(&self, power: usize) -> u64;
}
