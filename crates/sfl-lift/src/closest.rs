//! Finding the factor that an approximation g singles out.
//!
//! All the roots of a branch that g does not belong to are equally close to g, so the tree grows only
//! along the path of g.

use montes::internals::{FactorTree, OwnedLeaf, Plan, Start, Stem};
use okutsu_types::Fraction;
use okutsu_types::internals::{Branch, Digits, Slope, Value};
use padic_core::internals::PolynomialInternals;
use padic_core::{Error, ErrorKind, Options, Polynomial, Result};

use crate::closeness::{Closeness, Least, least, valuation};
use crate::local_factor::LocalFactor;

enum Roots {
    Leaf(Box<LocalFactor>),
    Unexplored,
    /// With the error to give if they may be the closest.
    Undecided(Error),
}

struct Candidate {
    roots: Roots,
    /// A lower bound while it is not `measured`; for undecided roots, an upper bound.
    closeness: Fraction,
    measured: bool,
}

impl Candidate {
    fn of_leaf(g: &Closeness, leaf: OwnedLeaf) -> Result<Self> {
        let factor = LocalFactor::alone(leaf, Start::Measured);
        let (chain, phi) = (factor.chain(), factor.leaf().approximation());
        let (own, slope) = (g.oriented(!factor.is_integral()), Slope::whole(chain.key_value()));
        let Least { value, holds_above, .. } = least(own, chain, &phi, slope, g.options)?;
        let closeness = g.of_factor(&factor, if holds_above { value } else { value + Value::ONE });
        Ok(Self { roots: Roots::Leaf(Box::new(factor)), closeness, measured: holds_above })
    }

    fn undecided(bound: Option<Fraction>, refusal: Error) -> Result<Self> {
        match bound {
            Some(closeness) => {
                Ok(Self { roots: Roots::Undecided(refusal), closeness, measured: true })
            }
            None => Err(refusal),
        }
    }

    /// Whether this is an inexact factor of the type of g.
    fn is_in_ball_and_near(&self) -> bool {
        !self.measured
            && matches!(&self.roots, Roots::Leaf(factor) if factor.stem().radii().is_some())
    }

    fn measure(&mut self, g: &Closeness, digits: Digits) -> Result<()> {
        let Roots::Leaf(factor) = &self.roots else { return Ok(()) };
        let value = factor.value_below(g.oriented(!factor.is_integral()), digits, g.options)?;
        self.measured = value.is_some();
        let value = value.unwrap_or(factor.grading().value(digits));
        self.closeness = self.closeness.max(g.of_factor(factor, value));
        Ok(())
    }
}

fn candidates(tree: &FactorTree, g: &Closeness) -> Result<Vec<Candidate>> {
    let leaves = tree.trunks().iter().flat_map(|trunk| OwnedLeaf::of_trunk(tree, trunk));
    let mut all = leaves.map(|leaf| Candidate::of_leaf(g, leaf)).collect::<Result<Vec<_>>>()?;
    if let Some(cluster) = tree.unit_cluster() {
        let (flattest, steepest) = cluster.slopes();
        let [least, most] =
            [Some(flattest), steepest].map(|slope| slope.map(|slope| valuation(slope, 1)));
        all.push(Candidate::undecided(g.of_valuations(least, most), cluster.refusal())?);
    }
    for trunk in tree.trunks() {
        let (stem, mut nodes) = (trunk.stem(), Vec::new());
        trunk.for_each_node(|node| nodes.push(node));
        for branch in nodes.iter().flat_map(|node| node.parked()) {
            let closeness = g.of_branch(stem, branch)?.expect("the branches of g are followed");
            all.push(Candidate { roots: Roots::Unexplored, closeness, measured: true });
        }
        for cluster in nodes.iter().flat_map(|node| node.clusters()) {
            all.push(Candidate::undecided(
                g.of_cluster(stem, cluster)?,
                cluster.refusal(tree.input(), stem.is_reversed()),
            )?);
        }
    }
    Ok(all)
}

/// Those of the greatest closeness. Each factor is lifted only until that is clear.
fn closest(mut candidates: Vec<Candidate>, g: &Closeness) -> Result<Vec<Candidate>> {
    // At most one factor is the approximation itself, so all others get measured in the end.
    let mut digits = Digits::ONE;
    loop {
        candidates.sort_by_key(|candidate| (!candidate.measured, candidate.closeness));
        let is_clear = match &candidates[..] {
            [.., second, first] => {
                second.measured && (first.measured || first.closeness > second.closeness)
            }
            _ => true,
        };
        if is_clear {
            let best = candidates.last().map(|candidate| candidate.closeness);
            candidates.retain(|candidate| Some(candidate.closeness) == best);
            return Ok(candidates);
        }
        for candidate in candidates.iter_mut().filter(|candidate| !candidate.measured) {
            candidate.measure(g, digits)?;
        }
        digits = digits * 2;
    }
}

