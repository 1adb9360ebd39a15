//! Naming a field, and what is said when that fails.

use padic_core::{ErrorKind, GeneratorKind, LocalField};

use crate::support::{Texts, field, options, seeds, shapes, try_field, valuation};

fn message(p: u64, description: &str) -> String {
    try_field(p, description).unwrap_err().to_string()
}

#[test]
fn generators_take_the_names_that_the_user_gave() {
    for (description, text, name) in [
        ("unramified t^2 + 1", "x^4 - t", "Q_3(t)"),
        ("unramified x^2 + 1", "x^4 + 1", "Q_3(a)"),
        ("unramified x^2 + 1", "x^4 + a", "Q_3(a)"),
        ("unramified x^2 + 1", "y^4 + x", "Q_3(x)"),
        ("unramified y^2 + 1", "y^4 + a", "Q_3(a)"),
        ("unramified t^2 + 1", "a^4 + t", "Q_3(t)"),
        ("unramified t^2 + 1; eisenstein x^2 + 3*t", "x^2 - b*t", "Q_3(t, b)"),
        ("unramified x^2 + 1; eisenstein x^2 + 3*a", "x^2 - b", "Q_3(a, b)"),
        ("eisenstein pi^2 - 3", "[pi, 0, 1]", "Q_3(pi)"),
        ("eisenstein [-3, 0, 1]", "x - b", "Q_3(b)"),
        ("place T^2 + 1", "x^2 - T", "F_3(T) at T^2 + 1"),
        ("place T^2 + 1", "T^2 - t", "F_3(t) at t^2 + 1"),
        ("place 1/x", "y^2 - x", "F_3(x) at 1/x"),
        ("place x", "[x, 0, 1]", "F_3(x) at x"),
        ("place t", "t + 1", "F_3(t) at t"),
        ("unramified 2; place s; eisenstein r^2 - a*s", "x - r", "F_9(s, r) above s"),
        ("extension x^2 + 1; extension x^2 - 3*w", "x - w2", "Q_3(w, w2)"),
        ("extension y^2 + 1", "y^2 + 1", "Q_3(w)"),
    ] {
        let field =
            local_extensions::base_field(3, &options(description).for_polynomial(text)).unwrap();
        assert_eq!(field.to_string(), name, "{text} over {description}");
        let f = field.parse(text).unwrap();
        assert_eq!(field.parse(&f.to_string()).unwrap(), f);
        assert_eq!(
            local_extensions::base_field(3, &field.field_options()).unwrap().to_string(),
            name
        );
    }
}

#[test]
fn a_field_describes_itself() {
    let tower = field(5, "unramified 3; extension 2*v^2 - 5*a");
    let generators = tower.generators();
    let described =
        generators.iter().map(|g| (g.name(), g.kind(), g.polynomial().to_string(), g.is_chosen()));
    assert!(described.eq([
        ("a", GeneratorKind::Unramified, "a^3 + 3*a + 3".into(), true),
        ("v", GeneratorKind::Extension, "v^2 - 5*a/2".into(), false),
    ]));
    assert_eq!((tower.e(), tower.f(), tower.unramified_degree()), (2, 3, 3));
    assert!(tower.has_extension() && tower.at().is_none() && tower.place().is_none());
    assert!(field(5, "unramified 1").is_q_p());

    let place = field(2, "unramified 2; place s^2 + s + a").place().unwrap();
    assert_eq!(
        (place.variable(), place.polynomial().unwrap().coefficient(0).to_string()),
        ("s", "a".into())
    );
    assert!(field(2, "place 1/t").place().unwrap().polynomial().is_none());

    let at = |element| field(5, &format!("extension w^2 + 1; at {element}"));
    assert_eq!(at("w + 2"), at("2*w - 1"));
    assert_ne!(at("w + 2"), at("w - 2"));
    assert_eq!(at("w + 2").to_string(), "Q_5(w) at w + 2");
}

#[test]
fn each_listed_element_chooses_its_own_prime() {
    assert_eq!(
        message(5, "extension w^2 + 1"),
        "at must choose a prime; 2 primes lie above 5:\n  e = 1, f = 1: --at 'w + 2'\n  e = 1, f = 1: --at 'w + 3'"
    );
    for (p, description, degree) in [
        (2, "extension w^3 - w^2 - 2*w - 8", 3),
        (2, "extension w^8 - 17", 8),
        (3, "extension (w^2 - 3)*(w^2 - 3 - 3^9)*(3*w - 1)*w", 6),
        (2, "extension u^2 + 7; extension v^2 - 17; extension z^2 - u", 8),
        (5, "extension u^2 + 1; extension v^2 + 1", 4),
        (3, "place 1/t; extension w^4 - t^4 - 1", 4),
    ] {
        let listing = message(p, description);
        let mut primes: Vec<LocalField> = Vec::new();
        for line in listing.lines().skip(1) {
            let at = line.split('\'').nth(1).unwrap();
            let prime = field(p, &format!("{description}; at {at}"));
            assert!(line.contains(&format!("e = {}, f = {}:", prime.e(), prime.f())), "{listing}");
            assert!(
                valuation(&prime.parse(at).unwrap()) > 0 && !primes.contains(&prime),
                "{listing}"
            );
            primes.push(prime);
        }
        assert_eq!(
            primes.iter().map(|prime| prime.e() * prime.f()).sum::<usize>(),
            degree,
            "{listing}"
        );
    }
}

