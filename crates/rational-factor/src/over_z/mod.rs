//! Factoring over Z. A polynomial here is a list of integers, the constant term first.

mod arithmetic;
mod columns;
mod cyclotomic;
mod degrees;
mod powers;
mod prime_choice;
mod recombination;
mod subsets;

pub(crate) use arithmetic::{balanced, primes_from};
use arithmetic::{bits, primitive};
pub(crate) use columns::Column;
use degrees::Degrees;
use finite_rings::internals::interruptible;
use global_rings::{Integer, Natural, Options, Result};
use malachite::base::num::arithmetic::traits::{CheckedSqrt, DivisibleBy, Gcd, Square};

use crate::tuning::{CYCLOTOMIC_DEGREE, EISENSTEIN_PRIMES};

/// Primitive divisors of a polynomial, whose product it is up to sign.
type Pieces = Vec<Vec<Integer>>;

/// How far a polynomial must be split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    AllFactors,
    /// Every irreducible factor up to this degree is a piece.
    UpToDegree(usize),
    /// There are two pieces or more, unless it is irreducible.
    AnySplit,
}

/// A goal, and the options to reach it under.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub(crate) goal: Goal,
    pub(crate) options: &'a Options,
}

impl Search<'_> {
    pub(crate) fn is_settled_by<T>(self, pieces: &[T]) -> bool {
        self.goal == Goal::AnySplit && pieces.len() > 1
    }

    /// The search for the norms of the wanted factors, from a field of this degree.
    pub(crate) fn of_norms(self, field_degree: usize) -> Self {
        let Goal::UpToDegree(degree) = self.goal else { return self };
        Self { goal: Goal::UpToDegree(degree * field_degree), ..self }
    }

    /// The highest degree of a factor that is wanted.
    fn max_degree(self) -> usize {
        if let Goal::UpToDegree(degree) = self.goal { degree } else { usize::MAX }
    }
}

/// Splits a primitive squarefree polynomial of positive degree.
pub(crate) fn split(mut f: Vec<Integer>, search: Search) -> Result<Pieces> {
    let mut pieces = Vec::new();
    if f[0] == 0u32 {
        f.remove(0);
        pieces.push(vec![Integer::from(0), Integer::from(1)]);
    }
    if f.len() > CYCLOTOMIC_DEGREE {
        f = cyclotomic::remove_factors(f, &mut pieces, search)?;
    }
    if search.goal == Goal::AnySplit && !pieces.is_empty() {
        pieces.extend((f.len() > 1).then_some(f));
    } else if f.len() > 1 {
        pieces.extend(powers::split(f, search)?);
    }
    Ok(pieces)
}

/// Splits `f`, which x does not divide, and whose factors have degrees among `degrees`. If
/// `power` is given, `f` is an irreducible polynomial at x to that prime power.
fn split_by_lifting(
    mut f: Vec<Integer>,
    mut degrees: Degrees,
    power: Option<usize>,
    search: Search,
) -> Result<Pieces> {
    if f.len() == 2 || is_eisenstein(f.iter()) || is_eisenstein(f.iter().rev()) {
        return Ok(vec![f]);
    }
    if let [c, b, a] = &f[..] {
        let discriminant = Natural::try_from(b.square() - ((a * c) << 2u32)).ok();
        let Some(root) = discriminant.and_then(CheckedSqrt::checked_sqrt) else {
            return Ok(vec![f]);
        };
        let root = Integer::from(root);
        return Ok([b + &root, b - root].map(|c| primitive(vec![c, a << 1u32])).into());
    }
    // A factor is read off times the leading coefficient, so the shorter end should lead.
    let is_reversed = bits(&f[0]) < bits(&f[f.len() - 1]);
    if is_reversed {
        f.reverse();
    }
    let choose = || prime_choice::choose(&f, &mut degrees, power, search);
    let mut pieces = match interruptible(search.options, choose)?? {
        Some(choice) => recombination::split(f, choice, &degrees, search)?,
        None => vec![f],
    };
    if is_reversed {
        pieces.iter_mut().for_each(|piece| piece.reverse());
    }
    Ok(pieces)
}

/// Whether Eisenstein's criterion holds at a small prime for these coefficients of a primitive polynomial.
fn is_eisenstein<'a>(mut f: impl DoubleEndedIterator<Item = &'a Integer>) -> bool {
    let (constant, _) = (f.next().expect("it is not 0").unsigned_abs_ref(), f.next_back());
    let mut common = EISENSTEIN_PRIMES.iter().product::<u64>();
    for c in [constant].into_iter().chain(f.map(Integer::unsigned_abs_ref)) {
        common = common.gcd(u64::try_from(&(c % Natural::from(common))).expect("it is a residue"));
        if common == 1 {
            return false;
        }
    }
    let mut primes = EISENSTEIN_PRIMES.into_iter();
    primes.any(|p| common.is_multiple_of(p) && !constant.divisible_by(&Natural::from(p * p)))
}
