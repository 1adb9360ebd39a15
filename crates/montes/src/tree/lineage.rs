//! The lineage of a branch or a leaf: what the polygons on the way down to it have shown of its roots.

use okutsu_types::internals::Value;
use smallvec::{SmallVec, smallvec};

use crate::inexact::Stability;

/// Values are in the units of the chain of the branch or leaf.
#[derive(Clone, Debug)]
pub(crate) struct Lineage {
    /// The turns taken at the polygons that had a choice. They order the leaves, however the tree
    /// was split: those of a polygon come before those of its branches.
    pub(crate) turns: SmallVec<[u32; 4]>,
    /// The value of the roots; `None` while the key is x, which leaves it open.
    pub(crate) root_value: Option<Value>,
    /// The value at the roots of the factors of f that the node does not own.
    pub(crate) outer_value: Value,
    /// The plain refinements in a row that led here.
    pub(crate) refinements: u32,
    /// Of no meaning for an exact polynomial.
    pub(crate) stability: Stability,
}

impl Lineage {
    /// Branches turn by this much more than leaves.
    pub(crate) const BRANCH_TURN: u32 = 1 << 31;

    pub(crate) fn of_block(position: usize, is_at_zero: bool, stability: Stability) -> Self {
        Self {
            turns: smallvec![position as u32],
            root_value: (!is_at_zero).then_some(Value::ZERO),
            outer_value: Value::ZERO,
            refinements: 0,
            stability,
        }
    }
}
