//! Each field as a page, in the order and the words of the LMFDB.

use local_extensions::Extension;
use sfl_lift::{Factor, LocalField};

use crate::phrases::{counted, list, modulus};

/// That of the longest label, and a gap.
const LABEL_WIDTH: usize = 28;

/// A heading, and rows of a label and a value. A row without a value is left out.
type Section = (&'static str, Vec<(&'static str, Option<String>)>);

pub(super) fn to_text(base: &LocalField, fields: &[Extension], factors: &[Factor]) -> String {
    let mut lines = vec![format!("{} over {base}", counted(fields.len(), "field"))];
    for (number, (field, factor)) in (1..).zip(fields.iter().zip(factors)) {
        let family =
            field.family().map_or(String::new(), |label| format!(", in the family {label}"));
        lines.extend([String::new(), format!("Field {number}: {}{family}", kind(field))]);
        for (heading, rows) in sections(field, factor) {
            let row = |(label, value): (&str, Option<String>)| {
                Some(format!("    {label:LABEL_WIDTH$}{}", value?))
            };
            let rows: Vec<_> = rows.into_iter().filter_map(row).collect();
            if !rows.is_empty() {
                lines.extend([String::new(), format!("  {heading}")].into_iter().chain(rows));
            }
        }
    }
    lines.join("\n")
}

/// Such as `tamely ramified`.
pub(super) fn kind(field: &Extension) -> String {
    let is_wild = usize::try_from(field.base().prime()).is_ok_and(|p| field.e().is_multiple_of(p));
    let how = if is_wild { "wildly" } else { "tamely" };
    match (field.e(), field.f()) {
        _ if !field.is_separable() => "inseparable".into(),
        (1, 1) => "the base field".into(),
        (1, _) => "unramified".into(),
        (_, 1) => format!("totally and {how} ramified"),
        _ => format!("{how} ramified"),
    }
}

fn sections(field: &Extension, factor: &Factor) -> [Section; 4] {
    let shown = |value: usize| Some(value.to_string());
    let galois = if field.automorphisms() == field.degree() { "Galois" } else { "not Galois" };
    let polygon = field.ramification_polygon().filter(|_| field.e() > 1);
    let vertices = |vertices: &[_]| {
        vertices.iter().map(|vertex| format!("{vertex:?}")).collect::<Vec<_>>().join(" ")
    };
    let digits = modulus(field.base(), factor.precision());
    let defining = vec![
        ("Factor", Some(format!("{}   {digits}", factor.poly()))),
        ("Multiplicity", shown(factor.multiplicity()).filter(|_| factor.multiplicity() > 1)),
        ("Canonical", field.canonical().map(ToString::to_string)),
    ];
    let invariants = vec![
        ("Degree", shown(field.degree())),
        ("Ramification index e", shown(field.e())),
        ("Residue field degree f", shown(field.f())),
        ("Discriminant exponent c", field.discriminant_exponent().map(|c| c.to_string())),
        ("Automorphisms", Some(format!("{} ({galois})", field.automorphisms()))),
        ("Visible Artin slopes", field.artin_slopes().map(list)),
        ("Visible Swan slopes", field.swan_slopes().map(list)),
        ("Rams", field.rams().map(list)),
    ];
    let tower = vec![
        ("Unramified", field.unramified().map(String::from)),
        ("Eisenstein", field.eisenstein().map(String::from)),
    ];
    let ramification = vec![
        ("Vertices", polygon.map(vertices)),
        ("Residual polynomials", polygon.and(field.residual_polynomials()).map(|r| r.join(", "))),
        ("Indices of inseparability", polygon.and(field.inseparability()).map(list)),
    ];
    [
        ("Defining polynomial", defining),
        ("Invariants", invariants),
        ("Unramified and totally ramified tower", tower),
        ("Ramification polygon", ramification),
    ]
}
