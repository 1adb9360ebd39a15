//! Reading selections of members, such as `B(7,10..1000:10)@200` or `E(5,3)*C(5,28)+p^60`.

use anyhow::{Context, Result, anyhow, bail, ensure};
use padic_core::is_prime;

use super::appendix;
use super::combination::combination;
use super::member::{Base, Definition, Member};
use super::prescribed::prescribed;

/// The members that are used when none are named.
pub(crate) const STANDARD: &[&str] = &[
    "A(101,36,211,0)@300",
    "A(2,50,5001,1)@6000",
    "A(2,50,50001,1000)@100",
    "Am(101,5,211,4)@300",
    "Am(101,10,211,10)@300",
    "B(7,100)@200",
    "B(7|997,1000)@2000",
    "C(5,28)@100",
    "C(5|17,100)@200",
    "C(5,1000)@2000",
    "D(101,1069|1091|1117|1009,2,3)@20",
    "E(5,1..8)@1000",
    "E(997,4)@100",
    "E(997,8)@1000",
    "E(5,4)*C(5,28)+p^100@200",
    "T(2,0,2,2,1,3,1,2,2,3,2,1)@100",
    "A(t:101,36,211,0)@300",
    "A(t:2,50,501,10)@100",
    "Am(t:101,5,211,4)@300",
    "B(t:7,100)@200",
    "C(t:5,100)@200",
    "D(101,t:1117,2,3)@20",
    "E(t:2|3,5)@100",
    "E(t:5,8)@1000",
];

const SIGNATURES: &str =
    "A(p,n,k,r), Am(p,n,k,m), B(p,k), C(p,k), D(l,p,n,k), E(p,j) and T(p,seed,f0,e1,f1,h1,…)";
const DEFAULT_PRECISION: u64 = 20;
const MAX_MEMBERS: usize = 100_000;
/// With the limit on the degree, this keeps the formulas within 64 bits.
const MAX_PARAMETER: u64 = u32::MAX as u64;

/// The members that the selections name. Within a range, those that break a condition are left
/// out; a selection that leaves none is an error that names the condition.
pub(crate) fn select(selections: &[impl AsRef<str>]) -> Result<Vec<Member>> {
    let mut members = Vec::new();
    for selection in selections {
        let text: String = selection.as_ref().split_whitespace().collect();
        members.extend(read_selection(&text).with_context(|| format!("in {text}"))?);
    }
    Ok(members)
}

fn read_selection(text: &str) -> Result<Vec<Member>> {
    let (text, precisions) = match text.split_once('@') {
        Some((text, precisions)) => (text, read_values(precisions)?),
        None => (text, vec![DEFAULT_PRECISION]),
    };
    ensure!(!precisions.contains(&0), "the precision must be positive");
    let members = match text.split_once('*') {
        Some((f, rest)) => read_combination(f, rest)?,
        None => read_family(text)?,
    };
    let pairs = pairs(&members, &precisions)?;
    Ok(pairs.map(|(member, &precision)| Member { precision, ..member.clone() }).collect())
}

fn read_combination(f: &str, rest: &str) -> Result<Vec<Member>> {
    let (g, exponents) = rest.split_once("+p^").context("write a combination as F*G+p^a")?;
    let (f, g, exponents) = (read_family(f)?, read_family(g)?, read_values(exponents)?);
    let products: Vec<_> = pairs(&f, &g)?.collect();
    admissible(pairs(&products, &exponents)?.map(|((f, g), &a)| {
        ensure!(a <= MAX_PARAMETER, "a must be below 2^32");
        Ok(Member {
            name: format!("{}*{}+p^{a}", f.name, g.name),
            parameters: [&f.parameters[..], &g.parameters[..], &[a]].concat(),
            precision: DEFAULT_PRECISION,
            definition: combination(&f.definition, &g.definition, a)?,
        })
    }))
}

fn read_family(text: &str) -> Result<Vec<Member>> {
    let call = text.strip_suffix(')').and_then(|text| text.split_once('('));
    let (family, arguments) = call.with_context(|| format!("the families are {SIGNATURES}"))?;
    let prime_position = usize::from(family == "D");
    let (mut tuples, mut is_function_field) = (vec![Vec::new()], false);
    for (position, mut argument) in arguments.split(',').enumerate() {
        if let Some(primes) = argument.strip_prefix("t:").filter(|_| position == prime_position) {
            (argument, is_function_field) = (primes, true);
        }
        let values = read_values(argument)?;
        let longer =
            pairs(&tuples, &values)?.map(|(tuple, &value)| [&tuple[..], &[value]].concat());
        tuples = longer.collect();
    }
    admissible(tuples.into_iter().map(|parameters| {
        let mut others = parameters.clone();
        ensure!(others.len() > prime_position, "the families are {SIGNATURES}");
        let base = Base { p: others.remove(prime_position), is_function_field };
        let mut words: Vec<_> = others.iter().map(u64::to_string).collect();
        words.insert(prime_position, base.to_string());
        Ok(Member {
            name: format!("{family}({})", words.join(",")),
            parameters,
            precision: DEFAULT_PRECISION,
            definition: define(family, base, &others)?,
        })
    }))
}

fn define(family: &str, base: Base, parameters: &[u64]) -> Result<Definition> {
    ensure!(is_prime(&base.p.into()), "p must be a prime");
    ensure!(parameters.iter().all(|&n| n <= MAX_PARAMETER), "only p may be 2^32 or more");
    match (family, parameters) {
        ("A", &[n, k, r]) => appendix::a(base, n, k, r),
        ("Am", &[n, k, m]) => appendix::a_product(base, n, k, m),
        ("B", &[k]) => appendix::b(base, k),
        ("C", &[k]) => appendix::c(base, k),
        ("D", &[l, n, k]) => appendix::d(base, l, n, k),
        ("E", &[j]) => appendix::e(base, j),
        ("T", &[seed, f0, ref levels @ ..]) => prescribed(base, seed, f0, levels),
        _ => bail!("the families are {SIGNATURES}"),
    }
}

/// The candidates that meet their conditions, or else the error of the first.
fn admissible(candidates: impl Iterator<Item = Result<Member>>) -> Result<Vec<Member>> {
    let (mut members, mut first_error) = (Vec::new(), None);
    for candidate in candidates {
        match candidate {
            Ok(member) => members.push(member),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    first_error.filter(|_| members.is_empty()).map_or(Ok(members), Err)
}

fn pairs<'a, A, B>(a: &'a [A], b: &'a [B]) -> Result<impl Iterator<Item = (&'a A, &'a B)>> {
    ensure!(a.len() * b.len() <= MAX_MEMBERS, "that is more than {MAX_MEMBERS} members");
    Ok(a.iter().flat_map(move |a| b.iter().map(move |b| (a, b))))
}

/// Reads `N`, `FIRST..LAST` or `FIRST..LAST:STEP`, or several of them joined by `|`.
fn read_values(text: &str) -> Result<Vec<u64>> {
    let number = |word: &str| {
        word.parse::<u64>().map_err(|_| anyhow!("expected a number below 2^64, found {word:?}"))
    };
    let mut values = Vec::new();
    for part in text.split('|') {
        let (first, rest) = part.split_once("..").unwrap_or((part, part));
        let (last, step) = rest.split_once(':').unwrap_or((rest, "1"));
        let (first, last, step) = (number(first)?, number(last)?, number(step)?);
        ensure!(first <= last && step > 0, "the range {part} is empty");
        values.extend((first..=last).step_by(step as usize).take(MAX_MEMBERS + 1));
    }
    Ok(values)
}
