//! `race`: our factoring and PARI's `factorpadic`, timed on the same inputs.

mod rows;

use std::io::{Write, stdout};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};
use sfl_lift::{Integer, LocalField, Polynomial, factor};

use crate::families::select;
use crate::peers::{Gp, coefficient_list};
use crate::process::target_directory;
use crate::progress;
use crate::report::{Cell, Table};
use crate::timing::{PeerTime, on_threads, time_keeping};
use rows::{Group, Row};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The groups to run [default: all]
    groups: Vec<Group>,
    /// Picks the random inputs
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    seed: u64,
    /// The path of gp
    #[arg(long, value_name = "PATH", default_value = "gp")]
    pari: PathBuf,
    /// Stop PARI after this long on one row
    #[arg(long, value_name = "SECONDS", default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..))]
    cap: u32,
    /// Only the rows whose name contains this
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    rows: String,
    /// Where to write race.csv [default: target/race]
    #[arg(long, value_name = "DIRECTORY")]
    out: Option<PathBuf>,
}

/// The polynomials of a row, which share a field and a precision.
struct Inputs {
    polys: Vec<Polynomial>,
    precision: u64,
}

impl Row {
    fn name(&self) -> &'static str {
        match self {
            Self::Member(member) => member.split('@').next().unwrap_or(member),
            Self::Drawn { name, .. } => name,
        }
    }

    fn inputs(&self, gp: &Gp, seed: u64) -> Result<Inputs> {
        let (poly, prime, precision, count) = match *self {
            Self::Drawn { poly, prime, precision, count, .. } => (poly, prime, precision, count),
            Self::Member(name) => {
                let member = select(&[name])?.remove(0);
                return Ok(Inputs {
                    polys: vec![member.polynomial()?],
                    precision: member.precision,
                });
            }
        };
        let printed = gp.run(&format!(
            "{}setrand({seed}); p = {prime}; print(p); for (i = 1, {count}, print(Vecrev({poly})));",
            include_str!("../../scripts/race_inputs.gp")
        ))?;
        let mut lines = printed.lines();
        let prime: Integer =
            lines.next().and_then(|p| p.parse().ok()).context("gp gave no prime")?;
        let field = LocalField::padic(prime)?;
        let polys = lines.map(|list| field.parse(list)).collect::<Result<_, _>>()?;
        Ok(Inputs { polys, precision })
    }
}

impl Inputs {
    /// PARI's time and ours for one polynomial.
    fn times(&self, gp: &Gp) -> Result<(PeerTime, f64)> {
        let (Self { polys, precision }, prime) = (self, self.polys[0].field().prime());
        let lists: Vec<_> = polys.iter().map(coefficient_list).collect();
        let (theirs, their_count) = gp.time_counting(
            &format!("F = apply(Polrev, [{}]); p = {prime}", lists.join(", ")),
            &format!("sum(i = 1, #F, #factorpadic(F[i], p, {precision})~)"),
        )?;
        let count = || polys.iter().map(|f| Ok(factor(f, *precision)?.factors().len())).sum();
        let (count, ours): (Result<usize>, _) = on_threads(1, || Ok(time_keeping(count)))?;
        let count = count?;
        if let Some(their_count) = their_count {
            ensure!(count == their_count, "we find {count} factors and PARI finds {their_count}");
        }
        Ok((theirs.divided_by(polys.len() as f64), ours / polys.len() as f64))
    }

