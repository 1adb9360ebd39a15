//! Tells number fields apart by their completions.
//!
//! Isomorphic number fields have the same completions at every prime, so different lists of canonical
//! polynomials prove that two fields differ, even where the degrees and discriminants agree.

use std::collections::BTreeMap;

use local_extensions::{LocalField, Result, identify};

fn main() -> Result<()> {
    let q2 = LocalField::padic(2)?;
    let mut by_completions: BTreeMap<Vec<String>, Vec<&str>> = BTreeMap::new();
    for text in ["x^8 - 97", "x^8 - 16*97", "x^8 - 3", "x^8 - 48", "3*(x + 1)^8 - 1"] {
        let mut names = Vec::new();
        for field in identify(&q2.parse(text)?)? {
            if let (Some(family), Some(canonical)) = (field.family(), field.canonical()) {
                names.push(format!("{family:<10} {canonical}"));
            }
        }
        names.sort();
        by_completions.entry(names).or_default().push(text);
    }
    for (names, polynomials) in by_completions {
        println!("Above 2 in {}:", polynomials.join(" and "));
        names.iter().for_each(|name| println!("  {name}"));
    }
    Ok(())
}
