//! Pairing claims with true factors. Close factors may fit several claims, so the first fit may
//! have to give way.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use padic_core::Number;
use sfl_lift::Result;

use super::ball::{Ball, Centre};

/// Up to this many factors of one degree are simply all tried.
const FEW_FACTORS: usize = 4;

/// The true factors, filed by degree and leading digits so that a claim meets only its neighbours.
pub(super) struct Neighbours<'a> {
    factors: &'a [Centre],
    by_degree: HashMap<usize, Rc<[usize]>>,
    /// For a degree and a number of digits, the factors in each class of monic polynomials.
    classes: HashMap<(usize, i64), Classes>,
}

type Classes = HashMap<Vec<Number>, Rc<[usize]>>;

fn filed<K: Eq + std::hash::Hash>(
    keyed: impl Iterator<Item = Result<(K, usize)>>,
) -> Result<HashMap<K, Rc<[usize]>>> {
    let mut files = HashMap::<K, Vec<usize>>::new();
    for entry in keyed {
        let (key, factor) = entry?;
        files.entry(key).or_default().push(factor);
    }
    Ok(files.into_iter().map(|(key, file)| (key, file.into())).collect())
}

impl<'a> Neighbours<'a> {
    pub(super) fn new(factors: &'a [Centre]) -> Result<Self> {
        let by_degree = filed(factors.iter().zip(0..).map(|(factor, i)| Ok((factor.degree(), i))))?;
        Ok(Self { factors, by_degree, classes: HashMap::new() })
    }

    /// Some factors, among them all that lie in `ball`. Each has `known` digits when monic.
    #[expect(clippy::mutable_key_type, reason = "the caches of a field are no part of a hash")]
    pub(super) fn of(&mut self, ball: &Ball, known: i64) -> Result<Rc<[usize]>> {
        let degree = ball.centre.degree();
        let all = self.by_degree.get(&degree).cloned().unwrap_or_default();
        let digits = ball.monic_digits().0.min(known);
        if all.len() <= FEW_FACTORS || digits < 1 {
            return Ok(all);
        }
        // A power of 2, so that claims of many precisions need few files.
        let digits = 1 << digits.ilog2();
        let classes = match self.classes.entry((degree, digits)) {
            Entry::Occupied(classes) => classes.into_mut(),
            Entry::Vacant(place) => {
                let class = |&i: &usize| Ok((self.factors[i].monic_class(digits)?, i));
                place.insert(filed(all.iter().map(class))?)
            }
        };
        Ok(classes.get(&ball.centre.monic_class(digits)?).cloned().unwrap_or_default())
    }
}

/// A largest matching: for each factor, the claim that it is paired with. A claim fits none but its
/// `candidates`.
pub(super) fn largest(
    candidates: &[Rc<[usize]>],
    factors: usize,
    fits: impl Fn(usize, usize) -> Result<bool>,
) -> Result<Vec<Option<usize>>> {
    let mut owners: Vec<Option<usize>> = vec![None; factors];
    // For each factor that a search reached, the claim that would take it and the factor that this
    // claim would give up. What a failed search reached can never lead to a free factor, and stays.
    let mut reached: Vec<Option<(usize, Option<usize>)>> = vec![None; factors];
    for new in 0..candidates.len() {
        // A breadth-first search for an augmenting path.
        let (mut queue, mut visited, mut end) = (VecDeque::from([(new, None)]), Vec::new(), None);
        'search: while let Some((claim, held)) = queue.pop_front() {
            // The free factors first: one of them nearly always ends the search.
            let with_owner = |has: bool| {
                let owners = &owners;
                candidates[claim].iter().filter(move |&&factor| owners[factor].is_some() == has)
            };
            for &factor in with_owner(false).chain(with_owner(true)) {
                if reached[factor].is_some() || !fits(claim, factor)? {
                    continue;
                }
                reached[factor] = Some((claim, held));
                visited.push(factor);
                match owners[factor] {
                    Some(owner) => queue.push_back((owner, Some(factor))),
                    None => {
                        end = Some(factor);
                        break 'search;
                    }
                }
            }
        }
        if end.is_none() {
            continue;
        }
        while let Some((factor, (claim, held))) = end.and_then(|end| Some((end, reached[end]?))) {
            owners[factor] = Some(claim);
            end = held;
        }
        visited.into_iter().for_each(|factor| reached[factor] = None);
    }
    Ok(owners)
}

#[cfg(test)]
mod tests {
    use sfl_lift::LocalField;

    use super::*;

    #[test]
    fn earlier_claims_give_way() {
        let fitting: [&[usize]; 5] = [&[0, 1], &[1, 2], &[0], &[0], &[1, 3]];
        let candidates = vec![Rc::from([0, 1, 2, 3]); 5];
        let owners = largest(&candidates, 4, |claim, factor| Ok(fitting[claim].contains(&factor)));
        assert_eq!(owners.unwrap(), [Some(2), Some(0), Some(1), Some(4)]);
    }

    #[test]
    fn a_claim_meets_only_the_factors_that_share_its_digits() {
        let parse = |text: String| LocalField::padic(5).unwrap().parse(&text).unwrap();
        let centre = |i| Centre::of(&parse(format!("25*x + {i}"))).unwrap().unwrap();
        let factors: Vec<_> = (0..600).map(centre).collect();
        let mut neighbours = Neighbours::new(&factors).unwrap();
        for i in 0..600 {
            let claim = Ball::of_factor(&parse(format!("3*x + 3*{i}/25 + 5^3")), 3);
            assert_eq!(*neighbours.of(&claim.unwrap().unwrap(), 9).unwrap(), [i]);
        }
    }
}
