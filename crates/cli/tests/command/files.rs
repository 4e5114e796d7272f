//! No command writes two outputs to one file, or replaces an input or a result without keeping it.

use std::fs;
use std::path::Path;

use tempfile::{TempDir, tempdir};

use crate::support::{run_in, said_in, text_in};

const SIMULATE: &str = "simulate sc-code-3 -L 3 --ebn0 2 --max-frames 4";
const DESIGN: &str = "design --gamma 3 --kappa 5 -z 7 -L 4 -m 1 -M 2 --cycle 6 --runs 1";

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap_or_else(|_| panic!("there is no {name}"))
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name());
    let mut names: Vec<_> = entries.map(|name| name.into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn an_input_that_is_replaced_is_kept() {
    for (make, replace) in [
        ("export sc-code-3 --format json", "export it --format alist -o ./it"),
        ("export sc-code-3 --format mtx", "export it --format alist -o it"),
        ("export sc-code-3 --format qc", "export it --systematic --format mtx -o h --order ./it"),
        ("export sc-code-3 --format json", "design --from it --cycle 6 --runs 1 -o it"),
        (&format!("{SIMULATE} --json"), "merge it --csv it"),
        (&format!("{SIMULATE} --json"), "simulate --resume it -o other --csv it"),
    ] {
        let folder = tempdir().unwrap();
        let before = text_in(folder.path(), make);
        fs::write(folder.path().join("it"), &before).unwrap();
        assert!(
            said_in(folder.path(), replace).contains("is an input, so it is kept as"),
            "{replace}"
        );
        assert!(read(&folder, "it.old") == before && read(&folder, "it") != before, "{replace}");
    }
}

#[test]
fn a_table_is_an_input_too() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("k"), "0 1 0\n1 0 1\n").unwrap();
    text_in(folder.path(), "simulate --partition k -z 5 -L 9 --ebn0 2 --max-frames 2 -o k");
    assert_eq!(read(&folder, "k.old"), "0 1 0\n1 0 1\n");
}

#[test]
fn every_result_that_any_command_replaces_is_kept() {
    let folder = tempdir().unwrap();
    text_in(folder.path(), &format!("{SIMULATE} --shard 1/2 -o shard"));
    let mut contents = Vec::new();
    for line in [
        format!("{DESIGN} --seed 1 -o it"),
        format!("{DESIGN} --seed 2 -o it"),
        format!("{SIMULATE} -o it"),
        "merge shard -o it".into(),
        format!("{SIMULATE} --csv it"),
        "export sc-code-3 --format matlab -o it".into(),
        "export sc-code-3 --format mtx -o it".into(),
    ] {
        text_in(folder.path(), &line);
        contents.push(read(&folder, "it"));
    }
    let kept = ["it.old.1", "it.old.2", "it.old.3", "it.old.4", "it.old.5", "it.old", "it"];
    assert!(kept.map(|name| read(&folder, name))[..] == contents);
}

#[test]
fn what_is_cheap_or_unchanged_is_simply_replaced() {
    let folder = tempdir().unwrap();
    for format in ["mtx", "alist", "json", "json"] {
        text_in(folder.path(), &format!("export sc-code-3 --format {format} -o it"));
    }
    assert_eq!(names(folder.path()), ["it"]);
}

#[cfg(unix)]
#[test]
fn two_outputs_that_are_one_file_are_refused_however_they_are_spelt() {
    use std::os::unix::fs::symlink;

    let folder = tempdir().unwrap();
    let here = folder.path();
    fs::create_dir(here.join("sub")).unwrap();
    fs::write(here.join("there"), "precious").unwrap();
    fs::hard_link(here.join("there"), here.join("hard")).unwrap();
    for (target, name) in [("new", "dangling"), ("there", "soft"), (".", "loop")] {
        symlink(target, here.join(name)).unwrap();
    }
    let (before, whole) = (names(here), here.join("new").display().to_string());
    let spellings =
        ["./new", "sub/../new", &whole, "dangling", "loop/new"].map(|other| ("new", other));
    for (first, second) in
        spellings.into_iter().chain([("there", "hard"), ("soft", "there"), ("-", "/dev/stdout")])
    {
        for line in [
            format!("{SIMULATE} -o {first} --csv {second}"),
            format!("export sc-code-3 --systematic --format mtx -o {first} --order {second}"),
        ] {
            let output = run_in(here, &line);
            let said = String::from_utf8_lossy(&output.stderr);
            assert!(
                output.status.code() == Some(2) && said.contains("would go to one place"),
                "{line}: {said}"
            );
        }
    }
    assert_eq!(
        run_in(here, &format!("{SIMULATE} --resume new --csv ./new")).status.code(),
        Some(2)
    );
    assert_eq!((names(here), read(&folder, "there")), (before, "precious".into()));
}

#[cfg(target_os = "linux")]
#[test]
fn the_shells_redirections_count_as_inputs_and_outputs() {
    use crate::support::shell_in;

    let folder = tempdir().unwrap();
    let status = |script: &str| shell_in(folder.path(), script).output().unwrap().status.code();
    assert_eq!(status(&format!("mdsc {SIMULATE} -o run > run")), Some(2));
    assert_eq!(status("mdsc export sc-code-3 --format qc -o /dev/stdout > it"), Some(0));
    let before = read(&folder, "it");
    assert_eq!(status("mdsc export sc-code-3 --format qc -o /dev/stderr 2> log"), Some(0));
    assert!(read(&folder, "log").contains(&before));
    assert_eq!(status("mdsc export - --format mtx -o it < it"), Some(0));
    assert!(before.starts_with("190 36 23") && read(&folder, "it.old") == before);
}

#[test]
fn what_design_printed_is_kept_because_its_link_holds_the_design() {
    for flags in ["", "--json"] {
        let folder = tempdir().unwrap();
        let printed = text_in(folder.path(), &format!("{DESIGN} {flags}"));
        fs::write(folder.path().join("it"), &printed).unwrap();
        text_in(folder.path(), "export sc-code-3 --format qc -o it");
        assert_eq!(read(&folder, "it.old"), printed);
    }
}

#[test]
fn a_kept_file_does_not_take_the_name_of_another_output() {
    let folder = tempdir().unwrap();
    text_in(folder.path(), &format!("{SIMULATE} --seed 1 --csv x"));
    let before = read(&folder, "x");
    text_in(
        folder.path(),
        &format!("{SIMULATE} --seed 2 --ebn0 3 -o x.old --csv x").replace("--ebn0 2 ", ""),
    );
    assert!(read(&folder, "x.old").starts_with('{'));
    assert_eq!(read(&folder, "x.old.1"), before);
}
