//! One step of Montes' algorithm (§2): the polygon of a branch, and the leaves and branches that its
//! residual polynomials give. This file has the mathematics, and no guess or policy.

use finite_fields::internals::factors_up_to;
use finite_rings::Poly;
use okutsu_types::internals::{
    Branch, Chain, Digits, Key, Polygon, RingInDigits, Side, Slope, Term, Value,
};
use padic_core::Result;
use padic_core::local::Truncation;

use super::context::Context;
use super::leaf::Leaf;
use super::lineage::Lineage;
use crate::inexact::{Cluster, Doubts, Radii, Stability, Vertex};

/// An irreducible factor of a residual polynomial, with its multiplicity.
pub(crate) type ResidualFactor = (Poly, usize);

/// A polygon that the precision has settled.
#[derive(Debug)]
pub(crate) struct Visit {
    pub(crate) branch: Branch,
    pub(crate) lineage: Lineage,
    pub(crate) polygon: Polygon,
    /// The sides that every member of a ball has, with the wanted factors of their residual polynomials.
    pub(crate) sides: Vec<(Side, Vec<ResidualFactor>)>,
    /// If φ divides f to the working precision, the side from abscissa 1.
    pub(crate) after_divisor: Option<Side>,
    doubts: Doubts,
}

/// Whether the points read decide the polygon. They do when a_0 was read. When only a_0 is missing
/// and lies high enough, φ is the approximation of a factor, whatever a_0 is.
fn is_settled(polygon: &Polygon, sides: &[Side], unread: Value) -> bool {
    polygon.points[0].is_some()
        || sides.first().is_some_and(|side| {
            side.start == 1 && unread - side.ordinate > side.slope.ceil() + Value::ONE
        })
}

/// What a ball leaves in doubt of a polygon whose points of value `unread` or more were not read;
/// `None` if that depends on them.
fn doubts(
    ball: &Radii,
    branch: &Branch,
    lineage: &Lineage,
    polygon: &Polygon,
    unread: Value,
) -> Option<Doubts> {
    let grading = branch.chain.grading();
    let edge = ball.edge.filter(|_| lineage.root_value.is_none());
    let points = &polygon.points[..=edge.map_or(branch.length, |edge| edge.abscissa)];
    let mut centre: Vec<_> = points.iter().map(|point| Some(point.as_ref()?.value)).collect();
    centre.last()?.as_ref()?;
    let mut noise = vec![None; centre.len()];
    if lineage.root_value.is_some() {
        // The noise of the other digits lies above a line from this point that is flatter than the cut.
        noise[0] = Some(ball.noise(lineage.root_value, grading) - lineage.outer_value);
    } else {
        for &(i, radius) in ball.all().iter().take_while(|(i, _)| *i < centre.len()) {
            noise[i] = Some(grading.value(radius));
        }
    }
    let first_is_open = centre[0].is_none() && noise[0].is_none_or(|noise| noise > unread);
    if first_is_open {
        centre[0] = Some(unread);
    }
    let mut doubts = Doubts::new(&centre, &noise);
    if first_is_open && doubts.covers_first() {
        doubts.stretches[0].steepest = None;
    }
    let is_known = !first_is_open || doubts.side_to(1).is_some();
    is_known.then(|| doubts.of_several_roots())
}

impl Visit {
    /// Reads the polygon of a branch in `f`, and gives the branch back if `ring` does not settle it.
    pub(super) fn read(
        branch: Branch,
        lineage: Lineage,
        f: &Poly,
        ring: &Truncation,
        context: Context,
    ) -> Result<std::result::Result<Self, (Branch, Lineage)>> {
        let (chain, ball) = (&branch.chain, context.stem.ball.as_ref());
        let polygon = match context.plan.keeps_visits {
            true => Polygon::in_full(chain, &branch.phi, branch.length, f, ring),
            false => Polygon::of_branch(&branch, f, ring, context.options)?,
        };
        let (all_sides, unread) = (polygon.sides(), chain.grading().value(ring.digits()));
        let doubts = match ball {
            Some(ball) => doubts(ball, &branch, &lineage, &polygon, unread),
            None => Some(Doubts::default()),
        };
        let Some(doubts) = doubts
            .filter(|doubts| doubts.covers_first() || is_settled(&polygon, &all_sides, unread))
        else {
            return Ok(Err((branch, lineage)));
        };

        let after_divisor =
            (polygon.points[0].is_none() && !doubts.covers_first()).then(|| all_sides[0]);
        let edge = ball.and_then(|ball| ball.edge).filter(|_| lineage.root_value.is_none());
        let mut sides = Vec::with_capacity(all_sides.len());
        for side in all_sides {
            if doubts.covers(&side) || edge.is_some_and(|edge| side.end > edge.abscissa) {
                continue;
            }
            let factors = match context.plan.max_degree / chain.degree() / side.slope.e as usize {
                0 => Vec::new(),
                _ if context.plan.stops_at_sides => {
                    let residual = chain.field().monic(&polygon.residual(chain, &side));
                    vec![(residual.expect("a side ends in a point"), 1)]
                }
                room => factors_up_to(
                    chain.field(),
                    &polygon.residual(chain, &side),
                    room,
                    context.options,
                )?,
            };
            sides.push((side, factors));
        }
        Ok(Ok(Self { branch, lineage, polygon, sides, after_divisor, doubts }))
    }

