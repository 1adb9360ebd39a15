//! The φ-adic expansion at no more precision than a Newton polygon reads.
//!
//! Under a polygon steeper than κ, the coefficient a_s matters only to s·κ fewer digits than a_0,
//! and it is divisible by a power of π that falls at the same rate. So when the expansion is split
//! in halves, the window of digits that matter halves too.

use finite_rings::{Modulus, Poly, Radix, Watch};
use padic_core::local::Truncation;
use padic_core::{Options, Result};

use super::terms::Scaled;
use super::units::{CompletionInDigits, Digits, RingInDigits};
use crate::tuning::{GRADED_WIDTH, LEAF_DIGITS};

/// The digits from `first` on, as one polynomial.
struct Run {
    first: usize,
    part: Scaled,
}

/// The first `count` digits of `f`, where digit s is right to `known(s)` digits, which does not
/// rise with s and starts at the precision of `ring` or below.
pub fn graded_digits(
    ring: &Truncation,
    f: &Poly,
    phi: Poly,
    count: usize,
    known: impl Fn(usize) -> Digits,
    options: &Options,
) -> Result<Vec<Scaled>> {
    let (completion, m) = (ring.completion(), phi.degree());
    let is_x = phi.low_zeros() == m;
    let plain =
        count <= LEAF_DIGITS || ring.width() < GRADED_WIDTH || known(count - 1) * 2 > ring.digits();
    let radix = Radix::new(ring, phi);
    let whole = |poly| Scaled { poly, shift: Digits::ZERO };
    if plain {
        return Ok(radix.digits(f.clone(), count).into_iter().map(whole).collect());
    }
    let top = (count - 1).ilog2();
    let poly = match f.len() > m << (top + 1) {
        _ if is_x => f.slice(0..count * m),
        true => ring.rem(f, radix.power(top + 1).poly()),
        false => f.clone(),
    };
    let mut runs = vec![Run { first: 0, part: whole(poly) }];
    for level in (0..=top).rev() {
        let room = |run: &Run| known(run.first) - run.part.shift;
        let with_content =
            |run: Run| Some((completion.content_below(&run.part.poly, room(&run))?, run));
        let live: Vec<_> =
            runs.into_iter().filter(|run| run.first < count).filter_map(with_content).collect();
        let widest = live.iter().map(|(content, run)| room(run) - *content).max();
        let ring = completion.ring(widest.unwrap_or_default());
        let modulus = (!is_x).then(|| Modulus::new(&ring, ring.reduce(radix.power(level).poly())));
        let shared = live.len() > 2;
        runs = Vec::with_capacity(2 * live.len());
        for (content, Run { first, part }) in live {
            options.checkpoint()?;
            let poly = ring.times_pi(&part.poly, -content);
            let (high, low) = match &modulus {
                None => (poly.without_low(m << level), poly.slice(0..m << level)),
                Some(modulus) if shared => modulus.div_rem(poly),
                Some(modulus) => ring.div_rem(&poly, modulus.poly()),
            };
            let shift = part.shift + content;
            runs.push(Run { first, part: Scaled { poly: low, shift } });
            runs.push(Run { first: first + (1 << level), part: Scaled { poly: high, shift } });
        }
    }
    let mut digits = vec![whole(ring.zero()); count];
    runs.into_iter().filter(|run| run.first < count).for_each(|run| digits[run.first] = run.part);
    Ok(digits)
}