    fn cells(&self) -> [(&'static str, Cell); 4] {
        let prime = self.polys[0].field().prime().to_string();
        let degree = self.polys.iter().map(Polynomial::degree).max().unwrap_or(0);
        [
            ("degree", Cell::Count(degree as u64)),
            (
                "p",
                Cell::Text(if prime.len() > 9 { format!("{} digits", prime.len()) } else { prime }),
            ),
            ("N", Cell::Count(self.precision)),
            ("inputs", Cell::Count(self.polys.len() as u64)),
        ]
    }
}

pub(crate) fn run(
    Arguments { groups, seed, pari, cap, rows: wanted, out }: Arguments,
) -> Result<()> {
    let chosen =
        Group::value_variants().iter().filter(|group| groups.is_empty() || groups.contains(group));
    let rows: Vec<_> = chosen
        .flat_map(|&group| group.rows().iter().map(move |row| (group, row)))
        .filter(|(_, row)| row.name().contains(&wanted))
        .collect();
    ensure!(!rows.is_empty(), "no row of these groups has {wanted:?} in its name");
    let gp = Gp::find(&pari, cap)?;
    let (mut table, mut summary, mut done) = (Table::default(), Table::default(), 0);
    for members in rows.chunk_by(|a, b| a.0 == b.0) {
        let group = Cell::Text(format!("{:?}", members[0].0).to_lowercase());
        let mut times = Vec::new();
        for (_, row) in members {
            progress::step(done, rows.len(), row.name());
            let inputs = row.inputs(&gp, seed).context(row.name())?;
            let (theirs, ours) = inputs.times(&gp).context(row.name())?;
            let [their_time, ratio] = Cell::comparison(theirs, ours);
            let names = [("input", Cell::Text(row.name().into())), ("group", group.clone())];
            let figures = [
                ("PARI ms", their_time),
                ("sfl ms", Cell::milliseconds(ours)),
                ("PARI/sfl", ratio),
            ];
            table.push(names.into_iter().chain(inputs.cells()).chain(figures));
            times.push((theirs, ours));
            done += 1;
        }
        summary.push([("group", group)].into_iter().chain(summarize(&times)));
    }
    let directory = out.unwrap_or_else(|| target_directory().join("race"));
    let path = directory.join("race.csv");
    writeln!(stdout(), "\n{table}\nPARI's time over ours, with seed {seed}:\n\n{summary}")?;
    std::fs::create_dir_all(&directory)
        .and_then(|()| std::fs::write(&path, table.to_csv().map_err(std::io::Error::other)?))
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(writeln!(stdout(), "Wrote {}", path.display())?)
}

/// A row on which PARI was stopped counts with its lower bound, and one on which it failed not at all.
fn summarize(times: &[(PeerTime, f64)]) -> [(&'static str, Cell); 4] {
    let ratio = |&(theirs, ours): &(PeerTime, f64)| match theirs {
        PeerTime::Seconds(seconds) => Some((seconds / ours, false)),
        PeerTime::Over(seconds) => Some((seconds / ours, true)),
        PeerTime::Failed | PeerTime::Skipped => None,
    };
    let cell =
        |(number, is_bound)| if is_bound { Cell::Above(number) } else { Cell::Number(number) };
    let ratios: Vec<_> = times.iter().filter_map(ratio).collect();
    let stopped = ratios.iter().filter(|ratio| ratio.1).count();
    let mean = (ratios.iter().map(|ratio| ratio.0.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let worst = ratios.iter().copied().min_by(|a, b| a.0.total_cmp(&b.0));
    [
        ("rows", Cell::Count(ratios.len() as u64)),
        ("PARI stopped", Cell::Count(stopped as u64)),
        ("geometric mean", worst.map_or(Cell::Empty, |_| cell((mean, stopped > 0)))),
        ("worst", worst.map_or(Cell::Empty, cell)),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stopped_row_makes_the_mean_a_bound() {
        let times =
            [(PeerTime::Seconds(2.0), 1.0), (PeerTime::Over(8.0), 1.0), (PeerTime::Failed, 1.0)];
        let mut table = Table::default();
        table.push(summarize(&times));
        assert_eq!(table.to_csv().unwrap().lines().last(), Some("2,1,>4.0000,2.0000"));
    }

    #[test]
    fn the_seed_fixes_the_inputs() {
        let Some(gp) = Gp::for_test("the_seed_fixes_the_inputs") else { return };
        let polys = |seed| Group::Small.rows()[4].inputs(&gp, seed).unwrap().polys;
        assert_eq!(polys(1), polys(1));
        assert_ne!(polys(1), polys(2));
    }

    #[test]
    fn both_sides_are_timed_on_the_same_factors() {
        let Some(gp) = Gp::for_test("both_sides_are_timed_on_the_same_factors") else { return };
        let polys = vec![LocalField::padic(5).unwrap().parse("(x^2 + 1)*(x^2 + 5)^2").unwrap()];
        let (theirs, ours) = Inputs { polys, precision: 5 }.times(&gp).unwrap();
        assert!(theirs.seconds().is_some() && ours.is_finite());
    }
}
