//! The planner by decoding, against a plain scan.

use super::candidates::Family;
use super::ranking::Ranking;
use super::typical::{Model, USUAL_DENSITY, least_sizes};
use super::*;
use crate::channel::Channel;
use crate::code::{Code, Design, DesignFile, Parameters};
use crate::cycles::CycleLength;
use crate::job::{Job, at_once};
use crate::optimise::DesignJob;
use crate::waterfall::{Law, Prediction};

fn advise(requirements: &Requirements, target: &Target, rows: usize) -> Advice {
    DecodingPlanJob::with_rows(requirements, target, rows, false).unwrap().run()
}

/// The best prediction of each κ, m and M, from every z and L with the widest window allowed.
fn by_scanning(requirements: &Requirements, target: &Target) -> Vec<f64> {
    let (mut best, rows) = (Vec::new(), requirements.base_rows);
    let ranking = Ranking::new(Vec::new(), 1, target, USUAL_DENSITY);
    let shapes = (4..40).flat_map(|columns| requirements.memory.clone().map(move |m| (columns, m)));
    for (columns, memory) in shapes {
        let copies = *requirements.copies.start();
        let chains = (memory + 2..60).flat_map(|l| (5..=512).map(move |size| (l, size)));
        let predict = |(replicas, size)| {
            let parameters = Parameters::new(rows, columns, size, replicas, memory, copies).ok()?;
            let position = parameters.length() / u64::from(replicas);
            let width = (target.max_latency.unwrap_or(u64::MAX) / position).min(replicas.into());
            let window = Some(width as u32).filter(|&width| width < replicas);
            let fits = requirements.length.contains(&parameters.length())
                && requirements.rate.contains(&parameters.design_rate())
                && window.is_none_or(|width| width >= 2 * (memory + 1))
                && size >= least_sizes(parameters, USUAL_DENSITY)[1];
            fits.then_some(())?;
            let model = Model::of(parameters, window, target.noisy_parts());
            let onset = at_once(async |pace| ranking.onset(model, pace).await)?;
            let conditions = target.simulation(window).conditions();
            let law = Law::of_full_base(parameters, USUAL_DENSITY, &conditions);
            Some(onset.threshold + model.shift(parameters) + law.gap(target.fer, onset.tail))
        };
        best.extend(chains.filter_map(predict).reduce(f64::min));
    }
    best.sort_by(f64::total_cmp);
    best
}

#[test]
fn the_best_rows_are_those_of_a_plain_scan() {
    let noisy = Target { channel: Channel::NoisyCopy, parts: 2, ..Target::default() };
    let hurried = Target { max_latency: Some(5000), fer: 1e-2, ..Target::default() };
    for (rows, target) in [(3, Target::default()), (4, noisy), (3, hurried)] {
        let mut requirements =
            Requirements::new(rows, 11_900..=12_000, 0.601..=0.659, CycleLength::Eight);
        (requirements.memory, requirements.copies) = (1..=3, 2..=2);
        let (fast, slow) = (advise(&requirements, &target, 4), by_scanning(&requirements, &target));
        assert_eq!(fast.plans.len(), 4, "{slow:?}");
        for (row, best) in fast.plans.iter().zip(slow) {
            assert!((0.0..0.015).contains(&(row.predicted_ebn0 - best)), "{row:?} against {best}");
            assert!(row.latency <= target.max_latency.unwrap_or(12_000) && row.forecast.is_some());
        }
    }
}

#[test]
fn a_model_has_about_the_threshold_of_the_chain_that_it_stands_for() {
    let (target, density) = (Target::default(), USUAL_DENSITY);
    let ranking = Ranking::new(Vec::new(), 1, &target, density);
    for (rows, columns, replicas, memory, window) in [
        (3, 8, 70, 8, None),
        (4, 12, 150, 1, None),
        (4, 10, 90, 7, Some(30)),
        (3, 16, 60, 1, Some(20)),
    ] {
        let parameters = Parameters::new(rows, columns, 1, replicas, memory, 1).unwrap();
        let [small, whole] = [Model::of(parameters, window, None), Model { parameters, window }]
            .map(|model| {
                let onset = at_once(async |pace| ranking.onset(model, pace).await).unwrap();
                onset.threshold + model.shift(parameters)
            });
        assert!((small - whole).abs() < 0.04, "{parameters:?}: {small} against {whole}");
    }
}

#[test]
fn at_a_modest_length_a_block_code_wins_and_the_advice_says_so() {
    let requirements = Requirements::new(3, 17_000..=18_000, 0.8..=0.82, CycleLength::Eight);
    let advice = advise(&requirements, &Target::default(), 3);
    let block = advice.block_code.as_ref().unwrap();
    assert_eq!(block.parameters, Parameters::new(3, 15, 1200, 1, 0, 1).unwrap());
    assert!(advice.verdict().starts_with("The block code is the one to choose"));
    // By cycles, m = 4 comes first.
    assert!(advice.plans[0].parameters.memory() <= 2);
    let sc_code = advice.sc_code.unwrap();
    assert!((sc_code.predicted_ebn0 - advice.plans[0].predicted_ebn0).abs() < 0.02);
}

