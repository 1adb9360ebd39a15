//! A factor of f with its search, and the nodes that were split off it.

use finite_rings::{Poly, Watch};
use okutsu_types::internals::{Branch, CompletionInDigits, Digits, Key, RingInDigits};
use padic_core::local::{Completion, Truncation};
use padic_core::{Result, Stage};

use super::budget::Raise;
use super::context::{Context, Stem};
use super::leaf::Leaf;
use super::search::Search;
use super::source::Source;
use super::visit::Visit;
use crate::inexact::Cluster;
use crate::lifting::Split;
use crate::threads::Threads;

/// The digits that a reader of the tree needs. The tree knows nothing else of a target precision.
pub trait Demand: Sync {
    /// The digits of the factors of a trunk, which the tree plans for until it knows their leaves.
    fn of_factors(&self, stem: &Stem) -> Digits;

    /// The precision at which a node must hold its [`factor`](Node::factor), given its leaves and
    /// clusters; 0 if it need not.
    fn of_node(&self, stem: &Stem, node: &Node) -> Digits;
}

/// The nodes that one split feeds.
#[derive(Debug)]
struct Family {
    split: Split,
    children: Vec<Node>,
}

/// A factor of f that has exactly the roots of one type.
#[derive(Debug)]
pub struct Node {
    search: Search,
    factor: Option<(Truncation, Poly)>,
    families: Vec<Family>,
}

impl Node {
    pub(super) fn new(search: Search) -> Self {
        Self { search, factor: None, families: Vec::new() }
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.search.degree
    }

    /// The factor up to a unit, if the node holds it. Its leaves and clusters may read it as if it had
    /// the precision of its ring, but its coefficients have [`coefficient_loss`](Self::coefficient_loss) digits less.
    pub fn factor(&self) -> Option<(&Truncation, &Poly)> {
        self.factor.as_ref().map(|(ring, factor)| (ring, factor))
    }

    /// See [`factor`](Self::factor).
    pub fn coefficient_loss(&self) -> Digits {
        self.search.deductions.loss_per_degree * (self.degree() as i64 - 1)
    }

    /// The irreducible factors that were singled out here, and not split off.
    pub fn leaves(&self) -> &[Leaf] {
        &self.search.leaves
    }

    /// The undecided roots that were found here.
    pub fn clusters(&self) -> &[Cluster] {
        &self.search.clusters
    }

    /// The branches that were not followed.
    pub fn parked(&self) -> impl Iterator<Item = &Branch> {
        self.search.parked()
    }

    pub(crate) fn visits(&self) -> &[Visit] {
        &self.search.visits
    }

    /// The nodes that were split off this one, by their splits.
    pub fn children(&self) -> impl Iterator<Item = &[Self]> {
        self.families.iter().map(|family| &family.children[..])
    }

