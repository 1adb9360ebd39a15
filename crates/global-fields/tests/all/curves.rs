//! Genus, places and the theorem of Riemann and Roch.

use global_fields::{Curve, ErrorKind, Field, Options, Result};

use crate::random::{CASES, Random, base, field};

#[test]
fn known_curves_have_their_genus_and_constants() -> Result<()> {
    let o = &Options::new();
    let known = [
        (2, "x^3 + t^3*x + t", 3, 1),
        (3, "(x^2 - t^3 - t)^2 + 1", 1, 2),
        (2, "x^4 + t*x^2 + t^5 + t^4 + t^3 + t^2 + 1", 2, 1),
        (2, "(t^4 + t^3)*x^3 + (t^2 + t + 1)*x + t^2 + 1", 4, 1),
        (2, "x^3 + x + 1", 0, 3),
        (5, "t*x - 1", 0, 1),
    ];
    for (p, text, genus, constants) in known {
        let curve = Curve::new(&field(p, text))?;
        assert_eq!((curve.genus(o)?, curve.constant_degree(o)?), (genus, constants), "{text}");
    }
    Ok(())
}

#[test]
fn the_klein_quartic_has_24_points_over_f_8() -> Result<()> {
    let (o, klein) = (&Options::new(), "x^3 + t^3*x + t");
    let over_f_8 = Curve::new(&Field::new(&base(2, 3).parse(klein)?, o)?)?;
    let over_f_2 = Curve::new(&field(2, klein))?;
    assert_eq!(over_f_8.places(1, o)?.len(), 24);
    assert_eq!(over_f_2.places(1, o)?.len() + 3 * over_f_2.places(3, o)?.len(), 24);
    assert_eq!(over_f_2.places(100, o).unwrap_err().kind(), ErrorKind::Limit);
    Ok(())
}

#[test]
fn a_reducible_curve_is_refused_with_its_factors() -> Result<()> {
    let products: [(_, &[_]); 4] = [
        (3, &["(x^2 + t)", "(x^2 + t^3 + t)"]),
        (2, &["(x + t^2)", "(x^2 + t)"]),
        (2, &["(x^2 + t)^2", "(x^2 + t^3)"]),
        (3, &["(x^2 + 1)", "(x^2 + t^2)"]),
    ];
    for (p, factors) in products {
        let product = factors.join("*");
        let refusal = Field::new(&base(p, 1).parse(&product)?, &Options::new()).unwrap_err();
        assert!(refusal.to_string().ends_with(&product), "{refusal}");
    }
    Ok(())
}

#[test]
fn spaces_obey_riemann_and_roch() -> Result<()> {
    let o = &Options::new();
    for seed in (0..CASES).filter(|seed| seed % 4 > 0) {
        let mut random = Random::new(seed);
        let curve = Curve::new(&random.field())?;
        println!("seed {seed}: {curve:?}");
        let (genus, k) = (i128::from(curve.genus(o)?), curve.constant_degree(o)? as i128);
        let places = [random.primes(curve.field()), curve.places_at_infinity(o)?].concat();
        let divisor = curve.divisor(places.into_iter().map(|place| (place, random.exponent())))?;
        let space = divisor.riemann_roch(o)?;
        let (dimension, degree) = (i128::from(space.dimension()), divisor.degree());
        let expected = degree + k * (1 - genus);
        match degree {
            ..0 => assert_eq!(dimension, 0),
            _ if degree > k * (2 * genus - 2) => assert_eq!(dimension, expected),
            // Clifford's bound.
            _ => assert!(expected <= dimension && dimension <= (degree / 2 + k).max(expected)),
        }
        for function in space.basis(o)?.iter().rev().take(3) {
            assert!(curve.principal_divisor(function, o)?.add(&divisor)?.is_effective());
        }

        let principal = curve.principal_divisor(&random.element(curve.field()), o)?;
        assert_eq!(principal.degree(), 0);
        assert_eq!(divisor.add(&principal)?.riemann_roch(o)?.dimension(), space.dimension());
        let far = divisor.add(&curve.divisor_at_infinity(o)?.times(1 << 40)?)?;
        assert_eq!(i128::from(far.riemann_roch(o)?.dimension()), far.degree() + k * (1 - genus));
    }
    Ok(())
}

#[test]
fn a_canonical_divisor_gives_duality() -> Result<()> {
    // On x² = f(t) with f squarefree of degree 2g + 2, (g − 1)·(t)_∞ is canonical.
    let (o, mut random) = (&Options::new(), Random::new(2));
    let curve = Curve::new(&field(3, "x^2 - t^2*(t^8 + t + 1)"))?;
    let (genus, places) = (curve.genus(o)? as i64, curve.places(1, o)?);
    let canonical = curve.divisor_at_infinity(o)?.times(genus - 1)?;
    for _ in 0..20 {
        let divisor =
            curve.divisor(places.iter().map(|place| (place.clone(), random.exponent() / 2)))?;
        let [own, dual] =
            [&divisor, &canonical.sub(&divisor)?].map(|d| d.riemann_roch(o).unwrap().dimension());
        assert_eq!(i128::from(own) - i128::from(dual), divisor.degree() + 1 - i128::from(genus));
    }
    Ok(())
}
