//! `threshold`, `predict` and `plan --rank decoding`.

use std::fs;
use std::path::Path;

use serde_json::Value;
use tempfile::tempdir;

use crate::support::{json, json_in, run_in, said_in, text, text_in};

#[track_caller]
fn assert_near(value: &Value, known: f64, tolerance: f64) {
    assert!((value.as_f64().unwrap() - known).abs() < tolerance, "{value} against {known}");
}

#[test]
fn a_threshold_comes_with_the_shannon_limit_and_the_gap() {
    let noise = json("threshold gd-md-code-3.1");
    assert_near(&noise["decoding_threshold"], 2.826, 0.005);
    assert_near(&noise["gap"], 2.826 - noise["shannon_limit"].as_f64().unwrap(), 0.005);
    let erasures = json("threshold gd-md-code-3.1 --channel bec");
    assert_near(&erasures["decoding_threshold"], 0.1516, 1e-4);
    assert_near(&erasures["shannon_limit"], 36.0 / 190.0, 1e-5);
    assert!(text("threshold gd-md-code-3.1 --channel bec").contains("Decoding threshold   0.1516"));

    let level = |flags| {
        json(&format!("threshold gd-md-code-3.1 {flags}"))["decoding_threshold"].as_f64().unwrap()
    };
    let capped = ["", "--iterations 20", "--iterations 20 --schedule flooding"].map(level);
    assert!(capped[0] < capped[1] && capped[1] < capped[2], "{capped:?}");
    assert!(level("--window 5") > capped[0] + 0.1);
    let sweep = json("threshold gd-md-code-3.1 --channel noisy-copy --by-density");
    assert_near(&sweep["by_density"][0]["decoding_threshold"], 3.826, 0.015);
}

#[test]
fn a_matrix_says_what_its_threshold_rests_on() {
    let folder = tempdir().unwrap();
    text_in(folder.path(), "export sc-code-3 --format alist -o chain.alist");
    let expanded = json_in(folder.path(), "threshold chain.alist --channel bec");
    assert_eq!(expanded["basis"], "protograph");
    assert_near(&expanded["decoding_threshold"], 0.1516, 1e-4);

    // Every column has weight 3 and every row weight 6.
    let rows = ["1 1 1 1 1 1 0 0", "1 1 1 1 0 0 1 1", "1 0 1 0 1 1 1 1", "0 1 0 1 1 1 1 1"];
    fs::write(folder.path().join("h.txt"), rows.join("\n")).unwrap();
    assert!(said_in(folder.path(), "threshold h.txt").contains("its degree distribution was used"));
    let regular = json_in(folder.path(), "threshold h.txt --channel bec");
    assert_near(&regular["decoding_threshold"], 0.42944, 1e-4);
}

#[test]
fn the_first_choice_of_a_plan_can_be_designed_and_decodes_as_predicted() {
    let request = "plan --rank decoding --gamma 3 --length 3000..3100 --rate 0.6..0.7 --fer 0.01";
    let plan = json(request);
    let levels: Vec<_> = plan["plans"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row["predicted_ebn0"].as_f64())
        .collect();
    assert!(levels.len() == 20 && levels.is_sorted(), "{levels:?}");
    assert_eq!(
        (&plan["block_code"]["kind"], &plan["sc_code"]["kind"]),
        (&"Block".into(), &"SC".into())
    );
    assert!(plan["verdict"].as_str().unwrap().starts_with("The block code is the one to choose"));

    let (folder, advice) = (tempdir().unwrap(), text(request));
    let design = advice.lines().find_map(|line| line.strip_prefix("  mdsc design")).unwrap();
    text_in(folder.path(), &format!("design {design} --runs 1 --seed 1"));
    let predicted = plan["block_code"]["predicted_ebn0"].as_f64().unwrap();
    assert_near(
        &json_in(folder.path(), "predict code.json")["predicted"][1]["ebn0"],
        predicted,
        0.01,
    );
    let levels = format!("{},{}", predicted - 0.1, predicted + 0.1);
    let line = format!("simulate code.json --ebn0 {levels} --frame-errors 40 --seed 1");
    let run = json_in(folder.path(), &line);
    let [before, after] = [0, 1].map(|index| run["points"][index]["fer"].as_f64().unwrap());
    assert!(before > 0.01 && after < 0.01, "{before}, {after}");
}

#[test]
fn flags_that_would_do_nothing_are_refused() {
    let plan = "plan --gamma 3 --length 3000..3100 --rate 0.6..0.7";
    for (line, remedy) in [
        ("threshold sc-code-3 --penalty 2", "add --channel noisy-copy"),
        ("threshold sc-code-3 --by-density", "add --channel noisy-copy"),
        ("threshold sc-code-3 --schedule flooding", "add --iterations"),
        ("threshold sc-code-3 --channel bsc", "awgn, bec or noisy-copy"),
        ("predict sc-code-3 --channel bec", "for Gaussian noise"),
        (&format!("{plan} --max-latency 1000"), "add --rank decoding"),
        (&format!("{plan} --rank decoding --fer 1e-9"), "error floor"),
    ] {
        let output = run_in(Path::new("."), line);
        assert_eq!(output.status.code(), Some(2), "{line}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(remedy), "{line}");
    }
}