    /// Calls `visit` with this node and each below it.
    pub fn for_each<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        self.children().flatten().for_each(|child| child.for_each(visit));
    }

    /// What the polygons of this node and those below it add to the index.
    pub(crate) fn index(&self) -> u64 {
        self.search.index + self.children().flatten().map(Self::index).sum::<u64>()
    }

    /// Whether a branch here or below waits for digits.
    pub(super) fn is_searching(&self) -> bool {
        self.search.wanted_precision().is_some()
            || self.children().flatten().any(Self::is_searching)
    }

    pub(super) fn unpark(&mut self) {
        self.search.unpark();
        self.families.iter_mut().flat_map(|family| &mut family.children).for_each(Self::unpark);
    }

    /// Lets its splits go on against another multiple of its factor.
    pub(super) fn forget_cofactor(&mut self) {
        self.families.iter_mut().for_each(|family| family.split.forget_cofactor());
    }

    /// Runs the search as far as `source` allows, and lifts nothing.
    pub(super) fn explore(&mut self, source: &mut Source, context: Context) -> Result<()> {
        let family = |(split, searches): (Split, Vec<Search>)| Family {
            split,
            children: searches.into_iter().map(Self::new).collect(),
        };
        self.families.extend(self.search.advance(source, context)?.into_iter().map(family));
        Ok(())
    }

    /// The precision of its factor; 0 before it has one.
    fn held(&self) -> Digits {
        self.factor.as_ref().map_or(Digits::ZERO, |(ring, _)| ring.digits())
    }

    /// The least precision with which this node or one below it can go on; 0 if it has enough.
    pub(super) fn need(&self, stem: &Stem, demand: Option<&dyn Demand>) -> Digits {
        let own = match (self.search.wanted_precision(), demand) {
            (Some(wanted), Some(demand)) => {
                wanted.max(demand.of_factors(stem) + self.coefficient_loss())
            }
            (None, Some(demand)) => demand.of_node(stem, self),
            (wanted, None) => wanted.unwrap_or_default(),
        };
        let of_family = |family: &Family| family.split.precision_for(&family.needs(stem, demand));
        let need = self.families.iter().map(of_family).fold(own, Digits::max);
        if need > self.held() { need } else { Digits::ZERO }
    }

    /// What a parent that has `spare` digits beyond the node's `need` gives it.
    ///
    /// Doubling bounds the number of rounds, when each may show only one more polygon. It is never
    /// part of a need: a parent would double it again, and the foot of the tree would work at 2^depth
    /// times the precision.
    pub(super) fn offer(&self, need: Digits, spare: Digits) -> Digits {
        let surplus = self.held() * 2 - self.search.deductions.given - need;
        let is_welcome = need > Digits::ZERO && surplus > Digits::ZERO && self.is_searching();
        if is_welcome { need + surplus.min(spare) } else { need }
    }

    pub(super) fn raise(&self, wanted: Digits) -> Raise {
        Raise::new(self.degree(), self.held(), wanted, self.search.deductions.given)
    }

    /// Takes its factor from its parent.
    pub(super) fn receive(&mut self, factor: Key, completion: &Completion) {
        if self.held() < factor.precision {
            self.factor = Some((completion.ring(factor.precision), factor.poly));
        }
    }

    /// Grows as far as the digits that it holds allow.
    pub(super) fn grow(&mut self, context: Context, demand: Option<&dyn Demand>) -> Result<()> {
        if self.search.wanted_precision().is_none() && self.families.is_empty() {
            return Ok(());
        }
        let Some((ring, factor)) = self.factor.take() else { return Ok(()) };
        let grown = self.grow_on(
            &mut Source::truncated(&ring, &factor, self.search.deductions),
            context,
            demand,
        );
        self.factor = Some((ring, factor));
        grown
    }

    /// Lets this node and each below it hand down what they hold. After that, one that has digits to
    /// spare has already met the needs of its children, whatever was demanded before.
    pub(super) fn catch_up(&mut self, context: Context, demand: Option<&dyn Demand>) -> Result<()> {
        self.grow(context, demand)?;
        let mut children = self.families.iter_mut().flat_map(|family| &mut family.children);
        children.try_for_each(|child| child.catch_up(context, demand))
    }

    /// Grows to the end on f itself. If there is a demand, the node must own all of f.
    pub(super) fn grow_on_stem(
        &mut self,
        context: Context,
        demand: Option<&dyn Demand>,
    ) -> Result<()> {
        let source = &mut Source::exact(context.completion, &context.stem.poly, Digits::UNBOUNDED);
        self.grow_on(source, context, demand)?;
        let needed = demand.map_or(Digits::ZERO, |demand| demand.of_node(context.stem, self));
        if needed > Digits::ZERO {
            self.factor = Some(source.at(needed, context.options)?);
        }
        Ok(())
    }

    fn grow_on(
        &mut self,
        source: &mut Source,
        context: Context,
        demand: Option<&dyn Demand>,
    ) -> Result<()> {
        self.explore(source, context)?;
        let (source, words) = (&*source, if self.families.len() > 1 { self.degree() } else { 0 });
        Threads::for_words(words, context.options)
            .try_for_each(&mut self.families, &|family| family.grow(source, context, demand))
    }
}

impl Family {
    fn needs(&self, stem: &Stem, demand: Option<&dyn Demand>) -> Vec<Digits> {
        self.children.iter().map(|child| child.need(stem, demand)).collect()
    }

    /// Feeds the children and lets them grow, until they ask for nothing or for more than `source` has.
    fn grow(
        &mut self,
        source: &Source,
        context: Context,
        demand: Option<&dyn Demand>,
    ) -> Result<()> {
        loop {
            let mut wants = self.needs(context.stem, demand);
            let least = self.split.precision_for(&wants);
            if least == Digits::ZERO || least > source.max_precision {
                return Ok(());
            }
            // One more digit of a part never costs more than one of the whole.
            for (want, child) in wants.iter_mut().zip(&self.children) {
                *want = child.offer(*want, source.max_precision - least);
            }
            let precision = self.split.precision_for(&wants);
            context.options.report(Stage::Lifting, precision.count())?;
            let raises = self.children.iter().zip(&wants).map(|(child, &want)| child.raise(want));
            context.budget.charge(raises, wants.len(), context.completion, context.options)?;
            let (ring, f) = source.at(precision, context.options)?;
            let threads = Threads::for_words(f.words().len(), context.options);
            let parts = self.split.lift(f, &ring, &wants, context.options)?;
            for (child, part) in self.children.iter_mut().zip(parts) {
                part.into_iter().for_each(|part| child.receive(part, context.completion));
            }
            threads.try_for_each(&mut self.children, &|child| child.grow(context, demand))?;
        }
    }
}
