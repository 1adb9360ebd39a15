//! The Okutsu invariants of an irreducible polynomial, from its type.

use crate::chain::Chain;

/// The Okutsu invariants of a monic irreducible polynomial F with integral coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Invariants {
    e: usize,
    f: usize,
    width: Vec<u64>,
    index: u64,
    exponent: u64,
}

impl Invariants {
    /// deg F.
    pub fn degree(&self) -> usize {
        self.e * self.f
    }

    /// The ramification index of the field that F defines.
    pub fn e(&self) -> usize {
        self.e
    }

    /// The residue degree of that field.
    pub fn f(&self) -> usize {
        self.f
    }

    /// The length of an Okutsu frame.
    pub fn depth(&self) -> usize {
        self.width.len()
    }

    /// ⌈h_i/e_i⌉ for each level of the frame.
    pub fn width(&self) -> &[u64] {
        &self.width
    }

    /// The length of O_L/O\[θ\].
    pub fn index(&self) -> u64 {
        self.index
    }

    /// The least k with π^k·O_L ⊆ O\[θ\].
    pub fn exponent(&self) -> u64 {
        self.exponent
    }
}

/// The invariants of a polynomial that stays irreducible mod π.
#[inline]
pub fn unramified_invariants(degree: usize) -> Invariants {
    Invariants { e: 1, f: degree, width: Vec::new(), index: 0, exponent: 0 }
}

impl Chain {
    /// The invariants of the representatives.
    pub fn invariants(&self) -> Invariants {
        let (mut width, mut twice_index) = (Vec::new(), 0);
        for top in self.strongly_optimal().truncations().filter_map(Self::top) {
            let (h, e) = (top.h().0 as u64, top.slope.e as u64);
            let length = (self.degree() / top.below.degree()) as u64;
            width.push(h.div_ceil(e));
            twice_index +=
                top.below.residue_degree() as u64 * (length / e) * (h * (length - 1) + 1 - e);
        }
        width.reverse();
        let (e, f) = (self.ramification() as usize, self.residue_degree());
        Invariants {
            e,
            f,
            width,
            index: twice_index / 2,
            exponent: self.grading().floor(self.mu()).count(),
        }
    }
}
