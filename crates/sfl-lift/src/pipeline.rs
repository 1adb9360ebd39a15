//! From the factors mod π of one half of a polynomial to its factors at the target precision.
//!
//! Montes' algorithm first runs on the whole polynomial, at a precision that costs next to nothing.
//! That settles most input, proves it squarefree, and says how far to lift the blocks. What is left
//! goes on within its own block, as the blocks are lifted further.

use crate::tuning::{FIRST_RUN_BLOCKS, FIRST_RUN_DEGREE, FIRST_RUN_DIGITS};
use finite_rings::{Poly, Watch};
use montes::internals::{Half, Search, Source};
use okutsu_types::Invariants;
use okutsu_types::internals::unramified_invariants;
use padic_core::local::{Completion, Truncation};
use padic_core::{Options, Result, Stage};

use crate::block::{lift_factors, precision_loss};
use crate::split::Split;
use crate::threads::Threads;

/// A monic irreducible factor of a half, over the target ring.
pub(crate) struct Lifted {
    pub(crate) poly: Poly,
    pub(crate) invariants: Invariants,
}

/// A block that is a proper power mod π.
struct Repeated {
    position: usize,
    search: Search,
    factors: Vec<(usize, Poly)>,
}

pub(crate) struct Pipeline<'a> {
    completion: &'a Completion,
    pub(crate) half: Half<'a>,
    repeated: Vec<Repeated>,
}

impl<'a> Pipeline<'a> {
    /// Does the first run of Montes' algorithm.
    pub(crate) fn start(
        completion: &'a Completion,
        mut half: Half<'a>,
        options: &Options,
    ) -> Result<Self> {
        half.blocks.sort_by_key(|(psi, length)| psi.degree() * length);
        let blocks = half.blocks.iter().enumerate().filter(|(_, (_, length))| *length > 1);
        let start = |(position, (psi, length)): (usize, &(Poly, usize))| Repeated {
            position,
            search: Search::new(completion, psi.clone(), *length),
            factors: Vec::new(),
        };
        let mut repeated: Vec<_> = blocks.map(start).collect();
        if !repeated.is_empty()
            && (repeated.len() <= FIRST_RUN_BLOCKS || half.poly.degree() <= FIRST_RUN_DEGREE)
        {
            let source = &mut Source::exact(
                completion,
                &half.poly,
                completion.cheap_precision().max(FIRST_RUN_DIGITS),
            );
            for block in &mut repeated {
                block.search.advance(source, options)?;
                // This run can no longer settle f, and the other blocks are cheaper to study alone.
                if block.search.wanted_precision().is_some() {
                    break;
                }
            }
        }
        Ok(Self { completion, half, repeated })
    }

    /// Whether every factor has been singled out, which proves them distinct.
    pub(crate) fn is_separated(&self) -> bool {
        self.repeated.iter().all(|block| block.search.wanted_precision().is_none())
    }

    /// The precision that the blocks are needed to, as far as the searches can tell yet.
    fn needed_precision(&self, digits: u64, max_degree: usize) -> u64 {
        let needs = |search: &Search| {
            search
                .wanted_precision()
                .unwrap_or_else(|| digits + precision_loss(&search.leaves, max_degree))
        };
        self.repeated.iter().map(|block| needs(&block.search)).fold(digits, u64::max)
    }

    /// Calls `visit` with each factor of degree at most `max_degree`, and returns the index. The
    /// polynomial must be squarefree, unless the pipeline [`is_separated`](Self::is_separated).
    pub(crate) fn finish(
        mut self,
        target: &Truncation,
        max_degree: usize,
        options: &Options,
        mut visit: impl FnMut(Lifted),
    ) -> Result<u64> {
        if self.half.blocks.is_empty() {
            return Ok(0);
        }
        let (ring, blocks) = self.lift_blocks(target, max_degree, options)?;
        if !self.repeated.is_empty() {
            options.report(Stage::Lifting, target.precision())?;
        }
        Threads::for_work_on(&blocks[blocks.len() - 1], options).try_for_each(
            &mut self.repeated,
            &|block: &mut Repeated| {
                lift_factors(
                    &blocks[block.position],
                    &ring,
                    &block.search.leaves,
                    target,
                    max_degree,
                    options,
                )
                .map(|factors| block.factors = factors)
            },
        )?;

        for (block, _) in
            blocks.into_iter().zip(&self.half.blocks).filter(|(_, (_, length))| *length == 1)
        {
            let poly =
                if ring.precision() == target.precision() { block } else { target.reduce(&block) };
            visit(Lifted { invariants: unramified_invariants(poly.degree()), poly });
        }
        let mut index = 0;
        for Repeated { search, factors, .. } in self.repeated {
            factors.into_iter().for_each(|(leaf, poly)| {
                visit(Lifted { poly, invariants: search.leaves[leaf].chain.invariants() })
            });
            index += search.index;
        }
        Ok(index)
    }

    /// Completes the searches, and lifts the blocks as far as their factors need.
    fn lift_blocks(
        &mut self,
        target: &Truncation,
        max_degree: usize,
        options: &Options,
    ) -> Result<(Truncation, Vec<Poly>)> {
        let (completion, degree) = (self.completion, self.half.poly.degree());
        if let ([only], [(psi, length)]) = (&mut self.repeated[..], &self.half.blocks[..])
            && psi.degree() * length == degree
        {
            // The block is the polynomial itself, which is at hand to any precision.
            only.search
                .advance(&mut Source::exact(completion, &self.half.poly, u64::MAX), options)?;
        }
        let field = completion.residue_field();
        let power = |(psi, length): &(Poly, usize)| {
            if *length == 1 { psi.clone() } else { field.pow(psi, *length as u64) }
        };
        let residues: Vec<_> = self.half.blocks.iter().map(power).collect();

        let (mut split, mut precision) =
            (None, self.needed_precision(target.precision(), max_degree));
        loop {
            options.report(Stage::Lifting, precision)?;
            let ring = if precision == target.precision() {
                target.clone()
            } else {
                completion.checked_at(precision, degree, options.limits())?
            };
            let f = self.half.poly.at(&ring);
            let split = match &mut split {
                Some(split) => split,
                None => split.insert(Split::new(&f, &ring, &residues, degree, options)?),
            };
            let blocks = split.lift(f, &ring, options)?;
            Threads::for_work_on(&blocks[blocks.len() - 1], options).try_for_each(
                &mut self.repeated,
                &|block: &mut Repeated| {
                    block
                        .search
                        .advance(&mut Source::truncated(&ring, &blocks[block.position]), options)
                },
            )?;
            let needed = self.needed_precision(target.precision(), max_degree);
            if self.is_separated() && needed <= precision {
                return Ok((ring, blocks));
            }
            precision = if self.is_separated() { needed } else { needed.max(2 * precision) };
        }
    }
}
