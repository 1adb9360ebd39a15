//! Magma.

use super::Dialect;
use super::setting::{Modulus, Setting, Uniformizer};

pub(super) struct Magma;

/// Extends the ring named `ring` by a root `name` of `modulus`; `extend` writes the new ring from
/// the polynomial.
fn adjoin(ring: &str, name: &str, modulus: &Modulus, extend: fn(String) -> String) -> String {
    match modulus.linear_root() {
        Some(root) => format!("{name} := {ring}!({root});"),
        None => format!("{ring}<{name}> := {};", extend(polynomial(ring, modulus))),
    }
}

fn polynomial(ring: &str, modulus: &Modulus) -> String {
    format!("Polynomial([{ring} | {}])", modulus.entries())
}

impl Dialect for Magma {
    fn preamble(&self, setting: &Setting) -> Vec<String> {
        let Setting { prime: p, variable, digits, unramified, uniformizer } = setting;
        let mut lines = Vec::new();
        if let Some(pi) = setting.series_variable() {
            let extend = |poly| format!("ext<k | {poly}>");
            lines.push(format!("k := GF({p});"));
            lines.extend(unramified.iter().map(|modulus| adjoin("k", "a", modulus, extend)));
            if let Uniformizer::Place(place) = uniformizer {
                lines.push(adjoin("k", "z", place, extend));
            }
            lines.push(format!("K<{pi}> := LaurentSeriesRing(k : Precision := {digits});"));
        } else {
            let extend = |poly| format!("UnramifiedExtension(K, {poly})");
            lines.push(format!("K := pAdicField({p}, {digits});"));
            lines.extend(unramified.iter().map(|modulus| adjoin("K", "a", modulus, extend)));
        }
        lines.extend(match uniformizer {
            Uniformizer::Prime | Uniformizer::T => None,
            Uniformizer::Eisenstein(modulus) => Some(adjoin("K", "b", modulus, |poly| {
                format!("TotallyRamifiedExtension(K, {poly})")
            })),
            Uniformizer::Infinity => Some("t := 1/u;".into()),
            Uniformizer::Place(place) => Some(format!(
                "place := {}; t := z + O(u^{digits});\nfor step in [1..{}] do\n    \
                 t -:= (Evaluate(place, t) - u)/Evaluate(Derivative(place), t);\nend for;",
                polynomial("k", place),
                setting.newton_steps()
            )),
        });
        lines.push(format!("R<{variable}> := PolynomialRing(K);"));
        lines
    }

    fn big_o(&self, setting: &Setting, precision: i64) -> String {
        match (setting.series_variable(), &setting.uniformizer) {
            (Some(pi), _) => format!("O({pi}^{precision})"),
            (_, Uniformizer::Eisenstein(_)) => format!("O(b^{precision})"),
            _ => format!("O((K!{})^{precision})", setting.prime),
        }
    }

    fn coerce(&self, _: &Setting, expression: &str, is_polynomial: bool) -> String {
        if is_polynomial { expression.into() } else { format!("K!({expression})") }
    }

    fn polynomial(&self, _: &Setting, coefficients: &str) -> String {
        format!("R![K | {coefficients}]")
    }

    fn evaluate(&self, _: &Setting, polynomial: &str, point: &str) -> String {
        format!("Evaluate({polynomial}, {point})")
    }

    fn assign(&self, name: &str, value: &str) -> String {
        format!("{name} := {value};")
    }

    fn assign_pairs(&self, name: &str, pairs: &[(String, usize)]) -> String {
        let rows = pairs.iter().map(|(value, count)| format!("\n    <{value}, {count}>"));
        format!("{name} := [{}\n];", rows.collect::<Vec<_>>().join(","))
    }
}
