//! From the text of a job to the line of its answer.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::Read;
use std::time::{Duration, Instant};

use sfl_lift::{Error, FieldOptions, LocalField, Options};

use crate::guard::without_panic;
use crate::inputs::ParsedJob;
use crate::job::Job;
use crate::notation::Notation;
use crate::reader::{Expected, JobLine, JobReader, max_job_bytes, rows};
use crate::tasks::Task;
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
    column: Option<String>,
    notation: Notation,
}

impl Default for Batch {
    fn default() -> Self {
        batch_with_defaults(Job::new(Task::default(), "", ""))
    }
}

/// A batch whose jobs take from `defaults` the task and the keys that they leave out.
pub fn batch_with_defaults(defaults: Job) -> Batch {
    let defaults = Job { poly: String::new(), ..defaults };
    let (options, notation) = (Options::new(), Notation::Json);
    Batch { defaults, options, timeout: None, timings: false, column: None, notation }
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

    /// Sets the defaults of the keys of the field. A job's own `extension` replaces this one and its
    /// `at`.
    #[must_use]
    pub fn with_field(self, field: FieldOptions) -> Self {
        Self { defaults: self.defaults.with_field(field), ..self }
    }

    /// Sets the default of the key `partial`, for the jobs that factor or find roots.
    #[must_use]
    pub fn with_partial(self, partial: bool) -> Self {
        Self { defaults: self.defaults.with_partial(partial), ..self }
    }

    /// Sets the default of the key `generators`, for the jobs that decompose.
    #[must_use]
    pub fn with_generators(self, generators: bool) -> Self {
        Self { defaults: self.defaults.with_generators(generators), ..self }
    }

    /// Makes [`read`](Self::read) expect a table, with the polynomials in the column of this name.
    /// A number that is no heading is a position, counted from 1, and needs no header.
    #[must_use]
    pub fn with_column(self, name: impl Into<String>) -> Self {
        Self { column: Some(name.into()), ..self }
    }

    /// Runs every job under these limits, cancellation and progress callback.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Gives each job this long from its start, in place of any deadline in the options.
    ///
    /// Each job then stays on the thread that [answers](Self::answer) it. A thread that waited for
    /// the parts of its job would take up other work meanwhile, and that would count against it.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Whether answers have the key `seconds`.
    #[must_use]
    pub fn with_timings(self, timings: bool) -> Self {
        Self { timings, ..self }
    }

    /// The jobs of a file, read with this batch's limits, field and column in mind.
    ///
    /// ```
    /// let table = "label,f\nfirst,x^2 + 1\n";
    /// let batch = sfl::Batch::new().with_prime(3).with_column("f");
    /// let job = batch.read(table.as_bytes()).next().unwrap()?;
    /// assert!(batch.answer(&job).text().starts_with(r#"{"id":"first","index":0"#));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn read<R: Read>(&self, input: R) -> JobReader<R> {
        let (field, options) = (&self.defaults.field, with_timeout(&self.options, self.timeout));
        // If the field is refused, so is every job that would have used its names.
        let made = (*field != FieldOptions::new()).then(|| {
            let given = self.defaults.prime.as_str();
            let first = crate::primes::split(given).and_then(|primes| primes.first().copied());
            Job { prime: first.unwrap_or(given).into(), ..self.defaults.clone() }
                .local_field(&options)
        });
        let expected = Expected {
            generators: made.and_then(Result::ok).as_ref().map_or_else(Vec::new, generator_names),
            x_may_be_generator: field.clone().for_polynomial("[x, 1]") != *field,
            column: self.column.clone(),
            has_prime: !self.defaults.prime.is_empty(),
            ..Expected::default()
        };
        JobReader::expecting(input, self.options.limits(), expected)
    }

    /// Runs one job. Whatever goes wrong, a panic included, becomes an error answer.
    pub fn answer(&self, line: &JobLine) -> AnswerLine {
        self.answer_in_pool(line, false)
    }

    /// [`answer`](Self::answer). A job that `is_alone` in the pool may use it even under a timeout.
    pub(crate) fn answer_in_pool(&self, line: &JobLine, is_alone: bool) -> AnswerLine {
        let whole = |line: &JobLine| self.answer_whole(line, is_alone);
        // A line that was cut off gets the error `limit`, whatever its first cells hold.
        self.in_notation(match line.bytes().len() > max_job_bytes(self.options.limits()) {
            true => whole(line),
            false => rows::answer(line, self.column.as_deref(), whole),
        })
    }

    /// An error answer is made as JSON, wherever it arises.
    fn in_notation(&self, answer: AnswerLine) -> AnswerLine {
        match answer.error {
            Some(_) => AnswerLine { text: self.notation.of_json(answer.text), ..answer },
            None => answer,
        }
    }

    fn answer_whole(&self, line: &JobLine, is_alone: bool) -> AnswerLine {
        let (mut id, mut warnings) = (None, Vec::new());
        let text = without_panic(|| {
            let (mut options, job);
            options = with_timeout(&self.options, self.timeout);
            if self.timeout.is_some() && !is_alone {
                options = Cow::Owned(options.into_owned().with_one_thread(true));
            }
            (id, job) = job_text::read(line.bytes(), &self.defaults, options.limits());
            let outcome =
                ParsedJob::new(&job?, None, &options).run(|job| warnings = job.warnings())?;
            self.notation.answer_line(id, &outcome, self.timings, &options)
        });
        match text {
            Ok(text) => AnswerLine { text, error: None, warnings },
            Err(error) => AnswerLine { warnings, ..AnswerLine::of_error(id, line, error) },
        }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn with_notation(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn timeout(&self) -> Option<Duration> {
        self.timeout
    }

    #[cfg(feature = "cli")]
    pub(crate) fn on_one_thread(&self) -> Self {
        self.clone().with_options(self.options.clone().with_one_thread(true))
    }

    /// The answer to a job that is given up on from outside.
    #[cfg(feature = "cli")]
    pub(crate) fn give_up(&self, line: &JobLine, error: Error) -> AnswerLine {
        let row = rows::job(line, self.column.as_deref());
        let line = row.as_ref().unwrap_or(line);
        let id = job_text::read(line.bytes(), &self.defaults, self.options.limits()).0;
        self.in_notation(AnswerLine::of_error(id, line, error))
    }
}

fn generator_names(field: &LocalField) -> Vec<String> {
    let algebraic = field.generators().into_iter().map(|generator| generator.name().into());
    algebraic.chain(field.place().map(|place| place.variable().into())).collect()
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
    warnings: Vec<String>,
}

impl AnswerLine {
    pub(crate) fn with_warning(mut self, warning: Option<String>) -> Self {
        self.warnings.extend(warning);
        self
    }

    pub(crate) fn of_error(id: Option<&str>, line: &JobLine, error: Error) -> Self {
        let text = json::error_line(id, &error, Some(line.number()));
        Self { text, error: Some(error), warnings: Vec::new() }
    }

    /// The memory that the text takes.
    #[cfg(feature = "cli")]
    pub(crate) fn held_bytes(&self) -> usize {
        self.text.capacity()
    }

    /// The JSON object, without a line end.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// [`text`](Self::text), owned.
    pub fn into_text(mut self) -> String {
        self.text.shrink_to_fit();
        self.text
    }

    /// What is legal in the job but often a slip, such as `x2 + 1`, in sentences for people.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Why the job failed, if it did.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }
}
