//! The tree of an expression.

/// An expression and the byte at which it starts.
pub(super) struct Node<'a> {
    pub(super) shape: Shape<'a>,
    pub(super) offset: usize,
}

pub(super) enum Shape<'a> {
    /// Decimal digits, perhaps with continued lines between them.
    Number(&'a str),
    Variable,
    /// `a`.
    Unramified,
    /// `b` or `t`.
    Outer,
    Negation(Box<Node<'a>>),
    Sum(Vec<Node<'a>>),
    Product(Vec<Node<'a>>),
    /// Division is a power −1.
    Power(Box<Node<'a>>, i64),
    BigO(Box<Node<'a>>),
    /// Coefficients, the constant term first.
    List(Vec<Node<'a>>),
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
