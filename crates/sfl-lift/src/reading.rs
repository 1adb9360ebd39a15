//! From the grown tree to the factors that a user sees.

use finite_rings::Poly;
use finite_rings::internals::interruptible;
use montes::internals::{
    Block, Cluster, Demand, FactorTree, Leaf, Node, Plan, Stem, Threads, Trunk, check_input,
};
use okutsu_types::Fraction;
use okutsu_types::internals::{CompletionInDigits, Digits, RingInDigits};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Truncation;
use padic_core::{Error, Options, Polynomial, Result};

use crate::factorization::{Factor, Reduced};
use crate::leaves::{Lifted, Target, is_whole_stem};
use crate::local_factor::{Bounds, LocalFactor, no_digit};
use crate::partial::Undecided;

pub(crate) fn check_job(f: &Polynomial, precision: u64, options: &Options) -> Result<()> {
    if precision == 0 {
        return Err(Error::invalid("the precision must be at least 1"));
    }
    check_input(f, precision, options)
}

/// What a tree holds, in no particular order.
#[derive(Default)]
pub(crate) struct Reading {
    pub(crate) factors: Vec<Factor>,
    /// Empty unless the target has clusters; without them an undecided one is an error.
    pub(crate) undecided: Vec<Undecided>,
    pub(crate) index: Option<u64>,
}

/// A factor, or what can be said in its place.
enum Found {
    Factor(Factor),
    Undecided(Undecided),
    /// A factor of inexact input whose type does not settle how many of its digits are determined.
    Unsettled,
}

/// Grows the tree of `f` for a target, and reads it.
pub(crate) fn read(f: &Polynomial, target: Target, options: &Options) -> Result<Reading> {
    let plan = if target.is_of_roots { Plan::default().linear() } else { Plan::default() };
    read_planned(f, plan, target, options)
}

/// The same for the part of the tree that a `plan` has room for.
pub(crate) fn read_planned(
    f: &Polynomial,
    plan: Plan,
    target: Target,
    options: &Options,
) -> Result<Reading> {
    let mut tree = FactorTree::new(f, plan, options)?;
    tree.grow(Some(&target), options)?;
    let mut reading = Reading::default();
    if target.has_clusters {
        reading
            .undecided
            .extend(tree.unit_cluster().map(|cluster| Undecided::unknown(f, cluster.degree())));
    } else if !f.is_exact() {
        tree.check_decided(|cluster| matters(cluster, &target))?;
    }
    let mut found = Vec::new();
    for trunk in tree.trunks().iter().filter(|trunk| !trunk.blocks().is_empty()) {
        TrunkReader { tree: &tree, trunk, stem: trunk.stem(), target, options }.read(&mut found)?;
    }
    let index = tree.index();
    if found.iter().any(|one| matches!(one, Found::Unsettled)) {
        read_unsettled(&LocalFactor::of_tree(tree, target), &target, &mut found, options)?;
    }
    reading.factors.reserve_exact(found.len());
    for one in found {
        match one {
            Found::Factor(factor) => reading.factors.push(factor),
            Found::Undecided(undecided) => reading.undecided.push(undecided),
            Found::Unsettled => {}
        }
    }
    reading.index = index.filter(|_| reading.undecided.is_empty());
    Ok(reading)
}

/// Appends the factors that were found unsettled.
fn read_unsettled(
    factors: &[LocalFactor],
    target: &Target,
    out: &mut Vec<Found>,
    options: &Options,
) -> Result<()> {
    let is_unsettled = |factor: &&LocalFactor| {
        factor.bounds(target.precision).is_some_and(|bounds| bounds.settled().is_none())
    };
    let factors: Vec<_> = factors.iter().filter(is_unsettled).collect();
    let digits = LocalFactor::determined_digits(&factors, target.precision, options)?;
    for (factor, digits) in factors.into_iter().zip(digits) {
        out.push(match factor.of_centre(digits, options)? {
            Some(factor) => Found::Factor(factor),
            None => without_digits(factor.zero(), factor.degree(), digits, target)?,
        });
    }
    Ok(())
}

