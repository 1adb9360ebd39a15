//! Running other programs, and the folders of the workspace.

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use anyhow::{Context, Result, ensure};

pub(crate) fn workspace_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}

pub(crate) fn target_directory() -> PathBuf {
    std::env::var_os("CARGO_TARGET_DIR")
        .and_then(|path| std::path::absolute(path).ok())
        .unwrap_or_else(|| workspace_root().join("target"))
}

/// Runs `command` on `input`. It must succeed.
pub(crate) fn run_with_input(command: &mut Command, input: &str) -> Result<Output> {
    // Through a file, so that neither side can block on a full pipe.
    let mut file = tempfile::tempfile()?;
    file.write_all(input.as_bytes())?;
    file.rewind()?;
    let program = command.get_program().display().to_string();
    let output = command.stdin(file).output().with_context(|| format!("cannot run {program}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{}", errors.trim_end());
    Ok(output)
}

/// The standard output of `command`, which must succeed.
pub(crate) fn output_of(command: &mut Command) -> Result<String> {
    Ok(String::from_utf8(run_with_input(command, "")?.stdout)?)
}
