//! Zeroed words: on the stack when they are few and temporary, and otherwise on the heap.

/// The greatest block in glibc's cache of each thread.
const THREAD_CACHE_BYTES: usize = 1032;

/// `vec![0; len]`, but short vectors avoid `calloc`, which in glibc passes by the thread's cache.
#[inline]
pub(crate) fn zeros(len: usize) -> Vec<u64> {
    if len > THREAD_CACHE_BYTES / size_of::<u64>() {
        return vec![0; len];
    }
    let mut words = Vec::with_capacity(len);
    // Keeps the optimizer from joining the two steps into a `calloc` again.
    std::hint::black_box(words.as_mut_ptr());
    words.resize(len, 0);
    words
}

/// Binds `name` to a zeroed slice of words of the given length.
macro_rules! scratch {
    ($name:ident, $len:expr) => {
        let len: usize = $len;
        let (mut short, mut medium, mut long);
        let $name: &mut [u64] = if len <= 16 {
            short = [0; 16];
            &mut short[..len]
        } else if len <= 96 {
            medium = [0; 96];
            &mut medium[..len]
        } else {
            long = $crate::kernels::buffer::Buffer::zeroed(len);
            &mut long
        };
    };
}
pub(crate) use scratch;
