//! The levels of a type, each sharing those below it.

use std::sync::Arc;

use finite_rings::internals::OnceBox;
use finite_rings::{Poly, Radix, Ring};
use padic_core::Element;
use padic_core::local::{Completion, Truncation};

use super::units::{CompletionInDigits, Digits, Grading, Height, RingInDigits, Value};

/// A key polynomial φ. It is exact: the monic polynomial that its digits spell.
#[derive(Clone, Debug)]
pub struct Key {
    /// The digits.
    pub poly: Poly,
    /// The truncation that `poly` is laid out for.
    pub precision: Digits,
}

impl Key {
    /// The key that `poly` spells over `ring`.
    #[inline]
    pub fn new(ring: &Truncation, poly: Poly) -> Self {
        Self { poly, precision: ring.digits() }
    }

    /// The coefficients: exact ones where the global field has them, and else right to `digits`.
    pub fn export(&self, completion: &Completion, digits: Digits) -> Vec<Element> {
        completion.ring(self.precision).export_to(&self.poly, digits.count())
    }
}

/// A value γ = v(φ(θ)) of `value`/`e` in the units of the chain below, in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slope {
    /// The numerator, which is γ in the units of the chain that it makes.
    pub value: Value,
    /// The denominator.
    pub e: i64,
}

impl Slope {
    /// drop/run, for a positive run.
    pub fn new(drop: Value, run: i64) -> Self {
        let (mut a, mut b) = (drop.0.abs(), run);
        while b != 0 {
            (a, b) = (b, a % b);
        }
        Self { value: Value(drop.0 / a), e: run / a }
    }

    /// The slope that is a value of the chain below.
    pub fn whole(value: Value) -> Self {
        Self { value, e: 1 }
    }

    /// The greatest value of the chain below that is at most this.
    pub fn floor(self) -> Value {
        Value(self.value.0.div_euclid(self.e))
    }

    /// The least value of the chain below that is at least this.
    pub fn ceil(self) -> Value {
        Value((self.value.0 + self.e - 1).div_euclid(self.e))
    }
}

/// What a level i ≥ 1 adds to the chain below it.
#[derive(Debug)]
pub struct Augmentation {
    /// The truncation to order i − 1.
    pub below: Chain,
    /// φ_i.
    pub phi: Key,
    /// γ_i.
    pub slope: Slope,
    /// The inverse of `slope.value` mod `slope.e`.
    pub(super) value_inverse: i64,
    radix: OnceBox<Radix>,
}

impl Augmentation {
    /// h_i.
    pub fn h(&self) -> Height {
        self.slope.value.above(self.below.key_value() * self.slope.e)
    }
}

#[derive(Debug)]
struct Node {
    top: Option<Augmentation>,
    psi: Poly,
    field: Ring,
    root_inverse: OnceBox<Poly>,
    degree: usize,
    grading: Grading,
    key_value: Value,
    working: Truncation,
}

/// A type of order r. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Chain(Arc<Node>);

fn field_with_root(field: &Ring, psi: &Poly) -> Ring {
    if psi.degree() == 1 { field.clone() } else { field.extension(psi) }
}

impl Chain {
    /// The type of order 0 of a monic irreducible polynomial over the residue field.
    pub fn order_zero(completion: &Completion, psi: Poly) -> Self {
        let field = field_with_root(&completion.residue_field(), &psi);
        let (degree, working, root_inverse) = (psi.degree(), completion.at(1), OnceBox::new());
        Self(Arc::new(Node {
            top: None,
            psi,
            field,
            root_inverse,
            degree,
            grading: Grading::GAUSS,
            key_value: Value::ZERO,
            working,
        }))
    }

