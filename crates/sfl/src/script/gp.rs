//! PARI/GP. The last line is a two-column matrix, as `factorpadic` gives, so `read` returns it.

use super::dialect::Dialect;
use super::setting::{Form, Series, Setting, Step};

pub(super) struct Gp;

/// Variables of falling priority below x. Each is the usual one of its name, if that is low enough.
fn variables(names: &[&str]) -> Vec<String> {
    let above = ["x"].iter().chain(names);
    let lower =
        |(name, above)| format!("{name} = '{name}; {name} = varlower(\"{name}\", {above});");
    ["x = 'x;".into()].into_iter().chain(names.iter().zip(above).map(lower)).collect()
}

fn polynomial(step: &Step, variable: &str) -> String {
    format!("Polrev([{}], {variable})", step.entries())
}

/// The generators as polmods. Over a function field, `one` is the 1 of its constants.
fn polmods<'a>(steps: impl IntoIterator<Item = &'a Step>, one: Option<&str>) -> Vec<String> {
    let one = one.map_or(String::new(), |one| format!("{one}*"));
    let polmod = |step: &Step| {
        let name = &step.name;
        format!("{name} = Mod({one}{name}, {one}{});", polynomial(step, name))
    };
    steps.into_iter().map(polmod).collect()
}

fn tower(steps: &[&Step]) -> Vec<String> {
    let names: Vec<_> = steps.iter().rev().map(|step| &*step.name).collect();
    [variables(&names), polmods(steps.iter().copied(), None)].concat()
}

fn padic_field(setting: &Setting, eisenstein: Option<&Step>) -> Vec<String> {
    let steps: Vec<_> = setting.unramified.iter().chain(eisenstein).collect();
    // GP has no O(b^n), so each coordinate gets its own O(p^k).
    let big_o =
        format!("O({}^ceil((n - j)/{}))", setting.prime, eisenstein.map_or(1, Step::degree));
    let big_o = steps.iter().fold(big_o, |big_o, step| {
        let index = if step.name == "a" { "i" } else { "j" };
        format!("sum({index} = 0, {}, {big_o}*{}^{index})", step.degree() - 1, step.name)
    });
    let mut lines = tower(&steps);
    lines.extend(steps.first().map(|_| format!("Opi = ((n, j = 0) -> {big_o});")));
    lines
}

fn constants(setting: &Setting) -> Option<String> {
    let modulus = polynomial(setting.unramified.as_ref()?, "'a");
    Some(format!("a = ffgen(Mod(1, {})*{modulus}, 'a);", setting.prime))
}

/// The 1 of a function field. GP's integers have characteristic 0.
fn one(setting: &Setting) -> Option<String> {
    setting.is_function_field().then(|| match (&setting.form, &setting.unramified) {
        (Form::Series(Series { place: Some(_), .. }), _) => "z^0".into(),
        (_, Some(_)) => "a^0".into(),
        _ => format!("Mod(1, {})", setting.prime),
    })
}

fn series_field(setting: &Setting, series: &Series) -> Vec<String> {
    let mut lines = variables(&[series.pi]);
    lines.extend(constants(setting));
    if let Some(place) = &series.place {
        let in_z = polynomial(place, "'z");
        lines.push(match setting.unramified {
            Some(_) => format!("[z, k] = ffextend(a, a^0*{in_z}, 'z); a = ffmap(k, a);"),
            None => format!("z = ffgen(Mod(1, {})*{in_z}, 'z);", setting.prime),
        });
    }
    if let Some(equation) = &series.equation {
        let (equation, start) = (Gp.coerce(setting, equation, true), series.start(setting.digits));
        let step = "t -= subst(k, x, t)/subst(deriv(k, x), x, t)";
        lines.push(format!("k = {equation}; t = {start};"));
        lines.push(format!("for(i = 1, {}, {step});", setting.newton_steps()));
    }
    lines.extend(series.inverted().map(|t| format!("t = {t};")));
    lines
}

/// The vector of these values, as an expression in which the preamble sets only local variables.
pub(super) fn scoped(setting: &Setting, values: &[String]) -> String {
    let (locals, preamble) = (setting.names.all_fixed().join(", "), Gp.preamble(setting).join(" "));
    setting.names.shown(&format!("if(1, my({locals}, Opi); {preamble} [{}])", values.join(", ")))
}

impl Dialect for Gp {
    fn preamble(&self, setting: &Setting) -> Vec<String> {
        match &setting.form {
            Form::Padic(eisenstein) => padic_field(setting, eisenstein.as_ref()),
            Form::Series(series) => series_field(setting, series),
            Form::Global(global) if global.is_function_field => {
                let names = global.steps.iter().rev().map(|step| &*step.name).chain(["t"]);
                let mut lines = variables(&names.collect::<Vec<_>>());
                lines.extend(constants(setting));
                [lines, polmods(&global.steps, one(setting).as_deref())].concat()
            }
            Form::Global(global) => {
                tower(&setting.unramified.iter().chain(&global.steps).collect::<Vec<_>>())
            }
        }
    }

    fn big_o(&self, setting: &Setting, precision: i64) -> String {
        match (&setting.form, &setting.unramified) {
            (Form::Series(series), _) => format!("O({}^{precision})", series.pi),
            (Form::Padic(None), None) => format!("O({}^{precision})", setting.prime),
            _ => format!("Opi({precision})"),
        }
    }

    fn coerce(&self, setting: &Setting, expression: &str, _: bool) -> String {
        one(setting).map_or(expression.into(), |one| format!("{one}*({expression})"))
    }

    fn polynomial(&self, coefficients: &str) -> String {
        format!("Polrev([{coefficients}], x)")
    }

    fn evaluate(&self, setting: &Setting, coefficients: &str, point: &str) -> String {
        match &setting.form {
            // The point is π itself, and substituting would take quadratic time.
            Form::Series(Series { pi, equation: None, at_infinity, .. })
                if *at_infinity == (point != "t") =>
            {
                format!("Polrev([{coefficients}], {pi})")
            }
            _ => format!("subst({}, x, {point})", self.polynomial(coefficients)),
        }
    }

    fn assign(&self, name: &str, value: &str) -> String {
        format!("{name} = {value};")
    }

    fn assign_pairs(&self, name: &str, pairs: &[(String, usize)]) -> String {
        let rows: Vec<_> = pairs.iter().map(|(value, count)| format!("{value}, {count}")).collect();
        match &rows[..] {
            [] => format!("{name} = matrix(0, 2)"),
            [row] => format!("{name} = Mat([{row}])"),
            _ => format!("{{{name} = [\n  {}\n]}}", rows.join(";\n  ")),
        }
    }
}
