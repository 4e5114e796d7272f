//! `simulate`, `merge` and `export --systematic`.

use std::fs;

use ldpc_toolbox::encoder::Encoder;
use ldpc_toolbox::sparse::SparseMatrix;
use mdsc_core::formats::{Content, read};
use serde_json::{Value, json};
use tempfile::tempdir;

use crate::support::{json, json_in, run_in, said_in, text, text_in};

const SHORT: &str = "simulate sc-code-3 -L 3";

#[test]
fn a_seed_gives_the_same_points_on_any_number_of_threads() {
    let line = format!("{SHORT} --ebn0 2.5,9 --frame-errors 20 --max-frames 500 --seed 7");
    let run = json(&format!("{line} --threads 1"));
    assert_eq!(run["points"], json(&format!("{line} --threads 3"))["points"]);
    assert_ne!(run["points"], json(&line.replace("seed 7", "seed 8"))["points"]);
    let [noisy, clean] = [0, 1].map(|index| &run["points"][index]);
    assert_eq!([&noisy["ebn0"], &noisy["frame_errors"]], [&json!(2.5), &json!(20)]);
    assert_eq!(noisy["fer"], 20.0 / noisy["frames"].as_f64().unwrap());
    assert_eq!(
        [&clean["frames"], &clean["fer"], &clean["ber"]],
        [&json!(500), &json!(0.0), &json!(0.0)]
    );
    let share = |point: &Value, [ber, fer]: [&str; 2]| {
        point.pointer(ber).unwrap().as_f64().unwrap()
            / point.pointer(fer).unwrap().as_f64().unwrap()
    };
    assert!(
        (share(clean, ["/ber_interval/1", "/fer_interval/1"]) - share(noisy, ["/ber", "/fer"]))
            .abs()
            < 1e-9
    );
    let table = text(&line);
    assert!(
        table.contains("the true rate: 970 information bits in 1,311")
            && table.contains("< 7.4e-3"),
        "{table}"
    );
}

#[test]
fn the_fair_baseline_matches_the_design_on_awgn_and_loses_with_a_noisy_copy() {
    let line = "simulate gd-md-code-3.1 --max-frames 100 --seed 1";
    let runs = |flags: &str| {
        ["", " --large-circulant", " --without-relocation"]
            .map(|baseline| json(&format!("{line} {flags}{baseline}")))
    };
    let fer = |run: &Value| run["points"][0]["fer"].as_f64().unwrap();
    let [own, fair, copies] = runs("--ebn0 3.1");
    assert_eq!([&fair["length"], &fair["latency"]], [&own["length"], &own["latency"]]);
    assert!((fer(&own) - fer(&fair)).abs() < 0.08 && fer(&copies) > fer(&fair) + 0.3);
    let [own, fair, _] = runs("--channel noisy-copy --penalty 3 --ebn0 4.4");
    assert_eq!(fair["settings"]["parts"], 4);
    assert!(fer(&own) < 0.05 && fer(&fair) > 0.8, "{} {}", fer(&fair), fer(&own));
}

#[test]
fn count_offers_the_fair_baseline_and_says_when_the_design_is_such_a_code() {
    let plain = text("count gd-md-code-3.1");
    assert!(plain.contains("--large-circulant") && plain.contains("SC code with circulant 92"));
    assert!(!text("count gd-md-code-3.1 -z 24").contains("is itself an SC code"));
    let fair = &json("count gd-md-code-3.1 --large-circulant")["large_circulant"];
    assert_eq!([&fair["4"], &fair["6"]], [0, 0]);
    assert!((100_000..239_752).contains(&fair["8"].as_u64().unwrap()));
}

