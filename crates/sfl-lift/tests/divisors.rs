//! Slopes, and factors that need not be irreducible.

use sfl_lift::{
    Divisor, ErrorKind, FieldOptions, GlobalField, LocalField, Polynomial, factor,
    factor_at_primes, hensel_factor, slopes,
};

fn fields() -> [(LocalField, &'static str); 4] {
    let field = |p, options: FieldOptions| LocalField::new(p, &options).unwrap();
    [
        (field(2, FieldOptions::new()), "2"),
        (field(5, FieldOptions::new()), "5"),
        (field(3, FieldOptions::new().with_place("t")), "t"),
        (field(2, FieldOptions::new().with_unramified_degree(2).with_eisenstein("b^2 + 2")), "b"),
    ]
}

/// Seeded products with repeated factors, roots 0, and slopes of both signs.
fn samples(pi: &str) -> impl Iterator<Item = String> {
    let mut state = 26u64;
    let mut below = move |n: u64| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) % n
    };
    (0..60).map(move |round| {
        let parts = (0..1 + below(if round % 10 == 0 { 12 } else { 4 })).map(|_| {
            let (lead, n, [a, b]) = (below(4) / 3, 1 + below(3), [below(4), below(6)]);
            let (c, power) = (below(7), 1 + below(5) / 4);
            format!("({pi}^{lead}*x^{n} + {pi}^{}*x + {c}*{pi}^{b})^{power}", a + 2)
        });
        parts.collect::<Vec<_>>().join("*")
    })
}

fn is_zero_mod(gap: Polynomial, digits: u64) -> bool {
    let valuations = gap.coefficients().unwrap().into_iter().filter_map(|c| c.valuation());
    valuations.min().is_none_or(|least| least >= digits as i64)
}

#[test]
fn a_side_is_the_product_of_the_factors_with_its_slope() {
    for (field, pi) in fields() {
        for f in samples(pi).map(|text| field.parse(&text).unwrap()) {
            let (sides, all) = (slopes(&f, 7).unwrap(), factor(&f, 7).unwrap());
            assert_eq!(sides.iter().map(Divisor::degree).sum::<usize>(), f.degree(), "{f}");
            for side in &sides {
                let factors = all.factors().iter().filter(|factor| factor.slope() == side.slope());
                let powers = factors.map(|g| g.poly().pow(g.multiplicity() as u32).unwrap());
                let product = powers.fold(field.polynomial([1]), |product, g| product * g);
                assert_eq!(product.degree(), side.degree(), "{f}");
                assert!(is_zero_mod(product - side.poly(), 7), "{f}");
            }
            let polygon = f.newton_polygon().unwrap();
            for (side, ends) in sides.iter().zip(polygon.windows(2).rev()) {
                let (slope, run) = (side.slope().unwrap(), (ends[1].0 - ends[0].0) as i64);
                let drop = ends[0].1 - ends[1].1;
                assert_eq!(slope.numerator() * run, drop * slope.denominator() as i64, "{f}");
            }
        }
    }
}

#[test]
fn the_sides_of_a_ball_are_those_of_its_members() {
    let mut answered = 0;
    for (field, pi) in fields() {
        for (i, text) in samples(pi).enumerate() {
            let (digits, degree) = (3 + i % 17, field.parse(&text).unwrap().degree());
            let noisy = |noise: &dyn Fn(usize) -> String| {
                let terms = (0..degree).map(|j| format!(" + {}*x^{j}", noise(j)));
                field.parse(&(text.clone() + &terms.collect::<String>())).unwrap()
            };
            let ball = noisy(&|_| format!("O({pi}^{digits})"));
            let sides = match slopes(&ball, 20) {
                Ok(sides) => sides,
                Err(error) => {
                    assert_eq!(error.kind(), ErrorKind::Precision, "{ball}");
                    assert!(!ball.is_monic() || ball.newton_polygon().is_err(), "{ball}");
                    continue;
                }
            };
            answered += 1;
            for seed in 0..3 {
                let member = noisy(&|j| format!("{}*{pi}^{digits}", (seed * (j + 1) + i * j) % 4));
                let truth = slopes(&member, 20).unwrap();
                assert_eq!(truth.len(), sides.len(), "{ball}");
                for (side, true_side) in sides.iter().zip(truth) {
                    assert!(
                        side.slope().is_none_or(|own| Some(own) == true_side.slope()),
                        "{ball}"
                    );
                    assert!(
                        is_zero_mod(side.poly() - true_side.poly(), side.precision()),
                        "{ball}"
                    );
                }
            }
        }
    }
    assert!(answered > 60, "{answered}");
}

#[test]
fn a_slope_is_open_only_if_the_root_may_be_zero() {
    let q5 = LocalField::padic(5).unwrap();
    for (text, expected) in [
        ("x", None),
        ("x + O(5^3)", None),
        ("x + 125 + O(5^3)", None),
        ("x + 25 + O(5^3)", Some("2")),
        ("(x + 5^90)*(x^2 + 5)", Some("90")),
        ("x*(x^2 + 5) + O(5^9)", None),
        ("25*x + 1", Some("-2")),
    ] {
        let slope = factor(&q5.parse(text).unwrap(), 2).unwrap().factors()[0].slope();
        assert_eq!(slope.map(|slope| slope.to_string()).as_deref(), expected, "{text}");
    }
    let sides = |text| slopes(&q5.parse(text).unwrap(), 9);
    assert_eq!(sides("x^2 + O(5)*x + 25").unwrap()[0].slope().unwrap().to_string(), "1");
    assert_eq!(sides("x^2 + O(5)*x + 125").unwrap_err().kind(), ErrorKind::Precision);
}

#[test]
fn hensel_lifts_any_coprime_factor() {
    let q7 = LocalField::padic(7).unwrap();
    let lift = |f, g| hensel_factor(&q7.parse(f).unwrap(), &q7.parse(g).unwrap(), 5);
    for (f, g, lifted, digits) in [
        ("(x + 8)^2*(x + 7)*(x + 2)", "(x + 1)^2*x", "(x + 8)^2*(x + 7)", 5),
        ("(x^2 + 7)*(7*x + 1)/49", "x^2", "x^2 + 7", 5),
        ("x*(x + 8)*(x + 2) + O(7^3)*x", "x*(x + 1)", "x*(x + 8)", 3),
        ("(x + 8)^2", "(x + 1)^2", "(x + 8)^2", 5),
    ] {
        let found = lift(f, g).unwrap();
        assert_eq!((found.poly(), found.precision()), (&q7.parse(lifted).unwrap(), digits), "{f}");
    }
    for g in ["x + 1", "x + 3", "1", "2*x", "0"] {
        assert_eq!(lift("(x + 8)^2*x", g).unwrap_err().kind(), ErrorKind::Invalid, "{g}");
    }
    for f in ["x^2 + x + O(7^0)", "O(7^3)"] {
        assert_eq!(lift(f, "x").unwrap_err().kind(), ErrorKind::Precision, "{f}");
    }
}

#[test]
fn one_polynomial_is_factored_at_several_primes() {
    let f = GlobalField::rationals().parse("x^2 + 1").unwrap();
    let fields = [2, 3, 5].map(|p| LocalField::padic(p).unwrap());
    for (field, answer) in fields.iter().zip(factor_at_primes(&f, &fields, 4)) {
        assert_eq!(answer.unwrap(), factor(&field.parse("x^2 + 1").unwrap(), 4).unwrap());
    }
}
