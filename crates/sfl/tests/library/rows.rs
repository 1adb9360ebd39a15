//! Rows without a header, records, and the programs that hold them.

use sfl::{Batch, FieldOptions, JobLine};

use crate::files::{answers, batch, lines, lines_of};

const JOBS: &str = r#"{"id": "k1", "poly": "x^2 - 6"}
{"id": "k2", "poly": "x^3 - 3*x - 1"}"#;
const BARE: &str = "x^2 - 6\nx^3 - 3*x - 1";

/// A download in the form of the LMFDB's, with its comment mark and what follows the comments.
fn download(mark: &str, program: &str) -> String {
    format!(
        "\n{mark} Two fields.\n\n{mark} Each entry in the following data list has the form:\n\
         {mark}    [Label, Polynomial, $p$, Class group]\n{mark} More below.\n\n\n{program}\n\n\
         {mark} Label --\n{mark}    x^2 + 1, say\n"
    )
}

#[test]
fn every_download_of_the_lmfdb_is_its_data() {
    let columns = r#"["label", "coeffs", "p", "class_group"]"#;
    let rows = "[\"k1\", [-6, 0, 1], 5, []],\n[\"k2\", [-1, -3, 0, 1], 5, [2, 2]]";
    let magma = rows.replace("[\"", "[*\"").replace("]]", "]*]");
    for file in [
        download("#", "\"k1\"\t[-6, 0, 1]\t5\t[]\n\"k2\"\t[-1, -3, 0, 1]\t5\t[2, 2]"),
        download(
            "#",
            &format!(
                "columns = {columns}\ndata = [\n{rows}\n]\n\nZZx.<x> = ZZ[]\n\ndef f(row):\n    v = [x, x^2]\n    return v"
            ),
        ),
        download(
            "#",
            &format!("data = [\\\n{rows}]\n\nRx,x = PolynomialRing(QQ)\nfunction f()\nend"),
        ),
        download(
            "\\\\",
            &format!(
                "columns = {columns};\ndata = {{[\n{rows}\n]}};\n\nf(row) =\n{{\n    x^2;\n}}"
            ),
        ),
        download(
            "//",
            &format!(
                "columns := {columns};\ndata := [*\n{magma}\n*];\nF := recformat<label,coeffs>;\nfunction f()\nend function;"
            ),
        ),
        format!("columns = {}\ndata = Any[{rows}]", columns.replace(' ', "\n ")),
    ] {
        let without_prime = Batch::new().with_precision(4);
        assert_eq!(lines_of(&without_prime, &file), lines(JOBS), "{file}");
        assert_eq!(lines(file.replace('\n', "\r\n")), lines(JOBS), "{file}");
        assert_eq!(lines_of(&batch().with_column("2"), &file), lines(JOBS), "{file}");
    }
    let curves = "columns = [\"label\", \"eqn\"]\ndata = [[\"k1\", [-6, 0, 1]]]";
    assert!(
        batch()
            .read(curves.as_bytes())
            .any(|job| job.is_err_and(|e| e.to_string().contains("--column")))
    );
    assert_eq!(lines_of(&batch().with_column("eqn"), curves)[..], lines(JOBS)[..1]);
}

#[test]
fn the_polynomial_of_a_row_is_found_by_its_look() {
    for file in [
        "k1 [-6,0,1]\nk2 [-1, -3, 0, 1]",
        "[-6,0,1]:k1\n[-1,-3,0,1]:k2:81",
        "k1:24:x^2-6:C2^2\nk2 : 81 : x^3 - 3*x - 1 : [2, 2]",
        "k1 x^2 -6 24\nk2   x^3 - 3 x - 1  -81 # a note",
        "k1,x^2-6,2.4E+01\n\"k2\",\"[-1, -3, 0, 1]\",81,,",
        "k1\t24\tx^2 - 6\nk2\t[2, 2]\t[-1, -3, 0, 1]",
        "v = [\\\n[\"k1\", x^2 - 6, 24, []],\\\n[\"k2\", x^3 - 3*x - 1, 81, [3, 3]]];",
        "L := [* [* \"k1\", [-6, 0, 1], \"a], b\" *],\n <\"k2\", x^3 - 3*x - 1, 81> *];",
        "[<\"k1\", x^2 - 6>, <\"k2\", x^3 - 3*x - 1>]",
        "[('k1', [-6, 0, 1]), (\"k2\", 'x**3 - 3*x - 1', 81)]",
        "[\"k1\", [-6, 0, 1], 24]\n[\"k2\", \"x^3 - 3*x - 1\", 81]",
        "label disc poly\nk1 24 x^2 - 6\nk2 81 x^3 - 3 x - 1",
        "poly:id\nx^2 - 6:k1\n[-1,-3,0,1]:k2",
    ] {
        assert_eq!(lines(file), lines(JOBS), "{file}");
    }
    assert_eq!(lines("24:x^2 - 6\n3 81 [-1,-3,0,1]"), lines(BARE));
    assert_eq!(lines("[[24, x^2 - 6], [81, [-1, -3, 0, 1]]]"), lines(BARE));
}

