//! The laws of elements and ideals, over Z and F_q\[t\] alike.

use std::collections::HashSet;

use global_fields::{Element, ErrorKind, Field, GlobalPolynomial, Ideal, Options, Prime, Result};

use crate::random::{CASES, Random, field, texts};

/// Checks a law on many fields.
fn for_all(law: impl Fn(&mut Random, &Field, &Options) -> Result<()>) {
    for seed in 0..CASES {
        let mut random = Random::new(seed);
        let field = random.field();
        println!("seed {seed}: {field:?}");
        law(&mut random, &field, &Options::new()).unwrap();
    }
}

fn ideal(random: &mut Random, field: &Field) -> Result<Ideal> {
    let primes = random.primes(field);
    let multiply = |all: Ideal, prime: &Prime| all.mul(&prime.ideal()?.pow(random.exponent())?);
    primes.iter().try_fold(field.unit_ideal(), multiply)
}

#[test]
fn elements_form_a_field_with_norms_traces_and_minimal_polynomials() {
    for_all(|random, field, o| {
        let (a, b) = (random.element(field), random.element(field));
        let lift = |scalar: GlobalPolynomial| field.element(&scalar, o);
        assert_eq!(a.div(&b, o)?.mul(&b, o)?, a);
        assert_eq!(a.pow(-2, o)?.mul(&a.pow(3, o)?, o)?, a);
        assert_eq!(lift(a.mul(&b, o)?.norm(o)?)?, lift(a.norm(o)?)?.mul(&lift(b.norm(o)?)?, o)?);
        assert_eq!(lift(a.sub(&b, o)?.trace(o)?)?, lift(a.trace(o)?)?.sub(&lift(b.trace(o)?)?, o)?);

        let minimal = a.minimal_polynomial(o)?;
        let value = minimal.to_string().replace('x', &format!("({a})"));
        assert!(field.parse(&value, o)?.is_zero());
        let root = Field::new(&minimal, o)?.generator();
        let relative_degree = (field.degree() / minimal.degree()) as i64;
        assert_eq!(lift(root.norm(o)?)?.pow(relative_degree, o)?, lift(a.norm(o)?)?);
        assert_eq!(
            lift(root.trace(o)?)?.mul(&field.integer(relative_degree), o)?,
            lift(a.trace(o)?)?
        );
        Ok(())
    });
}

#[test]
fn ideals_follow_their_generators() {
    for_all(|random, field, o| {
        let (a, b) = (random.element(field), random.element(field));
        let of = |generators: &[&Element]| {
            field.ideal(&Vec::from_iter(generators.iter().copied().cloned()), o)
        };
        let (i, j) = (of(&[&a])?, of(&[&b])?);
        assert_eq!(i.mul(&j)?, of(&[&a.mul(&b, o)?])?);
        assert_eq!(i.div(&j)?, of(&[&a.div(&b, o)?])?);
        assert_eq!(i.sum(&j)?, of(&[&a, &b])?);
        assert_eq!(i.sum(&j)?.mul(&i.intersection(&j)?)?, i.mul(&j)?);
        assert!(i.sum(&j)?.contains(&a.add(&b, o)?, o)?);
        assert_eq!(i.contains(&b, o)?, j.div(&i)?.is_integral());
        let norms = [i.norm(o)?, a.norm(o)?].map(|norm| of(&[&field.element(&norm, o)?]));
        assert_eq!(norms[0], norms[1]);
        Ok(())
    });
}

#[test]
fn two_generators_and_a_basis_give_the_ideal_back() {
    for_all(|random, field, o| {
        let ideal = ideal(random, field)?;
        let (first, second) = ideal.two_generators(o)?;
        let first = field.element(&first, o)?;
        assert_eq!(field.ideal(&[first.clone(), second], o)?, ideal);

        // Elements of the ideal are a basis if their determinant is right.
        let (basis, whole) = (ideal.basis(o)?, field.maximal_order(o)?.basis(o)?);
        assert_eq!((&basis[0], &field.unit_ideal().basis(o)?), (&first, &whole));
        let lead = |element: &Element| {
            let poly = element.polynomial();
            let (top, below) =
                (poly.numerator()[poly.degree()].clone(), poly.denominator().clone());
            field.element(&GlobalPolynomial::new(field.base(), vec![top], below, None), o)
        };
        let mut determinant = field.integer(1);
        for (element, other) in basis.iter().zip(&whole) {
            assert!(ideal.contains(element, o)?);
            determinant = determinant.mul(&lead(element)?.div(&lead(other)?, o)?, o)?;
        }
        assert_eq!(determinant.polynomial(), &ideal.norm(o)?);
        Ok(())
    });
}

