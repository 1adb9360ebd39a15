//! The LMFDB's label of a family of p-adic fields.
//!
//! Its letters are the rank of the vector of rams among all with the same discriminant. There are
//! far too many to list at a high degree, so those that come first are counted.

use std::cmp::Ordering;
use std::collections::HashMap;

use finite_rings::{Natural, Options, Result, Watch};
use malachite::base::num::conversion::traits::Digits;
use okutsu_types::Fraction;
use okutsu_types::internals::fraction;

use crate::tower::Tower;

/// p.f.e.cL, for a tower over Q_p.
pub(crate) fn label(tower: &Tower, options: &Options) -> Result<String> {
    let (ramification, e, f) = (tower.ramification(), tower.e() as u64, tower.f() as u64);
    let rank = match ramification.wild_prime() {
        Some(p) => rank(p, e, ramification.rams(), ramification.vertices()[0].1, options)?,
        None => Natural::from(0u32),
    };
    let (p, c) = (tower.base().prime(), f * ramification.different());
    Ok(format!("{p}.{f}.{e}.{c}{}", letters(&rank)))
}

/// Base 26, with a for 0.
fn letters(rank: &Natural) -> String {
    let digits: Vec<u8> = rank.to_digits_desc(&26);
    let digits = if digits.is_empty() { vec![0] } else { digits };
    digits.into_iter().map(|digit| char::from(b'a' + digit)).collect()
}

/// The number of vectors of rams before `rams`, whose polygon starts at `height`.
fn rank(p: u64, e: u64, rams: &[Fraction], height: u64, options: &Options) -> Result<Natural> {
    let own: Vec<_> = rams.chunk_by(PartialEq::eq).map(|run| (run.len() as u32, run[0])).collect();
    let (length, own_blocks) = (rams.len() as u32, own.len());
    let mut counter = Counter { p, tame: e / p.pow(length), own, tables: HashMap::new(), options };
    let mut rank = Natural::from(0u32);
    for blocks in 1..=own_blocks {
        let standing = if blocks < own_blocks { Standing::Before } else { Standing::Tied(false) };
        rank += counter.count(Prefix { length, blocks, height, standing }, None)?;
    }
    Ok(rank)
}

/// How a vector compares with our own, as far as its last blocks tell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Standing {
    /// It has fewer blocks or lesser multiplicities.
    Before,
    /// It has our multiplicities so far; `true` if the first of its rams that differs is less.
    Tied(bool),
}

/// The first blocks of a vector, which are still to be chosen.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Prefix {
    /// The number of rams in them.
    length: u32,
    blocks: usize,
    /// (p − 1)·Σ p^(length − j)·r_j.
    height: u64,
    standing: Standing,
}

struct Counter<'a> {
    p: u64,
    /// The part of e that is prime to p.
    tame: u64,
    /// The multiplicity and ram of each block of our own vector.
    own: Vec<(u32, Fraction)>,
    /// For each last ram of a prefix, rising, the number of ways with that or a lesser one.
    tables: HashMap<Prefix, Vec<(Fraction, Natural)>>,
    options: &'a Options,
}

