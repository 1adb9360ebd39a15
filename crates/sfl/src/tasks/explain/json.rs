//! The explanation as JSON. The keys are the names in the `montes` crate.

use serde_json::{Value, json};
use sfl_lift::montes::{Step, StepSide, Type, TypeTree};

use super::trees::{Forest, generators, in_y};

pub(super) fn trees(forest: &Forest) -> Value {
    forest.trees.iter().map(|numbered| tree(&numbered.found)).collect()
}

fn tree(tree: &TypeTree) -> Value {
    json!({
        "psi": in_y(&tree.psi),
        "generators": generators(tree.psi.field()),
        "length": tree.length,
        "multiplicity": tree.multiplicity,
        "reversed": tree.reversed,
        "index": tree.index,
        "steps": tree.steps.iter().map(step).collect::<Value>(),
        "types": tree.types.iter().map(complete_type).collect::<Value>(),
    })
}

fn step(step: &Step) -> Value {
    json!({
        "level": step.level,
        "phi": step.phi.to_string(),
        "points": step.points,
        "sides": step.sides.iter().map(side).collect::<Value>(),
        "exact_factor": step.exact_factor,
    })
}

fn side(side: &StepSide) -> Value {
    let factors = side.factors.iter().map(|factor| {
        json!({
            "psi": in_y(&factor.psi),
            "multiplicity": factor.multiplicity,
            "completed_type": factor.completed_type,
            "next_step": factor.next_step,
        })
    });
    json!({
        "start": side.start,
        "end": side.end,
        "slope": side.slope.to_string(),
        "residual": in_y(&side.residual),
        "generators": generators(side.residual.field()),
        "factors": factors.collect::<Value>(),
    })
}

fn complete_type(found: &Type) -> Value {
    let levels = found.levels().into_iter().map(|level| {
        json!({
            "phi": level.phi().to_string(),
            "slope": level.slope().to_string(),
            "psi": in_y(&level.psi()),
            "e": level.e(),
            "f": level.f(),
        })
    });
    let invariants = found.invariants();
    json!({
        "levels": levels.collect::<Value>(),
        "frame": found.frame().iter().map(ToString::to_string).collect::<Value>(),
        "degree": invariants.degree(),
        "e": invariants.e(),
        "f": invariants.f(),
        "depth": invariants.depth(),
        "width": invariants.width(),
        "index": invariants.index(),
        "exponent": invariants.exponent(),
    })
}
