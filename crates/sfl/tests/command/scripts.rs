//! `--format`. The GP form is run in a real gp, if there is one on the path.

use crate::run::{gp, has_gp, sfl};

/// The flags of a field, and its uniformizer.
const FIELDS: [(&str, &str); 19] = [
    ("-p 5", "5"),
    ("-p 2 --unramified a^2+a+1", "2"),
    ("-p 3 --eisenstein b^3+3*b+3", "b"),
    ("-p 2 --unramified [1,1,1] --eisenstein b^2+2*a*b+2", "b"),
    ("-p 5 --unramified a+2 --eisenstein b-5", "b"),
    ("-p 3 --place t", "t"),
    ("-p 2 --unramified a^2+a+1 --place t", "t"),
    ("-p 3 --place 1/t", "(1/t)"),
    ("-p 5 --place t+1", "(t+1)"),
    ("-p 3 --place t^2+1", "(t^2+1)"),
    ("-p 2 --unramified a^2+a+1 --place t+a", "(t+a)"),
    ("-p 2 --unramified a^2+a+1 --place t^2+t+a", "(t^2+t+a)"),
    ("-p 2 --unramified 2 --eisenstein pi^2+2*a", "pi"),
    ("-p 3 --unramified i^2+1 --eisenstein j^2-3*i", "j"),
    ("-p 3 --unramified z^2+1 --place u+z", "(u+z)"),
    ("-p 3 --place t --eisenstein b^2+t*b-t", "b"),
    ("-p 2 --place 1/t --eisenstein b^2+b/t+1/t+1/t^2", "b"),
    ("-p 3 --place t^2+1 --eisenstein b^3-(t^2+1)*t", "b"),
    ("-p 2 --unramified 2 --place k+a --eisenstein n^2+(k+a)*n+k+a", "n"),
];

/// Pastes the script into a session that has used its variables in the wrong order already, and
/// gives the values of the conditions.
fn in_gp(arguments: &str, conditions: &str) -> String {
    let script = sfl(&format!("{arguments} --format gp"), "").success();
    let printed = gp(&format!("a; t; b; u; T;\n{script}print([{conditions}])\n"));
    printed.lines().last().unwrap().into()
}

#[test]
fn gp_multiplies_the_factors_back_to_exactly_their_precision() {
    if !has_gp() {
        return;
    }
    for (field, pi) in FIELDS {
        let f = format!("(T^2+T+{pi})*(T^2+{pi})*(T+1+{pi}^2)^2");
        let product = "unit*prod(i = 1, #factors~, factors[i, 1]^factors[i, 2])";
        let differs_by = |k| format!("{product} - unit*{f} - {pi}^{k}*T^5 == 0");
        let conditions = format!("#factors~, {}, {}", differs_by(7), differs_by(6));
        assert_eq!(in_gp(&format!("factor {field} -n 7 {f}"), &conditions), "[4, 1, 0]", "{field}");
    }
}

#[test]
fn gp_holds_a_root_with_a_pole_to_exactly_its_precision() {
    if !has_gp() {
        return;
    }
    for (field, pi) in FIELDS {
        let denominator = format!("{pi}^3*(1+{pi})");
        let differs_by = |k| format!("roots[1, 1] - 1/({denominator}) - {pi}^{k} == 0");
        let conditions = format!("{}, {}", differs_by(7), differs_by(6));
        let arguments = format!("roots {field} -n 7 {denominator}*x-1");
        assert_eq!(in_gp(&arguments, &conditions), "[1, 0]", "{field}");
    }
}

#[test]
fn gp_reads_empty_and_single_answers() {
    if has_gp() {
        assert_eq!(in_gp("roots -p 3 x^2+1", "#roots~"), "[0]");
        assert_eq!(in_gp("lift -p 5 --approximation x+2 x^2+1", "matsize(factors)"), "[[1, 2]]");
    }
}

#[test]
fn each_system_gets_its_own_syntax() {
    for (system, expected) in [
        (
            "gp",
            "Mat(['y^2 + (O(5^4))*'y + (2 + O(5^4)), 1]);\n\
             y = 'y;\nunit = 3;\nfactors = Mat([y^2 + (O(5^4))*y + (2 + O(5^4)), 1])\n",
        ),
        (
            "sage",
            "K = Qp(5, 5)\nR.<y> = K[]\nunit = K(3)\nfactors = [\n    \
             (y^2 + (O(K(5)^4))*y + (2 + O(K(5)^4)), 1),\n]\n",
        ),
        (
            "magma",
            "K := pAdicField(5, 5);\nR<y> := PolynomialRing(K);\nunit := K!(3);\nfactors := [\n    \
             <y^2 + (O((K!5)^4))*y + (2 + O((K!5)^4)), 1>\n];\n",
        ),
    ] {
        assert_eq!(
            sfl(&format!("factor -p 5 -n 4 --format {system} 3y^2+6"), "").success(),
            expected
        );
    }
}

#[test]
fn a_variable_that_could_be_a_command_is_renamed() {
    for system in ["gp", "sage", "magma"] {
        let script = |name| sfl(&format!("factor -p 5 --format {system} {name}^2+1"), "").success();
        ["quit", "I", "K", "θ", "theta"]
            .iter()
            .for_each(|name| assert_eq!(script(name), script(&"x")));
    }
}

