//! The main loop of Montes' algorithm, on the polynomial of one node.

use finite_rings::Watch;
use okutsu_types::internals::{Branch, Digits, RingInDigits, Side, Value};
use padic_core::local::Truncation;
use padic_core::{Result, Stage};

use super::context::Context;
use super::guess;
use super::heavy_path::{is_on_heavy_path, precision_for_walk, walk};
use super::jump::{Refinement, inseparable_degree};
use super::leaf::Leaf;
use super::lineage::Lineage;
use super::presume::{Presumption, presume};
use super::source::{Deductions, Source};
use super::splitting::Splitter;
use super::visit::{ResidualFactor, Visit};
use crate::inexact::Cluster;
use crate::lifting::Split;
use crate::tuning::SETTLING_DIGITS;

/// A branch that is still to be explored.
#[derive(Clone, Debug)]
struct Pending {
    branch: Branch,
    lineage: Lineage,
    /// The precision to try first.
    precision: Digits,
    /// Whether that comes from a [probe](guess::probe), and so needs no other.
    probed: bool,
    /// Whether its key is to move down the heavy path first, which takes all of that precision.
    walks: bool,
}

impl Pending {
    fn new(branch: Branch, lineage: Lineage, precision: Digits) -> Self {
        Self { branch, lineage, precision, probed: false, walks: false }
    }

    /// A precision that settles the branch in any case, and whether a probe is sure to end.
    fn bounds(&self, context: Context) -> (Digits, bool) {
        let Some(ball) = &context.stem.ball else { return (Digits::UNBOUNDED, true) };
        // The centre of a ball may have repeated factors, whose a_0 and a_1 never show.
        let grading = self.branch.chain.grading();
        let noise = ball.noise(self.lineage.root_value, grading) - self.lineage.outer_value;
        let ceiling = grading.past(noise) + SETTLING_DIGITS;
        (ceiling, ceiling < Digits::UNBOUNDED)
    }
}

/// A run of Montes' algorithm. It stops when its polynomial has too few digits, and goes on later.
#[derive(Debug, Default)]
pub(crate) struct Search {
    /// The degree of the factor of f that it works on.
    pub(crate) degree: usize,
    pub(crate) deductions: Deductions,
    pending: Vec<Pending>,
    /// Branches that were not to be followed when their turn came.
    parked: Vec<Pending>,
    /// While levels are presumed, the last branch that was proved, with the index up to it.
    proved: Option<Box<(Pending, u64)>>,
    /// Whether a presumption has turned out wrong.
    was_misled: bool,
    pub(crate) leaves: Vec<Leaf>,
    pub(crate) clusters: Vec<Cluster>,
    /// What its polygons add to the index.
    pub(crate) index: u64,
    /// The polygons in the order of their visits, if the plan keeps them.
    pub(crate) visits: Vec<Visit>,
}

/// Factors that a search has split off, each with a search of its own.
pub(crate) type SplitOff = Vec<(Split, Vec<Search>)>;

impl Search {
    /// Starts on a block.
    pub(crate) fn new(branch: Branch, lineage: Lineage) -> Self {
        let (degree, precision) = (branch.degree(), SETTLING_DIGITS);
        let pending = vec![Pending::new(branch, lineage, precision)];
        Self { degree, pending, ..Self::default() }
    }

    /// The precision that the search waits for; `None` once it is complete.
    pub(crate) fn wanted_precision(&self) -> Option<Digits> {
        self.pending.last().map(|pending| pending.precision)
    }

    pub(crate) fn parked(&self) -> impl Iterator<Item = &Branch> {
        self.parked.iter().map(|pending| &pending.branch)
    }

    pub(crate) fn unpark(&mut self) {
        self.pending.append(&mut self.parked);
    }

    /// Goes on until the search is complete or needs more digits than `source` has. On an exact
    /// polynomial with a repeated factor it never completes.
    pub(crate) fn advance(&mut self, source: &mut Source, context: Context) -> Result<SplitOff> {
        let (options, mut split_off) = (context.options, Vec::new());
        while let Some(mut pending) = self.pending.pop() {
            if !(context.follow)(context.stem, &pending.branch)? {
                self.parked.push(pending);
                continue;
            }
            if pending.walks && pending.precision > source.max_precision {
                self.pending.push(pending);
                break;
            }
            if std::mem::take(&mut pending.walks) {
                pending.precision = walk(&mut pending.branch, pending.precision, source, options)?;
            }
            if let Some(Presumption { side, factor, ring }) =
                self.presume(&pending, source, context)?
            {
                self.proved.get_or_insert_with(|| Box::new((pending.clone(), self.index)));
                let visit = Visit::presumed(pending.branch, pending.lineage, side, factor);
                self.descend(visit, &ring, source, &mut split_off, context)?;
                continue;
            }
            let (ceiling, may_probe) = pending.bounds(context);
            let Pending { branch, lineage, mut precision, probed, .. } = pending;
            if may_probe && !probed && guess::is_worth_probing(&branch, precision) {
                precision = guess::probe(source, &branch, precision, ceiling, options)?;
            }
            let (ring, f) = source.near(precision, options)?;
            options.report(Stage::Montes, ring.precision())?;
            let (branch, lineage) = match Visit::read(branch, lineage, &f, &ring, context)? {
                Ok(visit) => {
                    match self.proved.take().filter(|_| !visit.confirms_branch()) {
                        None => self.descend(visit, &ring, source, &mut split_off, context)?,
                        Some(proved) => {
                            (self.index, self.was_misled) = (proved.1, true);
                            self.pending.push(proved.0);
                        }
                    }
                    continue;
                }
                Err(unsettled) => unsettled,
            };
            let mut precision = guess::next_attempt(source, &ring, options);
            if may_probe {
                precision = guess::probe(source, &branch, precision, ceiling, options)?;
            }
            let retry = Pending::new(branch, lineage, precision.max(ring.digits() + Digits::ONE));
            if ring.digits() >= source.max_precision {
                // The node waits for more digits. The probe ran out of them too, so it is to run again.
                self.pending.push(retry);
                break;
            }
            self.pending.push(Pending { probed: true, ..retry });
        }
        Ok(split_off)
    }

