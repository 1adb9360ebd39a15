//! Answers as text for people.

use std::fmt::Display;

use sfl_lift::{Factor, Factorization, LocalField, ResidueClass, Root, Solutions, Undecided};

use crate::answer::{Answer, DecompositionAnswer};
use crate::job::ParsedJob;
use crate::phrases::{counted, modulus, okutsu_invariants, operand};

pub(super) fn answer(job: &ParsedJob, answer: &Answer) -> String {
    let field = job.poly.field();
    let mut lines = match answer {
        Answer::Factor(found) => factorization(field, found),
        Answer::Roots(found) => roots(field, found),
        Answer::PartialFactor(found) => {
            let rest = undecided(field, found.undecided(), "split");
            [factorization(field, found.decided()), rest].concat()
        }
        Answer::PartialRoots(found) => {
            [roots(field, found.decided()), undecided(field, found.undecided(), "have roots")]
                .concat()
        }
        Answer::Congruence(solutions) => congruence(field, solutions, job.job.precision),
        Answer::Lift(factor) => {
            let modulus = modulus(field, factor.precision());
            let mut lines = vec![format!("The factor over {field}, {modulus}:"), String::new()];
            lines.extend(factor_lines(factor, None));
            lines
        }
        Answer::Decompose(above) => decomposition(field, above),
        Answer::Identify(found) => vec![found.to_string()],
        Answer::Explain(steps) => vec![steps.to_string()],
        Answer::Verify(verdict) if verdict.verified() => {
            vec![format!("The answer is right over {field}, in every digit.")]
        }
        Answer::Verify(verdict) => {
            let faults = verdict.faults().iter().map(|fault| format!("  {fault}"));
            [format!("The answer is wrong over {field}:"), String::new()]
                .into_iter()
                .chain(faults)
                .collect()
        }
    };
    for chosen in field.generators().iter().filter(|generator| generator.is_chosen()) {
        lines.extend([String::new(), format!("Here {} = 0.", chosen.polynomial())]);
    }
    lines.join("\n") + "\n"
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
    for (position, prime) in above.primes().iter().enumerate() {
        let mut facts = format!("e = {}, f = {}", prime.e(), prime.f());
        facts.extend(prime.valuation().map(|v| format!(", valuation {}", or_infinity(v))));
        match prime.try_generator() {
            Some(generator) => lines.extend([
                String::new(),
                format!("  ({uniformizer}, {generator})"),
                format!("      {facts}"),
            ]),
            None if position == 0 => lines.extend([String::new(), format!("  {facts}")]),
            None => lines.push(format!("  {facts}")),
        }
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

/// The factors that may do `what`, depending on digits that the input lacks.
fn undecided(field: &LocalField, factors: &[Undecided], what: &str) -> Vec<String> {
    if factors.is_empty() {
        return Vec::new();
    }
    let heading = format!("{}, which may {what}:", counted(factors.len(), "undecided factor"));
    let line = |g: &Undecided| match g.precision() {
        0 => format!("  one of degree {}, of which no digit is known", g.degree()),
        digits => format!("  {}   {}", g.poly(), modulus(field, digits)),
    };
    [String::new(), heading, String::new()].into_iter().chain(factors.iter().map(line)).collect()
}

fn congruence(field: &LocalField, solutions: &Solutions, precision: u64) -> Vec<String> {
    let place = format!("{} in {field}", modulus(field, precision));
    let heading = match (solutions.count(), solutions.classes().len()) {
        (_, 0) => return vec![format!("no solutions {place}")],
        (count, _) if count == 1u32 => format!("1 solution {place}:"),
        (count, classes) if count == classes => format!("{count} solutions {place}:"),
        (count, 1) => format!("{count} solutions {place}, in 1 class:"),
        (count, classes) => format!("{count} solutions {place}, in {classes} classes:"),
    };
    let line = |class: &ResidueClass| match class.precision() {
        0 => "  every integer of the field".into(),
        digits => format!("  {}   {}", class.root(), modulus(field, digits)),
    };
    [heading, String::new()].into_iter().chain(solutions.classes().iter().map(line)).collect()
}
