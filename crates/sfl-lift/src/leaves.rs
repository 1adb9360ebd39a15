//! Reading the leaves of the factor tree to a target precision, by single-factor lifting (§6.3).

use finite_rings::{Poly, Watch};
use montes::internals::{Crossovers, Demand, Leaf, Newton, Node, Stem, Threads};
use okutsu_types::internals::{CompletionInDigits, Digits, RingInDigits};
use padic_core::local::Truncation;
use padic_core::{Error, ErrorKind, Options, Result, Stage};

use crate::tuning::SHARED_STEP_HALVES;

/// The digits that a job wants of the factors.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Target {
    pub(crate) precision: Digits,
    /// Whether that is the absolute precision of roots, and only linear factors are in the tree.
    pub(crate) is_of_roots: bool,
    /// Whether the factors of undecided clusters are wanted too.
    pub(crate) has_clusters: bool,
    /// Whether the digits are wanted of the centre of inexact input, beyond those that it determines.
    pub(crate) is_of_centre: bool,
    pub(crate) crossovers: Crossovers,
}

/// A monic irreducible factor of a stem, over the target ring.
pub(crate) struct Lifted<'a> {
    pub(crate) poly: Poly,
    pub(crate) leaf: &'a Leaf,
}

/// The degree of the leaves of a node and of those below it.
fn degree_of_leaves(node: &Node) -> usize {
    let mut degree = 0;
    node.for_each(&mut |node| {
        degree += node.leaves().iter().map(|leaf| leaf.chain().degree()).sum::<usize>()
    });
    degree
}

/// Whether a node is all of its stem, and irreducible.
pub(crate) fn is_whole_stem(stem: &Stem, node: &Node) -> bool {
    node.leaves().first().is_some_and(|leaf| leaf.chain().degree() == stem.poly().degree())
}

impl Target {
    pub(crate) fn new(precision: u64) -> Self {
        let (precision, crossovers) = (Digits::new(precision), Crossovers::current());
        Self { precision, is_of_roots: false, has_clusters: false, is_of_centre: false, crossovers }
    }

    /// The digits wanted of the primitive factors of a stem. A root of valuation −k needs k more.
    pub(crate) fn of_primitive_factors(&self, stem: &Stem) -> Digits {
        let wanted =
            self.precision + if self.is_of_roots { stem.reversal_loss() } else { Digits::ZERO };
        if self.is_of_centre { wanted } else { wanted.min(stem.max_digits()) }
    }

    /// The leaf that comes by division: the costliest to lift, when all the other factors are at hand.
    fn divided_out(&self, stem: &Stem, node: &Node, digits: Digits) -> Option<usize> {
        let unknown =
            node.leaves().iter().enumerate().filter(|(_, leaf)| leaf.known_digits() < digits);
        let (last, _) = unknown
            .max_by_key(|(_, leaf)| (leaf.chain().degree(), leaf.precision_loss_in_node()))?;
        let has_all = !self.is_of_roots && stem.radii().is_none();
        (has_all || degree_of_leaves(node) == node.degree()).then_some(last)
    }