#[test]
fn a_link_brings_its_channel_its_levels_and_its_puncturing() {
    let link = text("link sc-code-3 -L 3")
        .trim()
        .replace("&seed", "&punctured=0&channel=bec&levels=0.1,0.2&seed");
    let run = json(&format!("simulate {link} --max-frames 5 --iterations 9"));
    assert_eq!(run["points"][0]["probability"], 0.2);
    assert_eq!([&run["sent_bits"], &run["settings"]["iterations"]], [18 * 23 * 3, 9]);
    assert!(text(&format!("link {link}")).contains("&punctured=0&channel=bec"));
}

#[test]
fn a_noisy_copy_link_with_one_copy_runs_the_noisy_half_that_the_page_does() {
    let link = text("link sc-code-3 -L 3").trim().replace("&seed", "&channel=noisy-copy&seed");
    let brief = "--ebn0 3 --max-frames 5 --seed 1";
    let run = json(&format!("simulate {link} {brief}"));
    let by_flags = json(&format!("{SHORT} --channel noisy-copy --parts 2 {brief}"));
    assert_eq!([&run["settings"], &run["points"]], [&by_flags["settings"], &by_flags["points"]]);
    let with_copies = json(&format!("simulate {link} -M 4 {brief}"));
    assert_eq!(with_copies["settings"]["parts"], Value::Null);
}

#[test]
fn shards_add_up_to_the_whole_and_strangers_are_refused() {
    let folder = tempdir().unwrap();
    let (here, line) = (folder.path(), format!("{SHORT} --ebn0 3 --max-frames 90"));
    for (name, flags) in [
        ("a", "1/2"),
        ("b", "2/2"),
        ("third", "2/3"),
        ("seed", "2/2 --seed 2"),
        ("rule", "2/2 --scale 0.75"),
        ("code", "2/2 -M 2"),
    ] {
        text_in(here, &format!("{line} -o {name} --shard {flags}"));
    }
    assert_eq!(
        json_in(here, "merge b a -o sum --csv sum.csv")["points"],
        json(&format!("{line} --seed 1"))["points"]
    );
    assert!(
        fs::read_to_string(here.join("sum.csv"))
            .unwrap()
            .lines()
            .nth(1)
            .unwrap()
            .contains(",3,,90,")
    );
    assert!(
        String::from_utf8_lossy(&run_in(here, "merge third").stderr).contains("without 1/3, 3/3.")
    );
    fs::write(here.join("design"), text("export sc-code-3 --format json")).unwrap();
    for (line, expected) in [
        ("merge a b a", "shard 1/2 is there twice"),
        ("merge sum b", "shard 2/2 is there twice"),
        ("merge a third", "number of shards differs"),
        ("merge a seed", "seed differs: 1 against 2"),
        ("merge a rule", "scale differs: 0.8125 against 0.75"),
        ("merge a code", "code differs"),
        ("merge a design", "not a saved simulation"),
        ("count a", "a saved simulation, not a code"),
        ("simulate design -o ./design", "would replace design, which is the code"),
        ("simulate design --ebn0 3:0.5:1", "a step that leads from the first to the last"),
        ("simulate --resume sum", "a merged run cannot go on"),
        ("simulate --resume a --iterations 9", "iterations differs: 50 against 9"),
        ("simulate sc-code-3 --window 2", "at least m + 1 = 3"),
        ("simulate sc-code-3 --channel bsc --ebn0 3", "use --probability"),
        ("simulate sc-code-3 --channel noisy-copy", "needs copies"),
        ("simulate sc-code-3 --channel noisy-copy", "with --parts"),
        ("simulate sc-code-3 --shard 3/2", "I up to N"),
    ] {
        let output = run_in(here, line);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && message.contains(expected), "{line}: {message}");
    }
}

