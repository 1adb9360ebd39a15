//! Factoring members, with every predicted invariant checked.

use anyhow::{Context, Result};

use crate::families::{Member, select};
use crate::peers::Gp;
use crate::progress;
use crate::report::{Cell, Horizontal, Plot, Report, Table};
use crate::timing::{PeerTime, StageTimes, geometric_mean_note, time_factoring, time_product};

pub(crate) struct Measurement {
    pub(crate) ours: StageTimes,
    pub(crate) pari: PeerTime,
    /// The seconds of one product at the member's degree and precision.
    product: f64,
}

impl Measurement {
    /// Fails if the factors are not as predicted.
    pub(crate) fn of(member: &Member, gp: Option<&Gp>) -> Result<Self> {
        let (f, base, precision) = (member.polynomial()?, member.base(), member.precision);
        let (answer, ours) = time_factoring(&f, precision).with_context(|| member.name.clone())?;
        member.predicted().check(&answer).with_context(|| member.name.clone())?;
        let pari = match gp.filter(|_| !base.is_function_field) {
            Some(gp) => gp.time_on(&f, &format!("factorpadic(f, {}, {precision})", base.p))?,
            None => PeerTime::Skipped,
        };
        Ok(Self { ours, pari, product: time_product(&f, precision) })
    }

    pub(crate) fn row(&self, member: &Member) -> [(&'static str, Cell); 13] {
        let (predicted, total) = (member.predicted(), self.ours.total());
        let [pari, ratio] = Cell::comparison(self.pari, total);
        [
            ("member", Cell::Text(member.name.clone())),
            ("precision", Cell::Count(member.precision)),
            ("degree", Cell::Count(predicted.degree())),
            ("factors", Cell::Count(predicted.factors.len() as u64)),
            ("depth", Cell::Count(predicted.depth())),
            ("width", Cell::Count(predicted.width())),
            ("index", Cell::Count(predicted.index)),
            ("Montes ms", Cell::milliseconds(self.ours.montes)),
            ("lifting ms", Cell::milliseconds(self.ours.lifting)),
            ("total ms", Cell::milliseconds(total)),
            ("products", Cell::Number(total / self.product)),
            ("PARI ms", pari),
            ("PARI/sfl", ratio),
        ]
    }
}

/// One row for each member.
pub(crate) fn compare(title: &str, members: &[Member], gp: Option<&Gp>) -> Result<Report> {
    let (mut table, mut plot) = (Table::default(), Plot::new(title, Horizontal::Time));
    let mut times = Vec::new();
    for (index, member) in members.iter().enumerate() {
        progress::step(index, members.len(), &member.name);
        let measured = Measurement::of(member, gp)?;
        table.push(measured.row(member));
        let row = plot.add_row(&member.name);
        plot.add("sfl", row, measured.ours.total());
        plot.add_peer("PARI", row, measured.pari);
        times.push((measured.pari, measured.ours.total()));
    }
    Ok(Report { table, plot, notes: geometric_mean_note(&times).into_iter().collect() })
}

/// The pairs that the appendix proposes, to show the effect of the number of factors, the depth,
/// the width and the precision. In the last, r is the greatest that the family allows.
pub(crate) fn pairs(gp: Option<&Gp>) -> Result<Report> {
    let pairs = [
        ["E(5,4)@200", "C(5,28)@200"],
        ["C(5,101)@200", "A(5,36,101,0)@200"],
        ["D(11,23,3,301)@400", "A(23,30,301,0)@400"],
        ["A(5,6,1001,0)@1200", "A(5,6,1001,166)@1200"],
    ];
    let title = "Pairs that differ in factors, depth, width and precision";
    compare(title, &select(pairs.as_flattened())?, gp)
}
