//! Walking down the path that most of the roots take, below a linear key.
//!
//! Where roots leave a crowd a few at a time, each polygon would part only those few, at the full
//! precision. But the next digit of the crowd needs only as many digits of the polynomial as the crowd
//! has roots, once the variable is scaled to its disc. So the digits are found at that precision, and
//! applied in halves. With the key that they spell, one polygon shows all who left on the way.
//!
//! Nothing rests on the walk: it only chooses a key.

use finite_fields::internals::factors_up_to;
use finite_rings::{Poly, Watch};
use okutsu_types::internals::{
    Branch, CompletionInDigits, Digits, Key, RingInDigits, Side, graded_digits,
};
use padic_core::local::Truncation;
use padic_core::{Options, Result, Stage};

use super::context::Context;
use super::source::Source;
use super::visit::Visit;
use crate::lifting::flattened;
use crate::tuning::{SETTLING_DIGITS, WALKED_CROWD, WALKED_LEVELS, is_most};

/// The disc where the linear `key` has a valuation of at least `depth`.
struct Disc {
    key: Key,
    depth: Digits,
}

/// Whether `branch`, which comes from a `side` of `visit`, is a crowd that is losing a few roots.
pub(super) fn is_on_heavy_path(
    visit: &Visit,
    side: &Side,
    branch: &Branch,
    context: Context,
) -> bool {
    branch.length >= context.plan.crossovers.walked_length
        && branch.chain.degree() == 1
        && branch.length < visit.branch.length
        && is_most(branch.length, side.end)
        && visit.lineage.refinements > 0
        // The types that are shown must not depend on how many digits a node happens to hold.
        && !context.shows_types
}

/// The precision that a walk of such a branch is given. Each walk at least doubles the depth.
pub(super) fn precision_for_walk(side: &Side, branch: &Branch) -> Digits {
    // Below a linear key nothing is ramified, so values are digits.
    Digits(side.intercept().0) + Digits(branch.cut.0).max(WALKED_LEVELS) * branch.length as i64
}

/// Moves its key as far as `precision` shows the way, and guesses the precision of its next polygon.
pub(super) fn walk(
    branch: &mut Branch,
    precision: Digits,
    source: &mut Source,
    options: &Options,
) -> Result<Digits> {
    let (ring, f) = source.near(precision, options)?;
    options.report(Stage::Montes, ring.precision())?;
    let mut disc = Disc { key: branch.phi.clone(), depth: Digits(branch.cut.0) };
    let unused = disc.narrow(&f, &ring, options)?;
    branch.phi = disc.key;
    Ok(ring.digits() - unused + SETTLING_DIGITS * branch.length as i64)
}

impl Disc {
    /// Follows the crowd in this disc as far as `f` over `ring` shows it. Gives the digits that are
    /// left of `f` in the last disc.
    fn narrow(&mut self, f: &Poly, ring: &Truncation, options: &Options) -> Result<Digits> {
        let (completion, field) = (ring.completion(), ring.completion().residue_field());
        let Some((mut ring, mut g)) = self.flatten(f, ring, options)? else {
            return Ok(Digits::ZERO);
        };
        loop {
            let residue = completion.residue(&g);
            let roots = factors_up_to(&field, &residue, 1, options)?;
            let is_crowd = |size: usize| size >= WALKED_CROWD && 2 * size > residue.degree();
            let Some((psi, size)) = roots.into_iter().find(|(_, size)| is_crowd(*size)) else {
                return Ok(ring.digits());
            };
            // One level down costs at most a digit for each root of the crowd.
            let cost = Digits(size as i64);
            if ring.digits() <= cost {
                return Ok(ring.digits());
            }
            let digit = completion.at(1);
            let mut inner = Self { key: Key::new(&digit, digit.lift(&psi)), depth: Digits::ONE };
            if ring.digits() > cost * 4 {
                let half = completion.ring(ring.digits().half());
                inner.narrow(&half.reduce(&g), &half, options)?;
            }
            self.enter(&inner, &ring);
            match inner.flatten(&g, &ring, options)? {
                Some(flat) => (ring, g) = flat,
                None => return Ok(Digits::ZERO),
            }
        }
    }

    /// Becomes an `inner` disc, which is given in the variable that is scaled to this one.
    fn enter(&mut self, inner: &Self, ring: &Truncation) {
        let ring = ring.completion().ring(self.key.precision.max(self.depth + inner.depth));
        let step = ring.times_pi(&inner.key.poly.coefficient(0), self.depth);
        self.key = Key::new(&ring, ring.add(&ring.reduce(&self.key.poly), &step));
        self.depth += inner.depth;
    }

    /// `f` without its content, in y = key/π^depth; `None` if no digit of it is left.
    fn flatten(
        &self,
        f: &Poly,
        ring: &Truncation,
        options: &Options,
    ) -> Result<Option<(Truncation, Poly)>> {
        let (completion, top) = (ring.completion(), ring.digits());
        let count = f.len().min(top.count().div_ceil(self.depth.count()) as usize);
        let known = |i: usize| top - self.depth * i as i64;
        let digits = graded_digits(ring, f, ring.reduce(&self.key.poly), count, known, options)?;
        let content = digits.iter().enumerate().rev().fold(top, |least, (i, digit)| {
            let floor = digit.shift + self.depth * i as i64;
            completion.content_below(&digit.poly, least - floor).map_or(least, |own| floor + own)
        });
        Ok((content < top).then(|| {
            let flat = completion.ring(top - content);
            let g = flattened(&digits, self.depth, content, &flat);
            (flat, g)
        }))
    }
}
