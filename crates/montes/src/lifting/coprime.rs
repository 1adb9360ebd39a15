//! The Hensel tree by itself, for a caller that has factored mod π already.

use finite_rings::Poly;
use okutsu_types::internals::RingInDigits;
use padic_core::local::{Completion, Truncation};
use padic_core::{Options, Result};

use super::hensel::{Hensel, Parting};

/// All the coprime parts of a polynomial whose degree does not drop mod π. More digits cost only
/// the further steps.
#[derive(Debug)]
pub struct CoprimeParts {
    tree: Hensel,
    count: usize,
}

impl CoprimeParts {
    /// Prepares to lift one or more monic `residues`.
    pub fn new(
        completion: &Completion,
        mut residues: Vec<Poly>,
        options: &Options,
    ) -> Result<Self> {
        let field = completion.residue_field();
        let tree = Hensel::new(Parting::ModUniformizer, &field, &mut residues, true, options)?;
        Ok(Self { tree, count: residues.len() })
    }

    /// The monic parts of `f` over `ring`, in the order of their residues.
    pub fn lift(&mut self, f: Poly, ring: &Truncation, options: &Options) -> Result<Vec<Poly>> {
        let mut parts = vec![None; self.count];
        self.tree.lift(f, ring, &vec![ring.digits(); self.count], &mut parts, options)?;
        Ok(parts.into_iter().map(|part| part.expect("every part wants digits").poly).collect())
    }
}
