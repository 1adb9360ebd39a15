//! The choice of ν, the polynomial of the residue field, and of its root in the field of a type.

use finite_fields::conway_polynomial_with;
use finite_fields::internals::{Raw, roots};
use finite_rings::internals::SplitMix;
use finite_rings::{Natural, Options, Poly, Result, Ring};
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::logic::traits::SignificantBits;

use crate::basis::Basis;
use crate::factors::bug;
use crate::stem::Stem;

/// A residue field with fewer than 2^32 elements gets its Conway polynomial, and so a canonical
/// polynomial. The bound may rise in a later release, and may never fall.
const CONWAY_BITS: u64 = 32;

/// The residue field F_q = k\[a\]/(ν) of L, where k is that of K.
#[derive(Clone, Debug)]
pub(crate) struct ResidueField {
    /// ν, which is x when q = |k|.
    pub(crate) modulus: Poly,
    pub(crate) field: Ring,
    /// The root of the Conway polynomial, if k = F_p and q is small enough.
    pub(crate) primitive: Option<Poly>,
    /// The root of ν in the field of the type, if it came with ν.
    root: Option<Poly>,
}

impl ResidueField {
    pub(crate) fn of(stem: &Stem, options: &Options) -> Result<Self> {
        let (base, f) = (stem.completion().residue_field(), stem.f());
        let conway = conway(&base, f, options)?;
        if f == 1 {
            let primitive = conway.map(|conway| base.neg(&conway.coefficient(0)));
            return Ok(Self { modulus: base.x(), root: Some(base.zero()), field: base, primitive });
        }
        let (modulus, root) = match conway {
            Some(conway) => (conway, None),
            None => generator(stem, options).map(|(modulus, root)| (modulus, Some(root)))?,
        };
        let field = base.extension(&modulus);
        let primitive = root.is_none().then(|| base.x().regrouped(field.width()));
        Ok(Self { modulus, field, primitive, root })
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

    /// ν over a field above k.
    pub(crate) fn modulus_over(&self, field: &Ring) -> Poly {
        let coefficients: Vec<_> =
            (0..self.modulus.len()).map(|i| self.modulus.coefficient(i)).collect();
        Poly::from_coefficients(field.width(), &coefficients)
    }

    /// The roots of ν in a field above k, in a fixed order.
    pub(crate) fn roots_in(&self, field: &Ring, options: &Options) -> Result<Vec<Poly>> {
        if *field == self.field {
            let order = self.base_order();
            let frobenius = |root: &Poly| Some(field.pow_natural(root, &order));
            let conjugates = std::iter::successors(Some(self.generator()), frobenius);
            return Ok(conjugates.take(self.modulus.degree()).collect());
        }
        let found = roots(field, &self.modulus_over(field), options)?;
        Ok(found.into_iter().map(|(root, _)| root).collect())
    }

    /// The image of a in the field of the type.
    pub(crate) fn root(&self, stem: &Stem, options: &Options) -> Result<Poly> {
        match &self.root {
            Some(root) => Ok(root.clone()),
            None if *stem.residue_field() == self.field => Ok(self.generator()),
            None => (self.roots_in(stem.residue_field(), options)?.into_iter().next())
                .ok_or_else(|| bug("the Conway polynomial has no root in the residue field")),
        }
    }

    /// 1/ν′(root), for a root in a field above k.
    pub(crate) fn derivative_inverse(&self, field: &Ring, root: &Poly) -> Result<Poly> {
        let linear = field.sub(&field.x(), root);
        let derivative = field.rem(&field.derivative(&self.modulus_over(field)), &linear);
        field.invert(&derivative).ok_or_else(|| bug("ν is not separable"))
    }

    /// An element of the field of the type, in terms of a.
    pub(crate) fn import(&self, stem: &Stem, element: &Poly, options: &Options) -> Result<Poly> {
        if *stem.residue_field() == self.field {
            return Ok(element.clone());
        }
        in_powers_of(stem, &self.root(stem, options)?, element, options)?
            .map(|coordinates| coordinates.regrouped(self.field.width()))
            .ok_or_else(|| bug("the root of ν does not generate the residue field"))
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

/// The minimal polynomial over k of a generator of the field of the type, and that generator.
fn generator(stem: &Stem, options: &Options) -> Result<(Poly, Poly)> {
    let (field, base) = (stem.residue_field(), stem.completion().residue_field());
    let mut root = field.base().x().regrouped(field.width());
    if let Some(modulus) = field.defining_modulus().filter(|modulus| *modulus.ring() == base) {
        return Ok((modulus.poly().clone(), root));
    }
    // At least half of all elements are generators.
    let mut random = SplitMix::new(0);
    loop {
        let power = field.pow(&root, stem.f() as u64);
        if let Some(tail) = in_powers_of(stem, &root, &power, options)? {
            return Ok((base.sub(&Poly::monomial(base.width(), stem.f()), &tail), root));
        }
        root = field.random(1, &mut random);
    }
}

/// `element` as a polynomial over k in `root`, if that generates the field of the type.
fn in_powers_of(
    stem: &Stem,
    root: &Poly,
    element: &Poly,
    options: &Options,
) -> Result<Option<Poly>> {
    let (field, completion) = (stem.residue_field(), stem.completion());
    let (ring, width) = (completion.at(1), completion.residue_field().width());
    let vector = |element: &Poly| ring.lift(&element.regrouped(width));
    let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, root)));
    let basis = Basis::new(&ring, powers.take(stem.f()).map(|power| vector(&power)), options)?;
    Ok(basis.map(|basis| completion.residue(&basis.coordinates(vector(element)))))
}
