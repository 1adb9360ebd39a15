//! Van der Hoeven's truncated transform: only as many points as the product has terms, so the cost
//! does not jump at powers of two. The points of a short transform are the first points of every
//! longer one.

use super::butterflies::{
    add_multiple, double_less_multiple, forward_leaf, inverse_leaf, one_level, solve_pairs,
    two_levels,
};
use super::roots::{Constants, RootTable};
use crate::kernels::isa::{MAX_LANES, VectorIsa};

/// Counts of points are multiples of one tile.
pub(super) const GRAIN: usize = MAX_LANES * MAX_LANES;
/// The largest node that is done level by level: 16 KiB stay in the first-level cache.
const LEAF: usize = 2048;

/// The transforms modulo one prime.
#[derive(Clone, Copy)]
pub(super) struct Transform {
    isa: Option<VectorIsa>,
    table: &'static RootTable,
    half: u64,
}

impl Transform {
    pub(super) fn new(isa: Option<VectorIsa>, prime: usize, len: usize) -> Self {
        Self { isa, table: RootTable::get(isa, prime, len), half: Constants::get(isa, prime).half }
    }

    /// Evaluates at the first `points` points of `node`. The coefficients are `x[..terms]`; the rest
    /// of `x`, whose length is a power of two, is scratch.
    pub(super) fn forward(self, x: &mut [u64], node: usize, terms: usize, points: usize) {
        let (half, roots) = (x.len() / 2, &self.table.forward);
        if x.len() == GRAIN || (points == x.len() && terms > half) {
            x[terms..].fill(0);
            return self.forward_whole(x, node);
        }
        if terms > half {
            x[terms..].fill(0);
        }
        let (low, high) = x.split_at_mut(half);
        if points <= half {
            if terms > half {
                add_multiple(self.isa, low, high, roots.nodes[node], None, roots.prime);
            }
            return self.forward(low, 2 * node, terms.min(half), points);
        }
        if terms <= half {
            high[..terms].copy_from_slice(&low[..terms]);
        } else {
            one_level(self.isa, low, high, node, roots, false);
        }
        self.forward(low, 2 * node, terms.min(half), half);
        self.forward(high, 2 * node + 1, terms.min(half), points - half);
    }

    /// Interpolates. `x[..points]` are values and the rest are the known top coefficients times
    /// `x.len()`; afterwards `x[..points]` are the other coefficients times `x.len()`.
    pub(super) fn inverse(self, x: &mut [u64], node: usize, points: usize) {
        if points == x.len() {
            return self.inverse_whole(x, node);
        }
        if points == 0 {
            return;
        }
        let half = x.len() / 2;
        let (root, prime) = (self.table.forward.nodes[node], self.table.forward.prime);
        let (low, high) = x.split_at_mut(half);
        if let Some(rest) = points.checked_sub(half) {
            self.inverse_whole(low, 2 * node);
            solve_pairs(self.isa, &mut low[rest..], &mut high[rest..], root, prime);
            self.inverse(high, 2 * node + 1, rest);
            one_level(
                self.isa,
                &mut low[..rest],
                &mut high[..rest],
                node,
                &self.table.inverse,
                true,
            );
        } else {
            add_multiple(
                self.isa,
                &mut low[points..],
                &high[points..],
                root,
                Some(self.half),
                prime,
            );
            self.inverse(low, 2 * node, points);
            double_less_multiple(self.isa, &mut low[..points], &high[..points], root, prime);
        }
    }

    fn forward_whole(self, x: &mut [u64], node: usize) {
        if x.len() <= LEAF {
            return forward_leaf(self.isa, x, node, &self.table.forward);
        }
        two_levels(self.isa, x, node, &self.table.forward, false);
        for (child, quarter) in (4 * node..).zip(x.chunks_exact_mut(x.len() / 4)) {
            self.forward_whole(quarter, child);
        }
    }

    fn inverse_whole(self, x: &mut [u64], node: usize) {
        if x.len() <= LEAF {
            return inverse_leaf(self.isa, x, node, &self.table.inverse);
        }
        for (child, quarter) in (4 * node..).zip(x.chunks_exact_mut(x.len() / 4)) {
            self.inverse_whole(quarter, child);
        }
        two_levels(self.isa, x, node, &self.table.inverse, true);
    }
}
