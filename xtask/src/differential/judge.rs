//! The judge: GP scripts that share no code with the solver.

use anyhow::{Result, ensure};
use serde_json::Value;

use super::base::Base;
use super::case::Case;
use crate::peers::Gp;

const SCRIPTS: [&str; 10] = [
    include_str!("../../scripts/judge/verdict.gp"),
    include_str!("../../scripts/judge/field.gp"),
    include_str!("../../scripts/judge/truth.gp"),
    include_str!("../../scripts/judge/factors.gp"),
    include_str!("../../scripts/judge/inexact.gp"),
    include_str!("../../scripts/judge/ideals.gp"),
    include_str!("../../scripts/judge/congruence.gp"),
    include_str!("../../scripts/judge/identify.gp"),
    include_str!("../../scripts/judge/numbers.gp"),
    include_str!("../../scripts/judge/number_fields.gp"),
];

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Agree,
    /// We gave an error where one is right, or where the judge cannot show that it is needless.
    Refused,
    Fail(String),
    /// PARI ran out of time or ended with an error of its own.
    Unchecked(String),
}

/// What `describe` prints for these arguments.
pub(super) fn describe_number_field(gp: &Gp, arguments: &str) -> Result<String> {
    Ok(gp.run(&format!("{}describe({arguments});", SCRIPTS.concat()))?.trim().into())
}

pub(super) fn verdicts(gp: &Gp, base: &Base, cases: &[Case]) -> Result<Vec<Verdict>> {
    let mut script = format!("{}{};\n", SCRIPTS.concat(), base.setup);
    for case in cases {
        script += &format!("verdict(judge_{}, ", case.judge);
        write_for_gp(&case.evidence, &mut script);
        script += ");\n";
    }
    let read = |line: &str| match line.split_once(' ').unwrap_or((line, "")) {
        ("agree", _) => Verdict::Agree,
        ("refused", _) => Verdict::Refused,
        ("fail", why) => Verdict::Fail(why.into()),
        (_, why) => Verdict::Unchecked(why.into()),
    };
    let verdicts: Vec<_> = gp.run(&script)?.lines().map(read).collect();
    ensure!(verdicts.len() == cases.len(), "gp judged {} of {}", verdicts.len(), cases.len());
    Ok(verdicts)
}

/// An object becomes a vector of `[key, value]`.
fn write_for_gp(value: &Value, out: &mut String) {
    let mut vector = |items: &mut dyn Iterator<Item = (Option<&String>, &Value)>| {
        out.push('[');
        for (i, (key, item)) in items.enumerate() {
            out.push_str(if i > 0 { "," } else { "" });
            out.extend(key.map(|key| format!("[{key:?},")));
            write_for_gp(item, out);
            out.extend(key.map(|_| ']'));
        }
        out.push(']');
    };
    match value {
        Value::Array(items) => vector(&mut items.iter().map(|item| (None, item))),
        Value::Object(pairs) => vector(&mut pairs.iter().map(|(key, item)| (Some(key), item))),
        Value::Null => out.push_str("\"null\""),
        Value::Bool(truth) => out.push(if *truth { '1' } else { '0' }),
        Value::Number(_) | Value::String(_) => out.push_str(&value.to_string()),
    }
}