#[test]
fn remainders_and_residues_meet_their_conditions() {
    for_all(|random, field, o| {
        let mut conditions = Vec::new();
        for prime in random.primes(field) {
            let below = field.element(&prime.below(), o)?;
            assert_eq!(field.ideal(&[below, prime.generator(o)?], o)?, prime.ideal()?);
            let residue = prime.residue_field().random_elements(1).next().unwrap();
            let lifted = prime.lift_residue(&residue, o)?;
            assert!(
                field.unit_ideal().contains(&lifted, o)? && prime.residue(&lifted, o)? == residue
            );
            if random.below(4) > 0 {
                conditions.push((prime, random.element(field), random.below(5) as u64));
            }
        }
        let solution = field.chinese_remainder(&conditions, o)?;
        let mut allowed = field.unit_ideal();
        for (prime, target, exponent) in &conditions {
            let error = prime.valuation(&solution.sub(target, o)?, o)?;
            assert!(error.is_none_or(|error| error >= *exponent as i64));
            allowed = allowed.mul(&prime.ideal()?.pow(-100)?)?;
        }
        assert!(allowed.contains(&solution, o)?);
        Ok(())
    });
}

#[test]
#[allow(clippy::mutable_key_type, reason = "what a field remembers is not hashed")]
fn ideals_compare_by_value_across_copies_of_a_field() -> Result<()> {
    let o = &Options::new();
    let [first, second] = ["x^2 + 5", "2*y^2 + 10"].map(|text| field(0, text));
    let i = first.ideal(&[first.integer(3), first.parse("x + 1", o)?], o)?;
    let j = second.ideal(&[second.integer(9), second.parse("y + 1", o)?], o)?;
    assert_eq!(HashSet::from([i.clone(), j.clone()]).len(), 1);
    assert_eq!(texts(&i.mul(&j)?.basis(o)?), ["9", "x + 7"]);
    assert_eq!(i.mul(&field(0, "x^2 + 1").unit_ideal()).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(first.ideal(&[first.integer(0)], o).unwrap_err().kind(), ErrorKind::Invalid);
    let huge = i.pow(i64::MAX)?;
    let refusals =
        [huge.mul(&i).err(), huge.norm(o).err(), huge.basis(o).err(), huge.two_generators(o).err()];
    assert_eq!(refusals.map(|error| error.map(|error| error.kind())), [Some(ErrorKind::Limit); 4]);
    Ok(())
}

#[test]
fn a_hard_number_stops_only_what_needs_its_primes() -> Result<()> {
    let (o, hard) = (&Options::new(), "(2^107 - 1)*(2^127 - 1)");
    let field = field(0, &format!("x^2 - 5*({hard})^2")).with_effort(5);
    let contains = |text: &str| field.unit_ideal().contains(&field.parse(text, o)?, o);
    assert!(contains(&format!("x/({hard})"))? && !contains(&format!("x/({hard})^2"))?);
    let generator = [field.parse(hard, o)?];
    assert_eq!(field.ideal(&generator, o).unwrap_err().kind(), ErrorKind::Limit);
    field.primes_above(&field.base().parse("2^107 - 1")?, o)?;
    assert_eq!(field.ideal(&generator, o)?.norm(o)?, generator[0].norm(o)?);
    Ok(())
}

#[test]
fn a_huge_power_is_refused_unless_it_is_of_a_root_of_unity() -> Result<()> {
    let (o, field) = (&Options::new(), field(0, "x^2 + 49"));
    let power = |text| field.parse(text, o)?.pow(10i64.pow(15), o);
    assert_eq!(power("x + 1").unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(power("x/7")?, field.integer(1));
    Ok(())
}
