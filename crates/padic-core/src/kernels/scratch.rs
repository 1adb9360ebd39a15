//! Temporary words, on the stack when they are few.

/// Binds `name` to a zeroed `&mut [u64]` of the given length.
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
            long = vec![0; len];
            &mut long
        };
    };
}
pub(crate) use scratch;