    /// Appends the factors of the leaves of a node and of those below it, over `target`.
    pub(crate) fn lift<'a>(
        &self,
        stem: &Stem,
        node: &'a Node,
        target: &Truncation,
        out: &mut Vec<Lifted<'a>>,
        options: &Options,
    ) -> Result<()> {
        let (digits, first) = (target.digits(), out.len());
        let threads = Threads::for_words(node.degree() * target.width(), options);
        for children in node.children() {
            threads.try_extend(children, out, &|child, out| {
                self.lift(stem, child, target, out, options)
            })?;
        }
        let (last, mut unknown) = (self.divided_out(stem, node, digits), Vec::new());
        for (i, leaf) in node.leaves().iter().enumerate() {
            if leaf.known_digits() >= digits {
                out.push(Lifted { poly: target.reduce(&leaf.approximation().poly), leaf });
            } else if Some(i) != last {
                unknown.push((leaf, None));
            }
        }
        if unknown.is_empty() && last.is_none() {
            return Ok(());
        }
        let (ring, f) = self.factor_of(stem, node)?;
        self.lift_each(&mut unknown, f, ring, digits, options)?;
        let lifted = |(leaf, newton): (_, Option<Newton>)| {
            Some(Lifted { poly: target.reduce(newton?.phi()), leaf })
        };
        out.extend(unknown.into_iter().filter_map(lifted));
        if let Some(last) = last {
            let mut poly =
                target.monic_by_unit(target.reduce(f)).expect("a node has integral roots");
            if out.len() > first {
                let others: Vec<_> =
                    out[first..].iter().map(|lifted| lifted.poly.clone()).collect();
                poly = target.quotient(&poly, &target.product(&others));
            }
            out.push(Lifted { poly, leaf: &node.leaves()[last] });
        }
        Ok(())
    }

    /// The polynomial of a node, checked to have the precision that was demanded.
    pub(crate) fn factor_of<'a>(
        &self,
        stem: &Stem,
        node: &'a Node,
    ) -> Result<(&'a Truncation, &'a Poly)> {
        let factor = node.factor().filter(|(ring, _)| ring.digits() >= self.of_node(stem, node));
        factor.ok_or_else(|| {
            Error::new(ErrorKind::Internal, "a node of the factor tree has too few digits")
        })
    }

    /// Lifts some leaves of the node whose polynomial is `f` over `ring`.
    fn lift_each(
        &self,
        lifts: &mut [(&Leaf, Option<Newton>)],
        f: &Poly,
        ring: &Truncation,
        digits: Digits,
        options: &Options,
    ) -> Result<()> {
        let together = self.crossovers.shares_remainders(lifts.len());
        Threads::for_words(f.words().len(), options).try_for_each(lifts, &|(leaf, slot)| {
            options.checkpoint()?;
            let newton = slot.insert(leaf.start_lift_in_node(f, ring)?);
            if together { Ok(()) } else { newton.run(f, ring, digits, options) }
        })?;
        if !together {
            return Ok(());
        }
        let mut newtons: Vec<_> =
            lifts.iter_mut().filter_map(|(_, newton)| newton.as_mut()).collect();
        run_together(&mut newtons, f, ring, digits, options)
    }
}

impl Demand for Target {
    fn of_factors(&self, stem: &Stem) -> Digits {
        self.of_primitive_factors(stem) + stem.reversal_loss()
    }

    fn of_node(&self, stem: &Stem, node: &Node) -> Digits {
        if is_whole_stem(stem, node) {
            return Digits::ZERO;
        }
        let digits = self.of_factors(stem);
        let last = self.divided_out(stem, node, digits);
        let of_leaf = |(i, leaf): (usize, &Leaf)| match Some(i) == last {
            true => digits + node.coefficient_loss(),
            false if leaf.known_digits() < digits => digits + leaf.precision_loss_in_node(),
            false => Digits::ZERO,
        };
        let clusters = node.clusters().iter().filter(|_| self.has_clusters);
        let of_clusters =
            clusters.map(|cluster| digits.min(cluster.digits()) + cluster.precision_loss());
        node.leaves().iter().enumerate().map(of_leaf).chain(of_clusters).max().unwrap_or_default()
    }
}

/// Takes rounds of steps. Those that need about the same precision get f mod Φ² from one tree.
fn run_together(
    lifts: &mut [&mut Newton],
    f: &Poly,
    top: &Truncation,
    digits: Digits,
    options: &Options,
) -> Result<()> {
    while let Some(least) = lifts.iter().filter_map(|newton| newton.next_precision(digits)).min() {
        let precision = |newton: &Newton| {
            newton
                .next_precision(digits)
                .filter(|&precision| precision * 2 <= least * SHARED_STEP_HALVES)
        };
        let due: Vec<_> = lifts.iter_mut().filter(|newton| precision(newton).is_some()).collect();
        let ring = top
            .completion()
            .ring(due.iter().filter_map(|newton| precision(newton)).fold(least, Digits::max));
        options.report(Stage::Lifting, ring.precision())?;
        let squares = due.iter().map(|newton| ring.pow(&ring.reduce(newton.phi()), 2)).collect();
        let mut work: Vec<_> =
            due.into_iter().zip(ring.remainders(&ring.reduce(f), squares)).collect();
        Threads::for_words(f.words().len(), options).try_for_each(&mut work, &|(
            newton,
            remainder,
        )| {
            options.checkpoint().map(|()| newton.step(remainder, &ring, digits))
        })?;
    }
    Ok(())
}
