//! From the factors mod p to those over Z.
//!
//! A piece is accepted only by exact division. It is irreducible because the columns rule out each
//! proper subset of its p-adic factors. So no precision has to be enough: it doubles until all is proved.

use finite_rings::{Poly, Watch};
use global_rings::{Integer, Result};
use malachite::base::num::logic::traits::SignificantBits;
use padic_core::LocalField;
use padic_core::local::{Completion, Truncation};
use sfl_lift::internals::CoprimeParts;

use super::arithmetic::{balanced, divisor_bits, exact_quotient, image, primitive};
use super::columns::{Column, bounds, columns};
use super::degrees::Degrees;
use super::prime_choice::Choice;
use super::subsets::Subsets;
use super::{Goal, Pieces, Search};
use crate::lattice::Knapsack;
use crate::tuning::{ALL_SUBSETS_FACTORS, FIRST_WINDOW, SPARE_BITS, SUBSETS_OF_ONE_SIZE};

struct Recombination<'a> {
    /// What is left of the polynomial.
    f: Vec<Integer>,
    pieces: Pieces,
    /// The monic p-adic factors of `f`, over `ring`.
    factors: Vec<Poly>,
    ring: Truncation,
    completion: &'a Completion,
    prime: u64,
    /// These two are dropped when `f` changes.
    tree: Option<CoprimeParts>,
    knapsack: Option<Knapsack>,
    degrees: &'a Degrees,
    search: Search<'a>,
}

/// What a look at the p-adic factors has shown.
#[derive(PartialEq, Eq)]
enum Finding {
    /// What is left has no wanted proper factor.
    Finished,
    /// A piece was taken out.
    Shrunk,
    /// A subset passed but gave no divisor, perhaps for lack of digits.
    Unconfirmed,
    Nothing,
}

/// Splits `f`, whose factors have degrees among `degrees`.
pub(super) fn split(
    f: Vec<Integer>,
    Choice { prime, factors }: Choice,
    degrees: &Degrees,
    search: Search,
) -> Result<Pieces> {
    let field = LocalField::padic(prime)?;
    let (completion, ring) = (field.completion(), field.completion().at(1));
    let factors = factors.iter().map(|factor| ring.lift(factor)).collect();
    let (pieces, tree, knapsack) = (Vec::new(), None, None);
    let mut state = Recombination {
        f,
        pieces,
        factors,
        ring,
        completion,
        prime,
        tree,
        knapsack,
        degrees,
        search,
    };
    state.run()?;
    state.pieces.extend((state.f.len() > 1).then_some(state.f));
    Ok(state.pieces)
}

