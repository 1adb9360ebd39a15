//! The passes of the transform. Every pass takes and leaves values of at most 2, and the inverse
//! passes values of at most 1.5; roots are at most 0.54. In scalar code the forward passes let
//! values grow instead, to at most 32.

use super::roots::Roots;
use crate::kernels::isa::{LaneModulus, MAX_LANES, Simd, kernel};

#[inline(always)]
fn radix2<S: Simd, const INVERSE: bool>(s: S, x: &mut [u64], root: u64, p: LaneModulus<S::Vector>) {
    let (low, high) = x.split_at_mut(x.len() / 2);
    pairs::<S, INVERSE>(s, low, high, root, p);
}

#[inline(always)]
fn pairs<S: Simd, const INVERSE: bool>(
    s: S,
    low: &mut [u64],
    high: &mut [u64],
    root: u64,
    p: LaneModulus<S::Vector>,
) {
    let w = s.root(root, p);
    for (low, high) in low.chunks_exact_mut(S::LANES).zip(high.chunks_exact_mut(S::LANES)) {
        let (a, b) = (s.load(low), s.load(high));
        if INVERSE {
            s.store(s.reduce(s.add(a, b), p), low);
            s.store(s.mul_root(s.sub(a, b), w, p), high);
        } else {
            let (a, b) = (s.relax(a, p), s.mul_root(b, w, p));
            s.store(s.add(a, b), low);
            s.store(s.sub(a, b), high);
        }
    }
}

