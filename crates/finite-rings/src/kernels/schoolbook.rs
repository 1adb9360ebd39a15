//! Schoolbook products of numbers of several limbs.

use super::isa::Processor;

/// The limbs of one factor that sweep over the other together, with their carries in registers.
const ROWS: usize = 4;

/// out ← out + a·b on the limbs of b, and returns the limbs above those.
#[inline(always)]
fn add_rows<const R: usize>(out: &mut [u64], a: &[u64; R], b: &[u64]) -> [u64; R] {
    let mut above = [0; R];
    for (out, &b) in out.iter_mut().zip(b) {
        let mut high;
        (*out, high) = a[0].carrying_mul_add(b, *out, above[0]);
        for i in 1..R {
            (above[i - 1], high) = a[i].carrying_mul_add(b, above[i], high);
        }
        above[R - 1] = high;
    }
    above
}

#[inline(always)]
fn add_above<const R: usize>(out: &mut [u64], above: [u64; R]) {
    let (head, rest) = out.split_at_mut(R + 1);
    let mut carry = false;
    for i in 0..R {
        (head[i], carry) = head[i].carrying_add(above[i], carry);
    }
    // One limb further the carry is rare, and the branch predictable.
    (head[R], carry) = head[R].overflowing_add(carry.into());
    for out in rest {
        if !carry {
            break;
        }
        (*out, carry) = out.overflowing_add(1);
    }
}

/// Adds to `out` the products a_i·b_j in the columns `start` to `end`, and some in those beside them.
/// `out` has one limb more than `a` and `b` together.
pub(crate) fn add_columns(out: &mut [u64], a: &[u64], b: &[u64], start: usize, end: usize) {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let adx = Processor::current().adx;
    for (i, a) in (0..end).step_by(ROWS).zip(a.chunks(ROWS)) {
        let (first, last) = (start.saturating_sub(i + a.len() - 1), b.len().min(end - i));
        if first >= last {
            continue;
        }
        let ((out, rest), b) = (out[i + first..].split_at_mut(last - first), &b[first..last]);
        match (a, adx) {
            (&[x], _) => add_above(rest, add_rows(out, &[x], b)),
            (&[x, y], _) => add_above(rest, add_rows(out, &[x, y], b)),
            (&[x, y, z], _) => add_above(rest, add_rows(out, &[x, y, z], b)),
            (_, Some(adx)) => add_above(rest, adx.add_rows(out, &a.as_chunks().0[0], b)),
            (_, None) => add_above(rest, add_rows::<ROWS>(out, &a.as_chunks().0[0], b)),
        }
    }
}
