//! What release 0.2.0 added. Each crate's own tests check what these items do; here their paths,
//! signatures and traits are held fixed.
#![expect(clippy::type_complexity, reason = "a signature is spelled out as users see it")]

/// Fails to compile unless the crate has functions of these types.
macro_rules! functions {
    ($home:ident: $($name:ident: $signature:ty;)+) => {
        $(const _: $signature = $home::$name;)+
    };
}

/// Fails to compile unless the type has methods of these types.
macro_rules! methods {
    ($type:ty: $($name:ident: $signature:ty;)+) => {
        $(const _: $signature = <$type>::$name;)+
    };
}

/// Fails to compile unless + − × ÷ take these operands, by value and by reference.
macro_rules! operators {
    ($left:ty, $right:ty => $result:ty) => {
        operators!(@each $left, $right => $result: + - * /);
    };
    (@each $left:ty, $right:ty => $result:ty: $($op:tt)+) => {
        $(const _: fn($left, $right) -> [$result; 4] =
            |a, b| [&a $op &b, a.clone() $op &b, &a $op b.clone(), a $op b];)+
    };
}

/// The same for all the arithmetic within one type.
macro_rules! arithmetic {
    ($($type:ty),+) => {$(
        operators!($type, $type => $type);
        const _: fn($type, Vec<$type>) -> [$type; 6] = |mut a, all| {
            a += &all[0];
            a -= 1;
            a *= all[0].clone();
            a /= &all[0];
            [-&a, &a + 1, 2 * &a, -a, all.iter().sum(), all.into_iter().product()]
        };
    )+};
}

mod of_finite_fields;
mod of_finite_rings;
mod of_local_extensions;
mod of_okutsu_types;
mod of_padic_core;
mod of_sfl;
mod of_sfl_lift;

reexports!(okutsu_types from padic_core: Number, Options);
reexports!(montes from padic_core: Number);
reexports!(prime_ideals from padic_core: Number);
