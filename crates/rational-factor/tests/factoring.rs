//! Planted products, known hard families and refusals.

use std::time::{Duration, Instant};

use finite_rings::internals::SplitMix;
use global_rings::FiniteField;
use rational_factor::{
    CancelToken, ErrorKind, GlobalField, GlobalPolynomial, Limits, Options, adjoin_root, factor,
    factor_with, is_irreducible, roots,
};

/// Runs `case` on seeded streams. `SFL_TEST_ROUNDS` multiplies them, and `SFL_TEST_SEED` picks one.
fn for_each_seed(count: u64, case: impl Fn(&mut dyn FnMut(u64) -> u64)) {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse::<u64>().unwrap());
    let all = 0..count * setting("SFL_TEST_ROUNDS").unwrap_or(1);
    for seed in setting("SFL_TEST_SEED").map_or(all, |seed| seed..seed + 1) {
        println!("seed {seed}");
        let mut random = SplitMix::new(seed);
        case(&mut |bound| random.next_word() % bound);
    }
}

fn tower(steps: &[&str]) -> GlobalField {
    let adjoin =
        |field: GlobalField, step: &&str| adjoin_root(&field.parse(step).unwrap()).unwrap();
    steps.iter().fold(GlobalField::rationals(), adjoin)
}

/// The degree of each factor, once for each time that it divides. The product is checked.
fn degrees(f: &GlobalPolynomial) -> Vec<usize> {
    let found = factor(f).unwrap();
    assert_eq!(f.field().parse(&found.to_string()).unwrap(), *f);
    let each = found.factors().iter().flat_map(|g| vec![g.degree(); g.multiplicity()]);
    let degrees: Vec<_> = each.collect();
    assert_eq!(is_irreducible(f).unwrap(), degrees.len() == 1, "{f}");
    let (roots, linear) = (roots(f).unwrap(), found.factors().iter().filter(|g| g.degree() == 1));
    assert_eq!(roots.len(), linear.clone().count(), "{f}");
    for (root, g) in roots.iter().zip(linear) {
        let monic = f.field().parse(&format!("x - ({})", root.root())).unwrap();
        assert_eq!((monic.gcd(g.poly()).unwrap(), root.multiplicity()), (monic, g.multiplicity()));
    }
    degrees
}

/// The minimal polynomial of the sum of the square roots of `primes`, at `argument`. Its factors
/// mod every prime have degree 1 or 2.
fn swinnerton_dyer(primes: &[u32], argument: &str) -> String {
    let plain = primes.iter().fold("x".to_string(), |f, p| {
        let [plus, minus] = ["(x + r)", "(x - r)"].map(|moved| f.replace('x', moved));
        tower(&[&format!("r^2 - {p}")]).parse(&format!("({plus})*({minus})")).unwrap().to_string()
    });
    format!("({})", plain.replace('x', &format!("({argument})")))
}

#[test]
fn planted_factors_are_found() {
    for_each_seed(60, |below| {
        let (mut text, mut planted) = (format!("-{}/7", 1 + below(50)), Vec::new());
        let (power, digits) = ([1, 1, 2, 3, 4][below(5) as usize], [0, 3, 40][below(3) as usize]);
        let longest = [1, 3, 9][below(3) as usize];
        for _ in 0..=below(24 / longest / power + 1) {
            // Eisenstein at 101, which no shortcut tries, and moved so that no coefficient shows it.
            let (degree, shift, multiplicity) = (1 + below(longest), below(4), 1 + below(7) / 6);
            let y = if power == 1 { format!("(x + {shift})") } else { format!("(x^{power})") };
            text += &format!("*({}*{y}^{degree} + 101*({}", 1 + below(100), 1 + below(100));
            for i in 1..degree {
                text += &format!(" + ({} - 50)*3^{}*{y}^{i}", below(100), below(digits + 1));
            }
            text += &format!("))^{multiplicity}");
            planted.extend(vec![(degree * power) as usize; multiplicity as usize]);
        }
        planted.sort_unstable();
        assert_eq!(degrees(&tower(&[]).parse(&text).unwrap()), planted, "{text}");
    });
}

#[test]
fn the_lattice_parts_what_no_prime_does() {
    for_each_seed(4, |below| {
        let (mut text, mut planted) = ("1".to_string(), Vec::new());
        for shift in 0..=below(3) {
            let primes = &[2, 3, 5, 7, 11, 13][..4 + below(2) as usize];
            text +=
                &format!("*{}", swinnerton_dyer(primes, &format!("{}*x + {shift}", 1 + below(3))));
            planted.push(1 << primes.len());
        }
        planted.sort_unstable();
        assert_eq!(degrees(&tower(&[]).parse(&text).unwrap()), planted);
    });
    for argument in ["x", "x + 1"] {
        let f = tower(&[]).parse(&swinnerton_dyer(&[2, 3, 5, 7, 11, 13], argument));
        assert_eq!(degrees(&f.unwrap()), [64]);
    }
}

