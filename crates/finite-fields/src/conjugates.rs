//! Traces, norms and minimal polynomials on bare rings. `below` is a field in the [`tower`] of
//! `field`.

use finite_rings::{Modulus, Poly, Ring};

/// The field and those below it, down to F_p.
pub(crate) fn tower(field: &Ring) -> impl Iterator<Item = &Ring> {
    std::iter::successors(Some(field), |ring| ring.defining_modulus().map(Modulus::ring))
}

/// Takes `a` down one extension at a time. `step` gets it as a polynomial in the generator.
fn descend(field: &Ring, a: &Poly, below: &Ring, step: fn(&Modulus, Poly) -> Poly) -> Poly {
    let moduli = tower(field).take_while(|ring| ring.width() > below.width());
    moduli
        .filter_map(Ring::defining_modulus)
        .fold(a.clone(), |a, modulus| step(modulus, a.regrouped(modulus.ring().width())))
}

/// By Euler's formula, the trace of a mod m is the top coefficient of a·m′ mod m.
pub(crate) fn trace(field: &Ring, a: &Poly, below: &Ring) -> Poly {
    descend(field, a, below, |modulus, a| {
        let m = modulus.poly();
        modulus.mul(&a, &modulus.ring().derivative(m)).coefficient(m.degree() - 1)
    })
}

pub(crate) fn norm(field: &Ring, a: &Poly, below: &Ring) -> Poly {
    descend(field, a, below, |modulus, a| resultant(modulus.ring(), modulus.poly().clone(), a))
}

/// The product of the values of `a` at the roots of the monic `m`.
pub fn resultant(field: &Ring, mut m: Poly, mut a: Poly) -> Poly {
    let mut product = field.one();
    loop {
        product = field.mul(&product, &field.pow(&a.leading(), m.degree() as u64));
        if a.degree() == 0 {
            return product;
        }
        if a.degree() % 2 == 1 && m.degree() % 2 == 1 {
            product = field.neg(&product);
        }
        let monic = field.monic(&a).expect("the coefficients lie in a field");
        (a, m) = (field.rem(&m, &monic), monic);
    }
}

/// The product of x − c over the distinct conjugates c of `a` over `below`, a field in the tower.
pub fn minimal_polynomial(field: &Ring, a: &Poly, below: &Ring) -> Poly {
    let q = below.order();
    let next = |conjugate: &Poly| Some(field.pow_natural(conjugate, &q)).filter(|next| next != a);
    let linear: Vec<_> = std::iter::successors(Some(a.clone()), next)
        .map(|conjugate| field.sub(&field.x(), &conjugate))
        .collect();
    let product = field.product(&linear);
    let coefficients: Vec<_> =
        (0..product.len()).map(|i| product.coefficient(i).regrouped(below.width())).collect();
    Poly::from_coefficients(below.width(), &coefficients)
}
