//! The record of a run of Montes' algorithm: every polygon, side and residual polynomial.

use finite_fields::FieldPolynomial;
use finite_fields::internals::Raw;
use okutsu_types::internals::{Branch, Value, fraction, wrap_chain};
use okutsu_types::{Fraction, Type};
use padic_core::internals::PolynomialInternals;
use padic_core::{Options, Polynomial, Result};

use crate::tree::{Block, FactorTree, Plan, Trunk, Visit, check_input};
use crate::tuning::SETTLING_DIGITS;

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

/// Runs Montes' algorithm on any non-zero polynomial, and keeps every step.
///
/// Of an inexact polynomial it shows the centre. Every member of the ball has the same sides and
/// residual polynomials, but for the slope of a first side of length 1.
///
/// ```
/// let f = montes::LocalField::padic(5)?.parse("x^3 + 25")?;
/// let trees = montes::explain(&f)?;
/// assert_eq!(trees[0].steps[0].sides[0].slope.to_string(), "-2/3");
/// # Ok::<(), montes::Error>(())
/// ```
///
/// # Errors
/// `Invalid` for the zero polynomial, and `Precision` if inexact input does not decide its factors.
pub fn explain(f: &Polynomial) -> Result<Vec<TypeTree>> {
    explain_with(f, &Options::new())
}

/// [`explain`] under the given limits and cancellation.
pub fn explain_with(f: &Polynomial, options: &Options) -> Result<Vec<TypeTree>> {
    check_input(f, 1, options)?;
    let plan = Plan { keeps_visits: true, ..Plan::default().unsplit() };
    let mut tree = FactorTree::separated(f, plan, options)?;
    tree.grow(None, options)?;
    tree.check_decided(|_| true)?;
    let mut trees = Vec::new();
    for trunk in tree.trunks() {
        let mut blocks: Vec<_> = trunk.blocks.iter().collect();
        blocks.sort_by_key(|block| block.position);
        trees.extend(blocks.into_iter().map(|block| type_tree(trunk, block, f)));
    }
    Ok(trees)
}

fn type_tree(trunk: &Trunk, block: &Block, f: &Polynomial) -> TypeTree {
    let mut record = Record { f, visits: [].iter(), steps: Vec::new(), types: 0 };
    let types = match &block.node {
        Some(node) => {
            record.visits = node.visits().iter();
            record.link();
            node.leaves().iter().map(|leaf| wrap_chain(&leaf.chain, f)).collect()
        }
        None => vec![wrap_chain(&trunk.simple_leaf(block, f.completion()).chain, f)],
    };
    TypeTree {
        psi: FieldPolynomial::from_raw(&f.completion().residue_field(), block.psi.clone()),
        length: block.length,
        multiplicity: trunk.stem.multiplicity,
        reversed: trunk.stem.reversed,
        steps: record.steps,
        types,
        index: block.node.as_ref().map_or(0, |node| node.index()),
    }
}

/// Links the visits of a node into steps. A search goes depth first, and finds the leaves of a
/// polygon before it turns to the branches.
struct Record<'a> {
    f: &'a Polynomial,
    visits: std::slice::Iter<'a, Visit>,
    steps: Vec<Step>,
    types: usize,
}

impl Record<'_> {
    fn next_type(&mut self) -> usize {
        self.types += 1;
        self.types - 1
    }

    /// Adds a step for each visit.
    fn link(&mut self) {
        // The steps, sides and factors whose branches are still to come, the next one last.
        let mut open: Vec<(usize, usize, usize)> = Vec::new();
        while let Some(visit) = self.visits.next() {
            let position = self.steps.len();
            if let Some((step, side, factor)) = open.pop() {
                self.steps[step].sides[side].factors[factor].next_step = Some(position);
            }
            let step = self.step(visit);
            for (i, side) in step.sides.iter().enumerate().rev() {
                let repeated =
                    (0..side.factors.len()).filter(|&j| side.factors[j].multiplicity > 1);
                open.extend(repeated.rev().map(|j| (position, i, j)));
            }
            self.steps.push(step);
        }
    }

    fn step(&mut self, visit: &Visit) -> Step {
        let Branch { chain, phi, .. } = &visit.branch;
        let (field, shear) = (chain.field(), chain.key_value());
        let sheared = |(s, ordinate): (usize, Value)| (s, (ordinate + shear * s as i64).0);
        let exact_factor = visit.after_divisor.map(|_| self.next_type());
        let mut sides = Vec::new();
        for (side, factors) in &visit.sides {
            let factors = factors.iter().map(|(psi, multiplicity)| ResidualFactor {
                psi: FieldPolynomial::from_raw(field, psi.clone()),
                multiplicity: *multiplicity,
                completed_type: (*multiplicity == 1).then(|| self.next_type()),
                next_step: None,
            });
            let residual = field.monic(&visit.polygon.residual(chain, side));
            sides.push(StepSide {
                start: sheared((side.start, side.ordinate)),
                end: sheared((side.end, side.floor_at(side.end))),
                slope: fraction((shear * side.slope.e - side.slope.value).0, side.slope.e),
                residual: FieldPolynomial::from_raw(field, residual.expect("a side has ends")),
                factors: factors.collect(),
            });
        }
        let highest =
            visit.polygon.ordinates().map(|(_, ordinate)| ordinate).max().unwrap_or_default();
        Step {
            level: chain.truncations().count(),
            phi: self.f.with_coefficients(
                phi.export(chain.completion(), chain.grading().past(highest) + SETTLING_DIGITS),
            ),
            points: visit.polygon.ordinates().map(sheared).collect(),
            sides,
            exact_factor,
        }
    }
}