#[test]
fn the_simpler_codes_are_not_lost_to_a_narrow_rate_or_a_wide_search() {
    let narrow = Requirements::new(3, 4000..=4200, 0.6..=0.62, CycleLength::Six);
    let block = advise(&narrow, &Target::default(), 1).block_code.unwrap();
    assert_eq!(block.parameters.design_rate(), 0.625);
    let sliver = Target { channel: Channel::NoisyCopy, parts: 128, ..Target::default() };
    assert_eq!(advise(&narrow, &sliver, 1).block_code.unwrap().parameters, block.parameters);

    let mut long = Requirements::new(4, 900_000..=1_000_000, 0.8..=0.85, CycleLength::Six);
    (long.circulant_size, long.copies) = (64..=128, 4..=4);
    let target = Target { max_latency: Some(250_000), ..Target::default() };
    assert!(!Family::OneDimensional.candidates(&long, &target).unwrap().is_empty());
}

#[test]
fn with_a_noisy_copy_and_a_tight_latency_relocation_wins() {
    let mut requirements = Requirements::new(3, 95_000..=100_000, 0.8..=0.82, CycleLength::Eight);
    requirements.memory = 1..=2;
    let target =
        Target { channel: Channel::NoisyCopy, max_latency: Some(25_000), ..Target::default() };
    let advice = advise(&requirements, &target, 1);
    let first = &advice.plans[0];
    assert_eq!(advice.choice(), Some(first));
    assert!(first.parameters.copies().is_multiple_of(4) && first.latency <= 25_000);
    assert!(advice.block_code.as_ref().unwrap().predicted_ebn0 > first.predicted_ebn0 + 0.3);
    assert!(advice.verdict().contains("checks in the quieter copies"));
}

#[test]
fn a_row_once_designed_has_no_six_cycles_and_the_prediction_of_its_row() {
    let requirements = Requirements::new(3, 3000..=3200, 0.7..=0.75, CycleLength::Six);
    let advice = advise(&requirements, &Target::default(), 12);
    let smallest = |row: &&DecodingPlan| row.parameters.circulant_size();
    for row in advice.plans.iter().min_by_key(smallest).into_iter().chain(&advice.plans[..1]) {
        let mut settings = row.design_settings(&requirements);
        settings.runs = Some(2);
        let start = Design::blank(row.parameters).unwrap();
        let best = DesignJob::new(&start, &settings).unwrap().finish();
        assert_eq!(best.counts.get(CycleLength::Six), Some(0), "{row:?}");
        let code = Code::Design(DesignFile::new(best.design));
        let prediction = Prediction::job(&code, &row.simulation(&advice.target)).unwrap().run();
        assert!((prediction.unwrap().level_at(1e-3) - row.predicted_ebn0).abs() < 0.05, "{row:?}");
    }
}

#[test]
fn the_trade_off_has_each_kind_at_each_latency() {
    let mut requirements = Requirements::new(3, 39_000..=40_000, 0.5..=0.6, CycleLength::Six);
    (requirements.memory, requirements.copies) = (1..=1, 2..=2);
    let advice = DecodingPlanJob::new(&requirements, &Target::default()).unwrap().run();
    for kind in ["Block", "SC", "MD"] {
        let rows: Vec<_> = advice.trade_off.iter().filter(|row| row.kind() == kind).collect();
        assert_eq!(rows.len(), 4);
        assert!(rows.iter().zip([1, 2, 4, 8]).all(|(row, part)| row.latency <= 40_000 / part));
        assert!(rows[3].predicted_ebn0 > rows[0].predicted_ebn0);
    }
}

#[test]
fn bad_requests_are_refused_and_an_empty_plan_says_what_to_do() {
    let requirements = |rows| Requirements::new(rows, 1000..=1100, 0.5..=0.6, CycleLength::Six);
    let refusal = |rows, target| {
        DecodingPlanJob::new(&requirements(rows), &target).err().unwrap().to_string()
    };
    assert!(refusal(2, Target::default()).contains("or rank by cycles"));
    assert!(refusal(3, Target { fer: f64::NAN, ..Target::default() }).contains("from 1e-5 to 0.5"));
    assert!(refusal(3, Target { channel: Channel::Bec, ..Target::default() }).contains("awgn or"));
    let hurried = Target { max_latency: Some(10), ..Target::default() };
    assert_eq!(Family::Block.candidates(&requirements(3), &hurried).unwrap().len(), 0);
    assert!(advise(&requirements(3), &hurried, 5).verdict().contains("allow more latency"));
}
