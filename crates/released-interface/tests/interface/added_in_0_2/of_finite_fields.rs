use std::fmt::Display;
use std::hash::Hash;

use finite_fields::{FieldElement, FieldPolynomial, FiniteField, Limits, Natural, Options, Result};

implements!(FieldElement, FieldPolynomial, FiniteField: [Clone + Eq + Hash + Display]);

functions! { finite_fields:
    conway_polynomial: fn(i64, usize) -> Result<FieldPolynomial>;
    conway_polynomial_with: fn(i64, usize, &Options) -> Result<FieldPolynomial>;
    standard_polynomial: fn(i64, usize) -> Result<FieldPolynomial>;
    standard_polynomial_with: fn(i64, usize, &Options) -> Result<FieldPolynomial>;
}

methods! { FieldElement:
    is_one: fn(&FieldElement) -> bool;
    try_div: fn(&FieldElement, &FieldElement) -> Result<FieldElement>;
    frobenius: fn(&FieldElement, i64) -> FieldElement;
    trace: fn(&FieldElement) -> FieldElement;
    norm: fn(&FieldElement) -> FieldElement;
    minimal_polynomial: fn(&FieldElement) -> FieldPolynomial;
    trace_over: fn(&FieldElement, &FiniteField) -> Result<FieldElement>;
    norm_over: fn(&FieldElement, &FiniteField) -> Result<FieldElement>;
    minimal_polynomial_over: fn(&FieldElement, &FiniteField) -> Result<FieldPolynomial>;
    is_square: fn(&FieldElement) -> bool;
    sqrt: fn(&FieldElement) -> Option<FieldElement>;
    nth_roots: fn(&FieldElement, u64) -> Result<Vec<FieldElement>>;
    nth_roots_with: fn(&FieldElement, u64, &Options) -> Result<Vec<FieldElement>>;
    multiplicative_order: fn(&FieldElement) -> Result<Natural>;
    multiplicative_order_with: fn(&FieldElement, &Options) -> Result<Natural>;
    log: fn(&FieldElement, &FieldElement) -> Result<Option<Natural>>;
    log_with: fn(&FieldElement, &FieldElement, &Options) -> Result<Option<Natural>>;
}

methods! { FieldPolynomial:
    coefficient: fn(&FieldPolynomial, usize) -> FieldElement;
    try_div: fn(&FieldPolynomial, &FieldPolynomial) -> Result<FieldPolynomial>;
    try_div_rem: fn(&FieldPolynomial, &FieldPolynomial) -> Result<(FieldPolynomial, FieldPolynomial)>;
    pow: fn(&FieldPolynomial, u64) -> Result<FieldPolynomial>;
    pow_mod: fn(&FieldPolynomial, u64, &FieldPolynomial) -> Result<FieldPolynomial>;
    derivative: fn(&FieldPolynomial) -> FieldPolynomial;
    monic: fn(&FieldPolynomial) -> Option<FieldPolynomial>;
}

methods! { FiniteField:
    prime_field: fn(&FiniteField) -> FiniteField;
    primitive_element: fn(&FiniteField) -> Result<FieldElement>;
    primitive_element_with: fn(&FiniteField, &Options) -> Result<FieldElement>;
    parse: fn(&FiniteField, &str) -> Result<FieldPolynomial>;
    parse_with: fn(&FiniteField, &str, &Limits) -> Result<FieldPolynomial>;
    parse_element: fn(&FiniteField, &str) -> Result<FieldElement>;
    conway: fn(i64, usize) -> Result<FiniteField>;
}

arithmetic!(FieldElement, FieldPolynomial);
operators!(@each FieldPolynomial, FieldPolynomial => FieldPolynomial: %);

#[test]
fn elements_are_listed_and_drawn() -> Result<()> {
    let field = FiniteField::conway(3, 2)?;
    let all: Vec<FieldElement> = field.elements().collect();
    assert_eq!(all.len(), 9);
    assert!(field.random_elements(1u64).take(20).all(|drawn| all.contains(&drawn)));
    Ok(())
}
