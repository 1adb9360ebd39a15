//! Exact and local arithmetic over extensions.

use finite_rings::internals::SplitMix;
use padic_core::{ErrorKind, Integer, LocalField};

use crate::support::{Texts, field, seeds, shapes};

fn fields() -> Vec<LocalField> {
    let descriptions = [
        (2, "extension w^4 + 4*w^3 + 12*w^2 + 16*w + 48"),
        (3, "extension w^4 - 3*w^2 + 18"),
        (2, "extension w^8 - 17; at (w^6 + 2*w^5 + w^4 + w^2 + 2*w - 3)/4"),
        (5, "extension 10*u^2 - 3; extension v^3 - u/7"),
        (5, "eisenstein b + 10; extension 3*w - 1"),
        (2, "unramified 2; eisenstein b^2 + 2*a; extension w^2 - b^5"),
        ((1 << 61) - 1, "extension w^2 + 1"),
        (3, "extension w^3 - w; at w - 1"),
        (3, "place t + 1; extension w^2 + (t + 1)^2"),
        (2, "unramified 2; place t; extension u^2 - t; extension t*v^2 + u*v + a"),
        (3, "place t^2 + 1; eisenstein b^2 - t^2 - 1"),
        (5, "place 1/t; extension w^2 - t^5 - t"),
    ];
    descriptions.into_iter().map(|(p, description)| any_prime(p, description)).collect()
}

/// The field, at the first prime that the error lists if there are several.
fn any_prime(p: u64, description: &str) -> LocalField {
    crate::support::try_field(p, description).unwrap_or_else(|error| {
        let message = error.to_string();
        field(p, &format!("{description}; at {}", message.split('\'').nth(1).expect(&message)))
    })
}

#[test]
fn the_way_in_is_a_homomorphism_and_the_way_out_undoes_it() {
    let mut random = SplitMix::new(1);
    for field in fields() {
        let (completion, global) = (field.completion(), field.completion().global());
        for precision in [1, 2, 7, 60, 301] {
            let (ring, finer) = (completion.at(precision), completion.at(2 * precision + 3));
            let [a, b] = [(); 2].map(|()| ring.random(2, &mut random));
            let is_congruent = |a, b| ring.valuation(&ring.sub(&a, &b)).is_none();
            let (exact_a, exact_b) = (ring.export(&a), ring.export(&b));
            assert!(is_congruent(ring.import(&exact_a), a.clone()), "{field}");
            assert!(
                is_congruent(ring.import(&global.mul_polys(&exact_a, &exact_b)), ring.mul(&a, &b)),
                "{field}"
            );
            assert!(
                is_congruent(ring.import(&global.add_polys(&exact_a, &exact_b)), ring.add(&a, &b)),
                "{field}"
            );

            // A representative depends on the class alone.
            let noise = finer.shift(&finer.random(2, &mut random), precision as i64);
            let other = ring.import(&finer.export(&finer.add(&finer.reduce(&a), &noise)));
            let trim = |exact| global.add_polys(exact, &[]);
            assert_eq!(trim(&ring.export(&other)), trim(&exact_a), "{field}");

            let (numerators, denominator) = ring.export_fraction(&a, 5);
            let times = |poly, factor: &_| {
                finer.mul(&finer.reduce(poly), &finer.import(std::slice::from_ref(factor)))
            };
            let error =
                finer.sub(&finer.shift(&finer.import(&numerators), 5), &times(&a, &denominator));
            let digits = precision + completion.exact_valuation(&[denominator]).unwrap();
            assert_eq!(
                completion.valuation(&error, digits.min(finer.precision())),
                None,
                "{field}"
            );

            let power = global.pow(&global.uniformizer(), precision);
            let shifted =
                finer.sub(&finer.shift(&finer.one(), precision as i64), &finer.import(&[power]));
            assert_eq!(finer.valuation(&shifted), None, "{field}");
        }
    }
}

