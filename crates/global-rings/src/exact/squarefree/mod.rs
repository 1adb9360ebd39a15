//! Exact squarefree decomposition.

mod musser;
#[cfg(test)]
mod tests;
mod yun;

use finite_rings::{Options, Result};

use super::element::Element;
use super::global_ring::GlobalRing;

impl GlobalRing {
    /// Coprime squarefree polynomials with distinct multiplicities, whose product is the non-zero `f`
    /// up to a constant. They stay squarefree over any completion, which is a separable extension.
    ///
    /// They come by rising multiplicity, and in characteristic p first by the power of p in that.
    pub fn squarefree_parts(
        &self,
        f: &[Element],
        options: &Options,
    ) -> Result<Vec<(Vec<Element>, usize)>> {
        let f = &*self.cleared(f).0;
        let zeros = f.iter().take_while(|c| c.is_zero()).count();
        let rest = &f[zeros..];
        let characteristic =
            usize::try_from(&self.characteristic()).ok().filter(|_| self.is_function_ring());
        let mut parts = match rest.len() {
            0 | 1 => Vec::new(),
            2 => vec![(rest.to_vec(), 1)],
            len if characteristic.is_some_and(|p| p < len) => self.musser(rest, options)?,
            _ => match self.yun(rest, options)? {
                Some(parts) => parts,
                None => self.musser(rest, options)?,
            },
        };
        if let Some((part, _)) = parts.iter_mut().find(|(_, multiplicity)| *multiplicity == zeros) {
            part.insert(0, Element::default());
        } else if zeros > 0 {
            parts.push((vec![Element::default(), Element::one()], zeros));
        }
        let powers_of_p = |multiplicity| {
            let divide = |m: &usize| characteristic.filter(|p| m.is_multiple_of(*p)).map(|p| m / p);
            std::iter::successors(Some(multiplicity), divide).count()
        };
        parts.sort_by_key(|(_, multiplicity)| (powers_of_p(*multiplicity), *multiplicity));
        Ok(parts)
    }
}
