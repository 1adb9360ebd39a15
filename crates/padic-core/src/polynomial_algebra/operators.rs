//! The operators on polynomials.

use std::borrow::Borrow;
use std::ops::Neg;

use crate::number::{Number, binary_operator, folds, with_converted_operand};
use crate::polynomial::Polynomial;
use crate::scope::or_panic;

binary_operator!(Polynomial, Add::add, AddAssign::add_assign, try_add);
binary_operator!(Polynomial, Sub::sub, SubAssign::sub_assign, try_sub);
binary_operator!(Polynomial, Mul::mul, MulAssign::mul_assign, try_mul);
binary_operator!(Polynomial, Div::div, DivAssign::div_assign, try_div);
binary_operator!(Polynomial, Rem::rem, RemAssign::rem_assign, try_rem);
with_converted_operand!(Polynomial, i64, integer_beside, Add::add, Sub::sub, Mul::mul, Div::div);
with_converted_operand!(Polynomial, Number, beside, Add::add, Sub::sub, Mul::mul, Div::div);
with_converted_operand!(Polynomial, &Number, beside, Add::add, Sub::sub, Mul::mul, Div::div);
folds!(Polynomial, Sum::sum, +);
folds!(Polynomial, Product::product, *);

/// The constant, in the variable of `f`.
#[track_caller]
fn beside(f: &Polynomial, constant: impl Borrow<Number>) -> Polynomial {
    or_panic(constant.borrow().check_field(f.field()));
    f.with_numbers(std::slice::from_ref(constant.borrow()))
}

fn integer_beside(f: &Polynomial, n: i64) -> Polynomial {
    beside(f, f.field().integer(n))
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        self.negated()
    }
}

impl Neg for Polynomial {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated()
    }
}
