//! Which sides of a polygon are worth splitting off, and by which method.

use okutsu_types::internals::{Digits, Side};
use padic_core::Result;

use super::context::Context;
use super::visit::{ResidualFactor, Visit};
use crate::lifting::{Hensel, Parting, ScaledSides, Split};
use crate::tuning::FREE_SPLIT_DEPTH;

/// Gathers the splits of one visit, each with what stands for its parts.
pub(super) struct Splitter<'a, T> {
    visit: &'a Visit,
    /// The degree of the factor that the node owns.
    degree: usize,
    /// The number of splits above the node.
    depth: usize,
    /// Whether its polynomial has no other root.
    is_alone: bool,
    context: Context<'a>,
    scaled: Option<(ScaledSides, Vec<T>)>,
    graded: Vec<(Split, Vec<T>)>,
}

impl<'a, T> Splitter<'a, T> {
    pub(super) fn new(
        visit: &'a Visit,
        (degree, depth): (usize, usize),
        source_degree: usize,
        context: Context<'a>,
    ) -> Self {
        Self {
            visit,
            degree,
            depth,
            is_alone: degree == source_degree,
            context,
            scaled: None,
            graded: Vec::new(),
        }
    }

    fn scales(&self, side: &Side) -> bool {
        self.visit.branch.chain.degree() == 1 && side.slope.e == 1
    }

    /// If a side is to be split off, the tilt of its parts.
    ///
    /// Left in the node, each factor costs a pass over the polynomial of the node at every step. A
    /// change of variable costs about one such pass, and a graded split several.
    pub(super) fn tilt_if_split(&self, side: &Side, factors: &[ResidualFactor]) -> Option<Digits> {
        let crossovers = &self.context.plan.crossovers;
        let has_choice = self.visit.offshoots() > 1 || self.visit.branch.degree() < self.degree;
        // With no lifting to share, only a large node gains.
        let is_small = self.context.shows_types && self.degree <= crossovers.shared_degree;
        let roots = |(psi, length): &ResidualFactor| {
            psi.degree() * length * side.slope.e as usize * self.visit.branch.chain.degree()
        };
        let is_too_deep = self.depth >= FREE_SPLIT_DEPTH
            && factors.iter().any(|factor| 2 * roots(factor) > self.degree);
        if factors.is_empty() || !has_choice || is_small || is_too_deep {
            return None;
        }
        if self.scales(side) {
            return (self.degree >= crossovers.scaled_split_degree)
                .then_some(Digits(side.slope.value.0));
        }
        let room: usize = factors.iter().map(|(_, length)| length).sum();
        (room >= crossovers.graded_split_factors).then_some(Digits::ZERO)
    }

    /// Adds a side that is split off, with one of the `parts` for each factor.
    pub(super) fn push(
        &mut self,
        side: &Side,
        factors: &[ResidualFactor],
        parts: Vec<T>,
    ) -> Result<()> {
        let (chain, phi) = (&self.visit.branch.chain, &self.visit.branch.phi);
        let field = chain.field();
        let mut powers: Vec<_> =
            factors.iter().map(|(psi, length)| field.pow(psi, *length as u64)).collect();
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
