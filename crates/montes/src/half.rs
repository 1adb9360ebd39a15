//! The roots of a polynomial in two halves: the integral ones, and the inverses of the others.
//!
//! Reversing the polynomial keeps the invariants of the second half small, where rescaling x would
//! inflate them.

use finite_fields::internals::factors_up_to;
use finite_rings::{Poly, Watch};
use padic_core::local::{Completion, Primitive};
use padic_core::{Element, Options, Result, Stage};

/// The integral roots of `poly` that reduce to roots of the polynomials in `blocks`.
#[derive(Debug)]
pub struct Half<'a> {
    /// The input, or its reverse.
    pub poly: Primitive<'a>,
    /// Whether it is the reverse.
    pub reversed: bool,
    /// Irreducible factors of `poly` mod π, with their multiplicities.
    pub blocks: Vec<(Poly, usize)>,
}

impl<'a> Half<'a> {
    /// The one or two halves of a non-zero polynomial. Blocks whose irreducible polynomial has a
    /// degree above `max_degree` are left out.
    pub fn split(
        completion: &Completion,
        f: &'a [Element],
        max_degree: usize,
        options: &Options,
    ) -> Result<(Self, Option<Self>)> {
        options.report(Stage::Residual, 1)?;
        let (poly, field) = (Primitive::new(completion, f), completion.residue_field());
        let reduction = completion.residue(&poly.at(&completion.at(1)));
        let blocks = factors_up_to(&field, &reduction, max_degree, options)?;
        let poles = poly.degree() - reduction.degree();
        let reversed = (poles > 0).then(|| Self {
            poly: poly.reversed(),
            reversed: true,
            blocks: vec![(field.x(), poles)],
        });
        Ok((Self { poly, reversed: false, blocks }, reversed))
    }
}