impl Counter<'_> {
    /// The ways to choose a prefix with rams below `bound`, so that the vector comes before ours.
    fn count(&mut self, prefix: Prefix, bound: Option<Fraction>) -> Result<Natural> {
        if prefix.blocks == 0 {
            let is_whole = prefix.length == 0 && prefix.height == 0;
            return Ok(Natural::from(is_whole && prefix.standing != Standing::Tied(false)));
        }
        // Each ram is at most its B, and then adds ε·p^length.
        if prefix.height > u64::from(prefix.length) * self.tame * self.p.pow(prefix.length) {
            return Ok(Natural::from(0u32));
        }
        if !self.tables.contains_key(&prefix) {
            let table = self.table(prefix)?;
            self.tables.insert(prefix, table);
        }
        let table = &self.tables[&prefix];
        let below = table.partition_point(|(ram, _)| bound.is_none_or(|bound| *ram < bound));
        Ok(table[..below].last().map_or(Natural::from(0u32), |(_, ways)| ways.clone()))
    }

    fn table(&mut self, prefix: Prefix) -> Result<Vec<(Fraction, Natural)>> {
        self.options.checkpoint()?;
        let (p, blocks, mut table) = (self.p, prefix.blocks - 1, Vec::new());
        let (own_multiplicity, own_ram) = self.own[blocks];
        for multiplicity in 1..=prefix.length.saturating_sub(blocks as u32) {
            let (length, power) = (prefix.length - multiplicity, p.pow(multiplicity));
            // The block has the ram a/(p^μ − 1), and adds a to p^μ times the height before it.
            let top = self.tame * p.pow(length + 1) * ((power - 1) / (p - 1));
            for a in (prefix.height % power..=top.min(prefix.height)).step_by(power as usize) {
                let is_allowed = if a == top { multiplicity == 1 } else { !a.is_multiple_of(p) };
                let ram = fraction(a as i64, power as i64 - 1);
                let standing = match (prefix.standing, multiplicity.cmp(&own_multiplicity)) {
                    _ if !is_allowed => continue,
                    (Standing::Before, _) | (_, Ordering::Less) => Standing::Before,
                    (_, Ordering::Greater) => break,
                    (tied, Ordering::Equal) if ram == own_ram => tied,
                    (_, Ordering::Equal) => Standing::Tied(ram < own_ram),
                };
                let height = (prefix.height - a) / power;
                let ways = self.count(Prefix { length, blocks, height, standing }, Some(ram))?;
                table.extend((ways != 0u32).then_some((ram, ways)));
            }
        }
        table.sort_unstable_by_key(|(ram, _)| *ram);
        let mut total = Natural::from(0u32);
        for (_, ways) in &mut table {
            total += &*ways;
            ways.clone_from(&total);
        }
        Ok(table)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Blocks of a multiplicity and a ram.
    type Vector = Vec<(u32, Fraction)>;

    /// Every vector of rams with its height, listed as the definition says.
    fn vectors(p: u64, tame: u64, w: u32) -> Vec<(u64, Vector)> {
        let mut by_length = vec![vec![(0, Vector::new())]];
        for length in 1..=w {
            let mut all = Vec::new();
            for (before, multiplicity) in (0..length).map(|before| (before, length - before)) {
                let bound = fraction((tame * p.pow(before + 1)) as i64, p as i64 - 1);
                let power = p.pow(multiplicity);
                let rams = (1..).map(|a| (a, fraction(a as i64, power as i64 - 1)));
                for (a, ram) in rams.take_while(|(_, ram)| *ram <= bound) {
                    if (ram < bound && a % p != 0) || (ram == bound && multiplicity == 1) {
                        for (height, start) in &by_length[before as usize] {
                            if start.last().is_none_or(|last| last.1 < ram) {
                                all.push((
                                    height * power + a,
                                    [&start[..], &[(multiplicity, ram)]].concat(),
                                ));
                            }
                        }
                    }
                }
            }
            by_length.push(all);
        }
        by_length.pop().unwrap()
    }

    fn flat(vector: &Vector) -> Vec<Fraction> {
        vector.iter().flat_map(|&(count, ram)| std::iter::repeat_n(ram, count as usize)).collect()
    }

    #[test]
    fn the_list_has_the_known_number_of_families_over_q2() {
        let with_e = |e: u64| vectors(2, e >> e.trailing_zeros(), e.trailing_zeros()).len();
        let of_degree =
            |n: u64| (1..=n).filter(|e| n.is_multiple_of(*e)).map(with_e).sum::<usize>();
        let counts: Vec<_> = (1..=16).map(of_degree).collect();
        assert_eq!(counts, [1, 3, 2, 10, 2, 8, 2, 49, 3, 10, 2, 43, 2, 12, 4, 389]);
    }

    #[test]
    fn counting_gives_the_rank_in_the_sorted_list() {
        for (p, tame, w) in [(2, 1, 4), (2, 3, 3), (3, 1, 3), (3, 2, 2), (5, 1, 2)] {
            let mut all = vectors(p, tame, w);
            all.sort_by_key(|(height, vector)| {
                let multiplicities: Vec<_> = vector.iter().rev().map(|block| block.0).collect();
                (*height, vector.len(), multiplicities, flat(vector))
            });
            for same_height in all.chunk_by(|a, b| a.0 == b.0) {
                for (place, (height, vector)) in same_height.iter().enumerate() {
                    let found = rank(p, tame * p.pow(w), &flat(vector), *height, &Options::new());
                    assert_eq!(found.unwrap(), place, "p = {p}, {vector:?}");
                }
            }
        }
    }

    #[test]
    fn ranks_are_written_in_base_26() {
        assert_eq!([0u32, 25, 26, 676].map(|rank| letters(&rank.into())), ["a", "z", "ba", "baa"]);
    }
}
