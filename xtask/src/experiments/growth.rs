//! How the time grows with the precision, the degree and the width, and falls with threads.

use anyhow::{Result, ensure};
use sfl_lift::{LocalField, factor_many};

use super::factoring::Measurement;
use crate::families::select;
use crate::progress;
use crate::random::Random;
use crate::report::{Cell, Horizontal, Plot, Report, Table};
use crate::timing::{StageTimes, on_threads, time, time_factoring};

/// What grows tenfold, the two members, and the part of the time that is compared.
type Tenfold = (&'static str, [&'static str; 2], fn(StageTimes) -> f64);

const TENFOLD: [Tenfold; 8] = [
    ("precision", ["B(7,100)@10000", "B(7,100)@100000"], StageTimes::total),
    ("precision", ["D(11,23,1,1)@10000", "D(11,23,1,1)@100000"], StageTimes::total),
    ("degree, lifting", ["Am(101,25,3,4)@100", "Am(101,250,3,4)@100"], |times| times.lifting),
    ("degree, lifting", ["Am(101,25,3,4)@1000", "Am(101,250,3,4)@1000"], |times| times.lifting),
    ("degree, lifting", ["D(5,11,25,3)@100", "D(5,11,250,3)@100"], |times| times.lifting),
    ("degree, lifting", ["D(5,11,50,3)@1000", "D(5,11,500,3)@1000"], |times| times.lifting),
    ("width", ["B(7,1000)@100", "B(7,10000)@100"], StageTimes::total),
    ("width", ["A(2,50,5001,100)@100", "A(2,50,50001,1000)@100"], StageTimes::total),
];
const SMALL_JOBS: usize = 100_000;

pub(crate) fn run() -> Result<Report> {
    let steps = TENFOLD.len() + 2;
    let mut rows = Vec::new();
    for (index, (what, selections, part)) in TENFOLD.into_iter().enumerate() {
        progress::step(index, steps, selections[1]);
        let members = select(&selections)?;
        let small = part(Measurement::of(&members[0], None)?.ours);
        let large = part(Measurement::of(&members[1], None)?.ours);
        rows.push((format!("10 × {what}"), selections, [small, large]));
    }
    progress::step(steps - 2, steps, "factor_many");
    rows.push(("100,000 small jobs".into(), ["2 threads", "1 thread"], time_small_jobs()?));
    progress::step(steps - 1, steps, "x^10006 - 1");
    let times = [time_roots_of_unity(1009)?, time_roots_of_unity(10007)?];
    rows.push(("10 × factors".into(), ["x^1008 - 1, p = 1009", "x^10006 - 1, p = 10007"], times));

    let (mut table, mut plot) = (
        Table::default(),
        Plot::new("Growth with the input, and gain from threads", Horizontal::Time),
    );
    for (what, [first, second], times) in rows {
        let row = plot.add_row(&format!("{what}: {second}"));
        plot.add("a tenth of it, or on 2 threads", row, times[0]);
        plot.add("as named", row, times[1]);
        table.push([
            ("change", Cell::Text(what)),
            ("first", Cell::Text(first.into())),
            ("second", Cell::Text(second.into())),
            ("first ms", Cell::milliseconds(times[0])),
            ("second ms", Cell::milliseconds(times[1])),
            ("second/first", Cell::Number(times[1] / times[0])),
        ]);
    }
    Ok(Report { table, plot, notes: Vec::new() })
}

/// x^(p−1) − 1 to 20 digits.
fn time_roots_of_unity(p: usize) -> Result<f64> {
    let f = LocalField::padic(p)?.parse(&format!("x^{} - 1", p - 1))?;
    let (answer, times) = time_factoring(&f, 20)?;
    ensure!(answer.factors().len() == p - 1, "{f} must split into linear factors over Q_{p}");
    Ok(times.total())
}

/// Random polynomials of degree 4 to 12 over Q_5, to 20 digits, on two threads and on one.
fn time_small_jobs() -> Result<[f64; 2]> {
    let (field, random) = (LocalField::padic(5)?, &mut Random::new(1));
    let jobs: Vec<_> =
        (0..SMALL_JOBS).map(|i| field.polynomial(random.monic(4 + i % 9, 1 << 30))).collect();
    let on = |threads| {
        on_threads(threads, || {
            // Answers are kept, since freeing them is the caller's work and runs on one thread.
            let mut kept = Vec::new();
            let seconds = time(|| kept.push(factor_many(&jobs, 20)));
            ensure!(kept.iter().flatten().all(Result::is_ok), "a small job failed");
            Ok(seconds)
        })
    };
    Ok([on(2)?, on(1)?])
}