#[test]
fn what_is_printed_is_read_back() {
    for field in fields() {
        assert_eq!(
            local_extensions::base_field(field.prime().clone(), &field.field_options()).unwrap(),
            field
        );
        for seed in seeds(4) {
            let mut texts = Texts::new(&field, seed);
            let (text, divisor) = (texts.polynomial(), texts.constant());
            let f = field.parse(&text).unwrap();
            assert_eq!(field.parse(&f.to_string()).unwrap(), f, "{text} over {field}");
            if let Ok(quotient) = field.parse(&format!("{text}/{divisor}")) {
                assert_eq!(
                    field.parse(&format!("({quotient})*{divisor}")).unwrap(),
                    f,
                    "{text} over {field}"
                );
            }
            let inexact = field.parse(&format!("{f} + O(({})^7)", field.uniformizer())).unwrap();
            assert_eq!(inexact.coefficient_precision(0), Some(7));
            assert_eq!(field.parse(&inexact.to_string()).unwrap(), inexact);
        }
    }
}

#[test]
fn multiplicities_are_found_exactly() {
    for field in fields() {
        let mut texts = Texts::new(&field, 0);
        let (c, pi) = (texts.constant(), field.uniformizer());
        let text = format!("(x - {c})^2*(x - {c} - ({pi})^9)^3*(({pi})*x^2 - 1)^4");
        assert_eq!(shapes(&field, &text), [[1, 1, 1, 2], [1, 1, 1, 3], [2, 2, 1, 4]], "{field}");
    }
}

#[test]
fn an_inseparable_step_makes_t_a_power() {
    let field = field(3, "place t; extension w^3 - t^2 - t");
    assert_eq!(shapes(&field, "x^3 - t"), [[1, 1, 1, 3]]);
    assert_eq!(shapes(&field, "(x^9 - t)*(x^3 - w - 1)^2"), [[3, 3, 1, 2], [3, 3, 1, 3]]);
}

#[test]
fn a_reducible_polynomial_means_the_factor_at_the_prime() {
    let field = field(5, "extension (w^2 - 2)*(w^2 - 4); at w - 2");
    let read = |text| field.parse(text);
    assert_eq!(read("w"), read("2"));
    assert_eq!(read("(w - 2)*x^3 + x").unwrap().degree(), 1);
    assert!(read("(w - 1)*x + 3").unwrap().is_monic());
    assert_eq!(read("1/(w + 2)"), read("1/4"));
    assert_eq!(read("1/(w - 2)").unwrap_err().kind(), ErrorKind::Parse);
    assert_eq!(field.number("w^2 + w").unwrap(), field.integer(6));
    assert_eq!(shapes(&field, "(x - w)*(x - 2)*(x + 2)"), [[1, 1, 1, 1], [1, 1, 1, 2]]);
    assert_eq!(shapes(&field, "x - w + 2 + 5^300*(w + 2)"), [[1, 1, 1, 1]]);

    // Only in this factor is t a square.
    let series = crate::support::field(2, "place t; extension (w^2 + t)*(w^2 + w + 1); at w");
    assert_eq!(shapes(&series, "(x^2 + t)*(x + w)"), [[1, 1, 1, 3]]);
    assert_eq!(shapes(&series, "(x^4 + t)*(x + 1)"), [[1, 1, 1, 1], [2, 2, 1, 2]]);
}

#[test]
fn coefficients_are_in_lowest_terms_and_the_users_generators() {
    let sevenths = field(7, "extension 7*w^2 - 1");
    let f = sevenths.parse("(w + 3)/(w + 3)*x^2 + x/w + w/2").unwrap();
    assert_eq!(f.to_string(), "x^2 + 7*w*x + w/2");
    let coordinates = |i| {
        let (numerator, denominator) = f.coefficient_fraction(i);
        (numerator.coordinates().to_vec(), denominator.to_integer().unwrap())
    };
    assert_eq!(coordinates(0), ([0, 1].map(Integer::from).to_vec(), 2.into()));
    assert_eq!(coordinates(1), ([0, 7].map(Integer::from).to_vec(), 1.into()));

    // (1 + w)/2 is a root of unity, and no integer combination of 1 and w is near it.
    let eisenstein_integers = field(2, "extension w^2 + 3");
    let roots = sfl_lift::roots(&eisenstein_integers.parse("x^2 - x + 1").unwrap(), 3).unwrap();
    let texts: Vec<_> = roots.iter().map(|root| root.root().to_string()).collect();
    assert_eq!(texts, ["(w + 1)/2", "(7*w + 9)/2"]);
}
