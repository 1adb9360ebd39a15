#![doc = include_str!("../README.md")]

mod entry;
mod factorization;
mod lattice;
mod norm;
mod over_number_field;
mod over_z;
mod tuning;

pub use entry::{
    adjoin_root, adjoin_root_with, factor, factor_with, is_irreducible, is_irreducible_with, roots,
    roots_with,
};
pub use factorization::{Factor, Factorization, Root};
pub use global_rings::{
    CancelToken, Element, Error, ErrorKind, GlobalField, GlobalPolynomial, Integer, Limits,
    Natural, Options, Result,
};
