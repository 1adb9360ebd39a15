//! Carry-less products by a table of the multiples of one word.

/// Adds a·b to `out`, by the schoolbook method. `b` should be the shorter.
pub(crate) fn add_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    for (j, &b) in b.iter().enumerate() {
        let mut multiples = [0u128; 16];
        for i in 1..16 {
            multiples[i] = (multiples[i / 2] << 1) ^ if i % 2 == 1 { u128::from(b) } else { 0 };
        }
        let mut carry = 0;
        for (out, &a) in out[j..].iter_mut().zip(a) {
            let nibble = |i: u32| multiples[(a >> (4 * i)) as usize & 15] << (4 * i);
            let product = (0..16).fold(0, |product, i| product ^ nibble(i));
            *out ^= product as u64 ^ carry;
            carry = (product >> 64) as u64;
        }
        out[j + a.len()] ^= carry;
    }
}
