//! The lifting algorithms against each other. They must give the same factor.

use std::time::Instant;

use anyhow::{Result, ensure};
use finite_fields::FiniteField;
use sfl_lift::{Algorithm, HenselLift, Lift, LocalField, Polynomial, montes};

use crate::families::select;
use crate::progress;
use crate::random::Random;
use crate::report::{Cell, Horizontal, Plot, Report, Table};
use crate::timing::time;

const PRIME: u64 = 17;
const PLOTTED_COUNTS: [usize; 3] = [2, 8, 20];

/// Lifts one of 2 to 20 quartics mod 17 to each precision from 50 to 1000, from the start each time.
pub(crate) fn direct_against_hensel(samples: u32) -> Result<Report> {
    let title = "Lifting one of m quartics mod 17: direct against Hensel";
    let mut plot = Plot::new(title, Horizontal::Linear("precision"));
    let (mut table, random) = (Table::default(), &mut Random::new(1));
    for (index, count) in (2..=20).enumerate() {
        progress::step(index, 19, format_args!("{count} quartics"));
        let inputs: Vec<_> =
            (0..samples).map(|_| product_of_quartics(count, random)).collect::<Result<_>>()?;
        for precision in (50..=1000).step_by(50) {
            let (mut direct, mut hensel) = (0.0, 0.0);
            for (f, quartic) in &inputs {
                let start = Instant::now();
                let lifted = Lift::direct(f, quartic)?.to_precision(precision)?;
                let middle = Instant::now();
                let (classical, _) = HenselLift::new(f, quartic)?.to_precision(precision)?;
                hensel += middle.elapsed().as_secs_f64() / f64::from(samples);
                direct += (middle - start).as_secs_f64() / f64::from(samples);
                ensure!(*lifted.poly() == classical, "the lifts of {quartic} in {f} differ");
            }
            table.push([
                ("quartics", Cell::Count(count as u64)),
                ("precision", Cell::Count(precision)),
                ("direct ms", Cell::milliseconds(direct)),
                ("Hensel ms", Cell::milliseconds(hensel)),
                ("Hensel/direct", Cell::Number(hensel / direct)),
            ]);
            if PLOTTED_COUNTS.contains(&count) {
                plot.add(&format!("direct, m = {count}"), precision as f64, direct);
                plot.add(&format!("Hensel, m = {count}"), precision as f64, hensel);
            }
        }
    }
    Ok(Report { table, plot, notes: vec![format!("Each time is the mean of {samples} inputs.")] })
}

/// A polynomial that is mod 17 a product of distinct irreducible quartics, and one of them.
fn product_of_quartics(count: usize, random: &mut Random) -> Result<(Polynomial, Polynomial)> {
    let (residues, field) = (FiniteField::prime(PRIME)?, LocalField::padic(PRIME)?);
    let mut quartics = Vec::new();
    while quartics.len() < count {
        let quartic = random.monic(4, PRIME);
        if !quartics.contains(&quartic) && residues.polynomial(quartic.clone()).is_irreducible() {
            quartics.push(quartic);
        }
    }
    let mut product = field.polynomial([1]);
    for quartic in &quartics {
        product = product.try_mul(&field.polynomial(quartic.clone()))?;
    }
    // Without this the quartics would be exact factors, with nothing to lift.
    let noise = field.polynomial((0..4 * count).map(|_| PRIME * random.within(1..=PRIME - 1)));
    Ok((product.try_add(&noise)?, field.polynomial(quartics.swap_remove(0))))
}

/// Lifts the first factor of members that have several, from its Montes approximation.
pub(crate) fn full_against_short() -> Result<Report> {
    let members = select(&[
        "Am(101,5,211,4)@300|3000",
        "B(7,100|1000)@2000",
        "C(5,28|100|1000)@2000",
        "D(101,1117,2,3)@20|1000",
        "E(5,4)*C(5,28)+p^100@1000",
        "C(t:5,100)@200",
    ])?;
    let title = "Lifting one factor: the full against the short algorithm";
    let (mut table, mut plot) = (Table::default(), Plot::new(title, Horizontal::Time));
    for (index, member) in members.iter().enumerate() {
        progress::step(index, members.len(), &member.name);
        let found = montes::approximations(&member.polynomial()?)?;
        let lift = |algorithm| {
            Lift::from_approximation(&found.factors()[0], algorithm).to_precision(member.precision)
        };
        let same = lift(Algorithm::Full)?.poly() == lift(Algorithm::Short)?.poly();
        ensure!(same, "{}: the full and the short algorithm give different factors", member.name);
        let [full, short] = [Algorithm::Full, Algorithm::Short].map(|which| time(|| lift(which)));
        table.push([
            ("member", Cell::Text(member.name.clone())),
            ("precision", Cell::Count(member.precision)),
            ("full ms", Cell::milliseconds(full)),
            ("short ms", Cell::milliseconds(short)),
            ("short/full", Cell::Number(short / full)),
        ]);
        let row = plot.add_row(&format!("{}@{}", member.name, member.precision));
        plot.add("full", row, full);
        plot.add("short", row, short);
    }
    Ok(Report { table, plot, notes: Vec::new() })
}
