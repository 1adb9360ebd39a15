//! PARI/GP and python-flint, the systems that we are compared with.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::json;
use sfl_lift::Polynomial;

use crate::process::run_with_input;
use crate::timing::{BUDGET, ENOUGH, PeerTime};

/// `[c0, c1, …]`, which GP, Sage and Magma read at any degree.
pub(crate) fn coefficient_list(f: &Polynomial) -> String {
    let coefficients: Vec<_> = (0..=f.degree()).map(|i| f.coefficient(i).to_string()).collect();
    format!("[{}]", coefficients.join(", "))
}

/// The PARI/GP calculator, on one thread.
pub(crate) struct Gp {
    path: PathBuf,
    cap_seconds: u32,
}

impl Gp {
    pub(crate) fn find(path: &Path, cap_seconds: u32) -> Result<Self> {
        let gp = Self { path: path.into(), cap_seconds };
        let version = gp.run(r#"print(strjoin(version()[1..3], "."))"#).ok();
        let version = version.filter(|text| text.starts_with(|c: char| c.is_ascii_digit()));
        let version = version.with_context(|| {
            format!(
                "no working PARI/GP at `{}`. Install it (`apt install pari-gp`, `brew install pari`, \
                 or from https://pari.math.u-bordeaux.fr), or give the path of gp after --pari",
                path.display()
            )
        })?;
        eprintln!("PARI/GP {}, stopped after {cap_seconds} s on each input", version.trim());
        Ok(gp)
    }

    /// What `script` prints. In it, `cap` is the time limit in seconds.
    pub(crate) fn run(&self, script: &str) -> Result<String> {
        let mut command = Command::new(&self.path);
        command.args(["-q", "-f", "-s", "256M", "-D", "parisizemax=4G", "-D", "debugmem=0"]);
        let script = format!("default(nbthreads, 1); cap = {};\n{script}\n", self.cap_seconds);
        let output = run_with_input(&mut command, &script)?;
        // gp exits with 0 after an error.
        let errors = String::from_utf8_lossy(&output.stderr);
        let failed = errors.lines().any(|line| line.contains("***") && !line.contains("Warning"));
        ensure!(!failed, "gp failed:\n{errors}");
        Ok(String::from_utf8(output.stdout)?)
    }

    /// Times the GP expression `work`, in which `f` is the polynomial.
    pub(crate) fn time_on(&self, f: &Polynomial, work: &str) -> Result<PeerTime> {
        self.time(&format!("f = Polrev({})", coefficient_list(f)), work)
    }

    /// Times the GP expression `work` after the statements `setup`.
    pub(crate) fn time(&self, setup: &str, work: &str) -> Result<PeerTime> {
        Ok(self.time_counting(setup, work)?.0)
    }

    /// [`time`](Self::time), and the value of `work` if it finished and is a count.
    pub(crate) fn time_counting(
        &self,
        setup: &str,
        work: &str,
    ) -> Result<(PeerTime, Option<usize>)> {
        let (budget, enough) = (BUDGET.as_millis(), ENOUGH.as_millis());
        let script = format!("{setup};\nwork() = {work};\nbudget = {budget}; enough = {enough};\n");
        let printed = self.run(&(script + include_str!("../scripts/time.gp")))?;
        let mut words = printed.split_whitespace();
        let time = match words.next().unwrap_or_default() {
            "cap" => PeerTime::Over(self.cap_seconds.into()),
            "failed" => PeerTime::Failed,
            text => PeerTime::Seconds(text.parse().with_context(|| format!("gp said {text:?}"))?),
        };
        Ok((time, words.next().and_then(|count| count.parse().ok())))
    }

    /// The gp on the path. Without one the test is skipped and says so, or fails if `CI` is set.
    #[cfg(test)]
    pub(crate) fn for_test(test: &str) -> Option<Self> {
        use std::io::Write;

        let found = Self::find(Path::new("gp"), 60);
        if let Err(error) = &found {
            assert!(std::env::var_os("CI").is_none(), "{error:#}");
            // Not eprintln, whose text the test harness hides.
            writeln!(std::io::stderr(), "SKIPPED {test}: there is no gp on the path").unwrap();
        }
        found.ok()
    }
}

/// A Python interpreter that has python-flint.
pub(crate) struct Flint {
    python: PathBuf,
}

impl Flint {
    pub(crate) fn find(python: &Path) -> Result<Self> {
        let script = "import flint; print(flint.__version__)";
        let output = run_with_input(&mut Command::new(python), script).with_context(|| {
            format!("`{}` must be a Python with `pip install python-flint`", python.display())
        })?;
        eprintln!("python-flint {}", String::from_utf8_lossy(&output.stdout).trim());
        Ok(Self { python: python.into() })
    }

    /// Times `operation`, which is `factor` or `product`, on polynomials mod `modulus`.
    pub(crate) fn time(
        &self,
        operation: &str,
        modulus: u64,
        inputs: &[Vec<u64>],
    ) -> Result<PeerTime> {
        let request = json!({
            "operation": operation,
            "modulus": modulus,
            "inputs": inputs,
            "budget": BUDGET.as_secs_f64(),
        "enough": ENOUGH.as_secs_f64(),
        });
        let mut command = Command::new(&self.python);
        command.args(["-c", include_str!("../scripts/time_flint.py")]);
        let output = run_with_input(&mut command, &request.to_string())?;
        Ok(PeerTime::Seconds(String::from_utf8(output.stdout)?.trim().parse()?))
    }
}
