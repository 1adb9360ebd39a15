//! Additive polynomials over a finite field, as linear maps over F_p.

use finite_rings::{Poly, Ring};

/// θ ↦ Σ c·θ^i, where each i is a power of p. Vectors are polynomials over F_p.
#[derive(Debug)]
pub(crate) struct AdditiveMap {
    field: Ring,
    /// Monic images of falling degrees, each with a θ that gives it.
    echelon: Vec<(Poly, Poly)>,
    /// Every element of the kernel, 0 first.
    kernel: Vec<Poly>,
}

impl AdditiveMap {
    /// From the pairs (i, c), not all zero. The characteristic is at most a degree, so it is small.
    pub(crate) fn new(field: &Ring, terms: &[(u64, Poly)]) -> Self {
        let prime = field.bottom();
        let mut map =
            Self { field: field.clone(), echelon: Vec::new(), kernel: vec![prime.zero()] };
        for index in 0..field.dimension() {
            let theta = Poly::monomial(prime.width(), index);
            let element = theta.regrouped(field.width());
            let add = |sum, (i, c): &(u64, Poly)| {
                field.add(&sum, &field.mul(c, &field.pow(&element, *i)))
            };
            let image = terms.iter().fold(field.zero(), add).regrouped(prime.width());
            let (image, theta) = map.reduce(image, theta);
            match prime.invert(&image.leading()) {
                Some(scale) => {
                    let place = map.echelon.partition_point(|(row, _)| row.len() > image.len());
                    map.echelon
                        .insert(place, (prime.mul(&image, &scale), prime.mul(&theta, &scale)));
                }
                None => map.extend_kernel(&theta),
            }
        }
        map
    }

    fn extend_kernel(&mut self, theta: &Poly) {
        let (prime, known) = (self.field.bottom(), self.kernel.len());
        let mut multiple = theta.clone();
        while !multiple.is_zero() {
            for i in 0..known {
                self.kernel.push(prime.add(&self.kernel[i], &multiple));
            }
            prime.add_assign(&mut multiple, theta);
        }
    }

    /// Clears the pivots of `image`, and takes the same multiples off `theta`.
    fn reduce(&self, mut image: Poly, mut theta: Poly) -> (Poly, Poly) {
        let prime = self.field.bottom();
        for (row, source) in &self.echelon {
            let multiple = image.coefficient(row.degree());
            prime.sub_assign(&mut image, &prime.mul(row, &multiple));
            prime.sub_assign(&mut theta, &prime.mul(source, &multiple));
        }
        (image, theta)
    }

    pub(crate) fn is_bijective(&self) -> bool {
        self.kernel.len() == 1
    }

    /// The least value of offset + map(θ), as an integer in base p, and every θ that gives it.
    pub(crate) fn minimize(&self, offset: &Poly) -> (Poly, Vec<Poly>) {
        let (prime, width) = (self.field.bottom(), self.field.width());
        let (least, theta) = self.reduce(offset.regrouped(prime.width()), prime.zero());
        let thetas = self.kernel.iter().map(|zero| prime.add(&theta, zero).regrouped(width));
        (least.regrouped(width), thetas.collect())
    }
}
