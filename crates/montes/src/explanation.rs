//! The record of a run of Montes' algorithm: every polygon, side and residual polynomial.

use finite_fields::FieldPolynomial;
use finite_fields::internals::Raw;
use okutsu_types::internals::{Branch, Side, fraction, wrap_chain};
use okutsu_types::{Fraction, Type};
use padic_core::internals::PolynomialInternals;
use padic_core::{Error, Options, Polynomial, Result};

use crate::search::{Search, Visit};
use crate::survey::{Block, blocks, check_input};

/// The tree of types above one irreducible factor ψ_0 of the polynomial mod π.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TypeTree {
    /// ψ_0.
    pub psi: FieldPolynomial,
    /// Its multiplicity mod π, in the squarefree part that the tree describes.
    pub length: usize,
    /// The multiplicity of that squarefree part in the polynomial.
    pub multiplicity: usize,
    /// Whether the tree describes the reversed polynomial, for the roots of negative valuation.
    pub reversed: bool,
    /// The polygons; the first is the root. There are none when `length` is 1.
    pub steps: Vec<Step>,
    /// The f-complete optimal types, one for each irreducible factor.
    pub types: Vec<Type>,
    /// The index of the product of these factors.
    pub index: u64,
}

/// One Newton polygon N_i(f), in the paper's coordinates (s, v_i(a_s·φ^s)).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// i. A refinement keeps the level and improves φ.
    pub level: usize,
    /// φ_i.
    pub phi: Polynomial,
    /// The points, but for coefficients that are zero to the working precision.
    pub points: Vec<(usize, i64)>,
    /// The sides that are steeper than those of the steps before, from the left.
    pub sides: Vec<StepSide>,
    /// When φ divides f to the working precision, the position of its type in [`TypeTree::types`].
    pub exact_factor: Option<usize>,
}

/// A side of the polygon of a [`Step`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StepSide {
    /// The left end.
    pub start: (usize, i64),
    /// The right end.
    pub end: (usize, i64),
    /// λ.
    pub slope: Fraction,
    /// The residual polynomial, made monic.
    pub residual: FieldPolynomial,
    /// Its irreducible factors.
    pub factors: Vec<ResidualFactor>,
}

/// An irreducible factor ψ of the residual polynomial of a [`StepSide`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ResidualFactor {
    /// ψ.
    pub psi: FieldPolynomial,
    /// Its multiplicity.
    pub multiplicity: usize,
    /// If that is 1, the position of the completed type in [`TypeTree::types`].
    pub completed_type: Option<usize>,
    /// Otherwise, the position in [`TypeTree::steps`] of the step that goes on from it.
    pub next_step: Option<usize>,
}

/// Runs Montes' algorithm on any exact non-zero polynomial, and keeps every step.
///
/// ```
/// let f = montes::LocalField::padic(5)?.parse("x^3 + 25")?;
/// let trees = montes::explain(&f)?;
/// assert_eq!(trees[0].steps[0].sides[0].slope.to_string(), "-2/3");
/// # Ok::<(), montes::Error>(())
/// ```
///
/// # Errors
/// `Invalid` for a zero or inexact polynomial.
pub fn explain(f: &Polynomial) -> Result<Vec<TypeTree>> {
    explain_with(f, &Options::new())
}

/// [`explain`] under the given limits and cancellation.
pub fn explain_with(f: &Polynomial, options: &Options) -> Result<Vec<TypeTree>> {
    check_input(f, 1, options)?;
    if !f.is_exact() {
        return Err(Error::invalid("only an exact polynomial can be explained; remove the O(…)"));
    }
    blocks(f, options)?.iter().map(|block| tree(block, f, options)).collect()
}

fn tree(block: &Block, f: &Polynomial, options: &Options) -> Result<TypeTree> {
    let mut search = block.start(f);
    search.visits = Some(Vec::new());
    let Search { leaves, index, visits, .. } = block.complete(search, f, options)?;
    let visits = visits.unwrap_or_default();
    // The branches of a step are visited in the order in which it lists them.
    let mut children = vec![Vec::new(); visits.len()];
    for (position, parent) in
        visits.iter().enumerate().filter_map(|(i, visit)| Some((i, visit.parent?)))
    {
        children[parent].push(position);
    }
    Ok(TypeTree {
        psi: FieldPolynomial::from_raw(&f.completion().residue_field(), block.psi.clone()),
        length: block.length,
        multiplicity: block.multiplicity,
        reversed: block.reversed,
        steps: visits
            .iter()
            .zip(children)
            .map(|(visit, children)| step(visit, children, f))
            .collect(),
        types: leaves.iter().map(|leaf| wrap_chain(&leaf.chain, f)).collect(),
        index,
    })
}

fn step(visit: &Visit, children: Vec<usize>, f: &Polynomial) -> Step {
    let Branch { chain, phi, .. } = &visit.branch;
    let (field, shear, mut children) = (chain.field(), chain.key_value(), children.into_iter());
    let point = |s: usize| Some((s, visit.polygon.points[s].as_ref()?.value + s as i64 * shear));
    let sides =
        visit.sides.iter().filter_map(|(side @ Side { start, end, slope, .. }, outcomes)| {
            let factors = outcomes.iter().map(|outcome| ResidualFactor {
                psi: FieldPolynomial::from_raw(field, outcome.psi.clone()),
                multiplicity: outcome.multiplicity,
                completed_type: outcome.leaf,
                next_step: if outcome.leaf.is_none() { children.next() } else { None },
            });
            Some(StepSide {
                start: point(*start)?,
                end: point(*end)?,
                slope: fraction(shear * slope.e - slope.value, slope.e),
                residual: FieldPolynomial::from_raw(
                    field,
                    field.monic(&visit.polygon.residual(chain, side))?,
                ),
                factors: factors.collect(),
            })
        });
    Step {
        level: chain.truncations().count(),
        phi: f.with_coefficients(phi.export(f.completion())),
        points: (0..visit.polygon.points.len()).filter_map(point).collect(),
        sides: sides.collect(),
        exact_factor: visit.exact_leaf,
    }
}