    /// A polygon that was not read, and is taken to be one side with one factor.
    pub(super) fn presumed(
        branch: Branch,
        lineage: Lineage,
        side: Side,
        factor: ResidualFactor,
    ) -> Self {
        let (polygon, sides) = (Polygon { points: Vec::new() }, vec![(side, vec![factor])]);
        Self { branch, lineage, polygon, sides, after_divisor: None, doubts: Doubts::default() }
    }

    /// Whether the polygon proves that the branch has as many roots as its length says.
    pub(super) fn confirms_branch(&self) -> bool {
        let Branch { length, cut, .. } = self.branch;
        self.sides.last().is_some_and(|(side, _)| side.end == length && side.slope.ceil() > cut)
    }

    /// The number of leaves and branches.
    pub(super) fn offshoots(&self) -> usize {
        let on_sides: usize = self.sides.iter().map(|(_, factors)| factors.len()).sum();
        on_sides + usize::from(self.after_divisor.is_some())
    }

    /// What the polygon adds to the index, by the theorem of the index: the residue degree for each
    /// point with positive abscissa on or under it and above the cut.
    pub(super) fn index(&self) -> u64 {
        let Some((last, _)) = self.sides.last() else { return 0 };
        let on_cut = |s: usize| last.floor_at(last.end) + self.branch.cut * (last.end - s) as i64;
        let under = |side: &Side| -> i64 {
            (side.start.max(1)..side.end).map(|s| (side.floor_at(s) - on_cut(s)).0).sum()
        };
        let points: i64 = self.sides.iter().map(|(side, _)| under(side)).sum();
        self.branch.chain.residue_degree() as u64 * points as u64
    }

    /// The leaf that has φ as its approximation, if φ divides f to the precision of `ring`. Its last key
    /// is φ moved by a term just steeper than the first side.
    pub(super) fn divisor_leaf(&self, ring: &Truncation, ball: Option<&Radii>) -> Option<Leaf> {
        let (side, Branch { chain, phi, .. }) = (self.after_divisor?, &self.branch);
        let (field, value) = (chain.field(), side.slope.floor() + Value::ONE);
        let step = chain.section(&Term { value, residue: field.one() }).over(ring);
        let moved = Key::new(ring, ring.add(&ring.reduce(&phi.poly), &step));
        let mut lineage = self.lineage.clone();
        lineage.turns.push(0);
        if let Some(ball) = ball {
            lineage.stability = self.stability_left_of(1, 1, ball);
        }
        Some(Leaf {
            chain: chain.augmented(moved, Slope::whole(value), field.sub(&field.x(), &field.one())),
            inner_value: side.ordinate,
            known: Some(phi.clone()),
            lineage,
        })
    }

    /// The leaf of a simple factor of a residual polynomial.
    pub(super) fn leaf(&self, side: &Side, psi: &Poly, lineage: Lineage) -> Leaf {
        let chain = self.branch.chain.augmented(self.branch.phi.clone(), side.slope, psi.clone());
        Leaf { inner_value: side.intercept() - chain.key_value(), chain, known: None, lineage }
    }

