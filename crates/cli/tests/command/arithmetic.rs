//! Choosing the decoder's arithmetic, and keeping to the one that began a run.
//!
//! The runs in `fixtures/no-arithmetic` were saved before there was a choice. Each is the first of
//! two shards, of a (5, 10) code that now gets 16 bits.

use std::fs;
use std::path::Path;

use serde_json::json;
use tempfile::tempdir;

use crate::support::{json_in, run_in, said_in, text_in};

fn refusal(folder: &Path, line: &str) -> String {
    let output = run_in(folder, line);
    assert_eq!(output.status.code(), Some(2), "{line}");
    String::from_utf8(output.stderr).unwrap()
}

/// Copies a saved run to `old`, and its code to `code`.
fn unpack(folder: &Path, rule: &str) {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/no-arithmetic");
    fs::copy(fixtures.join(format!("{rule}.json")), folder.join("old")).unwrap();
    fs::write(folder.join("code"), json_in(folder, "merge old")["design"].to_string()).unwrap();
}

#[test]
fn an_old_run_resumes_and_merges_in_the_arithmetic_that_began_it() {
    // The counts are those that the old command gave for all 100 frames at once.
    for (rule, key, words, flag, counts) in [
        ("min-sum", "8-bit", "8 bits", "--bits 8", [100, 73, 4381, 4011]),
        ("spa", "float", "floating point", "--float", [100, 59, 2786, 3238]),
    ] {
        let folder = tempdir().unwrap();
        let here = folder.path();
        unpack(here, rule);
        let line = format!("simulate code --decoder {rule} --ebn0 2 --max-frames 100");
        let advice = format!(
            "the arithmetic differs: {words} against 16 bits; the counts of two decoders do not add up, so measure the rest in {words}, with {flag}"
        );
        assert!(refusal(here, "simulate --resume old --bits 16").contains(&advice));
        text_in(here, &format!("{line} --shard 2/2 -o wide"));
        assert!(refusal(here, "merge old wide").contains(&advice));

        // Once with the command that began it, and again from the file that this one writes.
        let resume = format!("{line} --shard 1/2 --resume old");
        let said = said_in(here, &resume.replace("frames 100", "frames 60"));
        assert_eq!(said.contains("this run is in 8 bits"), rule == "min-sum", "{said}");
        assert!(text_in(here, &resume).contains(&format!(" in {words}, up to 50")));
        text_in(here, &format!("{line} --shard 2/2 {flag} -o new"));
        for order in ["old new", "new old"] {
            let sum = json_in(here, &format!("merge {order}"));
            let found = ["frames", "frame_errors", "bit_errors", "iterations"]
                .map(|key| sum["points"][0][key].as_u64().unwrap());
            assert_eq!((found, &sum["arithmetic"]), (counts, &json!(key)));
        }
    }
}

#[test]
fn every_report_says_which_arithmetic_ran() {
    let folder = tempdir().unwrap();
    let here = folder.path();
    unpack(here, "min-sum");
    for (choice, key, words) in [
        ("sc-code-3 -L 3", "8-bit", "0.8125 in 8 bits"),
        ("sc-code-3 -L 3 --bits 16", "16-bit", "0.8125 in 16 bits"),
        ("code", "16-bit", "0.8125 in 16 bits"),
        ("code --bits 8", "8-bit", "0.8125 in 8 bits"),
        ("code --float", "float", "0.8125 in floating point"),
        ("code --decoder spa", "16-bit", "sum-product in 16 bits"),
        ("code --decoder spa --float", "float", "sum-product in floating point"),
    ] {
        let line = format!("simulate {choice} --ebn0 4 --max-frames 2 -o run --csv table");
        assert!(text_in(here, &line).contains(words), "{line}");
        assert!(fs::read_to_string(here.join("table")).unwrap().contains(words), "{line}");
        assert_eq!(json_in(here, "simulate --resume run --max-frames 3")["arithmetic"], key);
    }
    for (flags, expected) in [
        ("--bits 12", "use 8 or 16"),
        ("--bits 8 --float", "cannot be used with"),
        ("--bits 8 --decoder spa", "sum-product needs 16 bits"),
    ] {
        assert!(refusal(here, &format!("simulate code {flags}")).contains(expected), "{flags}");
    }
}
