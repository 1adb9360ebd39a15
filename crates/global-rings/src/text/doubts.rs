//! Warnings about a text that is legal, but may mean something else to its writer.

use super::census::Census;
use super::lexer::{Kind, Lexer, Source};
use super::names::as_power;
use crate::exact::GlobalRing;

/// The warnings for a `text` that was read over `global` as a polynomial in `variable`.
pub fn doubts(text: &str, variable: &str, global: &GlobalRing) -> Vec<String> {
    let generators = &global.generator_names()[..];
    let lexer = Lexer::new(Source(text), generators);
    let mut doubts = Vec::new();
    if let Some(power) = as_power(variable) {
        let mut pairs = lexer.clone().kinds().zip(lexer.clone().kinds().skip(1));
        let is_raised = pairs.any(|pair| {
            matches!(pair, (Kind::Name(name), Kind::Symbol('^') | Kind::Superscript(_)) if name == variable)
        });
        if !is_raised {
            doubts.push(format!(
                "{variable} is read as the variable; if a superscript was lost, write {power}"
            ));
        }
    }
    if let [first, second] = variable.chars().collect::<Vec<_>>()[..]
        && first != second
        && first.is_ascii_alphabetic()
        && second.is_ascii_alphabetic()
        && !["pi", "mu", "nu", "xi"].contains(&variable)
        && (first == 'p' || "xy".contains(second) || lexer.is_generator(&variable[..1]))
    {
        doubts.push(format!(
            "{variable} is read as the variable; for a product, write {first}*{second}"
        ));
    }
    if let Some(generator) = generators.first()
        && text.contains('.')
        && let start = lexer.clone().past_preamble()
        && let census = Census::take(start.clone(), generators, start.is_list())
        && let (Some(unnamed), false) = (census.unnamed, census.has_generator)
        && census.unnamed_generator(generators, global, None) == Ok(None)
    {
        doubts.push(format!(
            "every {unnamed:.40} is read as the variable; where it is a generator of the field, write its name, such as {generator}"
        ));
    }
    doubts
}
