//! SageMath, with its preparser.

use super::Dialect;
use super::setting::{Setting, Uniformizer};

pub(super) struct Sage;

impl Dialect for Sage {
    fn preamble(&self, setting: &Setting) -> Vec<String> {
        let mut lines = match setting.series_variable() {
            None => padic_field(setting),
            Some(pi) => series_field(setting, pi),
        };
        lines.push(format!("R.<{}> = K[]", setting.variable));
        lines
    }

    fn big_o(&self, setting: &Setting, precision: i64) -> String {
        match (setting.series_variable(), &setting.uniformizer) {
            (Some(pi), _) => format!("O({pi}^{precision})"),
            (_, Uniformizer::Eisenstein(_)) => format!("O(b^{precision})"),
            _ => format!("O(K({})^{precision})", setting.prime),
        }
    }

    fn coerce(&self, _: &Setting, expression: &str, is_polynomial: bool) -> String {
        if is_polynomial { expression.into() } else { format!("K({expression})") }
    }

    fn polynomial(&self, _: &Setting, coefficients: &str) -> String {
        format!("R([{coefficients}])")
    }

    fn evaluate(&self, _: &Setting, polynomial: &str, point: &str) -> String {
        format!("{polynomial}({point})")
    }

    fn assign(&self, name: &str, value: &str) -> String {
        format!("{name} = {value}")
    }

    fn assign_pairs(&self, name: &str, pairs: &[(String, usize)]) -> String {
        let rows = pairs.iter().map(|(value, count)| format!("    ({value}, {count}),\n"));
        format!("{name} = [\n{}]", rows.collect::<String>())
    }
}

fn padic_field(setting: &Setting) -> Vec<String> {
    let mut lines = vec![format!("K = Qp({}, {})", setting.prime, setting.digits)];
    if let Some(modulus) = &setting.unramified {
        lines.push(match modulus.linear_root() {
            Some(root) => format!("a = {root}"),
            None => format!("K.<a> = K.extension(ZZ['a']([{}]))", modulus.entries()),
        });
    }
    if let Uniformizer::Eisenstein(modulus) = &setting.uniformizer {
        let entries = modulus.entries();
        let is_relative = setting.unramified.as_ref().is_some_and(|modulus| modulus.degree() > 1);
        match modulus.linear_root() {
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
    lines
}

fn series_field(setting: &Setting, pi: &str) -> Vec<String> {
    let Setting { prime: p, digits, unramified, uniformizer, .. } = setting;
    let root = |name, entries| format!("{name} = k['{name}']([{entries}]).roots()[0][0]");
    let degree = unramified.as_ref().map_or(1, |modulus| modulus.degree());
    let mut lines = Vec::new();
    match (uniformizer, unramified) {
        (Uniformizer::Place(place), _) if place.degree() > 1 => {
            lines.push(format!("k = GF({p}^{}, 'w')", degree * place.degree()));
            lines.extend(unramified.iter().map(|modulus| root("a", modulus.entries())));
        }
        (_, Some(modulus)) if degree > 1 => {
            lines.push(format!("k.<a> = GF({p}^{degree}, modulus=[{}])", modulus.entries()));
        }
        _ => {
            lines.push(format!("k = GF({p})"));
            lines.extend(unramified.iter().map(|modulus| root("a", modulus.entries())));
        }
    }
    lines.push(format!("K.<{pi}> = LaurentSeriesRing(k, default_prec={digits})"));
    match uniformizer {
        Uniformizer::Infinity => lines.push("t = 1/u".into()),
        Uniformizer::Place(place) => lines.extend([
            root("z", place.entries()),
            format!("place = k['t']([{}]); t = z + O(u^{digits})", place.entries()),
            format!("for _ in range({}):", setting.newton_steps()),
            "    t -= (place(t) - u)/place.derivative()(t)\n".into(),
        ]),
        _ => {}
    }
    lines
}
