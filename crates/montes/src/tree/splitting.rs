//! Which factors of a polygon are worth splitting off, and by which method.
//!
//! A factor is *heavy* if it has most of the roots of its node. Splitting it off costs as much as any
//! split and leaves the problem nearly as large, so it stays in the node, and only the others go. Every
//! split then shrinks the degree, and the depth of the tree is logarithmic.

use okutsu_types::internals::{Digits, Side};
use padic_core::Result;

use super::context::Context;
use super::visit::{ResidualFactor, Visit};
use crate::lifting::{Hensel, Parting, ScaledSides, Split};
use crate::tuning::{ROOM_PER_FACTOR, is_most};

/// Gathers the splits of one visit, each with what stands for its parts.
pub(super) struct Splitter<'a, T> {
    visit: &'a Visit,
    /// The degree of the factor that the node owns.
    degree: usize,
    /// The number of roots that a change of variable would make cheaper.
    served: usize,
    /// Whether its polynomial has no other root.
    is_alone: bool,
    context: Context<'a>,
    scaled: Option<(ScaledSides, Vec<T>)>,
    graded: Vec<(Split, Vec<T>)>,
}

impl<'a, T> Splitter<'a, T> {
    pub(super) fn new(
        visit: &'a Visit,
        degree: usize,
        source_degree: usize,
        context: Context<'a>,
    ) -> Self {
        let mut splitter = Self {
            visit,
            degree,
            served: visit.branch.degree(),
            is_alone: degree == source_degree,
            context,
            scaled: None,
            graded: Vec::new(),
        };
        for (side, factors) in &visit.sides {
            if let Some(heavy) = factors.iter().find(|factor| splitter.is_heavy(side, factor)) {
                splitter.served -= splitter.roots(side, heavy);
            }
        }
        splitter
    }

    fn scales(&self, side: &Side) -> bool {
        self.visit.branch.chain.degree() == 1 && side.slope.e == 1
    }

    fn roots(&self, side: &Side, (psi, length): &ResidualFactor) -> usize {
        psi.degree() * length * side.slope.e as usize * self.visit.branch.chain.degree()
    }

    /// Whether a factor stays in the node, even if the rest of its side is split off.
    pub(super) fn is_heavy(&self, side: &Side, factor: &ResidualFactor) -> bool {
        is_most(self.roots(side, factor), self.degree)
    }

    /// If a side is to be split off, the `loss_per_degree` of its parts.
    ///
    /// Left in the node, each factor costs a pass over the polynomial of the node at every step. A
    /// change of variable costs about one such pass, and a graded split dozens.
    pub(super) fn loss_if_split(&self, side: &Side, factors: &[ResidualFactor]) -> Option<Digits> {
        let crossovers = &self.context.plan.crossovers;
        let has_choice = self.visit.offshoots() > 1 || self.visit.branch.degree() < self.degree;
        // With no lifting to share, only a large node gains.
        let is_small = self.context.shows_types && self.degree <= crossovers.shared_degree;
        if !has_choice || is_small {
            return None;
        }
        let parts = factors.iter().filter(|factor| !self.is_heavy(side, factor));
        let (count, room) = parts.fold((0, 0), |(n, room), (_, length)| (n + 1, room + length));
        if count == 0 {
            None
        } else if self.scales(side) {
            (self.served >= crossovers.scaled_split_degree).then_some(Digits(side.slope.value.0))
        } else {
            let expected = usize::max(count, room / ROOM_PER_FACTOR);
            (expected >= crossovers.graded_split_factors).then_some(Digits::ZERO)
        }
    }

    /// Adds a side that is split off, with one of the `parts` for each factor that is not heavy.
    pub(super) fn push(
        &mut self,
        side: &Side,
        factors: &[ResidualFactor],
        parts: Vec<T>,
    ) -> Result<()> {
        let (chain, phi) = (&self.visit.branch.chain, &self.visit.branch.phi);
        let field = chain.field();
        let leaving = factors.iter().filter(|factor| !self.is_heavy(side, factor));
        let mut powers: Vec<_> =
            leaving.map(|(psi, length)| field.pow(psi, *length as u64)).collect();
        let degrees: Vec<_> = powers.iter().map(|power| power.degree()).collect();
        let degree = degrees.iter().sum::<usize>() * side.slope.e as usize * chain.degree();
        let (whole, options) = (self.is_alone && degree == self.degree, self.context.options);
        if self.scales(side) {
            let hensel = Hensel::new(Parting::ModUniformizer, field, &mut powers, whole, options)?;
            let (sides, all) =
                self.scaled.get_or_insert_with(|| (ScaledSides::new(phi.clone()), Vec::new()));
            sides.push(side, degrees, hensel);
            all.extend(parts);
        } else {
            let (chain, phi) = (chain.clone(), phi.clone());
            let parting =
                Parting::OnSide { chain, phi, slope: side.slope, intercept: side.intercept() };
            self.graded.push((
                Split::Graded(Hensel::new(parting, field, &mut powers, whole, options)?),
                parts,
            ));
        }
        Ok(())
    }

    pub(super) fn finish(self) -> impl Iterator<Item = (Split, Vec<T>)> + use<T> {
        self.graded
            .into_iter()
            .chain(self.scaled.map(|(sides, parts)| (Split::Scaled(sides), parts)))
    }
}
