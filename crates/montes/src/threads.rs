//! Using rayon where it is allowed and there is enough work for it.

use finite_rings::Watch;
use finite_rings::internals::NearestRounding;
use padic_core::{Options, Result};
#[cfg(feature = "rayon")]
use rayon::prelude::*;

use crate::tuning::PARALLEL_WORDS;

/// Long integers are multiplied in doubles, and the host may have set another mode on any thread.
#[inline]
pub(crate) fn rounding_to_nearest<T>(work: impl FnOnce() -> T) -> T {
    let _nearest = NearestRounding::enter();
    work()
}

#[cfg(feature = "rayon")]
fn fork<A: Send, B: Send>(a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    rayon::join(|| rounding_to_nearest(a), || rounding_to_nearest(b))
}

/// Whether a piece of work may be spread over threads.
#[derive(Clone, Copy, Debug)]
pub struct Threads {
    #[cfg_attr(not(feature = "rayon"), expect(dead_code))]
    parallel: bool,
}

impl Threads {
    /// For independent jobs.
    pub fn for_batch(options: &Options) -> Self {
        Self { parallel: !options.one_thread() }
    }

    /// For work on a polynomial of this many words.
    #[inline]
    pub fn for_words(words: usize, options: &Options) -> Self {
        Self { parallel: words >= PARALLEL_WORDS && !options.one_thread() }
    }

    /// Runs both.
    pub fn join<A: Send, B: Send>(
        self,
        a: impl FnOnce() -> A + Send,
        b: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        #[cfg(feature = "rayon")]
        if self.parallel {
            return fork(a, b);
        }
        (a(), b())
    }

    /// The error is that of the first item that fails.
    pub fn try_for_each<T: Send>(
        self,
        items: &mut [T],
        work: &(impl Fn(&mut T) -> Result<()> + Sync),
    ) -> Result<()> {
        #[cfg(feature = "rayon")]
        if self.parallel && items.len() > 1 {
            let (left, right) = items.split_at_mut(items.len() / 2);
            let (left, right) =
                fork(|| self.try_for_each(left, work), || self.try_for_each(right, work));
            return left.and(right);
        }
        items.iter_mut().try_for_each(work)
    }

    /// Keeps the order.
    pub fn map<T: Sync, U: Send>(
        self,
        items: &[T],
        work: impl Fn(&T) -> U + Sync + Send,
    ) -> Vec<U> {
        #[cfg(feature = "rayon")]
        if self.parallel && items.len() > 1 {
            return items.par_iter().map(|item| rounding_to_nearest(|| work(item))).collect();
        }
        items.iter().map(work).collect()
    }

    /// Calls `work` on each item, which appends to `out`. Keeps the order.
    #[inline]
    pub fn try_extend<'a, T: Sync, U: Send>(
        self,
        items: &'a [T],
        out: &mut Vec<U>,
        work: &(impl Fn(&'a T, &mut Vec<U>) -> Result<()> + Sync),
    ) -> Result<()> {
        #[cfg(feature = "rayon")]
        if self.parallel && items.len() > 1 {
            let ((left, right), mut later) = (items.split_at(items.len() / 2), Vec::new());
            let (left, right) = fork(
                || self.try_extend(left, out, work),
                || self.try_extend(right, &mut later, work),
            );
            out.append(&mut later);
            return left.and(right);
        }
        items.iter().try_for_each(|item| work(item, out))
    }
}