/// Two levels at once, with one reduction for four values.
#[inline(always)]
fn radix4<S: Simd, const INVERSE: bool>(
    s: S,
    x: &mut [u64],
    [w, w0, w1]: [u64; 3],
    p: LaneModulus<S::Vector>,
) {
    let (w, w0, w1) = (s.root(w, p), s.root(w0, p), s.root(w1, p));
    let quarter = x.len() / 4;
    let (low, high) = x.split_at_mut(2 * quarter);
    let ((x0, x1), (x2, x3)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    let low = x0.chunks_exact_mut(S::LANES).zip(x1.chunks_exact_mut(S::LANES));
    let high = x2.chunks_exact_mut(S::LANES).zip(x3.chunks_exact_mut(S::LANES));
    for ((x0, x1), (x2, x3)) in low.zip(high) {
        let (a, b, c, d) = (s.load(x0), s.load(x1), s.load(x2), s.load(x3));
        if INVERSE {
            let (a, b) = (s.add(a, b), s.mul_root(s.sub(a, b), w0, p));
            let (c, d) = (s.add(c, d), s.mul_root(s.sub(c, d), w1, p));
            s.store(s.reduce(s.add(a, c), p), x0);
            s.store(s.add(b, d), x1);
            s.store(s.mul_root(s.sub(a, c), w, p), x2);
            s.store(s.mul_root(s.sub(b, d), w, p), x3);
        } else {
            let (a, c, d) = (s.relax(a, p), s.mul_root(c, w, p), s.mul_root(d, w, p));
            let (a, c) = (s.add(a, c), s.sub(a, c));
            let (b, d) = (s.mul_root(s.add(b, d), w0, p), s.mul_root(s.sub(b, d), w1, p));
            s.store(s.add(a, b), x0);
            s.store(s.sub(a, b), x1);
            s.store(s.add(c, d), x2);
            s.store(s.sub(c, d), x3);
        }
    }
}

/// Two levels of each node of `size` cells, from node `first` on.
#[inline(always)]
fn radix4_nodes<S: Simd, const INVERSE: bool>(
    s: S,
    x: &mut [u64],
    size: usize,
    first: usize,
    roots: &[u64],
    p: LaneModulus<S::Vector>,
) {
    let mut roots = roots[first..].iter().zip(roots[2 * first..].as_chunks().0);
    let mut rest = x;
    while let (Some((node, after)), Some((&w, &[w0, w1]))) =
        (rest.split_at_mut_checked(size), roots.next())
    {
        radix4::<S, INVERSE>(s, node, [w, w0, w1], p);
        rest = after;
    }
}

/// One level inside a transposed tile. Only the last level of a tile reduces: three forward levels
/// take 2 to 1.25, and three inverse levels take 0.75 to 6 before their last product.
#[inline(always)]
fn tile_level<S: Simd, const INVERSE: bool, const DEPTH: usize>(
    s: S,
    rows: &mut [S::Vector; MAX_LANES],
    tile: usize,
    roots: &Roots,
    p: LaneModulus<S::Vector>,
) {
    let half = S::LANES >> (DEPTH + 1);
    if half == 0 {
        return;
    }
    let tile_root = s.splat(roots.tiles[DEPTH][tile]);
    for group in 0..1 << DEPTH {
        let w = s.mul_mod(tile_root, s.load(&roots.lanes[(1 << DEPTH) + group]), p);
        for offset in 0..half {
            let i = 2 * half * group + offset;
            let (a, b) = (rows[i], rows[i + half]);
            (rows[i], rows[i + half]) = if INVERSE {
                let sum = if DEPTH == 0 { s.reduce(s.add(a, b), p) } else { s.add(a, b) };
                (sum, s.mul_mod(s.sub(a, b), w, p))
            } else {
                let (a, b) = (if half == 1 { s.reduce(a, p) } else { a }, s.mul_mod(b, w, p));
                (s.add(a, b), s.sub(a, b))
            };
        }
    }
}

/// The levels within a vector. The spectrum stays transposed, since its order does not matter.
#[inline(always)]
fn tiles<S: Simd, const INVERSE: bool>(
    s: S,
    x: &mut [u64],
    node: usize,
    roots: &Roots,
    p: LaneModulus<S::Vector>,
) {
    if S::LANES == 1 {
        return;
    }
    let size = S::LANES * S::LANES;
    for (tile, x) in (node * (x.len() / size)..).zip(x.chunks_exact_mut(size)) {
        let mut rows = [s.splat(0); MAX_LANES];
        for (i, row) in rows.iter_mut().enumerate().take(S::LANES) {
            *row = s.load(&x[i * S::LANES..]);
        }
        if INVERSE {
            tile_level::<S, true, 2>(s, &mut rows, tile, roots, p);
            tile_level::<S, true, 1>(s, &mut rows, tile, roots, p);
            tile_level::<S, true, 0>(s, &mut rows, tile, roots, p);
            s.transpose(&mut rows);
        } else {
            s.transpose(&mut rows);
            tile_level::<S, false, 0>(s, &mut rows, tile, roots, p);
            tile_level::<S, false, 1>(s, &mut rows, tile, roots, p);
            tile_level::<S, false, 2>(s, &mut rows, tile, roots, p);
        }
        for (i, &row) in rows.iter().enumerate().take(S::LANES) {
            s.store(row, &mut x[i * S::LANES..]);
        }
    }
}

kernel! { any
    /// The whole forward transform of a node that fits the cache. It leaves at most 1.8.
    pub(super) fn forward_leaf(s, x: &mut [u64], node: usize, roots: &Roots) {
        let p = s.modulus(roots.prime);
        let (mut size, mut first) = (x.len(), node);
        if (size / S::LANES).ilog2() % 2 == 1 {
            radix2::<S, false>(s, x, roots.nodes[node], p);
            (size, first) = (size / 2, 2 * first);
        }
        while size > 4 * S::LANES {
            radix4_nodes::<S, false>(s, x, size, first, &roots.nodes, p);
            (size, first) = (size / 4, 4 * first);
        }
        // A constant size lets the shortest loops be unrolled.
        radix4_nodes::<S, false>(s, x, 4 * S::LANES, first, &roots.nodes, p);
        tiles::<S, false>(s, x, node, roots, p);
    }
}

kernel! { any
    /// Undoes [`forward_leaf`] up to the factor `x.len()`, on products of two of its outputs.
    pub(super) fn inverse_leaf(s, x: &mut [u64], node: usize, roots: &Roots) {
        let p = s.modulus(roots.prime);
        tiles::<S, true>(s, x, node, roots, p);
        radix4_nodes::<S, true>(s, x, 4 * S::LANES, node * (x.len() / (4 * S::LANES)), &roots.nodes, p);
        let mut size = 16 * S::LANES;
        while size <= x.len() {
            radix4_nodes::<S, true>(s, x, size, node * (x.len() >> size.ilog2()), &roots.nodes, p);
            size *= 4;
        }
        if size == 2 * x.len() {
            radix2::<S, true>(s, x, roots.nodes[node], p);
        }
    }
}

kernel! { any
    /// The top two levels of a node.
    pub(super) fn two_levels(s, x: &mut [u64], node: usize, roots: &Roots, inverse: bool) {
        if inverse {
            radix4_nodes::<S, true>(s, x, x.len(), node, &roots.nodes, s.modulus(roots.prime));
        } else {
            radix4_nodes::<S, false>(s, x, x.len(), node, &roots.nodes, s.modulus(roots.prime));
        }
    }
}

kernel! { any
    /// The top level of a node, on matching parts of its halves.
    pub(super) fn one_level(s, low: &mut [u64], high: &mut [u64], node: usize, roots: &Roots, inverse: bool) {
        if inverse {
            pairs::<S, true>(s, low, high, roots.nodes[node], s.modulus(roots.prime));
        } else {
            pairs::<S, false>(s, low, high, roots.nodes[node], s.modulus(roots.prime));
        }
    }
}

kernel! { any
    /// x ← x + w·y, times `scale` if there is one.
    pub(super) fn add_multiple(s, x: &mut [u64], y: &[u64], root: u64, scale: Option<u64>, prime: u64) {
        let (w, p) = (s.splat(root), s.modulus(prime));
        for (x, y) in x.chunks_exact_mut(S::LANES).zip(y.chunks_exact(S::LANES)) {
            let sum = s.add(s.load(x), s.mul_mod(s.load(y), w, p));
            match scale {
                Some(scale) => s.store(s.mul_mod(sum, s.splat(scale), p), x),
                None => s.store(s.relax(sum, p), x),
            }
        }
    }
}

kernel! { any
    /// x ← 2x − w·y.
    pub(super) fn double_less_multiple(s, x: &mut [u64], y: &[u64], root: u64, prime: u64) {
        let (w, p) = (s.splat(root), s.modulus(prime));
        for (x, y) in x.chunks_exact_mut(S::LANES).zip(y.chunks_exact(S::LANES)) {
            let double = s.add(s.load(x), s.load(x));
            s.store(s.reduce(s.sub(double, s.mul_mod(s.load(y), w, p)), p), x);
        }
    }
}

kernel! { any
    /// From a + w·b and 2b, makes 2a and a − w·b.
    pub(super) fn solve_pairs(s, low: &mut [u64], high: &mut [u64], root: u64, prime: u64) {
        let (w, p) = (s.splat(root), s.modulus(prime));
        for (low, high) in low.chunks_exact_mut(S::LANES).zip(high.chunks_exact_mut(S::LANES)) {
            let sum = s.reduce(s.load(low), p);
            let difference = s.sub(sum, s.mul_mod(s.load(high), w, p));
            s.store(s.reduce(s.add(sum, difference), p), low);
            s.store(difference, high);
        }
    }
}
