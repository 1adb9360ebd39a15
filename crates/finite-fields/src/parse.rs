//! Reading elements and polynomials, in the syntax in which they print.

use finite_rings::internals::{at_position, check_limit};
use finite_rings::{Error, ErrorKind, Limits, Natural, Poly, Result, Ring};
use malachite::base::num::basic::traits::One;

use crate::conjugates::tower;
use crate::types::{FieldElement, FieldPolynomial, FiniteField};

impl FiniteField {
    /// Reads a polynomial: integers, the generators `z0`, `z1`, … and one variable of any other name,
    /// with `+ - * / ^` and parentheses. `**` is `^`. Only constants divide.
    ///
    /// ```
    /// let f9 = finite_fields::FiniteField::conway(3, 2)?;
    /// assert_eq!(f9.parse("(y + z0)^3 - 1/2")?.to_string(), "x^3 + 2*z0 + 2");
    /// # Ok::<(), finite_fields::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Parse`, `Invalid` for a division by zero, or `Limit`, each with its position.
    pub fn parse(&self, text: &str) -> Result<FieldPolynomial> {
        self.parse_with(text, &Limits::default())
    }

    /// [`parse`](Self::parse) under the given limits.
    pub fn parse_with(&self, text: &str, limits: &Limits) -> Result<FieldPolynomial> {
        Ok(self.wrap_polynomial(Parser::read(&self.ring, text, true, limits)?))
    }

    /// Reads an element, which is what [`parse`](Self::parse) reads without a variable.
    pub fn parse_element(&self, text: &str) -> Result<FieldElement> {
        Ok(self.wrap_element(Parser::read(&self.ring, text, false, &Limits::default())?))
    }
}

/// poly·x^shift, so that a term costs the same whatever its degree.
struct Shifted {
    poly: Poly,
    shift: usize,
}

impl Shifted {
    fn degree(&self) -> usize {
        if self.poly.is_zero() { 0 } else { self.poly.degree() + self.shift }
    }
}

struct Parser<'a> {
    field: &'a Ring,
    limits: &'a Limits,
    text: &'a str,
    /// What is not yet read. It never starts with a space.
    rest: &'a str,
    takes_variable: bool,
    variable: Option<&'a str>,
}

impl<'a> Parser<'a> {
    fn read(
        field: &'a Ring,
        text: &'a str,
        takes_variable: bool,
        limits: &'a Limits,
    ) -> Result<Poly> {
        let rest = text.trim_start();
        let mut parser = Self { field, limits, text, rest, takes_variable, variable: None };
        let Shifted { poly, shift } = parser.sum(0)?;
        if !parser.rest.is_empty() {
            return Err(parser.expected("an operator"));
        }
        Ok(poly.times_x_power(shift))
    }

    /// Marks the error with the place at which `rest` was still to be read.
    fn locate(&self, error: Error, rest: &str) -> Error {
        let position = self.text[..self.text.len() - rest.len()].chars().count() + 1;
        at_position(error.in_context(&format!("character {position}")), position)
    }