/// What stands for a factor that has `digits`, which are not positive.
fn without_digits(f: &Polynomial, degree: usize, digits: Digits, target: &Target) -> Result<Found> {
    let unknown = || Found::Undecided(Undecided::unknown(f, degree));
    target.has_clusters.then(unknown).ok_or_else(|| no_digit(degree, digits))
}

fn matters(cluster: &Cluster, target: &Target) -> bool {
    cluster.may_hold_root() || !target.is_of_roots
}

/// The monic factors of the leaves of a grown trunk over `ring`, each with its leaf.
pub(crate) fn monic_factors(
    tree: &FactorTree,
    trunk: &Trunk,
    target: &Target,
    ring: &Truncation,
    options: &Options,
) -> Result<Vec<(Poly, Leaf)>> {
    let reader = TrunkReader { tree, trunk, stem: trunk.stem(), target: *target, options };
    let mut factors = Vec::new();
    for block in trunk.blocks() {
        let Some(node) = block.node() else {
            factors.push((
                reader.simple_factor(block, ring),
                trunk.simple_leaf(block, tree.completion()),
            ));
            continue;
        };
        factors.extend(
            reader.lift(node, ring)?.into_iter().map(|Lifted { poly, leaf }| (poly, leaf.clone())),
        );
    }
    Ok(factors)
}

struct TrunkReader<'a> {
    tree: &'a FactorTree<'a>,
    trunk: &'a Trunk<'a>,
    stem: &'a Stem<'a>,
    target: Target,
    options: &'a Options,
}

impl<'a> TrunkReader<'a> {
    fn read(&self, out: &mut Vec<Found>) -> Result<()> {
        if let Some(factor) = self.input_as_it_stands()? {
            out.push(Found::Factor(factor));
            return Ok(());
        }
        let (degree, digits) = (self.stem.poly().degree(), self.target.of_factors(self.stem));
        let ring = &self.tree.completion().checked_ring(digits, degree, self.options)?;
        let threads = Threads::for_words(degree * ring.width(), self.options);
        out.reserve(self.trunk.blocks().len());
        threads.try_extend(self.trunk.blocks(), out, &|block, out| {
            let Some(node) = block.node() else {
                let has_leaf = self.stem.radii().is_some()
                    && block.psi().low_zeros() == block.degree()
                    && block.degree() == 1;
                let leaf = has_leaf.then(|| self.trunk.simple_leaf(block, self.tree.completion()));
                let slope = self.simple_slope(block);
                let found = match block.factor() {
                    Some(factor) if factor.precision == ring.digits() => {
                        self.finish(&factor.poly, leaf.as_ref(), slope, ring)
                    }
                    _ => self.finish(&self.simple_factor(block, ring), leaf.as_ref(), slope, ring),
                };
                return found.map(|found| out.push(found));
            };
            threads.try_extend(&self.lift(node, ring)?, out, &|Lifted { poly, leaf }, out| {
                self.finish(poly, Some(leaf), leaf.slope(self.stem), ring)
                    .map(|found| out.push(found))
            })?;
            if self.target.has_clusters {
                self.read_clusters(node, ring.digits(), out)
            } else {
                Ok(())
            }
        })
    }

    /// An exact monic irreducible input is its own factor, and needs no ring.
    fn input_as_it_stands(&self) -> Result<Option<Factor>> {
        let (f, [block]) = (self.tree.input(), self.trunk.blocks()) else { return Ok(None) };
        let is_irreducible = block.node().is_none_or(|node| is_whole_stem(self.stem, node));
        if !is_irreducible
            || block.degree() != f.degree()
            || !f.is_exact()
            || !f.numerator()[f.degree()].is_one()
        {
            return Ok(None);
        }
        let (completion, precision) = (self.tree.completion(), self.target.precision);
        let coefficients = interruptible(self.options, || {
            completion.least_residues(f.numerator(), precision.count())
        })?;
        let reduced = Reduced {
            poly: f.with_coefficients(coefficients),
            precision,
            lead_valuation: Digits::ZERO,
        };
        let leaf = block.node().map(|node| &node.leaves()[0]);
        let slope = leaf.map_or_else(|| self.simple_slope(block), |leaf| leaf.slope(self.stem));
        Ok(Some(Factor::new(reduced, leaf.map(Leaf::chain), slope, 1)))
    }

