//! The picture: a panel for each Newton polygon, and the factors beneath.

use sfl_lift::montes::Step;

use super::trees::{Forest, Polygon, Tree, factored, generators, power};
use crate::phrases::operand;
use crate::svg::plot::{self, Plot, Side};
use crate::svg::{
    Column, FAINT_INK, GAP, INK, Line, MAX_PANELS, TEXT_SIZE, formula, polyline, side_colour, words,
};

/// Past these the picture would not be read; it says what it leaves out.
const MAX_SIDES: usize = 6;
const MAX_FACTOR_LINES: usize = 12;

pub(super) fn to_svg(forest: &Forest) -> String {
    let all: Vec<_> = forest.trees.iter().flat_map(|tree| tree.polygons()).collect();
    let shown = chosen(&all);
    let mut page = Column::page(&forest.poly, shown.len());
    page.line(reduction(forest), TEXT_SIZE, INK);
    if all.is_empty() {
        page.line(
            words("No factor is repeated in the residue field, so no polygon is needed."),
            TEXT_SIZE,
            FAINT_INK,
        );
    } else if shown.len() < all.len() {
        let note = format!("{} of the {} polygons are shown.", shown.len(), all.len());
        page.line(words(note), TEXT_SIZE, FAINT_INK);
    }
    page.panels(&shown.into_iter().map(panel).collect::<Vec<_>>());
    list_factors(forest, &mut page);
    page.into_document("Newton polygons")
}

/// The factors over the residue field, at which the trees start.
fn reduction(forest: &Forest) -> Line {
    let trees = forest.trees.iter().filter(|tree| !tree.found.reversed);
    let factors: Vec<_> =
        trees.map(|Tree { found, .. }| (&found.psi, found.length * found.multiplicity)).collect();
    let uniformizer = operand(forest.poly.field().uniformizer());
    let line = words("Factors mod ").formula(uniformizer).words(":  ");
    let line =
        line.formula(factors.iter().map(|(psi, n)| power(psi, *n)).collect::<Vec<_>>().join(",  "));
    match factors.first().map(|(psi, _)| generators(psi.field())) {
        None => line.words("none"),
        Some(relations) if relations.is_empty() => line,
        Some(relations) => line.words(",  where ").formula(relations.join(" = ") + " = 0"),
    }
}

/// If there are too many polygons, those amid a run of refinements go first.
fn chosen<'a>(all: &[Polygon<'a>]) -> Vec<Polygon<'a>> {
    let is_passing = |polygon: &Polygon| {
        let mut factors = polygon.step.sides.iter().flat_map(|side| &side.factors);
        let next = factors.next().filter(|_| factors.next().is_none()).and_then(|f| f.next_step);
        let steps = &polygon.tree.found.steps;
        polygon.refines() && next.is_some_and(|next| steps[next].level == polygon.step.level)
    };
    let kept = all.iter().filter(|polygon| all.len() <= MAX_PANELS || !is_passing(polygon));
    kept.take(MAX_PANELS).copied().collect()
}

fn panel(polygon: Polygon) -> Column {
    let (step, mut panel) = (polygon.step, Column::new(plot::WIDTH));
    let title = format!("Polygon {}: {}", polygon.number(), polygon.origin());
    panel.line(words(title), TEXT_SIZE, FAINT_INK);
    panel.line(formula(format_args!("φ_{} = {}", step.level, step.phi)), 18.0, INK);
    panel.plot(&newton_polygon(step));
    if let Some(number) = polygon.exact_factor() {
        let line = formula(format_args!("λ = -∞,  φ_{}", step.level));
        panel.line(line.words(format_args!(" divides  → factor {number}")), TEXT_SIZE, INK);
    }
    for (position, side) in step.sides.iter().enumerate().take(MAX_SIDES) {
        let outcomes: Vec<_> = side.factors.iter().map(|f| polygon.tree.outcome(f)).collect();
        let outcomes = words(format_args!("→ {}", outcomes.join(", ")));
        let line = formula(format_args!("λ = {},  R = {}  ", side.slope, factored(side)));
        let colour = side_colour(position);
        if line.width(TEXT_SIZE) + outcomes.width(TEXT_SIZE) <= panel.width {
            panel.line(line.then(outcomes), TEXT_SIZE, colour);
        } else {
            panel.line(line, TEXT_SIZE, colour);
            panel.indented(outcomes, 24.0, TEXT_SIZE, colour);
        }
    }
    let mut notes = Vec::new();
    if step.sides.len() > MAX_SIDES {
        notes.push(words(format_args!("and {} more", step.sides.len() - MAX_SIDES)));
    }
    let relations = polygon.residue_field().map(generators).unwrap_or_default();
    if step.sides.iter().any(|side| factored(side).contains('z')) {
        notes.push(words("where ").formula(relations.join(" = ") + " = 0"));
    }
    notes.extend(polygon.tree.subject().map(|subject| words(format_args!("for {subject}"))));
    notes.into_iter().for_each(|note| panel.line(note, TEXT_SIZE, FAINT_INK));
    panel
}

fn newton_polygon(step: &Step) -> Plot {
    Plot {
        points: step.points.clone(),
        sides: step.sides.iter().map(|side| Side::between(side.start, side.end)).collect(),
        infinite_side: step.exact_factor.is_some(),
        abscissa: formula("s"),
        ordinate: formula(format_args!("v_{0}(aₛ*φ_{0}ˢ)", step.level)),
    }
}

fn list_factors(forest: &Forest, page: &mut Column) {
    page.height += GAP / 2.0;
    page.svg += &polyline(&[(0.0, page.height), (page.width, page.height)], "stroke=\"#bbbbbb\"");
    page.height += 10.0;
    let facts: Vec<_> = forest.factors().map(|(n, tree, found)| (n, tree.facts(found))).collect();
    let mut runs = facts.chunk_by(|a, b| a.1 == b.1);
    for run in runs.by_ref().take(MAX_FACTOR_LINES) {
        let (first, facts) = &run[0];
        let line = match run.len() {
            1 => format!("Factor {first}: {facts}"),
            count => format!("Factors {first}–{}: {facts}", first + count - 1),
        };
        page.line(words(line), TEXT_SIZE, INK);
    }
    if let more @ 1.. = runs.map(<[_]>::len).sum::<usize>() {
        page.line(words(format_args!("and {more} more")), TEXT_SIZE, FAINT_INK);
    }
}