#[test]
fn gp_loads_long_factors_and_long_coefficients() {
    if !has_gp() {
        return;
    }
    let conditions =
        "factors[1, 1] == x^20000 + 5*x + 5, padicprec(polcoef(factors[1, 1], 777), 5)";
    assert_eq!(in_gp("factor -p 5 -n 3 x^20000+5x+5", conditions), "[1, 3]");
    let conditions = "valuation(roots[1, 1]*(1 - t) - 1, t)";
    assert_eq!(in_gp("roots -p 3 -n 20000 --place t (1-t)x-1", conditions), "[20000]");
    for (field, pi) in FIELDS {
        let value = format!("(1+{pi})/({pi}^2*(1+{pi}+{pi}^3))");
        let differs_by = |k| format!("roots[1, 1] - {value} - {pi}^{k} == 0");
        let conditions = format!("{}, {}", differs_by(200), differs_by(199));
        assert_eq!(
            in_gp(&format!("roots {field} -n 200 x-{value}"), &conditions),
            "[1, 0]",
            "{field}"
        );
        let f = format!("x^70+{pi}*x+{pi}");
        let conditions =
            format!("factors[1, 1] - ({f}) == 0, factors[1, 1] - ({f}) - {pi}^2*x^9 == 0");
        assert_eq!(in_gp(&format!("factor {field} -n 3 {f}"), &conditions), "[1, 0]", "{field}");
    }
}

#[test]
fn a_long_factor_is_a_list_in_every_system() {
    for (system, start) in
        [("gp", "Polrev([5 + O"), ("sage", "R([5 + O"), ("magma", "R![K | 5 + O")]
    {
        let script = sfl(&format!("factor -p 5 --format {system} x^4000+5"), "").success();
        assert!(script.contains(start) && !script.contains("x^"), "{system}");
    }
}

#[test]
fn a_generator_that_could_be_a_command_is_renamed() {
    for system in ["gp", "sage", "magma"] {
        let script = |a, b| {
            let field = format!("--unramified {a}^2+2 --eisenstein {b}^2-5*{a}");
            sfl(&format!("factor -p 5 {field} --format {system} x^2+{a}*{b}"), "").success()
        };
        assert_eq!(script("zeta", "quit"), script("a", "b"));
        assert_eq!(script("I", "a"), script("a_0", "a"));
    }
}

#[test]
fn gp_gets_the_values_over_an_extension_in_its_own_generators() {
    if !has_gp() {
        return;
    }
    for (field, polynomial) in [
        ("-p 2 --extension i^2+1", "i^2+1"),
        ("-p 5 --extension i^2+1 --at i+2", "i^2+1"),
        ("-p 3 --extension w^4-3w^2+18", "w^4-3*w^2+18"),
    ] {
        let (p, w) = (&field[3..4], &polynomial[..1]);
        let f = format!("(x-1/(1+{p}*{w}))*(x^2+{p}*x+{w}+{p}^9)");
        let at = if field.contains("--at") { "at" } else { "uniformizer" };
        let conditions = format!(
            "nfeltval(K = nfinit({w}.mod), uniformizer, \
             P = [P | P <- idealprimedec(K, {p}), nfeltval(K, {at}, P) > 0][1]), vecmin(factors_precision), \
             vecmin([nfeltval(K, c, P) | c <- Vec(unit*factorback(factors) - {f})]) >= 7, {polynomial} == 0"
        );
        assert_eq!(
            in_gp(&format!("factor {field} -n 7 {f}"), &conditions),
            "[1, 7, 1, 1]",
            "{field}"
        );
    }
    for (field, relation) in [
        ("-p 3 --extension u^2-3 --extension v^2-u", "v^4 - 3"),
        ("-p 3 --unramified 2 --extension v^2-3a", "v^2 - 3*a"),
        ("-p 3 --place t --extension v^2-t^3", "v^2 + 2*t^3"),
        ("-p 2 --unramified 2 --place 1/t --extension v^3+a*t", "v^3 - a*t"),
    ] {
        let conditions = format!("{relation} == 0, factors[1, 1] == T + uniformizer");
        let uniformizer =
            sfl(&format!("factor {field} --json x"), "").answers()[0]["uniformizer"].clone();
        let f = format!("T+{}", uniformizer.as_str().unwrap().replace(' ', ""));
        assert_eq!(in_gp(&format!("factor {field} {f}"), &conditions), "[1, 1]", "{field}");
    }
}

#[test]
fn magma_takes_an_inseparable_step_as_a_quotient() {
    let script = sfl("roots -p 2 --place t --extension w^2-t --format magma x^2-t", "").success();
    let step = "K<w> := Derivative(g) ne 0 and IsIrreducible(g) select ext<K | g> else quo<";
    assert!(script.contains(step), "{script}");
}

