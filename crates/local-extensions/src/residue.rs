//! The choice of ν, the polynomial of the residue field, and of its root in the field of a type.

use finite_fields::conway_polynomial_with;
use finite_fields::internals::{Raw, roots};
use finite_rings::{Natural, Options, Poly, Result, Ring};
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::logic::traits::SignificantBits;
use padic_core::Element;
use padic_core::internals::{Lattice, simple_generator};
use padic_core::local::Truncation;

use crate::bug;
use crate::root_field::RootField;

/// A residue field with fewer than 2^32 elements gets its Conway polynomial, and so a canonical
/// polynomial. The bound may rise in a later release, and may never fall.
const CONWAY_BITS: u64 = 32;

/// The residue field F_q = k\[a\]/(ν) of L, where k is that of K.
#[derive(Clone, Debug)]
pub(crate) struct ResidueField {
    /// ν, which is x when q = |k|.
    pub(crate) modulus: Poly,
    /// The lift of ν with the least digits.
    pub(crate) exact_modulus: Vec<Element>,
    pub(crate) field: Ring,
    /// The root of the Conway polynomial, if k = F_p and q is small enough.
    pub(crate) primitive: Option<Poly>,
    /// The root of ν in the field of the type, if it came with ν.
    root: Option<Poly>,
}

impl ResidueField {
    pub(crate) fn of(of: &RootField, options: &Options) -> Result<Self> {
        let (ring, f) = (of.factor.completion().at(1), of.factor.f());
        let base = ring.completion().residue_field();
        let (modulus, primitive, root) = match (f, conway(&base, f, options)?) {
            (1, conway) => {
                (base.x(), conway.map(|conway| base.neg(&conway.coefficient(0))), Some(base.zero()))
            }
            (_, Some(conway)) => (conway, Some(base.x().regrouped(f * base.width())), None),
            (_, None) => {
                let (modulus, root) = simple_generator(&base, of.residue_field());
                (modulus, None, Some(root))
            }
        };
        let field = if f == 1 { base } else { base.extension(&modulus) };
        Ok(Self {
            exact_modulus: ring.export(&ring.lift(&modulus)),
            modulus,
            field,
            primitive,
            root,
        })
    }

    /// Whether ν depends on its degree alone.
    pub(crate) fn is_standard(&self) -> bool {
        self.modulus.degree() == 1 || self.primitive.is_some()
    }

    /// ν over `ring`, which is the same polynomial at every precision.
    pub(crate) fn modulus_at(&self, ring: &Truncation) -> Poly {
        ring.import(&self.exact_modulus)
    }

    /// a.
    pub(crate) fn generator(&self) -> Poly {
        match self.modulus.degree() {
            1 => self.field.zero(),
            _ => self.field.base().x().regrouped(self.field.width()),
        }
    }

    /// The number of elements of k.
    pub(crate) fn base_order(&self) -> Natural {
        if self.modulus.degree() == 1 { self.field.order() } else { self.field.base().order() }
    }

    /// The roots of ν in a field above k, in a fixed order.
    pub(crate) fn roots_in(&self, field: &Ring, options: &Options) -> Result<Vec<Poly>> {
        if *field == self.field {
            let order = self.base_order();
            let frobenius = |root: &Poly| Some(field.pow_natural(root, &order));
            let conjugates = std::iter::successors(Some(self.generator()), frobenius);
            return Ok(conjugates.take(self.modulus.degree()).collect());
        }
        let coefficients: Vec<_> =
            (0..self.modulus.len()).map(|i| self.modulus.coefficient(i)).collect();
        let found = roots(field, &Poly::from_coefficients(field.width(), &coefficients), options)?;
        Ok(found.into_iter().map(|(root, _)| root).collect())
    }

    /// The image of a in the field of the type.
    pub(crate) fn root(&self, of: &RootField, options: &Options) -> Result<Poly> {
        match &self.root {
            Some(root) => Ok(root.clone()),
            None if *of.residue_field() == self.field => Ok(self.generator()),
            None => (self.roots_in(of.residue_field(), options)?.into_iter().next())
                .ok_or_else(|| bug("the Conway polynomial has no root in the residue field")),
        }
    }

    /// An element of the field of the type, in terms of a.
    pub(crate) fn import(&self, of: &RootField, element: &Poly, options: &Options) -> Result<Poly> {
        if *of.residue_field() == self.field {
            return Ok(element.clone());
        }
        let (field, ring) = (of.residue_field(), of.factor.completion().at(1));
        let (root, width) = (self.root(of, options)?, self.modulus.width());
        let vector = |element: &Poly| ring.lift(&element.regrouped(width));
        let powers =
            std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &root)));
        let powers = powers.take(self.modulus.degree()).map(|power| vector(&power));
        let lattice = Lattice::new(&ring, powers, options)?
            .ok_or_else(|| bug("the root of ν does not generate the residue field"))?;
        let coordinates = ring.completion().residue(&lattice.coordinates(vector(element)));
        Ok(coordinates.regrouped(self.field.width()))
    }
}

fn conway(base: &Ring, degree: usize, options: &Options) -> Result<Option<Poly>> {
    let p = base.characteristic();
    let is_small =
        degree as u64 <= CONWAY_BITS && (&p).pow(degree as u64).significant_bits() <= CONWAY_BITS;
    if base.defining_modulus().is_some() || !is_small {
        return Ok(None);
    }
    Ok(Some(conway_polynomial_with(p, degree, options)?.raw().clone()))
}
