//! The paper's plots of time against one parameter.

use anyhow::Result;

use super::factoring::Measurement;
use crate::families::{Member, select};
use crate::peers::Gp;
use crate::progress;
use crate::report::{Horizontal, Plot, Report, Table};
use crate::timing::PeerTime;

pub(crate) fn depth(gp: Option<&Gp>) -> Result<Report> {
    let plot = Plot::new("Depth: E(p,j) to precision 1000", Horizontal::Linear("depth j"));
    let series = [("p = 5", "E(5,1..8)@1000"), ("p = 997", "E(997,1..8)@1000")];
    sweep(plot, &series, |member| member.predicted().depth(), Difficulty::Rising, gp)
}

pub(crate) fn depth_primes(gp: Option<&Gp>) -> Result<Report> {
    let plot = Plot::new("Depth 8: E(p,8) to precision 20", Horizontal::Linear("prime p"));
    sweep(plot, &[("E(p,8)", "E(5..1000,8)@20")], |member| member.base().p, Difficulty::Rising, gp)
}

pub(crate) fn width(gp: Option<&Gp>) -> Result<Report> {
    let plot = Plot::new("Width: B(p,k) to precision 2000", Horizontal::Linear("exponent k"));
    let series = [("p = 7", "B(7,10..1000:90)@2000"), ("p = 997", "B(997,10..1000:90)@2000")];
    sweep(plot, &series, |member| member.parameters[1], Difficulty::Rising, gp)
}

pub(crate) fn width_shift(gp: Option<&Gp>) -> Result<Report> {
    let title = "Width: A(2,50,50001,r) to precision 100";
    let plot = Plot::new(title, Horizontal::Linear("length r of the shift"));
    let series = [("A(2,50,50001,r)", "A(2,50,50001,1|50..1000:50)@100")];
    sweep(plot, &series, |member| member.parameters[3], Difficulty::Rising, gp)
}

pub(crate) fn factors(gp: Option<&Gp>) -> Result<Report> {
    let title = "Number of factors: D(101,p,2,3) to precision 20";
    let plot = Plot::new(title, Horizontal::Logarithmic("number of factors"));
    let series = [("D(101,p,2,3)", "D(101,1069|1087|1091|1051|1117|1097|919|1009,2,3)@20")];
    sweep(plot, &series, |member| member.predicted().factors.len() as u64, Difficulty::Even, gp)
}

pub(crate) fn products(gp: Option<&Gp>) -> Result<Report> {
    let title = "Am(101,n,211,m) against A(101,mn,211,0), to precision 300";
    let series = [
        ("Am, n = 5", "Am(101,5,211,2..20:2)@300"),
        ("Am, n = 10", "Am(101,10,211,2..10)@300"),
        ("A", "A(101,10..100:10,211,0)@300"),
    ];
    let plot = Plot::new(title, Horizontal::Linear("degree mn"));
    sweep(plot, &series, |member| member.predicted().degree(), Difficulty::Rising, gp)
}

/// How PARI's time runs along a series.
#[derive(Clone, Copy, PartialEq)]
enum Difficulty {
    /// Once it has been stopped, it is spared the rest.
    Rising,
    Even,
}

/// Measures each labelled selection by rising `position`.
fn sweep(
    mut plot: Plot,
    series: &[(&str, &str)],
    position: fn(&Member) -> u64,
    difficulty: Difficulty,
    gp: Option<&Gp>,
) -> Result<Report> {
    let (mut table, mut notes) = (Table::default(), Vec::new());
    for &(label, selection) in series {
        let (mut members, mut gp) = (select(&[selection])?, gp);
        members.sort_by_key(position);
        for (index, member) in members.iter().enumerate() {
            progress::step(index, members.len(), &member.name);
            let (measured, x) = (Measurement::of(member, gp)?, position(member) as f64);
            table.push(measured.row(member));
            plot.add(&format!("sfl, {label}"), x, measured.ours.total());
            plot.add_peer(&format!("PARI, {label}"), x, measured.pari);
            if difficulty == Difficulty::Rising && matches!(measured.pari, PeerTime::Over(_)) {
                notes.push(format!("PARI was stopped on {} and not tried beyond.", member.name));
                gp = None;
            }
        }
    }
    Ok(Report { table, plot, notes })
}
