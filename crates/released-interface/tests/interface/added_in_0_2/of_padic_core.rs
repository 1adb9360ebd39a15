use std::fmt::Display;
use std::hash::Hash;

use padic_core::local::{Completion, Poly, Primitive, Ring, Truncation};
use padic_core::{
    Element, FieldElement, FieldOptions, FiniteField, Generator, GeneratorKind, Integer, Limits,
    LocalField, Number, Place, Polynomial, Result,
};

implements!(GeneratorKind: [Clone + Copy + Eq + Hash]);
implements!(Completion, Primitive<'static>, Truncation, Generator, Place: [Clone]);
implements!(FieldOptions: [Clone + Eq + Hash + Default]);
implements!(LocalField, Number, Polynomial: [Clone + Eq + Hash + Display]);

methods! { Completion:
    ramification_index: fn(&Completion) -> Option<u64>;
    at: fn(&Completion, u64) -> Truncation;
    checked_at: fn(&Completion, u64, usize, &Limits) -> Result<Truncation>;
    check_size: fn(&Completion, u64, usize, &Limits) -> Result<()>;
    residue_field: fn(&Completion) -> Ring;
    residue: fn(&Completion, &Poly) -> Poly;
    valuation: fn(&Completion, &Poly, u64) -> Option<u64>;
    exact_valuation: fn(&Completion, &[Element]) -> Option<u64>;
}

methods! { Primitive<'static>:
    new: fn(&Completion, Vec<Element>) -> Primitive<'static>;
    degree: fn(&Primitive<'static>) -> usize;
    constant_valuation: fn(&Primitive<'static>, &Completion) -> Option<u64>;
    reversed: fn(&Primitive<'static>) -> Primitive<'static>;
    into_owned: fn(Primitive<'static>) -> Primitive<'static>;
    at: fn(&Primitive<'static>, &Truncation) -> Poly;
}

methods! { Truncation:
    completion: fn(&Truncation) -> &Completion;
    precision: fn(&Truncation) -> u64;
    valuation: fn(&Truncation, &Poly) -> Option<u64>;
    reduce: fn(&Truncation, &Poly) -> Poly;
    shift: fn(&Truncation, &Poly, i64) -> Poly;
    lift: fn(&Truncation, &Poly) -> Poly;
    import: fn(&Truncation, &[Element]) -> Poly;
    export: fn(&Truncation, &Poly) -> Vec<Element>;
    monic_by_unit: fn(&Truncation, Poly) -> Option<Poly>;
    invert_unit: fn(&Truncation, &Poly) -> Option<Poly>;
}

methods! { FieldOptions:
    with_unramified_degree: fn(FieldOptions, usize) -> FieldOptions;
    with_extension: fn(FieldOptions, String) -> FieldOptions;
    with_at: fn(FieldOptions, String) -> FieldOptions;
    with_variable: fn(FieldOptions, String) -> FieldOptions;
    for_polynomial: fn(FieldOptions, &str) -> FieldOptions;
}

methods! { Generator:
    name: fn(&Generator) -> &str;
    kind: fn(&Generator) -> GeneratorKind;
    polynomial: fn(&Generator) -> &Polynomial;
    is_chosen: fn(&Generator) -> bool;
}

methods! { LocalField:
    generators: fn(&LocalField) -> Vec<Generator>;
    place: fn(&LocalField) -> Option<Place>;
    at: fn(&LocalField) -> Option<Polynomial>;
    e: fn(&LocalField) -> usize;
    f: fn(&LocalField) -> usize;
    has_extension: fn(&LocalField) -> bool;
    field_options: fn(&LocalField) -> FieldOptions;
    completion: fn(&LocalField) -> &Completion;
    fraction: fn(&LocalField, i64, i64) -> Result<Number>;
    number: fn(&LocalField, &str) -> Result<Number>;
    integer: fn(&LocalField, i64) -> Number;
    residue_field: fn(&LocalField) -> FiniteField;
    representative: fn(&LocalField, &FieldElement) -> Result<Number>;
    polynomial_from: fn(&LocalField, &[Number]) -> Result<Polynomial>;
}

methods! { Number:
    try_add: fn(&Number, &Number) -> Result<Number>;
    try_sub: fn(&Number, &Number) -> Result<Number>;
    try_mul: fn(&Number, &Number) -> Result<Number>;
    try_div: fn(&Number, &Number) -> Result<Number>;
    inverse: fn(&Number) -> Result<Number>;
    pow: fn(&Number, i64) -> Result<Number>;
    unit_part: fn(&Number) -> Result<Number>;
    contains: fn(&Number, &Number) -> bool;
    residue: fn(&Number) -> Result<FieldElement>;
    digits: fn(&Number) -> Result<Vec<FieldElement>>;
    log: fn(&Number) -> Result<Number>;
    exp: fn(&Number) -> Result<Number>;
    norm: fn(&Number) -> Result<Number>;
    trace: fn(&Number) -> Result<Number>;
    sqrt: fn(&Number) -> Result<Number>;
    nth_root: fn(&Number, u64) -> Result<Number>;
    teichmuller: fn(&Number) -> Result<Number>;
    to_series: fn(&Number) -> String;
    field: fn(&Number) -> &LocalField;
    is_exact: fn(&Number) -> bool;
    is_zero: fn(&Number) -> bool;
    valuation: fn(&Number) -> Option<i64>;
    precision: fn(&Number) -> Option<i64>;
    relative_precision: fn(&Number) -> Option<u64>;
    with_precision: fn(&Number, i64) -> Result<Number>;
    to_exact: fn(&Number) -> Number;
    to_fraction: fn(&Number) -> Option<(Integer, Integer)>;
}

methods! { Place:
    variable: fn(&Place) -> &str;
    polynomial: fn(&Place) -> Option<&Polynomial>;
}

methods! { Polynomial:
    coefficient_fraction: fn(&Polynomial, usize) -> (Element, Element);
    derivative: fn(&Polynomial) -> Result<Polynomial>;
    pow: fn(&Polynomial, u32) -> Result<Polynomial>;
    try_div_rem: fn(&Polynomial, &Polynomial) -> Result<(Polynomial, Polynomial)>;
    try_div: fn(&Polynomial, &Polynomial) -> Result<Polynomial>;
    coefficients: fn(&Polynomial) -> Result<Vec<Number>>;
    evaluate: fn(&Polynomial, &Number) -> Result<Number>;
    compose: fn(&Polynomial, &Polynomial) -> Result<Polynomial>;
    newton_polygon: fn(&Polynomial) -> Result<Vec<(usize, i64)>>;
    resultant: fn(&Polynomial, &Polynomial) -> Result<Number>;
    discriminant: fn(&Polynomial) -> Result<Number>;
}

reexports!(padic_core from finite_fields: FieldElement, FieldPolynomial, FiniteField);

arithmetic!(Number, Polynomial);
operators!(Number, Polynomial => Polynomial);
operators!(Polynomial, Number => Polynomial);
operators!(@each Polynomial, Polynomial => Polynomial: %);

const _: fn(Number) -> [Polynomial; 2] = |number| [(&number).into(), number.into()];
const _: fn(&Truncation) -> &Ring = |truncation| truncation;
const _: [GeneratorKind; 3] =
    [GeneratorKind::Unramified, GeneratorKind::Eisenstein, GeneratorKind::Extension];
