//! Finding the factor that an approximation singles out.

use montes::internals::{Block, blocks, blocks_over};
use okutsu_types::Fraction;
use okutsu_types::internals::fraction;
use padic_core::internals::PolynomialInternals;
use padic_core::{Element, Error, Options, Polynomial, Result};

use crate::newton::Algorithm;
use crate::single::SingleFactor;

struct Candidate {
    factor: SingleFactor,
    multiplicity: usize,
    /// v(approximation(θ)), or a lower bound on it while it is not `measured`.
    closeness: Fraction,
    measured: bool,
}

impl Candidate {
    fn measure(&mut self, g: &[Element], digits: u64, options: &Options) -> Result<()> {
        let (e, parts) = (self.factor.parts.leaf.chain.ramification(), &self.factor.parts);
        // g(θ) = θ^deg g · reverse(g)(1/θ).
        let (mut g, mut offset) = (g.to_vec(), 0);
        if parts.reversed {
            let x = [Element::default(), parts.zero.completion().global().integer(1)];
            let inverse_root =
                self.factor.term_at_root(&x, self.factor.reversal_loss() + 1, options)?;
            offset = (g.len() as i64 - 1) * inverse_root.map_or(0, |term| term.value);
            g.reverse();
        }
        let term = self.factor.term_at_root(&g, digits, options)?;
        self.measured = term.is_some();
        self.closeness = fraction(term.map_or(digits as i64 * e, |term| term.value) - offset, e);
        Ok(())
    }
}

/// The factor of the non-zero `f` at whose roots `approximation` has a larger valuation than at any
/// other, and its multiplicity. Each factor is lifted only until that is clear.
pub(crate) fn closest_factor(
    f: &Polynomial,
    approximation: &Polynomial,
    options: &Options,
) -> Result<(SingleFactor, usize)> {
    f.check_same_field(approximation)?;
    if !approximation.is_exact()
        || !approximation.is_monic()
        || !montes::is_irreducible_with(approximation, options)?
    {
        return Err(Error::invalid(
            "the approximation must be exact, monic and irreducible over the local field",
        ));
    }
    // Roots outside the residue class of an integral approximation are farther than any inside it.
    let home = blocks(approximation, options)?.pop().filter(|block| !block.reversed);
    let mut rivals: Vec<Block> =
        home.map(|block| blocks_over(f, &block.psi, options)).transpose()?.unwrap_or_default();
    if rivals.is_empty() {
        rivals = blocks(f, options)?;
    }
    let (like, mut candidates) = (f.forked_zero(), Vec::new());
    for block in rivals {
        candidates.extend(block.approximations(&like, options)?.0.into_iter().map(|parts| {
            Candidate {
                factor: SingleFactor::new(parts, Algorithm::Full),
                multiplicity: block.multiplicity,
                closeness: fraction(0, 1),
                measured: false,
            }
        }));
    }

    // At most one factor is the approximation itself, so all others get measured in the end.
    let mut digits = 1;
    let winner = loop {
        if candidates.len() < 2 {
            break candidates.pop();
        }
        for candidate in candidates.iter_mut().filter(|candidate| !candidate.measured) {
            candidate.measure(approximation.numerator(), digits, options)?;
        }
        candidates.sort_by_key(|candidate| (!candidate.measured, candidate.closeness));
        if let [.., second, first] = &candidates[..]
            && second.measured
            && (first.measured || first.closeness > second.closeness)
        {
            break if first.closeness > second.closeness { candidates.pop() } else { None };
        }
        digits *= 2;
    };
    let winner =
        winner.filter(|winner| winner.factor.parts.leaf.chain.degree() == approximation.degree());
    winner.map(|winner| (winner.factor, winner.multiplicity)).ok_or_else(|| {
        Error::invalid("the approximation singles out no factor: it must be strictly closer to one factor of its degree than to any other")
    })
}
