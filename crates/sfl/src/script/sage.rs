//! SageMath, with its preparser.

use super::dialect::Dialect;
use super::setting::{Form, Global, Series, Setting, Step};

pub(super) struct Sage;

const POLYNOMIAL_RING: &str = "R.<x> = K[]";

impl Dialect for Sage {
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
            _ => format!("O(K({})^{precision})", setting.prime),
        }
    }

    fn coerce(&self, _: &Setting, expression: &str, is_polynomial: bool) -> String {
        if is_polynomial { expression.into() } else { format!("K({expression})") }
    }

    fn polynomial(&self, coefficients: &str) -> String {
        format!("R([{coefficients}])")
    }

    fn evaluate(&self, _: &Setting, coefficients: &str, point: &str) -> String {
        format!("{}({point})", self.polynomial(coefficients))
    }

    fn assign(&self, name: &str, value: &str) -> String {
        format!("{name} = {value}")
    }

    fn assign_pairs(&self, name: &str, pairs: &[(String, usize)]) -> String {
        let rows = pairs.iter().map(|(value, count)| format!("    ({value}, {count}),\n"));
        format!("{name} = [\n{}]", rows.collect::<String>())
    }
}

fn padic_field(setting: &Setting, eisenstein: Option<&Step>) -> Vec<String> {
    let mut lines = vec![format!("K = Qp({}, {})", setting.prime, setting.digits)];
    if let Some(step) = &setting.unramified {
        lines.push(match step.linear_root() {
            Some(root) => format!("a = {root}"),
            None => format!("K.<a> = K.extension(ZZ['a']([{}]))", step.entries()),
        });
    }
    if let Some(step) = eisenstein {
        let entries = step.entries();
        let is_relative = setting.unramified.as_ref().is_some_and(|step| step.degree() > 1);
        match step.linear_root() {
            Some(root) => lines.push(format!("b = K({root})")),
            // Sage wants an exact defining polynomial.
            None if is_relative => lines.extend([
                "k = K.exact_field(); a = k.gen()".into(),
                format!("K.<b> = K.extension(k['b']([{entries}]))"),
                "a = K(K.base_ring().gen())".into(),
            ]),
            None => lines.push(format!("K.<b> = K.extension(ZZ['b']([{entries}]))")),
        }
    }
    lines.push(POLYNOMIAL_RING.into());
    lines
}

/// The finite field k that holds a, and the root z of `place`.
fn finite_field(setting: &Setting, place: Option<&Step>) -> Vec<String> {
    let (p, unramified) = (&setting.prime, setting.unramified.as_ref());
    let root =
        |step: &Step| format!("{0} = k['{0}']([{1}]).roots()[0][0]", step.name, step.entries());
    let degrees = [unramified, place].map(|step| step.map_or(1, Step::degree));
    let (field, generator) = match (degrees, unramified) {
        ([d, f @ (2..)], _) => (format!("k = GF({p}^{}, 'g')", d * f), unramified),
        ([d @ (2..), _], Some(step)) => {
            (format!("k.<a> = GF({p}^{d}, modulus=[{}])", step.entries()), None)
        }
        _ => (format!("k = GF({p})"), unramified),
    };
    [field].into_iter().chain(generator.into_iter().chain(place).map(root)).collect()
}

fn series_field(setting: &Setting, series: &Series) -> Vec<String> {
    let (pi, digits) = (series.pi, setting.digits);
    let mut lines = finite_field(setting, series.place.as_ref());
    lines.push(format!("K.<{pi}> = LaurentSeriesRing(k, default_prec={digits})"));
    lines.push(POLYNOMIAL_RING.into());
    if let Some(equation) = &series.equation {
        lines.extend([
            format!("equation = {equation}; t = {}", series.start(digits)),
            format!("for _ in range({}):", setting.newton_steps()),
            "    t -= equation(t)/equation.derivative()(t)\n".into(),
        ]);
    }
    lines.extend(series.inverted().map(|t| format!("t = {t}")));
    lines
}

fn global_field(setting: &Setting, global: &Global) -> Vec<String> {
    let (mut lines, first_step) = match global.is_function_field {
        true => {
            ([finite_field(setting, None), vec!["K.<t> = FunctionField(k)".into()]].concat(), None)
        }
        false => (vec!["K = QQ".into()], setting.unramified.as_ref()),
    };
    for step in first_step.into_iter().chain(&global.steps) {
        let (name, entries) = (&step.name, step.entries());
        let Some(root) = step.linear_root() else {
            lines.push(format!("k = K['{name}']([{entries}])"));
            // Sage's function fields take a reducible polynomial, and its number fields do not.
            lines.push(match global.is_function_field {
                true => format!("K.<{name}> = K.extension(k)"),
                false => format!(
                    "K = K.extension(k, '{name}') if K in Fields() and k.is_irreducible() \
                     else k.parent().quotient(k, '{name}'); {name} = K.gen()"
                ),
            });
            continue;
        };
        lines.push(format!("{name} = K({root})"));
    }
    lines.push(POLYNOMIAL_RING.into());
    lines
}
