//! Reads a polynomial over Q from each line of standard input, and prints the number of its factors
//! and the least time that factoring took on one thread, in milliseconds. Each argument is a
//! polynomial whose root is adjoined to the field first.

use std::time::{Duration, Instant};

use rational_factor::{GlobalField, Options, adjoin_root, factor_with};

/// Each polynomial is factored again until this much time has passed.
const TIME_EACH: Duration = Duration::from_millis(200);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut steps = std::env::args().skip(1);
    let field = steps
        .try_fold(GlobalField::rationals(), |field, step| adjoin_root(&field.parse(&step)?))?;
    let options = Options::new().with_one_thread(true);
    for line in std::io::stdin().lines() {
        let f = field.parse(&line?)?;
        let (start, mut best, mut count) = (Instant::now(), Duration::MAX, 0);
        while start.elapsed() < TIME_EACH {
            let before = Instant::now();
            count = factor_with(&f, &options)?.factors().len();
            best = best.min(before.elapsed());
        }
        println!("{count} {:.4}", 1e3 * best.as_secs_f64());
    }
    Ok(())
}
