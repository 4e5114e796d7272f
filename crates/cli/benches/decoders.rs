//! Each decoder beside ldpc-toolbox's, and fixed point against floating point on the same noise.
//! `cargo xtask bench decoders` runs it.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;
use std::time::Instant;

use anyhow::{Context, Result, anyhow, bail};
use ldpc_toolbox::decoder::factory::{DecoderFactory, DecoderImplementation};
use ldpc_toolbox::rand::{Rng, SeedableRng};
use ldpc_toolbox::simulation::channel::{AwgnChannel, Channel};
use ldpc_toolbox::sparse::SparseMatrix;
use mdsc_core::code::{Code, Design, DesignFile, Label, Parameters};
use mdsc_core::formats::{Content, read};
use mdsc_core::presets::Preset;
use mdsc_core::simulate::Arithmetic::{EightBits, FloatingPoint, SixteenBits};
use mdsc_core::simulate::{Arithmetic, Experiment, Limits, Rule, Run, Settings, Tally};

const SHARED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared");
const SEED: u64 = 77;
const ROUNDS: u64 = 7;
/// The dB over which the slope of a waterfall is taken, to turn a ratio of errors into a loss.
const SLOPE_STEP: f64 = 0.1;

/// This thread's own seconds on Linux, which other programs do not add to. Elsewhere, the clock's.
fn seconds() -> f64 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    let text = fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    let nanoseconds = text.split(' ').next().and_then(|word| word.parse::<f64>().ok());
    nanoseconds.map_or_else(|| START.elapsed().as_secs_f64(), |count| count / 1e9)
}

fn experiment(
    code: &Code,
    rule: Rule,
    numbers: Option<Arithmetic>,
    seed: u64,
) -> Result<Experiment> {
    let mut settings = Settings::default();
    (settings.decoder, settings.arithmetic, settings.seed) = (rule, numbers, seed);
    Ok(Experiment::new(code, &settings)?)
}

fn tally(experiment: &Experiment, level: f64, frames: u64) -> Result<Tally> {
    let mut run = Run::new(experiment, &[level], Limits::new(frames, frames)?)?;
    run.finish(experiment)?;
    Ok(run.points()[0].tally())
}

#[derive(Clone, Copy)]
enum Entrant {
    Ours(Rule, Arithmetic),
    Theirs(DecoderImplementation),
}

/// Each with the frames of one turn. All are layered. The first is the default decoder.
const ENTRANTS: [(&str, Entrant, u64); 9] = [
    ("Min-sum, 8 bits", Entrant::Ours(Rule::MinSum, EightBits), 6000),
    ("Min-sum, 16 bits", Entrant::Ours(Rule::MinSum, SixteenBits), 3000),
    ("Min-sum, floating point", Entrant::Ours(Rule::MinSum, FloatingPoint), 100),
    ("Sum-product, 16 bits", Entrant::Ours(Rule::SumProduct, SixteenBits), 2000),
    ("Sum-product, floating point", Entrant::Ours(Rule::SumProduct, FloatingPoint), 50),
    ("ldpc-toolbox `HLTanhf32`", Entrant::Theirs(DecoderImplementation::HLTanhf32), 50),
    ("ldpc-toolbox `HLPhif32`", Entrant::Theirs(DecoderImplementation::HLPhif32), 50),
    ("ldpc-toolbox `HLPhif64`", Entrant::Theirs(DecoderImplementation::HLPhif64), 50),
    ("ldpc-toolbox `HLAminstari8`", Entrant::Theirs(DecoderImplementation::HLAminstari8), 50),
];
/// Those of ldpc-toolbox's that are sum-product.
const THEIR_SUM_PRODUCTS: std::ops::Range<usize> = 5..8;