#[test]
fn a_slip_is_not_taken_for_a_row() {
    for line in [
        "x^2 + 1,000",
        "2,5*x + 1",
        "x^2 + 3x 5",
        "a x^2 + 1",
        "x^2 + 1 mod 7",
        "x^2 + 1; mod 7",
        "[1, 0, 1] (mod 7)",
        "[1, 0, 1] over Q7",
        "p = 7; x^2 + 1",
        "x^2 + 1, x + 1",
        "x^2 + 1\t+ 1.5",
        "k1 [1, 0, 1] [2, 1]",
        "[[t + 1, 0, 1]]",
        "[[1, t + 1, 1], [1, t^2, 1]]",
    ] {
        let found = answers(line);
        assert!(found.iter().all(|answer| answer["error"]["kind"] == "parse"), "{line}: {found:?}");
    }
    assert!(lines("x^2-6,24")[0].contains("--column"));
}

#[test]
fn a_column_may_be_given_by_position() {
    for (column, file) in [
        ("2", "24 x^2 - 6\n81 x^3 - 3*x - 1"),
        ("1", "x^2-6 24\nx^3 - 3*x - 1 -81"),
        ("3", "2,3,x^2-6,x\n,3,[-1,-3,0,1],x\n,,,"),
        ("3", "2:[1,1]:[-6,0,1]\n3:[1,1]:[-1,-3,0,1]"),
        ("2", "[24, x^2 - 6]\n[81, x^3 - 3*x - 1]"),
        ("2", "[[x, x^2 - 6], [x, x^3 - 3*x - 1]]"),
        ("2", "Some fields\ndisc,f\n24,x^2 - 6\n81,x^3 - 3*x - 1"),
        ("3", "n d f\n2 24 x^2 - 6\n3 81 x^3 - 3*x - 1"),
        ("1", "a,1\nx,x^2 - 6\nx,x^3 - 3*x - 1"),
    ] {
        assert_eq!(lines_of(&batch().with_column(column), file), lines(BARE), "{file}");
    }
    assert!(lines_of(&batch().with_column("3"), "24 x^2 - 6")[0].contains("no polynomial"));
    assert!(lines_of(&batch().with_column("2"), "1 x\nend of list")[1].contains("a word"));
}

#[test]
fn a_number_beside_a_polynomial_draws_a_warning() {
    let answer = |line: &str| batch().answer(&JobLine::new(1, line));
    assert_eq!(answer("24 x^2 - 6").text(), answer("24*x^2 - 6").text());
    for (line, column) in [
        ("24 x^2 - 6", 2),
        ("-23 x^3 - x + 1", 2),
        ("24 -x^2 + 6", 2),
        ("x^2 + 1 -4", 1),
        ("k1 x", 2),
    ] {
        assert!(answer(line).warnings()[0].contains(&format!("--column {column}")), "{line}");
    }
    for line in ["24x^2 - 6", "24 * x^2 - 6", "6 - x^2", "x^2 - 2 x -6", "x^2 -6"] {
        assert_eq!(answer(line).warnings(), [""; 0], "{line}");
    }
    let over_a = batch().with_field(FieldOptions::new().with_unramified("a^2 + 2"));
    assert_eq!(lines_of(&over_a, "a x^2 - 6"), lines_of(&over_a, "a*x^2 - 6"));
}

#[test]
fn comments_and_declarations_are_no_jobs() {
    for file in [
        "/*\n two, x^2\n*/\nP<x> := PolynomialRing(Integers());\nL := [*\\\nx^2 - 6,\\\nx^3 - 3*x - 1*]\n;",
        "x^2 /* a */ - 6 /* b\n x */\n/**/ x^3 - 3*x - 1 # /* c\n",
        "[ /* a, ] */ x^2 - 6 /* b, */,\n /* c */ x^3 - 3*x - 1]",
        "R.<x> = QQ[]\nv = [x^2 - 6]\ndef f():\n    x^5\n\n    return v\nx^3 - 3*x - 1",
        "R<x> := PolynomialRing(Rationals()); L := [x^2 - 6, x^3 - 3*x - 1];",
        "R.<x> = Qp(5)[]\nx = 'x;\nx^2 - 6\nx^3 - 3*x - 1",
        "/* a */\npoly,n\n/* b\nx,1 */\nx^2 - 6,2\nx^3 - 3*x - 1,3",
    ] {
        assert_eq!(lines(file), lines(BARE), "{file}");
    }
    for file in ["/* x\nx", "x /* x\nx", "id,poly\n/* x\n1,x"] {
        assert!(matches!(&lines(file)[..], [only] if only.contains("never closed")), "{file}");
    }
    assert!(lines("K<a> := NumberField(x^2 + 1);")[0].contains("error"));
}

#[test]
fn a_file_of_cado_is_refused_by_name() {
    let found = lines("n: 10403\nskew: 1.5\nc0: -6\nc2: 1\nY0: -102\npoly1: -102,1\n# MurphyE");
    assert!(found.len() == 6 && found.iter().all(|line| line.contains("CADO")), "{found:?}");
}

#[test]
fn no_job_is_lost_as_the_body_of_a_function() {
    let job = r#"{"poly": "x^2 - 6"}"#;
    for first in [r#"{"poly": "f()=x"}"#, r#"{"poly": "v=ZZ[x"}"#, "2*f()=x"] {
        let found = super::files::answers(format!("{first}\n{job}\n {job}\n"));
        assert_eq!(found.len(), 3, "{first}");
        assert_eq!(found[0]["error"]["kind"], "parse");
    }
    assert_eq!(super::files::answers(format!("f() =\n{{\n  x;\n}}\n{job}\n {job}\n")).len(), 2);
}
