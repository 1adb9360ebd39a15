//! Seeded random input.

use std::ops::RangeInclusive;

use finite_rings::internals::SplitMix;

pub(crate) struct Random(SplitMix);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(SplitMix::new(seed))
    }

    /// The `index`-th of many unrelated streams under one seed.
    pub(crate) fn stream(seed: u64, index: u64) -> Self {
        Self::new(SplitMix::new(seed).next_word() ^ SplitMix::new(!index).next_word())
    }

    pub(crate) fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.0.next_word()) * u128::from(bound)) >> 64) as u64
    }

    pub(crate) fn within(&mut self, range: RangeInclusive<u64>) -> u64 {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    /// An integer of absolute value at most `bound`.
    pub(crate) fn signed(&mut self, bound: u64) -> i64 {
        self.below(2 * bound + 1) as i64 - bound as i64
    }

    pub(crate) fn one_in(&mut self, n: u64) -> bool {
        self.below(n) == 0
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize]
    }

    /// The coefficients of a monic polynomial, the others below `bound`.
    pub(crate) fn monic(&mut self, degree: usize, bound: u64) -> Vec<u64> {
        (0..degree).map(|_| self.below(bound)).chain([1]).collect()
    }
}
