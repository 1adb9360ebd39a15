//! Magma.

use super::dialect::Dialect;
use super::setting::{Form, Global, Series, Setting, Step};

pub(super) struct Magma;

const POLYNOMIAL_RING: &str = "R<x> := PolynomialRing(K);";

/// Extends the ring named `ring` by a step; `extend` writes the new ring from the polynomial.
fn adjoin(ring: &str, step: &Step, extend: fn(String) -> String) -> String {
    let (name, polynomial) = (&step.name, format!("Polynomial([{ring} | {}])", step.entries()));
    match step.linear_root() {
        Some(root) => format!("{name} := {ring}!({root});"),
        None => format!("{ring}<{name}> := {};", extend(polynomial)),
    }
}

fn padic_field(setting: &Setting, eisenstein: Option<&Step>) -> Vec<String> {
    let unramified = |step| adjoin("K", step, |poly| format!("UnramifiedExtension(K, {poly})"));
    let ramified = |step| adjoin("K", step, |poly| format!("TotallyRamifiedExtension(K, {poly})"));
    let mut lines = vec![format!("K := pAdicField({}, {});", setting.prime, setting.digits)];
    lines.extend(setting.unramified.iter().map(unramified).chain(eisenstein.map(ramified)));
    lines.push(POLYNOMIAL_RING.into());
    lines
}

fn finite_field(setting: &Setting, place: Option<&Step>) -> Vec<String> {
    let steps = setting.unramified.iter().chain(place);
    let steps = steps.map(|step| adjoin("k", step, |poly| format!("ext<k | {poly}>")));
    [format!("k := GF({});", setting.prime)].into_iter().chain(steps).collect()
}

fn series_field(setting: &Setting, series: &Series) -> Vec<String> {
    let (pi, digits) = (series.pi, setting.digits);
    let mut lines = finite_field(setting, series.place.as_ref());
    lines.push(format!("K<{pi}> := LaurentSeriesRing(k : Precision := {digits});"));
    lines.push(POLYNOMIAL_RING.into());
    if let Some(equation) = &series.equation {
        lines.extend([
            format!("equation := {equation}; t := {};", series.start(digits)),
            format!("for step in [1..{}] do", setting.newton_steps()),
            "    t -:= Evaluate(equation, t)/Evaluate(Derivative(equation), t);\nend for;".into(),
        ]);
    }
    lines.extend(series.inverted().map(|t| format!("t := {t};")));
    lines
}

fn global_field(setting: &Setting, global: &Global) -> Vec<String> {
    let (mut lines, first_step) = match global.is_function_field {
        true => {
            ([finite_field(setting, None), vec!["K<t> := FunctionField(k);".into()]].concat(), None)
        }
        false => (vec!["K := Rationals();".into()], setting.unramified.as_ref()),
    };
    // `ext` needs a separable polynomial, and an irreducible one is that unless its derivative is 0.
    let extend = |poly| {
        let is_separable_field = "Derivative(g) ne 0 and IsIrreducible(g)";
        format!("{is_separable_field} select ext<K | g> else quo<Parent(g) | g> where g is {poly}")
    };
    lines.extend(first_step.into_iter().chain(&global.steps).map(|step| adjoin("K", step, extend)));
    lines.push(POLYNOMIAL_RING.into());
    lines
}

impl Dialect for Magma {
    fn preamble(&self, setting: &Setting) -> Vec<String> {
        match &setting.form {
            Form::Padic(eisenstein) => padic_field(setting, eisenstein.as_ref()),
            Form::Series(series) => series_field(setting, series),
            Form::Global(global) => global_field(setting, global),
        }
    }

    fn big_o(&self, setting: &Setting, precision: i64) -> String {
        match &setting.form {
            Form::Series(series) => format!("O({}^{precision})", series.pi),
            Form::Padic(Some(_)) => format!("O(b^{precision})"),
            _ => format!("O((K!{})^{precision})", setting.prime),
        }
    }

    fn coerce(&self, _: &Setting, expression: &str, is_polynomial: bool) -> String {
        if is_polynomial { expression.into() } else { format!("K!({expression})") }
    }

    fn polynomial(&self, coefficients: &str) -> String {
        format!("R![K | {coefficients}]")
    }

    fn evaluate(&self, _: &Setting, coefficients: &str, point: &str) -> String {
        format!("Evaluate({}, {point})", self.polynomial(coefficients))
    }

    fn assign(&self, name: &str, value: &str) -> String {
        format!("{name} := {value};")
    }

    fn assign_pairs(&self, name: &str, pairs: &[(String, usize)]) -> String {
        let rows = pairs.iter().map(|(value, count)| format!("\n    <{value}, {count}>"));
        format!("{name} := [{}\n];", rows.collect::<Vec<_>>().join(","))
    }
}