#[test]
fn a_resumed_run_ends_as_one_that_was_never_stopped() {
    let folder = tempdir().unwrap();
    text_in(folder.path(), &format!("{SHORT} --ebn0 3 --frame-errors 5 --seed 3 -o run"));
    let resumed = json_in(folder.path(), "simulate --resume run --ebn0 2.5 --frame-errors 30");
    assert_eq!(
        resumed["points"],
        json(&format!("{SHORT} --ebn0 2.5,3 --frame-errors 30 --seed 3"))["points"]
    );
    assert_eq!(json_in(folder.path(), "merge run"), resumed);
    assert!(!folder.path().join("run.old").exists());
    text_in(folder.path(), &format!("{SHORT} --ebn0 1 --frame-errors 1 -o run"));
    assert_eq!(json_in(folder.path(), "merge run.old"), resumed);
}

#[test]
fn a_scale_of_many_digits_is_resumed_and_reported_as_it_is_run() {
    let folder = tempdir().unwrap();
    let line = format!("{SHORT} --ebn0 2 --max-frames 5 --scale 0.9333333333333333 --resume run");
    assert!(text_in(folder.path(), &line).contains("× 0.93359375 in 8 bits"));
    let resumed = json_in(folder.path(), &line.replace("frames 5", "frames 9"));
    assert_eq!([&resumed["points"][0]["frames"], &resumed["effective_scale"]], [9.0, 0.93359375]);
    let said = said_in(folder.path(), &format!("{SHORT} --ebn0 2 --max-frames 1 --scale 0.001"));
    assert!(said.contains("the scale 0.001 rounds to 0"), "{said}");
}

#[test]
fn a_systematic_export_keeps_the_puncturing_or_says_that_it_cannot() {
    let folder = tempdir().unwrap();
    // The last columns of the first are invertible. Those of the second must be reordered.
    for rows in ["0 1 2 0 -1\n3 0 4 1 0", "0 1 2 0 0\n3 0 4 1 1"] {
        fs::write(folder.path().join("in.qc"), format!("5 2 5\n{rows}\n1 0 1 1 1\n")).unwrap();
        text_in(folder.path(), "export in.qc --systematic --format qc -o out.qc");
        let order = fs::read_to_string(folder.path().join("out.qc.order.json")).unwrap();
        let order: Value = serde_json::from_str(&order).unwrap();
        let Content::Code(reading) =
            read(&fs::read(folder.path().join("out.qc")).unwrap(), false).unwrap()
        else {
            panic!()
        };
        let unsent: Vec<_> = reading.code.to_matrix().unwrap().punctured_columns().collect();
        let mut originals: Vec<_> =
            unsent.iter().map(|&new| order["columns"][new as usize].as_u64().unwrap()).collect();
        originals.sort_unstable();
        assert_eq!((originals, json!(unsent)), (vec![5, 6, 7, 8, 9], order["punctured"].clone()));
        let said = said_in(folder.path(), "export in.qc --systematic --format alist -o out.alist");
        assert!(said.contains("alist cannot mark the punctured columns"), "{said}");
    }
}

#[test]
fn a_systematic_export_suits_an_encoder_that_refuses_the_matrix_as_it_is() {
    let folder = tempdir().unwrap();
    let line = "export gd-md-code-3.1 -L 1 --format alist";
    let original = SparseMatrix::from_alist(&text(line)).unwrap();
    text_in(folder.path(), &format!("{line} --systematic -o h.alist"));
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    let systematic = SparseMatrix::from_alist(&read("h.alist")).unwrap();
    assert!(Encoder::from_h(&original).is_err() && Encoder::from_h(&systematic).is_ok());

    let order: Value = serde_json::from_str(&read("h.alist.order.json")).unwrap();
    let [columns, dropped]: [Vec<usize>; 2] =
        ["columns", "dropped_rows"].map(|key| serde_json::from_value(order[key].clone()).unwrap());
    assert_eq!(json("count gd-md-code-3.1 -L 1")["rank"], systematic.num_rows());
    let kept = (0..original.num_rows()).filter(|row| !dropped.contains(row));
    for (new, old) in kept.enumerate() {
        assert_eq!(systematic.row_weight(new), original.row_weight(old));
        assert!(systematic.iter_row(new).all(|&column| original.contains(old, columns[column])));
    }
}
