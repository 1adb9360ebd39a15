use super::{Member, STANDARD, select};

fn member(name: &str) -> Member {
    select(&[name]).unwrap().remove(0)
}

fn check(selections: &[&str]) {
    for member in select(selections).unwrap() {
        let f = member.polynomial().unwrap();
        let answer = sfl_lift::factor(&f, member.precision).unwrap();
        assert_eq!(f.degree() as u64, member.predicted().degree(), "{}", member.name);
        let (predicted, primes) = (member.predicted(), prime_ideals::decompose(&f).unwrap());
        if let Err(error) = predicted.check(&answer).and(predicted.check_decomposition(&primes)) {
            panic!("{}: {error}", member.name);
        }
    }
}

#[test]
fn predictions_are_the_rows_of_the_table() {
    // Degree, factors, depth, width, index and discriminant valuation, with the errata.
    let rows = [
        ("A(2,50,5001,1)", [50, 1, 1, 101, 122_500, 99]),
        ("A(3,1,4,2)", [1, 1, 0, 0, 0, 0]),
        ("Am(101,5,211,4)", [20, 4, 1, 172, 1680, 16]),
        ("B(7,100)", [6, 2, 1, 68, 198, 4]),
        ("C(5,28)", [36, 6, 2, 12, 414, 24]),
        ("D(101,1009,2,3)", [200, 50, 1, 100, 100, 100]),
        ("E(5,3)", [12, 1, 3, 4, 52, 11]),
        ("E(5,4)", [36, 1, 4, 5, 553, 35]),
        ("E(5,5)", [72, 1, 5, 6, 2300, 71]),
        ("E(5,6)", [144, 1, 6, 7, 9378, 143]),
        ("E(5,7)", [432, 1, 7, 8, 85476, 431]),
        ("E(5,8)", [864, 1, 8, 9, 342_981, 863]),
    ];
    for (name, row) in rows {
        let p = member(name).definition.predicted;
        let (count, discriminant) = (p.factors.len() as u64, p.discriminant_valuation.unwrap());
        assert_eq!([p.degree(), count, p.depth(), p.width(), p.index, discriminant], row, "{name}");
    }
}

#[test]
fn depth_one_families_have_their_invariants() {
    check(&["A(2|3|101,1..9,1|7|20,0|2)", "A(2,50,501,10)", "Am(5|11,1..5,1|7,2..5)"]);
    check(&["B(7|13|997,1..8|100)", "D(2..13,2..13,1..4,1|5)", "D(101,1117,2,3)"]);
}

#[test]
fn deeper_families_have_their_invariants() {
    check(&["C(5|17|29,19..22|60)", "E(5,1..8)", "E(7|997,1..5)"]);
}

#[test]
fn function_field_families_have_their_invariants() {
    check(&["A(t:2|3|7,1..7,1|11,0|1)", "Am(t:5|7,2..5,3,2..3)", "B(t:7|13,1..5)"]);
    check(&["C(t:5|17,19..21)", "D(3..7,t:2..7,1..3,5)", "E(t:2..7,1..5)"]);
}

#[test]
fn prescribed_polynomials_have_their_invariants() {
    check(&["T(2|5,0..1,1..2,1..3,1..2,1..3,1..2,1..2,3)", "T(t:2|3,0,2,2,2,3,1,2,1)", "T(3,0,4)"]);
}

#[test]
fn combinations_have_the_invariants_of_both_parts_from_the_least_exponent_on() {
    for product in [
        "E(5,3)*C(5,19)",
        "E(7,2)*E(7,3)",
        "E(7,3)*B(7,10)",
        "A(2,4,9,0)*A(2,6,7,1)",
        "A(3,2,7,3)*A(3,2,9,3)",
        "E(t:5,2)*E(t:5,3)",
    ] {
        let least = member(&format!("{product}+p^1..60"));
        check(&[&least.name, &format!("{product}+p^61")]);
    }
}

#[test]
fn a_wrong_prediction_is_caught() {
    let answer = sfl_lift::factor(&member("C(5,20)").polynomial().unwrap(), 20).unwrap();
    for (other, complaint) in [
        ("C(5,21)", "wrong index: predicted Some(330), found Some(318)"),
        ("E(5,4)", "wrong number of factors"),
        ("Am(13,6,1,6)", "wrong factor"),
    ] {
        let error = member(other).predicted().check(&answer).unwrap_err().to_string();
        assert!(error.starts_with(complaint), "{error}");
    }
}

#[test]
fn a_wrong_discriminant_is_caught() {
    let wild = prime_ideals::decompose(&member("A(2,4,5,0)").polynomial().unwrap()).unwrap();
    let error = member("A(3,4,5,0)").predicted().check_decomposition(&wild).unwrap_err();
    assert_eq!(
        error.to_string(),
        "wrong discriminant valuation: predicted Some(3), found Some(11)"
    );
}

#[test]
fn a_bad_selection_names_what_it_breaks() {
    for (selection, complaint) in [
        ("A(4,2,3,0)", "p must be a prime"),
        ("A(2,4,6,0)", "n and k must be coprime"),
        ("A(2,0,1,0)", "n and k must be positive"),
        ("A(2,50,5001,1000)", "r must be at most ⌊k/n⌋ = 100"),
        ("A(2,4000000000,1,0)", "the degree must be at most"),
        ("Am(3,2,3,2)", "p must be greater than 3"),
        ("Am(7,2,3,4)", "1 < m < p/2"),
        ("Am(5,5,4,2)", "k must be greater than n·v_p(n) = 5"),
        ("B(5,1)", "p must be 1 mod 3"),
        ("B(7,3..9:3)", "k must not be a multiple of 3"),
        ("B(7,18446744073709551614)", "only p may be"),
        ("C(7,20)", "p must be 5 mod 12"),
        ("C(5,18)", "k must be greater than 18"),
        ("D(9,5,2,3)", "l must be a prime"),
        ("D(5,5,2,3)", "l and p must be different"),
        ("D(5)", "the families are"),
        ("E(3,2)", "p must be greater than 3"),
        ("E(5,9)", "j must be from 1 to 8"),
        ("E(5,8..1)", "is empty"),
        ("E(5,2)@0", "the precision must be positive"),
        ("E(5..99999999999,1)", "more than 100000 members"),
        ("E(5,t:2)", "expected a number"),
        ("T(2,0,1,2,1)", "three numbers"),
        ("T(2,0,1,2,1,4)", "h prime to e"),
        ("E(5,2)*E(7,2)+p^50", "the same field"),
        ("E(5,2)*E(5,2)+p^50", "a common factor"),
        ("E(7,1)*B(7,10)+p^10", "a must be greater than 10"),
        ("G(5,2)", "the families are"),
        ("", "the families are"),
    ] {
        let error = format!("{:#}", select(&[selection]).unwrap_err());
        assert!(error.contains(complaint), "{selection}: {error}");
    }
}

#[test]
fn ranges_skip_what_breaks_a_condition() {
    let names: Vec<_> = select(&["B(5..13, 2..4)"]).unwrap().into_iter().map(|m| m.name).collect();
    assert_eq!(names, ["B(7,2)", "B(7,4)", "B(13,2)", "B(13,4)"]);
}

#[test]
fn a_name_selects_its_member() {
    for original in select(STANDARD).unwrap() {
        assert_eq!(member(&original.name).definition.expression, original.definition.expression);
    }
}
