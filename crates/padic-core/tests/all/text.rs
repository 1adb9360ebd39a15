//! Reading and printing, over local fields.

use global_rings::internals::text::names;
use padic_core::internals::{PolynomialInternals, parse_for_precision};
use padic_core::{ErrorKind, FieldOptions, Limits, LocalField, parse_integer};

fn q5() -> LocalField {
    LocalField::padic(5).unwrap()
}

fn field(p: u32, unramified: &str, eisenstein: &str, place: &str) -> LocalField {
    let mut options = FieldOptions::new();
    if !unramified.is_empty() {
        options = options.with_unramified(unramified);
    }
    if !eisenstein.is_empty() {
        options = options.with_eisenstein(eisenstein);
    }
    if !place.is_empty() {
        options = options.with_place(place);
    }
    LocalField::new(p, &options).unwrap()
}

fn q25() -> LocalField {
    field(5, "a^2 + 4*a + 2", "", "")
}

fn tower() -> LocalField {
    field(2, "a^2 + a + 1", "b^3 + 2*a*b + 2", "")
}

fn assert_alike(field: &LocalField, pairs: &[(&str, &str)]) {
    for (text, plain) in pairs {
        assert_eq!(field.parse(text), Ok(field.parse(plain).unwrap()), "{text}");
    }
}

fn assert_refused(field: &LocalField, text: &str, cause: &str) {
    let error = field.parse(text).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Parse, "{text}: {error}");
    assert!(error.to_string().contains(cause), "{text}: {error}");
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
        "_a^4 - 6//3*_a^2 + 24//2*_a - 7",
        "f := x^4 - 2*x^2 + 12*x - 7:",
        "%7 = x^4 - 2*x^2 + 12*x - 7",
        "f(x) = x^4 - 2*x^2 + 12*x - 7 = 0",
        "x^4 - 2*x^2 + 12*x - 7 == 0;",
        "R.1^4 - 2*R.1^2 + 12*R.1 - p - 2",
        "p^4 - 2*p^2 + 12*p - 7",
        "(p - 4)x^(p - 1) - 2x^2 + (2p + 2)x - 7",
        "[-p - 2, 12, -2, 0, 1]",
        "Pol([1, 0, -2, 12, -7])",
        "f = Polrev([-7, 12, -2, 0, 1]~, 'y)",
        "Pol([1, -2, -7], x^2) + 12*x",
        "polcyclo(12) - polcyclo(4) + 12*polcyclo(1) + polcyclo(2, 4)",
        "(x^8 - 1)/(x^4 + 1) - \\frac{4x^3 - 24x^2}{2x} - 6",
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
        ("f = 3", 3, "assignment or an equation"),
        ("x := 3", 3, "one equation"),
        ("x^2 == 0 = 1", 10, "one equation"),
        ("pollegendre(5)", 1, "functions"),
        ("polcyclo(0)", 10, "positive"),
        ("polcyclo(5) + y", 15, "two variables"),
        ("Pol(x + 1)", 5, "in brackets"),
        ("Pol([x, 1])", 6, "list holds coefficients"),
        ("%7 + x", 1, "earlier result"),
        ("x^3 + x2 + 1", 7, "write x^2"),
        ("x/2//3", 6, "multiply or divide"),
        ("(x^2 - 1)/(x - 1)(x + 1)", 18, "multiply or divide"),
        ("(x^2 + 1)/(x - 1)", 11, "remainder"),
        ("(x^2 + O(5))/x", 14, "only exact"),
        ("x^2 - $.1", 7, "the field has none"),
        ("x^2 - $.2", 7, "generator's name"),
        ("x + Mod(1, 7)", 12, "power of the prime"),
        ("x + Mod(1, 0)", 12, "power of the prime"),
        ("x + Mod(1, 1)", 12, "power of the prime"),
        ("Mod(x, x^2 + 1)", 8, "leave out the Mod"),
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
        "polcyclo(2^62 + 1)",
        "(x^1000000 - 1)/(x - 2)",
        "((x^100000 - 1)/(x - 1))^5000",
        &nested,
        &tower,
    ] {
        assert_eq!(q5().parse(text).unwrap_err().kind(), ErrorKind::Limit);
    }
    let parse_at =
        |precision| parse_for_precision(&q5(), "(x + 1)^15000", precision, &Default::default());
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
        (&ramified, "(b + 3)/(b + 3)*x + a*b/b", "x + a"),
        (&finite, "(x + 1/(t + 1))*(tx - 1)", "t*x^2 + 2/(t + 1)*x + 2/(t + 1)"),
        (&finite, "x + O((t + 1)^4)", "x + O((t + 1)^4)"),
        (&infinite, "x^2 + 2/t^3*x + t + O(1/t^5)", "x^2 + 2/t^3*x + t + O((1/t)^5)"),
    ] {
        let polynomial = field.parse(text).unwrap();
        assert_eq!(polynomial.to_string(), printed);
        assert_eq!(field.parse(&polynomial.to_string()), Ok(polynomial));
    }
}

