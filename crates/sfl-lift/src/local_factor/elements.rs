//! Passing between polynomials in θ, which name elements of K\[x\]/(f), and polynomials in η modulo its
//! minimal polynomial, which name elements of the field of one factor.

use finite_rings::{Modulus, Poly};
use okutsu_types::internals::{
    CompletionInDigits, Digits, Division, Inverse, RingInDigits, Scaled, Value,
};
use padic_core::internals::PolynomialInternals;
use padic_core::local::{Primitive, Truncation};
use padic_core::{Element, Error, ErrorKind, Natural, Options, Polynomial, Result};

use super::{LocalFactor, undetermined};

impl LocalFactor {
    /// g(θ) as a polynomial in η of degree below deg F, right up to the value of π^digits.
    pub fn localize(&self, g: &Polynomial, digits: Digits, options: &Options) -> Result<Scaled> {
        let (grading, denominator) = (self.grading(), std::slice::from_ref(g.denominator()));
        let pole = self.completion().exact_content(denominator).unwrap_or_default();
        let (numerator, below) = self.as_fraction(g);
        let power_value = below(self) - grading.value(pole);
        let accuracy = (grading.value(digits) + below(self)).above(Value::ZERO);
        // Dividing by a power of η needs room for a denominator, and an F that is that accurate.
        let (room, precision) = match power_value {
            Value::ZERO => (Digits::ZERO, digits + pole),
            _ => {
                let room = grading.ceil(power_value + grading.mu);
                (room, grading.past(grading.value(room).max(self.chain().key_value()) + accuracy))
            }
        };
        let ring = self.ring(precision, numerator.len(), options)?;
        let unit = Primitive::new(self.completion(), denominator).at(&ring);
        let unit = ring.invert_unit(&unit).expect("a primitive constant is a unit");
        let reduced = Self::remainders(&[self], &ring.import(&numerator), |_| 1, &ring, options)?;
        let mut poly = ring.mul(&reduced[0], &unit);
        if power_value > Value::ZERO {
            let phi = Modulus::new(&ring, self.monic(&ring, options)?);
            let divisor = &phi.pow(&phi.rem(ring.x()), &Natural::from(g.degree()), options)?;
            let (dividend, floor) = (&ring.times_pi(&poly, room), grading.value(room));
            let division = Division { dividend, floor, divisor, phi: phi.poly(), accuracy };
            poly = self.divide(division, &ring)?;
        }
        Ok(Scaled { poly, shift: -(pole + room) })
    }

    /// g(θ) times a power of η, as a polynomial in η. The power is the same for every g of at most
    /// this `degree`.
    pub fn in_generator(&self, g: Poly, degree: usize) -> Poly {
        if self.stem().is_reversed() { g.reversed(degree + 1) } else { g }
    }

    /// h(η) as a polynomial in θ of degree below deg F, given the minimal polynomial of η.
    pub fn in_root(&self, h: Poly, monic: &Modulus) -> Poly {
        let top = self.degree() - 1;
        // h(1/θ) is θ^top times the value at 1/θ of x^top·h.
        if self.stem().is_reversed() {
            monic.rem(h.times_x_power(top)).reversed(top + 1)
        } else {
            h
        }
    }

    /// A quotient of polynomials in η over `ring`, which must show the value of the divisor.
    pub fn divide(&self, division: Division, ring: &Truncation) -> Result<Poly> {
        let term = self.chain().leading_term(division.divisor, ring.digits());
        let term =
            term.ok_or_else(|| Error::new(ErrorKind::Internal, "a divisor has lost its value"))?;
        Ok(Inverse::new(self.chain(), &term).divide(division, ring, true))
    }

    /// A representative of the type, over some truncation, with at least this value at η for every
    /// polynomial that f could be. The error for one that does not exist names `what` it was for.
    pub fn approximation(&self, value: Value, what: &str, options: &Options) -> Result<Poly> {
        if self.movement().is_some_and(|movement| movement < value) {
            return Err(undetermined(what));
        }
        if value <= self.chain().key_value() + Value::ONE {
            return Ok(self.leaf().approximation().poly);
        }
        self.monic(&self.ring(self.digits_for(value), 0, options)?, options)
    }

    /// C, the squarefree part of f that F divides, as a polynomial in η, over the minimal polynomial.
    pub fn cofactor(&self, ring: &Truncation, options: &Options) -> Result<Poly> {
        Ok(ring.quotient(&self.stem().poly().at(ring), &self.monic(ring, options)?))
    }

    /// The [`cofactor`](Self::cofactor) of each of some factors of one trunk, modulo its minimal
    /// polynomial.
    pub fn reduced_cofactors(
        group: &[&Self],
        ring: &Truncation,
        options: &Options,
    ) -> Result<Vec<Poly>> {
        let heads =
            Self::remainders(group, &group[0].stem().poly().at(ring), |_| 2, ring, options)?;
        let of_factor = |(factor, head): (&&Self, Poly)| {
            Ok(ring.quotient(&head, &factor.monic(ring, options)?))
        };
        group.iter().zip(heads).map(of_factor).collect()
    }

    /// C(η)·b(η) as a polynomial in θ of degree below that of the squarefree f, which is `n`, up to
    /// π^digits times an element that is integral at every factor. `b` is over `ring`, with no
    /// positive shift.
    ///
    /// The powers of θ need not be integral, so their coefficients cannot be cut short. But
    /// C·b = f·Σ s_j·η^−j, where the s_j are the coefficients of b/F at infinity. Each s_j multiplies the
    /// polynomial part of f/η^j, which is integral everywhere, so the s_j can be.
    pub fn times_cofactor(
        &self,
        b: &Scaled,
        ring: &Truncation,
        n: usize,
        digits: Digits,
        options: &Options,
    ) -> Result<Polynomial> {
        let (completion, f) = (self.completion(), self.stem().poly().coefficients());
        let (global, short) = (completion.global(), completion.ring(digits - b.shift));
        let series = ring.quotient(&b.poly.times_x_power(n), &self.monic(ring, options)?);
        let series = short.export(&short.reduce(&series));
        let mut product = global.mul_polys(f, &series);
        product.resize(2 * n, Element::default());
        let mut numerator = product.split_off(n);
        if self.stem().is_reversed() {
            // At a root the polynomial part in η is minus the rest, which is a polynomial in θ of degree
            // n. A multiple of f takes its top term away.
            let (zero, last) = (Element::default(), series.first().cloned().unwrap_or_default());
            let term = |i: usize| {
                let [own, rest] = [f, &product].map(|poly| poly.get(n - i).unwrap_or(&zero));
                global.sub(&global.mul(&last, own), rest)
            };
            numerator = (0..n).map(term).collect();
        }
        let pole = completion.exact_content(f).unwrap_or_default() - b.shift;
        Ok(self.zero().with_fraction(numerator, global.pow(&global.uniformizer(), pole.count())))
    }

    /// If θ is not integral, its irreducible factor in the residual polynomial of its side of the
    /// Newton polygon of f.
    pub fn residual_factor_of_pole(&self) -> Option<Poly> {
        let with_level = self.chain().truncations().filter(|chain| chain.top().is_some());
        let chain = with_level.last().filter(|_| self.stem().is_reversed())?;
        let (top, field) = (chain.top()?, chain.field_below());
        let psi = match top.below.leading_term(&top.phi.poly.coefficient(0), top.phi.precision) {
            Some(constant) => field.add(&field.x(), &constant.residue),
            None => chain.psi().clone(),
        };
        field.monic(&psi.reversed(psi.len()))
    }
}
