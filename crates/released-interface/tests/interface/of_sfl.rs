use std::fmt::Display;
use std::hash::Hash;
use std::io;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::time::Duration;

use sfl::{
    Answer, AnswerLine, Batch, DecompositionAnswer, Error, ErrorKind, Factor, Factorization,
    FieldOptions, Job, JobLine, JobReader, Limits, Options, Polynomial, PrimeAnswer, Result, Root,
    Task,
};

use crate::{Value, cancelled, refusal};

reexports_errors_and_integers!(sfl);
reexports!(sfl from padic_core: CancelToken, Limits, Options, Progress, Stage);
reexports!(sfl from padic_core: Element, FieldOptions, LocalField, Polynomial);
reexports!(sfl from sfl_lift: Factor, Factorization, Invariants, Root);

implements!(Answer, DecompositionAnswer, PrimeAnswer: [Clone + Eq]);
implements!(Job, JobLine, AnswerLine: [Value + Eq]);
implements!(Task: [Value + Copy + Eq + Hash + Default + Display + FromStr<Err = Error>]);
implements!(Batch: [Clone + Default]);
implements!(JobReader<io::Empty>: [UnwindSafe + RefUnwindSafe + Iterator]);

#[test]
fn tasks() -> Result<()> {
    let tasks = [Task::Factor, Task::Roots, Task::Lift, Task::Decompose];
    assert_eq!(tasks.map(|task| task.to_string()), ["factor", "roots", "lift", "decompose"]);
    assert_eq!(tasks.map(|task| task as u8), [0, 1, 2, 3]);
    assert_eq!((Task::default(), "roots".parse()?), (Task::Factor, Task::Roots));
    Ok(())
}

#[test]
fn jobs() -> Result<()> {
    let job = Job::new(Task::Factor, "x^2 + 1", 5);
    let Answer::Factor(answer) = job.run()? else { panic!("not a factorization") };
    assert_eq!(Factorization::factors(&answer).len(), 2);
    assert_eq!(refusal(job.run_with(&cancelled())), Some(ErrorKind::Cancelled));

    let job = Job::new(Task::Roots, String::from("x^2 + 1"), "2^2 + 1").with_precision(3u64);
    let Answer::Roots(roots) = job.run()? else { panic!("not roots") };
    let roots: Vec<Root> = roots;
    assert_eq!(roots[0].root().to_string(), "57");

    let job = Job::new(Task::Lift, "x^2 + x + t", 2)
        .with_field(FieldOptions::new().with_place("t"))
        .with_approximation("x")
        .with_precision(5);
    let Answer::Lift(factor) = job.run()? else { panic!("not a lift") };
    assert_eq!(Factor::poly(&factor).to_string(), "x + t^4 + t^2 + t");

    let job = Job::new(Task::Decompose, "x^2 + 1", 2).with_element("x + 1").with_basis(true);
    let Answer::Decompose(above) = job.run()? else { panic!("not a decomposition") };
    let above: DecompositionAnswer = above;
    assert_eq!((above.index(), above.discriminant_valuation()), (0u64, Some(2u64)));
    assert_eq!(above.basis().map(<[Polynomial]>::len), Some(2));
    let primes: &[PrimeAnswer] = above.primes();
    assert_eq!((primes[0].e(), primes[0].f()), (2usize, 1usize));
    assert_eq!(Polynomial::degree(primes[0].generator()), 1);
    assert_eq!(primes[0].valuation(), Some(Some(1i64)));
    Ok(())
}

#[test]
fn batches() -> io::Result<()> {
    let file = &b"x^2 + 1\n\nx + ?\n"[..];
    let lines: Vec<JobLine> = JobReader::new(file).collect::<io::Result<_>>()?;
    assert_eq!(lines, [JobLine::new(1u64, "x^2 + 1"), JobLine::new(3, b"x + ?".to_vec())]);
    assert_eq!((lines[1].number(), lines[1].bytes()), (3u64, &b"x + ?"[..]));
    assert_eq!(JobReader::new_with(file, &Limits::default()).count(), 2);

    let batch: Batch = Batch::new()
        .with_task(Task::Roots)
        .with_prime(5)
        .with_precision(3u64)
        .with_field(FieldOptions::new())
        .with_options(Options::new())
        .with_timeout(Duration::from_secs(600))
        .with_timings(false);
    let answer: AnswerLine = batch.answer(&lines[0]);
    assert!(answer.error().is_none() && answer.text().contains(r#""root":"57""#));
    assert_eq!(answer.clone().into_text(), answer.text());
    assert_eq!(batch.answer(&lines[1]).error().map(Error::kind), Some(ErrorKind::Parse));
    Ok(())
}
