//! What the factoring algorithms need of a polynomial ring over F_q.

use finite_rings::internals::SplitMix;
use finite_rings::{Options, Result};

/// F_q\[x\] in some representation. Divisors and moduli are monic.
pub(super) trait Arithmetic {
    type Poly: Clone;
    type Modulus;
    /// The map h ↦ h^(q^k) modulo one polynomial.
    type Frobenius;

    fn x(&self) -> Self::Poly;
    /// The number of coefficients.
    fn len(&self, a: &Self::Poly) -> usize;
    fn add(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn sub(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn square(&self, a: &Self::Poly) -> Self::Poly;
    fn div_rem(&self, a: &Self::Poly, b: &Self::Poly) -> (Self::Poly, Self::Poly);
    /// The monic gcd, where `a` is not zero.
    fn gcd(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn derivative(&self, a: &Self::Poly) -> Self::Poly;
    /// The root of a p-th power of positive degree, and p.
    fn pth_root(&self, a: &Self::Poly) -> (Self::Poly, usize);
    fn random(&self, len: usize, random: &mut SplitMix) -> Self::Poly;

    /// The irreducible factors up to `max_degree`, if `f` is short enough for a direct method.
    fn factor_directly(
        &self,
        _f: &Self::Poly,
        _max_degree: usize,
    ) -> Option<Vec<(Self::Poly, usize)>> {
        None
    }
    /// The factors of a product of distinct linear polynomials, if trying every point is the faster way.
    fn split_by_evaluation(&self, _f: &Self::Poly) -> Option<Vec<Self::Poly>> {
        None
    }

    fn modulus(&self, f: &Self::Poly) -> Self::Modulus;
    fn mul_mod(&self, a: &Self::Poly, b: &Self::Poly, modulus: &Self::Modulus) -> Self::Poly;
    /// x^q, for a modulus of degree 2 or more.
    fn x_to_q(&self, modulus: &Self::Modulus, options: &Options) -> Result<Self::Poly>;
    /// x^q, and the [`separator`](Self::separator) of x if it comes free on the way.
    fn x_to_q_and_separator(
        &self,
        modulus: &Self::Modulus,
        options: &Options,
    ) -> Result<(Self::Poly, Option<Self::Poly>)> {
        Ok((self.x_to_q(modulus, options)?, None))
    }
    /// Prepares the k-th power of Frobenius, which takes x to `image`, for about `uses` calls.
    fn frobenius(
        &self,
        image: &Self::Poly,
        k: usize,
        uses: usize,
        modulus: &Self::Modulus,
        options: &Options,
    ) -> Result<Self::Frobenius>;
    fn apply(
        &self,
        map: &Self::Frobenius,
        a: &Self::Poly,
        modulus: &Self::Modulus,
        options: &Options,
    ) -> Result<Self::Poly>;
    /// Given a `trace` that is constant modulo each factor of `f`, a polynomial that a random half
    /// of those constants make zero.
    fn separator(
        &self,
        trace: &Self::Poly,
        f: &Self::Poly,
        random: &mut SplitMix,
        options: &Options,
    ) -> Result<Self::Poly>;

    /// Π (x − c) over the values c that `trace` takes on the `count` factors of `f`, which have one
    /// degree. `None` unless they are distinct, not 0, and cheaper to find than separators.
    fn values_polynomial(
        &self,
        _trace: &Self::Poly,
        _f: &Self::Poly,
        _count: usize,
    ) -> Option<Self::Poly> {
        None
    }

    #[inline]
    fn degree(&self, a: &Self::Poly) -> usize {
        self.len(a).saturating_sub(1)
    }

    fn rem(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.div_rem(a, b).1
    }

    fn quotient(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.div_rem(a, b).0
    }
}
