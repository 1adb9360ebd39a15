//! Montes' algorithm on every root of any polynomial.

use std::sync::Arc;

use finite_rings::{Poly, Watch};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Primitive;
use padic_core::{Element, Error, Options, Polynomial, Result, Stage};

use crate::approximation::Parts;
use crate::half::Half;
use crate::search::Search;
use crate::source::Source;

/// The roots of one multiplicity that reduce to one irreducible polynomial, or to infinity.
#[derive(Debug)]
pub struct Block {
    /// A squarefree part of the polynomial, or its reverse.
    pub source: Arc<Primitive<'static>>,
    /// Whether it is the reverse.
    pub reversed: bool,
    /// The multiplicity of that part.
    pub multiplicity: usize,
    /// ψ_0.
    pub psi: Poly,
    /// The multiplicity of ψ_0 in the part mod π.
    pub length: usize,
}

/// Refuses the zero polynomial, and one past the limits at this precision.
pub fn check_input(f: &Polynomial, precision: u64, options: &Options) -> Result<()> {
    if f.is_zero() {
        return Err(Error::invalid("the zero polynomial has no factorization"));
    }
    f.completion().check_size(precision, f.degree(), options.limits())
}

/// The squarefree parts of a non-zero polynomial, with their multiplicities.
pub fn squarefree_parts(f: &Polynomial, options: &Options) -> Result<Vec<(Vec<Element>, usize)>> {
    options.report(Stage::Squarefree, 1)?;
    f.completion().global().squarefree_parts(f.numerator(), options)
}

/// The blocks of a non-zero polynomial. An inexact one is taken at the centre of its ball.
pub fn blocks(f: &Polynomial, options: &Options) -> Result<Vec<Block>> {
    let mut blocks = Vec::new();
    for (part, multiplicity) in squarefree_parts(f, options)? {
        let (integral, other) = Half::split(f.completion(), &part, usize::MAX, options)?;
        for Half { poly, reversed, blocks: factors } in [integral].into_iter().chain(other) {
            let source = Arc::new(poly.into_owned());
            blocks.extend(factors.into_iter().map(|(psi, length)| Block {
                source: source.clone(),
                reversed,
                multiplicity,
                psi,
                length,
            }));
        }
    }
    Ok(blocks)
}

/// Those of the [`blocks`] that have the given ψ_0, found without factoring mod π.
pub fn blocks_over(f: &Polynomial, psi: &Poly, options: &Options) -> Result<Vec<Block>> {
    let completion = f.completion();
    let block = |(part, multiplicity): (Vec<Element>, usize)| {
        let source = Arc::new(Primitive::new(completion, part));
        let length = completion
            .residue_field()
            .multiplicity(&completion.residue(&source.at(&completion.at(1))), psi);
        (length > 0).then(|| Block {
            source,
            reversed: false,
            multiplicity,
            psi: psi.clone(),
            length,
        })
    };
    Ok(squarefree_parts(f, options)?.into_iter().filter_map(block).collect())
}

impl Block {
    /// The search on this block, not yet run. `f` is the polynomial that the block came from.
    pub(crate) fn start(&self, f: &Polynomial) -> Search {
        Search::new(f.completion(), self.psi.clone(), self.length)
    }

    pub(crate) fn complete(
        &self,
        mut search: Search,
        f: &Polynomial,
        options: &Options,
    ) -> Result<Search> {
        search.advance(&mut Source::exact(f.completion(), &self.source, u64::MAX), options)?;
        Ok(search)
    }

    /// The factors of the block, and its index.
    pub fn approximations(&self, f: &Polynomial, options: &Options) -> Result<(Vec<Parts>, u64)> {
        let Search { leaves, index, .. } = self.complete(self.start(f), f, options)?;
        let parts = |leaf| Parts {
            source: self.source.clone(),
            reversed: self.reversed,
            leaf,
            zero: f.with_coefficients(Vec::new()),
        };
        Ok((leaves.into_iter().map(parts).collect(), index))
    }
}
