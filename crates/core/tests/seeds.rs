//! What seeds gave in release fd69826. Links and recorded commands rely on them giving the same.

use mdsc_core::code::{Design, Parameter, Parameters};
use mdsc_core::cycles::CycleLength::{self, Eight, Six};
use mdsc_core::formats::{Code, DesignFile, Link};
use mdsc_core::optimise::{self, DesignJob, Method};
use mdsc_core::presets::Preset;
use mdsc_core::simulate::{Arithmetic, Channel, Experiment, Limits, Rule, Run, Schedule, Settings};

/// The checksum of the three matrices that a design job ends with.
fn found([gamma, kappa, z, l, m, copies]: [u32; 6], settings: &optimise::Settings) -> String {
    let start = Design::blank(Parameters::new(gamma, kappa, z, l, m, copies).unwrap()).unwrap();
    let best = DesignJob::new(&start, settings).unwrap().finish();
    let link = Link::new(best.design, settings.clone()).fragment();
    link.split_once("check=").unwrap().1[..8].into()
}

fn settings(method: Method, cycle: CycleLength, runs: u64, seed: u64) -> optimise::Settings {
    let mut settings = optimise::Settings::new(method, cycle);
    (settings.runs, settings.seed) = (Some(runs), seed);
    settings
}

#[test]
fn the_search_finds_what_it_found() {
    for (parameters, cycle, cap, runs, seed, checksum) in [
        ([3, 19, 23, 10, 2, 4], Eight, Some(18), 2, 1, "60583745"),
        ([4, 17, 17, 10, 1, 3], Six, Some(23), 2, 2, "e0fd275b"),
        // These two cannot clear the shorter cycles, and the last is too large for tables.
        ([5, 9, 8, 6, 2, 2], Eight, None, 1, 3, "baf6a638"),
        ([3, 12, 2, 6, 1, 1], Eight, None, 1, 4, "1837d0ff"),
        ([3, 8, 4096, 30, 20, 4], Eight, None, 1, 5, "faf2b6b0"),
    ] {
        let mut settings = settings(Method::Search, cycle, runs, seed);
        settings.max_relocations = cap;
        assert_eq!(found(parameters, &settings), checksum, "{parameters:?}");
    }
}

#[test]
fn the_papers_method_finds_what_it_found() {
    for (parameters, cycle, pattern, seed, checksum) in [
        ([3, 11, 11, 8, 1, 3], Eight, vec![], 1, "c035c95b"),
        ([4, 9, 13, 20, 4, 3], Six, vec![], 2, "43b9d087"),
        ([3, 10, 7, 20, 4, 2], Eight, vec![0, 1, 4], 3, "c6b4358f"),
    ] {
        let mut settings = settings(Method::Paper, cycle, 30, seed);
        settings.pattern = pattern;
        assert_eq!(found(parameters, &settings), checksum, "{parameters:?}");
    }
}

#[test]
fn a_simulation_measures_what_it_measured() {
    let design = Preset::named("gd-md-code-3.1").unwrap().design();
    let shorter = design.parameters().with(Parameter::CouplingLength, 4).unwrap();
    let code = Code::Design(DesignFile::new(design.fitted(shorter).unwrap().design));
    let measure = |level: f64, change: fn(&mut Settings)| {
        let mut settings = Settings::default();
        settings.seed = 7;
        change(&mut settings);
        let experiment = Experiment::new(&code, &settings).unwrap();
        let mut run = Run::new(&experiment, &[level], Limits::new(100, 24).unwrap()).unwrap();
        run.finish(&experiment).unwrap();
        let tally = run.points()[0].tally();
        [tally.frame_errors, tally.bit_errors, tally.iterations]
    };
    assert_eq!(measure(2.8, |_| {}), [0, 0, 293]);
    assert_eq!(measure(2.8, |s| (s.schedule, s.scale) = (Schedule::Flooding, 0.75)), [3, 229, 578]);
    assert_eq!(measure(2.8, |s| (s.float, s.iterations) = (true, 8)), [15, 719, 183]);
    let plain = |s: &mut Settings| (s.decoder, s.float, s.iterations) = (Rule::SumProduct, true, 8);
    assert_eq!(measure(2.8, plain), [11, 302, 179]);
    assert_eq!(measure(2.8, |s| s.window = Some(3)), [24, 1127, 2635]);
    assert_eq!(measure(3.0, |s| s.channel = Channel::NoisyCopy), [5, 732, 488]);
    assert_eq!(measure(0.022, |s| s.channel = Channel::Bsc), [10, 1374, 655]);
    assert_eq!(measure(0.17, |s| s.channel = Channel::Bec), [0, 0, 203]);

    // The 16-bit decoders came later, and saved runs rely on them just as much.
    const WIDE: Option<Arithmetic> = Some(Arithmetic::SixteenBits);
    const SPA: Rule = Rule::SumProduct;
    assert_eq!(
        [
            measure(2.8, |s| (s.arithmetic, s.iterations) = (WIDE, 8)),
            measure(0.022, |s| (s.arithmetic, s.channel) = (WIDE, Channel::Bsc)),
            measure(2.8, |s| (s.decoder, s.iterations) = (SPA, 8)),
            measure(2.5, |s| (s.decoder, s.schedule) = (SPA, Schedule::Flooding)),
            measure(2.8, |s| (s.decoder, s.window) = (SPA, Some(3))),
            measure(2.9, |s| (s.decoder, s.channel) = (SPA, Channel::NoisyCopy)),
        ],
        [
            [15, 743, 183],
            [10, 1377, 654],
            [11, 304, 178],
            [20, 3243, 1121],
            [24, 789, 1941],
            [9, 1134, 651]
        ]
    );
}