impl Recombination<'_> {
    fn run(&mut self) -> Result<()> {
        if self.degrees.contains(1) && self.factors.iter().any(|g| g.degree() == 1) {
            self.lift_to(self.completion.cheap_precision())?;
            self.take_short_roots()?;
        }
        let (mut window, mut digits) = (FIRST_WINDOW + self.factors.len() / 2, 0);
        while !self.is_finished() {
            digits = digits.max(self.first_digits());
            self.lift_to(digits)?;
            let columns = columns(&self.f, &self.factors, &self.ring, window, self.search.options)?;
            let mut finding = self.try_subsets(&columns)?;
            let has_every_digit = || self.modulus_bits() > divisor_bits(&self.f, self.degree()) + 1;
            if self.factors.len() > ALL_SUBSETS_FACTORS
                && (finding == Finding::Nothing
                    || finding == Finding::Unconfirmed && has_every_digit())
            {
                finding = self.try_lattice(&columns)?;
            }
            match finding {
                Finding::Finished => break,
                Finding::Shrunk => {}
                _ => (window, digits) = (window.saturating_mul(2), 2 * self.ring.precision()),
            }
        }
        Ok(())
    }

    fn degree(&self) -> usize {
        self.f.len() - 1
    }

    fn modulus_bits(&self) -> u64 {
        self.ring.characteristic().significant_bits()
    }

    /// A reducible polynomial has a factor of at most half its degree, so no other is sought.
    fn top_degree(&self) -> usize {
        (self.degree() / 2).min(self.search.max_degree())
    }

    fn is_finished(&self) -> bool {
        let top = self.top_degree();
        self.search.goal == Goal::AnySplit && !self.pieces.is_empty()
            || self.factors.iter().all(|g| g.degree() > top)
            || !self.degrees.has_positive_up_to(top)
    }

    /// The precision that gives a first good column.
    fn first_digits(&self) -> u64 {
        let bounds = bounds(&self.f);
        let bits = bounds[0].min(bounds[self.degree() - 2]) + SPARE_BITS;
        let bits = bits + 2 * self.factors.len() as u64;
        // A lower bound on 8·log p.
        let eighths = self.prime.checked_pow(8).map_or(8 * self.prime.ilog2(), u64::ilog2);
        (8 * bits).div_ceil(eighths.into()).max(self.completion.cheap_precision())
    }

    fn lift_to(&mut self, digits: u64) -> Result<()> {
        if digits <= self.ring.precision() {
            return Ok(());
        }
        let (completion, options) = (self.completion, self.search.options);
        self.ring = completion.checked_at(digits, self.degree(), options.limits())?;
        let tree = match &mut self.tree {
            Some(tree) => tree,
            none => {
                let residues = self.factors.iter().map(|g| completion.residue(g)).collect();
                none.insert(CoprimeParts::new(completion, residues, options)?)
            }
        };
        self.factors = tree.lift(image(&self.ring, &self.f), &self.ring, options)?;
        Ok(())
    }

    /// Takes out the rational roots that one word of digits shows, however long `f` is at its ends.
    fn take_short_roots(&mut self) -> Result<()> {
        let Ok(modulus) = i64::try_from(&self.ring.characteristic()) else { return Ok(()) };
        let mut taken = Vec::new();
        for i in 0..self.factors.len() {
            if let [constant, _] = *self.factors[i].words()
                && let linear = short_fraction(constant as i64, modulus)
                && linear[1] % self.prime as i64 != 0
                && self.take(primitive(linear.map(Integer::from).into()))?
            {
                taken.push(i);
            }
        }
        self.drop_factors(&taken);
        Ok(())
    }

    /// Takes `piece` out of `f` if it divides.
    fn take(&mut self, piece: Vec<Integer>) -> Result<bool> {
        self.search.options.checkpoint()?;
        let Some(rest) = exact_quotient(&self.f, &piece, self.search.options)? else {
            return Ok(false);
        };
        self.f = rest;
        self.pieces.push(piece);
        Ok(true)
    }

    /// Takes out the factors over Z that some of these disjoint subsets give, and counts them.
    fn take_subsets(&mut self, subsets: &[Vec<usize>], taken: &mut Vec<usize>) -> Result<usize> {
        let (ring, before) = (self.ring.clone(), self.pieces.len());
        let modulus = ring.characteristic();
        for subset in subsets {
            let mut factors: Vec<_> = subset.iter().map(|i| self.factors[*i].clone()).collect();
            factors.push(image(&ring, &self.f[self.degree()..]));
            let product = ring.product(&factors);
            let piece = ring.coordinates(product.words()).map(|c| balanced(c, &modulus)).collect();
            if self.take(primitive(piece))? {
                taken.extend(subset);
            }
        }
        Ok(self.pieces.len() - before)
    }

    fn drop_factors(&mut self, taken: &[usize]) {
        if !taken.is_empty() {
            taken.iter().for_each(|i| self.factors[*i] = self.ring.zero());
            self.factors.retain(|g| !g.is_zero());
            (self.tree, self.knapsack) = (None, None);
        }
    }

    /// Tries the subsets by rising size: all of them, or those that are few enough.
    fn try_subsets(&mut self, columns: &[Column]) -> Result<Finding> {
        let degrees: Vec<_> = self.factors.iter().map(Poly::degree).collect();
        let (mut passed, mut taken) = (vec![false; degrees.len()], Vec::new());
        let mut finding = Finding::Finished;
        for size in 1.. {
            let (top, allowed) = (self.top_degree(), self.degrees);
            let free = degrees.iter().zip(&passed).filter(|(d, passed)| **d <= top && !**passed);
            let mut free: Vec<_> = free.map(|(degree, _)| *degree).collect();
            free.sort_unstable();
            if size > free.len() || free[..size].iter().sum::<usize>() > top {
                break;
            }
            let choices = passed.iter().filter(|passed| !**passed).count();
            let count = (0..size).fold(1, |count, i| count * (choices - i) / (i + 1));
            if size > 1 && count > SUBSETS_OF_ONE_SIZE {
                finding = if finding == Finding::Finished { Finding::Nothing } else { finding };
                break;
            }
            self.search.options.checkpoint()?;
            let is_sought = &|degree| degree <= top && allowed.contains(degree);
            let found =
                Subsets { columns, degrees: &degrees, is_sought, taken: &mut passed }.passing(size);
            if self.take_subsets(&found, &mut taken)? < found.len() {
                finding = Finding::Unconfirmed;
            }
        }
        self.drop_factors(&taken);
        Ok(if finding == Finding::Finished || taken.is_empty() { finding } else { Finding::Shrunk })
    }

    /// Feeds the lattice until it shows a factor or the columns run out.
    fn try_lattice(&mut self, columns: &[Column]) -> Result<Finding> {
        let (count, options) = (self.factors.len(), self.search.options);
        let mut knapsack = match self.knapsack.take() {
            Some(knapsack) => knapsack,
            None => Knapsack::new(count, options)?,
        };
        let mut tried = usize::MAX;
        for column in [None].into_iter().chain(columns.iter().map(Some)) {
            if let Some(column) = column {
                knapsack.feed(column, options)?;
            }
            let Some(mut classes) = knapsack.classes().filter(|classes| classes.len() < tried)
            else {
                continue;
            };
            tried = classes.len();
            // Once the others are out, the longest is what is left.
            let degree = |class: &Vec<usize>| class.iter().map(|i| self.factors[*i].degree()).sum();
            classes.sort_by_cached_key::<usize, _>(degree);
            classes.pop();
            let mut taken = Vec::new();
            let found = self.take_subsets(&classes, &mut taken)?;
            self.drop_factors(&taken);
            if found == classes.len() {
                return Ok(Finding::Finished);
            } else if found > 0 {
                return Ok(Finding::Shrunk);
            }
        }
        self.knapsack = Some(knapsack);
        Ok(Finding::Nothing)
    }
}

/// A numerator below √modulus, and a denominator that is not 0, whose quotient is `residue`.
fn short_fraction(residue: i64, modulus: i64) -> [i64; 2] {
    let (mut last, mut next, bound) = ([modulus, 0], [residue, 1], modulus.isqrt());
    while next[0] > bound {
        let quotient = last[0] / next[0];
        (last, next) = (next, [0, 1].map(|i| last[i] - quotient * next[i]));
    }
    next
}
