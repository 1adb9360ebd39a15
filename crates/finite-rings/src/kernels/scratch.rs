//! Zeroed words: on the stack when they are few and temporary, and otherwise on the heap.

/// The greatest block in glibc's cache of each thread.
const THREAD_CACHE_BYTES: usize = 1032;

/// `vec![0; len]`, but short vectors avoid `calloc`, which in glibc passes by the thread's cache.
#[inline]
pub(crate) fn zeros<T: Copy + Default>(len: usize) -> Vec<T> {
    if len > THREAD_CACHE_BYTES / size_of::<T>() {
        return vec![T::default(); len];
    }
    let mut words = Vec::with_capacity(len);
    // Keeps the optimizer from joining the two steps into a `calloc` again.
    std::hint::black_box(words.as_mut_ptr());
    words.resize(len, T::default());
    words
}

/// Binds `name` to a zeroed slice of numbers of the given length.
macro_rules! scratch {
    ($name:ident, $len:expr) => {
        $crate::kernels::scratch::scratch!($name: u64, $len);
    };
    ($name:ident: $kind:ty, $len:expr) => {
        let len: usize = $len;
        let (mut short, mut medium, mut long);
        let $name: &mut [$kind] = if len <= 16 {
            short = [Default::default(); 16];
            &mut short[..len]
        } else if len <= 96 {
            medium = [Default::default(); 96];
            &mut medium[..len]
        } else {
            long = $crate::kernels::scratch::zeros(len);
            &mut long
        };
    };
}
pub(crate) use scratch;
