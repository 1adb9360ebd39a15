//! Temporary words, on the stack when they are few.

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
            long = vec![Default::default(); len];
            &mut long
        };
    };
}
pub(crate) use scratch;
