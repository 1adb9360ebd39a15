//! The picture: a panel with the ramification polygon of each ramified field.

use local_extensions::Extension;
use sfl_lift::Polynomial;

use super::text::kind;
use crate::phrases::list;
use crate::svg::plot::{self, Plot, Side};
use crate::svg::{Column, FAINT_INK, INK, MAX_PANELS, TEXT_SIZE, formula, words};

pub(super) fn to_svg(poly: &Polynomial, fields: &[Extension]) -> String {
    let ramified = (1..).zip(fields).filter(|(_, field)| field.e() > 1);
    let all: Vec<_> =
        ramified.filter_map(|(n, field)| Some((n, field, field.ramification_polygon()?))).collect();
    let panels: Vec<_> = all
        .iter()
        .take(MAX_PANELS)
        .map(|&(n, field, vertices)| panel(n, field, vertices))
        .collect();
    let mut page = Column::page(poly, panels.len());
    let note = match (all.len(), fields.len() - all.len()) {
        (0, _) => Some("No field is ramified and separable, so there is no polygon.".into()),
        (count, _) if count > MAX_PANELS => {
            Some(format!("{MAX_PANELS} of the {count} polygons are shown."))
        }
        (_, 0) => None,
        _ => Some("Unramified and inseparable fields have no polygon.".into()),
    };
    note.into_iter().for_each(|note| page.line(words(note), TEXT_SIZE, FAINT_INK));
    page.panels(&panels);
    page.into_document("Ramification polygons")
}

fn panel(number: usize, field: &Extension, vertices: &[(usize, u64)]) -> Column {
    let mut panel = Column::new(plot::WIDTH);
    let name = field.family().map_or_else(|| kind(field), |label| format!("family {label}"));
    panel.line(words(format_args!("Field {number}: {name}")), TEXT_SIZE, FAINT_INK);
    let (e, f, c) = (field.e(), field.f(), field.discriminant_exponent().unwrap_or(0));
    panel.line(formula(format_args!("e = {e},  f = {f},  c = {c}")), 18.0, INK);
    let points: Vec<_> = vertices.iter().map(|&(i, value)| (i, value as i64)).collect();
    let sides = points.windows(2).map(|ends| Side::between(ends[0], ends[1])).collect();
    let (abscissa, ordinate) = (formula("i"), formula("vᵢ"));
    panel.plot(&Plot { points, sides, infinite_side: false, abscissa, ordinate });
    let facts = [
        field.swan_slopes().map(|slopes| format!("Swan slopes {}", list(slopes))),
        field
            .inseparability()
            .map(|indices| format!("Indices of inseparability {}", list(indices))),
    ];
    facts.into_iter().flatten().for_each(|fact| panel.line(words(fact), TEXT_SIZE, INK));
    panel
}
