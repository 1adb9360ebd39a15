//! The tree of an expression.

use malachite::Integer;

use super::value::Value;

/// An expression and the byte at which it starts.
pub(super) struct Node<'a> {
    pub(super) shape: Shape<'a>,
    pub(super) offset: usize,
}

pub(super) enum Shape<'a> {
    /// Decimal digits, perhaps with continued lines between them.
    Number(&'a str),
    Integer(Integer),
    Variable,
    /// The generator with this place among the names.
    Generator(usize),
    Negation(Box<Node<'a>>),
    Sum(Vec<Node<'a>>),
    Product(Vec<Node<'a>>),
    /// Division is a power −1.
    Power(Box<Node<'a>>, i64),
    BigO(Box<Node<'a>>),
    /// Coefficients, the constant term first.
    List(Vec<Node<'a>>),
    /// The polynomial with these coefficients, at a point.
    Substitution(Vec<Node<'a>>, Box<Node<'a>>),
    /// A part whose size could be known only by expanding it.
    Expanded(Box<Value>),
}

impl Node<'_> {
    pub(super) fn power(self, exponent: i64) -> Self {
        Self { offset: self.offset, shape: Shape::Power(Box::new(self), exponent) }
    }

    pub(super) fn negated_if(self, negative: bool) -> Self {
        if negative {
            Self { offset: self.offset, shape: Shape::Negation(Box::new(self)) }
        } else {
            self
        }
    }
}
