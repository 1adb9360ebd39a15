//! Caches that nobody waits for.
//!
//! Rings and fields outlive a call, and a `fork` copies them without the threads that were using
//! them. A lock that one of those held would stay held in the child for ever. So a cache is either
//! a [`OnceBox`], which threads race to fill, or a mutex that a thread can do without.

use std::sync::{Mutex, MutexGuard, TryLockError};

pub use once_cell::race::OnceBox;

use crate::tuning::LOCK_ATTEMPTS;

/// Locks a cache, unless another thread does not let go of it. Hold it only to read or write it.
pub fn lock_unless_held<T>(cache: &Mutex<T>) -> Option<MutexGuard<'_, T>> {
    for _ in 0..LOCK_ATTEMPTS {
        match cache.try_lock() {
            Ok(guard) => return Some(guard),
            Err(TryLockError::Poisoned(poisoned)) => return Some(poisoned.into_inner()),
            Err(TryLockError::WouldBlock) => std::thread::yield_now(),
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lock_that_is_never_released_is_given_up() {
        let cache = Mutex::new(7);
        assert_eq!(lock_unless_held(&cache).as_deref(), Some(&7));
        std::mem::forget(cache.lock());
        assert!(lock_unless_held(&cache).is_none());
    }
}
