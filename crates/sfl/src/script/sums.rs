//! Keeping sums short. GP and Python compile a sum by recursion, one level for each term, and give
//! up at a few thousand.

use crate::brackets::top_level;

/// Far below where any system gives up, and more than anyone reads.
pub(super) const MAX_FLAT_TERMS: usize = 64;

/// A list may have this many entries for each term of the sum that it stands for.
const MAX_SPARSENESS: usize = 16;

/// How to write long sums of powers of a function field's t. GP stores each t^k densely, so a list
/// of coefficients takes much less of its stack than any arrangement of the terms.
pub(super) struct PowersOfT<'a> {
    /// The value of a polynomial, from its coefficients and the point.
    pub(super) evaluate: &'a dyn Fn(&str, &str) -> String,
}

/// A printed expression, rewritten so that no sum in it has too many terms.
pub(super) fn shallow(expression: &str, powers: Option<&PowersOfT>) -> String {
    if expression.len() <= 4 * MAX_FLAT_TERMS {
        return expression.into();
    }
    // Only a sign between two terms has a space before it.
    let is_sign = |&(at, c): &(usize, char)| "+-".contains(c) && expression[..at].ends_with(' ');
    let mut start = 0;
    let ends = top_level(expression).filter(is_sign).map(|(at, _)| at).chain([expression.len()]);
    let terms = ends.map(|end| &expression[std::mem::replace(&mut start, end)..end]);
    let terms: Vec<_> = terms.map(|term| with_shallow_factors(term.trim_end(), powers)).collect();
    let powers = powers.filter(|_| terms.len() > MAX_FLAT_TERMS);
    powers.and_then(|powers| powers.as_lists(&terms)).unwrap_or_else(|| nested(terms))
}

impl PowersOfT<'_> {
    /// The sum as a polynomial in t plus one in 1/t, unless it is too sparse for that.
    fn as_lists(&self, terms: &[String]) -> Option<String> {
        let mut lists: [Vec<Vec<String>>; 2] = Default::default();
        for term in terms {
            let (coefficient, is_inverse, exponent) = Self::split(term);
            let list = &mut lists[usize::from(is_inverse)];
            if exponent > MAX_SPARSENESS * terms.len() {
                return None;
            }
            list.resize(list.len().max(exponent + 1), Vec::new());
            list[exponent].push(coefficient);
        }
        let points = ["t", "1/t"];
        let values = lists.into_iter().zip(points).filter(|(list, _)| !list.is_empty());
        let values = values.map(|(list, point)| {
            let entry = |terms: Vec<_>| if terms.is_empty() { "0".into() } else { nested(terms) };
            (self.evaluate)(&list.into_iter().map(entry).collect::<Vec<_>>().join(", "), point)
        });
        Some(values.collect::<Vec<_>>().join(" + "))
    }

    /// A term as its signed coefficient, whether t divides it or multiplies it, and how often.
    fn split(term: &str) -> (String, bool, usize) {
        let power = term.rsplit_once('^').and_then(|(base, k)| Some((base, k.parse().ok()?)));
        let (base, exponent) = power.unwrap_or((term, 1));
        let (coefficient, is_inverse, exponent) = match base.strip_suffix('t') {
            Some(rest) if rest.ends_with(['*', '/']) => {
                (rest[..rest.len() - 1].into(), rest.ends_with('/'), exponent)
            }
            Some(sign @ ("" | "-" | "+ " | "- ")) => (format!("{sign}1"), false, exponent),
            _ => (term.into(), false, 0),
        };
        let sign = if coefficient.starts_with(['+', '-']) { "" } else { "+ " };
        (format!("{sign}{coefficient}"), is_inverse, exponent)
    }
}

fn nested(mut terms: Vec<String>) -> String {
    while terms.len() > MAX_FLAT_TERMS {
        terms = terms.chunks(MAX_FLAT_TERMS).map(|run| format!("+ ({})", joined(run))).collect();
    }
    joined(&terms)
}

/// Each term but the first of all starts with its sign.
fn joined(terms: &[String]) -> String {
    let sum = terms.join(" ");
    sum.strip_prefix("+ ").map(String::from).unwrap_or(sum)
}

fn with_shallow_factors(term: &str, powers: Option<&PowersOfT>) -> String {
    let (mut text, mut depth, mut start) = (String::new(), 0, 0);
    for (at, bracket) in term.match_indices(['(', ')']) {
        depth += if bracket == "(" { 1 } else { -1 };
        match (bracket, depth) {
            ("(", 1) => text += &term[std::mem::replace(&mut start, at + 1)..=at],
            (")", 0) => text += &shallow(&term[std::mem::replace(&mut start, at)..at], powers),
            _ => {}
        }
    }
    text + &term[start..]
}

#[cfg(test)]
mod tests {
    use sfl_lift::LocalField;

    use super::*;

    #[test]
    fn the_value_stays_and_no_sum_is_long() {
        let field = LocalField::padic(5).unwrap();
        let sum = field.polynomial((0..5000).map(|i| i % 7 - 3)).to_string();
        for expression in [sum.clone(), format!("1 - ({sum})*x/3 + 2")] {
            let nested = shallow(&expression, None);
            assert_eq!(field.parse(&nested), field.parse(&expression));
            let mut signs = vec![0];
            for c in nested.chars() {
                match c {
                    '(' => signs.push(0),
                    ')' => assert!(signs.pop().unwrap() <= MAX_FLAT_TERMS),
                    '+' | '-' => *signs.last_mut().unwrap() += 1,
                    _ => {}
                }
            }
            assert!(signs[0] <= MAX_FLAT_TERMS);
        }
    }
}
