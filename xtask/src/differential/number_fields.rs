//! Whole number fields and their ideals, against PARI's `nfinit` and `idealfactor`.

use anyhow::{Result, bail};
use serde_json::{Value, json};
use sfl::{Batch, JobLine};

use super::base::Base;
use super::case::Case;
use super::judge::{Verdict, verdicts};
use super::shapes::Shapes;
use crate::peers::Gp;
use crate::random::Random;

/// A run has one of these cases for so many others, which keeps their share of its time small.
const OTHER_CASES_PER_CASE: u64 = 100;

/// Up to this degree, PARI can nearly always factor the discriminant in time.
const MOST_DEGREE: u64 = 5;

/// A job on a polynomial that is made to be hard at a small prime, with our answer.
fn case(task: &'static str, random: &mut Random) -> Case {
    let base = Base::padic(random.pick(&[2, 3, 5]));
    let mut shapes = Shapes::new(&base, random);
    let (poly, degree) = shapes.any(MOST_DEGREE);
    let mut job = json!({"task": task, "poly": poly, "basis": true});
    if task == "ideal" {
        let count = shapes.random.within(1..=3);
        let generator = |_| format!("({})/({})", shapes.tail(degree, 0, 3), shapes.scalar(0, 2));
        job["ideal"] = (0..count).map(generator).collect();
    }
    let line = Batch::new().answer(&JobLine::new(1, job.to_string()));
    let answer: Value = serde_json::from_str(line.text()).expect("an answer is JSON");
    Case { judge: task, evidence: json!({"job": job, "answer": answer}) }
}

fn cases(seed: u64, count: u64) -> Vec<Case> {
    let draw = |i| case(["field", "ideal"][i as usize % 2], &mut Random::stream(seed, i));
    (0..count).map(draw).collect()
}

/// Tries the cases of `seed`, in a run that has `other_cases`.
pub(super) fn run(gp: &Gp, seed: u64, other_cases: u64) -> Result<()> {
    let cases = cases(seed, other_cases.div_ceil(OTHER_CASES_PER_CASE));
    let (mut agreed, mut refused, mut unchecked) = (0, 0, 0);
    for (case, verdict) in cases.iter().zip(verdicts(gp, &Base::padic(2), &cases)?) {
        match verdict {
            Verdict::Agree => agreed += 1,
            Verdict::Refused => refused += 1,
            Verdict::Unchecked(_) => unchecked += 1,
            Verdict::Fail(why) => bail!("seed {seed}: {why}: {}", case.evidence),
        }
    }
    eprintln!("Number fields and ideals: {agreed} agree, {refused} refused, {unchecked} unchecked");
    Ok(())
}

#[test]
fn right_answers_pass_and_a_wrong_basis_is_caught() {
    let Some(gp) = Gp::for_test("right_answers_pass_and_a_wrong_basis_is_caught") else { return };
    let (base, mut cases) = (Base::padic(2), cases(1, 20));
    let right = verdicts(&gp, &base, &cases).unwrap();
    assert!(right.contains(&Verdict::Agree), "{right:?}");
    for first in cases.iter_mut().filter_map(|case| case.evidence.pointer_mut("/answer/basis/0")) {
        *first = json!("1/7");
    }
    for pair in right.into_iter().zip(verdicts(&gp, &base, &cases).unwrap()) {
        let is_wrong = matches!(pair, (Verdict::Fail(_), _) | (Verdict::Agree, Verdict::Agree));
        assert!(!is_wrong, "{pair:?}");
    }
}
