//! Which local field does a polynomial define? For each irreducible factor, this crate gives the
//! field as an unramified and an Eisenstein step, its ramification invariants and, over Q_p, the
//! LMFDB's family label and a canonical polynomial.
//!
//! Pick this crate to name or compare fields; it is the only dependency you need.
//!
//! ```
//! use local_extensions::{LocalField, identify};
//!
//! let q2 = LocalField::padic(2)?;
//! let field = identify(&q2.parse("x^4 + 1")?)?.remove(0);
//! assert_eq!(field.family(), Some("2.1.4.8b"));
//! assert_eq!(field.ramification_polygon(), Some(&[(1, 5), (2, 2), (4, 0)][..]));
//! assert_eq!(field.automorphisms(), 4);
//! assert_eq!(field.canonical(), Some(&q2.parse("x^4 + 2*x^2 + 4*x + 2")?));
//! # Ok::<(), local_extensions::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | get the fields of a polynomial | [`identify`] |
//! | compare two fields | [`Extension::is_isomorphic`], [`Extension::embeds_in`] |
//! | compute in the tower, and come back | [`Extension::tower`], [`Extension::root`], [`Extension::image`], [`Extension::preimage`] |
//! | work over a number field at a prime, or over the field of a factor | [`base_field`], [`field_of`] |
//! | set limits or cancel | [`Options`] and the functions ending in `_with` |

mod additive;
mod base;
mod canonical;
mod eisenstein;
mod embedding;
mod extension;
mod family;
mod frame;
mod identified;
mod inexact;
mod isomorphism;
mod krasner;
mod leading;
mod maps;
mod normal_form;
mod notation;
mod point;
mod ramification;
mod residue;
mod root_field;
mod tower;
mod tuning;
mod unramified;

pub use base::{base_field, base_field_with, field_of, field_of_with};
pub use extension::{Extension, identify, identify_with};
pub use okutsu_types::Fraction;
pub use padic_core::{
    CancelToken, Element, Error, ErrorKind, FieldOptions, Generator, GeneratorKind, Integer,
    Limits, LocalField, Natural, Number, Options, Place, Polynomial, Progress, Result, Stage,
};
pub use sfl_lift::{self, Factor};

/// The error for something that the mathematics rules out.
fn bug(message: &str) -> Error {
    Error::new(ErrorKind::Internal, message)
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
