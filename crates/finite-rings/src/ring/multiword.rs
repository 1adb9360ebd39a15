//! Z/m for m of several limbs.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::ModInverse;

use super::classical::{self, Dots, Shape};
use super::dots::with_dots;
use super::kernel::Kernel;
use super::residues::Residues;
use crate::kernels::few_limbs::{MAX_WIDTH, sub_all, with_width};
use crate::kernels::ifma::{DIGIT_BITS, LANES};
use crate::kernels::lanes::{self, Numbers};
use crate::kernels::limbs::{copy_resized, pairs_in_window, spread, used_bits, used_width};
use crate::kernels::ntt::{Plan, SpectrumCache};
use crate::kernels::scratch::scratch;
use crate::tuning::{LANE_COUNT, NEWTON_FEW_LIMBS_IN_LANES_LEN, NEWTON_LIMB_LEN};

#[derive(Debug)]
pub(super) struct MultiwordRing(pub(super) Residues);

impl MultiwordRing {
    /// One product of integers, whose slots hold the coefficients.
    fn kronecker(
        &self,
        plan: Plan,
        out: &mut [u64],
        [a, b]: [&[u64]; 2],
        shape: Shape,
        start: usize,
        cache: Option<&SpectrumCache>,
    ) {
        let (width, slot) = (self.width(), shape.used[0] + shape.used[1] - 1);
        let packed = |list: usize, words| {
            let mut packed = vec![0; (shape.counts[list] - 1) * slot + shape.used[list]];
            spread(&mut packed, slot, words, width, shape.used[list]);
            packed
        };
        let (packed_a, packed_b) = (packed(0, a), (!std::ptr::eq(a, b)).then(|| packed(1, b)));
        let window = start * slot..(start + out.len() / width) * slot;
        let terms = plan.convolve(&packed_a, packed_b.as_ref().unwrap_or(&packed_a), cache, window);
        let wide = self.0.limbs_read(slot + 2);
        scratch!(batch, LANES * wide);
        for (first, out) in (start..).step_by(LANES).zip(out.chunks_mut(LANES * width)) {
            let batch = &mut batch[..out.len() / width * wide];
            for (k, limbs) in (first..).zip(batch.chunks_mut(wide)) {
                terms.carry_into(limbs, k * slot..(k + 1) * slot);
            }
            self.0.reduce_all(out, batch, wide);
        }
    }

    /// The operands for a product with one coefficient to a lane, and its cost in cycles.
    fn in_lanes<'a>(
        &self,
        operands: [&'a [u64]; 2],
        shape: Shape,
        pairs: usize,
    ) -> Option<([Numbers<'a>; 2], usize)> {
        let width = self.width();
        let [a, b] = [0, 1].map(|list| {
            let digits = used_bits(operands[list], width, shape.used[list]).div_ceil(DIGIT_BITS);
            Numbers { limbs: operands[list], width, count: shape.counts[list], digits }
        });
        // The longer operand fills the lanes better.
        let (a, b) = if a.count <= b.count { (a, b) } else { (b, a) };
        let cycles = (pairs + LANES * a.count) * a.digits * b.digits * 3 / 8;
        lanes::fits(a.count, a.digits.min(b.digits)).then_some(([a, b], cycles))
    }
}

impl Kernel for MultiwordRing {
    #[inline(always)]
    fn width(&self) -> usize {
        self.0.width()
    }

    fn add_assign(&self, a: &mut [u64], b: &[u64]) {
        a.chunks_mut(self.width())
            .zip(b.chunks(self.width()))
            .for_each(|(a, b)| self.0.add_assign(a, b));
    }

    fn sub_assign(&self, a: &mut [u64], b: &[u64]) {
        if self.width() <= MAX_WIDTH && !self.0.is_power_of_two() {
            let modulus = self.0.modulus().as_limbs_asc();
            return with_width!(self.width(), W => sub_all::<W>(a, b, modulus));
        }
        a.chunks_mut(self.width())
            .zip(b.chunks(self.width()))
            .for_each(|(a, b)| self.0.sub_assign(a, b));
    }

