//! The operators on numbers, and the macros that polynomials share with them.

use std::ops::Neg;

use super::value::Number;
use crate::scope::or_panic;

/// An operator and its assigning form, on values and references, from the `try_` method.
macro_rules! binary_operator {
    ($type:ty, $trait:ident::$method:ident, $assign_trait:ident::$assign:ident, $try:ident) => {
        binary_operator!(@one $type, $trait::$method, $try, $type, $type);
        binary_operator!(@one $type, $trait::$method, $try, $type, &$type);
        binary_operator!(@one $type, $trait::$method, $try, &$type, $type);
        binary_operator!(@one $type, $trait::$method, $try, &$type, &$type);

        impl<T> std::ops::$assign_trait<T> for $type
        where
            for<'a> &'a $type: std::ops::$trait<T, Output = $type>,
        {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: T) {
                *self = std::ops::$trait::$method(&*self, other);
            }
        }
    };
    (@one $type:ty, $trait:ident::$method:ident, $try:ident, $left:ty, $right:ty) => {
        impl std::ops::$trait<$right> for $left {
            type Output = $type;

            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> $type {
                or_panic(self.$try(&other))
            }
        }
    };
}

/// Operators with an operand of another type on either side. `$convert` takes a reference to the
/// operand of `$type` and the other operand.
macro_rules! with_converted_operand {
    ($type:ty, $other:ty, $convert:expr, $($trait:ident::$method:ident),+) => {$(
        with_converted_operand!(@one $type, $type, $other, $convert, $trait::$method);
        with_converted_operand!(@one $type, &$type, $other, $convert, $trait::$method);
    )+};
    (@one $type:ty, $own:ty, $other:ty, $convert:expr, $trait:ident::$method:ident) => {
        impl std::ops::$trait<$other> for $own {
            type Output = $type;

            #[track_caller]
            fn $method(self, other: $other) -> $type {
                let other: $type = $convert(&self, other);
                std::ops::$trait::$method(self, other)
            }
        }

        impl std::ops::$trait<$own> for $other {
            type Output = $type;

            #[track_caller]
            fn $method(self, other: $own) -> $type {
                let converted: $type = $convert(&other, self);
                std::ops::$trait::$method(converted, other)
            }
        }
    };
}

/// `Sum` or `Product` over values and references, into the type and into an `Option` of it.
macro_rules! folds {
    ($type:ty, $trait:ident::$method:ident, $operator:tt) => {
        /// `None` if there is no term.
        impl std::iter::$trait<$type> for Option<$type> {
            fn $method<I: Iterator<Item = $type>>(terms: I) -> Self {
                terms.reduce(|all, term| all $operator term)
            }
        }

        /// `None` if there is no term.
        impl<'a> std::iter::$trait<&'a $type> for Option<$type> {
            fn $method<I: Iterator<Item = &'a $type>>(mut terms: I) -> Self {
                let first = terms.next()?.clone();
                Some(terms.fold(first, |all, term| all $operator term))
            }
        }

        folds!(@bare $type, $trait::$method, $type);
        folds!(@bare $type, $trait::$method, &'a $type, 'a);
    };
    (@bare $type:ty, $trait:ident::$method:ident, $item:ty $(, $lifetime:lifetime)?) => {
        /// Panics if there is no term.
        impl<$($lifetime)?> std::iter::$trait<$item> for $type {
            #[track_caller]
            fn $method<I: Iterator<Item = $item>>(terms: I) -> Self {
                let all: Option<Self> = terms.$method();
                all.expect("with no term there is no field; collect into an Option")
            }
        }
    };
}

pub(crate) use {binary_operator, folds, with_converted_operand};

binary_operator!(Number, Add::add, AddAssign::add_assign, try_add);
binary_operator!(Number, Sub::sub, SubAssign::sub_assign, try_sub);
binary_operator!(Number, Mul::mul, MulAssign::mul_assign, try_mul);
binary_operator!(Number, Div::div, DivAssign::div_assign, try_div);
with_converted_operand!(Number, i64, integer_beside, Add::add, Sub::sub, Mul::mul, Div::div);
folds!(Number, Sum::sum, +);
folds!(Number, Product::product, *);

fn integer_beside(number: &Number, n: i64) -> Number {
    number.field.integer(n)
}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        self.negated()
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated()
    }
}
