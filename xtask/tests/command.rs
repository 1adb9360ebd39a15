//! The tasks, as a user calls them.

use std::process::{Command, Output};

fn xtask(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_xtask")).args(arguments).output().unwrap()
}

fn printed(arguments: &[&str]) -> String {
    let output = xtask(arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn refusal(arguments: &[&str]) -> String {
    let output = xtask(arguments);
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), &[][..]));
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn jobs_name_their_field() {
    let jobs = printed(&["gen-families", "E(5,2)@7", "E(t:3,1)"]);
    let expected = [
        r#"{"id":"E(5,2)","poly":"x^4 + 10*x^2 + 500*x + 25","precision":7,"prime":"5"}"#,
        r#"{"id":"E(t:3,1)","place":"t","poly":"x^2 + t","precision":20,"prime":"3"}"#,
    ];
    let parse = |line| serde_json::from_str::<serde_json::Value>(line).unwrap();
    assert_eq!(jobs.lines().map(parse).collect::<Vec<_>>(), expected.map(parse));
}

#[test]
fn scripts_hold_the_coefficients() {
    for (format, line) in [
        ("gp", r#"listput(~families, ["E(t:3,1)", Polrev([t, 0, 1], 'x)*Mod(1, 3), 3, 20]);"#),
        ("sage", r#"families.append(("E(t:3,1)", S['x']([t, 0, 1]), 3, 20))"#),
        ("magma", r#"Append(~families, <"E(t:3,1)", R![S | t, 0, 1], 3, 20>);"#),
    ] {
        let script = printed(&["gen-families", "--format", format, "E(t:3,1)"]);
        assert_eq!(script.lines().last(), Some(line));
    }
}

#[test]
fn the_same_call_gives_the_same_bytes() {
    let call = ["gen-families", "T(2|3,0..3,2,2,2,1,1,3,2)"];
    assert_eq!(printed(&call).lines().count(), 8);
    assert_eq!(printed(&call), printed(&call));
}

#[test]
fn a_run_leaves_tables_and_plots() {
    let folder = tempfile::tempdir().unwrap();
    let text = printed(&["bench-families", "B(7,10)", "--out", folder.path().to_str().unwrap()]);
    assert!(text.contains("Montes ms") && text.contains("basis ms"), "{text}");
    let read = |name| std::fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(read("families.csv").contains("\n\"B(7,10)\",20,6,2,1,8,18,"));
    assert!(read("ideals.csv").contains("\n\"B(7,10)\",6,2,18,4,"));
    assert!(read("families.svg").contains("B(7,10)"));
}

#[test]
fn a_refusal_says_what_to_do() {
    assert_eq!(refusal(&["gen-families", "B(5,1)"]), "error: in B(5,1): p must be 1 mod 3\n");
    let missing = tempfile::tempdir().unwrap().path().join("gp");
    let complaint = refusal(&["bench-families", "B(7,1)", "--pari", missing.to_str().unwrap()]);
    assert!(complaint.contains("apt install pari-gp"), "{complaint}");
}
