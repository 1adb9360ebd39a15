//! Vector-aligned scratch memory, reused within a thread to spare the allocator and the page faults.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

/// The words in a line of the cache, which is also the widest vector.
const LINE: usize = 8;
/// A thread keeps idle buffers of up to 2^`LARGEST_CLASS` words each, and this many in all.
const LARGEST_CLASS: usize = 20;
const IDLE_WORDS: usize = 1 << 22;

/// Idle buffers by the logarithm of their size.
struct Pool {
    classes: [Vec<Vec<u64>>; LARGEST_CLASS + 1],
    words: usize,
}

thread_local! {
    static POOL: RefCell<Pool> =
        const { RefCell::new(Pool { classes: [const { Vec::new() }; LARGEST_CLASS + 1], words: 0 }) };
}

/// Words with arbitrary initial values.
#[derive(Debug)]
pub(crate) struct Buffer {
    storage: Vec<u64>,
    start: usize,
    len: usize,
}

/// An idle buffer for `len` words. The pool is gone while a thread exits.
#[inline]
fn reused(len: usize) -> Option<Vec<u64>> {
    let take = |pool: &RefCell<Pool>| {
        let mut pool = pool.borrow_mut();
        let storage = pool.classes.get_mut(len.next_power_of_two().ilog2() as usize)?.pop()?;
        pool.words -= storage.len();
        Some(storage)
    };
    POOL.try_with(take).ok().flatten()
}

fn fresh(len: usize) -> Vec<u64> {
    vec![0; LINE + if len <= 1 << LARGEST_CLASS { len.next_power_of_two() } else { len }]
}

impl Buffer {
    #[inline]
    fn within(storage: Vec<u64>, len: usize) -> Self {
        let start = storage.as_ptr().align_offset(size_of::<[u64; LINE]>()).min(LINE);
        Self { storage, start, len }
    }

    pub(crate) fn new(len: usize) -> Self {
        Self::within(reused(len).unwrap_or_else(|| fresh(len)), len)
    }

    pub(crate) fn zeroed(len: usize) -> Self {
        let Some(storage) = reused(len) else { return Self::within(fresh(len), len) };
        let mut buffer = Self::within(storage, len);
        buffer.fill(0);
        buffer
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if self.len > 1 << LARGEST_CLASS {
            return;
        }
        let _ = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            if pool.words + self.storage.len() > IDLE_WORDS {
                // What is idle belongs to earlier work.
                pool.classes.iter_mut().for_each(Vec::clear);
                pool.words = 0;
            }
            pool.words += self.storage.len();
            pool.classes[self.len.next_power_of_two().ilog2() as usize]
                .push(std::mem::take(&mut self.storage));
        });
    }
}

impl Deref for Buffer {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.storage[self.start..][..self.len]
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.storage[self.start..][..self.len]
    }
}
