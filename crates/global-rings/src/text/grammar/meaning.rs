//! Whether a name is the variable, a generator, the prime or a function.

use finite_rings::Result;
use malachite::base::num::logic::traits::SignificantBits;

use super::Parser;
use crate::text::census::Census;
use crate::text::lexer::Kind;
use crate::text::names::{Function, as_power};
use crate::text::tree::Shape;

impl<'a> Parser<'a> {
    fn census(&mut self) -> Census<'a> {
        let (start, generators, is_list) = (&self.start, self.generators, self.is_list);
        *self.census.get_or_insert_with(|| Census::take(start.clone(), generators, is_list))
    }

    /// What the name at `offset`, which was the last token, stands for.
    pub(super) fn named(&mut self, name: &'a str, offset: usize) -> Result<Shape<'a>> {
        if let Some(index) = self.generators.iter().position(|generator| *generator == name) {
            self.name_uses += 1;
            return Ok(Shape::Generator(index));
        }
        if let ("p", Some(prime)) = (name, self.prime)
            && self.census().p_is_prime()
        {
            if self.evaluator.global.is_function_ring() && !self.is_counting {
                let cause = "p is 0 in this field, so it may stand only in an exponent; write out the place if that is meant";
                return Err(self.source.error(offset, cause));
            }
            self.hold(prime.significant_bits())?;
            return Ok(Shape::Integer(prime.into()));
        }
        if self.token.kind == Kind::Symbol('(') && (self.variable != Some(name) || name == "O") {
            if let Some(function) = Function::named(name) {
                self.name_uses += 1;
                return self.call(function, offset);
            }
            if name.chars().filter(char::is_ascii_alphabetic).count() > 2 {
                let cause = "the only functions understood are Pol, Polrev, Mod, polcyclo and O; write the polynomial out, or put * before the parenthesis";
                return Err(self.source.error(offset, cause));
            }
        }
        self.variable(name, offset)
    }

    /// What `$.1` or `K.1` stands for.
    pub(super) fn unnamed(&mut self, text: &'a str, offset: usize) -> Result<Shape<'a>> {
        let owner = text.split('.').next().unwrap_or_default();
        if self.generators.contains(&owner) || self.variable == Some(owner) {
            return Err(self
                .source
                .error(offset, "a dot has no meaning here; write * for a product"));
        }
        match self.census().unnamed_generator(
            self.generators,
            self.evaluator.global,
            self.evaluator.prime,
        ) {
            Ok(Some(generator)) => self.named(generator, offset),
            Ok(None) => self.default_variable(offset),
            Err(cause) => Err(self.source.error(offset, cause)),
        }
    }

    /// The variable that has no name in the text.
    pub(super) fn default_variable(&mut self, offset: usize) -> Result<Shape<'a>> {
        if self.generators.contains(&"x") {
            let cause = "x is a generator of the field, so the variable needs a name of its own";
            return Err(self.source.error(offset, cause));
        }
        self.variable("x", offset)
    }

    fn variable(&mut self, name: &'a str, offset: usize) -> Result<Shape<'a>> {
        let first = *self.variable.get_or_insert(name);
        if first == name {
            (self.name_uses, self.variable_uses) = (self.name_uses + 1, self.variable_uses + 1);
            return Ok(Shape::Variable);
        }
        let is_same_letter = first.chars().next() == name.chars().next();
        let hint = match (first, name, as_power(first).or_else(|| as_power(name))) {
            (.., Some(power)) if is_same_letter => format!("if a superscript was lost, write {power}"),
            _ if !self.generators.is_empty() => format!(
                "the field's generators are called {}; write the constant so, or give the polynomial that defines it in its own letter",
                self.generators.join(", ")
            ),
            ("a", ..) | (_, "a", _) => "to use a as a constant, give the unramified polynomial".into(),
            ("b", ..) | (_, "b", _) => "to use b as a constant, give the Eisenstein polynomial".into(),
            ("t", ..) | (_, "t", _) => "to use t as a constant, give a place".into(),
            _ => "write the polynomial in one variable, with ^ for powers and * for products, or give the field that the other generates".into(),
        };
        let cause = format_args!("two variables, {first:.40} and {name:.40}; {hint}");
        Err(self.source.error(offset, cause))
    }
}