    fn expected(&self, what: &str) -> Error {
        let found = self.rest.chars().next().map_or("the end".into(), |c| format!("{c:?}"));
        self.locate(
            Error::new(ErrorKind::Parse, format!("expected {what}, found {found}")),
            self.rest,
        )
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn eat_while(&mut self, belongs: fn(char) -> bool) -> &'a str {
        let (token, rest) =
            self.rest.split_at(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()));
        self.rest = rest.trim_start();
        token
    }

    /// Reads any number of signs, and tells whether they negate.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        loop {
            if self.eat("-") {
                negative = !negative;
            } else if !self.eat("+") {
                return negative;
            }
        }
    }

    fn natural(&mut self, what: &str) -> Result<Natural> {
        self.eat_while(|c| c.is_ascii_digit()).parse().map_err(|()| self.expected(what))
    }

    fn close(&mut self) -> Result<()> {
        if self.eat(")") { Ok(()) } else { Err(self.expected("')'")) }
    }

    fn check_degree(&self, degree: u64, place: &str) -> Result<()> {
        let Limits { max_degree, max_size_bits, .. } = *self.limits;
        let bits = degree.saturating_mul(u64::from(u64::BITS) * self.field.width() as u64);
        check_limit("the degree", degree, max_degree as u64, "max_degree")
            .and_then(|()| check_limit("the size in bits", bits, max_size_bits, "max_size_bits"))
            .map_err(|error| self.locate(error, place))
    }

    fn sum(&mut self, depth: usize) -> Result<Shifted> {
        let mut term = self.product(depth)?;
        if !self.rest.starts_with(['+', '-']) {
            return Ok(term);
        }
        let mut coefficients = Vec::new();
        loop {
            coefficients.resize(coefficients.len().max(term.degree() + 1), self.field.zero());
            for i in 0..term.poly.len() {
                self.field.add_assign(&mut coefficients[term.shift + i], &term.poly.coefficient(i));
            }
            if !self.rest.starts_with(['+', '-']) {
                let poly = Poly::from_coefficients(self.field.width(), &coefficients);
                return Ok(Shifted { poly, shift: 0 });
            }
            term = self.product(depth)?;
        }
    }

    fn product(&mut self, depth: usize) -> Result<Shifted> {
        let mut product = self.signed_power(depth)?;
        loop {
            let place = self.rest;
            let factor = if self.eat("*") {
                self.signed_power(depth)?
            } else if self.eat("/") {
                let divisor = self.signed_power(depth)?;
                self.inverse(&divisor, place)?
            } else {
                return Ok(product);
            };
            self.check_degree((product.degree() + factor.degree()) as u64, place)?;
            let poly = self.field.mul(&product.poly, &factor.poly);
            let shift = if poly.is_zero() { 0 } else { product.shift + factor.shift };
            product = Shifted { poly, shift };
        }
    }

    fn inverse(&self, divisor: &Shifted, place: &str) -> Result<Shifted> {
        let inverse = match divisor.degree() {
            0 => self.field.invert(&divisor.poly).ok_or("division by zero"),
            _ => Err("only a constant can divide"),
        };
        let poly = inverse.map_err(|problem| self.locate(Error::invalid(problem), place))?;
        Ok(Shifted { poly, shift: 0 })
    }

    fn signed_power(&mut self, depth: usize) -> Result<Shifted> {
        let negative = self.signs();
        let mut value = self.atom(depth)?;
        let place = self.rest;
        if self.eat("^") || self.eat("**") {
            let enclosed = self.eat("(");
            if self.signs() {
                value = self.inverse(&value, place)?;
            }
            let exponent = self.natural("an exponent")?;
            if enclosed {
                self.close()?;
            }
            value = self.raise(&value, exponent, place)?;
        }
        if negative {
            value.poly = self.field.neg(&value.poly);
        }
        Ok(value)
    }

    fn raise(&self, base: &Shifted, mut exponent: Natural, place: &str) -> Result<Shifted> {
        if base.degree() == 0 {
            if exponent.limb_count() > 1 {
                // It stays positive, for the sake of the base 0.
                let units = self.field.order() - Natural::ONE;
                exponent = (exponent - Natural::ONE) % units + Natural::ONE;
            }
            return Ok(Shifted { poly: self.field.pow_natural(&base.poly, &exponent), shift: 0 });
        }
        let exponent = u64::try_from(&exponent).unwrap_or(u64::MAX);
        self.check_degree(exponent.saturating_mul(base.degree() as u64), place)?;
        let poly = if base.poly.is_one() {
            self.field.one()
        } else {
            self.field.pow(&base.poly, exponent)
        };
        Ok(Shifted { poly, shift: base.shift * exponent as usize })
    }

    fn atom(&mut self, depth: usize) -> Result<Shifted> {
        let place = self.rest;
        if self.eat("(") {
            check_limit(
                "the nesting",
                depth as u64 + 1,
                self.limits.max_nesting as u64,
                "max_nesting",
            )
            .map_err(|error| self.locate(error, place))?;
            let inner = self.sum(depth + 1)?;
            return self.close().map(|()| inner);
        }
        if !place.starts_with(char::is_alphabetic) {
            let poly = self.field.integer(self.natural("a number, a name or '('")?);
            return Ok(Shifted { poly, shift: 0 });
        }
        let name = self.eat_while(|c| c.is_alphanumeric() || c == '_');
        self.named(name)
            .map_err(|problem| self.locate(Error::new(ErrorKind::Parse, problem), place))
    }

    fn named(&mut self, name: &'a str) -> std::result::Result<Shifted, String> {
        let level = name.strip_prefix('z').and_then(|digits| digits.parse::<usize>().ok());
        if level.is_none() && self.takes_variable {
            return match *self.variable.get_or_insert(name) {
                first if first == name => Ok(Shifted { poly: self.field.one(), shift: 1 }),
                first => Err(format!("there are two variables, {first:.40} and {name:.40}")),
            };
        }
        let moduli: Vec<_> = tower(self.field).filter_map(Ring::defining_modulus).collect();
        let modulus = level.and_then(|level| moduli.into_iter().rev().nth(level));
        let modulus = modulus.ok_or_else(|| format!("{name:.40} is no generator of this field"))?;
        Ok(Shifted {
            poly: modulus.rem(modulus.ring().x()).regrouped(self.field.width()),
            shift: 0,
        })
    }
}
