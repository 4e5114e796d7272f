//! The steps on density evolution and the decoding threshold.

use mdsc_core::code::{Code, Design, DesignFile, Parameter};
use mdsc_core::threshold::{Conditions, Threshold};

use super::*;
use crate::jobs::{Ending, Evolve, Evolved};

fn design() -> Design {
    let Exercise::Evolution(code, _) = step("threshold").exercise else { panic!("no code") };
    code.design()
}

fn threshold() -> Threshold {
    Threshold::of(&Code::Design(DesignFile::new(design())), &Conditions::default()).unwrap()
}

fn run(job: Evolve) -> Evolved {
    job.finish().unwrap().done().unwrap().clone().unwrap()
}

#[test]
fn the_wave_stalls_just_below_the_threshold_and_one_notch_solves_the_last_step() {
    says("evolution", "never reaches the middle");
    says("threshold", "no code of the same rate can be reliable below the *Shannon limit*");
    let (design, threshold) = (design(), threshold());
    let least = threshold.level.unwrap();
    assert!(threshold.shannon_limit < least);
    let form = step("threshold").exercise.form();
    assert!(f64::from(*form.values.start()) / 100.0 < least - NOTCH);
    let (mut solved, near) =
        (Vec::new(), |answer: &u32| (f64::from(*answer) / 100.0 - least).abs() < NOTCH + 0.03);
    let notches = form.values.clone().step_by((100.0 * NOTCH) as usize).filter(near);
    for answer in notches.chain([form.start[0]]) {
        let level = f64::from(answer) / 100.0;
        let evolved = run(evolution(&design, level));
        let [stalls, found] = [EvolutionGoal::Stall, EvolutionGoal::FindTheThreshold]
            .map(|goal| goal.judge(&evolved, &threshold).unwrap());
        assert!(
            read("evolution", &stalls).starts_with("At ") && !read("threshold", &found).is_empty()
        );
        assert_eq!(stalls.is_solved(), level < least, "{level}");
        let expected = &evolved.expected;
        assert_eq!(expected.counts(expected.last(), 0)[12] > 10.0, level < least, "{level}");
        solved.extend(found.is_solved().then_some(level));
    }
    assert!(matches!(solved[..], [level] if level > least && level - NOTCH < least), "{solved:?}");
}

#[test]
fn luck_averages_out_as_z_grows() {
    says("evolution", "as z grows, luck averages out");
    let misses = |size: u32| {
        let small = design();
        let parameters = small.parameters().with(Parameter::CirculantSize, size).unwrap();
        let design = Design::from_fn(parameters, |cell| small.label(cell)).unwrap();
        let mut job = evolution(&design, 1.5);
        job.conditions.iterations = Some(3);
        let Evolved { expected, frame, .. } = run(job);
        let frame = frame.unwrap();
        let pairs = expected.counts(3, 0).iter().zip(frame.counts(3, 0));
        pairs.map(|(mean, count)| f64::from((count - mean).abs())).sum::<f64>() / expected.total(3)
    };
    assert!(misses(560) < 0.5 * misses(35));
}

#[test]
fn real_frames_need_a_margin_and_the_earlier_decoder_is_weaker() {
    says("threshold", "A real code needs a margin");
    says("threshold", "drops steeply some way above the threshold");
    says("evolution", "Both use sum-product; the last two steps used a quicker, weaker decoder");
    let (design, least) = (design(), threshold().level.unwrap());
    let failures = |level: f64| {
        let fails = |&frame: &u32| {
            let mut job = Evolve { frame, ..evolution(&design, level) };
            job.conditions.iterations = Some(80);
            run(job).frame.unwrap().ending != Ending::Decoded
        };
        (0..3).filter(fails).count()
    };
    assert_eq!([failures(least + 0.02), failures(least + 0.6)], [3, 0]);
    let earlier = frame(&design, 1.3).finish().unwrap().done().unwrap().ending;
    let now = run(evolution(&design, 1.3)).frame.unwrap().ending;
    assert_eq!([earlier, now], [Ending::Failed, Ending::Decoded]);
}
