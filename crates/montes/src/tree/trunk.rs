//! The foot of the tree: one polynomial and its coprime blocks mod π.

use finite_rings::{Poly, Watch};
use okutsu_types::Fraction;
use okutsu_types::internals::{Branch, Chain, CompletionInDigits, Digits, Key, Value};
use padic_core::local::Completion;
use padic_core::{Result, Stage};
use smallvec::{SmallVec, smallvec};

use super::budget::{Budget, Raise};
use super::context::{Context, Follow, Plan, Stem};
use super::leaf::Leaf;
use super::lineage::Lineage;
use super::node::{Demand, Node};
use super::search::Search;
use super::source::Source;
use crate::inexact::Stability;
use crate::lifting::{Hensel, Parting};
use crate::threads::Threads;
use crate::tuning::FIRST_RUN_DIGITS;

/// The roots that reduce to one irreducible polynomial.
#[derive(Debug)]
pub struct Block {
    pub(crate) psi: Poly,
    /// The multiplicity of ψ_0 mod π.
    pub(crate) length: usize,
    /// Its place in the order of the ψ_0.
    pub(crate) position: usize,
    pub(crate) node: Option<Box<Node>>,
    pub(crate) factor: Option<Key>,
}

/// The tree of the integral roots of a [`Stem`].
#[derive(Debug)]
pub struct Trunk<'a> {
    pub(crate) stem: Stem<'a>,
    pub(crate) blocks: Vec<Block>,
    hensel: Option<Hensel>,
    /// Whether the nodes last grew on the whole polynomial, and not each on its own block.
    read_whole: bool,
}

/// What a tree lends to each of its trunks.
#[derive(Clone, Copy)]
pub(super) struct Growth<'a> {
    pub(super) completion: &'a Completion,
    pub(super) plan: &'a Plan,
    pub(super) budget: &'a Budget,
    pub(super) follow: Follow<'a>,
    pub(super) demand: Option<&'a dyn Demand>,
    pub(super) options: &'a padic_core::Options,
}

impl<'a> Growth<'a> {
    fn context(self, stem: &'a Stem) -> Context<'a> {
        let Self { completion, plan, budget, follow, demand, options } = self;
        Context { completion, stem, plan, budget, follow, shows_types: demand.is_none(), options }
    }
}

fn lineage(stem: &Stem, psi: &Poly, position: usize) -> Lineage {
    let stability =
        stem.ball.as_ref().map_or(Stability::UNKNOWN, |ball| Stability::of_block(ball.least()));
    Lineage::of_block(position, psi.low_zeros() > 0, stability)
}

impl<'a> Trunk<'a> {
    /// From irreducible factors of the polynomial mod π, with their multiplicities.
    pub(super) fn new(
        completion: &Completion,
        stem: Stem<'a>,
        factors: Vec<(Poly, usize)>,
    ) -> Self {
        let block = |(position, (psi, length)): (usize, (Poly, usize))| {
            let node = (length > 1).then(|| {
                let chain = Chain::order_zero(completion, psi.clone());
                let branch =
                    Branch { phi: chain.representative(), chain, length, cut: Value::ZERO };
                Box::new(Node::new(Search::new(branch, lineage(&stem, &psi, position))))
            });
            Block { psi, length, position, node, factor: None }
        };
        let mut blocks: Vec<_> = factors.into_iter().enumerate().map(block).collect();
        if !blocks.is_sorted_by_key(Block::degree) {
            blocks.sort_by_key(Block::degree);
        }
        Self { stem, blocks, hensel: None, read_whole: false }
    }

    pub(super) fn into_owned(self) -> Trunk<'static> {
        let Self { stem, blocks, hensel, read_whole } = self;
        Trunk { stem: stem.into_owned(), blocks, hensel, read_whole }
    }

