//! The φ-adic expansion at no more precision than a Newton polygon reads.
//!
//! Under a polygon steeper than κ, the coefficient a_s matters only to s·κ fewer digits than a_0,
//! and it is divisible by a power of π that falls at the same rate. So when the expansion is split
//! in halves, the window of digits that matter halves too.

use crate::tuning::{GRADED_WIDTH, LEAF_DIGITS};
use finite_rings::{Modulus, Poly, Radix, Watch};
use padic_core::local::Truncation;
use padic_core::{Options, Result};

use super::terms::Scaled;

/// The digits from `first` on, as one polynomial.
struct Run {
    first: usize,
    part: Scaled,
}

/// The first `count` digits of `f`, where digit s is right to `known(s)` digits, which does not
/// rise with s and starts at the precision of `ring`.
pub(super) fn graded_digits(
    ring: &Truncation,
    f: &Poly,
    phi: Poly,
    count: usize,
    known: impl Fn(usize) -> i64,
    options: &Options,
) -> Result<Vec<Scaled>> {
    let (completion, m) = (ring.completion(), phi.degree());
    let plain = count <= LEAF_DIGITS
        || ring.width() < GRADED_WIDTH
        || phi.low_zeros() == m
        || 2 * known(count - 1) > known(0);
    let radix = Radix::new(ring, phi);
    if plain {
        return Ok(radix
            .digits(f.clone(), count)
            .into_iter()
            .map(|poly| Scaled { poly, shift: 0 })
            .collect());
    }
    let top = (count - 1).ilog2();
    let poly =
        if f.len() > m << (top + 1) { ring.rem(f, radix.power(top + 1).poly()) } else { f.clone() };
    let mut runs = vec![Run { first: 0, part: Scaled { poly, shift: 0 } }];
    for level in (0..=top).rev() {
        let room = |run: &Run| (known(run.first) - run.part.shift).max(0) as u64;
        let with_content =
            |run: Run| Some((completion.valuation(&run.part.poly, room(&run))?, run));
        let live: Vec<_> =
            runs.into_iter().filter(|run| run.first < count).filter_map(with_content).collect();
        let ring =
            completion.at(live.iter().map(|(content, run)| room(run) - content).fold(1, u64::max));
        let modulus = Modulus::new(&ring, ring.reduce(radix.power(level).poly()));
        let shared = live.len() > 2;
        runs = Vec::with_capacity(2 * live.len());
        for (content, Run { first, part }) in live {
            options.checkpoint()?;
            let poly = ring.shift(&part.poly, -(content as i64));
            let (high, low) =
                if shared { modulus.div_rem(poly) } else { ring.div_rem(&poly, modulus.poly()) };
            let shift = part.shift + content as i64;
            runs.push(Run { first, part: Scaled { poly: low, shift } });
            runs.push(Run { first: first + (1 << level), part: Scaled { poly: high, shift } });
        }
    }
    let mut digits = vec![Scaled { poly: ring.zero(), shift: 0 }; count];
    runs.into_iter().filter(|run| run.first < count).for_each(|run| digits[run.first] = run.part);
    Ok(digits)
}
