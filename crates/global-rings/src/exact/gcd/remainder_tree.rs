//! From a value to its residues modulo many coprime moduli, and back, in quasi-linear time.

use std::ops::Range;

use finite_rings::{Options, Result, Watch};

/// Z or F_q\[t\]. Moduli are positive or monic.
pub(in crate::exact) trait Euclidean {
    type Value: Clone;

    fn one(&self) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn add(&self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// A remainder, which in Z has the sign of `a`.
    fn rem(&self, a: &Self::Value, modulus: &Self::Value) -> Self::Value;
    /// The inverse of a residue that is prime to the modulus.
    fn invert(&self, a: &Self::Value, modulus: &Self::Value) -> Self::Value;
}

/// The product of a run of moduli, and the trees of its halves.
pub(in crate::exact) struct ProductTree<V> {
    pub(in crate::exact) product: V,
    range: Range<usize>,
    halves: Option<Box<[Self; 2]>>,
}

impl<V: Clone> ProductTree<V> {
    /// The tree of a list that is not empty.
    pub(in crate::exact) fn new(ring: &impl Euclidean<Value = V>, moduli: &[V]) -> Self {
        Self::over(ring, moduli, 0..moduli.len())
    }

    fn over(ring: &impl Euclidean<Value = V>, moduli: &[V], range: Range<usize>) -> Self {
        if range.len() == 1 {
            return Self { product: moduli[range.start].clone(), range, halves: None };
        }
        let middle = range.start.midpoint(range.end);
        let halves =
            [range.start..middle, middle..range.end].map(|half| Self::over(ring, moduli, half));
        Self {
            product: ring.mul(&halves[0].product, &halves[1].product),
            range,
            halves: Some(Box::new(halves)),
        }
    }

    /// Calls `visit` with each run of at most `run` moduli, and values that are congruent to the given
    /// ones modulo their product and not much longer.
    pub(in crate::exact) fn for_each_run(
        &self,
        ring: &impl Euclidean<Value = V>,
        values: &[V],
        run: usize,
        options: &Options,
        visit: &mut impl FnMut(Range<usize>, &[V]) -> Result<()>,
    ) -> Result<()> {
        let reduce = |value| options.checkpoint().map(|()| ring.rem(value, &self.product));
        let values: Vec<_> = values.iter().map(reduce).collect::<Result<_>>()?;
        match self.halves.as_deref().filter(|_| self.range.len() > run) {
            Some(halves) => halves
                .iter()
                .try_for_each(|half| half.for_each_run(ring, &values, run, options, visit)),
            None => visit(self.range.clone(), &values),
        }
    }

    /// For each modulus, the inverse modulo it of the product of the others.
    pub(in crate::exact) fn weights(
        &self,
        ring: &impl Euclidean<Value = V>,
        options: &Options,
    ) -> Result<Vec<V>> {
        let (mut weights, mut pending) = (Vec::new(), vec![(self, ring.one())]);
        while let Some((tree, others)) = pending.pop() {
            options.checkpoint()?;
            let Some([low, high]) = tree.halves.as_deref() else {
                weights.push(ring.invert(&others, &tree.product));
                continue;
            };
            for (half, sibling) in [(high, low), (low, high)] {
                let others = ring.mul(&ring.rem(&others, &half.product), &sibling.product);
                pending.push((half, ring.rem(&others, &half.product)));
            }
        }
        Ok(weights)
    }

    /// Σ term(i)·product/modulus_i. With term(i) = residue_i·weight_i it has those residues.
    pub(in crate::exact) fn combine(
        &self,
        ring: &impl Euclidean<Value = V>,
        term: &impl Fn(usize) -> V,
    ) -> V {
        let Some([low, high]) = self.halves.as_deref() else { return term(self.range.start) };
        ring.add(
            ring.mul(&low.combine(ring, term), &high.product),
            ring.mul(&high.combine(ring, term), &low.product),
        )
    }
}