    /// The polynomial.
    #[inline]
    pub fn stem(&self) -> &Stem<'a> {
        &self.stem
    }

    /// The blocks, by rising degree, which balances their lifting.
    #[inline]
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// The nodes of the blocks.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.blocks.iter().filter_map(|block| block.node.as_deref())
    }

    /// Calls `visit` with every node, at any depth.
    pub fn for_each_node<'b>(&'b self, mut visit: impl FnMut(&'b Node)) {
        self.nodes().for_each(|node| node.for_each(&mut visit));
    }

    /// The leaf of a block of length 1.
    pub fn simple_leaf(&self, block: &Block, completion: &Completion) -> Leaf {
        let leaf = Leaf::simple(Chain::order_zero(completion, block.psi.clone()), None);
        Leaf { lineage: lineage(&self.stem, &block.psi, block.position), ..leaf }
    }

    /// All the leaves, in an order that depends on the polynomial alone.
    pub fn leaves(&self, completion: &Completion) -> Vec<Leaf> {
        let simple = self.blocks.iter().filter(|block| block.length == 1);
        let mut leaves: Vec<_> = simple.map(|block| self.simple_leaf(block, completion)).collect();
        self.for_each_node(|node| leaves.extend_from_slice(node.leaves()));
        leaves.sort_by(|a, b| a.lineage.turns.cmp(&b.lineage.turns));
        leaves
    }

    pub(super) fn is_searching(&self) -> bool {
        self.nodes().any(Node::is_searching)
    }

    pub(super) fn unpark(&mut self) {
        self.blocks.iter_mut().flat_map(|block| &mut block.node).for_each(|node| node.unpark());
    }

    /// Whether the repeated blocks are so few or small that each may as well read all of f.
    fn shares_stem(&self, plan: &Plan) -> bool {
        self.stem.poly.degree() <= plan.crossovers.shared_degree
            || self.nodes().count() <= plan.crossovers.shared_blocks
    }

    /// Runs Montes' algorithm on f itself, at a precision that costs next to nothing. That settles most
    /// input, which proves it squarefree and says how far to lift the blocks.
    pub(super) fn first_run(&mut self, growth: Growth) -> Result<()> {
        if !self.is_searching() || !self.shares_stem(growth.plan) {
            return Ok(());
        }
        let precision = growth.completion.cheap_digits().max(FIRST_RUN_DIGITS);
        let source = &mut Source::exact(growth.completion, &self.stem.poly, precision);
        for node in self.blocks.iter_mut().flat_map(|block| &mut block.node) {
            node.explore(source, growth.context(&self.stem))?;
            // This run can no longer settle f, and the other blocks are cheaper to study alone.
            if node.is_searching() {
                break;
            }
        }
        Ok(())
    }

    /// Completes the searches, and gives every block and node the digits that are demanded. An exact
    /// polynomial must be squarefree, unless no search is left.
    pub(super) fn grow(&mut self, growth: Growth) -> Result<()> {
        let Growth { completion, demand, options, .. } = growth;
        let degree = self.stem.poly.degree();
        let is_whole = self.blocks.iter().map(Block::degree).sum::<usize>() == degree;
        let reads_stem =
            is_whole && self.blocks.len() == 1 || demand.is_none() && self.shares_stem(growth.plan);
        let changes_polynomial = std::mem::replace(&mut self.read_whole, reads_stem) && !reads_stem;
        if changes_polynomial {
            let nodes = self.blocks.iter_mut().flat_map(|block| &mut block.node);
            nodes.for_each(|node| node.forget_cofactor());
        }
        let context = growth.context(&self.stem);
        for node in self.blocks.iter_mut().flat_map(|block| &mut block.node) {
            node.catch_up(context, demand)?;
        }
        if reads_stem {
            let mut nodes = self.blocks.iter_mut().flat_map(|block| &mut block.node);
            return nodes.try_for_each(|node| node.grow_on_stem(context, demand));
        }
        let of_simple = demand.map_or(Digits::ZERO, |demand| demand.of_factors(&self.stem));
        loop {
            let want = |block: &Block| match (&block.node, &block.factor) {
                (Some(node), _) => node.offer(node.need(&self.stem, demand), Digits::UNBOUNDED),
                (None, Some(factor)) if factor.precision >= of_simple => Digits::ZERO,
                (None, _) => of_simple,
            };
            let wants: SmallVec<[Digits; 8]> = self.blocks.iter().map(want).collect();
            let Some(precision @ Digits(1..)) = wants.iter().copied().max() else { return Ok(()) };
            options.report(Stage::Lifting, precision.count())?;
            let raises = self.blocks.iter().zip(&wants).map(|(block, &want)| block.raise(want));
            growth.budget.charge(raises, wants.len(), completion, options)?;
            let ring = completion.checked_ring(precision, degree, options)?;
            let hensel = match &mut self.hensel {
                Some(hensel) => hensel,
                unmade => {
                    let field = completion.residue_field();
                    let power = |block: &Block| match block.length {
                        1 => block.psi.clone(),
                        length => field.pow(&block.psi, length as u64),
                    };
                    let powers =
                        &mut self.blocks.iter().map(power).collect::<SmallVec<[Poly; 4]>>();
                    unmade.insert(Hensel::new(
                        Parting::ModUniformizer,
                        &field,
                        powers,
                        is_whole,
                        options,
                    )?)
                }
            };
            let (f, mut parts): (_, SmallVec<[Option<Key>; 4]>) =
                (self.stem.poly.at(&ring), smallvec![None; wants.len()]);
            let threads = Threads::for_words(f.words().len(), options);
            hensel.lift(f, &ring, &wants, &mut parts, options)?;
            let mut is_searching = false;
            for (block, part) in self.blocks.iter_mut().zip(&mut parts) {
                match (&mut block.node, part.take()) {
                    (Some(node), Some(part)) => {
                        node.receive(part, completion);
                        is_searching = true;
                    }
                    (None, Some(part)) if part.precision >= of_simple => block.factor = Some(part),
                    _ => {}
                }
            }
            if !is_searching {
                return Ok(());
            }
            threads.try_for_each(&mut self.blocks, &|block| {
                block.node.as_mut().map_or(Ok(()), |node| node.grow(context, demand))
            })?;
        }
    }
}

impl Block {
    /// ψ_0.
    #[inline]
    pub fn psi(&self) -> &Poly {
        &self.psi
    }

    /// The node, unless ψ_0 is a simple factor mod π. Such a block is irreducible as it stands.
    #[inline]
    pub fn node(&self) -> Option<&Node> {
        self.node.as_deref()
    }

    /// The monic factor of a block without a node, with the digits demanded, unless that is all of f.
    #[inline]
    pub fn factor(&self) -> Option<&Key> {
        self.factor.as_ref()
    }

    /// The [slope](Leaf::slope) of a block without a node.
    #[inline]
    pub fn simple_slope(&self, stem: &Stem, completion: &Completion) -> Option<Fraction> {
        let is_unit = self.psi.low_zeros() == 0;
        let of_root = || stem.constant_digits(completion).filter(|_| self.psi.degree() == 1);
        let digits = if is_unit { Digits::ZERO } else { of_root()? };
        Some(stem.slope(Value(digits.0), 1))
    }

    /// The number of roots.
    pub fn degree(&self) -> usize {
        self.psi.degree() * self.length
    }

    fn raise(&self, wanted: Digits) -> Raise {
        if let Some(node) = &self.node {
            return node.raise(wanted);
        }
        let held = self.factor.as_ref().map_or(Digits::ZERO, |factor| factor.precision);
        Raise::new(self.degree(), held, wanted, Digits::ZERO)
    }
}
