//! The ways of summing products of numbers of several limbs.

use super::classical::{Dots, Shape};
use super::residues::Residues;
use crate::kernels::buffer::Buffer;
use crate::kernels::few_limbs::MAX_WIDTH;
use crate::kernels::ifma::{LANES, MAX_COLUMN_PRODUCTS, digits_of, whole};
use crate::kernels::isa::{Ifma, Processor, Run};
use crate::kernels::ntt::Plan;

/// A way of summing products.
#[derive(Clone, Copy, Debug)]
pub(super) enum Method {
    Limbs,
    Digits(Ifma),
    Spectra(Plan),
}

impl Shape {
    /// The cheapest method for so many products and sums, and its cycles without the reductions.
    #[inline]
    pub(super) fn choose(self, residues: &Residues, products: usize, sums: usize) -> (Method, f32) {
        let ([a, b], width, processor) = (self.used, residues.width(), Processor::current());
        let (limb_product, entries) =
            (processor.costs.limb_product, self.counts[0] + self.counts[1]);
        // Modulo a power of two, the high half of a product is left out.
        let read = if residues.is_power_of_two() && a + b > width { 0.65 } else { 1.0 };
        if width <= MAX_WIDTH {
            let product = read * limb_product * (width * width + 1) as f32;
            return (Method::Limbs, products as f32 * product + (sums * 8 * width) as f32);
        }
        let (short, long) = (digits_of(a.min(b)), digits_of(a.max(b)));
        let (method, product) = match processor.ifma.filter(|_| short <= MAX_COLUMN_PRODUCTS) {
            Some(ifma) => (Method::Digits(ifma), 0.38 * ((short + 3) * (long + LANES)) as f32),
            None => (Method::Limbs, limb_product * (a * b + 2 * (a + b) + 20) as f32),
        };
        let direct = read * products as f32 * product + (40 * entries + 80 * sums + 300) as f32;
        let plan = self.plan(64);
        let spectral =
            plan.dot_cycles(products) + plan.cycles(entries + sums) + (sums * 7 * (a + b)) as f32;
        if spectral < direct { (Method::Spectra(plan), spectral) } else { (method, direct) }
    }
}

/// Evaluates `call` with `dots` bound to the [`Dots`] of a method.
macro_rules! with_dots {
    ($method:expr, $shape:expr, $residues:expr, $dots:ident => $call:expr) => {{
        use $crate::ring::classical::SpectralDots;
        use $crate::ring::dots::{DigitDots, LimbDots, Method};
        let (shape, residues) = ($shape, $residues);
        match $method {
            Method::Limbs => {
                let $dots = &mut LimbDots::new(shape, residues);
                $call
            }
            Method::Digits(ifma) => {
                let $dots = &mut DigitDots::new(ifma, shape, residues);
                $call
            }
            Method::Spectra(plan) => {
                let $dots = &mut SpectralDots::new(plan, shape, |out, terms, range| {
                    residues.reduce_terms(out, terms, range)
                });
                $call
            }
        }
    }};
}
pub(super) use with_dots;

pub(super) struct LimbDots<'a> {
    residues: &'a Residues,
    lists: [Vec<u64>; 2],
    used: [usize; 2],
}

impl<'a> LimbDots<'a> {
    pub(super) fn new(shape: Shape, residues: &'a Residues) -> Self {
        Self {
            residues,
            lists: [0, 1].map(|list| Vec::with_capacity(shape.counts[list] * shape.used[list])),
            used: shape.used,
        }
    }
}

impl Dots for LimbDots<'_> {
    fn set(&mut self, list: usize, _: usize, limbs: &[u64]) {
        self.lists[list].extend_from_slice(&limbs[..self.used[list]]);
    }

    fn dot(&mut self, out: &mut [u64], first: [usize; 2], count: usize) {
        let [a, b] = [0, 1].map(|list| {
            &self.lists[list][first[list] * self.used[list]..][..count * self.used[list]]
        });
        let pairs = a.chunks(self.used[0]).zip(b.chunks(self.used[1]));
        self.residues.sum_products(out, self.used[0] + self.used[1], pairs);
    }
}

/// Every number has a vector of zeros before it, so that either list can be the padded one.
pub(super) struct DigitDots<'a> {
    residues: &'a Residues,
    ifma: Ifma,
    /// The sum, then the two lists.
    words: Buffer,
    starts: [usize; 2],
    digits: [usize; 2],
}