impl Entrant {
    /// The seconds that the noise and the decoder take on all-zero words, and the frames lost.
    fn turn(self, code: &Code, level: f64, frames: u64, seed: u64) -> Result<(f64, u64)> {
        let implementation = match self {
            Self::Theirs(implementation) => implementation,
            Self::Ours(rule, numbers) => {
                let experiment = experiment(code, rule, Some(numbers), seed)?;
                let started = seconds();
                let errors = tally(&experiment, level, frames)?.frame_errors;
                return Ok((seconds() - started, errors));
            }
        };
        let ours = code.to_matrix()?.matrix;
        let mut matrix = SparseMatrix::new(ours.rows(), ours.columns());
        for row in 0..ours.rows() {
            ours.row(row).iter().for_each(|&column| matrix.insert(row, column as usize));
        }
        let rate = experiment(code, Rule::MinSum, None, seed)?.subject().rate.value();
        let variance = 0.5 / rate / 10f64.powf(level / 10.0);
        let (mut decoder, mut random) =
            (implementation.build_decoder(matrix), Rng::seed_from_u64(seed));
        let (started, mut errors) = (seconds(), 0);
        for _ in 0..frames {
            let mut llrs = vec![1.0; ours.columns()];
            AwgnChannel::new(variance.sqrt()).add_noise(&mut random, &mut llrs);
            llrs.iter_mut().for_each(|llr| *llr *= 2.0 / variance);
            let (Ok(output) | Err(output)) =
                decoder.decode(&llrs, Settings::default().iterations as usize);
            errors += u64::from(output.codeword.contains(&1));
        }
        Ok((seconds() - started, errors))
    }
}

/// They take turns, since the machine's speed drifts.
fn speeds(code: &Code, level: f64) -> Result<()> {
    let mut sums = [(0.0, 0); ENTRANTS.len()];
    for round in 0..ROUNDS {
        for ((_, entrant, frames), sum) in ENTRANTS.iter().zip(&mut sums) {
            let (seconds, errors) = entrant.turn(code, level, *frames, SEED + round)?;
            *sum = (sum.0 + seconds, sum.1 + errors);
        }
    }
    let speed = |index: usize| (ROUNDS * ENTRANTS[index].2) as f64 / sums[index].0;
    let theirs = THEIR_SUM_PRODUCTS.map(speed).fold(0.0, f64::max);
    println!(
        "| Decoder | Frames a second | Against the default | Against ldpc-toolbox's fastest sum-product | FER | Errors |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for (index, (name, _, frames)) in ENTRANTS.into_iter().enumerate() {
        let (own, errors) = (speed(index), sums[index].1);
        let fer = errors as f64 / (ROUNDS * frames) as f64;
        println!(
            "| {name} | {own:.0} | {:.3} | {:.1} | {fer:.3} | {errors} |",
            own / speed(0),
            own / theirs
        );
    }
    Ok(())
}

/// A block code with no 4-cycles. The size is a prime, at which cubes are all different.
fn block_code(
    [rows, columns, size]: [u32; 3],
    punctured: &[u32],
    is_present: impl Fn(u32, u32) -> bool,
) -> Result<Code> {
    let design = Design::from_fn(Parameters::new(rows, columns, size, 1, 0, 1)?, |cell| {
        let (row, column) = (cell.row as u32, cell.column as u32);
        let shift = (row + 1).pow(3) % size * (column + 1).pow(3) % size;
        is_present(row, column).then_some(Label { component: 0, shift, relocation: 0 })
    });
    let mut file = DesignFile::new(design?);
    file.punctured = punctured.to_vec();
    Ok(Code::Design(file))
}

/// Shaped like base graph 2 of 5G NR: a dense core of 4 × 14, two heavy punctured columns, and 38
/// further checks that each have a bit of their own.
fn like_5g() -> Result<Code> {
    block_code([42, 52, 53], &[0, 1], |row, column| match (row, column) {
        (0..4, 0..10) => (row + column) % 4 != 0,
        (0..4, 10..14) => column == 10 + row || column == 11 + row || (row, column) == (3, 10),
        (0..4, _) => false,
        _ => [row % 2, 2 + row % 12, 2 + (5 * row + row / 12 + 1) % 12, row + 10].contains(&column),
    })
}

