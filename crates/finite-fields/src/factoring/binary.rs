//! F_2\[x\], packed.

use finite_rings::internals::{BinaryModulus, BinaryPoly, SplitMix};
use finite_rings::{Options, Poly, Result, Ring, Watch};

use super::arithmetic::Arithmetic;
use super::{berlekamp, direct};

pub(super) struct Binary;

impl Arithmetic for Binary {
    type Poly = BinaryPoly;
    type Modulus = BinaryModulus;
    /// The number of squarings, which cost too little for composition to pay.
    type Frobenius = usize;

    fn x(&self) -> BinaryPoly {
        BinaryPoly::from_word(0b10)
    }

    #[inline]
    fn len(&self, a: &BinaryPoly) -> usize {
        a.len()
    }

    fn add(&self, a: &BinaryPoly, b: &BinaryPoly) -> BinaryPoly {
        a.add(b)
    }

    fn sub(&self, a: &BinaryPoly, b: &BinaryPoly) -> BinaryPoly {
        a.add(b)
    }

    fn square(&self, a: &BinaryPoly) -> BinaryPoly {
        a.mul(a)
    }

    fn div_rem(&self, a: &BinaryPoly, b: &BinaryPoly) -> (BinaryPoly, BinaryPoly) {
        a.div_rem(b)
    }

    fn gcd(&self, a: &BinaryPoly, b: &BinaryPoly) -> BinaryPoly {
        a.gcd(b)
    }

    fn derivative(&self, a: &BinaryPoly) -> BinaryPoly {
        a.derivative()
    }

    fn pth_root(&self, a: &BinaryPoly) -> (BinaryPoly, usize) {
        (a.square_root(), 2)
    }

    fn random(&self, len: usize, random: &mut SplitMix) -> BinaryPoly {
        BinaryPoly::pack(&Poly::build(1, len, |bits| bits.fill_with(|| random.next_word() >> 63)))
    }

    fn factor_directly(
        &self,
        f: &BinaryPoly,
        max_degree: usize,
    ) -> Option<Vec<(BinaryPoly, usize)>> {
        let short = Some(f).filter(|f| f.len() <= berlekamp::MAX_BINARY_LEN)?.unpack();
        let factors = direct::factor(&Ring::integers_mod(&2u32.into()), &short, max_degree)?;
        Some(factors.iter().map(|(factor, count)| (BinaryPoly::pack(factor), *count)).collect())
    }

    fn modulus(&self, f: &BinaryPoly) -> BinaryModulus {
        BinaryModulus::new(f.clone())
    }

    fn mul_mod(&self, a: &BinaryPoly, b: &BinaryPoly, modulus: &BinaryModulus) -> BinaryPoly {
        modulus.mul(a, b)
    }

    fn x_to_q(&self, modulus: &BinaryModulus, _: &Options) -> Result<BinaryPoly> {
        Ok(modulus.mul(&self.x(), &self.x()))
    }

    fn frobenius(
        &self,
        _: &BinaryPoly,
        k: usize,
        _: usize,
        _: &BinaryModulus,
        _: &Options,
    ) -> Result<usize> {
        Ok(k)
    }

    fn apply(
        &self,
        squarings: &usize,
        a: &BinaryPoly,
        modulus: &BinaryModulus,
        options: &Options,
    ) -> Result<BinaryPoly> {
        (0..*squarings)
            .try_fold(a.clone(), |a, _| options.checkpoint().map(|()| modulus.mul(&a, &a)))
    }

    fn separator(
        &self,
        trace: &BinaryPoly,
        _: &BinaryPoly,
        _: &mut SplitMix,
        _: &Options,
    ) -> Result<BinaryPoly> {
        Ok(trace.clone())
    }
}
