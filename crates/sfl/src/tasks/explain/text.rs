//! The explanation as text. A polygon is indented by its level.

use sfl_lift::montes::FiniteField;

use super::trees::{Forest, Polygon, Tree, factored, generators, in_y, power};
use crate::phrases::{list, operand};

pub(super) fn to_text(forest: &Forest) -> String {
    let field = forest.poly.field();
    let mut lines = vec![format!("f = {} over {field}", forest.poly)];
    for tree in &forest.trees {
        lines.extend([String::new(), root_line(tree, &operand(field.uniformizer()))]);
        for polygon in tree.polygons() {
            let indent = "  ".repeat(polygon.step.level);
            lines.push(String::new());
            lines.extend(polygon_lines(polygon).iter().map(|line| format!("{indent}{line}")));
        }
    }
    for (number, tree, found) in forest.factors() {
        lines.extend([
            String::new(),
            format!("Factor {number}: {}", tree.facts(found)),
            format!("  type   {found}"),
            format!("  frame  {}", list(found.frame())),
        ]);
    }
    lines.join("\n")
}

fn root_line(tree: &Tree, uniformizer: &str) -> String {
    let (found, subject) = (&tree.found, tree.subject().unwrap_or("f".into()));
    let outcome = match found.steps.len() {
        0 => format!("factor {}", tree.first_factor),
        _ => format!("polygon {}", tree.first_polygon),
    };
    let (psi, length, field) = (in_y(&found.psi), found.length, described(found.psi.field()));
    format!(
        "ψ_0 = {psi} over {field} has order {length} in {subject} mod {uniformizer} → {outcome}"
    )
}

/// Such as `F_4 (z0^2 + z0 + 1 = 0)`.
fn described(field: &FiniteField) -> String {
    match generators(field).join(" = ") {
        none if none.is_empty() => field.to_string(),
        relations => format!("{field} ({relations} = 0)"),
    }
}

fn polygon_lines(polygon: Polygon) -> Vec<String> {
    let (step, level) = (polygon.step, polygon.step.level);
    let points: Vec<_> = step.points.iter().map(|point| format!("{point:?}")).collect();
    let mut lines = vec![
        format!("Polygon {}: {}", polygon.number(), polygon.origin()),
        format!("  φ_{level} = {}", step.phi),
        format!("  points {}", points.join(" ")),
    ];
    lines
        .extend(polygon.residue_field().map(|field| format!("  residues in {}", described(field))));
    lines.extend(
        polygon.exact_factor().map(|number| {
            format!("  φ_{level} divides to the working precision → factor {number}")
        }),
    );
    for side in &step.sides {
        lines.push(format!("  side {:?} to {:?}, slope {}", side.start, side.end, side.slope));
        let (expanded, product) = (in_y(&side.residual), factored(side));
        let product = if product == expanded { String::new() } else { format!(" = {product}") };
        lines.push(format!("    residual polynomial {expanded}{product}"));
        lines.extend(side.factors.iter().map(|factor| {
            let power = power(&factor.psi, factor.multiplicity);
            format!("      {power} → {}", polygon.tree.outcome(factor))
        }));
    }
    lines
}
