//! LLL on a triangular image of the basis in doubles, which Givens rotations keep triangular.

use finite_rings::Watch;
use global_rings::{Options, Result};

use super::{EXACT_BOUND, Row};
use crate::tuning::{LOVASZ_DELTA, SIZE_REDUCED};

/// Row k has the k + 1 approximate coordinates of a basis vector in the Gram–Schmidt frame.
pub(super) type Triangle = Vec<Vec<f64>>;

/// The swaps between two looks at the clock.
const SWAPS_PER_CHECKPOINT: usize = 256;

/// In four sums, which the compiler may keep in vectors.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        (0..4).for_each(|i| sums[i] += a[i] * b[i]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

#[inline]
pub(super) fn subtract(a: &mut [f64], multiple: f64, b: &[f64]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a -= multiple * b);
}

fn height(row: &[f64]) -> f64 {
    row.iter().fold(0.0, |height, entry| entry.abs().max(height))
}

/// By the modified Gram–Schmidt process, whose triangle is as accurate as Householder's.
pub(super) fn triangle(rows: &[Row], options: &Options) -> Result<Triangle> {
    let (mut frame, mut triangle) = (Vec::<Vec<f64>>::new(), Vec::new());
    for row in rows {
        options.checkpoint()?;
        let (mut rest, mut coordinates) = (row.clone(), Vec::with_capacity(rows.len()));
        for unit in &frame {
            let coordinate = dot(&rest, unit);
            subtract(&mut rest, coordinate, unit);
            coordinates.push(coordinate);
        }
        let length = dot(&rest, &rest).sqrt().max(f64::EPSILON);
        rest.iter_mut().for_each(|entry| *entry *= length.recip());
        coordinates.push(length);
        frame.push(rest);
        triangle.push(coordinates);
    }
    Ok(triangle)
}

/// Reduces independent rows as far as doubles can tell, and returns their triangle. The lattice
/// stays the same whatever the rounding does.
pub(super) fn reduce(rows: &mut [Row], options: &Options) -> Result<Triangle> {
    let mut triangle = triangle(rows, options)?;
    let mut heights: Vec<_> = rows.iter().map(|row| height(row)).collect();
    let (mut k, mut swaps) = (1, 0usize);
    while k < rows.len() {
        // The rest of a row need not be reduced until it has stopped sinking.
        let mut is_exact = size_reduce(rows, &mut heights, &mut triangle, k, k - 1);
        let (above, [.., along, across]) = (triangle[k - 1][k - 1], &triangle[k][..]) else {
            unreachable!("row k has k + 1 coordinates")
        };
        if along * along + across * across < LOVASZ_DELTA * above * above {
            rows.swap(k - 1, k);
            heights.swap(k - 1, k);
            swap(&mut triangle, k);
            (k, swaps) = ((k - 1).max(1), swaps + 1);
            if swaps.is_multiple_of(SWAPS_PER_CHECKPOINT) {
                options.checkpoint()?;
            }
        } else {
            for j in (0..k - 1).rev() {
                is_exact &= size_reduce(rows, &mut heights, &mut triangle, k, j);
            }
            k += 1;
        }
        if !is_exact {
            break;
        }
    }
    Ok(triangle)
}

/// Takes the nearest multiple of row j from row k, unless that might round. `heights` bound the entries.
#[inline(always)]
fn size_reduce(
    rows: &mut [Row],
    heights: &mut [f64],
    triangle: &mut Triangle,
    k: usize,
    j: usize,
) -> bool {
    let (along, length) = (triangle[k][j], triangle[j][j]);
    if along.abs() <= SIZE_REDUCED * length.abs() {
        return true;
    }
    let ratio = along / length;
    let multiple = (ratio + 0.5f64.copysign(ratio)) as i64 as f64;
    let bound = |heights: &[f64]| heights[k] + multiple.abs() * heights[j];
    if bound(heights) >= EXACT_BOUND {
        (heights[k], heights[j]) = (height(&rows[k]), height(&rows[j]));
        if bound(heights) >= EXACT_BOUND {
            return false;
        }
    }
    heights[k] = bound(heights);
    for matrix in [rows, &mut triangle[..]] {
        let (before, from) = matrix.split_at_mut(k);
        subtract(&mut from[0], multiple, &before[j]);
    }
    true
}

/// Exchanges rows k − 1 and k, and turns the frame so that the triangle is one again.
fn swap(triangle: &mut Triangle, k: usize) {
    triangle.swap(k - 1, k);
    let across = triangle[k - 1].pop().expect("it was row k");
    let along = triangle[k - 1][k - 1];
    let length = (along * along + across * across).sqrt();
    let (cosine, sine) = (along / length, across / length);
    triangle[k - 1][k - 1] = length;
    triangle[k].push(0.0);
    for row in &mut triangle[k..] {
        let [a, b] = [row[k - 1], row[k]];
        (row[k - 1], row[k]) = (cosine * a + sine * b, cosine * b - sine * a);
    }
}
