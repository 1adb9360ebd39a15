//! Run all with `cargo bench -p sfl-benches`, or some with `cargo bench -p sfl-benches -- NAME`.

mod bases;
mod factoring;
mod ideals;
mod identify;
mod integers;
mod kernels;
mod numbers;
mod residue_fields;

use std::time::Duration;

use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(800))
        .sample_size(10)
        .configure_from_args();
    kernels::all(&mut criterion);
    residue_fields::all(&mut criterion);
    factoring::all(&mut criterion);
    numbers::all(&mut criterion);
    identify::all(&mut criterion);
    bases::all(&mut criterion);
    ideals::all(&mut criterion);
    integers::all(&mut criterion);
    criterion.final_summary();
}