/// `None` if it is one of the public files, and they are not there.
fn code(name: &str) -> Result<Option<Code>> {
    let file = match name {
        "Code 3.1" => {
            let preset = Preset::named("gd-md-code-3.1").context("the preset is missing")?;
            return Ok(Some(Code::Design(preset.file())));
        }
        "Like 5G, rate 1/5, punctured" => return like_5g().map(Some),
        "Regular (4, 5), rate 1/5" => return block_code([4, 5, 101], &[], |_, _| true).map(Some),
        "Regular (3, 6), punctured" => return block_code([3, 6, 101], &[0], |_, _| true).map(Some),
        "Rate 1/12, irregular" => "inputs/low-rate-diverges.qc",
        "AR4JA, rate 1/2, punctured" => "matrices/aff3ct_AR4JA_4096_8192.qc",
        "WiMAX (576, 288)" => "matrices/aff3ct_WIMAX_288_576.alist",
        "Wi-Fi (648, 540)" => "matrices/aff3ct_WIFI_540_648.alist",
        "10GBASE-T" => "matrices/aff3ct_10GBPS-ETHERNET_1723_2048.alist",
        _ => bail!("there is no code called {name}"),
    };
    let Ok(bytes) = fs::read(Path::new(SHARED).join(file)) else { return Ok(None) };
    match read(&bytes, false).map_err(|error| anyhow!("{file}: {error}"))? {
        Content::Code(reading) => Ok(Some(reading.code)),
        _ => bail!("{file} is not a code"),
    }
}

fn min_sum_errors() -> Result<()> {
    println!(
        "| Code | Heaviest column | Eb/N0 | Frames | 8 bits | 16 bits | Floating point | Default | Its ratio |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|---|--:|");
    for (name, level, frames) in [
        ("Rate 1/12, irregular", 4.0, 150_000),
        ("Like 5G, rate 1/5, punctured", 0.8, 3000),
        ("AR4JA, rate 1/2, punctured", 1.3, 1500),
        ("WiMAX (576, 288)", 2.2, 20_000),
        ("Wi-Fi (648, 540)", 4.0, 25_000),
        ("10GBASE-T", 3.7, 4000),
        ("Regular (4, 5), rate 1/5", 4.0, 10_000),
        ("Regular (3, 6), punctured", 2.6, 10_000),
        ("Code 3.1", 3.05, 1500),
    ] {
        let Some(code) = code(name)? else { continue };
        let errors = |numbers| {
            tally(&experiment(&code, Rule::MinSum, Some(numbers), SEED)?, level, frames)
                .map(|tally| tally.frame_errors)
        };
        let (narrow, wide, plain) =
            (errors(EightBits)?, errors(SixteenBits)?, errors(FloatingPoint)?);
        let (bits, chosen) = match Settings::default().for_code(&code).effective_arithmetic() {
            EightBits => (8, narrow),
            _ => (16, wide),
        };
        let columns = code.to_matrix()?.matrix.transposed();
        let heaviest =
            (0..columns.rows()).map(|column| columns.row(column).len()).max().unwrap_or(0);
        println!(
            "| {name} | {heaviest} | {level} | {frames} | {narrow} | {wide} | {plain} | {bits} bits | {:.2} |",
            chosen as f64 / plain as f64
        );
    }
    Ok(())
}

fn sum_product_losses() -> Result<()> {
    println!("| Code | Eb/N0 | Frames | 16 bits | Floating point | Loss, dB |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, level, frames) in [
        ("Code 3.1", 3.0, 1500),
        ("Rate 1/12, irregular", 1.5, 10_000),
        ("Like 5G, rate 1/5, punctured", 0.0, 6000),
        ("AR4JA, rate 1/2, punctured", 0.9, 500),
        ("WiMAX (576, 288)", 1.8, 8000),
        ("10GBASE-T", 3.4, 1500),
    ] {
        let Some(code) = code(name)? else { continue };
        let errors = |numbers, level, frames| {
            tally(&experiment(&code, Rule::SumProduct, Some(numbers), SEED)?, level, frames)
                .map(|tally| tally.frame_errors as f64)
        };
        let (fast, plain) =
            (errors(SixteenBits, level, frames)?, errors(FloatingPoint, level, frames)?);
        let further = errors(SixteenBits, level + SLOPE_STEP, 4 * frames)?;
        let slope = (errors(SixteenBits, level, 4 * frames)? / further).ln() / SLOPE_STEP;
        let loss = (fast / plain).ln() / slope;
        println!("| {name} | {level} | {frames} | {fast} | {plain} | {loss:.3} |");
    }
    Ok(())
}

fn main() -> Result<()> {
    println!("Code 3.1 at 3 dB, on one thread:\n");
    speeds(&code("Code 3.1")?.context("the preset is missing")?, 3.0)?;
    println!("\nFrames that min-sum loses:\n");
    min_sum_errors()?;
    println!("\nFrames that sum-product loses:\n");
    sum_product_losses()
}
