//! Answers as text for people.

use std::fmt::Display;

use sfl_lift::{Factor, Factorization, Invariants, LocalField, Polynomial, Root};

use crate::answer::{Answer, DecompositionAnswer};

pub(super) fn answer(input: &Polynomial, answer: &Answer) -> String {
    let field = input.field();
    let lines = match answer {
        Answer::Factor(found) => factorization(field, found),
        Answer::Roots(found) => roots(field, found),
        Answer::Lift(factor) => {
            let modulus = modulus(field, factor.precision());
            let mut lines = vec![format!("The factor over {field}, {modulus}:"), String::new()];
            lines.extend(factor_lines(factor, None));
            lines
        }
        Answer::Decompose(above) => decomposition(field, above),
    };
    lines.join("\n") + "\n"
}

/// Such as `no roots`, `1 root` or `2 roots`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// Such as `[1, 2]`.
pub(super) fn list(items: impl IntoIterator<Item: Display>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

/// The text, in parentheses unless it can be raised to a power as it is.
pub(super) fn operand(text: impl Display) -> String {
    let text = text.to_string();
    if text.chars().all(char::is_alphanumeric) { text } else { format!("({text})") }
}

pub(super) fn okutsu_invariants(invariants: &Invariants) -> String {
    format!(
        "depth {}, width {}, index {}, exponent {}",
        invariants.depth(),
        list(invariants.width()),
        invariants.index(),
        invariants.exponent()
    )
}

fn modulus(field: &LocalField, precision: u64) -> String {
    format!("mod {}^{precision}", operand(field.uniformizer()))
}

/// The heading, and the precision that it names because all the items have it.
fn heading(
    what: String,
    field: &LocalField,
    mut precisions: impl Iterator<Item = u64>,
) -> (String, Option<u64>) {
    match precisions.next() {
        None => (what, None),
        Some(first) if precisions.all(|other| other == first) => {
            (format!("{what}, {}:", modulus(field, first)), Some(first))
        }
        Some(_) => (what + ":", None),
    }
}

fn factorization(field: &LocalField, found: &Factorization) -> Vec<String> {
    let factors = found.factors();
    let what = format!("{} over {field}", counted(factors.len(), "irreducible factor"));
    let (heading, common) = heading(what, field, factors.iter().map(Factor::precision));
    let mut lines = vec![heading];
    for factor in factors {
        lines.push(String::new());
        lines.extend(factor_lines(factor, common.is_none().then(|| factor.precision())));
    }
    let content = (*found.content() != field.polynomial([1])).then(|| found.content());
    let totals: Vec<_> = (content.map(|content| format!("content {content}")).into_iter())
        .chain(found.index().map(|index| format!("index {index}")))
        .collect();
    if !totals.is_empty() {
        lines.extend([String::new(), totals.join(", ")]);
    }
    lines
}

fn factor_lines(factor: &Factor, own_precision: Option<u64>) -> [String; 2] {
    let poly = match factor.multiplicity() {
        1 => factor.poly().to_string(),
        multiplicity => format!("{}^{multiplicity}", operand(factor.poly())),
    };
    let mut facts = vec![format!("e = {}, f = {}", factor.e(), factor.f())];
    facts.push(factor.invariants().map_or("not monic".into(), okutsu_invariants));
    facts.extend(own_precision.map(|precision| modulus(factor.poly().field(), precision)));
    [format!("  {poly}"), format!("      {}", facts.join(", "))]
}

fn decomposition(field: &LocalField, above: &DecompositionAnswer) -> Vec<String> {
    fn or_infinity(value: Option<impl Display>) -> String {
        value.map_or("infinity".into(), |value| value.to_string())
    }
    let uniformizer = field.uniformizer();
    let mut lines =
        vec![format!("{} above {uniformizer}:", counted(above.primes().len(), "prime"))];
    for prime in above.primes() {
        let mut facts = format!("      e = {}, f = {}", prime.e(), prime.f());
        facts.extend(prime.valuation().map(|v| format!(", valuation {}", or_infinity(v))));
        lines.extend([String::new(), format!("  ({uniformizer}, {})", prime.generator()), facts]);
    }
    let discriminant = or_infinity(above.discriminant_valuation());
    let totals = format!("index {}, discriminant valuation {discriminant}", above.index());
    lines.extend([String::new(), totals]);
    if let Some(basis) = above.basis() {
        lines.extend([String::new(), "Integral basis:".into(), String::new()]);
        lines.extend(basis.iter().map(|element| format!("  {element}")));
    }
    lines
}

fn roots(field: &LocalField, roots: &[Root]) -> Vec<String> {
    let what = format!("{} in {field}", counted(roots.len(), "root"));
    let (heading, common) = heading(what, field, roots.iter().map(Root::precision));
    let mut lines = vec![heading];
    lines.extend(roots.first().map(|_| String::new()));
    for root in roots {
        let mut line = format!("  {}", root.root());
        if common.is_none() {
            line += &format!("   {}", modulus(field, root.precision()));
        }
        if root.multiplicity() > 1 {
            line += &format!("   (multiplicity {})", root.multiplicity());
        }
        lines.push(line);
    }
    lines
}