    /// The branch of a repeated one. If it has e·f = 1 it refines φ, and adds no level.
    pub(super) fn branch(
        &self,
        side: &Side,
        (psi, length): &ResidualFactor,
        ring: &Truncation,
    ) -> Branch {
        let Branch { chain, phi, .. } = &self.branch;
        let (next, length) = (chain.representative_above(phi, side.slope, psi, ring), *length);
        if side.slope.e == 1 && psi.degree() == 1 {
            return Branch { chain: chain.clone(), phi: next, length, cut: side.slope.value };
        }
        let chain = chain.augmented(phi.clone(), side.slope, psi.clone());
        Branch { cut: chain.key_value(), chain, phi: next, length }
    }

    /// The lineage of the leaf or branch of a factor. It takes the `turn` if there is a choice.
    pub(super) fn lineage(
        &self,
        side: &Side,
        (psi, length): &ResidualFactor,
        turn: Option<u32>,
        ball: Option<&Radii>,
    ) -> Lineage {
        let (own, Slope { value, e }) = (&self.lineage, side.slope);
        let mut turns = own.turns.clone();
        turns.extend(turn.map(|turn| if *length > 1 { Lineage::BRANCH_TURN + turn } else { turn }));
        let mut lineage = Lineage {
            turns,
            root_value: Some(own.root_value.map_or(value, |root| root * e)),
            outer_value: own.outer_value * e,
            refinements: if e == 1 && psi.degree() == 1 { own.refinements + 1 } else { 0 },
            stability: own.stability,
        };
        if let Some(ball) = ball {
            let span = e as usize * psi.degree() * length;
            lineage.stability = self.stability_under(side.slope, side.intercept(), span, e, ball);
            if span == side.end {
                lineage.stability = lineage.stability.best(self.stability_left_of(span, e, ball));
            }
        }
        lineage
    }

    /// See [`Stability::under`]. `intercept` is that of the polynomial of the node.
    fn stability_under(
        &self,
        slope: Slope,
        intercept: Value,
        span: usize,
        e: i64,
        ball: &Radii,
    ) -> Stability {
        let (chain, lineage): (&Chain, _) = (&self.branch.chain, &self.lineage);
        let root_value = lineage.root_value.map_or(slope.value, |root| root * slope.e);
        let noise = ball.noise(Some(root_value), chain.grading_above(slope, 1));
        Stability::under(chain, slope, span, intercept + lineage.outer_value * slope.e, noise, e)
    }

    /// The steepest that the side after a vertex can be.
    fn slope_after(&self, vertex: usize, ball: &Radii) -> Slope {
        let at_edge =
            ball.edge.filter(|edge| self.lineage.root_value.is_none() && edge.abscissa == vertex);
        let slope =
            self.doubts.side_from(vertex).map(|side| side.slope).or(at_edge.map(|edge| edge.next));
        slope
            .filter(|slope| slope.ceil() > self.branch.cut)
            .unwrap_or(Slope::whole(self.branch.cut))
    }

    fn point(&self, vertex: usize) -> &Term {
        self.polygon.points[vertex].as_ref().expect("the vertices were read")
    }

    /// The stability of the factor with the roots to the left of a vertex, whose chain ramifies by `e`.
    fn stability_left_of(&self, vertex: usize, e: i64, ball: &Radii) -> Stability {
        let slope = self.slope_after(vertex, ball);
        let intercept = self.point(vertex).value * slope.e + slope.value * vertex as i64;
        let own = self.stability_under(slope, intercept, vertex, e, ball);
        if vertex == self.branch.length {
            own.best(self.lineage.stability.ramified(e))
        } else {
            own
        }
    }

    /// The roots that the ball leaves undecided.
    pub(super) fn clusters(&self, ball: &Radii) -> impl Iterator<Item = Cluster> {
        let Branch { chain, phi, .. } = &self.branch;
        let vertex = |s: usize| Vertex::new(s, self.point(s).clone(), self.slope_after(s, ball));
        self.doubts.stretches.iter().map(move |doubt| {
            let left = (doubt.start > 0).then_some(doubt.start);
            let digits = left
                .into_iter()
                .chain([doubt.end])
                .map(|s| self.stability_left_of(s, 1, ball).digits);
            Cluster {
                chain: chain.clone(),
                phi: phi.clone(),
                degree: (doubt.end - doubt.start) * chain.degree(),
                flattest: doubt.flattest,
                steepest: doubt.steepest,
                root_value: self.lineage.root_value,
                may_hold_root: chain.degree() == 1 && doubt.has_whole_slope,
                digits: digits.min().unwrap_or_default().max(Digits::ZERO),
                left: left.map(vertex),
                right: vertex(doubt.end),
            }
        })
    }
}
