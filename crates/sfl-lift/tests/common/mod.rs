//! Polynomials whose factors are known, and polynomials whose factors are not.

#![allow(dead_code, reason = "each test file uses its own part")]

#[path = "../../../montes/tests/common/mod.rs"]
mod types;

use sfl_lift::{Invariants, Polynomial};
pub(crate) use types::*;

/// An exact irreducible factor, primitive and led by a power of π.
pub(crate) struct Known {
    pub(crate) poly: Polynomial,
    pub(crate) multiplicity: usize,
    /// Only e and f count if the factor is not monic.
    pub(crate) invariants: Invariants,
}

impl Case {
    /// A constant times powers of close irreducible polynomials, some with roots of negative value.
    pub(crate) fn known_product(&mut self) -> (Polynomial, Vec<Known>) {
        let (count, repeats) = (self.pick(1..=4), self.one_in(3));
        let mut members = self.cluster(count, 6);
        if self.one_in(3) {
            for (g, t) in self.cluster(2, 4) {
                let stretched = self.compose(&g, &mul(&self.pi(1), &self.x(1)));
                let primitive = mul(&stretched, &self.pi(-content(&stretched).unwrap()));
                // One that stays monic has new invariants.
                if !primitive.is_monic() {
                    members.push((primitive, t));
                }
            }
        }
        let known: Vec<_> = members
            .into_iter()
            .map(|(poly, t)| Known {
                poly,
                multiplicity: if repeats { self.pick(1..=3) } else { 1 },
                invariants: t.invariants(),
            })
            .collect();
        let powers: Vec<_> = known.iter().map(|one| pow(&one.poly, one.multiplicity)).collect();
        let constant = if self.one_in(2) { self.scalar(3) } else { self.x(0) };
        let f = mul(&product(&powers), &constant);
        self.note("f", &f);
        (f, known)
    }

    /// A polynomial near a known product, so that its factors have endless expansions.
    pub(crate) fn perturbed_product(&mut self) -> Polynomial {
        let f = self.known_product().0;
        let digits = content(&f).unwrap() + self.pick(1..=30) as i64;
        let f = add(&f, &mul(&self.pi(digits), &self.poly(f.degree(), 2)));
        self.note("perturbed", &f);
        f
    }

    /// A precision that is often far below the valuation of the discriminant.
    pub(crate) fn precision(&mut self) -> u64 {
        let precision = if self.one_in(2) { self.pick(1..=4) } else { self.pick(5..=70) };
        self.note("precision", precision);
        precision as u64
    }
}

/// Whether two factors have the same leading term and agree mod π^digits.
pub(crate) fn same_factor(a: &Polynomial, b: &Polynomial, digits: u64) -> bool {
    let lead = |g: &Polynomial| (g.degree(), g.coefficient(g.degree()));
    lead(a) == lead(b) && agree(a, b, digits)
}

/// Whether the two lists can be paired off so that each pair `fits`.
pub(crate) fn pair_off<A, B>(left: &[A], right: &[B], fits: impl Fn(&A, &B) -> bool) -> bool {
    // Kuhn's augmenting paths, since an item may fit several.
    fn place(
        i: usize,
        fits: &[Vec<bool>],
        owners: &mut [Option<usize>],
        seen: &mut [bool],
    ) -> bool {
        (0..owners.len()).any(|j| {
            let free = fits[i][j]
                && !std::mem::replace(&mut seen[j], true)
                && owners[j].is_none_or(|owner| place(owner, fits, owners, seen));
            if free {
                owners[j] = Some(i);
            }
            free
        })
    }
    let fits: Vec<Vec<_>> =
        left.iter().map(|a| right.iter().map(|b| fits(a, b)).collect()).collect();
    let (n, mut owners) = (right.len(), vec![None; right.len()]);
    left.len() == n && (0..n).all(|i| place(i, &fits, &mut owners, &mut vec![false; n]))
}
