//! Pairing claims with true factors. Close factors may fit several claims, so the first fit may
//! have to give way.

use std::collections::VecDeque;

use sfl_lift::Result;

/// A largest matching: for each factor, the claim that it is paired with.
pub(super) fn largest(
    claims: usize,
    factors: usize,
    fits: impl Fn(usize, usize) -> Result<bool>,
) -> Result<Vec<Option<usize>>> {
    let mut owners: Vec<Option<usize>> = vec![None; factors];
    for new in 0..claims {
        // A breadth-first search for an augmenting path. For each factor that was reached, the
        // claim that would take it and the factor that this claim would give up.
        let mut reached: Vec<Option<(usize, Option<usize>)>> = vec![None; factors];
        let mut queue = VecDeque::from([(new, None)]);
        let mut end = None;
        'search: while let Some((claim, held)) = queue.pop_front() {
            // The free factors first: one of them nearly always ends the search.
            let with_owner = |has: bool| {
                let owners = &owners;
                (0..factors).filter(move |&factor| owners[factor].is_some() == has)
            };
            for factor in with_owner(false).chain(with_owner(true)) {
                if reached[factor].is_some() || !fits(claim, factor)? {
                    continue;
                }
                reached[factor] = Some((claim, held));
                match owners[factor] {
                    Some(owner) => queue.push_back((owner, Some(factor))),
                    None => {
                        end = Some(factor);
                        break 'search;
                    }
                }
            }
        }
        while let Some((factor, (claim, held))) = end.and_then(|end| Some((end, reached[end]?))) {
            owners[factor] = Some(claim);
            end = held;
        }
    }
    Ok(owners)
}

#[cfg(test)]
mod tests {
    #[test]
    fn earlier_claims_give_way() {
        let fitting: [&[usize]; 4] = [&[0, 1], &[1, 2], &[0], &[0]];
        let owners = super::largest(4, 3, |claim, factor| Ok(fitting[claim].contains(&factor)));
        assert_eq!(owners.unwrap(), [Some(2), Some(0), Some(1)]);
    }
}