#[test]
fn an_unnamed_generator_has_one_reading_or_none() {
    let pairs = [
        ("x^2 - $.1", "x^2 - a"),
        ("K.1*y + K.1^2", "a*y + a^2"),
        ("x - K.0", "x - a"),
        ("[$.1, 1]", "x + a"),
        ("$.1^2 + 1", "x^2 + 1"),
        ("$.1^2 + a*p", "x^2 + 5*a"),
    ];
    assert_alike(&q25(), &pairs);
    assert_alike(&field(3, "", "", "t"), &[("x - $.1 + O($.1^4)", "x - t + O(t^4)")]);
    assert_refused(&q25(), "x^2 + a*$.1", "several things");
    assert_refused(&q25(), "R.1^2 - K.1", "two unnamed");
    assert_refused(&q25(), "p^2 - $.1", "could be the variable");
    assert_refused(&q25(), "x^2 + x.1", "a dot");
    assert_refused(&tower(), "x^2 - $.1", "write a, b");
    assert_refused(&field(3, "", "", "1/t"), "x^2 - $.1", "write t");
}

#[test]
fn the_letter_p_is_the_prime_only_beside_a_variable() {
    assert_eq!(q5().parse("p^2 + 1").unwrap().variable(), "p");
    assert_alike(&q5(), &[("1 + p + O(p^3)", "6 + O(5^3)"), ("polcyclo(p)", "(x^p - 1)/(x - 1)")]);
    assert_eq!(field(3, "", "b^2 - p", ""), field(3, "", "b^2 - 3", ""));
    let laurent = field(3, "", "", "t");
    assert_alike(&laurent, &[("x^p - x - 1/t^(p + 1)", "x^3 - x - 1/t^4")]);
    assert_refused(&laurent, "x^2 - p", "p is 0");
    assert!(parse_integer("[p]", &Limits::default()).is_err());
}

#[test]
fn a_residue_class_is_an_element_or_a_ball() {
    assert_alike(&q25(), &[("x - Mod(a + 1, a^2 + 4*a + 2)^2", "x - (a + 1)^2")]);
    assert_refused(&q25(), "x - Mod(a, a^2 + 2)", "not zero in the field");
    let inexact = "(1 + O(5^2))*x^2 + O(5^2)*x + 3 + O(5^2)";
    assert_alike(
        &q5(),
        &[("Mod(1, 25)*x^2 + Mod(3, 25)", inexact), ("Mod(x^2 + 3, p^2)", inexact)],
    );
    let laurent = field(3, "a^2 + 1", "", "t");
    assert_alike(&laurent, &[("x + Mod(Mod(2, 3)*a, Mod(1, p)*a^2 + 1)*t", "x - a*t")]);
    assert_refused(&laurent, "x + Mod(1, 5)", "not zero in the field");
}

#[test]
fn cyclotomic_polynomials_multiply_to_a_binomial() {
    for n in (1..=40).chain([105, 360, 1155]) {
        let divisors = (1..=n).filter(|d| n % d == 0);
        let factors: Vec<_> = divisors.map(|d| format!("polcyclo({d})")).collect();
        assert_alike(&q5(), &[(&factors.join("*"), &format!("x^{n} - 1"))]);
    }
    assert_eq!(field(3, "", "polcyclo(9, b + 1)", ""), field(3, "", "(b+1)^6 + (b+1)^3 + 1", ""));
}

