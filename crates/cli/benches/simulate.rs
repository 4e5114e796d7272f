//! The simulator against ldpc-toolbox's, on two threads, and in memory. `cargo xtask bench simulate` runs it.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, ensure};
use ldpc_toolbox::decoder::factory::{DecoderFactory, DecoderImplementation};
use ldpc_toolbox::rand::{Rng, SeedableRng};
use ldpc_toolbox::simulation::ber::{BerTestParameters, Statistics};
use ldpc_toolbox::simulation::channel::{AwgnChannel, Channel};
use ldpc_toolbox::simulation::factory::{BerTestBuilder, Modulation};
use ldpc_toolbox::sparse::SparseMatrix;
use serde_json::Value;

const MDSC: &str = env!("CARGO_BIN_EXE_mdsc");
const WIMAX: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/matrices/aff3ct_WIMAX_288_576.alist");
const THEIRS: DecoderImplementation = DecoderImplementation::HLAminstari8;
/// The default of `mdsc simulate`.
const ITERATIONS: usize = 50;
const ROUNDS: usize = 7;

struct Point {
    fer: f64,
    frames_a_second: f64,
    megabits: f64,
    iterations: f64,
}

fn ours(code: &str, level: f64, flags: &str) -> Result<Point> {
    let line = format!("--ebn0 {level} --seed 1 --json {flags}");
    let output = Command::new(MDSC).args(["simulate", code]).args(line.split(' ')).output()?;
    let run: Value = serde_json::from_slice(&output.stdout)?;
    let number = |part: &str, key: &str| run[part][0][key].as_f64().unwrap_or(f64::NAN);
    Ok(Point {
        fer: number("points", "fer"),
        frames_a_second: number("points", "frames") / number("timing", "seconds"),
        megabits: number("timing", "megabits_per_second"),
        iterations: number("points", "mean_iterations"),
    })
}

fn systematic(code: &str) -> Result<SparseMatrix> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("h.alist");
    let output = Command::new(MDSC)
        .args(["export", code, "--systematic", "--format", "alist", "-o"])
        .arg(&path)
        .output()?;
    ensure!(output.status.success(), "{code} cannot be exported");
    SparseMatrix::from_alist(&fs::read_to_string(path)?).map_err(|error| anyhow!(error))
}

/// What `ldpc-toolbox ber` runs, on one thread. It encodes a random word for each frame.
fn their_simulator(matrix: &SparseMatrix, level: f64, errors: u64) -> Result<Statistics> {
    let parameters = BerTestParameters {
        h: matrix.clone(),
        decoder_implementation: THEIRS,
        puncturing_pattern: None,
        interleaving_columns: None,
        max_frame_errors: errors,
        min_run_time: None,
        max_run_time: None,
        max_iterations: ITERATIONS,
        ebn0s_db: &[level as f32],
        reporter: None,
        bch_max_errors: 0,
        num_workers: 1,
    };
    let test = BerTestBuilder { parameters, modulation: Modulation::Bpsk }.build();
    Ok(test.and_then(|test| test.run()).map_err(|error| anyhow!("{error}"))?.remove(0))
}

