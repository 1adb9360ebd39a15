//! Squarefree decomposition over a finite field.

use finite_rings::{Options, Result, Watch};

use crate::tuning::SQUARING_DIVISOR_RATIO;

use super::arithmetic::Arithmetic;

/// Calls `visit` with coprime squarefree parts of the monic `f` and their multiplicities.
pub(super) fn for_each_part<A: Arithmetic>(
    ring: &A,
    mut f: A::Poly,
    options: &Options,
    mut visit: impl FnMut(A::Poly, usize) -> Result<()>,
) -> Result<()> {
    // What is left after each round is a p-th power, and `scale` is the power taken out so far.
    let mut scale = 1;
    while ring.degree(&f) > 0 {
        let mut repeated = ring.gcd(&f, &ring.derivative(&f));
        if ring.degree(&repeated) == 0 {
            return visit(f, scale);
        }
        let (mut radical, mut multiplicity) = (ring.quotient(&f, &repeated), scale);
        while ring.degree(&radical) > 0 {
            options.checkpoint()?;
            let (quotient, remainder) = ring.div_rem(&repeated, &radical);
            if ring.len(&remainder) == 0 {
                repeated = quotient;
                if ring.degree(&repeated) >= SQUARING_DIVISOR_RATIO * ring.degree(&radical) {
                    multiplicity += scale * divide_out(ring, &mut repeated, &radical, options)?;
                }
            } else {
                let common = ring.gcd(&radical, &remainder);
                visit(ring.quotient(&radical, &common), multiplicity)?;
                (repeated, radical) = (ring.quotient(&repeated, &common), common);
            }
            multiplicity += scale;
        }
        if ring.degree(&repeated) == 0 {
            break;
        }
        let p;
        (f, p) = ring.pth_root(&repeated);
        scale *= p;
    }
    Ok(())
}

/// Divides `f` by the greatest power of `divisor` that divides it, and returns the exponent.
/// Squaring the divisor makes the number of divisions logarithmic.
fn divide_out<A: Arithmetic>(
    ring: &A,
    f: &mut A::Poly,
    divisor: &A::Poly,
    options: &Options,
) -> Result<usize> {
    let divide_once = |f: &mut A::Poly| {
        let (quotient, remainder) = ring.div_rem(f, divisor);
        (ring.len(&remainder) == 0).then(|| *f = quotient).is_some()
    };
    options.checkpoint()?;
    if !divide_once(f) {
        return Ok(0);
    }
    let fits_twice = ring.degree(f) >= 2 * ring.degree(divisor);
    let squares = if fits_twice { divide_out(ring, f, &ring.square(divisor), options)? } else { 0 };
    Ok(1 + 2 * squares + usize::from(divide_once(f)))
}
