use okutsu_types::{FieldElement, FieldPolynomial, Options, Polynomial, Result, Type};

methods! { Type:
    valuation_with: fn(&Type, &Polynomial, &Options) -> Result<i64>;
    residual_polynomial_with: fn(&Type, &Polynomial, &Options) -> Result<FieldPolynomial>;
    ord_with: fn(&Type, &Polynomial, &Options) -> Result<usize>;
    is_representative_with: fn(&Type, &Polynomial, &Options) -> Result<bool>;
    is_okutsu_equivalent_with: fn(&Type, &Type, &Options) -> Result<bool>;
    newton_polygon_with: fn(&Type, &Polynomial, &Polynomial, &Options) -> Result<Vec<(usize, i64)>>;
    universal_polynomial_with: fn(&Type, i32, &Options) -> Result<Polynomial>;
    residue_with: fn(&Type, &Polynomial, &Options) -> Result<FieldElement>;
    lift_residue_with: fn(&Type, &FieldElement, &Options) -> Result<Polynomial>;
}
