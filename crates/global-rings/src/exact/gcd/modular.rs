//! Finding exact polynomials from their images modulo auxiliary primes.
//!
//! Each round doubles the size of the product of the primes, so the work follows the size of the
//! answer. Nothing here is trusted: a [`Problem`] proves each candidate exactly.

use std::cmp::Ordering;

use finite_rings::{Options, Poly, Result, Ring};

use super::super::element::Element;
use super::super::global_ring::GlobalRing;
use super::places::Places;
use super::primes::Primes;
use super::source::{Residue, Source};

/// Over a field nearly every image succeeds, and at a true zero divisor nearly every one fails. This
/// many more failures than successes tell the two apart; a wrong guess only costs time.
const FAILED_IMAGES: i64 = 8;

/// The answer to a [`Problem`] modulo one prime.
pub(in crate::exact) struct Image {
    /// The degree of a gcd, which an unlucky prime can only raise.
    pub(in crate::exact) gcd_degree: usize,
    /// The monic images of the wanted divisors of the first operand, each with the power to which it
    /// divides.
    pub(in crate::exact) divisors: Vec<(Poly, usize)>,
}

/// A question about exact polynomials whose answer is given by some divisors of the first.
pub(in crate::exact) trait Problem {
    type Answer;

    /// The image, where the first operand keeps its degree. `None` if `ring` turns out to be no field.
    fn image(&self, ring: &Ring, operands: &[Poly], options: &Options) -> Result<Option<Image>>;

    /// The answer, if one image leads to it by itself.
    fn shortcut(&self, image: &Image, options: &Options) -> Result<Option<Self::Answer>>;

    /// The answer, if the primitive `divisors` are right. They are as many, and of the same degrees, as
    /// in `image`.
    fn prove(
        &self,
        image: &Image,
        divisors: Vec<Vec<Element>>,
        options: &Options,
    ) -> Result<Option<Self::Answer>>;
}

impl Image {
    fn shape(&self) -> impl Iterator<Item = (usize, usize)> {
        self.divisors.iter().map(|(divisor, power)| (divisor.len(), *power))
    }
}

impl GlobalRing {
    /// Solves a problem about `operands`, of which the first is not zero. If the ring
    /// `may_be_reducible`, it gives up when too many images meet a zero divisor.
    pub(in crate::exact) fn solve<P: Problem>(
        &self,
        problem: &P,
        operands: &[&[Element]],
        may_be_reducible: bool,
        options: &Options,
    ) -> Result<Option<P::Answer>> {
        let (len, patience) =
            (operands[0].len(), if may_be_reducible { FAILED_IMAGES } else { i64::MAX / 2 });
        if self.is_function_ring() {
            self.solve_from(Places::new(self, operands), problem, len, patience, options)
        } else {
            self.solve_from(Primes::new(self, operands), problem, len, patience, options)
        }
    }

    fn solve_from<S: Source, P: Problem>(
        &self,
        mut source: S,
        problem: &P,
        len: usize,
        mut patience: i64,
        options: &Options,
    ) -> Result<Option<P::Answer>> {
        // The luckiest images so far, all of one shape, and the sum of the sizes of their primes.
        let (mut kept, mut size): (Vec<(S::Prime, Image)>, u64) = (Vec::new(), 0);
        let mut wanted = 1;
        while patience > 0 {
            let (mut is_new_shape, before) = (false, size);
            source.for_each_residue(wanted - size, options, &mut |residue| {
                let Residue { prime, size: prime_size, ring, operands } = residue;
                patience -= 1;
                if !is_unit(&ring, &operands[0].coefficient(len - 1)) {
                    return Ok(());
                }
                let Some(image) = problem.image(&ring, &operands, options)? else { return Ok(()) };
                patience += 2;
                match kept.first().map(|(_, best)| (image.gcd_degree.cmp(&best.gcd_degree), best)) {
                    None | Some((Ordering::Less, _)) => {
                        (kept, size, is_new_shape) = (Vec::new(), 0, true)
                    }
                    Some((Ordering::Equal, best)) if best.shape().eq(image.shape()) => {}
                    Some(_) => return Ok(()),
                }
                kept.push((prime, image));
                size += prime_size;
                Ok(())
            })?;
            let Some((_, best)) = kept.first() else { continue };
            if is_new_shape && let Some(answer) = problem.shortcut(best, options)? {
                return Ok(Some(answer));
            }
            if size == before && !is_new_shape {
                continue;
            }
            let images: Vec<_> =
                kept.iter().map(|(prime, image)| (prime, &image.divisors[..])).collect();
            if let Some(divisors) = source.reconstruct(&images, options)? {
                let divisors = divisors.into_iter().map(|divisor| self.primitive_part(divisor));
                if let Some(answer) = problem.prove(best, divisors.collect(), options)? {
                    return Ok(Some(answer));
                }
            }
            let least_power = best.shape().map(|(_, power)| power).min().unwrap_or(1);
            wanted = next_size(size, source.likely_size(least_power));
        }
        Ok(None)
    }
}

fn is_unit(ring: &Ring, constant: &Poly) -> bool {
    constant.is_one() || ring.invert(constant).is_some()
}

/// About twice `size`, by steps that land on `likely` rather than just short of it.
fn next_size(size: u64, likely: u64) -> u64 {
    let halvings = std::iter::successors(Some(likely), |size| Some(size / 2));
    let steps = halvings.take_while(|step| 2 * step > 3 * size).last();
    steps.unwrap_or(if size < likely { likely } else { 2 * size })
}
