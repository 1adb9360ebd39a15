//! A GP function for each task, from its description: `sfl_TASK(f, p, N, "key", value, …)`.

use serde_json::value::RawValue;
use sfl::internals::{DESCRIPTIONS, Description, describe, gp_string};
use sfl::{Error, Result, Task};

/// The keys that may be given by position, if the task takes them, with their letters in the help.
const POSITIONAL: [(&str, &str); 3] = [("poly", "f"), ("prime", "p"), ("precision", "N")];

fn positional(task: &Description) -> impl Iterator<Item = (&'static str, &'static str)> {
    POSITIONAL.into_iter().filter(|(key, _)| task.takes(key))
}

/// GP statements that define the functions and their help.
pub(super) fn definitions() -> String {
    let define = |task: &Description| {
        let (name, summary) = (task.name, task.about.summary);
        let letters: String = positional(task).map(|(_, letter)| format!("{letter}, ")).collect();
        let keys = task.all_keys().map(|key| key.name).collect::<Vec<_>>().join(", ");
        let help = gp_string(&format!(
            "sfl_{name}({letters}{{\"key\", value, ...}}): {summary}. Returns a Map. The keys are {keys}."
        ));
        format!(
            "sfl_{name} = ((arguments[..]) -> sfl__task(\"{name}\", arguments)); \
             addhelp(sfl_{name}, {help});"
        )
    };
    DESCRIPTIONS.iter().map(define).collect()
}

/// The JSON job for a call whose `arguments` are a JSON array.
pub(super) fn job(task: Task, arguments: &str) -> Result<String> {
    let arguments: Vec<&RawValue> = serde_json::from_str(arguments).map_err(|_| {
        Error::invalid("a string holds a control character, or a vector is too deep")
    })?;
    let (task, mut arguments) =
        (describe(task), arguments.iter().map(|json| json.get()).peekable());
    let mut job = format!("{{\"task\":\"{}\"", task.name);
    let is_string = |json: &str| json.starts_with('"');
    for (key, _) in positional(task) {
        // A polynomial comes as a string. After it, a string is a key, be it misspelt.
        let is_key =
            |json: &str| is_string(json) && (key != "poly" || task.takes(json.trim_matches('"')));
        let Some(value) = arguments.next_if(|json| !is_key(json)) else { break };
        job += &format!(",\"{key}\":{value}");
    }
    while let Some(key) = arguments.next() {
        let value = arguments.next().filter(|_| is_string(key)).ok_or_else(|| {
            let name = task.name;
            Error::invalid(format!("expected a key and its value at {key:.40}; see ?sfl_{name}"))
        })?;
        job += &format!(",{key}:{value}");
    }
    Ok(job + "}")
}
