//! The transform primes and their tables of roots of unity.
//!
//! The transform splits x^n − 1 along a binary tree. Node j is x^2h − w_j², and its children 2j and
//! 2j + 1 are x^h − w_j and x^h + w_j. So w_j is the product, over the bits b of j, of a root of
//! order 2^(b+2), and one table serves every length.

use std::sync::OnceLock;

use crate::kernels::simd::{MAX_LANES, Portable, Simd};

/// The four largest primes c·2^32 + 1 below 2^49.
pub(super) const PRIMES: [u64; 4] =
    [0x1_fffe_0000_0001, 0x1_fffc_0000_0001, 0x1_ffe7_0000_0001, 0x1_ffe1_0000_0001];
/// An element of order 2^32 modulo each prime.
const GENERATORS: [u64; 4] =
    [552_157_008_438_139, 57_384_681_695_955, 139_266_669_608_062, 156_219_524_466_599];
const TWO_ADICITY: usize = 32;
const SMALLEST_TABLE_LOG: usize = 9;

pub(super) const fn power(base: u64, mut exponent: u64, p: u64) -> u64 {
    let (mut result, mut base) = (1, base as u128);
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = result * base % p as u128;
        }
        base = base * base % p as u128;
        exponent >>= 1;
    }
    result as u64
}

/// The residue of least absolute value.
pub(super) const fn balanced(x: u64, p: u64) -> f64 {
    if x > p / 2 { x as f64 - p as f64 } else { x as f64 }
}

/// For each prime and direction, the root that bit b of a node contributes.
const BIT_ROOTS: [[[f64; TWO_ADICITY - 1]; 2]; 4] = {
    let mut table = [[[0.0; TWO_ADICITY - 1]; 2]; 4];
    let mut i = 0;
    while i < 2 * PRIMES.len() {
        let (p, generator) = (PRIMES[i / 2], GENERATORS[i / 2]);
        let mut root = if i % 2 == 0 { generator } else { power(generator, p - 2, p) };
        let mut bit = TWO_ADICITY - 1;
        while bit > 0 {
            bit -= 1;
            table[i / 2][i % 2][bit] = balanced(root, p);
            root = power(root, 2, p);
        }
        i += 1;
    }
    table
};

/// The roots for one prime and one direction.
#[derive(Debug)]
pub(super) struct Roots {
    pub(super) prime: u64,
    /// w_j for the nodes that span several vectors.
    pub(super) nodes: Vec<f64>,
    /// A tile is LANES nodes of one vector each. At depth s below tile t, lane l of group g needs
    /// w_j for j = (t·LANES + l)·2^s + g. That is `tiles[s][t]` times `lanes[2^s + g][l]`, and
    /// multiplying on the fly keeps the tables in the cache.
    pub(super) tiles: Vec<Vec<f64>>,
    pub(super) lanes: [[f64; MAX_LANES]; MAX_LANES],
}

/// The products of all subsets of the first log2(`len`) of `factors`, in binary order.
fn subset_products(factors: &[f64], len: usize, prime: u64) -> Vec<f64> {
    let p = Portable.modulus(prime);
    let mut products = Vec::with_capacity(len);
    products.push(1.0);
    for &factor in &factors[..len.ilog2() as usize] {
        for i in 0..products.len() {
            products.push(Portable.reduce(Portable.mul_mod(products[i], factor, p), p));
        }
    }
    products
}

impl Roots {
    fn new(bit_roots: &[f64], prime: u64, lane_count: usize, len: usize) -> Self {
        let depth = lane_count.ilog2() as usize;
        let nodes = subset_products(bit_roots, len / (2 * lane_count), prime);
        let tile_count = len / (lane_count * lane_count);
        let tiles = (0..depth).map(|s| subset_products(&bit_roots[depth + s..], tile_count, prime));
        let mut lanes = [[0.0; MAX_LANES]; MAX_LANES];
        for (row, roots) in lanes.iter_mut().enumerate().take(lane_count).skip(1) {
            let s = row.ilog2();
            for (l, root) in roots.iter_mut().enumerate().take(lane_count) {
                *root = nodes[(l << s) + row - (1 << s)];
            }
        }
        Self { prime, nodes, tiles: tiles.collect(), lanes }
    }
}

/// The roots of both directions for one prime.
#[derive(Debug)]
pub(super) struct RootTable {
    pub(super) forward: Roots,
    pub(super) inverse: Roots,
}

impl RootTable {
    /// The table for transforms of up to `len` points, built at first use.
    pub(super) fn get(prime: usize, lane_count: usize, len: usize) -> &'static Self {
        type BySize = [OnceLock<Box<RootTable>>; TWO_ADICITY + 1];
        static TABLES: [[BySize; 4]; 4] =
            [const { [const { [const { OnceLock::new() }; TWO_ADICITY + 1] }; 4] }; 4];
        let log = (len.next_power_of_two().ilog2() as usize).max(SMALLEST_TABLE_LOG);
        TABLES[lane_count.ilog2() as usize][prime][log].get_or_init(|| {
            let [forward, inverse] = BIT_ROOTS[prime]
                .map(|roots| Roots::new(&roots, PRIMES[prime], lane_count, 1 << log));
            Box::new(Self { forward, inverse })
        })
    }
}