    fn simple_slope(&self, block: &Block) -> Option<Fraction> {
        block.simple_slope(self.stem, self.tree.completion())
    }

    fn whole_stem(&self, ring: &Truncation) -> Poly {
        ring.monic_by_unit(self.stem.poly().at(ring)).expect("all the roots are integral")
    }

    fn simple_factor(&self, block: &Block, ring: &Truncation) -> Poly {
        block.factor().map_or_else(|| self.whole_stem(ring), |factor| ring.reduce(&factor.poly))
    }

    fn lift(&self, node: &'a Node, ring: &Truncation) -> Result<Vec<Lifted<'a>>> {
        if is_whole_stem(self.stem, node) {
            return Ok(vec![Lifted { poly: self.whole_stem(ring), leaf: &node.leaves()[0] }]);
        }
        let mut lifted = Vec::new();
        self.target.lift(self.stem, node, ring, &mut lifted, self.options)?;
        Ok(lifted)
    }

    /// The digits of a factor that hold for every member of the ball, if its type settles them, as that
    /// of a linear factor does. One without a leaf is a coprime block, which loses none.
    fn determined_digits(&self, leaf: Option<&Leaf>) -> Option<Digits> {
        let (stem, wanted) = (self.stem, self.target.of_primitive_factors(self.stem));
        let Some(radii) = stem.radii() else { return Some(wanted) };
        let Some(leaf) = leaf else { return Some(wanted.min(radii.least())) };
        let bounds = Bounds::new(leaf, stem, self.target.precision.max(wanted))?;
        bounds.settled().map(|digits| digits.min(wanted))
    }

    fn finish(
        &self,
        monic: &Poly,
        leaf: Option<&Leaf>,
        slope: Option<Fraction>,
        ring: &Truncation,
    ) -> Result<Found> {
        let Some(digits) = self.determined_digits(leaf) else { return Ok(Found::Unsettled) };
        let f = self.tree.input();
        let reduced = interruptible(self.options, || {
            Reduced::new(f, ring, monic, self.stem.is_reversed(), digits)
        })?;
        // A root of valuation −k has k digits less than its factor.
        let lost = |reduced: &Reduced| {
            if self.target.is_of_roots { reduced.lead_valuation } else { Digits::ZERO }
        };
        match reduced {
            Some(reduced) if reduced.precision > lost(&reduced) => Ok(Found::Factor(Factor::new(
                reduced,
                leaf.map(|leaf| leaf.chain()),
                slope,
                self.stem.multiplicity(),
            ))),
            Some(reduced) if self.target.has_clusters => {
                Ok(Found::Undecided(Undecided::new(reduced)))
            }
            _ => {
                let digits = digits - reduced.as_ref().map_or(Digits::ZERO, lost);
                without_digits(f, monic.degree(), digits, &self.target)
            }
        }
    }

    fn read_clusters(&self, top: &Node, wanted: Digits, out: &mut Vec<Found>) -> Result<()> {
        let (f, mut clusters) = (self.tree.input(), Vec::new());
        top.for_each(&mut |node| {
            clusters.extend(node.clusters().iter().map(|cluster| (node, cluster)))
        });
        for (node, cluster) in
            clusters.into_iter().filter(|(_, cluster)| matters(cluster, &self.target))
        {
            let (digits, mut reduced) = (cluster.digits().min(wanted), None);
            if digits > Digits::ZERO {
                let (ring, poly) = self.target.factor_of(self.stem, node)?;
                let target = self.tree.completion().ring(digits);
                let monic = cluster.factor(poly, ring, &target, self.options)?;
                reduced = Reduced::new(
                    f,
                    &target,
                    &monic,
                    self.stem.is_reversed(),
                    digits.min(self.target.precision),
                );
            }
            out.push(Found::Undecided(match reduced {
                Some(reduced) => Undecided { reduced, slope: cluster.slope(self.stem) },
                None => Undecided::unknown(f, cluster.degree()),
            }));
        }
        Ok(())
    }
}
