//! Lists of polynomials from GP, Sage and Magma.

use sfl::{ErrorKind, FieldOptions};

use crate::files::{Trickle, answers, batch, lines, lines_of};

#[test]
fn a_list_from_any_system_is_its_polynomials() {
    let expected = lines("x^2 + 1\nx^4 - 2*x^2 + 12*x - 7\nx^2 - 6\n");
    for file in [
        "[x^2 + 1, x^4 - 2*x^2 + 12*x - 7, x^2 - 6]",
        "%12 = [x^2 + 1, x^4 - 2*x^2 + 12*x - 7, x^2 - 6]~\n",
        "v = List([polcyclo(4), Pol([1, 0, -2, 12, -7]), x^2 - 6]);\n",
        "{v = [\nx^2 + 1, \\\\ first, of three\nx^4 - 2*x^2 + 12*x - 7,\nx^2 - 6\n];}\n",
        "v = [\\\nx^2 + 1,\\\nx^4 - 2*x^2 + 1\\\n2*x - 7,\\\nx^2 - 6\\\n];\n",
        "[x^2 + 1,  # first, of three\r\n x^4 - 2*x^2 + 12*x - 7 # second\r\n, x^2 - 6,\r\n]\r\n",
        "[\n    $.1^2 + 1,\n    $.1^4 - 2*$.1^2 +\n        12*$.1\n - 7,\n    $.1^2 - 6\n]\n",
        "L := [ PolynomialRing(Integers()) |\n x^2 + 1, x^4 - 2*x^2 + 12*x - 7, x^2 - 6 ];",
        "[* x^2 + 1, x^4 - 2*x^2 + 12*x - 7,\nx^2 - 6\n*]",
        "['x**2 + 1', 'x**4 - 2*x**2 + 12*x - 7', 'x**2 - 6']",
        "data = [[1, 0, 1], [-7, 12, -2, 0, 1], [-6, 0, 1]]",
        "[x^2 + 1]\n[x^4 - 2*x^2 + 12*x - 7];\nx^2 - 6",
        "[\n    x^2 + 1\n]\n[x^4 - 2*x^2 + 12*x - 7, x^2 - 6]",
    ] {
        assert_eq!(lines(file), expected, "{file}");
    }
    let long = format!("{}*x + 1", "7".repeat(9000));
    assert_eq!(lines(format!("[{long}, x]")), lines(format!("{long}\nx")));
    assert_eq!(lines("[1, x, t^2 + 1]"), lines("1\nx\nt^2 + 1"));
    assert_eq!(lines("[t^2 + 1, t - 3]"), lines("t^2 + 1\nt - 3"));
}

#[test]
fn a_list_of_coefficients_stays_one_job() {
    let series = batch().with_field(FieldOptions::new().with_place("t"));
    assert_eq!(lines_of(&series, "[t + 1, t, t^2]"), lines_of(&series, "t^2*x^2 + t*x + t + 1"));
    assert_eq!(lines("[2 + O(5^3), \\frac{1}{2}]"), lines("x/2 + 2 + O(5^3)"));
    for faulty in ["[t, 0, 1]", "[1e22, 1]", "[1, NaN, 1]", "[ Integers() | 1, 0, 1 ]", "[x + 1"] {
        let found = answers(format!("{faulty}\nx"));
        assert!(found.len() == 2 && found[0]["error"]["kind"] == "parse", "{faulty}: {found:?}");
    }
}

#[test]
fn a_faulty_entry_names_its_line_and_costs_no_other() {
    let found = answers("[x,\n (x + 1,\n x + y,\n x");
    let lines: Vec<_> = found.iter().map(|answer| answer["error"]["line"].as_u64()).collect();
    // The last is for the list, which is never closed.
    assert_eq!(lines, [None, Some(2), Some(3), None, Some(1)]);
}

#[test]
fn any_jumble_of_lists_and_tables_splits_alike_however_it_arrives() {
    const PIECES: [&str; 46] = [
        "[",
        "]",
        "[*",
        "*]",
        "(",
        ")",
        "{",
        "}",
        ",",
        ",",
        ";",
        "|",
        "\t",
        " ",
        "\n",
        "\n",
        "\r\n",
        "\\",
        "#",
        "\"",
        "'",
        "x",
        "t",
        "$.1",
        "1",
        "+",
        "-",
        "^2",
        "v = ",
        "List(",
        "~",
        "poly",
        "id,poly\n",
        "Some words",
        "/*",
        "*/",
        "<",
        ">",
        ":",
        "k1",
        "columns = [\"id\", \"poly\"]\n",
        "data = [",
        "def f():\n",
        "id poly\n",
        "é",
        "\u{feff}",
    ];
    let mut state = 1u64;
    let mut random = move |bound: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    };
    for _ in 0..20_000 {
        let file: String = (0..random(16)).map(|_| PIECES[random(PIECES.len())]).collect();
        let whole: Vec<_> = batch().read(file.as_bytes()).map(Result::ok).collect();
        let trickled: Vec<_> = batch().read(Trickle(file.as_bytes())).map(Result::ok).collect();
        assert_eq!(whole, trickled, "{file:?}");
        for answer in whole.iter().flatten().map(|job| batch().answer(job)) {
            assert_ne!(answer.error().map(|error| error.kind()), Some(ErrorKind::Internal));
            assert!(serde_json::from_str::<serde_json::Value>(answer.text()).is_ok(), "{file:?}");
        }
    }
}
