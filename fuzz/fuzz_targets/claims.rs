//! Any text is judged as an answer or refused, and none is right for two polynomials that differ in
//! their first digit.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use sfl::{Answer, ErrorKind, FieldOptions, Job, Limits, Options, Task};

/// Over each field, two polynomials that have a root, and no factor in common mod π.
static CASES: LazyLock<[(u32, FieldOptions, [&str; 2]); 3]> = LazyLock::new(|| {
    let plain = FieldOptions::new;
    [
        (5, plain(), ["3*(x^2 + 1)^2", "(x - 1)*(x^2 + 2)"]),
        (5, plain().with_place("t"), ["(x - t)*(x - 1)", "(t*x + 1)*(x + 1)"]),
        (3, plain().with_unramified("a^2 + 1"), ["x^2 + 1", "x^3 - x"]),
    ]
});

fuzz_target!(|text: &str| {
    let mut limits = Limits::default();
    (limits.max_degree, limits.max_expression_bits, limits.max_size_bits) = (200, 1 << 15, 1 << 18);
    let options = Options::new().with_limits(limits);
    for (p, field, polynomials) in CASES.iter() {
        let is_right = |f: &&str| {
            let job = Job::new(Task::Verify, *f, *p).with_field(field.clone()).with_precision(3);
            match job.with_answer(text).run_with(&options) {
                Ok(Answer::Verify(verdict)) => verdict.verified(),
                Ok(other) => panic!("no verdict: {other:?}"),
                Err(error) => {
                    assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
                    false
                }
            }
        };
        assert_ne!(polynomials.each_ref().map(is_right), [true; 2]);
    }
});
