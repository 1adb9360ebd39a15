//! The tests of this crate, in one binary.

mod census;
#[path = "../../../okutsu-types/tests/common/mod.rs"]
mod common;
mod control;
mod inexact;
mod known;
mod maps;
mod properties;
mod samples;
