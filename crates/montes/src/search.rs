//! The main loop of Montes' algorithm, on the roots that reduce to one irreducible polynomial.

use finite_fields::internals::factor;
use finite_rings::{Poly, Watch};
use okutsu_types::internals::{Branch, Chain, Key, Polygon, Side, Slope, Term};
use padic_core::local::{Completion, Truncation};
use padic_core::{Options, Result, Stage};

use crate::jump::jump;
use crate::leaf::Leaf;
use crate::source::Source;

/// A branch that is still to be explored.
#[derive(Debug)]
struct Pending {
    branch: Branch,
    /// The precision to try first.
    precision: u64,
    /// Whether that comes from a probe.
    probed: bool,
    /// The visit that found it.
    parent: Option<usize>,
}

/// A factor of a residual polynomial, and its leaf if it is simple.
#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) psi: Poly,
    pub(crate) multiplicity: usize,
    pub(crate) leaf: Option<usize>,
}

/// The record of one polygon, for explanations.
#[derive(Debug)]
pub(crate) struct Visit {
    pub(crate) branch: Branch,
    pub(crate) polygon: Polygon,
    /// For each side, its residual polynomial's factors, and where each leads.
    pub(crate) sides: Vec<(Side, Vec<Outcome>)>,
    /// The leaf of φ itself, when it divides f to the working precision.
    pub(crate) exact_leaf: Option<usize>,
    pub(crate) parent: Option<usize>,
}

/// A run of Montes' algorithm. It can stop at a bound on the precision and go on later, even on
/// another polynomial that has the same roots in the block.
#[derive(Debug)]
pub struct Search {
    pending: Vec<Pending>,
    /// The factors singled out so far.
    pub leaves: Vec<Leaf>,
    /// The index of the block, once the search is complete.
    pub index: u64,
    pub(crate) visits: Option<Vec<Visit>>,
}

impl Search {
    /// Starts on a factor ψ_0 of f mod π with the given multiplicity.
    pub fn new(completion: &Completion, psi: Poly, multiplicity: usize) -> Self {
        let chain = Chain::order_zero(completion, psi);
        let mut search = Self { pending: Vec::new(), leaves: Vec::new(), index: 0, visits: None };
        if multiplicity == 1 {
            search.leaves.push(Leaf::simple(chain, None));
        } else {
            let branch =
                Branch { phi: chain.representative(1), chain, length: multiplicity, cut: 0 };
            search.pending.push(Pending { branch, precision: 2, probed: false, parent: None });
        }
        search
    }

    /// The precision that the search waits for; `None` once it is complete.
    pub fn wanted_precision(&self) -> Option<u64> {
        self.pending.last().map(|pending| pending.precision)
    }

    /// Goes on until the search is complete or needs more digits than `source` has. On a polynomial
    /// with a repeated factor in the block it never completes.
    pub fn advance(&mut self, source: &mut Source, options: &Options) -> Result<()> {
        while let Some(mut pending) = self.pending.pop() {
            if !pending.probed && source.is_dear(&pending.branch, pending.precision) {
                pending.precision = source.probe(&pending.branch, pending.precision, options)?;
            }
            let (ring, f) = source.near(pending.precision, options)?;
            options.report(Stage::Montes, ring.precision())?;
            let Branch { chain, phi, length, .. } = &pending.branch;
            let polygon = match self.visits {
                Some(_) => Polygon::in_full(chain, phi, *length, &f, &ring),
                None => Polygon::of_branch(&pending.branch, &f, &ring, options)?,
            };
            let sides = polygon.sides();
            if is_settled(&pending.branch, &polygon, &sides, ring.precision()) {
                self.descend(pending, polygon, &sides, &ring, source, options)?;
                continue;
            }
            pending.precision = source
                .probe(&pending.branch, source.raised(&ring, options), options)?
                .max(ring.precision() + 1);
            pending.probed = ring.precision() < source.max_precision();
            self.pending.push(pending);
            if ring.precision() >= source.max_precision() {
                break;
            }
        }
        Ok(())
    }

