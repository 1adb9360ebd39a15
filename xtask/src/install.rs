//! `check-install`: the crates as a stranger gets them, by git URL and as packages.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::process::{output_of, target_directory, workspace_root};

/// The crate that holds the command. It alone may depend on the crates in `HEAVY`.
const COMMAND: &str = "sfl";
/// The starts of the names of crates for command lines, JSON and plotting.
const HEAVY: [&str; 4] = ["clap", "serde_json", "json", "plotters"];

/// The texts that every package carries, as they stand at the root of the workspace.
const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

/// A crate that is published.
struct Crate {
    name: String,
    version: String,
    is_library: bool,
    examples: Vec<PathBuf>,
}

pub(crate) fn run() -> Result<()> {
    let crates = published_crates()?;
    let libraries = || crates.iter().filter(|published| published.is_library);
    for Crate { name, examples, .. } in libraries() {
        ensure!(!examples.is_empty(), "{name} has no example; add one under its examples/");
    }
    let folder = tempfile::Builder::new().prefix("sfl-check-install-").tempdir()?;
    let scratch = Scratch::new(folder.path())?;
    let url = scratch.commit_snapshot()?;
    eprintln!("Packaging {} crates", crates.len());
    let packages = scratch.package(&crates)?;
    let faults: Vec<_> = packages.iter().flat_map(|package| missing_texts(package)).collect();
    ensure!(faults.is_empty(), "the packages lack {}", faults.join(", "));
    for library in libraries() {
        eprintln!("Depending on {} alone", library.name);
        scratch.use_alone(library, &url).with_context(|| format!("{} alone", library.name))?;
    }
    eprintln!("Installing {COMMAND} from {url}");
    scratch.install("from-git", &["--git", &url, COMMAND])?;
    eprintln!("Installing {COMMAND} from the packages");
    scratch.install_packages(&crates, &packages)?;
    eprintln!("Every crate packages, installs and runs");
    Ok(())
}

/// The README and licence texts that an unpacked package should have and has not.
fn missing_texts(package: &Path) -> Vec<String> {
    let read =
        |folder: &Path, file: &str| fs::read_to_string(folder.join(file)).unwrap_or_default();
    let has_readme = !read(package, "README.md").trim().is_empty();
    let is_wrong = |file: &&str| read(package, file) != read(workspace_root(), file);
    let missing = (!has_readme).then_some("README.md").into_iter();
    let name = package.file_name().unwrap_or_default().display();
    missing
        .chain(LICENCES.into_iter().filter(is_wrong))
        .map(|file| format!("{name}/{file}"))
        .collect()
}

fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

fn published_crates() -> Result<Vec<Crate>> {
    let arguments = ["metadata", "--no-deps", "--format-version", "1"];
    let metadata: Value =
        serde_json::from_str(&output_of(cargo().args(arguments).current_dir(workspace_root()))?)?;
    let read = |package: &Value| {
        let targets = package["targets"].as_array()?;
        let of_kind = |kind| targets.iter().filter(move |target| target["kind"] == json!([kind]));
        Some(Crate {
            name: package["name"].as_str()?.into(),
            version: package["version"].as_str()?.into(),
            is_library: of_kind("lib").next().is_some(),
            examples: of_kind("example")
                .map(|target| target["src_path"].as_str().map(PathBuf::from))
                .collect::<Option<_>>()?,
        })
    };
    let packages = metadata["packages"].as_array().into_iter().flatten();
    let crates: Option<Vec<_>> =
        packages.filter(|package| package["publish"] != json!([])).map(read).collect();
    crates.filter(|crates| !crates.is_empty()).context("cannot read `cargo metadata`")
}

/// A folder outside the checkout.
struct Scratch<'a>(&'a Path);

impl<'a> Scratch<'a> {
    /// Gives every build in the folder the workspace's release profile and its intermediate files.
    /// With its lock file too, no dependency is compiled a second time.
    fn new(folder: &'a Path) -> Result<Self> {
        let mut config = format!("[build]\nbuild-dir = {}\n", json!(target_directory()));
        let mut in_profile = false;
        for line in fs::read_to_string(workspace_root().join("Cargo.toml"))?.lines() {
            in_profile = line.starts_with("[profile.") || (in_profile && !line.starts_with('['));
            config.extend([line, "\n"].into_iter().filter(|_| in_profile));
        }
        fs::write(folder.join("config.toml"), config)?;
        Ok(Self(folder))
    }

    fn cargo(&self, subcommand: &str, directory: &Path) -> Command {
        let mut command = cargo();
        command.arg(subcommand).arg("--config").arg(self.0.join("config.toml"));
        command.current_dir(directory).env("CARGO_TARGET_DIR", self.0.join("target"));
        command
    }

    /// Commits the working tree, as it is now, to a new repository, and returns its URL.
    fn commit_snapshot(&self) -> Result<String> {
        let git = |directory: &Path, arguments: &[&str]| {
            let mut command = Command::new("git");
            // In a hook, these would point back at the checkout.
            command.env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE").env_remove("GIT_WORK_TREE");
            output_of(command.current_dir(directory).args(arguments))
        };
        let (root, repository) = (workspace_root(), self.0.join("repository"));
        let files = git(root, &["ls-files", "-z", "--cached", "--others", "--exclude-standard"])?;
        for file in files.split('\0').filter(|file| root.join(file).is_file()) {
            copy(&root.join(file), &repository.join(file))?;
        }
        git(&repository, &["init", "--quiet"])?;
        git(&repository, &["add", "--all"])?;
        git(&repository, &["config", "user.name", "check-install"])?;
        git(&repository, &["config", "user.email", ""])?;
        git(&repository, &["commit", "--quiet", "--no-gpg-sign", "--message", "Snapshot"])?;
        Ok(format!("file://{}", repository.display()))
    }