impl<'a> DigitDots<'a> {
    #[inline]
    pub(super) fn new(ifma: Ifma, shape: Shape, residues: &'a Residues) -> Self {
        let digits = shape.used.map(digits_of);
        let sizes = [0, 1].map(|list| shape.counts[list] * (whole(digits[list]) + LANES));
        let room = whole((digits[0] + digits[1] + 1).max(digits_of(residues.width()) + 4));
        Self {
            residues,
            ifma,
            words: Buffer::zeroed(room + sizes[0] + sizes[1] + LANES),
            starts: [room, room + sizes[0]],
            digits,
        }
    }

    #[inline]
    fn stride(&self, list: usize) -> usize {
        whole(self.digits[list]) + LANES
    }
}

impl Dots for DigitDots<'_> {
    #[inline]
    fn set(&mut self, list: usize, index: usize, limbs: &[u64]) {
        let (start, stride) = (self.starts[list], self.stride(list));
        self.ifma.split(&mut self.words[start + index * stride..][LANES..stride], limbs);
    }

    fn dot(&mut self, out: &mut [u64], first: [usize; 2], count: usize) {
        let strides = [self.stride(0), self.stride(1)];
        let Self { residues, ifma, starts, digits, .. } = *self;
        let (sum, lists) = self.words.split_at_mut(starts[0]);
        let len = (digits[0] + digits[1] + 1)
            .min(digits_of(residues.limbs_read(2 * residues.width() + 1)));
        let short = usize::from(digits[1] < digits[0]);
        let batch = if count * digits[short] <= MAX_COLUMN_PRODUCTS {
            count
        } else {
            MAX_COLUMN_PRODUCTS / digits[short]
        };
        sum.fill(0);
        let mut done = 0;
        while done < count {
            let run = |list: usize, skip: usize| {
                let start = starts[list] - starts[0] + (first[list] + done) * strides[list] + skip;
                Run { words: &lists[start..], stride: strides[list], digits: digits[list] }
            };
            ifma.add_columns(
                &mut sum[..whole(len)],
                0,
                run(short, LANES),
                run(1 - short, 0),
                batch.min(count - done),
            );
            done += batch;
        }
        residues.reduce_digits(ifma, out, sum, len);
    }
}

#[cfg(test)]
mod tests {
    use malachite::Natural;

    use super::*;
    use crate::kernels::limbs;
    use crate::random::SplitMix;

    #[test]
    fn every_method_sums_products_like_malachite() {
        Processor::on_every_tier(check_methods);
    }

    fn check_methods() {
        let mut random = SplitMix::new(7);
        for (bits, count) in (65..700).step_by(13).map(|bits| (bits, 3)).chain([
            (64, 2),
            (256, 50),
            (1300, 170),
            (30_000, 5),
        ]) {
            let power = Natural::from(1u32) << bits as u64;
            for (modulus, extreme) in [
                (&power - Natural::from(1u32), true),
                (&power / Natural::from(3u32) * Natural::from(2u32), false),
                (power, true),
            ] {
                let residues = Residues::new(modulus.clone(), 1);
                let width = residues.width();
                let mut draw = || match extreme {
                    true => &modulus - Natural::from(1u32),
                    false => {
                        Natural::from_owned_limbs_asc(
                            (0..width).map(|_| random.next_word()).collect(),
                        ) % &modulus
                    }
                };
                let pairs: Vec<_> = (0..count).map(|_| [draw(), draw()]).collect();
                let expected = pairs.iter().map(|[a, b]| a * b).sum::<Natural>() % &modulus;
                let shape = Shape { counts: [count; 2], used: [width; 2] };
                let plan = Plan::new(2 * width - 1, 0..2 * width - 1, 64, count * width);
                let special =
                    Processor::current().ifma.filter(|_| width > MAX_WIDTH).map(Method::Digits);
                for method in [Method::Limbs, Method::Spectra(plan)].into_iter().chain(special) {
                    let mut out = vec![0; width];
                    with_dots!(method, shape, &residues, dots => {
                        for (list, i) in (0..2).flat_map(|list| (0..count).map(move |i| (list, i))) {
                            limbs::copy_resized(&mut out, pairs[i][list].as_limbs_asc());
                            dots.set(list, i, &out);
                        }
                        dots.dot(&mut out, [0, 0], count);
                    });
                    assert_eq!(
                        Natural::from_owned_limbs_asc(out),
                        expected,
                        "{method:?} at {bits} bits"
                    );
                }
            }
        }
    }
}
