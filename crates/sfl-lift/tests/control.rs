//! Batches, threads, limits, cancellation, deadlines and progress.

mod common;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use common::*;
use sfl_lift::{
    Algorithm, CancelToken, ErrorKind, Factor, Factorization, HenselLift, Lift, Limits, Options,
    Polynomial, Root, Stage, congruence_with, factor, factor_many, factor_many_with,
    factor_partial_with, factor_with, roots_with, verify_with,
};

/// x² + x + π, which has two roots with endless expansions.
fn split_quadratic(case: &Case) -> Polynomial {
    add(&case.parse("x^2 + x"), &case.pi(1))
}

/// Options that cancel the work at its report number `step`.
fn cancelling_at(step: usize) -> Options {
    let (token, count) = (CancelToken::new(), AtomicUsize::new(0));
    Options::new().with_cancel_token(token.clone()).with_progress(move |_| {
        if count.fetch_add(1, Ordering::Relaxed) == step {
            token.cancel();
        }
    })
}

#[test]
fn a_batch_keeps_its_order_and_its_failures_apart() {
    let batch = Mutex::new(Vec::new());
    for_each_case(2, |case| {
        let f = if case.one_in(5) { case.parse("0") } else { case.perturbed_product() };
        batch.lock().unwrap().push(f);
    });
    let batch = batch.into_inner().unwrap();
    assert_eq!(factor_many(&batch, 12), batch.iter().map(|f| factor(f, 12)).collect::<Vec<_>>());
    assert_eq!(factor_many(&[], 12), []);
}

#[cfg(feature = "rayon")]
#[test]
fn the_number_of_threads_changes_nothing() {
    let pools =
        [1, 5].map(|count| rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap());
    for_each_case(1, |case| {
        // The first is large enough to be spread over threads by itself.
        let batch = [mul(&case.perturbed_product(), &case.monic(30, 1)), case.perturbed_product()];
        let precision =
            if case.field.prime() < &1000u32 && !case.field.is_function_field() { 300 } else { 16 };
        let [one, many] =
            pools.each_ref().map(|pool| pool.install(|| factor_many(&batch, precision)));
        assert!(one.iter().all(Result::is_ok));
        assert_eq!(one, many);
    });
}

#[test]
fn one_thread_keeps_the_work_on_the_caller() {
    let caller = std::thread::current().id();
    let options = Options::new()
        .with_one_thread(true)
        .with_progress(move |_| assert_eq!(std::thread::current().id(), caller));
    let large = sfl_lift::LocalField::padic(17).unwrap().parse("x^16 - 1").unwrap();
    let batch = [large.clone(), large];
    assert_eq!(factor_many_with(&batch, 1000, &options), factor_many(&batch, 1000));
}

#[test]
fn limits_cancellation_and_deadlines_stop_every_entry() {
    for_each_case(1, |case| {
        let (f, x, token) = (split_quadratic(case), case.x(1), CancelToken::new());
        token.cancel();
        let (mut short, mut small) = (Limits::default(), Limits::default());
        (short.max_degree, small.max_size_bits) = (1, 2000);
        for (options, precision, kind) in [
            (Options::new().with_cancel_token(token), 1000, ErrorKind::Cancelled),
            (Options::new().with_deadline(Instant::now()), 1000, ErrorKind::Timeout),
            (Options::new().with_limits(short), 1000, ErrorKind::Limit),
            (Options::new().with_limits(small), 1000, ErrorKind::Limit),
            (Options::new(), u64::MAX, ErrorKind::Limit),
        ] {
            let refusals = [
                refusal(factor_with(&f, precision, &options)),
                refusal(roots_with(&f, precision, &options)),
                refusal(factor_partial_with(&f, precision, &options)),
                refusal(congruence_with(&f, precision, &options)),
                refusal(verify_with(&f, [], precision, &options)),
                refusal(factor_many_with(std::slice::from_ref(&f), precision, &options).remove(0)),
                refusal(Lift::new(&f, &x).unwrap().to_precision_with(precision, &options)),
                refusal(HenselLift::new(&f, &x).unwrap().to_precision_with(precision, &options)),
            ];
            assert_eq!(refusals, [Some(kind); 8]);
        }
        let distant = Options::new().with_deadline(Instant::now() + Duration::from_secs(3600));
        assert_eq!(factor_with(&f, 9, &distant), factor(&f, 9));
    });
}

#[test]
fn cancelling_at_any_report_stops_the_work() {
    for_each_case(2, |case| {
        let (f, reports) = (case.perturbed_product(), Arc::new(AtomicUsize::new(0)));
        let count = reports.clone();
        let counting =
            Options::new().with_progress(move |_| _ = count.fetch_add(1, Ordering::Relaxed));
        factor_with(&f, 50, &counting).unwrap();
        let step = case.pick(0..=reports.load(Ordering::Relaxed) - 1);
        assert_eq!(refusal(factor_with(&f, 50, &cancelling_at(step))), Some(ErrorKind::Cancelled));
    });
}

#[test]
fn a_lift_that_was_stopped_goes_on() {
    for_each_case(1, |case| {
        let (f, x, cancelled) = (split_quadratic(case), case.x(1), Some(ErrorKind::Cancelled));
        let (mut lift, mut hensel) = (Lift::new(&f, &x).unwrap(), HenselLift::new(&f, &x).unwrap());
        let expected = lift.clone().to_precision(400).unwrap();
        assert_eq!(refusal(lift.to_precision_with(400, &cancelling_at(1))), cancelled);
        assert_eq!(refusal(hensel.to_precision_with(400, &cancelling_at(1))), cancelled);
        assert_eq!(lift.to_precision(400).unwrap(), expected);
        assert_eq!(hensel.to_precision(400).unwrap().0, *expected.poly());
    });
}

#[test]
fn progress_names_the_stages_and_reaches_the_precision() {
    for_each_case(1, |case| {
        let f = mul(&split_quadratic(case), &add(&case.x(2), &case.pi(3)));
        let reports = Arc::new(Mutex::new(Vec::new()));
        let record = reports.clone();
        let options =
            Options::new().with_progress(move |report| record.lock().unwrap().push(report));
        factor_with(&f, 200, &options).unwrap();
        let reports = reports.lock().unwrap();
        assert_eq!(reports[0].stage, Stage::Residual);
        assert!(reports.iter().any(|report| report.stage == Stage::Montes));
        assert!(
            reports.iter().any(|report| report.stage == Stage::Lifting && report.precision >= 200)
        );
    });
}

#[test]
fn public_types_are_plain_data() {
    is_plain_data::<(Factorization, Factor, Root, Lift, HenselLift, Algorithm)>();
}
