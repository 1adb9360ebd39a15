//! p-th roots, where the p-th power is additive: in the residue field, and in characteristic p.

use finite_rings::Poly;

use super::truncation::Truncation;

impl Truncation {
    /// A constant whose p-th power has this residue.
    pub(crate) fn lift_pth_root(&self, residue: &Poly) -> Poly {
        let field = self.completion().residue_field();
        self.lift(&field.pow_natural(residue, &(field.order() / field.characteristic())))
    }

    /// In characteristic p, the p-th root of a constant, with the ring of ⌈k/p⌉ digits that it is
    /// known in. `None` if the constant is no p-th power mod π^k.
    ///
    /// Unless it can be read off the digits, the low half of the root comes first,
    /// and the rest from what its power leaves.
    #[doc(hidden)]
    pub fn inseparable_root(&self, a: &Poly) -> Option<(Poly, Self)> {
        let (completion, prime) = (self.completion(), &self.completion().global().prime);
        let p = u64::try_from(prime).unwrap_or(u64::MAX);
        let to = completion.at(self.precision().div_ceil(p));
        let rest = |root: &Poly| self.sub(a, &self.pow_natural(&self.reduce(root), prime));
        // At a place other than t, the last digit that is read off may be wrong.
        if let Some(root) = usize::try_from(p)
            .ok()
            .filter(|_| p <= self.precision())
            .and_then(|p| to.read_off_root(a, p))
            && self.valuation(&rest(&root)).is_none()
        {
            return Some((root, to));
        }
        let half = to.precision() / 2;
        let low = if half == 0 {
            to.lift_pth_root(&completion.residue(a))
        } else {
            let coarse = completion.at(half * p);
            coarse.inseparable_root(&coarse.reduce(a))?.0
        };
        let rest = rest(&low);
        match self.valuation(&rest) {
            None => Some((to.reduce(&low), to)),
            Some(_) if half == 0 => None,
            Some(_) => {
                let upper = completion.at(self.precision() - half * p);
                let (high, _) =
                    upper.inseparable_root(&upper.shift(&rest, -((half * p) as i64)))?;
                Some((to.add(&to.reduce(&low), &to.shift(&high, half as i64)), to))
            }
        }
    }
}
