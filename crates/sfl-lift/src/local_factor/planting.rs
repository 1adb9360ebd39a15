//! From a polynomial to its local factors.

use std::sync::Arc;

use montes::internals::{FactorTree, OwnedLeaf, Plan, Start, check_input};
use okutsu_types::internals::Digits;
use padic_core::{Options, Polynomial, Result};

use super::LocalFactor;
use super::lifting::{Kept, Siblings};
use crate::factorization::Factor;
use crate::leaves::Target;
use crate::reading::check_job;

impl LocalFactor {
    /// The distinct factors of `f`, lifted together to `precision` digits. They come in the order in
    /// which [`factor`](crate::factor()) gives those of the centre, and more digits break its ties.
    pub fn all(f: &Polynomial, precision: u64, options: &Options) -> Result<Vec<Self>> {
        let (factors, _) = Self::prepared(f, precision, options)?;
        if factors.len() < 2 {
            return Ok(factors);
        }
        let digits = Digits::new(precision);
        Self::lift_together(&factors, digits, options)?;
        let printed = |factor: Self| Ok((factor.sort_key(digits, options)?, factor));
        let mut printed = factors.into_iter().map(printed).collect::<Result<Vec<_>>>()?;
        sort_apart(&mut printed, digits, options)?;
        Ok(printed.into_iter().map(|(_, factor)| factor).collect())
    }

    /// The distinct factors of `f` and its index, from a tree that is ready to give `precision` digits.
    pub(crate) fn prepared(
        f: &Polynomial,
        precision: u64,
        options: &Options,
    ) -> Result<(Vec<Self>, Option<u64>)> {
        check_job(f, precision, options)?;
        let (mut tree, target) =
            (FactorTree::new(f, Plan::default(), options)?, Target::new(precision));
        tree.grow(Some(&target), options)?;
        tree.check_decided(|_| true)?;
        let index = tree.index();
        Ok((Self::of_tree(tree, target), index))
    }

    /// The factors of a squarefree polynomial, of which nothing is lifted yet, and its index. Their
    /// types and their order depend on the polynomial alone.
    pub fn of_squarefree(f: &Polynomial, options: &Options) -> Result<(Vec<Self>, u64)> {
        check_input(f, 1, options)?;
        let (tree, index) = FactorTree::of_squarefree(f, options)?;
        Ok((Self::of_tree(tree, Target::new(1)), index))
    }

    /// The leaves of a tree that has grown for a `target`. They keep the tree, if it can serve them.
    pub(crate) fn of_tree(tree: FactorTree, target: Target) -> Vec<Self> {
        let (shared, mut factors, mut is_needed) = (Arc::new(Kept::default()), Vec::new(), false);
        for (number, trunk) in tree.trunks().iter().enumerate() {
            let leaves = OwnedLeaf::of_trunk(&tree, trunk);
            let siblings = Arc::new(Siblings::new(shared.clone(), number, leaves.len(), target));
            is_needed |= leaves.len() > 1;
            factors.extend(leaves.into_iter().enumerate().map(|(place, leaf)| Self {
                siblings: Some((siblings.clone(), place)),
                ..Self::alone(leaf, Start::Measured)
            }));
        }
        if is_needed {
            let tree = tree.into_owned();
            shared.with(|slot| *slot = Some(tree));
        }
        factors
    }

    fn sort_key(&self, digits: Digits, options: &Options) -> Result<Factor> {
        Ok(self.of_centre(digits, options)?.expect("the digits are positive"))
    }
}

/// Sorts factors by how they print with `digits`, and those that print alike by twice as many.
fn sort_apart(
    factors: &mut [(Factor, LocalFactor)],
    digits: Digits,
    options: &Options,
) -> Result<()> {
    factors.sort_by(|a, b| a.0.order(&b.0));
    // Factors of one trunk differ, but the centre of inexact input may have x in two trunks.
    let ties = factors.chunk_by_mut(|a, b| {
        a.0 == b.0 && a.0.slope() == b.0.slope() && a.1.trunk() == b.1.trunk()
    });
    for tie in ties.filter(|tie| tie.len() > 1) {
        for (printed, factor) in tie.iter_mut() {
            *printed = factor.sort_key(digits * 2, options)?;
        }
        sort_apart(tie, digits * 2, options)?;
    }
    Ok(())
}
