//! Factors over Q and number fields, against those of PARI's `factor` and `nffactor`.

use anyhow::{Context, Result, ensure};
use rational_factor::{GlobalField, adjoin_root, factor, is_irreducible, roots};

use crate::peers::Gp;

/// A run has one of these cases for so many others, which keeps their share of its time small.
const OTHER_CASES_PER_CASE: u64 = 10;

/// Tries the cases with the seeds after `seed`, in a run that has `other_cases`.
pub(super) fn run(gp: &Gp, seed: u64, other_cases: u64) -> Result<()> {
    let cases = other_cases.div_ceil(OTHER_CASES_PER_CASE);
    let script = include_str!("../../scripts/global_cases.gp");
    let printed = gp.run(&format!("seed = {seed}; cases = {cases};\n{script}"))?;
    ensure!(printed.lines().count() as u64 == cases, "gp left out some of the global cases");
    for line in printed.lines() {
        compare(line)
            .with_context(|| format!("seed {seed}: the field, f and its factors: {line}"))?;
    }
    eprintln!("{cases} factorizations over Q and number fields agree");
    Ok(())
}

fn compare(line: &str) -> Result<()> {
    let [step, f, theirs @ ..] = &line.split(';').collect::<Vec<_>>()[..] else {
        anyhow::bail!("gp printed no case")
    };
    let rationals = GlobalField::rationals();
    let field = if *step == "0" { rationals } else { adjoin_root(&rationals.parse(step)?)? };
    let f = field.parse(f)?;
    let (ours, theirs) = (factor(&f)?, theirs.as_chunks::<2>().0);
    ensure!(ours.factors().len() == theirs.len(), "we find {ours}");
    for [poly, multiplicity] in theirs {
        let (poly, multiplicity) = (field.parse(poly)?, multiplicity.parse::<usize>()?);
        let mut same = ours.factors().iter().filter(|factor| *factor.poly() == poly);
        ensure!(same.any(|factor| factor.multiplicity() == multiplicity), "we find {ours}");
    }
    ensure!(field.parse(&ours.to_string())? == f, "the content is wrong in {ours}");
    ensure!(is_irreducible(&f)? == matches!(theirs, [[_, "1"]]), "is_irreducible is wrong");
    let linear = ours.factors().iter().filter(|factor| factor.degree() == 1);
    ensure!(roots(&f)?.len() == linear.count(), "the number of roots is wrong");
    Ok(())
}

#[test]
fn a_wrong_factorization_is_noticed() {
    assert!(compare("w^2 + 1;x^2 + 1;x - w;1;x + w;1").is_ok());
    for wrong in ["0;x^2 - 1;x^2 - 1;1", "0;x^2 - 1;x - 1;1;x + 1;2", "0;x^2 - 1;x - 1;1;x + 2;1"] {
        assert!(compare(wrong).is_err(), "{wrong}");
    }
}