    /// Packages the crates and unpacks them. Returns the folder of each.
    fn package(&self, crates: &[Crate]) -> Result<Vec<PathBuf>> {
        let mut command = self.cargo("package", &self.0.join("repository"));
        // Installing from the packages builds them, which is all that verifying would do.
        command.arg("--no-verify").args(crates.iter().flat_map(|each| ["--package", &each.name]));
        output_of(&mut command)?;
        let unpack = |Crate { name, version, .. }: &Crate| {
            let archive = self.0.join(format!("target/package/{name}-{version}.crate"));
            output_of(Command::new("tar").arg("-xzf").arg(archive).current_dir(self.0))?;
            Ok(self.0.join(format!("{name}-{version}")))
        };
        crates.iter().map(unpack).collect()
    }

    /// Runs the library's examples in a project that depends on nothing else, and builds it with
    /// its default features off.
    fn use_alone(&self, library: &Crate, url: &str) -> Result<()> {
        let (name, project) = (&library.name, self.0.join(format!("uses-{}", library.name)));
        copy(&workspace_root().join("Cargo.lock"), &project.join("Cargo.lock"))?;
        fs::create_dir(project.join("src"))?;
        fs::write(project.join("src/lib.rs"), "")?;
        let depend = |default_features: bool| -> Result<String> {
            let manifest = format!(
                "[package]\nname = \"uses-{name}\"\nedition = \"2024\"\n\n[workspace]\n\n\
                 [dependencies]\n{name} = {{ git = {}, default-features = {default_features} }}\n",
                json!(url)
            );
            fs::write(project.join("Cargo.toml"), manifest)?;
            output_of(self.cargo("build", &project).arg("--release"))?;
            output_of(self.cargo("tree", &project).args(["--edges=normal", "--prefix=none"]))
        };

        let tree = depend(true)?;
        if name != COMMAND {
            refuse_dependencies(&tree, &HEAVY)?;
        }
        for example in &library.examples {
            let file = example.file_name().context("an example has no name")?;
            copy(example, &project.join("examples").join(file))?;
            let stem = example.file_stem().unwrap_or(file);
            output_of(self.cargo("run", &project).args(["--release", "--example"]).arg(stem))?;
            eprintln!("  ran {}", file.display());
        }
        refuse_dependencies(&depend(false)?, &["rayon"]).context("with default features off")
    }

    fn install_packages(&self, crates: &[Crate], packages: &[PathBuf]) -> Result<()> {
        let (mut patches, mut command_package) = ("[patch.crates-io]\n".to_string(), None);
        for (Crate { name, .. }, package) in crates.iter().zip(packages) {
            if name == COMMAND {
                command_package = Some(package);
            } else {
                patches += &format!("{name} = {{ path = {} }}\n", json!(package));
            }
        }
        let package = command_package.with_context(|| format!("{COMMAND} is not published"))?;
        let config = self.0.join("patches.toml");
        fs::write(&config, patches)?;
        // The packaged lock file looks for our crates in the registry; this points it at the patches.
        copy(&workspace_root().join("Cargo.lock"), &package.join("Cargo.lock"))?;
        output_of(self.cargo("tree", package).arg("--config").arg(&config))?;
        let source = ["--config".as_ref(), config.as_path(), "--path".as_ref(), package];
        self.install("from-packages", &source)
    }

    /// Installs the command under `root`, and checks a factorization.
    fn install(&self, root: &str, source: &[impl AsRef<OsStr>]) -> Result<()> {
        let root = self.0.join(root);
        output_of(
            self.cargo("install", self.0).args(["--locked", "--root"]).arg(&root).args(source),
        )?;
        let call = ["factor", "--json", "-p", "5", "-n", "6", "x^2 + 1"];
        let text = output_of(Command::new(root.join("bin").join(COMMAND)).args(call))?;
        let answer: Value = serde_json::from_str(&text)?;
        // 1068² + 1 = 73·5⁶.
        let factors = [0, 1].map(|i| answer["factors"][i]["poly"].as_str());
        ensure!(factors == [Some("x + 1068"), Some("x + 14557")], "{COMMAND} answered {text}");
        Ok(())
    }
}

/// Fails if a line of `cargo tree` starts with one of the names.
fn refuse_dependencies(tree: &str, names: &[&str]) -> Result<()> {
    let found = tree.lines().find(|line| names.iter().any(|name| line.starts_with(name)));
    ensure!(found.is_none(), "it pulls in {}", found.unwrap_or_default());
    Ok(())
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    to.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::copy(from, to).with_context(|| format!("cannot copy {}", from.display()))?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_package_needs_its_readme_and_whole_licences() {
        let folder = tempfile::tempdir().unwrap();
        let package = folder.path().join("crate-1.0.0");
        copy(&workspace_root().join("LICENSE-MIT"), &package.join("LICENSE-MIT")).unwrap();
        // What a symbolic link becomes where git cannot make one.
        fs::write(package.join("LICENSE-APACHE"), "../../LICENSE-APACHE").unwrap();
        assert_eq!(
            missing_texts(&package),
            ["crate-1.0.0/README.md", "crate-1.0.0/LICENSE-APACHE"]
        );
        copy(&workspace_root().join("LICENSE-APACHE"), &package.join("LICENSE-APACHE")).unwrap();
        fs::write(package.join("README.md"), "# crate").unwrap();
        assert_eq!(missing_texts(&package), [""; 0]);
    }
}
