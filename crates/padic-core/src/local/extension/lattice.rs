//! Lattices of full rank over a discrete valuation ring. A vector is held as a polynomial.

use finite_rings::Poly;

use crate::local::truncation::Truncation;

/// A triangular basis of a lattice Λ in O^n, to the precision of `ring`.
///
/// If π^k·O^n lies in Λ, the precision must exceed k. The vectors that the digits spell are then
/// another basis of Λ itself, since they differ from the true ones by π·Λ.
#[derive(Debug)]
pub(super) struct Lattice {
    ring: Truncation,
    /// Vector i is zero past entry i, which is exactly this power of π.
    basis: Vec<(Poly, u64)>,
    /// Vector i in terms of the generators, if they are tracked.
    origins: Vec<Poly>,
}

impl Lattice {
    /// The span of n vectors. With `tracked`, [`coordinates`](Self::coordinates) refer to them.
    pub(super) fn new(ring: &Truncation, mut vectors: Vec<Poly>, tracked: bool) -> Self {
        let n = vectors.len();
        let origin = |i| if tracked { Poly::monomial(ring.width(), i) } else { ring.zero() };
        let mut origins: Vec<_> = (0..n).map(origin).collect();
        let mut valuations = vec![0; n];
        for i in (0..n).rev() {
            let valuation = |k: usize| Some((ring.valuation(&vectors[k].coefficient(i))?, i - k));
            let (least, back) = (0..=i).filter_map(valuation).min().expect("the rank is full");
            vectors.swap(i, i - back);
            origins.swap(i, i - back);
            let over_pivot = |vector: &Poly| ring.shift(&vector.coefficient(i), -(least as i64));
            let unit = ring.invert_unit(&over_pivot(&vectors[i])).expect("its valuation is out");
            for list in [&mut vectors, &mut origins] {
                list[i] = ring.mul(&list[i], &unit);
            }
            for k in 0..i {
                let multiple = over_pivot(&vectors[k]);
                for list in [&mut vectors, &mut origins].into_iter().filter(|_| !multiple.is_zero())
                {
                    let part = ring.mul(&list[i], &multiple);
                    ring.sub_assign(&mut list[k], &part);
                }
            }
            valuations[i] = least;
        }
        Self { ring: ring.clone(), basis: vectors.into_iter().zip(valuations).collect(), origins }
    }

    /// The coordinates of a vector of the lattice. They are right to k digits fewer than the ring's.
    pub(super) fn coordinates(&self, mut vector: Poly) -> Poly {
        let (ring, mut coordinates) = (&self.ring, self.ring.zero());
        for (i, ((pivot, valuation), origin)) in
            self.basis.iter().zip(&self.origins).enumerate().rev()
        {
            let multiple = ring.shift(&vector.coefficient(i), -(*valuation as i64));
            if !multiple.is_zero() {
                ring.sub_assign(&mut vector, &ring.mul(pivot, &multiple));
                ring.add_assign(&mut coordinates, &ring.mul(origin, &multiple));
            }
        }
        coordinates
    }

    /// The vector congruent to this one whose entries are least residues modulo the diagonal.
    pub(super) fn reduce(&self, mut vector: Poly) -> Poly {
        let ring = &self.ring;
        for (i, (pivot, valuation)) in self.basis.iter().enumerate().rev() {
            let multiple = high_digits(ring, &vector.coefficient(i), *valuation, ring).1;
            if !multiple.is_zero() {
                ring.sub_assign(&mut vector, &ring.mul(pivot, &multiple));
            }
        }
        vector
    }
}

/// `a` over `ring` as low + π^digits·high, with `low` a least residue and `high` over `to`.
pub(super) fn high_digits(
    ring: &Truncation,
    a: &Poly,
    digits: u64,
    to: &Truncation,
) -> (Poly, Poly) {
    if digits == 0 || a.is_zero() {
        return (ring.zero(), to.reduce(a));
    }
    let low = ring.reduce(&ring.completion().at(digits).reduce(a));
    let high = to.shift(&ring.sub(a, &low), -(digits as i64));
    (low, high)
}
