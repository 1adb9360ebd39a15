//! What the type of F knows of the stem field L = K\[x\]/(F): values, residues and an integral basis.
//!
//! Values are in digits of L. No other module looks inside a type.

use finite_rings::{Options, Poly, Radix, Result, Ring};
use okutsu_types::internals::{Chain, RingInDigits, Term, Value, chain_of};
use padic_core::local::{Completion, Truncation};

use crate::algebra::Algebra;
use crate::factors::Irreducible;

/// The field of a factor, whose generator θ is its root or, if that is not integral, the inverse.
#[derive(Clone, Debug)]
pub(crate) struct Stem {
    factor: Irreducible,
    chain: Chain,
}

impl Stem {
    pub(crate) fn new(factor: Irreducible) -> Self {
        Self { chain: chain_of(&factor.known().okutsu_type()).clone(), factor }
    }

    pub(crate) fn factor(&self) -> &Irreducible {
        &self.factor
    }

    pub(crate) fn completion(&self) -> &Completion {
        self.chain.completion()
    }

    pub(crate) fn degree(&self) -> usize {
        self.factor.known().degree()
    }

    pub(crate) fn e(&self) -> usize {
        self.factor.known().e()
    }

    pub(crate) fn f(&self) -> usize {
        self.factor.known().f()
    }

    /// The residue field of L, as a tower over that of K.
    pub(crate) fn residue_field(&self) -> &Ring {
        self.chain.field()
    }

    /// The residue of Π^e/π, where Π is the [`monomial`](Self::monomial) of value 1 and residue 1.
    pub(crate) fn uniformizer_power(&self) -> Poly {
        let e = self.e() as i64;
        self.chain.times_carry(
            self.residue_field().one(),
            &[Value::ONE.monomial_to(e), Value(e).monomial_to(-1)],
        )
    }

    /// The arithmetic of O_L, right to `precision` digits of K.
    pub(crate) fn algebra(&self, precision: u64, options: &Options) -> Result<Algebra> {
        let exponent = self.chain.invariants().exponent();
        let digits = precision.saturating_add(2 * exponent);
        let ring = self.completion().checked_at(digits, self.degree(), options.limits())?;
        let modulus = self.factor.monic(&ring, options)?;
        Ok(Algebra::new(ring, modulus, exponent))
    }

    /// An integer with this value and residue. It is the same at every precision.
    pub(crate) fn monomial(&self, algebra: &Algebra, value: u64, residue: &Poly) -> Poly {
        let section =
            self.chain.section(&Term { value: Value(value as i64), residue: residue.clone() });
        algebra.ring().shift(&section.poly, section.shift.0 + algebra.exponent())
    }

    /// The value of poly(θ) and a residue, if the value is below the precision of `algebra`.
    pub(crate) fn leading_term(&self, algebra: &Algebra, poly: Poly) -> Option<(u64, Poly)> {
        let reduced = algebra.modulus().rem(poly);
        let term = self.chain.leading_term(&reduced, algebra.ring().digits())?;
        Some((term.value.0 as u64, term.residue))
    }

    /// The residue of c·y^power, where c has this [`leading_term`](Self::leading_term) and y is the
    /// monomial of value `step` and residue 1.
    pub(crate) fn times_power(&self, (value, residue): (u64, Poly), step: u64, power: u64) -> Poly {
        let (value, step, power) = (Value(value as i64), Value(step as i64), power as i64);
        let product =
            [value.monomial_to(1), step.monomial_to(power), (value + step * power).monomial_to(-1)];
        self.chain.times_carry(residue, &product)
    }

    /// The integral basis, for the numerators of `algebra`.
    pub(crate) fn integral_basis(&self, algebra: &Algebra) -> IntegralBasis {
        let (ring, e) = (algebra.ring(), self.chain.ramification());
        let (mut levels, mut values, mut block) = (Vec::new(), vec![0], self.degree());
        for (chain, top) in self.chain.truncations().filter_map(|chain| Some((chain, chain.top()?)))
        {
            let step = top.slope.value.0 * (e / chain.ramification());
            let count = block / top.below.degree();
            levels.push((Radix::new(ring, ring.reduce(&top.phi.poly)), count));
            let digits = |value: i64| (0..count as i64).map(move |s| value + s * step);
            (values, block) = (values.into_iter().flat_map(digits).collect(), top.below.degree());
        }
        let shifts = values.iter().map(|value| value / e - algebra.exponent()).collect();
        IntegralBasis { levels, shifts, block }
    }
}

/// The products θ^j·φ_1^j_1⋯φ_r^j_r of degree below deg F, each over the largest power of π that
/// leaves it integral. They are a basis of O_L.
#[derive(Debug)]
pub(crate) struct IntegralBasis {
    /// Each φ from the last, with the bound on its exponent.
    levels: Vec<(Radix, usize)>,
    /// For each product of the φ, the power of π that turns its digit into coordinates.
    shifts: Vec<i64>,
    /// The bound on j.
    block: usize,
}

impl IntegralBasis {
    /// The coordinates over `ring` of the integer with this numerator.
    pub(crate) fn coordinates(&self, numerator: &Poly, ring: &Truncation) -> Poly {
        let digits = self.levels.iter().fold(vec![numerator.clone()], |parts, (radix, count)| {
            parts.into_iter().flat_map(|part| radix.digits(part, *count)).collect()
        });
        let blocks: Vec<_> = digits
            .iter()
            .zip(&self.shifts)
            .map(|(digit, &shift)| ring.shift(digit, shift))
            .collect();
        Poly::from_coefficients(self.block * ring.width(), &blocks).regrouped(ring.width())
    }
}