    /// Adds a level: a representative `phi`, its value, and a monic `psi` prime to y.
    ///
    /// If `psi` is reducible the result is no type, and its field is only a ring. But its values,
    /// residues and representatives still describe the product of the factors that `psi` stands for.
    #[must_use]
    pub fn augmented(&self, phi: Key, slope: Slope, psi: Poly) -> Self {
        let growth = slope.e * psi.degree() as i64;
        let grading = self.grading_above(slope, growth);
        let residue = slope.value.0 % slope.e;
        let value_inverse = (0..slope.e).find(|k| k * residue % slope.e == 1).unwrap_or(0);
        Self(Arc::new(Node {
            top: Some(Augmentation {
                below: self.clone(),
                phi,
                slope,
                value_inverse,
                radix: OnceBox::new(),
            }),
            field: field_with_root(self.field(), &psi),
            root_inverse: OnceBox::new(),
            psi,
            degree: self.degree() * growth as usize,
            grading,
            key_value: slope.value * growth,
            // Sections have values up to one digit above μ.
            working: self.completion().ring(grading.past(grading.mu) + Digits::ONE),
        }))
    }

    /// The grading of the polynomials with `length` digits in a representative of the value `slope`.
    #[inline]
    pub fn grading_above(&self, slope: Slope, length: i64) -> Grading {
        Grading {
            ramification: self.ramification() * slope.e,
            mu: self.mu() * slope.e + slope.value * (length - 1),
        }
    }

    /// The local ring.
    #[inline]
    pub fn completion(&self) -> &Completion {
        self.0.working.completion()
    }

    /// Level r, unless r = 0.
    #[inline]
    pub fn top(&self) -> Option<&Augmentation> {
        self.0.top.as_ref()
    }

    /// This chain and its truncations, down to order 0.
    pub fn truncations(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |chain| chain.top().map(|top| &top.below))
    }

    /// The chain without a last level that has e·f = 1.
    pub fn strongly_optimal(&self) -> &Self {
        self.top()
            .map(|top| &top.below)
            .filter(|below| below.degree() == self.degree())
            .unwrap_or(self)
    }

    /// ψ_r.
    #[inline]
    pub fn psi(&self) -> &Poly {
        &self.0.psi
    }

    /// F_(r+1). A level with f = 1 does not extend it.
    #[inline]
    pub fn field(&self) -> &Ring {
        &self.0.field
    }

    /// F_r, over which ψ_r lies.
    pub fn field_below(&self) -> Ring {
        self.top()
            .map_or_else(|| self.completion().residue_field(), |top| top.below.field().clone())
    }

    /// z_r, the root of ψ_r in F_(r+1).
    pub fn root(&self) -> Poly {
        let (field, psi) = (self.field(), self.psi());
        if psi.degree() == 1 {
            field.neg(&psi.coefficient(0))
        } else {
            field.base().x().regrouped(field.width())
        }
    }

    pub(super) fn root_inverse(&self) -> &Poly {
        self.0.root_inverse.get_or_init(|| {
            Box::new(self.field().invert(&self.root()).expect("ψ is not y above level 0"))
        })
    }

    /// m_(r+1), the degree of a representative.
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// E.
    #[inline]
    pub fn ramification(&self) -> i64 {
        self.0.grading.ramification
    }

    /// E and μ.
    #[inline]
    pub fn grading(&self) -> Grading {
        self.0.grading
    }

    /// f_0⋯f_r.
    #[inline]
    pub fn residue_degree(&self) -> usize {
        self.degree() / self.ramification() as usize
    }

    /// V_(r+1), the value of a representative.
    #[inline]
    pub fn key_value(&self) -> Value {
        self.0.key_value
    }

    /// μ: the largest value of a primitive polynomial of degree below m_(r+1).
    #[inline]
    pub fn mu(&self) -> Value {
        self.0.grading.mu
    }

    /// A precision past μ, which is all that values and residues ever need once the content is out.
    #[inline]
    pub(crate) fn working(&self) -> &Truncation {
        &self.0.working
    }

    /// φ_r as a base of expansions at the working precision.
    pub(super) fn radix<'a>(&self, top: &'a Augmentation) -> &'a Radix {
        top.radix.get_or_init(|| {
            Box::new(Radix::new(self.working(), self.working().reduce(&top.phi.poly)))
        })
    }
}
