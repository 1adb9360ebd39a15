use std::hash::Hash;
use std::sync::{Arc, Mutex};

use sfl_lift::{
    Algorithm, ErrorKind, Factor, Factorization, HenselLift, Invariants, Lift, LocalField, Options,
    Polynomial, Progress, Result, Root, Stage, factor, factor_many, factor_many_with, factor_with,
    roots, roots_with, verify,
};

use crate::{Value, cancelled, refusal};

reexports_errors_and_integers!(sfl_lift);
reexports!(sfl_lift from padic_core: CancelToken, Limits, Options, Progress, Stage);
reexports!(sfl_lift from padic_core: Element, FieldOptions, LocalField, Polynomial);
reexports!(sfl_lift from montes: Approximation, Invariants);

implements!(Factor, Factorization, Root: [Clone + Eq]);
implements!(Lift, HenselLift: [Clone]);
implements!(Algorithm: [Value + Copy + Eq + Hash + Default]);

#[test]
fn factoring() -> Result<()> {
    let q5 = LocalField::padic(5)?;
    let f = q5.parse("x^4 - 2*x^2 + 12*x - 7")?;
    let answer: Factorization = factor(&f, 10u64)?;
    assert_eq!((answer.content(), answer.index()), (&q5.polynomial([1]), Some(0u64)));
    let factors: &[Factor] = answer.factors();
    let last = &factors[2];
    assert_eq!(last.poly(), &q5.parse("x^2 + 4724486*x + 5879276")?);
    let sizes: [usize; 4] = [last.multiplicity(), last.degree(), last.e(), last.f()];
    assert_eq!((sizes, last.precision()), ([1, 2, 1, 2], 10u64));
    assert_eq!(last.invariants().map(Invariants::depth), Some(0));

    let pairs: Vec<(&Polynomial, usize)> = answer.pairs().collect();
    assert!(verify(&f, pairs, 10u64)? && !verify(&f, answer.pairs().skip(1), 10)?);

    let both = [f, q5.polynomial([0])];
    let answers: Vec<Result<Factorization>> = factor_many(&both, 10u64);
    assert!(answers[0] == Ok(answer) && answers[1].is_err());
    assert_eq!(factor_many_with(&both, 10, &Options::new()), answers);
    Ok(())
}

#[test]
fn progress_is_reported() -> Result<()> {
    let seen = Arc::new(Mutex::new(Vec::<(Stage, u64)>::new()));
    let log = Arc::clone(&seen);
    let options = Options::new().with_progress(move |Progress { stage, precision, .. }| {
        log.lock().unwrap().push((stage, precision));
    });
    factor_with(&LocalField::padic(5)?.parse("x^4 - 2*x^2 + 12*x - 7")?, 500, &options)?;
    assert!(seen.lock().unwrap().iter().any(|(stage, _)| *stage == Stage::Lifting));
    Ok(())
}

#[test]
fn finding_roots() -> Result<()> {
    let q2 = LocalField::padic(2)?;
    let f = q2.parse("4*x^2 - 1")?;
    let found: Vec<Root> = roots(&f, 2u64)?;
    let parts: (&Polynomial, usize, u64) =
        (found[1].root(), found[1].multiplicity(), found[1].precision());
    assert_eq!(parts, (&q2.parse("7/2")?, 1, 2));
    assert_eq!(refusal(roots_with(&f, 2, &cancelled())), Some(ErrorKind::Cancelled));
    Ok(())
}

#[test]
fn lifting() -> Result<()> {
    let (q5, options) = (LocalField::padic(5)?, Options::new());
    let (f, start) = (q5.parse("x^2 + 1")?, q5.parse("x + 2")?);
    let found = sfl_lift::montes::approximations(&f)?;
    assert_eq!(Algorithm::default(), Algorithm::Full);
    let lifts: [Lift; 5] = [
        Lift::new(&f, &start)?,
        Lift::new_with(&f, &start, &options)?,
        Lift::direct(&f, &start)?,
        Lift::from_approximation(&found.factors()[0], Algorithm::Full),
        Lift::from_approximation(&found.factors()[0], Algorithm::Short),
    ];
    for mut lift in lifts {
        let factor: Factor = lift.to_precision(3u64)?;
        assert_eq!(factor.poly().to_string(), "x + 57");
        assert_eq!(lift.to_precision_with(6, &options)?.poly().to_string(), "x + 14557");
    }

    let mut hensel = HenselLift::new(&f, &start)?;
    assert_eq!(hensel.to_precision(3u64)?, (q5.parse("x + 57")?, q5.parse("x + 68")?));
    assert_eq!(hensel.to_precision_with(6, &options)?.0, q5.parse("x + 14557")?);
    Ok(())
}
