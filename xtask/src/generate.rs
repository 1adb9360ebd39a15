//! `gen-families`: members of the families as input for `sfl batch` and for other systems.

use std::io::{BufWriter, Write, stdout};

use anyhow::Result;
use clap::{Args, ValueEnum};
use serde_json::json;
use sfl_lift::Polynomial;

use crate::families::{Member, STANDARD, select};
use crate::peers::coefficient_list;

#[derive(Args)]
pub(crate) struct Arguments {
    /// Such as 'E(5,1..8)' or 'B(7,100)@200'; by default, a standard set from every family
    members: Vec<String>,
    /// What to write
    #[arg(long, value_enum, default_value_t = Format::Jobs)]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// One JSON job per line, for `sfl batch`
    Jobs,
    /// A PARI/GP script that fills the list `families` with [name, f, p, precision]
    Gp,
    /// The same for Sage
    Sage,
    /// The same for Magma
    Magma,
    /// The predicted invariants alone
    Invariants,
}

pub(crate) fn run(Arguments { members, format }: Arguments) -> Result<()> {
    let members = if members.is_empty() { select(STANDARD) } else { select(&members) }?;
    let mut out = BufWriter::new(stdout().lock());
    match format {
        Format::Gp => writeln!(out, "families = List();")?,
        Format::Sage => writeln!(out, "families = []")?,
        Format::Magma => writeln!(out, "families := [* *];")?,
        Format::Jobs | Format::Invariants => {}
    }
    for member in &members {
        let entry = match format {
            Format::Jobs => job(member, &member.polynomial()?),
            Format::Gp => gp(member, &member.polynomial()?),
            Format::Sage => sage(member, &member.polynomial()?),
            Format::Magma => magma(member, &member.polynomial()?),
            Format::Invariants => summary(member),
        };
        writeln!(out, "{entry}")?;
    }
    Ok(out.flush()?)
}

fn summary(member: &Member) -> String {
    format!("{}: {}", member.name, member.predicted())
}

fn job(member: &Member, f: &Polynomial) -> String {
    let mut job = json!({
        "id": member.name,
        "poly": f.to_string(),
        "prime": member.base().p.to_string(),
        "precision": member.precision,
    });
    if member.base().is_function_field {
        job["place"] = "t".into();
    }
    job.to_string()
}

/// The name, `polynomial`, p and the precision.
fn fields(member: &Member, polynomial: &str) -> String {
    format!("\"{}\", {polynomial}, {}, {}", member.name, member.base().p, member.precision)
}

fn gp(member: &Member, f: &Polynomial) -> String {
    let base = member.base();
    let unit = if base.is_function_field { format!("*Mod(1, {})", base.p) } else { String::new() };
    let fields = fields(member, &format!("Polrev({}, 'x){unit}", coefficient_list(f)));
    format!("\\\\ {}\nlistput(~families, [{fields}]);", summary(member))
}

fn sage(member: &Member, f: &Polynomial) -> String {
    let ring = match member.base().is_function_field {
        true => format!("S.<t> = GF({})[]", member.base().p),
        false => "S = ZZ".into(),
    };
    let fields = fields(member, &format!("S['x']({})", coefficient_list(f)));
    format!("# {}\n{ring}\nfamilies.append(({fields}))", summary(member))
}

fn magma(member: &Member, f: &Polynomial) -> String {
    let ring = match member.base().is_function_field {
        true => format!("S<t> := PolynomialRing(GF({}));", member.base().p),
        false => "S := Integers();".into(),
    };
    let fields = fields(member, &format!("R![S | {}", &coefficient_list(f)[1..]));
    let summary = summary(member);
    format!("// {summary}\n{ring} R<x> := PolynomialRing(S);\nAppend(~families, <{fields}>);")
}
