//! What a whole tree holds, counted against the limit on the size of its job.

use std::sync::atomic::{AtomicU64, Ordering};

use okutsu_types::internals::Digits;
use padic_core::local::Completion;
use padic_core::{Options, Result};

/// The digits in all the polynomials that a tree keeps.
///
/// The count only rises, so whether a job passes the limit does not depend on its threads.
#[derive(Debug)]
pub(crate) struct Budget {
    /// The degree of the input.
    degree: usize,
    digits: AtomicU64,
}

/// A factor that is about to get more digits from a split.
pub(super) struct Raise {
    pub(super) degree: usize,
    /// The digits of each coefficient that it has not had before.
    pub(super) new_digits: Digits,
    /// Those of them that are lifted, and not known from its type.
    pub(super) lifted_digits: Digits,
}

impl Budget {
    pub(super) fn new(degree: usize) -> Self {
        Self { degree, digits: AtomicU64::new(0) }
    }

    /// Counts what one lift of a split into `parts` factors will add, or refuses it beforehand.
    pub(super) fn charge(
        &self,
        raises: impl Iterator<Item = Raise>,
        parts: usize,
        completion: &Completion,
        options: &Options,
    ) -> Result<()> {
        // Each level of forks in the split keeps half of the factors, with their inverses.
        let levels = u64::from(parts.ilog2());
        let size = |Raise { degree, new_digits, lifted_digits }| {
            let lifted = lifted_digits.count().saturating_mul(levels);
            lifted.saturating_add(new_digits.count()).saturating_mul(degree as u64)
        };
        let added = raises.map(size).fold(0, u64::saturating_add);
        let held = self.digits.fetch_add(added, Ordering::Relaxed).saturating_add(added);
        completion.check_size(held / (self.degree as u64 + 1), self.degree, options.limits())
    }
}

impl Raise {
    /// From `held` digits to `wanted`, of which the type has `given` the first.
    pub(super) fn new(degree: usize, held: Digits, wanted: Digits, given: Digits) -> Self {
        let beyond = |digits: Digits| (wanted - digits).max(Digits::ZERO);
        Self { degree, new_digits: beyond(held), lifted_digits: beyond(held.max(given)) }
    }
}