    /// Only the limbs in use count, so a factor with small coefficients is cheap.
    fn mul_window(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        start: usize,
        cache: Option<&SpectrumCache>,
    ) {
        let width = self.width();
        let shape = Shape {
            counts: [a.len() / width, b.len() / width],
            used: [used_width(a, width), used_width(b, width)],
        };
        let Shape { counts: [m, n], used: [a_used, b_used] } = shape;
        if a_used == 0 || b_used == 0 {
            return out.fill(0);
        }
        let (count, slot) = (out.len() / width, a_used + b_used - 1);
        let pairs = pairs_in_window(m, n, start, start + count);
        let (method, cycles) = shape.choose(&self.0, pairs, count);
        let ifma = self.0.lanes().filter(|_| count >= LANE_COUNT);
        let lanes = ifma.and_then(|ifma| Some((ifma, self.in_lanes([a, b], shape, pairs)?)));
        let plan = Plan::new(
            (m + n - 1) * slot,
            start * slot..(start + count) * slot,
            64,
            m.min(n) * a_used.min(b_used),
        );
        let transforms = if cache.is_some() || std::ptr::eq(a, b) { 2 } else { 3 };
        if plan.cycles(transforms) < lanes.map_or(cycles, |(_, (_, cycles))| cycles) {
            return self.kronecker(plan, out, [a, b], shape, start, cache);
        }
        if let Some((ifma, ([a, b], _))) = lanes {
            return self.0.product_in_lanes(ifma, out, a, b, start);
        }
        with_dots!(method, shape, &self.0, dots => classical::product(dots, width, out, [a, b], shape, start));
    }

    fn divide_classical(&self, a: &mut [u64], tail: &[u64], want_remainder: bool) {
        let width = self.width();
        let (n, m) = (a.len() / width, tail.len() / width);
        let shape = Shape { counts: [n - m, m], used: [width, used_width(tail, width)] };
        if shape.used[1] > 0 {
            // Once the quotient is known, the coefficients of the remainder can go side by side.
            let batched = want_remainder && m >= LANE_COUNT && self.0.lanes().is_some();
            let stop = if want_remainder && !batched { 0 } else { m };
            let (method, _) = shape.choose(&self.0, pairs_in_window(n - m, m, stop, n), n - stop);
            with_dots!(method, shape, &self.0, dots => classical::divide(dots, self, a, tail, shape, stop));
            if batched {
                let (remainder, quotient) = a.split_at_mut(tail.len());
                scratch!(multiple, tail.len());
                self.mul_window(
                    multiple,
                    &quotient[..quotient.len().min(tail.len())],
                    tail,
                    0,
                    None,
                );
                self.sub_assign(remainder, multiple);
            }
        }
    }

    fn newton_threshold(&self, tail: &[u64], kept: bool) -> usize {
        // The reciprocal has full-size coefficients even when the divisor's are small.
        let few = self.width() <= MAX_WIDTH && self.0.lanes().is_some();
        (if few { NEWTON_FEW_LIMBS_IN_LANES_LEN } else { NEWTON_LIMB_LEN })[usize::from(kept)]
            * (self.width() + 4)
            / (used_width(tail, self.width()) + 4)
    }

    fn invert(&self, out: &mut [u64], x: &[u64]) -> Option<()> {
        let x = Some(Natural::from_limbs_asc(x)).filter(|x| *x != 0u32)?;
        x.mod_inverse(self.0.modulus()).map(|inverse| copy_resized(out, inverse.as_limbs_asc()))
    }

    fn combine_rows(&self, out: &mut [u64], rows: &[u64], weights: &[u64]) {
        let width = self.width();
        let (columns, count) = (out.len() / width, weights.len() / width);
        let shape = Shape { counts: [columns * count, count], used: [width; 2] };
        with_dots!(shape.choose(&self.0, columns * count, columns).0, shape, &self.0, dots => {
            for entry in 0..columns * count {
                dots.set(0, entry, &rows[(entry % count * columns + entry / count) * width..][..width]);
            }
            weights.chunks(width).enumerate().for_each(|(j, weight)| dots.set(1, j, weight));
            out.chunks_mut(width).enumerate().for_each(|(i, out)| dots.dot(out, [i * count, 0], count));
        });
    }
}
