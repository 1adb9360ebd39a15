use std::fmt::Display;

use local_extensions::{
    Extension, Factor, FieldOptions, Fraction, LocalField, Number, Options, Polynomial, Result,
};

implements!(Extension: [Clone + Display]);

functions! { local_extensions:
    base_field: fn(i64, &FieldOptions) -> Result<LocalField>;
    base_field_with: fn(i64, &FieldOptions, &Options) -> Result<LocalField>;
    field_of: fn(&Factor, &str) -> Result<LocalField>;
    field_of_with: fn(&Factor, &str, &Options) -> Result<LocalField>;
    identify: fn(&Polynomial) -> Result<Vec<Extension>>;
    identify_with: fn(&Polynomial, &Options) -> Result<Vec<Extension>>;
}

methods! { Extension:
    base: fn(&Extension) -> &LocalField;
    factor: fn(&Extension, u64) -> Result<Factor>;
    factor_with: fn(&Extension, u64, &Options) -> Result<Factor>;
    multiplicity: fn(&Extension) -> usize;
    degree: fn(&Extension) -> usize;
    e: fn(&Extension) -> usize;
    f: fn(&Extension) -> usize;
    is_separable: fn(&Extension) -> bool;
    discriminant_exponent: fn(&Extension) -> Option<u64>;
    ramification_polygon: fn(&Extension) -> Option<&[(usize, u64)]>;
    rams: fn(&Extension) -> Option<&[Fraction]>;
    swan_slopes: fn(&Extension) -> Option<&[Fraction]>;
    artin_slopes: fn(&Extension) -> Option<Vec<Fraction>>;
    inseparability: fn(&Extension) -> Option<&[u64]>;
    residual_polynomials: fn(&Extension) -> Option<Vec<String>>;
    automorphisms: fn(&Extension) -> usize;
    unramified: fn(&Extension) -> Option<&str>;
    eisenstein: fn(&Extension) -> Option<&str>;
    family: fn(&Extension) -> Option<&str>;
    canonical: fn(&Extension) -> Option<&Polynomial>;
    is_isomorphic: fn(&Extension, &Extension) -> Result<bool>;
    is_isomorphic_with: fn(&Extension, &Extension, &Options) -> Result<bool>;
    embeds_in: fn(&Extension, &Extension) -> Result<bool>;
    embeds_in_with: fn(&Extension, &Extension, &Options) -> Result<bool>;
    tower: fn(&Extension) -> Result<LocalField>;
    tower_with: fn(&Extension, &Options) -> Result<LocalField>;
    root: fn(&Extension, u64) -> Result<Number>;
    root_with: fn(&Extension, u64, &Options) -> Result<Number>;
    image: fn(&Extension, &Polynomial, u64) -> Result<Number>;
    image_with: fn(&Extension, &Polynomial, u64, &Options) -> Result<Number>;
    preimage: fn(&Extension, &Number, u64) -> Result<Polynomial>;
    preimage_with: fn(&Extension, &Number, u64, &Options) -> Result<Polynomial>;
}

reexports_errors_and_integers!(local_extensions);
reexports!(local_extensions from padic_core: CancelToken, Limits, Progress, Stage);
reexports!(local_extensions from padic_core: Element, Generator, GeneratorKind, Place);