/// The tree of the part of `f` in which the closest roots to `g` are.
fn plant<'a>(f: &'a Polynomial, g: &Polynomial, options: &Options) -> Result<FactorTree<'a>> {
    // Roots outside the residue class of an integral approximation are farther than any inside it.
    let own = FactorTree::new(g, Plan::default(), options)?;
    if let Some(home) = own.trunks()[0].blocks().first() {
        let tree =
            FactorTree::new(f, Plan::default().unsplit().in_block(home.psi().clone()), options)?;
        if tree.trunks().iter().any(|trunk| !trunk.blocks().is_empty()) {
            return Ok(tree);
        }
    }
    FactorTree::new(f, Plan::default().unsplit(), options)
}

/// Refuses to choose between an exact root 0 and a root that some member of the ball has at 0 too.
fn check_apart_from_zero<'a>(
    tree: &FactorTree,
    winners: impl IntoIterator<Item = &'a Candidate>,
) -> Result<()> {
    let [zero, rest, ..] = tree.trunks() else { return Ok(()) };
    let Some(radii) = rest.stem().radii().filter(|_| zero.stem().radii().is_none()) else {
        return Ok(());
    };
    let constant = rest
        .stem()
        .poly()
        .constant_valuation(tree.completion())
        .map_or(Digits::UNBOUNDED, Digits::new);
    let Some(&(0, radius)) = radii.all().first().filter(|(_, radius)| *radius <= constant) else {
        return Ok(());
    };
    let may_be_zero = |candidate: &Candidate| {
        let Roots::Leaf(factor) = &candidate.roots else { return false };
        let noise = factor.grading().value(radius) - factor.cofactor_value();
        factor.is_integral()
            && factor.degree() == 1
            && factor.root_value().is_none_or(|value| value >= noise)
    };
    if winners.into_iter().any(may_be_zero) {
        let message = "the coefficients are not precise enough to tell a root from the root 0; give at least 1 more digit";
        return Err(Error::new(ErrorKind::Precision, message));
    }
    Ok(())
}

/// The factor of the non-zero `f` at whose roots `approximation` has a larger valuation than at any
/// other, for every polynomial that `f` could be.
pub(crate) fn closest_factor(
    f: &Polynomial,
    approximation: &Polynomial,
    options: &Options,
) -> Result<LocalFactor> {
    f.check_same_field(approximation)?;
    if !approximation.is_exact()
        || !approximation.is_monic()
        || !montes::is_irreducible_with(approximation, options)?
    {
        return Err(Error::invalid(
            "the approximation must be exact, monic and irreducible over the local field",
        ));
    }
    let (mut tree, g) = (plant(f, approximation, options)?, Closeness::new(approximation, options));
    let mut to_explore: Option<Fraction> = None;
    loop {
        let follow = |stem: &Stem, branch: &Branch| {
            Ok(g.of_branch(stem, branch)?.is_none_or(|own| Some(own) == to_explore))
        };
        tree.grow_along(follow, options)?;
        let all = candidates(&tree, &g)?;
        // At the centre such a root may be 0 exactly, and no measuring would part the two.
        check_apart_from_zero(
            &tree,
            all.iter().filter(|candidate| candidate.is_in_ball_and_near()),
        )?;
        let mut winners = closest(all, &g)?;
        check_apart_from_zero(&tree, &winners)?;
        if let Some(Candidate { roots: Roots::Undecided(refusal), .. }) =
            winners.iter().find(|winner| matches!(winner.roots, Roots::Undecided(_)))
        {
            return Err(refusal.clone());
        }
        match winners.pop().filter(|_| winners.is_empty()) {
            Some(Candidate { roots: Roots::Unexplored, closeness, .. }) => {
                to_explore = Some(closeness)
            }
            Some(Candidate { roots: Roots::Leaf(factor), .. })
                if factor.degree() == approximation.degree() =>
            {
                return Ok(*factor);
            }
            _ => {
                return Err(Error::invalid(
                    "the approximation singles out no factor: it must be strictly closer to one factor of its degree than to any other",
                ));
            }
        }
    }
}
