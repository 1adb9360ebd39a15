//! What the type of a factor F knows of L = K\[x\]/(F): values, residues and an integral basis.
//!
//! Elements are polynomials in η, the integral generator that [`LocalFactor`] chooses for L. No other
//! module looks inside a type.

use finite_rings::{Modulus, Options, Poly, Radix, Result, Ring};
use okutsu_types::internals::{
    Chain, CompletionInDigits, Digits, RingInDigits, Scaled, Term, Value,
};
use padic_core::Polynomial;
use padic_core::internals::Order;
use padic_core::local::Truncation;
use sfl_lift::internals::LocalFactor;

/// The fields come in the order in which `sfl factor` prints the factors, at its default precision.
const ORDERING_PRECISION: u64 = 20;

/// The field that a root of one irreducible factor generates.
#[derive(Clone, Debug)]
pub(crate) struct RootField {
    pub(crate) factor: LocalFactor,
    /// The largest power P of the characteristic for which F is a polynomial in x^P.
    pub(crate) inseparable_degree: usize,
}

impl RootField {
    /// Those of the distinct factors of `f`, or of its centre if it is inexact.
    pub(crate) fn all(f: &Polynomial, options: &Options) -> Result<Vec<Self>> {
        let factors = LocalFactor::all(f, ORDERING_PRECISION, options)?;
        let degrees = LocalFactor::inseparable_degrees(&factors, options)?;
        let field = |(factor, inseparable_degree)| Self { factor, inseparable_degree };
        Ok(factors.into_iter().zip(degrees).map(field).collect())
    }

    fn chain(&self) -> &Chain {
        self.factor.chain().strongly_optimal()
    }

    /// The residue field of L, as a tower over that of K.
    pub(crate) fn residue_field(&self) -> &Ring {
        self.chain().field()
    }

    /// The least δ with π^δ·O_L ⊆ O\[η\].
    pub(crate) fn conductor(&self) -> Digits {
        self.factor.grading().floor(self.chain().mu())
    }

    /// The residue of Π^e/π, where Π is the [`monomial`](Self::monomial) of value 1 and residue 1.
    pub(crate) fn uniformizer_power(&self) -> Poly {
        let one = Term { value: Value::ZERO, residue: self.residue_field().one() };
        self.times_power(one, Value::ONE, self.factor.e())
    }

    /// The arithmetic of O_L, right to `precision`.
    pub(crate) fn order(&self, precision: Digits, options: &Options) -> Result<Order> {
        let (factor, conductor) = (&self.factor, self.conductor());
        let ring = factor.completion().checked_ring(
            precision + conductor * 2,
            factor.degree(),
            options,
        )?;
        let modulus = Modulus::new(&ring, factor.monic(&ring, options)?);
        Ok(Order::new(ring, modulus, conductor.count()))
    }

    /// The numerator in `order` of an integer with this value and residue. It is the same integer at
    /// every precision.
    pub(crate) fn monomial(&self, order: &Order, value: Value, residue: Poly) -> Poly {
        let Scaled { poly, shift } = self.chain().section(&Term { value, residue });
        order.scalars().times_pi(&poly, shift + self.conductor())
    }

    /// The leading term of poly(η), if its value is below the precision of `order`.
    pub(crate) fn leading_term(&self, order: &Order, poly: Poly) -> Option<Term> {
        self.chain().leading_term(&order.modulus().rem(poly), order.scalars().digits())
    }

    /// The residue of term·y^power, where y is the monomial of value `step` and residue 1.
    pub(crate) fn times_power(&self, term: Term, step: Value, power: usize) -> Poly {
        let (value, power) = (term.value, power as i64);
        let product =
            [value.monomial_to(1), step.monomial_to(power), (value + step * power).monomial_to(-1)];
        self.chain().times_carry(term.residue, &product)
    }

    /// The integral basis, for the numerators of `order`.
    pub(crate) fn integral_basis(&self, order: &Order) -> IntegralBasis {
        let (ring, grading) = (order.scalars(), self.factor.grading());
        let (mut levels, mut values) = (Vec::new(), vec![Value::ZERO]);
        let mut block = self.factor.degree();
        for (chain, top) in
            self.chain().truncations().filter_map(|chain| Some((chain, chain.top()?)))
        {
            let step = top.slope.value * (grading.ramification / chain.ramification());
            let count = block / top.below.degree();
            levels.push((Radix::new(ring, ring.reduce(&top.phi.poly)), count));
            let products = |value: Value| (0..count as i64).map(move |s| value + step * s);
            (values, block) = (values.into_iter().flat_map(products).collect(), top.below.degree());
        }
        let shifts = values.iter().map(|&value| grading.floor(value) - self.conductor()).collect();
        IntegralBasis { levels, shifts, block }
    }
}

/// The products η^j·φ_1^j_1⋯φ_r^j_r of degree below deg F, each over the largest power of π that
/// leaves it integral. They are a basis of O_L.
#[derive(Debug)]
pub(crate) struct IntegralBasis {
    /// Each φ from the last, with the bound on its exponent.
    levels: Vec<(Radix, usize)>,
    /// For each product of the φ, the power of π that turns its coefficient into coordinates.
    shifts: Vec<Digits>,
    /// The bound on j.
    block: usize,
}

impl IntegralBasis {
    /// The coordinates over `ring` of the integer with this numerator.
    pub(crate) fn coordinates(&self, numerator: &Poly, ring: &Truncation) -> Poly {
        let parts = self.levels.iter().fold(vec![numerator.clone()], |parts, (radix, count)| {
            parts.into_iter().flat_map(|part| radix.digits(part, *count)).collect()
        });
        let blocks: Vec<_> = parts
            .iter()
            .zip(&self.shifts)
            .map(|(part, &shift)| ring.times_pi(part, shift))
            .collect();
        Poly::from_coefficients(self.block * ring.width(), &blocks).regrouped(ring.width())
    }
}
