//! Presuming a level of the type from the top digits of the polynomial.
//!
//! If all the roots share the next level, the polygon is one side and its residual polynomial is a power
//! ψ^k. The last few points then show both, and they need only the top coefficients, at a fraction of the
//! precision. Nothing rests on it: the next polygon that is read in full proves every level presumed
//! before it, by being steeper than its cut throughout, or else sends the search back.

use finite_fields::internals::is_irreducible;
use finite_rings::{Poly, Ring};
use okutsu_types::internals::{Branch, Digits, Polygon, RingInDigits, Side};
use padic_core::local::Truncation;
use padic_core::{Options, Result};

use super::source::Source;
use super::top::{top_quotient, truncated_power};
use super::visit::ResidualFactor;
use crate::tuning::{PRESUMING_ATTEMPTS, PRESUMING_DIGITS, SETTLING_DIGITS};

/// A polygon of one side, whose residual polynomial has one factor with e·f > 1.
pub(super) struct Presumption {
    pub(super) side: Side,
    pub(super) factor: ResidualFactor,
    /// It has enough digits for the next key.
    pub(super) ring: Truncation,
}

/// What the top digits suggest for a branch with all the roots of `source`, whose whole polygon is
/// expected to need `precision`.
pub(super) fn presume(
    branch: &Branch,
    precision: Digits,
    source: &mut Source,
    options: &Options,
) -> Result<Option<Presumption>> {
    let Branch { chain, phi, length, cut } = branch;
    let count = PRESUMING_DIGITS.min(length / 2);
    let mut digits = Digits(precision.0 * count as i64 / *length as i64) + SETTLING_DIGITS;
    for _ in 0..PRESUMING_ATTEMPTS {
        let (ring, f) = source.near(digits, options)?;
        let top = top_quotient(&f, &ring.reduce(&phi.poly), length - count, &ring);
        let polygon = Polygon::in_full(chain, phi, count, &top, &ring);
        let Some(Side { slope, .. }) = polygon.sides().pop().filter(|side| side.end == count)
        else {
            digits = ring.digits() * 2;
            continue;
        };
        let (e, terms) = (slope.e as usize, count / slope.e as usize);
        if !length.is_multiple_of(e) || slope.ceil() <= *cut {
            break;
        }
        // The polynomial is monic up to a unit, so its polygon ends on the axis.
        let last = Side {
            start: count - terms * e,
            end: count,
            ordinate: slope.value * terms as i64,
            slope,
        };
        digits = chain.grading().past(last.ordinate);
        if digits <= ring.digits() {
            let side =
                Side { start: 0, end: *length, ordinate: slope.value * (length / e) as i64, slope };
            let factor =
                as_power(chain.field(), &polygon.residual(chain, &last), length / e, options)?;
            let factor = factor.filter(|(psi, _)| e * psi.degree() > 1);
            return Ok(factor.map(|factor| Presumption { side, factor, ring }));
        }
    }
    Ok(None)
}

/// An irreducible ψ whose proper power of this `degree` has the `top` coefficients, more than ψ has.
fn as_power(
    field: &Ring,
    top: &Poly,
    degree: usize,
    options: &Options,
) -> Result<Option<ResidualFactor>> {
    let Some(series) = field.monic(top).map(|monic| monic.reversed(top.len())) else {
        return Ok(None);
    };
    for f in (1..top.degree()).filter(|&f| degree.is_multiple_of(f) && f < degree) {
        let k = degree / f;
        let Some(reciprocal) = field.invert(&field.integer(k)) else { continue };
        let defect = |root: &Poly| field.sub(&series, &truncated_power(field, root, k, top.len()));
        let root = (1..=f).fold(field.one(), |root, j| {
            field
                .add(&root, &field.mul(&defect(&root).coefficient(j), &reciprocal).times_x_power(j))
        });
        if root.degree() == f && defect(&root).is_zero() {
            let psi = root.reversed(f + 1);
            return Ok(is_irreducible(field, &psi, options)?.then_some((psi, k)));
        }
    }
    Ok(None)
}