/// The values of the conditions on `A`, which `extern` gives in a session whose variables are in use.
fn through_extern(arguments: &str, conditions: &str) -> String {
    let (names, program) =
        ("[x, a, b, t, u, z, k, i, T, Opi, unit, factors, values]", env!("CARGO_BIN_EXE_sfl"));
    let quoted: String = arguments.split(' ').map(|argument| format!(" '{argument}'")).collect();
    let printed = gp(&format!(
        "{names} = [1..13]; get(key, from = A) = mapget(from, key);\n\
         A = iferr(extern(\"'{program}'{quoted} --format gp 2>/dev/null\"), fault, Str(fault));\n\
         print({names} == [1..13], [{conditions}])\n"
    ));
    printed.trim_end().strip_prefix('1').expect("a variable has changed").into()
}

#[test]
fn extern_gives_what_read_gives_and_sets_no_variable() {
    if !has_gp() {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("script.gp");
    let extensions =
        [("-p 5 --extension i^2+1 --at i+2", "5"), ("-p 3 --place t --extension v^2-t^3", "v")];
    for (field, pi) in FIELDS.into_iter().chain(extensions) {
        for task in ["factor", "roots"] {
            let arguments = format!("{task} {field} -n 7 (T^2+T+{pi})*({pi}*T+1)^2");
            std::fs::write(&file, sfl(&format!("{arguments} --format gp"), "").success()).unwrap();
            let conditions = format!("#A~, Str(A) == Str(read(\"{}\"))", file.display());
            assert_eq!(through_extern(&arguments, &conditions), "[3, 1]", "{arguments}");
        }
    }
    assert_eq!(through_extern("factor -p 5 -n 3 x^9000+5", "poldegree(A[1, 1])"), "[9000]");
}

#[test]
fn extern_gives_a_map_for_other_answers_and_raises_errors() {
    if !has_gp() {
        return;
    }
    for (arguments, conditions, expected) in [
        ("decompose -p 2 --basis x^2-5", r#"get("basis"), get("index")"#, "[[1, 1/2*x + 1/2], 1]"),
        (
            "decompose -p 3 --place t+1 --basis x^2-(t+1)^3",
            r#"get("basis")[2]*('t + 1) == 'x"#,
            "[1]",
        ),
        (
            "congruence -p 2 -n 5 x^2",
            r#"get("root", get("classes")[1]), get("count")"#,
            "[O(2^3), 4]",
        ),
        ("identify -p 2 x^3-2", r#"get("canonical", get("fields")[1])"#, "[x^3 + 2]"),
        ("explain -p 5 x^2+1", r#"#get("trees"), get("poly")"#, "[2, x^2 + 1]"),
        (
            "verify -p 5 --answer [] x^2+1",
            r#"get("verified"), type(get("faults")[1])"#,
            r#"[0, "t_STR"]"#,
        ),
        (
            "factor -p 5 --partial (x+1)*(x^2+O(5^9))",
            r#"#get("factors"), #get("undecided")"#,
            "[1, 1]",
        ),
        ("slopes -p 5 -n 3 x^2+x+5", r#"[get("slope", g) | g <- get("factors")]"#, "[[0, 1]]"),
        (
            "roots -p 5,7 -n 3 --unramified 2 x^2+1",
            r#"[padicprec(get("root", get("roots", B)[1])^2 + 1, get("prime", B)) | B <- get("answers")]"#,
            "[[3, 3]]",
        ),
        ("factor -p 6 x", r#"#strsplit(A, "sfl: invalid: 6 is not a prime")"#, "[2]"),
    ] {
        assert_eq!(through_extern(arguments, conditions), expected, "{arguments}");
    }
    sfl("decompose -p 5 --format sage x", "").assert_failure(2, "possible values: gp");
}

#[test]
fn a_batch_is_one_vector_in_which_text_stays_text() {
    if !has_gp() {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("jobs");
    let id = "\"]); quit(); /* } \\\\ \r\n\u{1b} é\\";
    let jobs = [
        serde_json::json!({"id": id, "poly": "x^2 + 2", "task": "roots", "unramified": 2})
            .to_string(),
        serde_json::json!({"id": [1, {"k": id}], "poly": id}).to_string(),
        "{\"id\": 123456789012345678901234567890, \"poly\": \"x\"}".into(),
        crate::run::jobs(300),
    ];
    std::fs::write(&file, jobs.join("\n")).unwrap();
    let (arguments, id) = (format!("batch -p 5 --timings {}", file.display()), id.as_bytes());
    let conditions = format!(
        r#"#A, get("id", A[1]) == Strchr({id:?}), get("k", get("id", A[2])[2]) == get("id", A[1]), get("root", get("roots", A[1])[1])^2 == -2, get("line", get("error", A[2])), get("id", A[3]), get("seconds", A[4]) > 0"#
    );
    let expected = "[303, 1, 1, 1, 2, 123456789012345678901234567890, 1]";
    assert_eq!(
        through_extern(&format!("{arguments} -j 2"), &conditions).replace('\n', ""),
        expected
    );
    std::fs::write(&file, "").unwrap();
    assert_eq!(through_extern(&arguments, "A"), "[[]]");
    sfl("batch --format gp -o answers --resume -", "").assert_failure(2, "cannot be used with");
}
