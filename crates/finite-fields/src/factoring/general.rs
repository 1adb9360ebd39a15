//! F_q\[x\] for any q.

use finite_rings::internals::SplitMix;
use finite_rings::{Modulus, Natural, Options, Poly, Result, Ring, Watch};
use malachite::base::num::logic::traits::{BitAccess, CountOnes, SignificantBits};

use super::arithmetic::Arithmetic;
use super::composition::Composition;
use super::{direct, evaluation};
use crate::tuning::BITS_PER_TRACE_VALUE;

pub(super) struct General<'a> {
    field: &'a Ring,
    order: Natural,
}

pub(super) enum Frobenius {
    /// So many q-th powers in a row.
    Powers(usize),
    Composition(Box<Composition>),
}

impl<'a> General<'a> {
    pub(super) fn new(field: &'a Ring) -> Self {
        Self { field, order: field.order() }
    }
}

impl Arithmetic for General<'_> {
    type Poly = Poly;
    type Modulus = Modulus;
    type Frobenius = Frobenius;

    fn x(&self) -> Poly {
        self.field.x()
    }

    #[inline]
    fn len(&self, a: &Poly) -> usize {
        a.len()
    }

    fn add(&self, a: &Poly, b: &Poly) -> Poly {
        self.field.add(a, b)
    }

    fn sub(&self, a: &Poly, b: &Poly) -> Poly {
        self.field.sub(a, b)
    }

    fn square(&self, a: &Poly) -> Poly {
        self.field.mul(a, a)
    }

    fn div_rem(&self, a: &Poly, b: &Poly) -> (Poly, Poly) {
        self.field.div_rem(a, b)
    }

    fn rem(&self, a: &Poly, b: &Poly) -> Poly {
        self.field.rem(a, b)
    }

    fn quotient(&self, a: &Poly, b: &Poly) -> Poly {
        self.field.quotient(a, b)
    }

    fn gcd(&self, a: &Poly, b: &Poly) -> Poly {
        self.field.gcd(a, b).expect("the coefficients lie in a field")
    }

    fn derivative(&self, a: &Poly) -> Poly {
        self.field.derivative(a)
    }

    fn pth_root(&self, a: &Poly) -> (Poly, usize) {
        let characteristic = self.field.characteristic();
        let p = usize::try_from(&characteristic).expect("p is at most the degree of a p-th power");
        let exponent = &self.order / characteristic;
        let roots: Vec<_> = (0..a.len())
            .step_by(p)
            .map(|i| self.field.pow_natural(&a.coefficient(i), &exponent))
            .collect();
        (Poly::from_coefficients(a.width(), &roots), p)
    }

    fn random(&self, len: usize, random: &mut SplitMix) -> Poly {
        self.field.random(len, random)
    }

    fn factor_directly(&self, f: &Poly, max_degree: usize) -> Option<Vec<(Poly, usize)>> {
        direct::factor(self.field, f, max_degree)
    }

    fn split_by_evaluation(&self, f: &Poly) -> Option<Vec<Poly>> {
        evaluation::linear_factors(self.field, f)
    }

    fn modulus(&self, f: &Poly) -> Modulus {
        Modulus::new(self.field, f.clone())
    }

    fn mul_mod(&self, a: &Poly, b: &Poly, modulus: &Modulus) -> Poly {
        modulus.mul(a, b)
    }

    fn x_to_q(&self, modulus: &Modulus, options: &Options) -> Result<Poly> {
        modulus.pow(&self.x(), &self.order, options)
    }

    fn x_to_q_and_separator(
        &self,
        modulus: &Modulus,
        options: &Options,
    ) -> Result<(Poly, Option<Poly>)> {
        if !self.order.get_bit(0) {
            return Ok((self.x_to_q(modulus, options)?, None));
        }
        let character = modulus.pow(&self.x(), &(&self.order >> 1u32), options)?;
        let power = modulus.rem(self.square(&character).times_x_power(1));
        Ok((power, Some(self.sub(&character, &self.field.one()))))
    }

    fn values_polynomial(&self, trace: &Poly, f: &Poly, count: usize) -> Option<Poly> {
        let (field, n) = (self.field, f.degree());
        if count as u64 * BITS_PER_TRACE_VALUE > self.order.significant_bits()
            || field.characteristic() <= n
        {
            return None;
        }
        // By Euler's formula, the top coefficient of trace^j·f′ mod f sums trace^j over the roots of f.
        let modulus = self.modulus(f);
        let weighted =
            std::iter::successors(Some(field.derivative(f)), |a| Some(modulus.mul(a, trace)));
        let sums: Vec<_> = weighted.skip(1).take(count).map(|a| a.coefficient(n - 1)).collect();
        // Newton's identities, where each value was counted n/count times.
        let mut from_top = vec![field.one()];
        for k in 1..=count {
            let terms = sums.iter().zip(from_top.iter().rev());
            let sum = terms.fold(field.zero(), |sum, (a, b)| field.sub(&sum, &field.mul(a, b)));
            from_top.push(field.mul(&sum, &field.invert(&field.integer(k * n / count))?));
        }
        from_top.reverse();
        let values = Poly::from_coefficients(field.width(), &from_top);
        (values.low_zeros() == 0 && self.gcd(&values, &field.derivative(&values)).is_one())
            .then_some(values)
    }

    fn frobenius(
        &self,
        image: &Poly,
        k: usize,
        uses: usize,
        modulus: &Modulus,
        options: &Options,
    ) -> Result<Frobenius> {
        let products_per_power =
            (self.order.significant_bits() + self.order.count_ones() - 2) as usize;
        Ok(if uses * k * products_per_power <= Composition::products(modulus.poly(), uses) {
            Frobenius::Powers(k)
        } else {
            Frobenius::Composition(Box::new(Composition::new(image, modulus, uses, options)?))
        })
    }

    fn apply(
        &self,
        map: &Frobenius,
        a: &Poly,
        modulus: &Modulus,
        options: &Options,
    ) -> Result<Poly> {
        match map {
            Frobenius::Powers(k) => {
                (0..*k).try_fold(a.clone(), |a, _| modulus.pow(&a, &self.order, options))
            }
            Frobenius::Composition(composition) => composition.apply(a, modulus, options),
        }
    }

    fn separator(
        &self,
        trace: &Poly,
        f: &Poly,
        random: &mut SplitMix,
        options: &Options,
    ) -> Result<Poly> {
        let (field, modulus, constant) = (self.field, self.modulus(f), self.random(1, random));
        if self.order.get_bit(0) {
            let character =
                modulus.pow(&field.add(trace, &constant), &(&self.order >> 1u32), options)?;
            return Ok(field.sub(&character, &field.one()));
        }
        // Characteristic 2 has no quadratic character; the trace down to F_2 takes its place.
        let scaled = field.mul(trace, &constant);
        (1..field.dimension()).try_fold(scaled.clone(), |sum, _| {
            options.checkpoint().map(|()| field.add(&modulus.mul(&sum, &sum), &scaled))
        })
    }
}
