//! Two presentations of one field give the same factors.

use padic_core::{LocalField, Polynomial};

use crate::support::{Texts, content, field, seeds, valuation};

/// The digits to which generators are mapped, far beyond what any factor here depends on.
const MAP_DIGITS: u64 = 400;

/// p, a field as a user might give it, and the same field in a simpler form.
const PAIRS: [(u64, &str, &str); 19] = [
    (2, "extension w^2 + 1", "eisenstein b^2 + 2*b + 2"),
    (2, "extension w^2 + 3", "unramified 2"),
    (5, "extension w^2 + 1; at w + 2", ""),
    (7, "extension 7*w^2 - 1", "eisenstein b^2 - 7"),
    (3, "extension w^2/5 - 3^5/5", "eisenstein b^2 - 3"),
    (2, "extension w^4 - w^2 + 1", "unramified 2; eisenstein b^2 + 2*b + 2"),
    (3, "extension w^4 - 10*w^2 + 1", "unramified 2; eisenstein b^2 - 3"),
    (2, "extension w^6 + 108", "unramified 2; eisenstein b^3 - 2"),
    (2, "extension w^3 - w^2 - 2*w - 8; at (w^2 + w + 2)/2", ""),
    (7, "extension v^2 - 7; extension u^2 + 1", "unramified 2; eisenstein b^2 - 7"),
    (3, "unramified u^2 + 1; extension u*v^2 - 27*u", "unramified 2; eisenstein b^2 - 3"),
    (3, "extension (w^2 - 3)*(w^2 - 2); at w", "eisenstein b^2 - 3"),
    (3, "extension u^2 + 1; extension v^2 + 1; at u - v", "unramified 2"),
    (3, "place t; extension w^2 - t^3", "place t; eisenstein b^2 - t"),
    (3, "place t; extension w^2 - 1 - t; at w - 1", "place t"),
    (2, "place t; extension w^2 + t^3 + 1", "place t; eisenstein b^2 + t"),
    (3, "place 1/t; extension w^2 - t^3 - 1", "place 1/t; eisenstein b^2 - 1/t"),
    (
        2,
        "place t^2 + t + 1; extension w^3 - t^2 - t - 1",
        "place t^2 + t + 1; eisenstein b^3 + t^2 + t + 1",
    ),
    (2, "place t; extension (w^2 + t)*(w + 1); at w", "place t; eisenstein b^2 + t"),
];

/// An isomorphism, by the images of the generators.
struct Map {
    target: LocalField,
    images: Vec<(String, String)>,
}

impl Map {
    /// Sends each generator to a root of its polynomial, such that the primes correspond.
    fn find(source: &LocalField, target: &LocalField) -> Self {
        let mut maps = vec![Self { target: target.clone(), images: Vec::new() }];
        for generator in source.generators() {
            let name = generator.name();
            let extend = |map: &Self| {
                let f = map.apply(&substituted(
                    &generator.polynomial().to_string(),
                    &[(name.into(), "x".into())],
                ));
                let with = |root: &sfl_lift::Root| {
                    let images =
                        [&map.images[..], &[(name.into(), root.root().to_string())]].concat();
                    Self { target: target.clone(), images }
                };
                sfl_lift::roots(&f, MAP_DIGITS).unwrap().iter().map(with).collect::<Vec<_>>()
            };
            maps = maps.iter().flat_map(extend).collect();
        }
        let keeps_prime =
            |map: &Self| source.at().is_none_or(|at| valuation(&map.apply(&at.to_string())) > 0);
        maps.into_iter().find(keeps_prime).expect("the fields are isomorphic")
    }

    fn apply(&self, text: &str) -> Polynomial {
        self.target.parse(&substituted(text, &self.images)).unwrap()
    }
}

/// The text with some one-letter names replaced.
fn substituted(text: &str, images: &[(String, String)]) -> String {
    let image = |letter: char| images.iter().find(|(name, _)| name.starts_with(letter));
    text.chars()
        .map(|letter| image(letter).map_or(letter.into(), |(_, image)| format!("({image})")))
        .collect()
}

#[test]
fn two_presentations_give_the_same_factors() {
    for (p, description, simpler) in PAIRS {
        let (source, target) = (field(p, description), field(p, simpler));
        assert_eq!((source.e(), source.f()), (target.e(), target.f()), "{description}");
        let map = Map::find(&source, &target);
        assert_eq!(valuation(&map.apply(&source.uniformizer().to_string())), 1, "{description}");
        for seed in seeds(4) {
            let mut texts = Texts::new(&source, seed);
            let parts: Vec<_> =
                (0..2).map(|_| (texts.polynomial(), 1 + texts.below(5) / 3)).collect();
            // Squarefree parts stay squarefree under an approximate map; repeated roots would not.
            let is_squarefree = |text: &str| {
                let answer = sfl_lift::factor(&source.parse(text).unwrap(), 1).unwrap();
                answer.factors().iter().all(|g| g.multiplicity() == 1)
            };
            if !is_squarefree(&format!("{}*{}", parts[0].0, parts[1].0)) {
                continue;
            }
            let text = parts
                .iter()
                .map(|(part, power)| format!("{part}^{power}"))
                .collect::<Vec<_>>()
                .join("*");
            let precision = 1 + texts.below(25);
            let case = format!("SFL_TEST_SEED={seed}, {description}, {text} to {precision} digits");
            let ours = sfl_lift::factor(&source.parse(&text).unwrap(), precision).unwrap();
            let mut theirs = Vec::new();
            for (part, power) in &parts {
                let answer = sfl_lift::factor(
                    &map.apply(&source.parse(part).unwrap().to_string()),
                    precision,
                )
                .unwrap();
                theirs.extend(answer.factors().iter().map(|g| (g.clone(), *power as usize)));
            }
            for g in ours.factors() {
                let image = map.apply(&g.poly().to_string());
                let agrees = |(h, power): &(sfl_lift::Factor, usize)| {
                    // The leading coefficients are powers of two different uniformizers.
                    let lead = |f: &Polynomial| f.coefficient(g.degree());
                    (h.degree(), h.e(), h.invariants(), *power)
                        == (g.degree(), g.e(), g.invariants(), g.multiplicity())
                        && content(&(&image * &lead(h.poly()) - h.poly() * &lead(&image)))
                            >= precision as i64 + valuation(&lead(&image))
                };
                let partner = theirs.iter().position(agrees);
                theirs.swap_remove(
                    partner.unwrap_or_else(|| panic!("{} has no partner: {case}", g.poly())),
                );
            }
            assert!(theirs.is_empty(), "{case}");
        }
    }
}

#[test]
fn an_eisenstein_polynomial_gives_the_same_text_as_an_extension() {
    for (p, below, top) in
        [(2, "", "b^3 + 2*b + 6"), (3, "unramified a^2 + 1; ", "b^2 + 3*a*b - 3")]
    {
        let [tower, extension] =
            ["eisenstein", "extension"].map(|key| field(p, &format!("{below}{key} {top}")));
        for seed in seeds(10) {
            let text = Texts::new(&tower, seed).polynomial();
            let [a, b] = [&tower, &extension].map(|field| {
                let answer = sfl_lift::factor(&field.parse(&text).unwrap(), 1 + seed % 17).unwrap();
                answer.factors().iter().map(|g| g.poly().to_string()).collect::<Vec<_>>()
            });
            assert_eq!(a, b, "{text}");
        }
    }
}
