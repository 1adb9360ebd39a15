//! Using rayon where there is enough work for it, and not at all without the feature.

use padic_core::internals::Poly;

/// Below this many words in a polynomial, a thread costs more to wake than it saves.
#[cfg(feature = "rayon")]
const PARALLEL_WORDS: usize = 256;

/// Runs both, at once if work on `poly` is worth a thread.
pub(crate) fn join<A: Send, B: Send>(
    poly: &Poly,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "rayon")]
    if poly.words().len() >= PARALLEL_WORDS {
        return rayon::join(a, b);
    }
    let _ = poly;
    (a(), b())
}

/// Calls `work` on each item, at once if work on `poly` is worth a thread. The error is that of the
/// first item that fails.
pub(crate) fn try_for_each<T: Send, E: Send>(
    poly: &Poly,
    items: &mut [T],
    work: &(impl Fn(&mut T) -> Result<(), E> + Sync),
) -> Result<(), E> {
    match items {
        [] => Ok(()),
        [only] => work(only),
        _ => {
            let (left, right) = items.split_at_mut(items.len() / 2);
            let (left, right) =
                join(poly, || try_for_each(poly, left, work), || try_for_each(poly, right, work));
            left.and(right)
        }
    }
}

/// Maps the items in order, on all threads.
pub(crate) fn map<T: Sync, U: Send>(items: &[T], work: impl Fn(&T) -> U + Sync + Send) -> Vec<U> {
    #[cfg(feature = "rayon")]
    return rayon::iter::ParallelIterator::collect(rayon::iter::ParallelIterator::map(
        rayon::iter::IntoParallelRefIterator::par_iter(items),
        work,
    ));
    #[cfg(not(feature = "rayon"))]
    items.iter().map(work).collect()
}