/// Frames a second of its noise and decoder alone, on the all-zero word like ours.
fn their_decoder(matrix: &SparseMatrix, level: f64) -> f64 {
    let rate = 1.0 - matrix.num_rows() as f64 / matrix.num_cols() as f64;
    let variance = 0.5 / rate / 10f64.powf(level / 10.0);
    let (mut decoder, mut random) = (THEIRS.build_decoder(matrix.clone()), Rng::seed_from_u64(1));
    let (started, mut frames) = (Instant::now(), 0.0);
    while started.elapsed() < Duration::from_secs(2) {
        let mut llrs = vec![1.0; matrix.num_cols()];
        AwgnChannel::new(variance.sqrt()).add_noise(&mut random, &mut llrs);
        llrs.iter_mut().for_each(|llr| *llr *= 2.0 / variance);
        let _ = std::hint::black_box(decoder.decode(&llrs, ITERATIONS));
        frames += 1.0;
    }
    frames / started.elapsed().as_secs_f64()
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The two take turns, since the machine's speed drifts. `errors` ends each of its turns.
fn against_ldpc_toolbox(name: &str, code: &str, level: f64, errors: u64) -> Result<()> {
    let matrix = systematic(code)?;
    let at = |level| ours(code, level, "--threads 1 --frame-errors 2000 --max-frames 1e6");
    let round = |_| -> Result<(Statistics, Point, f64)> {
        Ok((their_simulator(&matrix, level, errors)?, at(level)?, their_decoder(&matrix, level)))
    };
    let rounds = (0..ROUNDS).map(round).collect::<Result<Vec<_>>>()?;
    let speed = |whole: &Statistics| whole.num_frames as f64 / whole.elapsed.as_secs_f64();
    println!(
        "{name} at {level} dB: {:.0} frames a second",
        median(rounds.iter().map(|(_, here, _)| here.frames_a_second))
    );
    println!(
        "  {:.0}× ldpc-toolbox's simulator, and {:.0}× its noise and decoder alone",
        median(rounds.iter().map(|(whole, here, _)| here.frames_a_second / speed(whole))),
        median(rounds.iter().map(|(_, here, alone)| here.frames_a_second / alone))
    );

    let frames: u64 = rounds.iter().map(|(whole, ..)| whole.num_frames).sum();
    let errors: u64 = rounds.iter().map(|(whole, ..)| whole.ldpc.frame_errors).sum();
    let (theirs, here, further) =
        (errors as f64 / frames as f64, rounds[0].1.fer, at(level + 0.1)?.fer);
    let behind = 0.1 * (here / theirs).ln() / (here / further).ln();
    println!("  FER {here:.4} against its {theirs:.4} ({errors} errors): {behind:.3} dB behind");
    Ok(())
}

fn throughput(name: &str, code: &str, level: f64, frames: u64) -> Result<()> {
    let on = |threads: u64| {
        let limits = format!("--frame-errors 1e9 --max-frames {}", frames * threads);
        ours(code, level, &format!("--threads {threads} {limits}"))
    };
    // Two processes share nothing, so they show what the machine itself gives.
    let round = || -> Result<[Point; 4]> {
        let (one, two) = (on(1)?, on(2)?);
        std::thread::scope(|scope| {
            let other = scope.spawn(|| on(1));
            Ok([one, two, on(1)?, other.join().map_err(|_| anyhow!("a process failed"))??])
        })
    };
    let rounds = (0..ROUNDS).map(|_| round()).collect::<Result<Vec<_>>>()?;
    let median = |measure: &dyn Fn(&[Point; 4]) -> f64| median(rounds.iter().map(measure));
    println!(
        "{name} at {level} dB, {:.1} iterations: {:.0} Mb/s of information bits on one thread; two threads {:.2}×, two processes {:.2}×",
        median(&|[one, ..]| one.iterations),
        median(&|[one, ..]| one.megabits),
        median(&|[one, two, ..]| two.megabits / one.megabits),
        median(&|[one, _, a, b]| (a.megabits + b.megabits) / one.megabits)
    );
    Ok(())
}

/// Linux only.
fn peak_memory(flags: &str) -> Result<()> {
    let line = format!("simulate search-2.2 --ebn0 3.3 --max-frames 200 --threads 1 {flags}");
    let mut child =
        Command::new(MDSC).args(line.split_whitespace()).stdout(Stdio::null()).spawn()?;
    let mut peak = "unknown".to_owned();
    while child.try_wait()?.is_none() {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        peak = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:"))
            .map_or(peak, |size| size.trim().into());
        std::thread::sleep(Duration::from_millis(10));
    }
    println!("The 210,250-bit code on one thread, {flags}: {peak}");
    Ok(())
}

fn main() -> Result<()> {
    if Path::new(WIMAX).exists() {
        against_ldpc_toolbox("WiMAX (576, 288)", WIMAX, 2.0, 100)?;
        throughput("WiMAX (576, 288)", WIMAX, 3.0, 500_000)?;
    }
    against_ldpc_toolbox("Code 3.1", "gd-md-code-3.1", 3.0, 20)?;
    for level in [3.0, 3.2, 4.0] {
        throughput("Code 3.1", "gd-md-code-3.1", level, 15_000)?;
    }
    ["--schedule layered", "--schedule flooding"].into_iter().try_for_each(peak_memory)
}
