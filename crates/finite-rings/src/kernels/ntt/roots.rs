//! The transform primes and their tables of roots of unity.
//!
//! The transform splits x^n − 1 along a binary tree. Node j is x^2h − w_j², and its children 2j and
//! 2j + 1 are x^h − w_j and x^h + w_j. So w_j is the product, over the bits b of j, of a root of
//! order 2^(b+2), and one table serves every length.

use crate::kernels::isa::{MAX_LANES, VectorIsa};
use crate::kernels::word_modulus::WordModulus;
use crate::locks::OnceBox;

/// The four largest primes c·2^32 + 1 below 2^49.
pub(super) const PRIMES: [u64; 4] =
    [0x1_fffe_0000_0001, 0x1_fffc_0000_0001, 0x1_ffe7_0000_0001, 0x1_ffe1_0000_0001];
/// An element of order 2^32 modulo each prime.
const GENERATORS: [u64; 4] =
    [552_157_008_438_139, 57_384_681_695_955, 139_266_669_608_062, 156_219_524_466_599];
const TWO_ADICITY: usize = 32;
const SMALLEST_TABLE_LOG: usize = 9;

const fn product(a: u64, b: u64, p: u64) -> u64 {
    (a as u128 * b as u128 % p as u128) as u64
}

const fn inverse(mut base: u64, p: u64) -> u64 {
    let (mut result, mut exponent) = (1, p - 2);
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = product(result, base, p);
        }
        (base, exponent) = (product(base, base, p), exponent >> 1);
    }
    result
}

/// What `mul_mod` divides a product by, modulo p.
const fn radix(scalar: bool, p: u64) -> u64 {
    if scalar { ((1u128 << 64) % p as u128) as u64 } else { 1 }
}

/// The cell of the residue of least absolute value.
const fn cell(scalar: bool, x: u64, p: u64) -> u64 {
    let balanced = if x > p / 2 { x as i64 - p as i64 } else { x as i64 };
    if scalar { balanced as u64 } else { (balanced as f64).to_bits() }
}

/// The cell by which `mul_mod` multiplies by x.
const fn factor(scalar: bool, x: u64, p: u64) -> u64 {
    cell(scalar, product(x, radix(scalar, p), p), p)
}

/// Factors modulo one prime.
#[derive(Clone, Copy)]
pub(super) struct Constants {
    pub(super) half: u64,
    /// At log2(n), what undoes a product of points and an inverse transform of n points.
    pub(super) unscale: [u64; TWO_ADICITY + 1],
    /// The inverses of the earlier primes.
    pub(super) inverses: [u64; 3],
}

impl Constants {
    const fn new(scalar: bool, prime: usize) -> Self {
        let p = PRIMES[prime];
        let half = factor(scalar, p.div_ceil(2), p);
        let mut constants = Self { half, unscale: [0; TWO_ADICITY + 1], inverses: [0; 3] };
        let (mut i, mut unscale) = (0, radix(scalar, p));
        while i <= TWO_ADICITY {
            constants.unscale[i] = factor(scalar, unscale, p);
            if i < prime {
                constants.inverses[i] = factor(scalar, inverse(PRIMES[i] % p, p), p);
            }
            (i, unscale) = (i + 1, product(unscale, p.div_ceil(2), p));
        }
        constants
    }

    pub(super) fn get(isa: Option<VectorIsa>, prime: usize) -> &'static Self {
        const fn all(scalar: bool) -> [Constants; 4] {
            use Constants as C;
            [C::new(scalar, 0), C::new(scalar, 1), C::new(scalar, 2), C::new(scalar, 3)]
        }
        static CONSTANTS: [[Constants; 4]; 2] = [all(false), all(true)];
        &CONSTANTS[usize::from(isa.is_none())][prime]
    }
}

/// For each prime and direction, the root that bit b of a node contributes.
static BIT_ROOTS: [[[u64; TWO_ADICITY - 1]; 2]; 4] = {
    let mut table = [[[0; TWO_ADICITY - 1]; 2]; 4];
    let mut i = 0;
    while i < 2 * PRIMES.len() {
        let (p, generator) = (PRIMES[i / 2], GENERATORS[i / 2]);
        let mut root = if i % 2 == 0 { generator } else { inverse(generator, p) };
        let mut bit = TWO_ADICITY - 1;
        while bit > 0 {
            bit -= 1;
            table[i / 2][i % 2][bit] = root;
            root = product(root, root, p);
        }
        i += 1;
    }
    table
};

/// The roots for one prime and one direction, as factors.
#[derive(Debug)]
pub(super) struct Roots {
    pub(super) prime: u64,
    /// w_j for the nodes that span several vectors.
    pub(super) nodes: Vec<u64>,
    /// A tile is LANES nodes of one vector each. At depth s below tile t, lane l of group g needs
    /// w_j for j = (t·LANES + l)·2^s + g. That is `tiles[s][t]` times `lanes[2^s + g][l]`, and
    /// multiplying on the fly keeps the tables in the cache.
    pub(super) tiles: Vec<Vec<u64>>,
    pub(super) lanes: [[u64; MAX_LANES]; MAX_LANES],
}

/// The products of all subsets of the first log2(`len`) of `roots`, in binary order.
fn subset_products(scalar: bool, roots: &[u64], len: usize, prime: u64) -> Vec<u64> {
    let p = WordModulus::new(prime);
    let mut products = Vec::with_capacity(len);
    products.push(radix(scalar, prime));
    for &root in &roots[..len.ilog2() as usize] {
        for i in 0..products.len() {
            products.push(p.mul(products[i], root));
        }
    }
    products.iter_mut().for_each(|x| *x = cell(scalar, *x, prime));
    products
}

impl Roots {
    fn new(bit_roots: &[u64], prime: u64, lane_count: usize, len: usize) -> Self {
        let depth = lane_count.ilog2() as usize;
        let products = |roots, len| subset_products(lane_count == 1, roots, len, prime);
        let nodes = products(bit_roots, len / (2 * lane_count));
        let tile_count = len / (lane_count * lane_count);
        let tiles = (0..depth).map(|s| products(&bit_roots[depth + s..], tile_count));
        let mut lanes = [[0; MAX_LANES]; MAX_LANES];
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
    pub(super) fn get(isa: Option<VectorIsa>, prime: usize, len: usize) -> &'static Self {
        type BySize = [OnceBox<RootTable>; TWO_ADICITY + 1];
        static TABLES: [[BySize; 4]; 4] =
            [const { [const { [const { OnceBox::new() }; TWO_ADICITY + 1] }; 4] }; 4];
        let lane_count = isa.map_or(1, VectorIsa::lanes);
        let log = (len.next_power_of_two().ilog2() as usize).max(SMALLEST_TABLE_LOG);
        TABLES[lane_count.ilog2() as usize][prime][log].get_or_init(|| {
            let [forward, inverse] = BIT_ROOTS[prime]
                .map(|roots| Roots::new(&roots, PRIMES[prime], lane_count, 1 << log));
            Box::new(Self { forward, inverse })
        })
    }
}
