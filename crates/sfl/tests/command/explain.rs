//! `sfl explain`.

use serde_json::json;

use crate::run::sfl;

const DEPTH_TWO: &str = "explain -p 2 (x^2+2*x+4)^2+32";

#[test]
fn the_text_follows_the_tree_down_to_the_frame() {
    let text = sfl(DEPTH_TWO, "").success();
    let mut rest = text.as_str();
    for expected in [
        "ψ_0 = y over F_2 has order 4 in f mod 2 → polygon 1",
        "side (0, 4) to (4, 0), slope -1\n",
        "y^4 + y^2 + 1 = (y^2 + y + 1)^2",
        "Polygon 2: level 2, from polygon 1",
        "φ_2 = x^2 + 2*x + 4",
        "F_4 (z0^2 + z0 + 1 = 0)",
        "slope -1/2",
        "y + 1 → factor 1",
        "e = 2, f = 2, depth 2, width [1, 1], index 6, exponent 3",
        "frame  [x, x^2 + 2*x + 4]",
    ] {
        rest = rest.split_once(expected).unwrap_or_else(|| panic!("{expected} in {text}")).1;
    }
}

#[test]
fn the_json_links_steps_and_types() {
    let tree = &sfl(&format!("{DEPTH_TWO} --json"), "").answers()[0]["trees"][0];
    assert_eq!(tree["steps"][0]["sides"][0]["factors"][0]["next_step"], 1);
    assert_eq!(tree["steps"][1]["points"], json!([[0, 5], [2, 4]]));
    assert_eq!(tree["steps"][1]["sides"][0]["factors"][0]["completed_type"], 0);
    assert_eq!(tree["types"][0]["frame"], json!(["x", "x^2 + 2*x + 4"]));
}

#[test]
fn the_picture_is_written_beside_the_text() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = crate::run::command(&format!("{DEPTH_TWO} --svg polygons.svg"));
    command.current_dir(folder.path());
    assert_eq!(crate::run::Run::of(command, "").success(), sfl(DEPTH_TWO, "").success());
    let svg = std::fs::read_to_string(folder.path().join("polygons.svg")).unwrap();
    assert_eq!(svg.matches("<circle").count(), 7);
    assert!(svg.contains(">−1/2</text>") && svg.contains("from polygon 1"));
}

#[test]
fn every_kind_of_input_gives_a_bounded_picture() {
    let many: String = (1..40).map(|i| format!("((x-{i})^2-101)")).collect();
    for (input, expected) in [
        ("-p 5 7", "no polygon"),
        ("-p 5 x^2+1", "Factors 1–2"),
        ("-p 5 x(x-5)(5x^2+1)(x^2+10)^2", "the reverse of f"),
        ("-p 3 --place 1/t x^3+x/t^2+1/t^5", "Polygon 1"),
        ("-p 3 (x-1-3^40)^50+3^5001", "−5001/50"),
        (&format!("-p 101 {many}"), "12 of the 39 polygons"),
    ] {
        let svg = sfl(&format!("explain --svg - {input}"), "").success();
        assert!(svg.contains(expected) && svg.ends_with("</svg>\n"), "{input}");
        assert!(svg.len() < 200_000 && !svg.contains("NaN") && !svg.contains("inf"), "{input}");
    }
}
