//! Vector-aligned scratch memory, reused within a thread to spare the page faults.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use super::isa::MAX_LANES;

/// A thread keeps at most this many idle buffers, each of at most this many words.
const POOL_SIZE: usize = 8;
const LARGEST_POOLED: usize = 1 << 21;

thread_local! {
    static POOL: RefCell<Vec<Vec<u64>>> = const { RefCell::new(Vec::new()) };
}

/// Words with arbitrary initial values.
#[derive(Debug)]
pub(crate) struct Buffer {
    storage: Vec<u64>,
    start: usize,
    len: usize,
}

impl Buffer {
    pub(crate) fn new(len: usize) -> Self {
        let needed = len + MAX_LANES;
        let reused = POOL.with_borrow_mut(|pool| {
            // A much larger buffer could end up held by a long-lived spectrum.
            let fits = |idle: &Vec<u64>| (needed..=4 * needed).contains(&idle.len());
            pool.iter().rposition(fits).map(|i| pool.remove(i))
        });
        let storage = reused.unwrap_or_else(|| vec![0; needed]);
        let start = storage.as_ptr().align_offset(size_of::<[u64; MAX_LANES]>()).min(MAX_LANES);
        Self { storage, start, len }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if self.storage.len() <= LARGEST_POOLED {
            // The pool is gone while a thread exits; the memory is then simply freed.
            let _ = POOL.try_with(|pool| {
                let mut pool = pool.borrow_mut();
                if pool.len() == POOL_SIZE {
                    pool.remove(0);
                }
                pool.push(std::mem::take(&mut self.storage));
            });
        }
    }
}

impl Deref for Buffer {
    type Target = [u64];

    fn deref(&self) -> &[u64] {
        &self.storage[self.start..][..self.len]
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.storage[self.start..][..self.len]
    }
}
