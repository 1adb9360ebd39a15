//! The notations of a whole answer, and one job answered in them for a program that embeds us.

use sfl_lift::{Error, Options, Result};

use crate::guard::without_panic;
use crate::inputs::ParsedJob;
use crate::job::Job;
use crate::outcome::Outcome;
use crate::script::{gp_text, gp_value};
use crate::tasks::Task;
use crate::{job_text, json};

/// How the record of an answer is written. Each takes one line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// A JSON object.
    #[default]
    Json,
    /// A GP expression for a `Map`.
    Gp,
}

/// What a job that stands alone gives.
#[derive(Clone, Debug)]
pub struct Reply {
    /// The answer, or the error answer.
    pub text: String,
    /// Why the job failed, if it did.
    pub error: Option<Error>,
    /// What is legal in the job but often a slip.
    pub warnings: Vec<String>,
}

impl Notation {
    /// Reads and runs a job as a job file has it. A panic becomes an error answer.
    pub fn reply(self, job: &[u8], options: &Options) -> Reply {
        let (mut id, mut warnings) = (None, Vec::new());
        let text = without_panic(|| {
            let read;
            (id, read) = job_text::read(job, &Job::new(Task::default(), "", ""), options.limits());
            let outcome =
                ParsedJob::new(&read?, None, options).run(|job| warnings = job.warnings())?;
            self.answer_line(id, &outcome, false, options)
        });
        let error = text.as_ref().err().cloned();
        let text = text.unwrap_or_else(|error| self.of_json(json::error_line(id, &error, None)));
        Reply { text, error, warnings }
    }

    /// The line for a job that succeeded. `id` is JSON.
    pub(crate) fn answer_line(
        self,
        id: Option<&str>,
        outcome: &Outcome,
        timings: bool,
        options: &Options,
    ) -> Result<String> {
        match self {
            Self::Json => json::answer_line(id, outcome, timings, options),
            Self::Gp => gp_value::answer(id, outcome, timings, options),
        }
    }

    /// A line without mathematical values, such as that of an error, in this notation.
    pub(crate) fn of_json(self, line: String) -> String {
        match self {
            Self::Json => line,
            Self::Gp => gp_text::of_json(&line),
        }
    }
}
