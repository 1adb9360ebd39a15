//! A look over the whole text, for the names whose meaning depends on the others: `p`, `$.1` and
//! `K.1`.

use std::collections::HashMap;

use super::hooks::ChosenPrime;
use super::lexer::{Kind, Lexer, Source, exponent_digits};
use super::names::Function;
use crate::exact::GlobalRing;

#[derive(Clone, Copy, Default)]
pub(super) struct Census<'a> {
    /// A variable other than `p` is named, or implied by a list or a function.
    has_variable: bool,
    pub(super) has_generator: bool,
    has_p: bool,
    has_big_o_of_p: bool,
    /// The first of `$.1`, `K.1` and their like.
    pub(super) unnamed: Option<&'a str>,
    has_second_unnamed: bool,
}

impl<'a> Census<'a> {
    /// Counts the tokens up to the end or the first fault, which the parser will report.
    pub(super) fn take(lexer: Lexer<'a>, generators: &[&str], is_list: bool) -> Self {
        let mut census = Self { has_variable: is_list, ..Self::default() };
        let mut kinds = lexer.kinds().peekable();
        while let Some(kind) = kinds.next() {
            match kind {
                Kind::Unnamed(text) => {
                    census.has_second_unnamed |= *census.unnamed.get_or_insert(text) != text;
                }
                Kind::Name(name) if generators.contains(&name) => census.has_generator = true,
                // The words with which GP prints a matrix.
                Kind::Name("Mat" | "matrix") if kinds.peek() == Some(&Kind::Symbol('(')) => {}
                Kind::Name("p") => census.has_p = true,
                Kind::Name(name) => {
                    match kinds.next_if_eq(&Kind::Symbol('(')).and(Function::named(name)) {
                        Some(Function::BigO) => {
                            census.has_big_o_of_p |= kinds.peek() == Some(&Kind::Name("p"));
                        }
                        Some(Function::Mod) => {}
                        _ => census.has_variable = true,
                    }
                }
                _ => {}
            }
        }
        census
    }

    /// Whether `p` is the prime and not the variable.
    pub(super) fn p_is_prime(self) -> bool {
        self.has_variable || self.unnamed.is_some() || self.has_big_o_of_p
    }

    /// The name of the generator that `$.1` stands for, `None` if it is the variable, or why it
    /// has no one reading.
    pub(super) fn unnamed_generator(
        self,
        names: &[&'a str],
        global: &GlobalRing,
        prime: Option<&dyn ChosenPrime>,
    ) -> Result<Option<&'a str>, String> {
        let text = self.unnamed.unwrap_or_default();
        if self.has_second_unnamed {
            return Err(
                "two unnamed generators; write a name for each, such as x for the variable".into(),
            );
        }
        if !self.has_variable {
            return match self.has_p && !self.has_generator && !names.is_empty() {
                true => Err(format!("{text:.40} or p could be the variable; write x for it")),
                false => Ok(None),
            };
        }
        // Magma's completion at a place has the uniformizer as its generator, which need not be t.
        let is_away_from_t = global.scalars.functions().is_some_and(|functions| {
            functions.at_infinity
                || prime.is_some_and(|at| {
                    at.below().to_poly(&functions.constants) != functions.constants.x()
                })
        });
        match *names {
            [] => Err(format!(
                "{text:.40} beside the variable is a generator, but the field has none; give the field's polynomial, or write the variable's name in its place"
            )),
            [name] if !self.has_generator && !is_away_from_t => Ok(Some(name)),
            _ => Err(format!(
                "{text:.40} could mean several things here; write {} or what else it stands for",
                names.join(", ")
            )),
        }
    }
}

/// How a text uses names, as far as it can be read.
#[derive(Debug)]
pub struct Usage {
    /// The distinct variables and generators, in order, each with the highest exponent that is
    /// written on it. `p` is among them, whatever it stands for, and `polcyclo(5)` uses x.
    pub names: Vec<(String, u64)>,
    /// Whether the text is a list of coefficients, which names no variable.
    pub is_list: bool,
}

impl Usage {
    /// The usage in `text`, where `generators` may touch each other.
    pub fn of(text: &str, generators: &[&str]) -> Self {
        let start = Lexer::new(Source(text), generators).past_preamble();
        let (mut names, mut places) = (Vec::<(String, u64)>::new(), HashMap::new());
        let mut used = |name, exponent: u64| {
            let place = *places.entry(name).or_insert(names.len());
            match names.get_mut(place) {
                Some((_, highest)) => *highest = exponent.max(*highest),
                None => names.push((String::from(name), exponent)),
            }
        };
        // For each open bracket, whether it is a call that is in x unless a second argument follows.
        let (mut lexer, mut open) = (start.clone(), Vec::new());
        while let Ok(token) = lexer.next_token() {
            let mut ahead = lexer.clone().kinds();
            match token.kind {
                Kind::End => break,
                Kind::Name(name) => match (ahead.next(), Function::named(name)) {
                    (Some(Kind::Symbol('(')), Some(function)) => {
                        open.push(!matches!(function, Function::BigO | Function::Mod));
                        let _ = lexer.next_token();
                    }
                    (next, _) => used(name, written_exponent(next, ahead)),
                },
                Kind::Symbol('(' | '[' | '{') => open.push(false),
                Kind::Symbol(',') => open.last_mut().into_iter().for_each(|in_x| *in_x = false),
                Kind::Symbol(')' | ']' | '}') if open.pop() == Some(true) => used("x", u64::MAX),
                _ => {}
            }
        }
        Self { names, is_list: start.is_list() }
    }
}

/// The exponent that starts with the token `next`: 1 if there is none, and 2 if it is no number.
fn written_exponent<'a>(next: Option<Kind>, mut rest: impl Iterator<Item = Kind<'a>>) -> u64 {
    let exponent = match next {
        Some(Kind::Superscript(text)) => exponent_digits(text).parse().ok(),
        Some(Kind::Symbol('^')) => match rest.find(|kind| !matches!(kind, Kind::Symbol('{' | '(')))
        {
            Some(Kind::Number(digits)) => digits.parse().ok(),
            _ => None,
        },
        _ => Some(1),
    };
    exponent.unwrap_or(2)
}

/// The names of a text's [`Usage`].
pub fn names(text: &str, generators: &[&str]) -> Vec<String> {
    Usage::of(text, generators).names.into_iter().map(|(name, _)| name).collect()
}
