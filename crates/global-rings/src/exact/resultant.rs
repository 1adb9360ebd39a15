//! The resultant of exact polynomials: by primes over Z, and otherwise by subresultants.

use finite_fields::internals::resultant;
use finite_fields::is_prime;
use finite_rings::{Integer, Natural, Options, Result, Ring, Watch};
use malachite::base::num::arithmetic::traits::Square;
use malachite::base::num::logic::traits::SignificantBits;

use super::element::Element;
use super::fraction::Fraction;
use super::global_ring::GlobalRing;

/// The primes lie just below this, where the vector kernels still take them.
const PRIME_BOUND: u64 = finite_rings::internals::MODULUS_BOUND;

/// A polynomial over its denominator.
type Operand<'a> = (&'a [Element], &'a Element);

impl GlobalRing {
    /// The resultant, which is 0 if either polynomial is.
    pub fn resultant(&self, a: Operand, b: Operand, options: &Options) -> Result<Fraction> {
        if a.0.is_empty() || b.0.is_empty() {
            return Ok(Element::default().into());
        }
        let fraction = |element: &Element| Fraction::new(self, element.clone(), &Element::one());
        let integer = |c: &Element| c.to_integer().filter(|_| c.pole() == 0);
        let integers = |f: &[Element]| f.iter().map(integer).collect::<Option<Vec<_>>>();
        let of_numerators = match integers(a.0).zip(integers(b.0)) {
            Some((a, b)) if !self.is_function_ring() => {
                Element::integer(by_primes(&a, &b, options)?).into()
            }
            _ => self
                .by_subresultants([a.0, b.0].map(|f| f.iter().map(fraction).collect()), options)?,
        };
        let scale = |f: Operand, other: Operand| fraction(f.1).pow(other.0.len() as u64 - 1, self);
        Ok(of_numerators.mul(&scale(a, b).mul(&scale(b, a), self).inverse(self), self))
    }

    /// Collins' sequence. Its divisions come out even, so no fraction grows.
    fn by_subresultants(
        &self,
        [mut a, mut b]: [Vec<Fraction>; 2],
        options: &Options,
    ) -> Result<Fraction> {
        let mut swaps = 0;
        if a.len() < b.len() {
            swaps = (a.len() - 1) * (b.len() - 1);
            std::mem::swap(&mut a, &mut b);
        }
        // The leading coefficients of the last divisor, and of the last subresultant.
        let [mut lead, mut minor] = [(); 2].map(|()| Fraction::from(Element::one()));
        while let Some(next_lead) = b.last().cloned() {
            let gap = (a.len() - b.len()) as u64;
            let next_minor = match gap {
                0 => minor.clone(),
                _ => next_lead.pow(gap, self).mul(&minor.pow(gap - 1, self).inverse(self), self),
            };
            if b.len() == 1 {
                return Ok(if swaps % 2 == 0 { next_minor } else { next_minor.negated(self) });
            }
            swaps += (a.len() - 1) * (b.len() - 1) % 2;
            let inverse = lead.mul(&minor.pow(gap, self), self).inverse(self);
            let rest = self.pseudo_remainder(a, &b, options)?;
            (a, b) = (b, rest.iter().map(|c| c.mul(&inverse, self)).collect());
            (lead, minor) = (next_lead, next_minor);
        }
        Ok(Element::default().into())
    }

    /// The remainder of a·lead^(deg a − deg b + 1), without leading zeros.
    fn pseudo_remainder(
        &self,
        mut a: Vec<Fraction>,
        b: &[Fraction],
        options: &Options,
    ) -> Result<Vec<Fraction>> {
        let (lead, tail) = b.split_last().expect("the divisor is not zero");
        while a.len() > tail.len() {
            options.checkpoint()?;
            let top = a.pop().expect("it is longer than the tail").negated(self);
            for entry in &mut a {
                *entry = entry.mul(lead, self);
            }
            for (entry, term) in a.iter_mut().rev().zip(tail.iter().rev()) {
                *entry = entry.add(&top.mul(term, self), self);
            }
        }
        while a.last().is_some_and(Fraction::is_zero) {
            a.pop();
        }
        Ok(a)
    }
}

fn by_primes(a: &[Integer], b: &[Integer], options: &Options) -> Result<Integer> {
    // Hadamard's bound, and a bit for the sign.
    let length_bits =
        |f: &[Integer]| f.iter().map(Square::square).sum::<Integer>().significant_bits();
    let rows = |f: &[Integer]| f.len() as u64 - 1;
    let bits = (rows(b) * length_bits(a) + rows(a) * length_bits(b)).div_ceil(2) + 1;
    let (mut residue, mut modulus) = (Integer::from(0u32), Integer::from(1u32));
    for prime in (2..PRIME_BOUND).rev().map(Natural::from).filter(is_prime) {
        if modulus.significant_bits() > bits {
            break;
        }
        options.checkpoint()?;
        let field = Ring::integers_mod(&prime);
        let images = [a, b].map(|f| field.poly_from_coordinates(f.chunks(1)));
        if images[0].len() < a.len() || images[1].len() < b.len() {
            continue;
        }
        let [known, step] = [&residue, &modulus].map(|n| field.integer(n.clone()));
        let [first, second] = images;
        let scale = field.pow(&first.leading(), second.degree() as u64);
        let monic = field.monic(&first).expect("it keeps its degree");
        let missing = field.sub(&field.mul(&scale, &resultant(&field, monic, second)), &known);
        let digit = field.mul(&missing, &field.invert(&step).expect("the primes differ"));
        residue += field.coordinates(digit.words()).sum::<Integer>() * &modulus;
        modulus *= Integer::from(prime);
    }
    Ok(if &residue << 1u32 > modulus { residue - modulus } else { residue })
}
