use crate::{ErrorKind, FieldOptions, Limits, LocalField, parse_integer};

fn q5() -> LocalField {
    LocalField::padic(5).unwrap()
}

#[test]
fn every_spelling_reads_alike() {
    for text in [
        "x^4-2*x^2+12*x-7",
        "x**4 - 2x**2 + 12 x - 7;",
        "f := $.1^4 - 2*$.1^2 + 1\\\n  2*$.1 - 7;",
        "$f(x) = x^{4} - 2\\,x^{2} + \\frac{24}{2} \\cdot x - \\left(7\\right)$",
        "x⁴ − 2x² + 12·x −\u{a0}7",
        "(y - 1)(y + 1)[y^2 - 1] + 4(3y - 2)",
        "-x_{1}^2*2 + x_{1}^2^2 + 24/2x_{1} - 2^3 + 1",
        "\\theta^4 + -2\\theta^(1+1) + 12\\theta - 14*2^-1",
        "[-7, 12, -4/2, 0, 1,]",
    ] {
        assert_eq!(q5().parse(text), Ok(q5().polynomial([-7, 12, -2, 0, 1])), "{text}");
    }
}

#[test]
fn faults_are_named_at_their_place() {
    for (text, position, cause) in [
        ("", 1, "empty"),
        ("x² +", 5, "expected a number"),
        ("(x+1", 5, "bracket at position 1"),
        ("x+1)", 4, "never opened"),
        ("x*y", 3, "two variables"),
        ("x + t", 5, "give a place"),
        ("x - 0.1", 5, "decimal"),
        ("x - 1e9", 5, "decimal"),
        ("x^-1", 1, "does not give a polynomial"),
        ("x/(1 - 1)", 3, "division by zero"),
        ("x 2", 3, "operator is missing"),
        ("x/2(3)", 4, "multiply or divide"),
        ("x^(1/2)", 3, "must be an integer"),
        ("2^x", 3, "must be an integer"),
        ("x = 3", 3, "not an equation"),
        ("polcyclo(5)", 1, "functions"),
        ("[1, x]", 5, "list holds coefficients"),
        ("x + O(7^3)", 5, "uniformizer, 5"),
        ("x + O(x^3)", 5, "uniformizer, 5"),
    ] {
        let error = q5().parse(text).unwrap_err();
        assert_eq!(
            (error.kind(), error.position()),
            (ErrorKind::Parse, Some(position)),
            "{text}: {error}"
        );
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn oversized_expressions_are_refused() {
    let nested = format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000));
    let tower = format!("x{}", "^1".repeat(100_000));
    for text in [
        "x^1000000000000",
        "x + 9^9^9^9",
        "((x+1)^10000)^10000",
        "x^99999999999999999999",
        &nested,
        &tower,
    ] {
        assert_eq!(q5().parse(text).unwrap_err().kind(), ErrorKind::Limit);
    }
    let parse_at = |precision| {
        crate::field::parse_for_precision(&q5(), "(x + 1)^15000", precision, &Default::default())
    };
    assert!(parse_at(1_000_000).unwrap_err().to_string().contains("max_size_bits"));
    let deepest = format!("{}x{}", "(1+".repeat(200), ")".repeat(200));
    assert_eq!(q5().parse(&deepest), Ok(q5().polynomial([200, 1])));
}

#[test]
fn a_refusal_names_the_limit_that_would_allow_it() {
    let mut limits = Limits::default();
    limits.max_expression_bits = 64_000;
    let error = q5().parse_with(&"-".repeat(1001), &limits).unwrap_err();
    assert!(error.to_string().contains("raise max_expression_bits"), "{error}");
    assert_eq!(q5().parse_with(&format!("{}x", "- ".repeat(998)), &limits), q5().parse("x"));
    let error = parse_integer("2^100000 - 1", &Limits::default()).unwrap_err();
    assert!(error.to_string().contains("raise max_prime_bits"), "{error}");
}

#[test]
fn printed_forms_are_expanded_and_read_back() {
    let options = FieldOptions::new;
    let ramified =
        LocalField::new(2, &options().with_unramified("a^2 + a + 1").with_eisenstein("b^2 + 2"))
            .unwrap();
    let [finite, infinite] =
        ["t + 1", "1/t"].map(|place| LocalField::new(3, &options().with_place(place)).unwrap());
    for (field, text, printed) in [
        (&q5(), "(1 - y)^3/6", "-1/6*y^3 + 1/2*y^2 - 1/2*y + 1/6"),
        (&q5(), "x - x", "0"),
        (&q5(), "(5x + 1 + O(5^3))*(x + O(1/5))", "5*x^2 + (1 + O(5^0))*x + O(5^-1)"),
        (&ramified, "(x + ab)^2", "x^2 + 2*a*b*x + 2*a + 2"),
        (&ramified, "x/b + O(2^3)", "1/b*x + O(b^6)"),
        (&finite, "(x + 1/(t + 1))*(tx - 1)", "t*x^2 + 2/(t + 1)*x + 2/(t + 1)"),
        (&finite, "x + O((t + 1)^4)", "x + O((t + 1)^4)"),
        (&infinite, "x^2 + 2/t^3*x + t + O(1/t^5)", "x^2 + 2/t^3*x + t + O((1/t)^5)"),
    ] {
        let polynomial = field.parse(text).unwrap();
        assert_eq!(polynomial.to_string(), printed);
        assert_eq!(field.parse(&polynomial.to_string()), Ok(polynomial));
    }
}
