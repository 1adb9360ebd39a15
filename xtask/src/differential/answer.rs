//! Our answers and PARI's, in one form.

use std::panic::catch_unwind;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, ensure};
use sfl_lift::{LocalField, Options, factor_with};

use super::input::Input;
use crate::peers::{Gp, coefficient_list};

/// Sorted statements, each of the form `factor [c0, c1, …]^m`, `e 2 f 1 times m` or `index i`.
pub(crate) struct Answer(Vec<String>);

impl Answer {
    fn new(mut statements: Vec<String>) -> Self {
        statements.sort();
        Self(statements)
    }

    /// What each side says that the other does not.
    pub(crate) fn difference(&self, pari: &Self) -> Option<String> {
        let (mut only_ours, mut only_theirs) = (Vec::new(), pari.0.clone());
        for statement in &self.0 {
            match only_theirs.iter().position(|other| other == statement) {
                Some(position) => drop(only_theirs.remove(position)),
                None => only_ours.push(statement),
            }
        }
        (self.0 != pari.0).then(|| format!("we have {only_ours:?} where PARI has {only_theirs:?}"))
    }
}

pub(crate) fn from_sfl(input: &Input, cap_seconds: u32) -> Result<Answer> {
    let answer = catch_unwind(|| {
        let deadline = Instant::now() + Duration::from_secs(cap_seconds.into());
        let f = LocalField::padic(input.prime)?.parse(&input.poly)?;
        factor_with(&f, input.precision, &Options::new().with_deadline(deadline))
    });
    let answer = answer.ok().context("a panic")??;
    let mut statements = Vec::from_iter(answer.index().map(|index| format!("index {index}")));
    for factor in answer.factors() {
        let multiplicity = factor.multiplicity();
        ensure!(factor.precision() == input.precision, "a factor lacks digits");
        statements.push(format!("factor {}^{multiplicity}", coefficient_list(factor.poly())));
        statements.push(format!("e {} f {} times {multiplicity}", factor.e(), factor.f()));
    }
    Ok(Answer::new(statements))
}

/// For each input, PARI's answer or the name of its error.
pub(crate) fn from_pari(gp: &Gp, inputs: &[Input]) -> Result<Vec<Result<Answer>>> {
    let mut script = include_str!("../../scripts/reference.gp").to_string();
    for Input { poly, prime, precision, .. } in inputs {
        script += &format!("answer({poly}, {prime}, {precision});\n");
    }
    let read = |line: &str| match line.strip_prefix("error ") {
        Some(name) => Err(anyhow!("{name}")),
        None => Ok(Answer::new(line.split(';').map(String::from).collect())),
    };
    let answers: Vec<_> = gp.run(&script)?.lines().map(read).collect();
    ensure!(answers.len() == inputs.len(), "gp answered {} of {}", answers.len(), inputs.len());
    Ok(answers)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_digit_or_a_missing_twin_is_a_difference() {
        let input = Input { id: String::new(), poly: "x^2 - 17".into(), prime: 2, precision: 5 };
        let ours = from_sfl(&input, 10).unwrap();
        let pari = |line: &str| Answer::new(line.split(';').map(String::from).collect());
        let right = "index 1;factor [9, 1]^1;factor [23, 1]^1;e 1 f 1 times 1;e 1 f 1 times 1";
        assert_eq!(ours.difference(&pari(right)), None);
        assert_eq!(
            ours.difference(&pari(&right.replace("23", "7"))).unwrap(),
            r#"we have ["factor [23, 1]^1"] where PARI has ["factor [7, 1]^1"]"#
        );
        assert!(ours.difference(&pari(&right.replacen(";e 1 f 1 times 1", "", 1))).is_some());
    }
}
