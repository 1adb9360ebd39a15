//! The degrees that a factor over Z may have.

use global_rings::Natural;
use malachite::base::num::logic::traits::BitAccess;

/// A set of degrees, as bits. It has that of every divisor, 0 included.
#[derive(Clone, Debug)]
pub(super) struct Degrees(Natural);

impl Degrees {
    /// The multiples of `step` up to `top`.
    pub(super) fn multiples(step: usize, top: usize) -> Self {
        let mut set = Natural::default();
        (0..=top as u64).rev().step_by(step).for_each(|degree| set.set_bit(degree));
        Self(set)
    }

    /// Keeps the sums of the degrees of the factors at one prime.
    pub(super) fn keep_sums_of(&mut self, degrees: impl Iterator<Item = usize>) {
        self.0 &= degrees.fold(Natural::from(1u32), |sums, degree| (&sums << degree) | sums);
    }

    pub(super) fn contains(&self, degree: usize) -> bool {
        self.0.get_bit(degree as u64)
    }

    pub(super) fn has_positive_up_to(&self, top: usize) -> bool {
        (1..=top).any(|degree| self.contains(degree))
    }
}
