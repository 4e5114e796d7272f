//! Setting an exercise and marking it.

use std::fs;

use serde_json::json;
use tempfile::{TempDir, tempdir};

use crate::support::{json, json_in, run_in, said_in, text, text_in};

const SET: &str = "link gd-md-code-3.1 --task Go --goal 8:230000 --lock partition,lifting --cap 18";

fn class() -> TempDir {
    let folder = tempdir().unwrap();
    let [good, same, free] = ["search-3.1-sc-kept", "gd-md-code-3.1", "search-3.1"]
        .map(|name| text(&format!("link {name}")));
    let answers =
        format!("Name,Link\nStudent 1,{same}Student\u{1b}[2J 2,{good}=3,{free}Student 4,{good}");
    fs::write(folder.path().join("answers.csv"), answers).unwrap();
    fs::write(folder.path().join("exercise.txt"), text(SET)).unwrap();
    folder
}

#[test]
fn mark_has_the_promised_keys_a_ranked_table_and_a_csv() {
    let class = class();
    let marks = json_in(class.path(), &format!("mark {} answers.csv", text(SET)));
    let column = |key: &str| {
        json!(marks["answers"].as_array().unwrap().iter().map(|row| &row[key]).collect::<Vec<_>>())
    };
    assert_eq!(column("name"), json!(["Student 1", "Student [2J 2", "=3", "Student 4"]));
    assert_eq!(column("passed"), json!([false, true, false, true]));
    assert_eq!(column("cycles"), json!([239_752, 226_136, 141_496, 226_136]));
    assert_eq!(column("rank"), json!([3, 1, null, 1]));
    assert_eq!(column("reason")[1], "meets the goal with 226,136 8-cycles");
    assert_eq!(marks["identical"], json!([["Student [2J 2", "Student 4"]]));
    let rules = json!({"task": "Go", "cycle": 8, "goal": 230_000, "lock": ["partition", "lifting"], "cap": 18});
    assert_eq!(marks["exercise"], rules);

    let table = text_in(class.path(), "mark exercise.txt answers.csv --csv marks.csv");
    assert!(table.contains("2 of 4 answers passed.") && !table.contains('\u{1b}'));
    assert!(table.find("Student 4") < table.find("Student 1"));
    let csv = fs::read_to_string(class.path().join("marks.csv")).unwrap();
    assert!(csv.contains("\r\n\"'=3\",fail,,141496,18,"), "{csv}");
    assert_eq!(text_in(class.path(), "mark exercise.txt answers.csv --csv -"), csv);
}

#[test]
fn the_answers_are_kept_if_the_marks_replace_them() {
    let class = class();
    let answers = fs::read(class.path().join("answers.csv")).unwrap();
    said_in(class.path(), "mark exercise.txt answers.csv --csv answers.csv");
    assert_eq!(fs::read(class.path().join("answers.csv.old")).unwrap(), answers);
}

#[cfg(unix)]
#[test]
fn the_answers_may_come_from_standard_input() {
    let class = class();
    let script = "mdsc mark exercise.txt - < answers.csv";
    let output = crate::support::shell_in(class.path(), script).output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().contains("2 of 4 answers passed."));
}

#[test]
fn other_commands_take_an_exercises_design_and_link_keeps_its_rules() {
    let link = text(SET);
    assert!(link.contains("&task=Go&goal=8:230000&lock=partition,lifting&cap=18&"));
    assert_eq!(json(&format!("count {link}"))["cycles"]["8"], 239_752);
    assert_eq!(text(&format!("link {link} --cap 20")), link.replace("cap=18", "cap=20"));
    assert_eq!(text(&format!("link {link} -L 20")), link.replace("L=10", "L=20"));
    for name in ["few-moves", "#v=1&exercise=few-moves"] {
        assert_eq!(json(&format!("count {name}"))["cycles"]["8"], 1_236_756);
    }
    assert_eq!(json("exercises")["exercises"][0]["name"], "first-shift");
    assert!(
        said_in(".".as_ref(), "link gd-md-code-3.1 --goal 8:239752")
            .contains("solved at the start")
    );
}

#[test]
fn what_cannot_be_marked_is_refused_with_its_remedy() {
    let class = class();
    let link = text(SET);
    for (line, expected) in [
        ("mark gd-md-code-3.1 answers.csv".into(), "is not an exercise"),
        ("mark nothing answers.csv".into(), "run `mdsc exercises`"),
        (format!("mark {} answers.csv", &link[..link.len() - 9]), "cut off"),
        ("mark couple missing.csv".into(), "cannot read missing.csv"),
        ("mark - -".into(), "cannot both be standard input"),
        ("mark couple answers.csv --json --csv -".into(), "give --csv a file"),
        ("link sc-code-3 --goal 5:1".into(), "--goal: the goal is “5:1”"),
    ] {
        let output = run_in(class.path(), &line);
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(2) && said.contains(expected), "{line}: {said}");
    }
}
