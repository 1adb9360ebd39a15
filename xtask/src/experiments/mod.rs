//! `bench-families`: the experiments of the paper's section 7, and a few of our own.

mod factoring;
mod growth;
mod ideals;
mod lifting;
mod sweeps;

use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result};
use clap::{Args, ValueEnum};

use crate::families::{Member, STANDARD, select};
use crate::peers::Gp;
use crate::process::target_directory;
use crate::report::Report;
use crate::timing::on_threads;

#[derive(Args)]
pub(crate) struct Arguments {
    /// Such as 'E(5,1..8)' or 'B(7,100)@200'; by default, a standard set from every family
    members: Vec<String>,
    /// Run every experiment
    #[arg(long, conflicts_with = "only")]
    full: bool,
    /// Run these experiments alone
    #[arg(long, value_name = "EXPERIMENT", value_enum, value_delimiter = ',')]
    only: Vec<Experiment>,
    /// Time PARI/GP on the same input; PATH is that of gp
    #[arg(long, value_name = "PATH", num_args = 0..=1, default_missing_value = "gp")]
    pari: Option<PathBuf>,
    /// Stop PARI/GP after this long on one input
    #[arg(long, value_name = "SECONDS", default_value_t = 2, requires = "pari")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    cap: u32,
    /// The random polynomials for each number of quartics in `hensel`; the paper has 1000
    #[arg(long, value_name = "COUNT", default_value_t = 10)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    samples: u32,
    /// Where the CSV and SVG files go [default: target/bench-families]
    #[arg(long, value_name = "DIRECTORY")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Experiment {
    /// Factor the chosen members
    Families,
    /// Decompose p and find a p-integral basis for the chosen members
    Ideals,
    /// E(p,j) for j up to 8
    Depth,
    /// E(p,8) for p < 1000
    DepthPrimes,
    /// B(p,k) for k up to 1000
    Width,
    /// A(2,50,50001,r) for r up to 1000
    WidthShift,
    /// D(101,p,2,3) at eight primes
    Factors,
    /// Am(101,n,211,m) against A(101,mn,211,0)
    Products,
    /// Direct single-factor lifting against Hensel lifting
    Hensel,
    /// The four comparisons of the appendix
    Pairs,
    /// The full against the short lifting algorithm
    Algorithms,
    /// Ten times the precision, degree or width; many factors; two threads
    Growth,
}

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    let Arguments { members, full, only, pari, cap, samples, out } = arguments;
    let members = if members.is_empty() { select(STANDARD) } else { select(&members) }?;
    let gp = pari.map(|path| Gp::find(&path, cap)).transpose()?;
    let directory = out.unwrap_or_else(|| target_directory().join("bench-families"));
    let experiments = match &only[..] {
        [] if full => Experiment::value_variants(),
        [] => &[Experiment::Families, Experiment::Ideals],
        chosen => chosen,
    };
    let start = Instant::now();
    for experiment in experiments {
        let value = experiment.to_possible_value().expect("no experiment is hidden");
        let name = value.get_name();
        eprintln!("\nRunning {name}");
        on_threads(1, || experiment.run(&members, gp.as_ref(), samples))
            .with_context(|| format!("the experiment {name} failed"))?
            .publish(name, &directory)?;
    }
    eprintln!("\nEvery check passed, in {:.0} s", start.elapsed().as_secs_f64());
    Ok(())
}

impl Experiment {
    fn run(self, members: &[Member], gp: Option<&Gp>, samples: u32) -> Result<Report> {
        match self {
            Self::Families => factoring::compare("Factoring the test families", members, gp),
            Self::Ideals => ideals::run(members, gp),
            Self::Depth => sweeps::depth(gp),
            Self::DepthPrimes => sweeps::depth_primes(gp),
            Self::Width => sweeps::width(gp),
            Self::WidthShift => sweeps::width_shift(gp),
            Self::Factors => sweeps::factors(gp),
            Self::Products => sweeps::products(gp),
            Self::Hensel => lifting::direct_against_hensel(samples),
            Self::Pairs => factoring::pairs(gp),
            Self::Algorithms => lifting::full_against_short(),
            Self::Growth => growth::run(),
        }
    }
}
