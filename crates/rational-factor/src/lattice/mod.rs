//! Van Hoeij's lattice, fed a few bits at a time so that every entry fits a double.
//!
//! Rounded numbers only steer. The rows change by exact unimodular steps, and one is dropped only
//! on a certificate in integers, so no answer depends on a rounding error or mode.

mod certificate;
mod knapsack;
mod reduction;

pub(crate) use knapsack::Knapsack;

/// A vector of integers. They stay below [`EXACT_BOUND`], so arithmetic on them does not round.
type Row = Vec<f64>;

/// A quarter of the first integer that a double may round.
const EXACT_BOUND: f64 = (1u64 << 51) as f64;
