//! Lucas sequences, which the primality test and square roots share.

use finite_rings::{Natural, Poly, Ring};
use malachite::base::num::logic::traits::{BitAccess, SignificantBits};

/// V_k and V_(k+1), where V_k = τ^k + τ^−k and V_1 = `trace`.
pub(crate) fn lucas_pair(ring: &Ring, trace: &Poly, k: &Natural) -> [Poly; 2] {
    let two = ring.integer(2);
    let product_less = |a: &Poly, b: &Poly, c: &Poly| {
        let mut product = ring.mul(a, b);
        ring.sub_assign(&mut product, c);
        product
    };
    (0..k.significant_bits()).rev().fold([two.clone(), trace.clone()], |[low, high], bit| {
        let middle = product_less(&low, &high, trace);
        if k.get_bit(bit) {
            [middle, product_less(&high, &high, &two)]
        } else {
            [product_less(&low, &low, &two), middle]
        }
    })
}
