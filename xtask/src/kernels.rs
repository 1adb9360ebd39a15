//! `bench-kernels`: factoring over F_p and word-size products, beside PARI and FLINT.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use finite_fields::FiniteField;
use finite_rings::{Poly, Ring};

use crate::peers::{Flint, Gp};
use crate::process::target_directory;
use crate::progress;
use crate::random::Random;
use crate::report::{Cell, Horizontal, Plot, Report, Table};
use crate::timing::{PeerTime, on_threads, time, time_keeping};

#[derive(Args)]
pub(crate) struct Arguments {
    /// Time PARI/GP on the same input; PATH is that of gp
    #[arg(long, value_name = "PATH", num_args = 0..=1, default_missing_value = "gp")]
    pari: Option<PathBuf>,
    /// Time FLINT on the same input, through a Python that has python-flint
    #[arg(long, value_name = "PYTHON", num_args = 0..=1, default_missing_value = "python3")]
    flint: Option<PathBuf>,
    /// Where the CSV and SVG files go [default: target/bench-kernels]
    #[arg(long, value_name = "DIRECTORY")]
    out: Option<PathBuf>,
}

const PRIMES: [(&str, u64); 3] = [("2", 2), ("17", 17), ("2^61 - 1", (1 << 61) - 1)];
/// Each degree with its number of inputs: the time depends much on the degrees of the factors.
const DEGREES: [(usize, usize); 2] = [(100, 20), (1000, 3)];
const LENGTHS: [usize; 4] = [16, 100, 1000, 10_000];
const PARI_CAP_SECONDS: u32 = 60;

struct Peers {
    gp: Option<Gp>,
    flint: Option<Flint>,
}

impl Peers {
    /// The times of PARI, which runs `gp_work` on the vector F of the inputs, and of FLINT.
    fn time(
        &self,
        operation: &str,
        gp_work: &str,
        p: u64,
        inputs: &[Vec<u64>],
    ) -> Result<[PeerTime; 2]> {
        let setup = format!("F = [Polrev(c) * Mod(1, {p}) | c <- {inputs:?}]");
        let pari = self.gp.as_ref().map(|gp| gp.time(&setup, gp_work)).transpose()?;
        let flint =
            self.flint.as_ref().map(|flint| flint.time(operation, p, inputs)).transpose()?;
        Ok([pari, flint].map(|time| time.unwrap_or(PeerTime::Skipped)))
    }
}

pub(crate) fn run(Arguments { pari, flint, out }: Arguments) -> Result<()> {
    let peers = Peers {
        gp: pari.map(|path| Gp::find(&path, PARI_CAP_SECONDS)).transpose()?,
        flint: flint.map(|python| Flint::find(&python)).transpose()?,
    };
    let directory = out.unwrap_or_else(|| target_directory().join("bench-kernels"));
    on_threads(1, || factoring(&peers))?.publish("finite-fields", &directory)?;
    products(&peers)?.publish("word-products", &directory)
}

fn factoring(peers: &Peers) -> Result<Report> {
    let mut report = empty_report("Factoring a random polynomial over F_p");
    let cases: Vec<_> = PRIMES.iter().flat_map(|&p| DEGREES.map(|degree| (p, degree))).collect();
    for (index, &((prime, p), (degree, count))) in cases.iter().enumerate() {
        let name = format!("degree {degree}, p = {prime}");
        progress::step(index, cases.len(), &name);
        let (field, random) = (FiniteField::prime(p)?, &mut Random::new(1));
        let inputs: Vec<_> = (0..count).map(|_| random.monic(degree, p)).collect();
        let polynomials: Vec<_> = inputs.iter().map(|f| field.polynomial(f.clone())).collect();
        let (outcome, ours) =
            time_keeping(|| polynomials.iter().try_for_each(|f| f.factor().map(drop)));
        outcome?;
        let theirs = peers.time("factor", "[factormod(f) | f <- F]", p, &inputs)?;
        let each = |time: PeerTime| time.divided_by(count as f64);
        add_row(&mut report, name, ours / count as f64, theirs.map(each));
    }
    Ok(report)
}

fn products(peers: &Peers) -> Result<Report> {
    let mut report = empty_report("One product of two polynomials mod p");
    let cases: Vec<_> = PRIMES.iter().flat_map(|&p| LENGTHS.map(|length| (p, length))).collect();
    for (index, &((prime, p), length)) in cases.iter().enumerate() {
        let name = format!("length {length}, p = {prime}");
        progress::step(index, cases.len(), &name);
        let (ring, random) = (Ring::integers_mod(&p.into()), &mut Random::new(1));
        let inputs = [(); 2].map(|()| random.monic(length - 1, p));
        let [a, b] = inputs.each_ref().map(|words| Poly::from_words(1, words));
        let ours = time(|| ring.mul(&a, &b));
        add_row(&mut report, name, ours, peers.time("product", "F[1] * F[2]", p, &inputs)?);
    }
    report.notes.push("The peers' times include the call from GP or Python.".into());
    Ok(report)
}

fn empty_report(title: &str) -> Report {
    Report { table: Table::default(), plot: Plot::new(title, Horizontal::Time), notes: Vec::new() }
}

fn add_row(report: &mut Report, name: String, ours: f64, [pari, flint]: [PeerTime; 2]) {
    let row = report.plot.add_row(&name);
    report.plot.add("sfl", row, ours);
    report.plot.add_peer("PARI", row, pari);
    report.plot.add_peer("FLINT", row, flint);
    let [[pari, pari_ratio], [flint, flint_ratio]] =
        [pari, flint].map(|peer| Cell::comparison(peer, ours));
    report.table.push([
        ("input", Cell::Text(name)),
        ("sfl ms", Cell::milliseconds(ours)),
        ("PARI ms", pari),
        ("PARI/sfl", pari_ratio),
        ("FLINT ms", flint),
        ("FLINT/sfl", flint_ratio),
    ]);
}