    /// The next level of a long branch that has all the roots, if its top digits suggest one.
    fn presume(
        &self,
        pending: &Pending,
        source: &mut Source,
        context: Context,
    ) -> Result<Option<Presumption>> {
        let (Pending { branch, precision, probed, .. }, crossovers) =
            (pending, &context.plan.crossovers);
        let is_worthwhile = branch.length >= crossovers.presumed_length
            && precision.0.saturating_mul(branch.degree() as i64) >= crossovers.presumed_size;
        let has_all = context.plan.max_degree == usize::MAX && !context.plan.stops_at_sides;
        let is_whole = branch.degree() == source.degree() && has_all;
        // A presumed key has fewer digits, and a ball is judged at every polygon.
        let is_allowed =
            !(context.shows_types || context.stem.ball.is_some() || self.was_misled || *probed);
        if is_worthwhile && is_whole && is_allowed {
            presume(branch, *precision, source, context.options)
        } else {
            Ok(None)
        }
    }

    /// Turns each factor of each residual polynomial into a leaf or a branch, of this search or of one
    /// that is split off.
    fn descend(
        &mut self,
        visit: Visit,
        ring: &Truncation,
        source: &mut Source,
        split_off: &mut SplitOff,
        context: Context,
    ) -> Result<()> {
        let ball = context.stem.ball.as_ref();
        self.index += visit.index();
        self.leaves.extend(visit.divisor_leaf(ring, ball));
        self.clusters.extend(ball.into_iter().flat_map(|ball| visit.clusters(ball)));

        let (first_new, has_choice, mut turn) = (self.pending.len(), visit.offshoots() > 1, 0);
        let mut splitter = Splitter::new(&visit, self.degree, source.degree(), context);
        for (side, factors) in &visit.sides {
            let split = splitter.loss_if_split(side, factors);
            let mut parts = Vec::new();
            for factor in factors {
                turn += 1;
                let lineage = visit.lineage(side, factor, has_choice.then_some(turn), ball);
                let split = split.filter(|_| !splitter.is_heavy(side, factor));
                let (search, outer_value) = match split {
                    None => (&mut *self, Value::ZERO),
                    Some(loss_per_degree) => {
                        let (part, outer_value) =
                            Self::of_part(&visit.branch, side, factor, loss_per_degree);
                        let position = parts.len();
                        parts.push(part);
                        (&mut parts[position], outer_value)
                    }
                };
                let lineage = Lineage { outer_value: lineage.outer_value + outer_value, ..lineage };
                if factor.1 == 1 {
                    let leaf = visit.leaf(side, &factor.0, lineage);
                    search
                        .leaves
                        .push(Leaf { inner_value: leaf.inner_value - outer_value, ..leaf });
                    continue;
                }
                let (mut branch, mut intercept) =
                    (visit.branch(side, factor, ring), side.intercept());
                if factor.1 == visit.branch.length
                    && jump(&visit, side, &mut branch, source, context)?
                {
                    // The distance to the roots is likely to have doubled.
                    intercept += (side.slope.value - visit.branch.cut) * branch.length as i64;
                }
                let walks = split.is_none() && is_on_heavy_path(&visit, side, &branch, context);
                let precision = match walks {
                    true => precision_for_walk(side, &branch),
                    false => guess::first_attempt(&visit, &branch, intercept - outer_value),
                };
                search.pending.push(Pending { walks, ..Pending::new(branch, lineage, precision) });
            }
            if split.is_some() {
                splitter.push(side, factors, parts)?;
            }
        }
        split_off.extend(splitter.finish());
        self.pending[first_new..].reverse();
        if context.plan.keeps_visits {
            self.visits.push(visit);
        }
        Ok(())
    }

    /// The empty search of a factor that is split off, and the value at its roots of what it leaves.
    fn of_part(
        branch: &Branch,
        side: &Side,
        (psi, length): &ResidualFactor,
        loss_per_degree: Digits,
    ) -> (Self, Value) {
        let span = side.slope.e as usize * psi.degree() * length;
        let value = side.slope.value * span as i64;
        let deductions = Deductions {
            loss_per_degree,
            given: branch.chain.grading_above(side.slope, 1).floor(value),
        };
        let search = Self { degree: span * branch.chain.degree(), deductions, ..Self::default() };
        (search, side.intercept() - value)
    }
}

/// Moves the key of a `refined` branch to the centre of its roots, if that can be done.
fn jump(
    visit: &Visit,
    side: &Side,
    refined: &mut Branch,
    source: &mut Source,
    context: Context,
) -> Result<bool> {
    let Visit { branch, lineage, .. } = visit;
    let is_early = lineage.refinements < context.plan.crossovers.inseparable_jump_refinements;
    if is_early && inseparable_degree(context.completion, branch.length) > 1 {
        return Ok(false);
    }
    let mut refinement = Refinement {
        branch,
        slope: side.slope.value,
        top_value: side.floor_at(side.end),
        plain: &refined.phi,
    };
    let centre = if context.shows_types && !source.is_exact() {
        refinement.top_value += lineage.outer_value;
        let f = &mut Source::exact(context.completion, &context.stem.poly, Digits::UNBOUNDED);
        refinement.jump(f, context.options)?
    } else {
        refinement.jump(source, context.options)?
    };
    Ok(centre.map(|centre| refined.phi = centre).is_some())
}
