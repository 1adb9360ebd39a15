//! Decomposing p and finding a p-integral basis, beside PARI's `nfbasis`.

use anyhow::{Context, Result, ensure};
use padic_core::internals::PolynomialInternals;
use prime_ideals::{ErrorKind, Polynomial, decompose};

use crate::families::Member;
use crate::peers::Gp;
use crate::progress;
use crate::report::{Cell, Horizontal, Plot, Report, Table};
use crate::timing::{PeerTime, geometric_mean_note, time_keeping};

pub(crate) fn run(members: &[Member], gp: Option<&Gp>) -> Result<Report> {
    let mut plot = Plot::new("Prime ideals and p-integral bases", Horizontal::Time);
    let (mut table, mut notes, mut times) = (Table::default(), Vec::new(), Vec::new());
    for (index, member) in members.iter().enumerate() {
        progress::step(index, members.len(), &member.name);
        let (f, predicted, name) = (member.polynomial()?, member.predicted(), &member.name);
        let (decomposition, decomposing) = time_keeping(|| decompose(&f));
        let check = || predicted.check_decomposition(&decomposition?);
        check().with_context(|| name.clone())?;
        let basis = time_basis(member, &f).with_context(|| name.clone())?;
        let pari = match gp.filter(|_| basis.is_some() && !member.base().is_function_field) {
            Some(gp) => gp.time_on(&f, &format!("nfbasis([f, [{}]])", member.base().p))?,
            None => PeerTime::Skipped,
        };
        match basis {
            Some(basis) => times.push((pari, basis)),
            None => notes.push(format!("The basis of {name} is past the default size limit.")),
        }

        let row = plot.add_row(name);
        plot.add("sfl, decomposition", row, decomposing);
        plot.add("sfl, basis", row, basis);
        plot.add_peer("PARI's nfbasis", row, pari);
        let [pari, ratio] = Cell::comparison(pari, basis.unwrap_or_default());
        table.push([
            ("member", Cell::Text(name.clone())),
            ("degree", Cell::Count(predicted.degree())),
            ("primes", Cell::Count(predicted.factors.len() as u64)),
            ("index", Cell::Count(predicted.index)),
            ("v(disc K)", predicted.discriminant_valuation.map_or(Cell::Empty, Cell::Count)),
            ("decompose ms", Cell::milliseconds(decomposing)),
            ("basis ms", basis.map_or(Cell::Empty, Cell::milliseconds)),
            ("PARI ms", pari),
            ("PARI/sfl", ratio),
        ]);
    }
    notes.extend(geometric_mean_note(&times));
    Ok(Report { table, plot, notes })
}

/// The seconds from `f` to its basis, decomposition included; `None` past the size limit.
fn time_basis(member: &Member, f: &Polynomial) -> Result<Option<f64>> {
    let (basis, seconds) = match time_keeping(|| decompose(f)?.integral_basis()) {
        (Err(error), _) if error.kind() == ErrorKind::Limit => return Ok(None),
        (basis, seconds) => (basis?, seconds),
    };
    let exponent = |element: &Polynomial| {
        f.completion().exact_valuation(std::slice::from_ref(element.denominator()))
    };
    let (sum, index) = (basis.iter().filter_map(exponent).sum::<u64>(), member.predicted().index);
    ensure!(basis.iter().map(Polynomial::degree).eq(0..f.degree()), "the basis is not triangular");
    ensure!(
        sum == index,
        "the denominators of the basis add up to {sum}, not to the index {index}"
    );
    Ok(Some(seconds))
}
