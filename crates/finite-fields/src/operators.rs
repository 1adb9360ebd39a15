//! Operators on values and references. Each is its `try_` method, and panics where that is refused.

use std::iter::{Product, Sum};
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use crate::types::{FieldElement, FieldPolynomial, Raw};

macro_rules! binary {
    ($type:ty: $($trait:ident::$method:ident, $assign:ident::$assign_method:ident => $try:expr;)+) => {$(
        binary!(@operand $type, $type: $trait::$method, $assign::$assign_method => $try);
        binary!(@operand $type, &$type: $trait::$method, $assign::$assign_method => $try);
        binary!(@integer $type, $type: $trait::$method);
        binary!(@integer $type, &$type: $trait::$method);

        impl $assign<i64> for $type {
            #[track_caller]
            fn $assign_method(&mut self, other: i64) {
                *self = $trait::$method(&*self, other);
            }
        }
    )+};
    (@integer $type:ty, $operand:ty: $trait:ident::$method:ident) => {
        impl $trait<i64> for $operand {
            type Output = $type;

            #[track_caller]
            fn $method(self, other: i64) -> $type {
                let other = <$type>::from_raw(&self.field.ring, self.field.ring.integer(other));
                $trait::$method(self, other)
            }
        }

        impl $trait<$operand> for i64 {
            type Output = $type;

            #[track_caller]
            fn $method(self, other: $operand) -> $type {
                $trait::$method(<$type>::from_raw(&other.field.ring, other.field.ring.integer(self)), other)
            }
        }
    };
    (@operand $type:ty, $right:ty: $trait:ident::$method:ident, $assign:ident::$assign_method:ident => $try:expr) => {
        impl $trait<$right> for &$type {
            type Output = $type;

            #[track_caller]
            fn $method(self, other: $right) -> $type {
                match $try(self, std::borrow::Borrow::<$type>::borrow(&other)) {
                    Ok(result) => result,
                    Err(error) => panic!("{error}"),
                }
            }
        }

        impl $trait<$right> for $type {
            type Output = $type;

            #[track_caller]
            fn $method(self, other: $right) -> $type {
                $trait::$method(&self, other)
            }
        }

        impl $assign<$right> for $type {
            #[track_caller]
            fn $assign_method(&mut self, other: $right) {
                *self = $trait::$method(&*self, other);
            }
        }
    };
}

binary! { FieldElement:
    Add::add, AddAssign::add_assign => FieldElement::try_add;
    Sub::sub, SubAssign::sub_assign => FieldElement::try_sub;
    Mul::mul, MulAssign::mul_assign => FieldElement::try_mul;
    Div::div, DivAssign::div_assign => FieldElement::try_div;
}

binary! { FieldPolynomial:
    Add::add, AddAssign::add_assign => FieldPolynomial::try_add;
    Sub::sub, SubAssign::sub_assign => FieldPolynomial::try_sub;
    Mul::mul, MulAssign::mul_assign => FieldPolynomial::try_mul;
    Div::div, DivAssign::div_assign => FieldPolynomial::try_div;
    Rem::rem, RemAssign::rem_assign => FieldPolynomial::try_rem;
}

macro_rules! fold {
    ($type:ident: $trait:ident::$method:ident => $fold:expr) => {
        /// `None` for an empty iterator, which names no field.
        impl $trait<$type> for Option<$type> {
            fn $method<I: Iterator<Item = $type>>(operands: I) -> Self {
                $fold(operands)
            }
        }

        /// `None` for an empty iterator, which names no field.
        impl<'a> $trait<&'a $type> for Option<$type> {
            fn $method<I: Iterator<Item = &'a $type>>(operands: I) -> Self {
                operands.cloned().$method()
            }
        }

        /// Panics on an empty iterator, which names no field. Ask for an `Option` if it may be one.
        impl $trait for $type {
            #[track_caller]
            fn $method<I: Iterator<Item = $type>>(operands: I) -> Self {
                operands.$method::<Option<$type>>().expect("an empty iterator names no field")
            }
        }

        /// Panics on an empty iterator, which names no field. Ask for an `Option` if it may be one.
        impl<'a> $trait<&'a $type> for $type {
            #[track_caller]
            fn $method<I: Iterator<Item = &'a $type>>(operands: I) -> Self {
                operands.cloned().$method()
            }
        }
    };
}

macro_rules! negation_and_folds {
    ($($type:ident.$raw:ident),+) => {$(
        impl Neg for &$type {
            type Output = $type;

            fn neg(self) -> $type {
                $type { field: self.field.clone(), $raw: self.field.ring.neg(&self.$raw) }
            }
        }

        impl Neg for $type {
            type Output = $type;

            fn neg(self) -> $type {
                -&self
            }
        }

        fold!($type: Sum::sum => sum);
        fold!($type: Product::product => balanced_product);
    )+};
}

negation_and_folds!(FieldElement.value, FieldPolynomial.poly);

fn sum<T: Add<Output = T>>(terms: impl Iterator<Item = T>) -> Option<T> {
    terms.reduce(Add::add)
}

/// Multiplies runs of equal length, which keeps a product of many polynomials quasi-linear.
fn balanced_product<T: Mul<Output = T>>(factors: impl Iterator<Item = T>) -> Option<T> {
    let mut runs = Vec::new();
    for (count, factor) in (1u64..).zip(factors) {
        let equal_runs = runs.len() - count.trailing_zeros() as usize;
        let run = runs.drain(equal_runs..).rev().fold(factor, Mul::mul);
        runs.push(run);
    }
    runs.into_iter().rev().reduce(Mul::mul)
}
