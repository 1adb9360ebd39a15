//! The trees of types, with the numbers and phrases that the text and the picture share.

use sfl_lift::montes::{
    FieldPolynomial, FiniteField, ResidualFactor, Step, StepSide, Type, TypeTree, explain_with,
};
use sfl_lift::{Options, Polynomial, Result};

use crate::phrases::{okutsu_invariants, operand};

/// A polynomial with all its trees.
pub(super) struct Forest {
    pub(super) poly: Polynomial,
    pub(super) trees: Vec<Tree>,
}

/// Polygons and factors are numbered from 1, through all the trees.
pub(super) struct Tree {
    pub(super) found: TypeTree,
    pub(super) first_polygon: usize,
    pub(super) first_factor: usize,
    /// For each step, the position of the one that it goes on from.
    parents: Vec<Option<usize>>,
}

/// A step in its tree.
#[derive(Clone, Copy)]
pub(super) struct Polygon<'a> {
    pub(super) tree: &'a Tree,
    pub(super) step: &'a Step,
    position: usize,
}

impl Forest {
    pub(super) fn new(poly: &Polynomial, options: &Options) -> Result<Self> {
        let (mut trees, mut first_polygon, mut first_factor) = (Vec::new(), 1, 1);
        for found in explain_with(poly, options)? {
            let mut parents = vec![None; found.steps.len()];
            for (position, step) in found.steps.iter().enumerate() {
                let factors = step.sides.iter().flat_map(|side| &side.factors);
                factors.filter_map(|factor| factor.next_step).for_each(|next| {
                    parents[next] = Some(position);
                });
            }
            let counts = (found.steps.len(), found.types.len());
            trees.push(Tree { found, first_polygon, first_factor, parents });
            first_polygon += counts.0;
            first_factor += counts.1;
        }
        Ok(Self { poly: poly.clone(), trees })
    }

    /// Each factor's number, tree and type.
    pub(super) fn factors(&self) -> impl Iterator<Item = (usize, &Tree, &Type)> {
        self.trees.iter().flat_map(|tree| {
            (tree.first_factor..).zip(&tree.found.types).map(move |(n, found)| (n, tree, found))
        })
    }
}

impl Tree {
    pub(super) fn polygons(&self) -> impl Iterator<Item = Polygon<'_>> {
        let steps = self.found.steps.iter().enumerate();
        steps.map(|(position, step)| Polygon { tree: self, step, position })
    }

    /// What the polygons are of, when that is not f itself.
    pub(super) fn subject(&self) -> Option<String> {
        match (self.found.reversed, self.found.multiplicity) {
            (false, 1) => None,
            (true, 1) => Some("the reverse of f".into()),
            (false, m) => Some(format!("the part of f of multiplicity {m}")),
            (true, m) => Some(format!("the reversed part of multiplicity {m}")),
        }
    }

    /// The degree and invariants of the factor that has this type.
    pub(super) fn facts(&self, found: &Type) -> String {
        let invariants = found.invariants();
        let (degree, e, f) = (invariants.degree(), invariants.e(), invariants.f());
        let multiplicity = match self.found.multiplicity {
            1 => String::new(),
            multiplicity => format!(", multiplicity {multiplicity}"),
        };
        let whose = if self.found.reversed { "; its reverse has" } else { "," };
        let invariants = okutsu_invariants(&invariants);
        format!("degree {degree}{multiplicity}, e = {e}, f = {f}{whose} {invariants}")
    }

    /// Where a residual factor leads.
    pub(super) fn outcome(&self, factor: &ResidualFactor) -> String {
        match (factor.completed_type, factor.next_step) {
            (Some(position), _) => format!("factor {}", self.first_factor + position),
            (_, step) => format!("polygon {}", self.first_polygon + step.unwrap_or(0)),
        }
    }
}

impl Polygon<'_> {
    pub(super) fn number(&self) -> usize {
        self.tree.first_polygon + self.position
    }

    /// Whether it only improves the φ of the polygon before.
    pub(super) fn refines(&self) -> bool {
        let parent = self.tree.parents[self.position];
        parent.is_some_and(|parent| self.tree.found.steps[parent].level == self.step.level)
    }

    /// Such as `level 2, from polygon 1`.
    pub(super) fn origin(&self) -> String {
        let level = self.step.level;
        let Some(parent) = self.tree.parents[self.position] else {
            return format!("level {level}");
        };
        let verb = if self.refines() { "refining" } else { "from" };
        format!("level {level}, {verb} polygon {}", self.tree.first_polygon + parent)
    }

    /// The number of the factor that φ equals to the working precision.
    pub(super) fn exact_factor(&self) -> Option<usize> {
        self.step.exact_factor.map(|position| self.tree.first_factor + position)
    }

    /// The field of the residual polynomials.
    pub(super) fn residue_field(&self) -> Option<&FiniteField> {
        self.step.sides.first().map(|side| side.residual.field())
    }
}

/// The minimal polynomials of z0, z1, …, in which the elements of `field` are printed.
pub(super) fn generators(field: &FiniteField) -> Vec<String> {
    let tower = std::iter::successors(field.modulus(), |modulus| modulus.field().modulus());
    let moduli: Vec<_> = tower.collect();
    let named = moduli.iter().rev().enumerate();
    named.map(|(i, modulus)| modulus.to_string_in(&format!("z{i}"))).collect()
}

pub(super) fn in_y(poly: &FieldPolynomial) -> String {
    poly.to_string_in("y")
}

/// ψ^multiplicity.
pub(super) fn power(psi: &FieldPolynomial, multiplicity: usize) -> String {
    match multiplicity {
        1 => in_y(psi),
        _ => format!("{}^{multiplicity}", operand(in_y(psi))),
    }
}

/// The residual polynomial as a product.
pub(super) fn factored(side: &StepSide) -> String {
    let factors =
        side.factors.iter().map(|factor| match (factor.multiplicity, side.factors.len()) {
            (1, 2..) => operand(in_y(&factor.psi)),
            (multiplicity, _) => power(&factor.psi, multiplicity),
        });
    factors.collect::<Vec<_>>().join("*")
}
