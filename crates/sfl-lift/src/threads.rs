//! Using rayon where it is allowed and there is enough work for it.

use crate::tuning::PARALLEL_WORDS;
use finite_rings::{Poly, Watch};
use padic_core::Options;
#[cfg(feature = "rayon")]
use rayon::prelude::*;

/// Whether a piece of work may be spread over threads.
#[derive(Clone, Copy)]
pub(crate) struct Threads {
    #[cfg_attr(not(feature = "rayon"), expect(dead_code))]
    parallel: bool,
}

impl Threads {
    pub(crate) fn for_batch(options: &Options) -> Self {
        Self { parallel: !options.one_thread() }
    }

    pub(crate) fn for_work_on(poly: &Poly, options: &Options) -> Self {
        Self { parallel: poly.words().len() >= PARALLEL_WORDS && !options.one_thread() }
    }

    pub(crate) fn join<A: Send, B: Send>(
        self,
        a: impl FnOnce() -> A + Send,
        b: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        #[cfg(feature = "rayon")]
        if self.parallel {
            return rayon::join(a, b);
        }
        (a(), b())
    }

    /// The error is that of the first item that fails.
    pub(crate) fn try_for_each<T: Send, E: Send>(
        self,
        items: &mut [T],
        work: &(impl Fn(&mut T) -> Result<(), E> + Sync),
    ) -> Result<(), E> {
        match items {
            [] => Ok(()),
            [only] => work(only),
            _ => {
                let (left, right) = items.split_at_mut(items.len() / 2);
                let (left, right) =
                    self.join(|| self.try_for_each(left, work), || self.try_for_each(right, work));
                left.and(right)
            }
        }
    }

    /// Keeps the order.
    pub(crate) fn map<T: Sync, U: Send>(
        self,
        items: &[T],
        work: impl Fn(&T) -> U + Sync + Send,
    ) -> Vec<U> {
        #[cfg(feature = "rayon")]
        if self.parallel {
            return items.par_iter().map(work).collect();
        }
        items.iter().map(work).collect()
    }
}