#[test]
fn easy_structure_is_read_rightly() {
    for (text, expected) in [
        ("6", &[][..]),
        ("x^3*(2*x - 3)", &[1, 1, 1, 1]),
        ("x^4 + 4", &[2, 2]),
        ("x^6 + 27", &[2, 2, 2]),
        ("x^6 + 108", &[6]),
        ("64*x^12 - 729", &[2, 2, 4, 4]),
        ("x^20 - 1", &[1, 1, 2, 4, 4, 8]),
        ("x^21 + 1", &[1, 2, 6, 12]),
        ("polcyclo(105)*polcyclo(32)*(x^3 - x - 1)", &[3, 16, 48]),
        ("polcyclo(23)*(x - 2)*(2*x - 1)", &[1, 1, 22]),
        ("(x - 10^50)*(10^40*x + 1)*(x^2 - x + 10^90)", &[1, 1, 2]),
        ("x^5000 - 2", &[5000]),
    ] {
        assert_eq!(degrees(&tower(&[]).parse(text).unwrap()), expected, "{text}");
    }
}

#[test]
fn number_fields_and_towers() {
    for (steps, text, expected) in [
        (&["w^3 - 2"][..], "x^3 - 2", &[1, 2][..]),
        (&["2*w^2 - 3"], "(6*x^2 - 1)^2*(w*x^2 + 1)", &[1, 1, 1, 1, 2]),
        (&["w^2 + 3"], "x^6 - 1", &[1; 6]),
        (&["w - 5"], "x^2 - 5*w", &[1, 1]),
        (&["a^2 - 2", "b^2 - 3"], "x^4 - 10*x^2 + 1", &[1; 4]),
        (&["a^2 - 2", "b^2 - a", "c^2 + 1"], "x^8 - 4", &[1; 8]),
        (&["a^2 - 2", "a*b^3 - 1"], "x^6 - 2", &[1, 1, 2, 2]),
    ] {
        assert_eq!(degrees(&tower(steps).parse(text).unwrap()), expected, "{text}");
    }
    // 101 is unramified in the field, so these polynomials are Eisenstein above it.
    let field = tower(&["a^2 + a + 2", "3*b^2 - a"]);
    for_each_seed(6, |below| {
        let mut planted: Vec<_> = (0..=below(3)).map(|_| 1 + below(3) as usize).collect();
        let plant =
            |degree| format!("((x + {}*a*b)^{degree} + 101*(1 + 101*{}*b))", below(3), below(9));
        let text = planted.iter().map(plant).collect::<Vec<_>>().join("*");
        planted.sort_unstable();
        assert_eq!(degrees(&field.parse(&text).unwrap()), planted, "{text}");
    });
}

#[test]
fn a_field_needs_an_irreducible_polynomial() {
    for (steps, text) in [(&[][..], "w^4 + 4"), (&[], "5"), (&[], "w^2"), (&["a^2 - 2"], "b^2 - 8")]
    {
        let refusal = adjoin_root(&tower(steps).parse(text).unwrap()).unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::Invalid, "{text}");
    }
    assert_eq!(tower(&["x^2 + 1"]).parse("[1, 1]").unwrap().to_string(), "y + 1");
}

#[test]
fn refusals_limits_and_cancellation() {
    let functions = GlobalField::rational_functions(&FiniteField::prime(3).unwrap()).unwrap();
    for f in [tower(&[]).parse("0"), functions.parse("x^2 - t")] {
        assert_eq!(factor(&f.unwrap()).unwrap_err().kind(), ErrorKind::Invalid);
    }
    let f = tower(&[]).parse(&swinnerton_dyer(&[2, 3, 5, 7], "x + 10^30")).unwrap();
    let kind = |options: Options| factor_with(&f, &options).unwrap_err().kind();
    let (mut low, mut small) = (Limits::default(), Limits::default());
    (low.max_degree, small.max_size_bits) = (15, 1000);
    assert_eq!(
        [low, small].map(|limits| kind(Options::new().with_limits(limits))),
        [ErrorKind::Limit; 2]
    );
    let past = Instant::now() - Duration::from_millis(1);
    assert_eq!(kind(Options::new().with_deadline(past)), ErrorKind::Timeout);
    // The token is cancelled from within the lift.
    let token = CancelToken::new();
    let options = Options::new().with_cancel_token(token.clone());
    assert_eq!(kind(options.with_progress(move |_| token.cancel())), ErrorKind::Cancelled);
}
