use sfl_lift::{
    Factor, Factorization, Natural, Number, Options, Partial, Polynomial, ResidueClass, Result,
    Root, Solutions, Type, Undecided,
};

implements!(Partial<Factorization>, ResidueClass, Solutions, Undecided: [Clone + Eq]);

functions! { sfl_lift:
    congruence: fn(&Polynomial, u64) -> Result<Solutions>;
    congruence_with: fn(&Polynomial, u64, &Options) -> Result<Solutions>;
    factor_partial: fn(&Polynomial, u64) -> Result<Partial<Factorization>>;
    factor_partial_with: fn(&Polynomial, u64, &Options) -> Result<Partial<Factorization>>;
    roots_partial: fn(&Polynomial, u64) -> Result<Partial<Vec<Root>>>;
    roots_partial_with: fn(&Polynomial, u64, &Options) -> Result<Partial<Vec<Root>>>;
}

methods! { Factor:
    poly_with_precision: fn(&Factor) -> Polynomial;
    okutsu_type: fn(&Factor) -> Type;
}

methods! { Partial<Factorization>:
    decided: fn(&Partial<Factorization>) -> &Factorization;
    into_decided: fn(Partial<Factorization>) -> Factorization;
    undecided: fn(&Partial<Factorization>) -> &[Undecided];
}

methods! { ResidueClass:
    root: fn(&ResidueClass) -> &Polynomial;
    precision: fn(&ResidueClass) -> u64;
}

methods! { Root:
    to_number: fn(&Root) -> Result<Number>;
}

methods! { Solutions:
    classes: fn(&Solutions) -> &[ResidueClass];
    count: fn(&Solutions) -> Natural;
}

methods! { Undecided:
    poly: fn(&Undecided) -> &Polynomial;
    degree: fn(&Undecided) -> usize;
    precision: fn(&Undecided) -> u64;
}

reexports!(sfl_lift from padic_core: FieldElement, FiniteField, Generator, GeneratorKind, Place);

const _: fn(&Polynomial, Vec<(&Polynomial, usize)>, u64, &Options) -> Result<bool> =
    |f, factors, precision, options| sfl_lift::verify_with(f, factors, precision, options);
