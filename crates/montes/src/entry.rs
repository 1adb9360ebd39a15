//! The questions that Montes' algorithm answers without lifting.

use finite_fields::FieldPolynomial;
use finite_fields::internals::{Raw, is_irreducible as is_irreducible_mod_pi};
use finite_rings::Watch;
use padic_core::internals::PolynomialInternals;
use padic_core::local::Primitive;
use padic_core::{Error, Options, Polynomial, Result, Stage};

use crate::approximation::{Approximation, OwnedLeaf};
use crate::tree::{FactorTree, Plan, check_input};

/// One [`Approximation`] for each irreducible factor of a polynomial, and its index.
#[derive(Clone, Debug)]
pub struct Approximations {
    factors: Vec<Approximation>,
    index: u64,
}

impl Approximations {
    /// The factors, in an order that depends on the polynomial alone.
    pub fn factors(&self) -> &[Approximation] {
        &self.factors
    }

    /// ind_π(f), the length of the maximal order over O\[x\]/(f).
    pub fn index(&self) -> u64 {
        self.index
    }
}

/// Runs Montes' algorithm on a monic squarefree polynomial with integral coefficients.
///
/// It works modulo a power of π that it raises only as far as the polygons need, and never computes
/// the discriminant.
///
/// ```
/// let f = montes::LocalField::padic(2)?.parse("(x^2 + 2*x + 4)^2 + 32")?;
/// let result = montes::approximations(&f)?;
/// assert_eq!(result.index(), 6);
/// assert_eq!(result.factors()[0].invariants().width(), [1, 1]);
/// # Ok::<(), montes::Error>(())
/// ```
///
/// # Errors
/// `Invalid` for any other polynomial; `sfl_lift::factor` takes them all.
pub fn approximations(f: &Polynomial) -> Result<Approximations> {
    approximations_with(f, &Options::new())
}

/// [`approximations`] under the given limits and cancellation.
pub fn approximations_with(f: &Polynomial, options: &Options) -> Result<Approximations> {
    check_input(f, 1, options)?;
    if !f.is_exact() || !f.is_monic_integral() {
        return Err(Error::invalid(
            "the polynomial must be monic, with exact integral coefficients",
        ));
    }
    let (tree, index) = FactorTree::of_squarefree(f, options)?;
    let leaves = tree.trunks().iter().flat_map(|trunk| OwnedLeaf::of_trunk(&tree, trunk));
    Ok(Approximations { factors: leaves.map(|owned| Approximation { owned }).collect(), index })
}

/// Whether a polynomial is irreducible over its local field. Nothing is lifted, and the work
/// stops at the first proof of a split.
///
/// ```
/// let q2 = montes::LocalField::padic(2)?;
/// assert!(montes::is_irreducible(&q2.parse("x^2 + 3")?)?);
/// assert!(!montes::is_irreducible(&q2.parse("x^2 + 7")?)?);
/// # Ok::<(), montes::Error>(())
/// ```
///
/// # Errors
/// `Invalid` for a zero or inexact polynomial.
pub fn is_irreducible(f: &Polynomial) -> Result<bool> {
    is_irreducible_with(f, &Options::new())
}

/// [`is_irreducible`] under the given limits and cancellation.
pub fn is_irreducible_with(f: &Polynomial, options: &Options) -> Result<bool> {
    check_input(f, 1, options)?;
    if !f.is_exact() {
        return Err(Error::invalid("the polynomial must be exact; factor an inexact one instead"));
    }
    let Some(plan) = plan_of_one_block(f, options)? else { return Ok(false) };
    let mut tree = FactorTree::new(f, plan.unsplit(), options)?;
    // A branch with fewer roots than f proves a split, so none is followed.
    tree.grow_along(|_, branch| Ok(branch.degree() == f.degree()), options)?;
    let mut leaves = tree.trunks().iter().flat_map(|trunk| trunk.leaves(tree.completion()));
    Ok(leaves.any(|leaf| leaf.chain.degree() == f.degree()))
}

/// The plan for the tree of `f` if all its roots are in one block. No factor mod π is looked for.
fn plan_of_one_block(f: &Polynomial, options: &Options) -> Result<Option<Plan>> {
    options.report(Stage::Residual, 1)?;
    let (completion, field) = (f.completion(), f.completion().residue_field());
    let reduction =
        completion.residue(&Primitive::new(completion, f.numerator()).at(&completion.at(1)));
    if reduction.degree() < f.degree() {
        return Ok((reduction.degree() == 0).then(Plan::default));
    }
    let parts = FieldPolynomial::from_raw(&field, reduction).squarefree_decomposition()?;
    let [(psi, _)] = &parts[..] else { return Ok(None) };
    Ok(is_irreducible_mod_pi(&field, psi.raw(), options)?
        .then(|| Plan::default().in_block(psi.raw().clone())))
}
