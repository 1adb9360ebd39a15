//! The lattice that holds the true factors.
//!
//! A row begins with one weight for each p-adic factor, times a scale. Each further entry is the
//! weighted sum of a column's fractions, each rounded to some bits, mod that power of 2. A true factor has
//! weights 0 and 1, and short sums. The rows always span every true factor that has at most half of the
//! p-adic ones, which is all but one at most.

use std::collections::BTreeMap;

use finite_rings::internals::check_limit;
use global_rings::{Error, ErrorKind, Options, Result};

use super::certificate::{proves, rows_needed};
use super::reduction::{reduce, triangle};
use super::{EXACT_BOUND, Row};
use crate::over_z::Column;
use crate::tuning::BITS_PER_REDUCTION;

/// The certificate has room for this many entries in a row.
const MAX_WIDTH: usize = 1 << 16;

/// A basis and the triangles that go with it take about this many bits for each entry.
const BITS_PER_ENTRY: u64 = 6 * 64;

#[derive(Debug)]
pub(crate) struct Knapsack {
    rows: Vec<Row>,
    /// The number of p-adic factors.
    count: usize,
    /// A power of 2 that makes the weights count about as much as the rounding of the sums.
    scale: i64,
    /// No true factor that the rows must span has a larger squared length.
    bound: u128,
}

impl Knapsack {
    pub(crate) fn new(count: usize, options: &Options) -> Result<Self> {
        check_size(count, count, options)?;
        let scale = (count / 2).next_power_of_two();
        let unit = |i| (0..count).map(|j| if i == j { scale as f64 } else { 0.0 }).collect();
        let bound = (scale as u128).pow(2) * (count / 2) as u128;
        Ok(Self { rows: (0..count).map(unit).collect(), count, scale: scale as i64, bound })
    }

    /// The sets of p-adic factors that no row parts, once they are about as few as the rows. Every true
    /// factor is a union of them.
    pub(crate) fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes = BTreeMap::<Vec<i64>, Vec<usize>>::new();
        for i in 0..self.count {
            classes.entry(self.rows.iter().map(|row| row[i] as i64).collect()).or_default().push(i);
            if classes.len() > self.rows.len() + 1 {
                return None;
            }
        }
        // Before anything is known, each factor is alone.
        (classes.len() < self.count).then(|| classes.into_values().collect())
    }

    fn weights<'a>(&self, row: &'a Row) -> impl Iterator<Item = i64> + use<'a> {
        let shift = self.scale.ilog2();
        row[..self.count].iter().map(move |entry| *entry as i64 >> shift)
    }

    /// Adds the condition of `column`, and drops the rows that it rules out.
    pub(crate) fn feed(&mut self, column: &Column, options: &Options) -> Result<()> {
        // A true sum is at most `slack` in units of 2^−`total`, and its rounding no more than that.
        let slack = (self.count / 4 + 1).next_power_of_two();
        let total = column.spare + slack.ilog2();
        let sum = |row| {
            let terms = self.weights(row).zip(&column.fractions);
            terms.fold(0u128, |sum, (weight, x)| sum.wrapping_add(x.wrapping_mul(weight as u128)))
        };
        let largest = self.rows.iter().map(|row| (sum(row) as i128).unsigned_abs()).max();
        // A column in which every row is short already would only loosen the bound.
        if largest.unwrap_or(0) >> (128 - total) <= 4 * self.bound.isqrt() {
            return Ok(());
        }
        let width = self.rows[0].len() + 1;
        check_size(self.rows.len() + 1, width, options)?;
        self.bound += (slack + self.count / 4 + 1).pow(2) as u128;
        self.rows.iter_mut().for_each(|row| row.push(0.0));
        self.rows.insert(0, (1..=width).map(|i| f64::from(i == width)).collect());

        // With no bits yet, every fraction counts as 0 and the modulus is 1.
        let (mut fed, mut rounded) = (0, vec![0; self.count]);
        let mut step = BITS_PER_REDUCTION;
        while fed < total && !self.rows.is_empty() {
            let bits = step.min(total - fed);
            let round = |x: &u128| ((x >> (127 - fed - bits)) as i128 + 1) >> 1;
            let finer: Vec<_> = column.fractions.iter().map(round).collect();
            let digits: Vec<_> = finer.iter().zip(&rounded).map(|(a, b)| a - (b << bits)).collect();
            let entry = |row: &Row| {
                let terms = self.weights(row).zip(&digits).map(|(w, digit)| i128::from(w) * digit);
                let entry = (((row[width - 1] as i128) << bits) + terms.sum::<i128>()) as f64;
                (entry.abs() < EXACT_BOUND / 4.0).then_some(entry)
            };
            match self.rows.iter().map(entry).collect::<Option<Vec<_>>>() {
                Some(entries) => {
                    self.rows.iter_mut().zip(entries).for_each(|(row, new)| row[width - 1] = new);
                    (fed, rounded) = (fed + bits, finer);
                }
                None if step > 1 => step /= 2,
                None => return Err(too_many(self.count)),
            }
            if self.shrink(options)? && self.classes().is_some_and(|classes| classes.len() == 1) {
                break;
            }
        }
        Ok(())
    }

    /// Reduces the basis, and tells whether rows were dropped.
    fn shrink(&mut self, options: &Options) -> Result<bool> {
        let mut hint = reduce(&mut self.rows, options)?;
        for is_fresh in [false, true] {
            if is_fresh {
                hint = triangle(&self.rows, options)?;
            }
            let kept = rows_needed(&hint, self.bound);
            if kept == self.rows.len() {
                break;
            }
            if proves(&self.rows, &hint, kept, self.bound, options)? {
                self.rows.truncate(kept);
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn check_size(rows: usize, width: usize, options: &Options) -> Result<()> {
    if width > MAX_WIDTH {
        return Err(too_many(width));
    }
    let (bits, limit) = ((rows * width) as u64 * BITS_PER_ENTRY, options.limits().max_size_bits);
    check_limit("the number of bits of the lattice", bits, limit, "max_size_bits")
}

fn too_many(count: usize) -> Error {
    let message = format!("the lattice of {count} factors mod p is past what doubles can reduce");
    Error::new(ErrorKind::Limit, message)
}
