//! PARI/GP. The last line is a two-column matrix, as `factorpadic` gives, so `read` returns it.

use super::Dialect;
use super::setting::{Modulus, Setting, Uniformizer};

pub(super) struct Gp;

/// A variable of lower priority than `above`: the usual one of that name, if it is.
fn lower(name: &str, above: &str) -> String {
    format!("{name} = '{name}; {name} = varlower(\"{name}\", {above});")
}

fn polynomial(modulus: &Modulus, variable: &str) -> String {
    format!("Polrev([{}], {variable})", modulus.entries())
}

impl Dialect for Gp {
    fn preamble(&self, setting: &Setting) -> Vec<String> {
        let Setting { prime: p, variable: x, digits, unramified, uniformizer } = setting;
        let mut lines = vec![format!("{x} = '{x};")];
        let Some(pi) = setting.series_variable() else {
            let eisenstein = match uniformizer {
                Uniformizer::Eisenstein(modulus) => Some(modulus),
                _ => None,
            };
            lines.extend(eisenstein.map(|_| lower("b", x)));
            lines.extend(unramified.iter().map(|_| lower("a", eisenstein.map_or(x, |_| "b"))));
            // GP has no O(b^n), so each coordinate gets its own O(p^k).
            let mut big_o =
                format!("O({p}^ceil((n - j)/{}))", eisenstein.map_or(1, Modulus::degree));
            for (name, index, modulus) in [("a", "i", unramified.as_ref()), ("b", "j", eisenstein)]
            {
                let Some(modulus) = modulus else { continue };
                lines.push(format!("{name} = Mod({name}, {});", polynomial(modulus, name)));
                big_o =
                    format!("sum({index} = 0, {}, {big_o}*{name}^{index})", modulus.degree() - 1);
            }
            if lines.len() > 1 {
                lines.push(format!("Opi = ((n, j = 0) -> {big_o});"));
            }
            return lines;
        };
        lines.push(lower(pi, x));
        lines.extend(
            unramified.iter().map(|modulus| {
                format!("a = ffgen(Mod(1, {p})*{}, 'a);", polynomial(modulus, "'a"))
            }),
        );
        match uniformizer {
            Uniformizer::Infinity => lines.push("t = 1/u;".into()),
            Uniformizer::Place(place) => {
                let in_z = polynomial(place, "'z");
                lines.push(match unramified {
                    Some(_) => format!("[z, k] = ffextend(a, a^0*{in_z}, 'z); a = ffmap(k, a);"),
                    None => format!("z = ffgen(Mod(1, {p})*{in_z}, 'z);"),
                });
                let step = "t -= (subst(k, u, t) - u)/subst(deriv(k, u), u, t)";
                lines.extend([
                    format!("k = {}; t = z + O(u^{digits});", polynomial(place, "u")),
                    format!("for(i = 1, {}, {step});", setting.newton_steps()),
                ]);
            }
            _ => {}
        }
        lines
    }

    fn big_o(&self, setting: &Setting, precision: i64) -> String {
        match (setting.series_variable(), &setting.uniformizer, &setting.unramified) {
            (Some(pi), ..) => format!("O({pi}^{precision})"),
            (_, Uniformizer::Prime, None) => format!("O({}^{precision})", setting.prime),
            _ => format!("Opi({precision})"),
        }
    }

    fn coerce(&self, setting: &Setting, expression: &str, _: bool) -> String {
        match (setting.series_variable(), &setting.uniformizer, &setting.unramified) {
            (None, ..) => expression.into(),
            (_, Uniformizer::Place(_), _) => format!("z^0*({expression})"),
            (.., Some(_)) => format!("a^0*({expression})"),
            _ => format!("Mod(1, {})*({expression})", setting.prime),
        }
    }

    fn polynomial(&self, setting: &Setting, coefficients: &str) -> String {
        format!("Polrev([{coefficients}], {})", setting.variable)
    }

    fn evaluate(&self, setting: &Setting, polynomial: &str, point: &str) -> String {
        format!("subst({polynomial}, {}, {point})", setting.variable)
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
