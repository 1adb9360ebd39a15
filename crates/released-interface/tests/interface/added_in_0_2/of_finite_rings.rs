use std::hash::Hash;
use std::ops::Range;

use finite_rings::{CancelToken, Integer, Modulus, Natural, Options, Poly, Radix, Result, Ring};

implements!(Modulus, Radix: []);
implements!(Poly: [Clone + Eq + Ord + Hash]);
implements!(Ring: [Clone + Eq]);

functions! { finite_rings:
    check_kernel_tier: fn() -> Result<()>;
    kernel_tier: fn() -> &'static str;
}

methods! { Modulus:
    new: fn(&Ring, Poly) -> Modulus;
    ring: fn(&Modulus) -> &Ring;
    poly: fn(&Modulus) -> &Poly;
    div_rem: fn(&Modulus, Poly) -> (Poly, Poly);
    rem: fn(&Modulus, Poly) -> Poly;
    mul: fn(&Modulus, &Poly, &Poly) -> Poly;
    pow: fn(&Modulus, &Poly, &Natural, &Options) -> Result<Poly>;
}

methods! { Options:
    with_cancel_token: fn(Options, CancelToken) -> Options;
}

methods! { Poly:
    len: fn(&Poly) -> usize;
    degree: fn(&Poly) -> usize;
    is_zero: fn(&Poly) -> bool;
    is_one: fn(&Poly) -> bool;
    is_monic: fn(&Poly) -> bool;
    low_zeros: fn(&Poly) -> usize;
    slice: fn(&Poly, Range<usize>) -> Poly;
    coefficient: fn(&Poly, usize) -> Poly;
    leading: fn(&Poly) -> Poly;
    without_low: fn(&Poly, usize) -> Poly;
    times_x_power: fn(&Poly, usize) -> Poly;
    truncate: fn(&mut Poly, usize);
    reversed: fn(&Poly, usize) -> Poly;
}

methods! { Radix:
    new: fn(&Ring, Poly) -> Radix;
    digits: fn(&Radix, Poly, usize) -> Vec<Poly>;
    assemble: fn(&Radix, &[Poly]) -> Poly;
}

methods! { Ring:
    zero: fn(&Ring) -> Poly;
    one: fn(&Ring) -> Poly;
    x: fn(&Ring) -> Poly;
    add_assign: fn(&Ring, &mut Poly, &Poly);
    sub_assign: fn(&Ring, &mut Poly, &Poly);
    add: fn(&Ring, &Poly, &Poly) -> Poly;
    sub: fn(&Ring, &Poly, &Poly) -> Poly;
    neg: fn(&Ring, &Poly) -> Poly;
    mul: fn(&Ring, &Poly, &Poly) -> Poly;
    pow: fn(&Ring, &Poly, u64) -> Poly;
    pow_natural: fn(&Ring, &Poly, &Natural) -> Poly;
    derivative: fn(&Ring, &Poly) -> Poly;
    monic: fn(&Ring, &Poly) -> Option<Poly>;
    integers_mod: fn(&Natural) -> Ring;
    integers_mod_power: fn(&Natural, u64) -> Ring;
    extension: fn(&Ring, &Poly) -> Ring;
    defining_modulus: fn(&Ring) -> Option<&Modulus>;
    base: fn(&Ring) -> &Ring;
    invert: fn(&Ring, &Poly) -> Option<Poly>;
    div_rem: fn(&Ring, &Poly, &Poly) -> (Poly, Poly);
    rem: fn(&Ring, &Poly, &Poly) -> Poly;
    multiplicity: fn(&Ring, &Poly, &Poly) -> usize;
    quotient: fn(&Ring, &Poly, &Poly) -> Poly;
    gcd: fn(&Ring, &Poly, &Poly) -> Option<Poly>;
    invert_mod: fn(&Ring, &Poly, &Poly) -> Option<Poly>;
    characteristic: fn(&Ring) -> Natural;
    dimension: fn(&Ring) -> usize;
    order: fn(&Ring) -> Natural;
    integer: fn(&Ring, i64) -> Poly;
    from_coordinates: fn(&Ring, Vec<i64>) -> Poly;
    to_coordinates: fn(&Ring, &Poly) -> Vec<Integer>;
    product: fn(&Ring, &[Poly]) -> Poly;
    remainders: fn(&Ring, &Poly, Vec<Poly>) -> Vec<Poly>;
}

reexports_errors_and_integers!(finite_rings);
reexports!(finite_rings from padic_core: CancelToken, Limits, Options, Progress, Stage);

const _: fn(&Options) -> bool = finite_rings::Watch::one_thread;
const _: fn(&Options) -> Result<()> = finite_rings::Watch::checkpoint;
const _: fn(&Options, finite_rings::Stage, u64) -> Result<()> = finite_rings::Watch::report;
