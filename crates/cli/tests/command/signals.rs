//! A job that is stopped or killed has saved its work, and a script can tell that it was stopped.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::tempdir;

use crate::support::{json_in, shell_in};

/// Neither would end by itself within the hour.
const SIMULATE: &str = "mdsc simulate sc-code-3 -L 3 --ebn0 9 --max-frames 1e12 --threads 2";
const DESIGN: &str = "mdsc design --from gd-md-code-3.1 --cycle 8 --seconds 3600 --threads 2";
const SIGHUP: i32 = 1;
const SIGINT: i32 = 2;
const SIGTERM: i32 = 15;

/// A running command, which a test that fails does not leave behind.
struct Running(Option<Child>);

impl Running {
    /// Waits until the command has caught its signals and done some work.
    fn start(folder: &Path, script: &str) -> Self {
        let child = shell_in(folder, script).stdout(Stdio::null()).stderr(Stdio::piped()).spawn();
        let running = Self(Some(child.unwrap()));
        wait_until(|| running.stat(THREADS) >= 4);
        running.let_work();
        running
    }

    fn id(&self) -> u32 {
        self.0.as_ref().unwrap().id()
    }

    fn stat(&self, field: usize) -> u32 {
        let stat = fs::read_to_string(format!("/proc/{}/stat", self.id())).unwrap();
        assert_ne!(stat.split(' ').nth(2), Some("Z"), "the command has ended");
        stat.split(' ').nth(field).unwrap().parse().unwrap()
    }

    fn let_work(&self) {
        let goal = self.stat(TICKS) + 30;
        wait_until(|| self.stat(TICKS) >= goal);
    }

    fn signal(&self, names: &[&str]) {
        let script: String =
            names.iter().map(|name| format!("kill -{name} {};", self.id())).collect();
        Command::new("sh").args(["-c", &script]).status().unwrap();
    }

    /// The signal that it ended by, and what it said.
    fn stop(mut self, names: &[&str]) -> (Option<i32>, String) {
        self.signal(names);
        let output = self.0.take().unwrap().wait_with_output().unwrap();
        (output.status.signal(), String::from_utf8(output.stderr).unwrap())
    }
}

/// Fields of `/proc/PID/stat`.
const TICKS: usize = 13;
const THREADS: usize = 19;

impl Drop for Running {
    fn drop(&mut self) {
        self.0.iter_mut().for_each(|child| drop(child.kill()));
    }
}

/// The limit is not a test of speed. It turns a hang into a failure.
fn wait_until(condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(600), "it never happened");
        std::thread::sleep(Duration::from_millis(10));
    }
}

fn saved_frames(folder: &Path, file: &str) -> u64 {
    json_in(folder, &format!("merge {file}"))["points"][0]["frames"].as_u64().unwrap()
}

/// The spare file that a job without -o has saved itself in.
fn spare(folder: &Path) -> Option<String> {
    let files = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let mut filled = files.filter(|file| file.metadata().is_ok_and(|file| file.len() > 0));
    filled.find_map(|file| {
        file.file_name().into_string().ok().filter(|name| name.starts_with("mdsc-"))
    })
}

#[test]
fn ctrl_c_keeps_what_was_measured_and_the_run_goes_on_from_there() {
    let folder = tempdir().unwrap();
    let running = Running::start(folder.path(), &format!("exec {SIMULATE} -o run"));
    // `timeout` sends its signal twice.
    let (signal, said) = running.stop(&["INT", "INT"]);
    assert!(
        signal == Some(SIGINT) && said.contains("To go on: mdsc simulate --resume run"),
        "{said}"
    );
    let frames = saved_frames(folder.path(), "run");
    let resumed =
        json_in(folder.path(), &format!("simulate --resume run --max-frames {}", frames + 10));
    assert!(frames > 0 && resumed["points"][0]["frames"] == frames + 10);
}

#[test]
fn a_hangup_and_a_termination_together_save_the_work_even_with_no_file_named() {
    let folder = tempdir().unwrap();
    let (signal, said) =
        Running::start(folder.path(), &format!("exec {SIMULATE}")).stop(&["HUP", "TERM"]);
    let file = spare(folder.path()).unwrap();
    assert!(matches!(signal, Some(SIGHUP | SIGTERM)) && said.contains(&file), "{said}");
    assert!(saved_frames(folder.path(), &file) > 0);

    let running = Running::start(folder.path(), &format!("exec {DESIGN} -o design"));
    assert!(matches!(running.stop(&["HUP", "TERM"]).0, Some(SIGHUP | SIGTERM)));
    assert_eq!(json_in(folder.path(), "count design")["girth"], 8);
}

#[test]
fn under_nohup_a_closed_terminal_does_not_end_the_job() {
    let folder = tempdir().unwrap();
    let running = Running::start(folder.path(), &format!("exec nohup {SIMULATE} -o run"));
    running.signal(&["HUP"]);
    running.let_work();
    assert_eq!(running.stop(&["TERM"]).0, Some(SIGTERM));
    assert!(saved_frames(folder.path(), "run") > 0);
}

#[test]
fn a_design_that_is_killed_has_been_saved_and_so_has_the_one_that_it_replaced() {
    let folder = tempdir().unwrap();
    let here = folder.path();
    let script = format!("mdsc export sc-code-3 --format json -o design; exec {DESIGN} -o design");
    let jobs = [script, format!("exec {DESIGN}")].map(|script| Running::start(here, &script));
    wait_until(|| {
        spare(here).is_some()
            && fs::read_to_string(here.join("design")).unwrap().contains("found_by")
    });
    for running in jobs {
        assert_eq!(running.stop(&["KILL"]).0, Some(9));
    }
    let eights =
        |file: &str| json_in(here, &format!("count {file}"))["cycles"]["8"].as_u64().unwrap();
    assert!(eights("design") <= 239_752 && eights(&spare(here).unwrap()) <= 239_752);
    assert_eq!(eights("design.old"), 309_189);
}

#[test]
fn a_result_that_another_command_wrote_meanwhile_is_kept() {
    let folder = tempdir().unwrap();
    let here = folder.path();
    let running = Running::start(here, &format!("exec {SIMULATE} --seed 1 -o run"));
    wait_until(|| here.join("run").exists());
    json_in(here, "simulate sc-code-3 -L 3 --ebn0 2 --max-frames 4 --seed 777 -o run");
    running.stop(&["TERM"]);
    let seed = |file: &str| json_in(here, &format!("merge {file}"))["settings"]["seed"].clone();
    assert_eq!([seed("run"), seed("run.old")], [1, 777]);
}
