//! Text as people publish it: each has its author's meaning, or is refused with what to write.

use padic_core::internals::reading::{Form, parse_listing, parse_quotient, written_precision};
use padic_core::{ErrorKind, FieldOptions, Limits, LocalField, parse_integer};

fn q5() -> LocalField {
    LocalField::padic(5).unwrap()
}

fn q25() -> LocalField {
    LocalField::new(5, &FieldOptions::new().with_unramified("a^2 + 4*a + 2")).unwrap()
}

fn series() -> LocalField {
    LocalField::new(5, &FieldOptions::new().with_place("t")).unwrap()
}

fn assert_alike(field: &LocalField, texts: &[&str], plain: &str) {
    for text in texts {
        assert_eq!(field.parse(text), Ok(field.parse(plain).unwrap()), "{text}");
    }
}

fn assert_refused(field: &LocalField, texts: &[&str], cause: &str) {
    for text in texts {
        let error = field.parse(text).expect_err(text);
        assert_eq!(error.kind(), ErrorKind::Parse, "{text}: {error}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn prompts_rings_and_equations_leave_the_polynomial() {
    let texts = [
        "sage: f = x^3 - 29",
        "sage: x^3 -\n....: 29",
        "? x^3 - 29",
        "(12:30) gp > f = x^3 - 29;",
        "> f := x^3 - 29;",
        ">>> x**3 - 0x1d",
        "julia> x^3 - 0X1D",
        "In [12]: x**3 - 29",
        "Out[3]= -29 + x^3",
        "(%o1) x^3 - 29",
        "x^3 = 29",
        "x^3 + x == x + 29;",
        "y = y^3 + y - 29 - 2(y^3 - 29)",
        "$x^3 - 29 \\in \\mathbb{Q}_{5}[x]$",
        "x^3 - 29 \\in \\mathbb Z[x].",
        "x^3 - 29 \\in \\Q_p[x]",
        "f(x) = x³ − 29 ∈ ℤ₅[x]",
        "R![-29, 0, 0, 1]",
        "f := Zx ! [-29, 0, 0, 1];",
        "R!(x^3 - K!29)",
        "R([-29, 0, 0, 1])",
        "f := Polynomial([-29, 0, 0, 1]);",
        "PolynomialRing(Integers())![-29, 0, 0, 1]",
        "x^3 - 29 in QQ[x]",
        "x^3 - 29 over Q_5",
        "x^3 - 29 \\in \\mathcal{O}_{K_1}[x]",
        "x^3 - 29 ∈ R[x]",
        "poly2 = x3+x2-29-x2",
        "x3 = 29+x2-x2",
        "_$^3 - 29",
        "x3+x2-29-x2",
    ];
    assert_alike(&q5(), &texts, "x^3 - 29");
    assert_alike(&q5(), &["x = 3", "T = 3", "u == 3"], "x - 3");
    assert_alike(&q25(), &["x = a + 1", "x - _$ - 1 \\in \\mathbb{Q}_{25}[x]"], "x - a - 1");
    assert_alike(&series(), &["x^2 - t \\in \\mathbb{F}_5((t))[x]"], "x^2 - t");
    assert_alike(&q5(), &["0x^2 + 0x + 0x10x"], "16*x");
    assert_eq!(parse_integer("0xff + 2", &Limits::default()).unwrap(), 257);

    assert_refused(
        &q5(),
        &["x^2 + 1 \\in \\mathbb{Q}_7[x]", "x ∈ ℤ₃[x]", "x \\in \\Q_{5^2}[x]", "x in Z_25[x]"],
        "not that of the prime",
    );
    assert_refused(
        &q5(),
        &["x^2 + 1 \\in \\mathbb{F}_5[x]", "x ∈ (Z/25Z)[x]", "x over GF(5)"],
        "(mod ",
    );
    assert_refused(&q5(), &["x^2 \\in Z[x] + 1", "x \\in"], "nothing more");
    assert_refused(&q5(), &["x! + 1", "N! + x"], "no meaning");
    assert_refused(&q5(), &["x - K![1, 2]", "1 - R([1, 2])", "K([1, 2])"], "expected ]");
    assert_refused(&q5(), &["Poly([1, 0, 2])"], "functions");
    assert_refused(&q25(), &["x^2 + 0xa"], "hexadecimal");
}

#[test]
fn a_congruence_is_a_ball() {
    let texts = [
        "x^2 + 1 ≡ 0 (mod 25)",
        "x^2 \\equiv -1 \\pmod{5^2}",
        "x^2 \\equiv -1 \\bmod p^2",
        "x^2 + 1 \\equiv 0 \\ (\\mathrm{mod}\\ 25)",
        "x^2 + 1 = 0 \\quad (\\text{ mod } 25)",
        "x^2 + 1 mod 25",
        "[1, 0, 1] mod 25",
    ];
    assert_alike(&q5(), &texts, "Mod(x^2 + 1, 25)");
    let precision = |text| written_precision(&q5(), text, &Limits::default());
    assert_eq!((texts.map(precision), precision("Mod(x, 25)")), ([Some(2); 7], None));
    assert_alike(&series(), &["x ≡ t (mod t^3)"], "(1 + O(t^3))*x - t + O(t^3)");
    assert_alike(&series(), &["x ≡ t (mod 5)"], "x - t");
    assert_refused(&q5(), &["x^2 ≡ 1 (mod 7)", "x^2 ≡ 1 (mod 50)", "x^2 mod x + 1"], "power of");
}

#[test]
fn letters_that_touch_are_multiplied() {
    assert_alike(&q5(), &["px^2 - 1", "pT^2 - 1", "pt^2 - 1", "xxp - 1"], "5*x^2 - 1");
    assert_alike(&q25(), &["aT^2 - 5a", "aX^2 - pa", "at^2 - ap"], "a*x^2 - 5*a");
    assert_alike(&series(), &["y3+t2y+t5", "t2x+x3+t5"], "x^3 + t^2*x + t^5");
    assert_eq!(q5().parse("f = x2 + p").unwrap().variable(), "x2");
    for name in ["pi", "x2", "th2", "alpha", "xi"] {
        assert_eq!(q25().parse(&format!("{name} + a")).unwrap().variable(), name);
    }
    assert_refused(&q5(), &["x2*x3 + 1", "x1 + x2", "x2y + 1"], "two variables");
}

#[test]
fn meaning_that_lies_in_the_spacing_is_refused() {
    let rows = ["1 -3 -4", "1 0 -4", "[1 -3 -4]", "1/2 +3", "1\t-3", "1\n-3\n-4"];
    assert_refused(&q5(), &rows, "either order");
    assert_refused(&q5(), &["3  -6 0 1", "3 5  4 0 1"], "FLINT");
    let raised = [" 2\nx  - 6", "      2\n-6 + x", "\n 3    2\r\nx  + x", "      2\nf := x  - 6"];
    assert_refused(&q5(), &raised, "on one line");
    assert_alike(&q5(), &["1 - 3 - 4", "1-3-4", "x -6 -x", "-\n6\n"], "-6");
}

#[test]
fn the_variable_is_told_from_the_text() {
    let unramified = |text| FieldOptions::new().with_unramified(text);
    let place = |text| FieldOptions::new().with_place(text);
    let read = |options: FieldOptions, text| {
        let field = LocalField::new(3, &options.for_polynomial(text))?;
        field.parse(text).map(|f| format!("{f} over {field}"))
    };
    for (options, text, expected) in [
        (unramified("i^2 + 1"), "polcyclo(3) + i", "x^2 + x + i + 1 over Q_3(i)"),
        (unramified("i^2 + 1"), "Pol([1, i])", "x + i over Q_3(i)"),
        (unramified("i^2 + 1"), "polcyclo(3, i)", "i^2 + i + 1 over Q_3(a)"),
        (unramified("x^2 + 1"), "t^4 + x", "t^4 + x over Q_3(x)"),
        (unramified("z^2 + 1"), "t + z", "t + z over Q_3(z)"),
        (unramified("z^2 + 1").with_place("u + z"), "x + u", "x + u over F_9(u) at u + z"),
        (unramified("y^2 + 1").with_place("u + y"), "x + u", "x + u over F_9(u) at u + y"),
        (unramified("y^3 - y + 1").with_eisenstein("r^2 + 3y^2"), "x", "x over Q_3(y, r)"),
        (unramified("i^2 + 1").with_eisenstein("pi^2 - 3"), "xi + pi", "i*x + pi over Q_3(i, pi)"),
        (unramified("x^2 + 1"), "x + t", "t + x over Q_3(x)"),
        (unramified("x^2 + 1"), "1/x^4 + 2*y", "2*y + 1 over Q_3(x)"),
        (place("x"), "y3+x2y+x5", "y^3 + x^2*y + x^5 over F_3(x) at x"),
        (place("x"), "y + x^2", "y + x^2 over F_3(x) at x"),
        (place("Infinity"), "x + t", "x + t over F_3(t) at 1/t"),
        (place("oo"), "x + t", "x + t over F_3(t) at 1/t"),
    ] {
        assert_eq!(read(options, text).as_deref(), Ok(expected));
    }
    for (options, text) in [
        (unramified("x^2 + 2 x + 2"), "x^4 + 3 t + 3"),
        (unramified("x^3 + 2 x + 1"), "x^3 + (3 t^2 + 3) x + 3"),
        (unramified("y^2 + 1"), "y^2 + 3 z"),
        (place("x"), "x^3 + s"),
    ] {
        let error = read(options, text).expect_err(text);
        assert!(error.to_string().contains("in its own letter"), "{text}: {error}");
    }
}

#[test]
fn a_quotient_is_put_over_one_denominator() {
    let read = |text| parse_quotient(&q5(), text, &Limits::default());
    for (text, above, below) in [
        ("1/x", "1", "x"),
        ("-x^-2/3", "-1", "3*x^2"),
        ("1/x + 1 - 2/(x + 1)", "x^2 + 1", "x^2 + x"),
        ("\\frac{x}{1 + 1/x}", "x^2", "x + 1"),
        ("(1/x + 1)^2", "(x + 1)^2", "x^2"),
    ] {
        let (numerator, denominator) = read(text).unwrap();
        let [above, below] = [above, below].map(|text| q5().parse(text).unwrap());
        assert_eq!(numerator * below, above * denominator.unwrap(), "{text}");
    }
    assert_eq!(read("(x^2 - 1)/(x - 1)"), Ok((q5().polynomial([1, 1]), None)));
    for text in ["1/(x - x)", "1/(1/(x - x))", "1/x + 1/0"] {
        assert!(read(text).unwrap_err().to_string().contains("division by zero"), "{text}");
    }
}

#[test]
fn a_listing_keeps_its_structure() {
    let read = |text| parse_listing(&series(), text, &Limits::default());
    for (text, form, entries) in [
        ("(x - 4)**7*x", Form::Product, "x + 1: 7, x: 1"),
        ("-2(x + t)²((x + 1)x^2)^3", Form::Product, "4: 1, 2: 1, x + t: 2, x + 1: 3, x: 6"),
        ("x + 1\nx +\n2\n-x\n- 4", Form::Product, "x + 1: 1, x + 2: 1, 4*x + 1: 1"),
        ("2*t^3\n3", Form::Product, "2*t^3, 3"),
        ("[t, 1]~", Form::Column, "t, 1"),
        ("[t, 1]", Form::List, "t, 1"),
        ("[]", Form::List, ""),
        ("[(x + 1)^2, (x + t)]", Form::List, "x^2 + 2*x + 1, x + t"),
        ("[(t, 7), <1, 2>, [2, 3]]", Form::List, "t: 7, 1: 2, 2: 3"),
        ("[x + t, 7]", Form::Matrix, "x + t: 7"),
        ("%1 = [x, 1; x + 1, 5];", Form::Matrix, "x: 1, x + 1: 5"),
        ("\n[x + 1 2]\n\n[ x^2 1]\n", Form::Matrix, "x + 1: 2, x^2: 1"),
        ("Mat([t, 1])", Form::Matrix, "t: 1"),
        ("matrix(0,2)", Form::Matrix, ""),
        ("[;]", Form::Matrix, ""),
    ] {
        let listing = read(text).expect(text);
        let shown = listing.entries.iter().map(|entry| match entry.count {
            Some(count) => format!("{}: {count}", entry.poly),
            None => entry.poly.to_string(),
        });
        assert_eq!(
            (listing.form, &*shown.collect::<Vec<_>>().join(", ")),
            (form, entries),
            "{text}"
        );
    }
    for text in
        ["", "[x, 1; x]", "[(x, 1, 2)]", "[<x, t>]", "[x, 1", "x 2", "[x, y]", "[x] x", "[1 -1]~"]
    {
        assert_eq!(read(text).expect_err(text).kind(), ErrorKind::Parse, "{text}");
    }
    let many = format!("[{}]", "x^900000, ".repeat(1000));
    assert_eq!(read(&many).unwrap_err().kind(), ErrorKind::Limit);
}
