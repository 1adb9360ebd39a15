//! The public interface.

use global_rings::{CancelToken, ErrorKind, FiniteField, GlobalField, Options};

fn functions(p: u32, degree: usize) -> GlobalField {
    GlobalField::rational_functions(&FiniteField::new(p, degree).unwrap()).unwrap()
}

#[test]
fn no_prime_is_chosen() {
    let q = GlobalField::rationals();
    assert_eq!(q.parse("p^2 - 2").unwrap().variable(), "p");
    for text in ["x^2 - p", "x + O(2^3)", "Mod(1, 8)*x", "x^2 + 1 (mod 8)"] {
        assert_eq!(q.parse(text).unwrap_err().kind(), ErrorKind::Parse, "{text}");
    }
    assert_eq!(functions(3, 1).parse("x^p - t").unwrap().to_string(), "x^3 + 2*t");
}

#[test]
fn gcds_and_parts_are_monic() {
    for (field, a, b, gcd) in [
        (GlobalField::rationals(), "4*y^2 - 1", "6*x + 3", "y + 1/2"),
        (GlobalField::rationals(), "0", "2*x - 4", "x - 2"),
        (GlobalField::rationals(), "0", "0", "0"),
        (functions(2, 2), "t^2*x^2 + a^2", "t*x^2 + a*x", "x + a/t"),
    ] {
        let [a, b] = [a, b].map(|text| field.parse(text).unwrap());
        assert_eq!(a.gcd(&b).unwrap().to_string(), gcd);
    }
    let field = functions(2, 1);
    let parts = field.parse("(t*x + 1)^2*(x^2 + t)^3").unwrap().squarefree_parts().unwrap();
    let printed: Vec<_> = parts.iter().map(|(part, count)| format!("({part})^{count}")).collect();
    assert_eq!(printed, ["(x + 1/t)^2", "(x^2 + t)^3"]);
    assert_eq!(
        field.parse("0").unwrap().squarefree_parts().unwrap_err().kind(),
        ErrorKind::Invalid
    );
}

#[test]
fn a_resultant_is_a_product_of_values() {
    for (field, root) in [(GlobalField::rationals(), "7/3"), (functions(5, 2), "a/(t + 1)")] {
        let read = |text: &str| field.parse(&text.replace('r', &format!("({root})"))).unwrap();
        let resultant = read("2*(x - r)*(x - 1)").resultant(&read("x^3/4 - r"));
        assert_eq!(resultant, Ok(read("2^3*(r^3/4 - r)*(1/4 - r)")));
        assert_eq!(read("0").resultant(&read("x")), Ok(read("0")));
    }
}

#[test]
fn other_fields_and_a_cancellation_are_errors() {
    let [f, g] = [functions(3, 1), functions(3, 2)].map(|field| field.parse("x^2 + t").unwrap());
    assert_eq!(g.gcd(&f), Ok(g.clone()));
    assert_eq!(f.gcd(&g).unwrap_err().kind(), ErrorKind::Invalid);
    let token = CancelToken::new();
    token.cancel();
    let options = Options::new().with_cancel_token(token);
    assert_eq!(f.resultant_with(&f, &options).unwrap_err().kind(), ErrorKind::Cancelled);
}
