//! Euclid's algorithm in Z and F_q\[t\]. All that follows from it is written once for both.

use finite_rings::internals::check_limit;
use finite_rings::{Integer, Natural, Options, Poly, Result, Ring};
use global_rings::internals::Scalars;
use malachite::base::num::arithmetic::traits::{DivMod, ExtendedGcd, SubMul};
use malachite::base::num::basic::traits::Zero;

/// An element of Z or F_q\[t\].
pub(crate) type Scalar = global_rings::Element;

/// A scalar of Z.
pub(crate) fn integer(scalar: &Scalar) -> &Integer {
    static ZERO: Integer = Integer::ZERO;
    scalar.coordinates().first().unwrap_or(&ZERO)
}

/// The absolute value of a scalar of Z.
pub(crate) fn natural(scalar: &Scalar) -> &Natural {
    integer(scalar).unsigned_abs_ref()
}

/// Division by a polynomial over F_q that need not be monic.
pub(crate) fn divide_polys(constants: &Ring, a: &Poly, b: &Poly) -> (Poly, Poly) {
    if b.is_monic() {
        return constants.div_rem(a, b);
    }
    let unit = constants.invert(&b.leading()).expect("the divisor is not zero");
    let (quotient, remainder) = constants.div_rem(a, &constants.mul(b, &unit));
    (constants.mul(&quotient, &unit), remainder)
}

/// What [`Scalars`] lacks. A *normal* scalar is positive or monic.
pub(crate) trait Euclidean {
    /// F_q, for F_q\[t\].
    fn constants(&self) -> Option<&Ring>;

    /// The quotient, and the least non-negative remainder or that of the least degree.
    fn div_rem(&self, a: &Scalar, normal: &Scalar) -> (Scalar, Scalar);

    /// The normal gcd g of two scalars that are not zero, and u and v with g = u·a + v·b.
    fn bezout(&self, a: &Scalar, b: &Scalar) -> [Scalar; 3];

    /// a − b·c.
    fn sub_mul(&self, a: &Scalar, b: &Scalar, c: &Scalar) -> Scalar;

    /// −a.
    fn neg(&self, a: &Scalar) -> Scalar;

    /// a/b, for a divisor b.
    fn exact(&self, a: &Scalar, b: &Scalar) -> Scalar;

    /// The least common multiple of normal scalars.
    fn lcm(&self, a: &Scalar, b: &Scalar) -> Scalar;

    /// The normal gcd of all, or 0 if all are.
    fn content<'a>(&self, all: impl IntoIterator<Item = &'a Scalar>) -> Scalar;

    /// The bits that a scalar of this [`height`](Scalars::height) takes in memory.
    fn bits(&self, height: u64) -> u64;

    /// base^exponent, unless that is past the limits.
    fn power(&self, base: &Scalar, exponent: u64, options: &Options) -> Result<Scalar>;
}

impl Euclidean for Scalars {
    fn constants(&self) -> Option<&Ring> {
        self.functions().map(|functions| &functions.constants)
    }

    fn div_rem(&self, a: &Scalar, normal: &Scalar) -> (Scalar, Scalar) {
        let Some(ring) = self.constants() else {
            let (quotient, remainder) = integer(a).div_mod(integer(normal));
            return (Scalar::integer(quotient), Scalar::integer(remainder));
        };
        let (quotient, remainder) = divide_polys(ring, &a.to_poly(ring), &normal.to_poly(ring));
        (Scalar::from_poly(&quotient, ring), Scalar::from_poly(&remainder, ring))
    }

    fn bezout(&self, a: &Scalar, b: &Scalar) -> [Scalar; 3] {
        let Some(ring) = self.constants() else {
            let (gcd, u, v) = integer(a).extended_gcd(integer(b));
            return [gcd.into(), u, v].map(Scalar::integer);
        };
        let (a, b) = (a.to_poly(ring), b.to_poly(ring));
        let gcd = ring.gcd(&a, &b).expect("F_q is a field");
        let modulus = ring.monic(&ring.quotient(&b, &gcd)).expect("b is not zero");
        let u = match modulus.degree() {
            0 => ring.zero(),
            _ => ring.invert_mod(&ring.quotient(&a, &gcd), &modulus).expect("the gcd is out"),
        };
        let v = divide_polys(ring, &ring.sub(&gcd, &ring.mul(&u, &a)), &b).0;
        [gcd, u, v].map(|poly| Scalar::from_poly(&poly, ring))
    }

    fn sub_mul(&self, a: &Scalar, b: &Scalar, c: &Scalar) -> Scalar {
        match self {
            Self::Integers => Scalar::integer(integer(a).sub_mul(integer(b), integer(c))),
            Self::Polynomials(_) => self.sub(a, &self.mul(b, c)),
        }
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.sub(&Scalar::default(), a)
    }

    fn exact(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if b.is_one() { a.clone() } else { self.divide(a, b).expect("it is a divisor") }
    }

    fn lcm(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if a == b { a.clone() } else { self.mul(a, &self.exact(b, &self.gcd(a, b))) }
    }

    fn content<'a>(&self, all: impl IntoIterator<Item = &'a Scalar>) -> Scalar {
        let step = |gcd: Scalar, c| if gcd.is_one() { gcd } else { self.gcd(&gcd, c) };
        all.into_iter().filter(|c| !c.is_zero()).fold(Scalar::default(), step)
    }

    fn bits(&self, height: u64) -> u64 {
        let per_degree = |ring: &Ring| 8 * (size_of::<Integer>() * ring.dimension()) as u64;
        height.saturating_mul(self.constants().map_or(1, per_degree))
    }

    fn power(&self, base: &Scalar, exponent: u64, options: &Options) -> Result<Scalar> {
        if base.is_one() {
            return Ok(Scalar::one());
        }
        check_size(self.bits(self.height(base).saturating_mul(exponent)), options)?;
        Ok(self.pow(base, exponent))
    }
}

/// Refuses a result of more bits than the limits allow.
pub(crate) fn check_size(bits: u64, options: &Options) -> Result<()> {
    check_limit(
        "the size of the result in bits",
        bits,
        options.limits().max_size_bits,
        "max_size_bits",
    )
}
