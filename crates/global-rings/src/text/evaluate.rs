//! Expanding a tree into a fraction, with the precisions of its inexact coefficients.

use finite_rings::{Limits, Result};
use malachite::Integer;

use super::bounds::{TERM_BITS, check_bits};
use super::hooks::{ChosenPrime, Valuations};
use super::lexer::Source;
use super::monomial::Monomial;
use super::quotient::exact_quotient;
use super::size;
use super::sparse::Sparse;
use super::tree::{Node, Shape};
use super::value::{Precisions, Value, lower, lower_by_product};
use crate::exact::{Element, GlobalRing, Named};

#[derive(Clone, Copy)]
pub(super) struct Evaluator<'a> {
    pub(super) source: Source<'a>,
    pub(super) global: &'a GlobalRing,
    pub(super) prime: Option<&'a dyn ChosenPrime>,
    /// The local ring, and the precision that the polynomial will be needed at.
    pub(super) local: Option<(&'a dyn Valuations, u64)>,
    pub(super) limits: &'a Limits,
}

impl Evaluator<'_> {
    /// The numerator and denominator in lowest terms, and the precisions.
    pub(super) fn expand(&self, tree: &Node) -> Result<(Vec<Element>, Element, Precisions)> {
        let degree = size::check(tree, self.global, self.limits)?;
        if let Some((completion, precision)) = self.local {
            completion.check_size(precision, degree, self.limits)?;
        }
        let value = self.evaluate(tree)?;
        let (mut numerator, mut denominator) = self.fraction(&value, 0)?;
        self.global.cancel(&mut numerator, &mut denominator);
        Ok((numerator, denominator, value.precisions))
    }

    /// The value of a part of the text, unless it is past the limits.
    pub(super) fn value(&self, node: &Node) -> Result<Value> {
        size::check(node, self.global, self.limits)?;
        self.evaluate(node)
    }

    /// The k for which `node` generates the ideal (π^k), written as in an `O(…)`.
    pub(super) fn precision(&self, node: &Node) -> Result<i64> {
        size::check(node, self.global, self.limits)?;
        Ok(self.big_o(node, node.offset)?.precisions[&0])
    }

    /// dividend/divisor, which must be a polynomial.
    pub(super) fn quotient(&self, dividend: &Node, divisor: &Node) -> Result<Value> {
        let (global, offset) = (self.global, divisor.offset);
        let (dividend, divisor) = (self.value(dividend)?, self.value(divisor)?);
        if divisor.degree() == 0 {
            return self.mul(&dividend, &self.invert(divisor, offset)?);
        }
        if !dividend.precisions.is_empty() || !divisor.precisions.is_empty() {
            let cause =
                "only exact polynomials can be divided; write the quotient with its own O(…)";
            return Err(self.source.error(offset, cause));
        }
        let (above, below) = (self.fraction(&dividend, 0)?, self.fraction(&divisor, 0)?);
        if below.0.is_empty() {
            return Err(self.source.error(offset, "division by zero"));
        }
        let Some((quotient, scale)) = exact_quotient(above.0, &below.0, global, self.limits)?
        else {
            let cause = "dividing by this leaves a remainder, so it does not give a polynomial";
            return Err(self.source.error(offset, cause));
        };
        let numerator = Sparse::from_dense(&quotient, Monomial::default(), global);
        Ok(Value {
            denominator: global.mul(&scale, &above.1),
            ..self.times(&numerator, &below.1)?.into()
        })
    }

    fn times(&self, sparse: &Sparse, constant: &Element) -> Result<Sparse> {
        sparse.mul(&Sparse::constant(constant, self.global), self.global, self.limits)
    }

    /// value/x^low as dense coefficients over a denominator.
    fn fraction(&self, value: &Value, low: usize) -> Result<(Vec<Element>, Element)> {
        let global = self.global;
        check_bits(value.numerator.dense_len(global).saturating_mul(TERM_BITS), self.limits)?;
        let s = value.numerator.pole_order();
        let numerator = value.numerator.to_dense(Monomial { x: low, s, a: 0 }, global);
        if s == 0 {
            return Ok((numerator, value.denominator.clone()));
        }
        let pole = self.monomial(0, -s).numerator.to_dense(Monomial::default(), global);
        Ok((numerator, global.mul(&value.denominator, &pole[0])))
    }

    fn monomial(&self, x: usize, s: i64) -> Value {
        Sparse::term(Monomial { x, s, a: 0 }, 1, self.global).into()
    }

    fn evaluate(&self, node: &Node) -> Result<Value> {
        let global = self.global;
        Ok(match &node.shape {
            Shape::Number(text) => {
                Sparse::term(Monomial::default(), read_digits(text), global).into()
            }
            Shape::Integer(n) => Sparse::term(Monomial::default(), n.clone(), global).into(),
            Shape::Variable => self.monomial(1, 0),
            Shape::Generator(index) => match global.named(*index) {
                Named::T => self.monomial(0, if global.is_at_infinity() { -1 } else { 1 }),
                Named::Constant => Sparse::constant(&global.constants_generator(), global).into(),
                Named::Step(level) => Value {
                    denominator: global.scalar(&global.steps[level].scale),
                    ..Sparse::constant(&global.generator(level), global).into()
                },
            },
            Shape::Negation(inner) => {
                let value = self.evaluate(inner)?;
                Value { numerator: value.numerator.negated(global), ..value }
            }
            Shape::Sum(terms) => {
                self.sum(terms.iter().map(|term| self.evaluate(term)).collect::<Result<_>>()?)?
            }
            Shape::List(entries) => {
                let term =
                    |(degree, entry)| self.mul(&self.evaluate(entry)?, &self.monomial(degree, 0));
                self.sum(entries.iter().enumerate().map(term).collect::<Result<_>>()?)?
            }
            Shape::Substitution(entries, point) => {
                self.substitution(entries, &self.evaluate(point)?)?
            }
            Shape::Expanded(value) => (**value).clone(),
            Shape::Product(factors) => self.product(factors)?,
            Shape::Power(base, exponent) => {
                let value = self.evaluate(base)?;
                self.pow(
                    if *exponent < 0 { self.invert(value, base.offset)? } else { value },
                    exponent.unsigned_abs(),
                )?
            }
            Shape::BigO(inner) => self.big_o(inner, node.offset)?,
        })
    }

    /// In halves, so that many linear factors take little more than the last product.
    fn product(&self, factors: &[Node]) -> Result<Value> {
        let (left, right) = factors.split_at(factors.len() / 2);
        if left.is_empty() {
            self.evaluate(&right[0])
        } else {
            self.mul(&self.product(left)?, &self.product(right)?)
        }
    }

    /// Σ entries\[i\]·point^i, in halves.
    fn substitution(&self, entries: &[Node], point: &Value) -> Result<Value> {
        match entries {
            [] => Ok(Sparse::default().into()),
            [constant] => self.evaluate(constant),
            _ => {
                let (low, high) = entries.split_at(entries.len() / 2);
                let power = self.pow(point.clone(), low.len() as u64)?;
                let high = self.mul(&self.substitution(high, point)?, &power)?;
                self.sum(vec![self.substitution(low, point)?, high])
            }
        }
    }

    fn sum(&self, values: Vec<Value>) -> Result<Value> {
        let global = self.global;
        let term_count: usize = values.iter().map(|value| value.numerator.len()).sum();
        let mut common = Element::one();
        // A denominator that is no scalar cannot be divided out, so the earlier terms are rescaled.
        let mut terms = Vec::with_capacity(term_count);
        let mut precisions = Precisions::new();
        for value in values {
            let mut numerator = value.numerator;
            if value.denominator != common {
                // For a/b + c/d, the pair (b, d) in lowest terms holds the multipliers of c and a.
                let (for_value, for_earlier) = global.lowest_terms(&common, &value.denominator);
                if !for_earlier.is_one() {
                    common = global.mul(&common, &for_earlier);
                    let size = Sparse::constant(&common, global);
                    let spread =
                        if global.is_function_ring() { common.coordinates().len() } else { 1 };
                    check_bits(
                        (size.bits() + TERM_BITS * spread as u64)
                            * term_count.min(terms.len() + 1) as u64,
                        self.limits,
                    )?;
                    terms = self.times(&Sparse::new(terms, global), &for_earlier)?.into_terms();
                }
                numerator = self.times(&numerator, &for_value)?;
            }
            terms.append(&mut numerator.into_terms());
            check_bits(terms.len() as u64 * TERM_BITS, self.limits)?;
            value
                .precisions
                .into_iter()
                .for_each(|(degree, precision)| lower(&mut precisions, degree, precision));
        }
        Ok(Value { numerator: Sparse::new(terms, global), denominator: common, precisions })
    }

    fn mul(&self, a: &Value, b: &Value) -> Result<Value> {
        let mut precisions = Precisions::new();
        for (inexact, other) in
            [(a, b), (b, a)].into_iter().filter(|(value, _)| !value.precisions.is_empty())
        {
            let valuations = self.least_valuations(other)?;
            check_bits(
                inexact.precisions.len() as u64 * valuations.len() as u64 * TERM_BITS,
                self.limits,
            )?;
            for (&degree, &precision) in &inexact.precisions {
                lower_by_product(&mut precisions, (degree, precision), &valuations);
            }
        }
        let numerator = a.numerator.mul(&b.numerator, self.global, self.limits)?;
        Ok(Value {
            numerator,
            denominator: self.global.mul(&a.denominator, &b.denominator),
            precisions,
        })
    }

    /// For each coefficient that may be non-zero, the least valuation that it can have.
    fn least_valuations(&self, value: &Value) -> Result<Precisions> {
        let valuation = |element: &Element| Some(self.local?.0.valuation(element)? as i64);
        let low = value.numerator.lowest_degree();
        let (numerator, denominator) = self.fraction(value, low)?;
        let (mut valuations, below) =
            (value.precisions.clone(), valuation(&denominator).unwrap_or(0));
        for (degree, above) in
            (low..).zip(&numerator).filter_map(|(degree, c)| Some((degree, valuation(c)?)))
        {
            lower(&mut valuations, degree, above - below);
        }
        Ok(valuations)
    }

    fn pow(&self, base: Value, exponent: u64) -> Result<Value> {
        if base.precisions.is_empty() || exponent == 0 {
            let denominator = self.global.pow(&base.denominator, exponent);
            return Ok(Value {
                denominator,
                ..base.numerator.pow(exponent, self.global, self.limits)?.into()
            });
        }
        (0..exponent.ilog2()).rev().try_fold(base.clone(), |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.mul(&square, &base) } else { Ok(square) }
        })
    }

    fn invert(&self, value: Value, offset: usize) -> Result<Value> {
        let refusal = if !value.precisions.is_empty() {
            "cannot divide by an inexact number; write the quotient with its own O(…)"
        } else if value.numerator.is_zero() {
            "division by zero"
        } else if value.numerator.degree() > 0 {
            "dividing by the variable, or a negative power of it, does not give a polynomial"
        } else if let Some(inverse) = value.numerator.monomial_inverse(self.global) {
            return Ok(self.times(&inverse, &value.denominator)?.into());
        } else {
            let (mut numerator, denominator) = self.fraction(&value, 0)?;
            let vanishes = || self.source.error(offset, "division by zero");
            return Ok(Value {
                denominator: numerator.pop().ok_or_else(vanishes)?,
                ..Sparse::constant(&denominator, self.global).into()
            });
        };
        Err(self.source.error(offset, refusal))
    }

    fn big_o(&self, inner: &Node, offset: usize) -> Result<Value> {
        let (Some(chosen), Some((local, _))) = (self.prime, self.local) else {
            return Err(self.source.error(offset, "this must be exact; remove the O(…)"));
        };
        // The exponent is only counted, as expanding O(p^1000000) would be wasted work.
        let (base, exponent) = match &inner.shape {
            Shape::Power(base, exponent) => (&**base, *exponent),
            _ => (inner, 1),
        };
        let (global, value) = (self.global, self.evaluate(base)?);
        let (numerator, denominator) = self.fraction(&value, 0)?;
        let prime = global.integer(chosen.residue_characteristic());
        let as_power = |element: &Element| {
            let valuation = local.valuation(element)?;
            let is_power = |base: &Element| {
                let step = local.valuation(base);
                step.is_some_and(|step| global.pow(base, valuation / step) == *element)
            };
            (!chosen.is_uniformizer_named() || is_power(chosen.uniformizer()) || is_power(&prime))
                .then_some(valuation as i64)
        };
        if let ([constant], true) = (&numerator[..], value.precisions.is_empty())
            && let (Some(above), Some(below)) = (as_power(constant), as_power(&denominator))
        {
            let precisions = Precisions::from([(0, (above - below).saturating_mul(exponent))]);
            return Ok(Value { precisions, ..Sparse::default().into() });
        }
        let uniformizer = super::print::print(
            global,
            None,
            std::slice::from_ref(chosen.uniformizer()),
            &Element::one(),
            &Precisions::new(),
            "x",
        );
        Err(self.source.error(
            offset,
            format_args!("O(…) must hold a power of the uniformizer, {uniformizer}"),
        ))
    }
}

fn read_digits(text: &str) -> Integer {
    text.parse::<u64>().map(Integer::from).unwrap_or_else(|_| {
        let digits: String = text.chars().filter(char::is_ascii_digit).collect();
        digits.parse().expect("the lexer passes at least one digit")
    })
}
