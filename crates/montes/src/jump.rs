//! The jump over the width.
//!
//! When all ℓ roots of a branch refine together, φ + a_(ℓ−1)/(ℓ·a_ℓ) moves to their centre. That
//! about doubles the digits that φ shares with them, where plain refinement gains one.

use finite_rings::Radix;
use okutsu_types::internals::{Branch, Division, Inverse, Key, Side};
use padic_core::{Options, Result};

use crate::source::Source;

/// The centre of the branch, whose polygon is the one `side`, if it is a representative of the same
/// refined type as `plain`. It is not when dividing by ℓ loses too many digits, or ℓ is 0.
pub(crate) fn jump(
    branch: &Branch,
    side: &Side,
    plain: &Key,
    source: &mut Source,
    options: &Options,
) -> Result<Option<Key>> {
    let Branch { chain, phi, length, .. } = branch;
    let (unit, gamma) = (chain.ramification(), side.slope.value);
    let completion = chain.completion();
    let count = completion.global().integer(*length);
    let Some(lost) = completion.exact_valuation(std::slice::from_ref(&count)) else {
        return Ok(None);
    };
    let top_value = side.height - *length as i64 * gamma + lost as i64 * unit;
    let floor = top_value + gamma;

    // If the branch is all of f and φ is linear, the centre is exact, and worth many digits.
    let exact = source.degree() == *length && chain.degree() == 1;
    let wanted =
        if exact { 16 * side.height + 1024 } else { 2 * (gamma - chain.key_value()) + unit };
    let (ring, f) = source.near(((floor + wanted) / unit) as u64 + 1, options)?;
    let accuracy = wanted.min(ring.precision() as i64 * unit - floor);
    let phi = ring.reduce(&phi.poly);
    let (next, top) = if f.degree() == length * chain.degree() {
        // Only the top coefficients of f bear on its top two digits.
        let unread = (length - 2) * chain.degree();
        let power = (0..length - 1).fold(ring.one(), |power, i| {
            ring.mul(&power, &phi).without_low(if i > 0 { chain.degree() } else { 0 })
        });
        let (top, next) = ring.div_rem(&ring.quotient(&f.without_low(unread), &power), &phi);
        (next, top)
    } else {
        let mut digits = Radix::new(&ring, phi.clone()).digits(f, length + 1);
        (digits.swap_remove(length - 1), digits.swap_remove(length - 1))
    };
    let divisor = ring.mul(&top, &ring.import(&[count]));
    let (Some(above), Some(below)) = (
        chain.leading_term(&next, ring.precision()),
        chain.leading_term(&divisor, ring.precision()),
    ) else {
        return Ok(None);
    };
    if above.value != floor || accuracy < 1 {
        return Ok(None);
    }
    // Digits of the centre beyond its accuracy would only make later products longer.
    let result = completion.at(((gamma + accuracy) / unit) as u64 + 1);
    let step = if divisor.degree() == 0 {
        let digits = -below.value / unit;
        let inverse = result
            .invert_unit(&result.shift(&divisor, digits))
            .expect("a constant without its content is a unit");
        result.mul(&result.shift(&next, digits), &inverse)
    } else {
        let division = Division { dividend: &next, floor, divisor: &divisor, phi: &phi, accuracy };
        Inverse::new(chain, &below).divide(division, &result, true)
    };
    let centre = result.add(&result.reduce(&phi), &step);
    let gap =
        chain.leading_term(&result.sub(&centre, &result.reduce(&plain.poly)), result.precision());
    Ok(gap.is_none_or(|gap| gap.value > gamma).then(|| Key::new(&result, centre)))
}
