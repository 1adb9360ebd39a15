//! Distinct-degree factoring by baby steps and giant steps, after Kaltofen and Shoup.

use std::ops::ControlFlow;

use padic_core::{Options, Result};

use super::arithmetic::Arithmetic;

/// Below this degree a gcd is as cheap as a product, so each degree gets its own.
const BABY_STEP_DEGREE: usize = 24;

/// The product of the irreducible factors of one degree.
pub(super) struct Part<'a, P> {
    pub(super) product: P,
    pub(super) degree: usize,
    /// x^q modulo a multiple of the product, unless that is irreducible.
    pub(super) x_to_q: Option<&'a P>,
}

/// Calls `visit` with the parts of the monic squarefree `f` by rising degree, up to
/// `max_degree` or until it breaks off.
pub(super) fn for_each_part<A: Arithmetic>(
    ring: &A,
    f: A::Poly,
    max_degree: usize,
    options: &Options,
    mut visit: impl FnMut(Part<A::Poly>) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let mut rest = f;
    let mut modulus_degree = ring.degree(&rest);
    if modulus_degree >= 2 {
        let mut modulus = ring.modulus(&rest);
        let steps = if modulus_degree < BABY_STEP_DEGREE {
            1
        } else {
            (modulus_degree / 2).min(max_degree).isqrt()
        };
        // babies[i] is x^(q^i).
        let mut babies = vec![ring.x(), ring.x_to_q(&modulus, options)?];
        if steps > 1 {
            let map = ring.frobenius(&babies[1], 1, steps - 1, &modulus, options)?;
            for i in 1..steps {
                babies.push(ring.apply(&map, &babies[i], &modulus, options)?);
            }
        }
        let (mut giant, mut giant_map) = (babies[steps].clone(), None);
        // No factor of degree `done` or less remains, and `giant` is x^(q^(done + steps)).
        let mut done = 0;
        loop {
            // giant − babies[i] vanishes on the factors whose degree divides done + steps − i.
            let last = (done + steps).min(ring.degree(&rest) / 2).min(max_degree);
            let difference = |degree: usize| ring.sub(&giant, &babies[done + steps - degree]);
            let mut interval = difference(done + 1);
            for degree in done + 2..=last {
                options.checkpoint()?;
                interval = ring.mul_mod(&interval, &difference(degree), &modulus);
            }
            let mut found = ring.gcd(&rest, &interval);
            if ring.degree(&found) > 0 {
                rest = ring.quotient(&rest, &found);
            }
            for degree in done + 1..=last {
                let total = ring.degree(&found);
                if total == 0 {
                    break;
                }
                let whole = total < 2 * degree || degree == last;
                let product =
                    if whole { found.clone() } else { ring.gcd(&found, &difference(degree)) };
                if ring.degree(&product) > 0 {
                    found = ring.quotient(&found, &product);
                    let degree = if total < 2 * degree { total } else { degree };
                    if visit(Part { product, degree, x_to_q: Some(&babies[1]) })?.is_break() {
                        return Ok(());
                    }
                }
            }

            done += steps;
            let remaining = ring.degree(&rest);
            if remaining < 2 * (done + 1) || done >= max_degree {
                break;
            }
            if giant_map.is_none() && remaining < modulus_degree
                || steps > 1 && 4 * remaining < 3 * modulus_degree
            {
                (modulus, modulus_degree, giant_map) = (ring.modulus(&rest), remaining, None);
                babies
                    .iter_mut()
                    .chain([&mut giant])
                    .for_each(|power| *power = ring.rem(power, &rest));
            }
            let uses = (remaining / 2 - done).div_ceil(steps);
            let map = giant_map.take().map_or_else(
                || ring.frobenius(&babies[steps], steps, uses, &modulus, options),
                Ok,
            )?;
            giant = ring.apply(&map, &giant, &modulus, options)?;
            giant_map = Some(map);
        }
    }
    match ring.degree(&rest) {
        degree if degree == 0 || degree > max_degree => Ok(()),
        degree => visit(Part { product: rest, degree, x_to_q: None }).map(drop),
    }
}