#[test]
fn a_refusal_says_what_to_write() {
    use ErrorKind::{Invalid, Limit, Parse};
    for (p, description, kind, advice) in [
        (9, "", Invalid, "-p 3 --unramified 2"),
        (64, "place t", Invalid, "-p 2 --unramified 6"),
        (36, "", Invalid, "36 is not a prime"),
        (5, "unramified a^2 + 1", Invalid, "--extension"),
        (5, "unramified 2*a^2 + 1", Invalid, "--extension"),
        (2, "eisenstein b^2 + 1", Invalid, "--extension"),
        (2, "place t; eisenstein b^2 + t^2", Invalid, "t must divide"),
        (5, "unramified 0", Invalid, "at least 1"),
        (5, "unramified 99999999999999999999999", Limit, "max_field_degree"),
        (
            3,
            "eisenstein (1 + O(3^4))*x^2 + O(3^5)*x + 2*3 + 2*3^2 + 2*3^3 + O(3^4)",
            Parse,
            "must be exact",
        ),
        (3, "extension (1 + O(3^20))*w^2 + 2 + O(3^20)", Parse, "must be exact"),
        (5, "extension (w^2 + 2)^2", Invalid, "squarefree"),
        (3, "place t; extension w^3 - t^3", Invalid, "squarefree"),
        (5, "extension 7", Invalid, "positive degree"),
        (5, "extension w^2 + 2; extension w^2 + 3", Invalid, "new letter"),
        (5, "extension u^40 + 5; extension v^40 + u", Limit, "max_field_degree"),
        (5, "extension u^2 - 1; extension (u - 1)*v^2 + v", Invalid, "leading coefficient"),
        (5, "extension w^2 + 1; at w", Invalid, "at no prime; 2 primes"),
        (5, "extension w^2 + 1; at 5*w", Invalid, "at 2 primes"),
        (5, "extension w^2 + 2; at w", Invalid, "leave at out"),
        (5, "extension w^2 + 1; at x + 2", Invalid, "written in w"),
        (5, "extension w^2 - 1; at 1/(w - 1)", Invalid, "denominator"),
        (5, "at 5", Invalid, "extension"),
        (5, "variable x + 1", Invalid, "no name"),
    ] {
        let error = try_field(p, description).unwrap_err();
        assert!(
            error.kind() == kind && error.to_string().contains(advice),
            "{description}: {error}"
        );
    }
    let without_factoring = LocalField::new(5, &options("extension w^2 + 2")).unwrap_err();
    assert!(without_factoring.to_string().contains("base_field"));
}

#[test]
fn a_place_takes_an_eisenstein_polynomial() {
    let field = LocalField::new(3, &options("place t; eisenstein b^2 - t")).unwrap();
    assert_eq!(shapes(&field, "x^4 - t"), [[2, 2, 1, 1], [2, 2, 1, 1]]);
    let roots = sfl_lift::roots(&field.parse("x^2 - 1 - b").unwrap(), 3).unwrap();
    let texts: Vec<_> = roots.iter().map(|root| root.root().to_string()).collect();
    assert_eq!(texts, ["2*b + t + 1", "b + 2*t + 2"]);
}

/// A random step of degree 2 or 3, often with close roots, a pole or a factor.
fn random_step(below: &LocalField, name: &str, seed: u64) -> String {
    let mut texts = Texts::new(below, seed);
    let (pi, degree) = (below.uniformizer(), 2 + texts.below(2));
    let [c, d, lead] = [texts.below(4), texts.below(7), texts.below(5) / 4];
    let (centre, rest) = (texts.constant(), texts.constant());
    format!("({pi})^{lead}*({name} + {centre})^{degree} + ({pi})^{c}*{name} + ({pi})^{d}*{rest}")
}

#[test]
fn the_primes_of_a_random_tower_make_up_its_degree() {
    for seed in seeds(24) {
        let (p, ground) = [(2, "variable x"), (3, "variable x"), (2, "place t"), (3, "place 1/t")]
            [seed as usize % 4];
        let (mut description, mut below) = (ground.to_string(), field(p, ground));
        for name in ["u", "v"] {
            description += &format!("; extension {}", random_step(&below, name, seed));
            let primes = match try_field(p, &description) {
                Ok(only) => vec![only],
                Err(error) if !error.to_string().contains("primes lie above") => {
                    assert_eq!(error.kind(), ErrorKind::Invalid, "SFL_TEST_SEED={seed}");
                    break;
                }
                Err(error) => {
                    let at = |line: &str| {
                        field(p, &format!("{description}; at {}", line.split('\'').nth(1).unwrap()))
                    };
                    error.to_string().lines().skip(1).map(at).collect()
                }
            };
            let degree: usize =
                primes[0].generators().iter().map(|g| g.polynomial().degree()).product();
            assert_eq!(
                primes.iter().map(|prime| prime.e() * prime.f()).sum::<usize>(),
                degree,
                "SFL_TEST_SEED={seed}"
            );
            for prime in &primes {
                // The generator is among the roots of its own polynomial.
                let own =
                    prime.generators().pop().unwrap().polynomial().to_string().replace(name, "x");
                let roots = sfl_lift::roots(&prime.parse(&own).unwrap(), 12).unwrap();
                let distance =
                    |root: &sfl_lift::Root| valuation(&(root.root() - &prime.parse(name).unwrap()));
                assert!(roots.iter().any(|root| distance(root) >= 12), "SFL_TEST_SEED={seed}");
            }
            below = primes[seed as usize / 4 % primes.len()].clone();
        }
    }
}
