//! Polynomials whose factors are known because we multiply them together.
//!
//! A factor grows by Φ = M^f·ψ(φ^e/M) + smaller terms, where φ is the factor so far, M is a monomial
//! in π and the earlier φ, and ψ is irreducible over the residue field. A root of Φ then has e more
//! values and f more residues, so Φ is irreducible with e·f equal to its degree.

use malachite::base::num::arithmetic::traits::CoprimeWith;
use serde_json::{Value, json};

use super::shapes::Shapes;

/// An irreducible polynomial. Values are in units of 1/e.
#[derive(Clone)]
pub(super) struct Irreducible {
    pub(super) poly: String,
    e: u64,
    f: u64,
    /// The value that it has at the roots of any other polynomial grown through the same levels.
    generic_value: u64,
    /// The earlier polynomials that brought new values: each with its value and its share of e.
    ramifying: Vec<(String, u64, u64)>,
}

impl Irreducible {
    pub(super) fn linear(shapes: &mut Shapes) -> Self {
        let poly = format!("x - {}", shapes.element());
        Self { poly, e: 1, f: 1, generic_value: 0, ramifying: Vec::new() }
    }

    /// Two polynomials of the same type that differ by a term `gap` above the generic value. Whatever
    /// grows from one is further than that from whatever grows from the other.
    pub(super) fn forked(&self, gap: u64, shapes: &mut Shapes) -> [Self; 2] {
        let generic_value = self.generic_value + gap;
        let term = self.monomial(generic_value, &shapes.base.uniformizer);
        [self.poly.clone(), format!("{} + {}*{term}", self.poly, shapes.unit())].map(|poly| Self {
            poly,
            generic_value,
            ..self.clone()
        })
    }

    pub(super) fn degree(&self) -> u64 {
        self.e * self.f
    }

    /// The monomial of this value, which is at least the generic value.
    fn monomial(&self, mut value: u64, uniformizer: &str) -> String {
        let (mut text, mut step) = (String::new(), 1);
        for (poly, own, e) in self.ramifying.iter().rev() {
            step *= e;
            let exponent = (0..*e).find(|j| (value - j * own).is_multiple_of(step));
            let exponent = exponent.expect("its value is prime to its share of e");
            value -= exponent * own;
            if exponent > 0 {
                text += &format!("*({poly})^{exponent}");
            }
        }
        format!("{uniformizer}^{}{text}", value / self.e)
    }

    /// One more level, within the degree `most`; with e = f = 1 it only moves the roots.
    pub(super) fn grown(&self, most: u64, shapes: &mut Shapes) -> Self {
        let (base, room) = (shapes.base, most / self.degree());
        let e = shapes.random.pick(&[1, 1, 2, 2, 2, 3, 4, 5, base.p.min(7) as u64]);
        let e = if e <= room { e } else { 1 };
        let f = Some(shapes.random.pick(&[1, 1, 1, 2, 3])).filter(|f| e * f <= room).unwrap_or(1);
        let over = base.residue_degree * self.f;
        let psi = base.irreducible(f, over, shapes.random).unwrap_or(vec![1]);
        let f = psi.len() as u64;
        let may_be_unit = self.generic_value == 0 && self.degree() == 1 && e == 1;
        let reach = shapes.random.pick(&[1, 3, 12]) * self.e;
        let least = e * self.generic_value + u64::from(!may_be_unit) + shapes.random.below(reach);
        let value =
            (least..).find(|value| value.coprime_with(e)).expect("some number is prime to e");
        let monomial = format!("({}*{})", shapes.unit(), self.monomial(value, &base.uniformizer));
        let mut poly = format!("({})^{}", self.poly, e * f);
        for (i, c) in (0..).zip(psi).filter(|(_, c)| *c != 0) {
            poly += &format!(" + {c}*{monomial}^{}", f - i);
            if i > 0 {
                poly += &format!("*({})^{}", self.poly, e * i);
            }
        }
        if shapes.random.one_in(2) {
            let smaller = f * value + shapes.random.within(1..=2 * self.e);
            poly +=
                &format!(" + {}*{}", shapes.element(), self.monomial(smaller, &base.uniformizer));
        }
        let mut ramifying = self.ramifying.clone();
        ramifying.iter_mut().for_each(|level| level.1 *= e);
        ramifying.extend((e > 1).then(|| (self.poly.clone(), value, e)));
        Self { poly, e: self.e * e, f: self.f * f, generic_value: e * f * value, ramifying }
    }
}

/// A product of irreducible polynomials, each with its multiplicity.
pub(super) struct Built(pub(super) Vec<(Irreducible, u64)>);

impl Built {
    /// Monic and integral, of degree from 1 to `most`, with at most `count` factors. They share
    /// their first levels, so that they are hard to tell apart.
    pub(super) fn random(most: u64, count: u64, shapes: &mut Shapes) -> Self {
        /// The text of a factor doubles with each level.
        const LONGEST_TEXT: usize = 3000;
        let (mut stems, mut factors): (Vec<Irreducible>, _) = (Vec::new(), Vec::new());
        let mut room = most;
        while room > 0 && (factors.len() as u64) < count {
            stems.retain(|stem| stem.degree() <= room && stem.poly.len() < LONGEST_TEXT);
            if stems.is_empty() || shapes.random.one_in(4) {
                stems.push(Irreducible::linear(shapes));
            }
            let mut factor = stems[shapes.random.below(stems.len() as u64) as usize].clone();
            let limit = if shapes.random.one_in(4) { factor.degree() } else { room };
            for _ in 0..shapes.random.within(1..=4) {
                if factor.poly.len() < LONGEST_TEXT {
                    stems.push(factor.clone());
                    factor = factor.grown(limit, shapes);
                }
            }
            room -= factor.degree();
            factors.push((factor, 1));
        }
        Self(factors)
    }

    /// Raises some factors to powers.
    pub(super) fn repeat(&mut self, shapes: &mut Shapes) {
        for (_, multiplicity) in &mut self.0 {
            *multiplicity = shapes.random.pick(&[1, 1, 2, 3, shapes.base.p.min(4) as u64]);
        }
    }

    /// Takes some factors at π^k·x, which may give them roots of negative valuation.
    pub(super) fn rescale(&mut self, shapes: &mut Shapes) {
        for (factor, _) in &mut self.0 {
            let scaled = format!("(x*{}^{})", shapes.base.uniformizer, shapes.random.below(3));
            factor.poly = factor.poly.replace('x', &scaled);
        }
    }

    pub(super) fn degree(&self) -> u64 {
        self.0.iter().map(|(factor, multiplicity)| factor.degree() * multiplicity).sum()
    }

    pub(super) fn product(&self) -> String {
        let powers: Vec<_> = self.0.iter().map(|(g, m)| format!("({})^{m}", g.poly)).collect();
        powers.join("*")
    }

    /// The factors, as the judge reads them.
    pub(super) fn known(&self) -> Value {
        let describe = |(g, m): &(Irreducible, u64)| json!({"poly": g.poly, "e": g.e, "f": g.f, "multiplicity": m});
        self.0.iter().map(describe).collect()
    }
}
