//! K\[x\]/(f) as the product of its completions above π.

use montes::internals::{Parts, check_input};
use padic_core::{Element, Error, Options, Polynomial, Result};

use crate::local_factor::LocalFactor;
use crate::model::Model;
use crate::proximity::reduction;

/// What the primes of one decomposition share.
#[derive(Debug)]
pub(crate) struct Algebra {
    pub(crate) model: Model,
    /// One for each prime, in their public order.
    pub(crate) factors: Vec<LocalFactor>,
    /// The positions of the factors, grouped by their irreducible factor mod π.
    pub(crate) blocks: Vec<Vec<usize>>,
    /// The index of O\[η\].
    pub(crate) index: u64,
}

impl Algebra {
    pub(crate) fn new(f: &Polynomial, options: &Options) -> Result<Self> {
        if !f.is_exact() || f.degree() == 0 {
            return Err(Error::invalid("the polynomial must be exact and of positive degree"));
        }
        check_input(f, 1, options)?;
        let model = Model::new(f, options)?;
        let found = montes::approximations_with(&model.monic, options)?;
        let mut factors: Vec<_> =
            found.factors().iter().map(|one| LocalFactor::new(Parts::of(one).clone())).collect();
        factors.sort_by_key(|factor| (factor.chain().residue_degree(), factor.e()));

        let psi = |position: &usize| reduction(factors[*position].chain());
        let mut positions: Vec<_> = (0..factors.len()).collect();
        positions.sort_by_key(psi);
        let blocks = positions.chunk_by(|a, b| psi(a) == psi(b)).map(<[_]>::to_vec).collect();
        Ok(Self { model, factors, blocks, index: found.index() })
    }

    /// The valuation of g(η) at the prime of `factor`; `None` if it is 0 there.
    pub(crate) fn value(
        &self,
        factor: &LocalFactor,
        g: &[Element],
        options: &Options,
    ) -> Result<Option<i64>> {
        factor.value(g, self.model.monic.numerator(), options)
    }

    /// The valuation of the discriminant of the completion at one prime; `None` if that is
    /// inseparable.
    pub(crate) fn local_discriminant(
        &self,
        factor: &LocalFactor,
        options: &Options,
    ) -> Result<Option<u64>> {
        let (e, f) = (factor.e() as u64, factor.chain().residue_degree() as u64);
        let is_wild = u64::try_from(self.model.monic.field().prime()).is_ok_and(|p| e % p == 0);
        if !is_wild {
            return Ok(Some(f * (e - 1)));
        }
        // disc F is the norm of F'(η) = f'(η)/(f/F)(η), and exceeds the answer by twice the index.
        let (completion, numerator) = (factor.completion(), self.model.monic.numerator());
        let content = completion.exact_valuation(numerator).unwrap_or(0);
        let value = self.value(factor, &completion.global().derivative(numerator), options)?;
        Ok(value.map(|value| {
            f * ((value - factor.cofactor_value()) as u64 - content * e)
                - 2 * factor.chain().invariants().index()
        }))
    }
}
