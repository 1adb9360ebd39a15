//! `sfl identify`.

use serde_json::{Value, json};

use crate::run::sfl;

#[test]
fn the_answer_has_the_invariants_of_each_distinct_factor() {
    let answer = sfl("identify -p 2 -n 5 --json (x^4+1)^2", "").answers().remove(0);
    let mut field = answer["fields"][0].clone();
    let eisenstein = field["eisenstein"].take();
    let expected = json!({
        "degree": 4, "e": 4, "f": 1, "discriminant_exponent": 8,
        "ramification_polygon": [[1, 5], [2, 2], [4, 0]], "rams": ["1", "3"], "artin_slopes": ["2", "3"], "residual_polynomials": ["z + 1", "z^2 + 1"],
        "swan_slopes": ["1", "2"],
        "inseparability": [5, 2, 0], "automorphisms": 4, "unramified": null, "eisenstein": null,
        "family": "2.1.4.8b", "canonical": "x^4 + 2*x^2 + 4*x + 2",
        "factor": "x^4 + 1", "multiplicity": 2, "precision": 5,
    });
    assert_eq!(field, expected);
    // The tower is ready to be a job's field.
    let job = json!({"task": "roots", "poly": "x^4 + 1", "eisenstein": eisenstein});
    assert_eq!(
        sfl("batch -p 2 -", job.to_string()).answers()[0]["roots"].as_array().unwrap().len(),
        4
    );

    let inseparable =
        &sfl("batch -p 2 --place t --task identify -", "x^2 + t").answers()[0]["fields"][0];
    for key in ["discriminant_exponent", "ramification_polygon", "swan_slopes", "family"] {
        assert_eq!(inseparable.get(key), Some(&Value::Null), "{key}");
    }
}

#[test]
fn the_text_is_a_page_for_each_field() {
    let text = sfl("identify -p 2 (x^2+x+1)(x^4-2)", "").success();
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut rest = words.as_str();
    for expected in [
        "2 fields over Q_2",
        "Field 1: unramified, in the family 2.2.1.0a",
        "Automorphisms 2 (Galois)",
        "Field 2: totally and wildly ramified, in the family 2.1.4.11a",
        "Canonical x^4 + 4*x^2 + 8*x + 18",
        "Discriminant exponent c 11",
        "Automorphisms 2 (not Galois)",
        "Visible Artin slopes [3, 4] Visible Swan slopes [2, 3]",
        "Vertices (1, 8) (2, 4) (4, 0)",
        "Indices of inseparability [8, 4, 0]",
    ] {
        rest = rest.split_once(expected).unwrap_or_else(|| panic!("{expected} in {text}")).1;
    }
}

#[test]
fn every_kind_of_input_gives_a_bounded_picture() {
    let many: String = (1..20).map(|i| format!("((x-{i})^2-101)")).collect();
    for (input, expected) in [
        ("-p 3 x^6+3x+3", ">−1/2</text>"),
        ("-p 5 7", "no polygon"),
        ("-p 2 --place t (x^2+t)(x^2+t*x+t)", "have no polygon"),
        (&format!("-p 101 {many}"), "12 of the 19 polygons"),
    ] {
        let svg = sfl(&format!("identify --svg - {input}"), "").success();
        assert!(svg.contains(expected) && svg.ends_with("</svg>\n"), "{input}");
        assert!(svg.len() < 100_000 && !svg.contains("NaN"), "{input}");
    }
}
