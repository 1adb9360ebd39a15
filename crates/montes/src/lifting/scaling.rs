//! The change of variable φ = π^s·y, for a linear key φ, which makes a side of slope −s flat.

use finite_rings::{Poly, Radix};
use okutsu_types::internals::{CompletionInDigits, Digits, Key, RingInDigits, Scaled};
use padic_core::local::Truncation;

use crate::tuning::TERMWISE_SCALING_LEN;

/// Σ digit_i·(π^slope·y)^i/π^intercept over `ring`, which must be integral.
pub(crate) fn flattened(
    digits: &[Scaled],
    slope: Digits,
    intercept: Digits,
    ring: &Truncation,
) -> Poly {
    let mut coefficients = Vec::with_capacity(digits.len());
    let exponent = |i: usize| digits[i].shift + slope * i as i64 - intercept;
    let mut first = 0;
    // Digits that share a shift share their layout too, and can be scaled together.
    for run in digits.chunk_by(|a, b| a.shift == b.shift && a.poly.width() == b.poly.width()) {
        let width = run[0].poly.width();
        let together = Poly::build(width, run.len(), |words| {
            for (out, digit) in words.chunks_exact_mut(width).zip(run) {
                out[..digit.poly.words().len()].copy_from_slice(digit.poly.words());
            }
        });
        scale_run(&together, run.len(), exponent(first), slope, ring, &mut coefficients);
        first += run.len();
    }
    Poly::from_coefficients(ring.width(), &coefficients)
}

/// Appends coefficient i of `run` times π^(first + i·step), for each i below `len`.
///
/// Each half first loses the power that all its coefficients lose, so the numbers get shorter as the
/// runs do, and only a few different powers of π are ever needed.
fn scale_run(
    run: &Poly,
    len: usize,
    first: Digits,
    step: Digits,
    ring: &Truncation,
    out: &mut Vec<Poly>,
) {
    if run.is_zero() || first >= ring.digits() {
        return out.resize(out.len() + len, ring.zero());
    }
    if len <= TERMWISE_SCALING_LEN || run.width() == 1 {
        let scaled = |i: usize| ring.times_pi(&run.coefficient(i), first + step * i as i64);
        return out.extend((0..len).map(scaled));
    }
    let shared = (first + step * (len as i64 - 1)).min(Digits::ZERO);
    let shorter = (shared < Digits::ZERO)
        .then(|| ring.completion().ring(ring.digits() + shared - first).times_pi(run, shared));
    let (run, first, middle) = (shorter.as_ref().unwrap_or(run), first - shared, len.div_ceil(2));
    scale_run(&run.slice(0..middle), middle, first, step, ring, out);
    scale_run(
        &run.without_low(middle),
        len - middle,
        first + step * middle as i64,
        step,
        ring,
        out,
    );
}

/// The monic polynomial in x that is π^(slope·deg g)·g(φ/π^slope), over `ring`.
pub(super) fn restored(g: &Poly, phi: &Key, slope: Digits, ring: &Truncation) -> Poly {
    let phi = ring.reduce(&phi.poly);
    if g.degree() == 1 {
        return ring.add(&phi, &ring.times_pi(&g.coefficient(0), slope));
    }
    let (g, ratio, mut power) = (ring.reduce(g), ring.times_pi(&ring.one(), slope), ring.one());
    let mut digits = vec![ring.one(); g.len()];
    for (i, digit) in digits.iter_mut().enumerate().rev().skip(1) {
        power = ring.mul(&power, &ratio);
        *digit = ring.mul(&g.coefficient(i), &power);
    }
    if phi.low_zeros() == 1 {
        Poly::from_coefficients(ring.width(), &digits)
    } else {
        Radix::new(ring, phi).assemble(&digits)
    }
}
