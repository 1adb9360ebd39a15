//! Answers a job file as `sfl batch -p 5 -n 10` does.

use sfl::{Batch, JobReader};

const JOBS: &str = r#"
x^4 - 2*x^2 + 12*x - 7
{"id": "root", "task": "roots", "poly": "x^2 + 7", "prime": 2}
{"id": "series", "poly": "x^2 - 1 - t", "place": "t"}
"#;

fn main() -> std::io::Result<()> {
    let batch = Batch::new().with_prime(5).with_precision(10);
    for job in JobReader::new(JOBS.as_bytes()) {
        println!("{}", batch.answer(&job?).text());
    }
    Ok(())
}
