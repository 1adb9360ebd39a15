//! The top digits of a polynomial, which only its top coefficients bear on.

use finite_rings::{Poly, Ring};

/// base^exponent mod x^len, for a positive exponent.
pub(super) fn truncated_power(ring: &Ring, base: &Poly, exponent: usize, len: usize) -> Poly {
    let times = |a: &Poly, b: &Poly| ring.mul(a, b).slice(0..len);
    (0..exponent.ilog2()).rev().fold(base.slice(0..len), |power, bit| {
        let square = times(&power, &power);
        if exponent >> bit & 1 == 1 { times(&square, base) } else { square }
    })
}

/// The quotient of `f` by φ^exponent.
pub(super) fn top_quotient(f: &Poly, phi: &Poly, exponent: usize, ring: &Ring) -> Poly {
    let degree = exponent * phi.degree();
    if exponent == 0 || phi.low_zeros() == phi.degree() {
        return f.without_low(degree);
    }
    let len = f.len().saturating_sub(degree).clamp(1, degree + 1);
    let divisor = truncated_power(ring, &phi.reversed(phi.len()), exponent, len).reversed(len);
    ring.quotient(&f.without_low(degree + 1 - len), &divisor)
}
