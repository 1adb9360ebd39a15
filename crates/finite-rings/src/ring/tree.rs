//! Product and remainder trees.

use super::poly::Poly;
use super::types::Ring;

/// Products of neighbours, level by level, until at most `top` remain.
fn levels(ring: &Ring, leaves: Vec<Poly>, top: usize) -> Vec<Vec<Poly>> {
    let pair_up = |level: &Vec<Poly>| {
        let product =
            |pair: &[Poly]| pair.get(1).map_or_else(|| pair[0].clone(), |b| ring.mul(&pair[0], b));
        (level.len() > top).then(|| level.chunks(2).map(product).collect())
    };
    std::iter::successors(Some(leaves), pair_up).collect()
}

impl Ring {
    /// The product of all the factors.
    pub fn product(&self, factors: &[Poly]) -> Poly {
        match factors {
            [] => self.one(),
            [only] => only.clone(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.mul(&self.product(left), &self.product(right))
            }
        }
    }

    /// `a` modulo each of the `divisors`.
    ///
    /// # Panics
    ///
    /// If a divisor is not monic.
    pub fn remainders(&self, a: &Poly, divisors: Vec<Poly>) -> Vec<Poly> {
        levels(self, divisors, 2).iter().rev().fold(vec![a.clone()], |above, level| {
            level.iter().enumerate().map(|(i, divisor)| self.rem(&above[i / 2], divisor)).collect()
        })
    }
}