#[test]
fn products_divide_back_over_every_field() {
    let infinite = field(3, "a^2 + 1", "", "1/t");
    for (field, u) in [(q5(), "7"), (q25(), "a"), (tower(), "(a*b + 3)"), (infinite, "(t + a)")] {
        let polynomials =
            ["u*x^2 + x/u + 1", "x^3 - u^2*x", "(u^2 + 1)*x - 1/(u + 1)", "x - x + u"];
        for (f, g) in polynomials.iter().flat_map(|f| polynomials.map(|g| (f, g))) {
            let [f, g] = [f, g].map(|text| text.replace('u', u));
            let product = field.parse(&format!("({f})*({g})^2")).unwrap();
            assert_alike(&field, &[(&format!("({product})/({g})/({g})"), &f)]);
            assert_refused(&field, &format!("(({product})*x^2 + x)/({g})/x^2"), "remainder");
        }
    }
    assert_alike(&q5(), &[("(x^100003 - 1)/(x - 1)", "polcyclo(100003)")]);
}

#[test]
fn products_on_a_grid_agree_with_products_of_polynomials() {
    let fields = [tower(), field(3, "a^2 + 1", "", "t"), field(3, "a^2 + 1", "", "1/t")];
    for (field, s) in fields.iter().zip(["b", "t", "t"]) {
        for base in ["x^2 + s", "x^3*s^2 + a", "x^4 + x^2/s + 1/s^2", "s^2 + a*s^4", "x*s + x + a"]
        {
            let base = base.replace('s', s);
            let factor = field.parse(&base).unwrap();
            let power = (1..13).fold(factor.clone(), |power, _| power.try_mul(&factor).unwrap());
            assert_eq!(field.parse(&format!("({base})^13")), Ok(power), "{base}");
        }
    }
}

#[test]
fn the_size_is_that_of_the_terms_that_can_occur() {
    let ramified = field(101, "", "b^200 - 101", "");
    assert_eq!(ramified.parse("(x + b^100 + 1)^50 + b").unwrap().degree(), 50);
    assert_eq!(ramified.parse("(x + 1)^2000 + b").unwrap().degree(), 2000);
    assert_eq!(ramified.parse("x + b^(10^10)").unwrap_err().kind(), ErrorKind::Limit);
    for p in [2, 65_537] {
        let laurent = field(p, "", "", "t");
        assert_eq!(laurent.parse("(x^2 + t)^4095").unwrap_err().kind(), ErrorKind::Limit);
    }
    assert_alike(&field(2, "", "", "t"), &[("(x^2 + t)^4096", "x^8192 + t^4096")]);
}

#[test]
fn likely_slips_are_doubted() {
    let doubted = |field: LocalField, text| field.parse(text).unwrap().doubts(text).join("; ");
    assert!(doubted(q5(), "x2+1").ends_with("write x^2"));
    assert!(doubted(q5(), "(y12 + 1)^2").ends_with("write y^12"));
    assert!(doubted(q5(), "cx^2 - 1").ends_with("write c*x"));
    assert!(doubted(q25(), "au^2 - 1").ends_with("write a*u"));
    assert!(doubted(q25(), "$.1^2 + $.1").ends_with("such as a"));
    for text in
        ["x2^2 + x2", "x2² + 1", "x1 + 1", "pi^2", "x_2 + 1", "x + $.1", "[$.1, 1]", "$.1 + a"]
    {
        assert_eq!(doubted(q25(), text), "", "{text}");
    }
    assert_eq!(doubted(q5(), "$.1^2 + 1"), "");
}

#[test]
fn the_names_of_a_text_are_listed_once() {
    assert_eq!(names("f := w^2 + Mod(ab, a^2) + O(w) + pi", &["a", "b"]), ["w", "a", "b", "pi"]);
}
