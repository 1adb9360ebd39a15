//! An answer as typed data, which each front end walks in its own way.
//!
//! A [`Record`] names its members to a [`Members`], and each [`Value`] shows itself to a
//! [`Visitor`]. Nothing is built in between, so a walk costs no more than code written for one
//! answer would.

use std::any::Any;
use std::fmt::Display;

use local_extensions::Fraction;
use sfl_lift::{Integer, Natural, Polynomial};

/// Named values in a fixed order: an object in JSON, and an instance of a class in Python.
pub trait Record {
    /// The name of its class.
    fn name(&self) -> &'static str;

    /// Gives each member, in order.
    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error>;

    /// The library's object that it describes, for a front end that computes further with that.
    fn source(&self) -> Option<&dyn Any> {
        None
    }
}

/// Takes the members of a [`Record`].
pub trait Members {
    /// Why the walk stops.
    type Error;

    /// Takes one member.
    fn put(&mut self, key: &'static str, value: impl Value) -> Result<(), Self::Error>;

    /// Takes a member that this record lacks. JSON leaves it out, and Python has `None` for it.
    fn absent(&mut self, key: &'static str) -> Result<(), Self::Error>;

    /// [`put`](Self::put) or [`absent`](Self::absent).
    #[inline(always)]
    fn put_if_some(
        &mut self,
        key: &'static str,
        value: Option<impl Value>,
    ) -> Result<(), Self::Error> {
        match value {
            Some(value) => self.put(key, value),
            None => self.absent(key),
        }
    }
}

/// What a member can hold.
pub trait Value {
    /// Calls the method of `visitor` for its kind.
    fn visit<V: Visitor>(self, visitor: &mut V) -> Visited<V>;
}

/// What a visitor makes of a value.
pub type Visited<V> = Result<<V as Visitor>::Output, <V as Visitor>::Error>;

/// A front end's form of each kind of value.
pub trait Visitor {
    /// What it makes of a value.
    type Output;
    /// Why the walk stops.
    type Error;

    /// No value.
    fn null(&mut self) -> Visited<Self>;
    /// An infinite valuation.
    fn infinity(&mut self) -> Visited<Self>;
    /// True or false.
    fn truth(&mut self, value: bool) -> Visited<Self>;
    /// A small integer.
    fn integer(&mut self, value: i64) -> Visited<Self>;
    /// A small natural number.
    fn count(&mut self, value: u64) -> Visited<Self>;
    /// An integer that may be long.
    fn long_integer(&mut self, value: &Integer) -> Visited<Self>;
    /// A small rational number, such as a slope.
    fn fraction(&mut self, value: Fraction) -> Visited<Self>;
    /// Any text, which may need escaping.
    fn text(&mut self, value: &str) -> Visited<Self>;
    /// A printed exact value that has no local field, such as a polynomial over Q.
    fn expression(&mut self, value: &str) -> Visited<Self> {
        self.text(value)
    }
    /// A polynomial. With a precision, all but its leading coefficient are only right to that.
    fn polynomial(&mut self, value: &Polynomial, precision: Option<u64>) -> Visited<Self>;
    /// An element of a field, as a polynomial of degree 0.
    fn constant(&mut self, value: &Polynomial, precision: Option<u64>) -> Visited<Self>;
    /// Values in order.
    fn list(&mut self, items: impl Iterator<Item: Value>) -> Visited<Self>;
    /// A record within the record.
    fn record(&mut self, value: &impl Record) -> Visited<Self>;
    /// Nested data that holds only text and small numbers, and has no classes.
    fn data(&mut self, value: &serde_json::Value) -> Visited<Self>;
}

/// The items of an iterator, or of a slice of records.
pub(crate) struct List<I>(pub(crate) I);

/// A valuation, of which `None` is infinity.
pub(crate) struct OrInfinity<T>(pub(crate) Option<T>);

/// An exact value, which is text to a front end that cannot compute with it.
pub(crate) struct Expression<T>(pub(crate) T);

/// A polynomial that is right to this precision.
pub(crate) struct Reduced<'a>(pub(crate) &'a Polynomial, pub(crate) u64);

/// An element of the field, with the precision that it is right to unless it is exact.
pub(crate) struct Constant<'a>(pub(crate) &'a Polynomial, pub(crate) Option<u64>);

/// Each line reads: for this type, this call of the visitor.
macro_rules! values {
    ($([$($generics:tt)*] $type:ty => |$value:pat_param, $visitor:ident| $call:expr;)*) => {$(
        impl<$($generics)*> Value for $type {
            #[inline(always)]
            fn visit<V: Visitor>(self, $visitor: &mut V) -> Visited<V> {
                let $value = self;
                $call
            }
        }
    )*};
}

values! {
    [] bool => |value, to| to.truth(value);
    [] i64 => |value, to| to.integer(value);
    [] u64 => |value, to| to.count(value);
    [] usize => |value, to| to.count(value as u64);
    [] &Integer => |value, to| to.long_integer(value);
    [] Natural => |value, to| to.long_integer(&value.into());
    [] Fraction => |value, to| to.fraction(value);
    [] &str => |value, to| to.text(value);
    [] &String => |value, to| to.text(value);
    [T: Display] Expression<T> => |Expression(value), to| to.expression(&value.to_string());
    [] &Polynomial => |value, to| to.polynomial(value, None);
    [] Reduced<'_> => |Reduced(value, precision), to| to.polynomial(value, Some(precision));
    [] Constant<'_> => |Constant(value, precision), to| to.constant(value, precision);
    [] serde_json::Value => |value, to| to.data(&value);
    [R: Record] R => |value, to| to.record(&value);
    [T: Value + Copy] &[T] => |items, to| to.list(items.iter().copied());
    [T: Value, const N: usize] [T; N] => |items, to| to.list(items.into_iter());
    [I: IntoIterator<Item: Value>] List<I> => |List(items), to| to.list(items.into_iter());
    [T: Value] Option<T> => |value, to| match value {
        Some(value) => value.visit(to),
        None => to.null(),
    };
    [T: Value] OrInfinity<T> => |OrInfinity(value), to| match value {
        Some(value) => value.visit(to),
        None => to.infinity(),
    };
}

impl<R: Record> Record for &R {
    fn name(&self) -> &'static str {
        R::name(self)
    }

    #[inline]
    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        R::members(self, to)
    }

    fn source(&self) -> Option<&dyn Any> {
        R::source(self)
    }
}
