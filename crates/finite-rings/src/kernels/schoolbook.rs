//! Schoolbook products of numbers of several limbs, with `mulx` where the processor has it.

use super::isa::{Processor, kernel};
use super::limbs::Column;

/// The limbs of one factor that sweep over the other together. Every column then has this many
/// products, so the loop is unrolled and its length is predictable.
const ROWS: usize = 4;

/// out ← out + a·b, where b has at least R limbs and `out` one more than both together.
#[inline(always)]
fn add_rows<const R: usize>(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (a, first, last) = (&a[..R], &b[..R], &b[b.len() - R..][..R]);
    let (head, rest) = out.split_at_mut(R - 1);
    let (body, rest) = rest.split_at_mut(b.len() + 1 - R);
    let (tail, rest) = rest.split_at_mut(R + 1);
    let mut sum = Column::default();
    for (k, out) in head.iter_mut().enumerate() {
        sum.add_limb(*out);
        for i in 0..k + 1 {
            sum.add_product(a[i], first[k - i]);
        }
        *out = sum.shift_out();
    }
    for (out, window) in body.iter_mut().zip(b.windows(R)) {
        sum.add_limb(*out);
        for i in 0..R {
            sum.add_product(a[i], window[R - 1 - i]);
        }
        *out = sum.shift_out();
    }
    for (k, out) in tail.iter_mut().enumerate() {
        sum.add_limb(*out);
        for i in k + 1..R {
            sum.add_product(a[i], last[R + k - i]);
        }
        *out = sum.shift_out();
    }
    for out in rest {
        if sum.low == 0 {
            break;
        }
        sum.add_limb(*out);
        *out = sum.shift_out();
    }
}

kernel! { any
    fn add_band(_s, out: &mut [u64], a: &[u64], b: &[u64], start: usize, end: usize) {
        for (i, a) in (0..end).step_by(ROWS).zip(a.chunks(ROWS)) {
            let last = (end - i).clamp(a.len(), b.len());
            let first = start.saturating_sub(i + a.len() - 1);
            if first < last {
                let first = first.min(last - a.len());
                let (out, b) = (&mut out[i + first..], &b[first..last]);
                match a.len() {
                    1 => add_rows::<1>(out, a, b),
                    2 => add_rows::<2>(out, a, b),
                    3 => add_rows::<3>(out, a, b),
                    _ => add_rows::<ROWS>(out, a, b),
                }
            }
        }
    }
}

/// Adds to `out` the products a_i·b_j in the columns `start` to `end`, and some in those beside them.
/// `out` has one limb more than `a` and `b` together.
#[inline]
pub(crate) fn add_columns(out: &mut [u64], a: &[u64], b: &[u64], start: usize, end: usize) {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    add_band(Processor::current().vectors, out, a, b, start, end);
}
