//! Every task keeps the bounds of `docs/architecture.md` on planted trees. Nothing here is timed.

use std::sync::{Arc, Mutex};

use clap::ValueEnum;
use malachite::base::num::logic::traits::SignificantBits;
use serde_json::{Value, json};
use sfl::{Batch, CancelToken, JobLine, Limits, Natural, Options};

use super::base::{Base, BaseKind};
use super::planted::TreeShape;
use super::shapes::Shapes;
use crate::peers::Gp;
use crate::random::Random;

/// No step works at more than this many times D = N + deg f + v(leading coefficient) + v(disc f)/deg f.
/// The mean can stand for the whole discriminant, since no root of a planted tree lies far deeper.
const PRECISION_FACTOR: u64 = 8;
/// The precisions of all the steps add up to at most this many times D·deg f.
const WORK_FACTOR: u64 = 8;
/// A job holds at most this many times D·deg f·log₂ deg f digits.
const MEMORY_FACTOR: u64 = 8;

/// What the progress callback was told.
#[derive(Clone, Copy, Debug, Default)]
struct Cost {
    precision: u64,
    work: u64,
}

/// Runs a job, and stops it once it passes `bound`, so that a failure does not take all the memory.
fn run(job: &Value, bound: Cost, max_size_bits: u64) -> (Value, Cost) {
    let (cost, token) = (Arc::new(Mutex::new(Cost::default())), CancelToken::new());
    let mut limits = Limits::default();
    limits.max_size_bits = max_size_bits;
    let (seen, stop) = (cost.clone(), token.clone());
    let options = Options::new().with_limits(limits).with_cancel_token(token).with_one_thread(true);
    let options = options.with_progress(move |progress| {
        let mut seen = seen.lock().unwrap();
        seen.precision = seen.precision.max(progress.precision);
        seen.work += progress.precision;
        if seen.precision > bound.precision || seen.work > bound.work {
            stop.cancel();
        }
    });
    let line = Batch::new().with_options(options).answer(&JobLine::new(1, job.to_string()));
    (serde_json::from_str(line.text()).unwrap(), *cost.lock().unwrap())
}

fn check_planted_tree(base: &Base, shape: TreeShape, random: &mut Random) {
    let most = match base.kind {
        BaseKind::Padic => random.within(32..=48),
        BaseKind::Curve => 16,
        _ => random.within(20..=28),
    };
    let (precision, mut shapes) = (random.pick(&[5, 20, 150]), Shapes::new(base, random));
    let mut built = shape.plant(most, &mut shapes);
    let (degree, pi) = (built.degree(), &base.uniformizer);
    let (mut poly, mut approximation) = (built.product(), built.0[0].0.poly.clone());
    let pole = u64::from(shapes.random.one_in(3));
    if pole > 0 {
        // The same tree again, among the roots of valuation −1.
        built.0.truncate(built.0.len() / 2);
        poly =
            format!("{}*{}", built.product(), built.product().replace('x', &format!("(x*{pi})")));
        approximation = built.0[0].0.poly.clone();
    }
    let degree = if pole > 0 { 2 * built.degree() } else { degree };
    let job = |task: &str, poly: &str, more: Value| {
        let mut job = base.keys.clone();
        job.extend(more.as_object().cloned().unwrap_or_default());
        let mut job = Value::Object(job);
        (job["task"], job["poly"], job["precision"]) = (json!(task), json!(poly), json!(precision));
        job
    };

    // The index is at most half the valuation of the discriminant, and is finite for inseparable f.
    let lax = Cost { precision: 1 << 20, work: u64::MAX };
    let answer = |job| run(&job, lax, Limits::default().max_size_bits).0;
    let factored = answer(job("factor", &poly, json!({})));
    let index = answer(job("decompose", &poly, json!({"generators": false})))["index"].as_u64();
    let depth = 2 * index.unwrap_or_else(|| panic!("no index for {poly}")) / degree;
    let scale = precision + degree + pole * degree + depth;
    let bound = Cost { precision: PRECISION_FACTOR * scale, work: WORK_FACTOR * scale * degree };
    let prime_bits = Natural::from(base.p).significant_bits();
    // A digit of a function field takes whole words.
    let word = if base.has_characteristic_p() { 64 } else { 1 };
    let bits = prime_bits.next_multiple_of(word) * base.residue_degree;
    let size = MEMORY_FACTOR * scale * degree * u64::from(degree.ilog2()) * bits;

    let fine = format!("{poly} + O({pi}^{})", 4 * scale);
    let coarse = format!("{poly} + O({pi}^{})", 1 + pole * degree + depth / 2);
    let mut jobs = vec![
        job("verify", &poly, json!({"answer": {"factors": factored["factors"]}})),
        job("explain", &poly, json!({})),
        job("factor", &coarse, json!({"partial": true})),
        job("roots", &coarse, json!({"partial": true})),
    ];
    let block = built.product();
    let perturbed = format!("{block}*({pi}*x + 1) + {pi}");
    jobs.push(job("lift", &perturbed, json!({"hensel": true, "approximation": block})));
    for poly in [&poly, &fine] {
        let plain = ["factor", "slopes", "roots", "identify", "congruence"];
        jobs.extend(plain.map(|task| job(task, poly, json!({}))));
        jobs.push(job("lift", poly, json!({"approximation": approximation})));
        jobs.push(job("decompose", poly, json!({"element": "x + 1", "generators": false})));
    }
    for job in jobs {
        // These two work on each factor in turn.
        let turns = if job["task"] == "identify" || job["task"] == "verify" { degree } else { 1 };
        let bound = Cost { work: bound.work * turns, ..bound };
        let (answer, cost) = run(&job, bound, size);
        assert!(
            cost.precision <= bound.precision && cost.work <= bound.work,
            "{cost:?} passes {bound:?} on a {shape:?}: {job}"
        );
        assert!(answer.get("error").is_none(), "{} on a {shape:?}: {job}", answer["error"]);
    }
}

#[test]
fn every_task_keeps_its_bounds_on_planted_trees() {
    let Some(gp) = Gp::for_test("every_task_keeps_its_bounds_on_planted_trees") else { return };
    let rounds: u64 = std::env::var("SFL_TEST_ROUNDS").map_or(1, |text| text.parse().unwrap());
    let kinds = [BaseKind::Padic].iter().chain(BaseKind::value_variants());
    let trees = kinds.flat_map(|&kind| TreeShape::ALL.map(|shape| (kind, shape)));
    let count = rounds * trees.clone().count() as u64;
    for (seed, (kind, shape)) in (0..count).zip(trees.cycle()) {
        let random = &mut Random::stream(1, seed);
        check_planted_tree(&Base::random(kind, random, &gp).unwrap(), shape, random);
    }
}
