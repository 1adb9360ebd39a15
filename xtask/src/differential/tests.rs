//! The judge must pass right answers and catch wrong ones.

use clap::ValueEnum;
use serde_json::{Value, json};

use super::base::{Base, BaseKind};
use super::case::{Case, Task};
use super::judge::{Verdict, verdicts};
use super::tally::Name;
use crate::peers::Gp;
use crate::random::Random;

fn cases(task: Task, base: &Base, count: u64) -> Vec<Case> {
    (0..count).filter_map(|i| Case::random(task, base, &mut Random::stream(1, i))).collect()
}

/// Changes the last digit that the first item of the answer claims, or its one number. `None` if
/// it claims nothing.
fn spoil(answer: &mut Value, uniformizer: &str) -> Option<()> {
    if let Some(verified) = answer["verified"].as_bool() {
        answer["verified"] = json!(!verified);
        return Some(());
    }
    let list = ["factors", "roots", "undecided", "classes", "primes", "fields"]
        .into_iter()
        .find(|list| answer[list].get(0).is_some());
    let item = match list {
        Some(list) => &mut answer[list][0],
        None => answer,
    };
    if let Some(key) =
        ["valuation", "discriminant_exponent"].into_iter().find(|key| item[key].is_i64())
    {
        item[key] = json!(item[key].as_i64()? + 1);
        return Some(());
    }
    let key = ["poly", "root", "centre"].into_iter().find(|key| item[key].is_string())?;
    let last = item["precision"].as_i64().filter(|digits| key == "centre" || *digits > 0)? - 1;
    item[key] = json!(format!("{} + {uniformizer}^({last})", item[key].as_str()?));
    Some(())
}

#[test]
fn right_answers_pass_and_a_wrong_last_digit_is_caught() {
    let Some(gp) = Gp::for_test("right_answers_pass_and_a_wrong_last_digit_is_caught") else {
        return;
    };
    for &kind in BaseKind::value_variants() {
        let base = Base::random(kind, &mut Random::new(1), &gp).unwrap();
        for &task in Task::value_variants() {
            let mut cases = cases(task, &base, 6);
            let right = verdicts(&gp, &base, &cases).unwrap();
            let passes = |verdict: &Verdict| matches!(verdict, Verdict::Agree | Verdict::Refused);
            assert!(right.iter().all(passes), "{task:?} over {kind:?}: {right:?}");
            let mut right = right.into_iter();
            cases.retain_mut(|case| {
                right.next() == Some(Verdict::Agree)
                    && spoil(&mut case.evidence["answer"], &base.uniformizer).is_some()
            });
            let wrong = verdicts(&gp, &base, &cases).unwrap();
            let caught = wrong.iter().filter(|verdict| matches!(verdict, Verdict::Fail(_))).count();
            // A wrong digit can give a conjugate, or a right answer of another form.
            assert!(
                caught * 4 >= wrong.len() * 3 && caught > 0,
                "{task:?} over {kind:?}: {wrong:?}"
            );
        }
    }
}

#[test]
fn jobs_cover_the_hard_kinds() {
    let cases = cases(Task::Factor, &Base::padic(2), 300);
    let count = |test: &dyn Fn(&Value) -> bool| {
        let factors = cases.iter().filter_map(|case| case.evidence["answer"]["factors"].as_array());
        factors.filter(|factors| factors.iter().any(test)).count()
    };
    assert!(count(&|g| g["multiplicity"].as_u64() > Some(1)) > 20);
    assert!(count(&|g| g["depth"].is_null()) > 20);
    assert!(count(&|g| g["depth"].as_u64() > Some(1)) > 20);
    assert!(count(&|g| g["e"].as_u64() > Some(1) && g["f"].as_u64() > Some(1)) > 20);
    assert!(count(&|g| g["index"].as_u64() > Some(20)) > 20);
    assert!(count(&|g| g["precision"] == 1) > 20);
}

#[test]
fn a_name_reads_back() {
    let name = Name { task: Task::Roots, field: BaseKind::Tower, seed: 7, index: 1234 };
    assert_eq!(name.to_string(), "roots/tower/7/1234");
    assert_eq!("roots/tower/7/1234".parse(), Ok(name));
    assert!("roots/tower/7".parse::<Name>().is_err());
}