    /// Turns each factor of each residual polynomial into a leaf or a new branch.
    fn descend(
        &mut self,
        pending: Pending,
        polygon: Polygon,
        sides: &[Side],
        ring: &Truncation,
        source: &mut Source,
        options: &Options,
    ) -> Result<()> {
        let Pending { branch, parent, .. } = pending;
        let (chain, visit) = (&branch.chain, self.visits.as_ref().map(Vec::len));
        self.index += chain.residue_degree() as u64 * lattice_points(&branch, sides);
        // The other roots come as near to the first side's as the next slope, here rounded up.
        let next_slope = |i: usize| sides.get(i).map_or(branch.cut, |side| ceiling(side.slope));
        let exact_leaf = polygon.points[0].is_none().then(|| {
            self.leaves.push(exact_leaf(&branch, sides[0].height, sides[0].slope, ring));
            self.leaves.len() - 1
        });

        // How far the polygon rose above its cut, as a hint at how far the next will.
        let last = &sides[sides.len() - 1];
        let foot = (last.intercept() - last.end as i64 * last.slope.value) / last.slope.e
            + branch.length as i64 * branch.cut;
        let gain =
            ((sides[0].intercept() / sides[0].slope.e - foot) / chain.ramification()) as u64 + 1;
        let (first_new, mut record) = (self.pending.len(), Vec::new());
        for (i, side) in sides.iter().enumerate() {
            let mut outcomes = Vec::new();
            for (psi, length) in factor(chain.field(), &polygon.residual(chain, side), options)? {
                if visit.is_some() {
                    outcomes.push(Outcome {
                        psi: psi.clone(),
                        multiplicity: length,
                        leaf: (length == 1).then_some(self.leaves.len()),
                    });
                }
                let refines = side.slope.e == 1 && psi.degree() == 1;
                if length == 1 {
                    let chain = chain.augmented(branch.phi.clone(), side.slope, psi);
                    let separation =
                        if side.end == 1 { next_slope(i + 1) } else { chain.key_value() };
                    self.leaves.push(Leaf {
                        cofactor_value: side.intercept() - chain.key_value(),
                        separation,
                        chain,
                        known: None,
                    });
                    continue;
                }
                let mut phi = chain.representative_above(&branch.phi, side.slope, &psi, ring);
                let mut height = side.intercept();
                if refines
                    && length == branch.length
                    && let Some(centre) = jump(&branch, side, &phi, source, options)?
                {
                    // The distance to the roots is likely to have doubled.
                    (phi, height) =
                        (centre, height + length as i64 * (side.slope.value - branch.cut));
                }
                let chain = if refines {
                    chain.clone()
                } else {
                    chain.augmented(branch.phi.clone(), side.slope, psi)
                };
                let cut = if refines { side.slope.value } else { chain.key_value() };
                let digits = (height / chain.ramification()) as u64;
                self.pending.push(Pending {
                    branch: Branch { chain, phi, length, cut },
                    precision: digits + (digits / 8).min(2 * gain) + 2,
                    probed: false,
                    parent: visit,
                });
            }
            if visit.is_some() {
                record.push((*side, outcomes));
            }
        }
        self.pending[first_new..].reverse();
        if let Some(visits) = &mut self.visits {
            visits.push(Visit { branch, polygon, sides: record, exact_leaf, parent });
        }
        Ok(())
    }
}

fn ceiling(slope: Slope) -> i64 {
    (slope.value + slope.e - 1) / slope.e
}

/// Whether the points read decide the polygon. They do when a_0 was read. When only a_0 is missing
/// and lies high enough, φ is the approximation of a factor, whatever a_0 is.
fn is_settled(branch: &Branch, polygon: &Polygon, sides: &[Side], precision: u64) -> bool {
    let unread = precision as i64 * branch.chain.ramification();
    polygon.points[0].is_some()
        || sides
            .first()
            .is_some_and(|side| side.start == 1 && unread - side.height > ceiling(side.slope) + 1)
}

/// The leaf that has φ as its approximation, given the first side from abscissa 1. Its last key is
/// φ moved by a term just steeper than that side.
fn exact_leaf(branch: &Branch, height: i64, next: Slope, ring: &Truncation) -> Leaf {
    let (chain, field) = (&branch.chain, branch.chain.field());
    let value = next.value / next.e + 1;
    let step = chain.section(&Term { value, residue: field.one() });
    let moved = Key::new(
        ring,
        ring.add(&ring.reduce(&branch.phi.poly), &ring.shift(&step.poly, step.shift)),
    );
    let chain = chain.augmented(moved, Slope { value, e: 1 }, field.sub(&field.x(), &field.one()));
    Leaf {
        chain,
        cofactor_value: height,
        separation: ceiling(next),
        known: Some(branch.phi.clone()),
    }
}

/// The points with positive abscissa on or under the polygon and above the cut. By the theorem of
/// the index, each adds the residue degree of the branch to the index.
fn lattice_points(branch: &Branch, sides: &[Side]) -> u64 {
    let Some(last) = sides.last() else { return 0 };
    let height =
        |side: &Side, s: usize| (side.intercept() - s as i64 * side.slope.value) / side.slope.e;
    let cut_line = |s: usize| height(last, last.end) + (last.end - s) as i64 * branch.cut;
    sides
        .iter()
        .flat_map(|side| {
            (side.start.max(1)..side.end).map(move |s| (height(side, s) - cut_line(s)) as u64)
        })
        .sum()
}
