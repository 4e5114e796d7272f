//! The 16-bit decoders against floating point, and how a run records its arithmetic.

use mdsc_core::code::{Code, Design, DesignFile, Label, Parameters};
use mdsc_core::presets::Preset;
use mdsc_core::simulate::{
    Arithmetic, Channel, Experiment, Limits, Rule, Run, Schedule, Settings, Tally,
};

/// A (3, 6) core, with further checks that each join two of its columns to a new one of weight 1.
fn low_rate(extra: u32) -> DesignFile {
    const SIZE: u32 = 23;
    let parameters = Parameters::new(3 + extra, 6 + extra, SIZE, 1, 0, 1).unwrap();
    let design = Design::from_fn(parameters, |cell| {
        let (row, column) = (cell.row as u32, cell.column as u32);
        let is_present = match row {
            0..3 => column < 6,
            _ => [row % 6, (row + 1 + row / 6 % 5) % 6, row + 3].contains(&column),
        };
        let shift = (row + 1).pow(3) % SIZE * (column + 1).pow(3) % SIZE;
        is_present.then_some(Label { component: 0, shift, relocation: 0 })
    });
    DesignFile::new(design.unwrap())
}

fn experiment(code: &Code, change: impl FnOnce(&mut Settings)) -> Experiment {
    let mut settings = Settings::default();
    change(&mut settings);
    Experiment::new(code, &settings).unwrap()
}

fn run(experiment: &Experiment, level: f64, frames: u64) -> Run {
    let mut run = Run::new(experiment, &[level], Limits::new(frames, frames).unwrap()).unwrap();
    run.finish(experiment).unwrap();
    run
}

fn tally(experiment: &Experiment, level: f64, frames: u64) -> Tally {
    run(experiment, level, frames).points()[0].tally()
}

#[test]
fn every_preset_keeps_8_bits() {
    for preset in Preset::all() {
        let settings = Settings::default();
        assert_eq!(settings.for_code(&Code::Design(preset.file())), settings);
    }
}

#[test]
fn on_heavy_columns_the_default_has_no_floor_and_8_bits_have_one() {
    let code = Code::Design(low_rate(36));
    let [narrow, chosen] = [Some(Arithmetic::EightBits), None].map(|arithmetic| {
        tally(&experiment(&code, |settings| settings.arithmetic = arithmetic), 3.5, 20_000)
    });
    assert!(narrow.frame_errors > 10 + 3 * chosen.frame_errors, "{narrow:?} against {chosen:?}");
}

/// The noise is the same, so nearly the same frames fail.
#[test]
fn sixteen_bits_lose_the_frames_that_floating_point_does() {
    let mut punctured = low_rate(9);
    punctured.punctured = vec![0];
    let code = Code::Design(punctured);
    let cases = [
        (Schedule::Layered, Channel::Awgn, 1.0),
        (Schedule::Flooding, Channel::Awgn, 1.0),
        (Schedule::Layered, Channel::Bsc, 0.17),
    ];
    for (&rule, (schedule, channel, level)) in
        Rule::ALL.iter().flat_map(|rule| cases.map(|case| (rule, case)))
    {
        let [fast, plain] = [false, true].map(|float| {
            let experiment = experiment(&code, |settings| {
                (settings.decoder, settings.float, settings.iterations) = (rule, float, 20);
                (settings.schedule, settings.channel) = (schedule, channel);
            });
            tally(&experiment, level, 500)
        });
        assert!(
            (30..400).contains(&plain.frame_errors)
                && fast.frame_errors.abs_diff(plain.frame_errors) <= 2 + plain.frame_errors / 20
                && fast.iterations.abs_diff(plain.iterations) <= plain.iterations / 50,
            "{rule}, {schedule}, {channel}: {fast:?} against {plain:?}"
        );
    }
}

#[test]
fn a_run_keeps_its_arithmetic_through_a_file_and_takes_no_other() {
    let design = Code::Design(low_rate(9));
    for code in [Code::Matrix(design.to_matrix().unwrap()), design] {
        for (rule, given, ran, other) in [
            (Rule::MinSum, None, Arithmetic::SixteenBits, Arithmetic::EightBits),
            (
                Rule::MinSum,
                Some(Arithmetic::EightBits),
                Arithmetic::EightBits,
                Arithmetic::SixteenBits,
            ),
            (Rule::SumProduct, None, Arithmetic::SixteenBits, Arithmetic::FloatingPoint),
        ] {
            let mut settings = Settings::default();
            (settings.decoder, settings.arithmetic) = (rule, given);
            let own = Experiment::new(&code, &settings).unwrap();
            let mut saved = run(&own, 1.0, 5);
            assert_eq!(saved.settings().effective_arithmetic(), ran);
            assert_eq!(saved.settings(), &settings.for_code(&code));
            assert_eq!(Run::parse(&saved.to_json()).unwrap(), saved);
            let elsewhere =
                Run::of_subject(own.subject().clone(), settings.clone(), &[1.0], saved.limits());
            assert_eq!(elsewhere.unwrap().settings(), saved.settings());

            settings.arithmetic = Some(other);
            let stranger = Experiment::new(&code, &settings).unwrap();
            for refusal in [saved.finish(&stranger), saved.merge(&run(&stranger, 1.0, 5))] {
                assert!(refusal.unwrap_err().to_string().starts_with("the arithmetic differs"));
            }
            let edited = saved.to_json().replacen(&format!("\"{ran}\""), "\"float\"", 1);
            assert!(Run::parse(&edited).unwrap_err().to_string().contains("contradicts"));
        }
    }
}
