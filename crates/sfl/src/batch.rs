//! From the text of a job to the line of its answer.

use std::borrow::Cow;
use std::fmt::Display;
use std::time::{Duration, Instant};

use sfl_lift::{Error, FieldOptions, Options};

use crate::job::{Job, ParsedJob, Task, without_panic};
use crate::reader::JobLine;
use crate::{job_text, json};

/// The flags of `sfl batch`: what a job takes when it leaves a key out, and how jobs are run.
///
/// ```
/// use sfl::{Batch, ErrorKind, JobLine};
///
/// let answer = Batch::new().with_prime(15).answer(&JobLine::new(7, "x^2 + 1"));
/// assert_eq!(answer.error().map(|error| error.kind()), Some(ErrorKind::Invalid));
/// assert!(answer.text().contains("line 7: 15 is not a prime"));
/// ```
#[derive(Clone, Debug)]
pub struct Batch {
    /// Its polynomial is empty, and so is its prime if there is no default.
    defaults: Job,
    options: Options,
    timeout: Option<Duration>,
    timings: bool,
}

impl Default for Batch {
    fn default() -> Self {
        let defaults = Job::new(Task::default(), "", "");
        Self { defaults, options: Options::new(), timeout: None, timings: false }
    }
}

impl Batch {
    /// `sfl batch` without flags.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the default task.
    #[must_use]
    pub fn with_task(self, task: Task) -> Self {
        Self { defaults: Job { task, ..self.defaults }, ..self }
    }

    /// Sets the default prime: a number or an integer expression.
    #[must_use]
    pub fn with_prime(self, prime: impl Display) -> Self {
        Self { defaults: Job { prime: prime.to_string(), ..self.defaults }, ..self }
    }

    /// Sets the default precision.
    #[must_use]
    pub fn with_precision(self, precision: u64) -> Self {
        Self { defaults: self.defaults.with_precision(precision), ..self }
    }

    /// Sets the defaults of the keys `unramified`, `eisenstein` and `place`.
    #[must_use]
    pub fn with_field(self, field: FieldOptions) -> Self {
        Self { defaults: self.defaults.with_field(field), ..self }
    }

    /// Runs every job under these limits, cancellation and progress callback.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Gives each job this long from its start, in place of any deadline in the options.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Whether answers have the key `seconds`.
    #[must_use]
    pub fn with_timings(self, timings: bool) -> Self {
        Self { timings, ..self }
    }

    /// Runs one job. Whatever goes wrong, a panic included, becomes an error answer.
    pub fn answer(&self, line: &JobLine) -> AnswerLine {
        self.answer_watched(line, |_| {})
    }

    /// [`answer`](Self::answer), which shows the job to `watch` just before the work starts.
    pub(crate) fn answer_watched(
        &self,
        line: &JobLine,
        watch: impl FnOnce(&ParsedJob),
    ) -> AnswerLine {
        let mut id = None;
        let text = without_panic(|| {
            let (options, job);
            options = with_timeout(&self.options, self.timeout);
            (id, job) = job_text::read(line.bytes(), &self.defaults, options.limits());
            let job = job?.parse(&options)?;
            watch(&job);
            let (answer, time) = job.run(&options)?;
            Ok(json::answer_line(id, &answer, self.timings.then_some(time)))
        });
        match text {
            Ok(text) => AnswerLine { text, error: None },
            Err(error) => AnswerLine {
                text: json::error_line(id, &error, Some(line.number())),
                error: Some(error),
            },
        }
    }
}

/// The options for a job that starts now.
pub(crate) fn with_timeout(options: &Options, timeout: Option<Duration>) -> Cow<'_, Options> {
    match timeout.and_then(|timeout| Instant::now().checked_add(timeout)) {
        Some(deadline) => Cow::Owned(options.clone().with_deadline(deadline)),
        None => Cow::Borrowed(options),
    }
}

/// The line that `sfl batch` prints for a job.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AnswerLine {
    text: String,
    error: Option<Error>,
}

impl AnswerLine {
    /// The JSON object, without a line end.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// [`text`](Self::text), owned.
    pub fn into_text(self) -> String {
        self.text
    }

    /// Why the job failed, if it did.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }
}
