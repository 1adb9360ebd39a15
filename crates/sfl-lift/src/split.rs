//! Lifting a factorization mod π into coprime blocks.
//!
//! Each node of a tree lifts the smaller of its two sides by direct lifting, and gets the larger by
//! division. The tree keeps its state, so more digits cost only the further steps.

use finite_rings::{Poly, Ring, Watch};
use padic_core::local::Truncation;
use padic_core::{Options, Result};

use crate::newton::Newton;
use crate::threads::Threads;

/// A run of consecutive blocks.
#[derive(Debug)]
pub(crate) enum Tree {
    Block,
    Fork(Box<Fork>),
}

#[derive(Debug)]
pub(crate) struct Fork {
    sides: [Tree; 2],
    /// The number of blocks on the left.
    middle: usize,
    lifts_left: bool,
    newton: Newton,
}

impl Tree {
    /// The tree of some coprime monic blocks mod π, sorted by degree, and their product.
    pub(crate) fn new(
        coarse: &Truncation,
        field: &Ring,
        blocks: &[Poly],
        options: &Options,
    ) -> Result<(Self, Poly)> {
        if let [only] = blocks {
            return Ok((Self::Block, only.clone()));
        }
        options.checkpoint()?;
        let total: usize = blocks.iter().map(Poly::degree).sum();
        let mut degrees = blocks.iter().scan(0, |sum, block| {
            *sum += block.degree();
            Some(*sum)
        });
        let middle = degrees.position(|sum| 2 * sum > total).unwrap_or(1).max(1);
        let (left, left_product) = Self::new(coarse, field, &blocks[..middle], options)?;
        let (right, right_product) = Self::new(coarse, field, &blocks[middle..], options)?;
        let lifts_left = left_product.degree() <= right_product.degree();
        let (small, large) = if lifts_left {
            (&left_product, &right_product)
        } else {
            (&right_product, &left_product)
        };
        let fork = Fork {
            sides: [left, right],
            middle,
            lifts_left,
            newton: Newton::coprime(coarse, field, small, large),
        };
        Ok((Self::Fork(Box::new(fork)), field.mul(small, large)))
    }

    /// Writes the blocks of the monic `f` over `ring` into `out`.
    pub(crate) fn lift(
        &mut self,
        f: Poly,
        ring: &Truncation,
        out: &mut [Poly],
        options: &Options,
    ) -> Result<()> {
        let Self::Fork(fork) = self else {
            out[0] = f;
            return Ok(());
        };
        fork.newton.run(&f, ring, ring.precision(), options)?;
        let small = ring.reduce(fork.newton.phi());
        let large = ring.quotient(&f, &small);
        let (left, right) = if fork.lifts_left { (small, large) } else { (large, small) };
        let ([left_tree, right_tree], (left_out, right_out)) =
            (&mut fork.sides, out.split_at_mut(fork.middle));
        if left_out.len() == 1 || right_out.len() == 1 {
            left_tree.lift(left, ring, left_out, options)?;
            return right_tree.lift(right, ring, right_out, options);
        }
        let (left, right) = Threads::for_work_on(&f, options).join(
            || left_tree.lift(left, ring, left_out, options),
            || right_tree.lift(right, ring, right_out, options),
        );
        left.and(right)
    }
}

/// Some or all of the blocks of a primitive polynomial.
#[derive(Debug)]
pub(crate) struct Split {
    /// Lifts the product of the blocks, unless that is the whole polynomial.
    product: Option<Newton>,
    tree: Tree,
    count: usize,
}

impl Split {
    /// Prepares to lift monic `blocks`, sorted by degree, that divide `f` mod π and are prime to
    /// their cofactors. `degree` is that of the exact polynomial.
    pub(crate) fn new(
        f: &Poly,
        ring: &Truncation,
        blocks: &[Poly],
        degree: usize,
        options: &Options,
    ) -> Result<Self> {
        let completion = ring.completion();
        let field = completion.residue_field();
        let coarse = if ring.is_word() { ring } else { &completion.at(1) };
        let (tree, product) = Tree::new(coarse, &field, blocks, options)?;
        let product = (product.degree() < degree).then(|| {
            Newton::coprime(
                coarse,
                &field,
                &product,
                &field.quotient(&completion.residue(f), &product),
            )
        });
        Ok(Self { product, tree, count: blocks.len() })
    }

    /// The monic blocks of `f` over `ring`.
    pub(crate) fn lift(
        &mut self,
        f: Poly,
        ring: &Truncation,
        options: &Options,
    ) -> Result<Vec<Poly>> {
        let monic = match &mut self.product {
            Some(newton) => newton
                .run(&f, ring, ring.precision(), options)
                .map(|()| ring.reduce(newton.phi()))?,
            None => ring.monic_by_unit(f).expect("the degree does not drop mod π"),
        };
        let mut blocks = vec![ring.zero(); self.count];
        self.tree.lift(monic, ring, &mut blocks, options)?;
        Ok(blocks)
    }
}
