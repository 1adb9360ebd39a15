//! Tables, as spreadsheets and the LMFDB save them.

use serde_json::json;
use sfl::Batch;

use crate::files::{answers, batch, lines, lines_of};

const JOBS: &str = r#"{"id": "a, \"b\"", "poly": "x^2 + 1", "prime": 13}
{"id": "2", "poly": [-6, 0, 1], "precision": 2}"#;

#[test]
fn every_way_to_save_a_table_reads_alike() {
    let csv = "id,poly,prime,precision\n\"a, \"\"b\"\"\",x^2 + 1,13,\n2,\"[-6, 0, 1]\",,2\n";
    for file in [
        csv.into(),
        format!("\u{feff}{}", csv.replace('\n', "\r\n")),
        csv.replace('\n', "\r"),
        csv.replace('\n', ",,\n,,,,,\n\n"),
        csv.replace("\"[-6, 0, 1]\"", "[-6, 0, 1]").replace("13,", "13.0"),
        format!("```csv\n{}```", csv.replace("13,", "1.30E+01,")),
        csv.replace("x^2 + 1", "\"x^2 +\n1\"").replace("\n2,", "\n# a note\n=\"2\","),
        format!("Fields of small degree,,,\n,,,\n{csv}id,poly,prime,precision\n"),
        "sep=;\n ID ; Polynomial ; Prime ; Precision\na, \"b\";x^2 + 1;13\n2;'-6 + x^2;;2".into(),
        "\tprecision\tnote\tpoly\tprime\tid\n0\t\t5\" disk\tx^2 + 1\t13\ta, \"b\"\n1\t2\t\t[-6, 0, 1]\t\t2".into(),
        "#,id,poly,prime,precision\n#1,\"a, \"\"b\"\"\",x^2 + 1,13,\n#2,2,x^2 - 6,,2".into(),
        "| id | poly | prime | precision |\n|---|---|--:|--:|\n| a, \"b\" | x^2 + 1 | 13 | |\n| 2 | x^2 - 6 | | 2 |".into(),
    ] {
        assert_eq!(lines(&file), lines(JOBS), "{file}");
        let utf16: Vec<_> = file.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(lines(utf16), lines(JOBS), "{file}");
    }
    assert_eq!(lines("Polynomial\nx^2 + 1 # a note\n\"[1, 1]\""), lines("x^2 + 1\nx + 1"));
}

#[test]
fn the_layouts_of_the_lmfdb_are_read() {
    let link = |name| format!("\"=HYPERLINK(\"\"https://example.org/{name}\"\", \"\"{name}\"\")\"");
    let header = ["label", "coeffs", "p", "n"].map(link).join(",");
    let csv = format!("{header}\r\nfirst,\"[2, 2, 1]\",2,2\r\n");
    let text = "# A query.\n\n# Each entry in the following data list has the form:\n\
        #    [Label, Polynomial, p, n]\n# More.\n\n\"first\"\t[2, 2, 1]\t2\t2\n\n\n# Label --\n#    A, b, c, d\n";
    let expected = lines_of(&Batch::new(), r#"{"id": "first", "poly": [2, 2, 1], "prime": 2}"#);
    for file in [&csv, text] {
        assert_eq!(lines_of(&Batch::new(), file), expected);
        // The flag -p comes before a column that is not named prime.
        assert_eq!(lines(file), lines(r#"{"id": "first", "poly": [2, 2, 1]}"#));
    }
}

#[test]
fn a_named_column_holds_the_polynomials() {
    let file = "2024\npoly,Minimal polynomial\n7,x^2 + 1\n";
    assert_eq!(lines_of(&batch().with_column("minimal polynomial"), file), lines("x^2 + 1"));
}

#[test]
fn a_faulty_row_names_its_line_and_costs_no_other() {
    for (row, cause) in [
        (&b"7,x,3,4"[..], "more cells"),
        (b"7,,3", "no polynomial"),
        (b"7,x,1.000", "two readings"),
        (b"7,x,\"1,009\"", "without separators"),
        (b"7,x,1.25E+01", "precision"),
        (b"7,#NAME?,3", "position 1"),
        (b"7,x\xb2 + 1,3", "UTF-8"),
    ] {
        let found = answers([b"id,poly,precision\n1,x,3\n", row, b"\n1,x,3"].concat());
        assert_eq!((found.len(), &found[0]), (3, &found[2]), "{found:?}");
        let error = &found[1]["error"];
        assert_eq!((&found[1]["id"], &error["line"]), (&json!("7"), &json!(3)), "{error}");
        assert!(error["message"].as_str().unwrap().contains(cause), "{error}");
    }
    assert!(lines("id,poly\n1,\"x\n2,x\n")[0].contains("never closed"));
}

#[test]
fn a_header_that_would_be_misread_is_refused() {
    for (header, cause) in
        [("poly,prime,Prime", "two columns"), ("poly,precison", "nearly the key")]
    {
        let error = batch().read(header.as_bytes()).next().unwrap().unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_stray_quote_costs_its_row_alone() {
    for rest in [
        "b,x^2+3\n\"c\",x+3\nd,x+4",
        "b,x^2+3\nc,x+3\nd,x+4",
        "b,\"[3, 0, 1]\"\r\nc,x+3\r\nd,x+4",
        "b,x^2+3\nc,x+3\nd,\"x+4\"",
    ] {
        for row in ["\"a,x+1", "a,\"x+1", "a,\"x+1\"\""] {
            let found = lines(format!("id,poly\n{row}\n{rest}"));
            assert!(found[0].contains("line 2: a quote"), "{found:?}");
            assert_eq!(found[1..], lines("id,poly\nb,x^2+3\nc,x+3\nd,x+4"));
        }
    }
    // A later stray quote does not close it.
    assert_eq!(answers("id,poly\na,\"x\nb,x+1\nc,x\"\nd,x").len(), 4);
    let notes = "poly,note\nx,\"one,\n\"\"two\"\", three\n\nfour\"\nx + 1,";
    assert_eq!(lines(notes), lines("x\nx + 1"));
}

#[test]
fn a_list_in_a_cell_reaches_the_job_whole() {
    for file in [
        "poly,prime\nx,[2, 3]",
        "poly,prime\nx,\"[2, 3]\"",
        "poly;prime\nx;[2, 3]",
        "poly prime\nx [2, 3]",
        "columns = [\"poly\", \"prime\"]\ndata = [[x, [2, 3]]]",
    ] {
        let job = batch().read(file.as_bytes()).next().unwrap().unwrap();
        assert_eq!(job.bytes(), br#"{"poly":"x","prime":"[2, 3]"}"#, "{file}");
    }
}

#[test]
fn no_control_character_of_a_header_is_passed_on() {
    let file = "poly,\u{1b}[2J\u{9b}\nx,1".as_bytes();
    let mut reader = batch().read(file);
    reader.next();
    assert_eq!(reader.ignored_columns(), [r"\u{1b}[2J\u{9b}"]);
    let error = batch().with_column("f").read(file).next().unwrap().unwrap_err();
    assert!(!error.to_string().contains(char::is_control), "{error:?}");
}
