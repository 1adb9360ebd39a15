//! Finding the factor that an approximation g singles out.
//!
//! All the roots of a branch that g does not belong to are equally close to g, so the tree grows only
//! along the path of g.

use montes::internals::{FactorTree, Parts, Plan, Start, Stem};
use okutsu_types::Fraction;
use okutsu_types::internals::{Branch, Digits, Slope, Value};
use padic_core::internals::PolynomialInternals;
use padic_core::{Error, ErrorKind, Options, Polynomial, Result};

use crate::closeness::{Approximation, Least, least, valuation};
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
    fn of_leaf(g: &Approximation, parts: Parts) -> Result<Self> {
        let (chain, phi) = (&parts.leaf.chain, parts.leaf.approximation());
        let Least { value, holds_above, .. } = least(
            g.oriented(parts.reversed),
            chain,
            &phi,
            Slope::whole(chain.key_value()),
            g.options,
        )?;
        let closeness =
            Self::at_leaf(g, &parts, if holds_above { value } else { value + Value::ONE });
        Ok(Self {
            roots: Roots::Leaf(Box::new(LocalFactor::alone(parts, Start::Measured))),
            closeness,
            measured: holds_above,
        })
    }

    fn at_leaf(
        g: &Approximation,
        Parts { source, reversed, leaf, .. }: &Parts,
        value: Value,
    ) -> Fraction {
        let root_value = reversed.then(|| leaf.root_value(source)).flatten().unwrap_or_default();
        g.closeness(*reversed, value, root_value, leaf.chain.ramification())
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
            && matches!(&self.roots, Roots::Leaf(factor) if factor.parts().ball.is_some())
    }

    fn measure(&mut self, g: &Approximation, digits: Digits) -> Result<()> {
        let Roots::Leaf(factor) = &self.roots else { return Ok(()) };
        let value = factor.value_below(g.oriented(!factor.is_integral()), digits, g.options)?;
        self.measured = value.is_some();
        let value = value.unwrap_or(factor.grading().value(digits));
        self.closeness = self.closeness.max(Self::at_leaf(g, factor.parts(), value));
        Ok(())
    }
}

fn candidates(tree: &FactorTree, g: &Approximation) -> Result<Vec<Candidate>> {
    let of_leaf = |parts| Candidate::of_leaf(g, parts);
    let mut all = Parts::of_tree(tree).into_iter().map(of_leaf).collect::<Result<Vec<_>>>()?;
    if let Some(cluster) = tree.unit_cluster() {
        let [least, most] = [Some(cluster.flattest), cluster.steepest]
            .map(|slope| slope.map(|slope| valuation(slope, 1)));
        all.push(Candidate::undecided(g.of_valuations(least, most), cluster.refusal())?);
    }
    for trunk in tree.trunks() {
        let (stem, mut nodes) = (&trunk.stem, Vec::new());
        trunk.for_each_node(|node| nodes.push(node));
        for branch in nodes.iter().flat_map(|node| node.parked()) {
            let closeness = g.of_branch(stem, branch)?.expect("the branches of g are followed");
            all.push(Candidate { roots: Roots::Unexplored, closeness, measured: true });
        }
        for cluster in nodes.iter().flat_map(|node| node.clusters()) {
            all.push(Candidate::undecided(
                g.of_cluster(stem, cluster)?,
                cluster.refusal(tree.input(), stem.reversed),
            )?);
        }
    }
    Ok(all)
}

/// Those of the greatest closeness. Each factor is lifted only until that is clear.
fn closest(mut candidates: Vec<Candidate>, g: &Approximation) -> Result<Vec<Candidate>> {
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
    if let Some(home) = own.trunks()[0].blocks.first() {
        let tree = FactorTree::new(
            f,
            Plan { only_block: Some(home.psi.clone()), ..Plan::default().unsplit() },
            options,
        )?;
        if tree.trunks().iter().any(|trunk| !trunk.blocks.is_empty()) {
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
    let Some(ball) = rest.stem.ball.as_ref().filter(|_| zero.stem.ball.is_none()) else {
        return Ok(());
    };
    let constant =
        rest.stem.poly.constant_valuation(tree.completion()).map_or(Digits::UNBOUNDED, Digits::new);
    let Some(&(0, radius)) = ball.radii().first().filter(|(_, radius)| *radius <= constant) else {
        return Ok(());
    };
    let may_be_zero = |candidate: &Candidate| {
        let Roots::Leaf(factor) = &candidate.roots else { return false };
        let Parts { source, reversed, leaf, .. } = factor.parts();
        let noise = leaf.chain.grading().value(radius) - leaf.cofactor_value();
        !reversed
            && leaf.chain.degree() == 1
            && leaf.root_value(source).is_none_or(|value| value >= noise)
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
    let (mut tree, g) =
        (plant(f, approximation, options)?, Approximation::new(approximation, options));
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
