//! The forecast against the paper's printed figures, and against random codes.

use mdsc_core::code::{Design, Parameters};
use mdsc_core::cycles::{CycleLength, count};
use mdsc_core::forecast::{CurveJob, Distribution, MdGrade, Model};
use mdsc_core::presets::Preset;

const SIX: CycleLength = CycleLength::Six;
const EIGHT: CycleLength = CycleLength::Eight;

fn blank([gamma, kappa, z, l, m, copies]: [u32; 6]) -> Design {
    Design::blank(Parameters::new(gamma, kappa, z, l, m, copies).unwrap()).unwrap()
}

fn code_1_1() -> (Model, Distribution) {
    let printed = vec![vec![0.3672, 0.0664, 0.0664]; 2];
    (Model::new(&blank([4, 17, 17, 10, 1, 3]), SIX), Distribution::new(&printed).unwrap())
}

fn code_3_1() -> (Model, Distribution) {
    let side = vec![0.24924, 0.02853, 0.02702, 0.02853];
    let printed = [side.clone(), vec![0.241, 0.0315, 0.0293, 0.0315], side];
    (Model::new(&blank([3, 19, 23, 10, 2, 4]), EIGHT), Distribution::new(&printed).unwrap())
}

#[track_caller]
fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!((value - expected).abs() <= tolerance, "{value} is not {expected} ± {tolerance}");
}

#[test]
fn the_theorems_give_the_known_values_at_the_printed_distributions() {
    let (model, printed) = code_1_1();
    let six = model.expect(&printed).unwrap();
    assert_near(six.candidates, 1861.19, 0.01);
    assert_near(six.expected, 53_043.8, 0.1);
    assert_near(six.lower, six.candidates * 27.0, 1e-6);

    let (model, printed) = code_3_1();
    let eight = model.expect(&printed).unwrap();
    // The known values are for the printed entries as they stand, which add up to 0.99994.
    let as_printed = 0.99994f64.powi(8);
    assert_near(eight.candidates * as_printed, 10_857.52, 0.1);
    assert_near(eight.expected * as_printed, 347_441.0, 4.0);
    assert_near(eight.lower, eight.candidates * 24.0, 1e-6);
    assert_near(eight.upper, eight.candidates * 40.0, 1e-6);
    assert_near(eight.active, eight.candidates / 23.0, 1e-9);
    let uniform = Distribution::new(&vec![vec![1.0 / 12.0; 4]; 3]).unwrap();
    assert_near(model.expect(&uniform).unwrap().expected, 313_030.0, 1.0);
    assert!(model.with_w1().expect(&printed).unwrap().candidates > eight.candidates + 10.0);
}

#[test]
fn md_grade_reproduces_both_printed_distributions() {
    for (model, printed) in [code_1_1(), code_3_1()] {
        let edges = vec![1.0 / printed.rows().len() as f64; printed.rows().len()];
        let end = MdGrade::new(&model, &edges, printed.density(), None).unwrap().last().unwrap();
        for (found, printed) in end.distribution.rows().flatten().zip(printed.rows().flatten()) {
            assert_near(*found, *printed, 1e-4);
        }
    }
}

#[test]
fn md_grade_overshoots_as_printed_and_the_optimum_is_lower() {
    let model = Model::new(&blank([3, 17, 7, 100, 9, 9]), EIGHT);
    let edges = model.grade(&[]).unwrap();
    let steps: Vec<_> = MdGrade::new(&model, &edges, 34.0, Some(0.02)).unwrap().collect();
    assert_eq!(steps.len(), 1 + 16);
    let end = &steps[16];
    assert_near(end.distribution.density(), 34.45, 0.01);
    assert_near(end.expectation.expected, 626_702.0, 100.0);
    let best = model.optimum(&edges, end.distribution.density()).unwrap();
    assert_near(model.expect(&best).unwrap().expected, 588_934.0, 100.0);

    let (model, printed) = code_3_1();
    let best = model.optimum(&[1.0 / 3.0; 3], 26.05).unwrap();
    assert_near(printed.density(), 26.05, 0.01);
    assert_near(model.expect(&best).unwrap().expected, 345_614.0, 50.0);
}

#[test]
fn md_grade_ends_where_the_density_cannot_be_reached() {
    let (model, _) = code_3_1();
    for step in [None, Some(0.02), Some(1.0)] {
        let steps = MdGrade::new(&model, &[1.0 / 3.0; 3], 100.0, step).unwrap();
        assert!(steps.count() < 100_000);
    }
}

#[test]
fn grade_gives_the_known_edge_distributions() {
    let cases: [(_, _, &[u32], &[f64]); 6] = [
        ([3, 7, 2], SIX, &[], &[0.3965, 0.2070]),
        ([3, 7, 4], SIX, &[], &[0.3131, 0.1303, 0.1131]),
        ([3, 7, 9], SIX, &[], &[0.2379, 0.0877, 0.0649, 0.0564, 0.0531]),
        ([4, 17, 4], SIX, &[0, 1, 4], &[0.3333, 0.3333, 0.0, 0.0, 0.3333]),
        ([3, 19, 2], EIGHT, &[], &[0.4091, 0.1818]),
        ([3, 17, 9], EIGHT, &[], &[0.2714, 0.0817, 0.0554, 0.0486, 0.0428]),
    ];
    for ([gamma, kappa, m], length, pattern, known) in cases {
        let edges = Model::new(&blank([gamma, kappa, 7, 50, m, 3]), length).grade(pattern).unwrap();
        edges.iter().zip(known).for_each(|(found, known)| assert_near(*found, *known, 2e-4));
    }
}

#[test]
fn the_curve_is_the_optimum_and_its_threshold_is_the_first_within_five_percent() {
    for parameters in [[3, 19, 23, 10, 2, 4], [4, 29, 29, 50, 19, 5], [3, 6, 4, 1, 0, 2]] {
        let model = Model::new(&blank(parameters), EIGHT);
        let edges = model.grade(&[]).unwrap();
        let curve = CurveJob::new(&model, &edges).unwrap().finish();
        let best =
            |density| model.expect(&model.optimum(&edges, density).unwrap()).unwrap().expected;
        for point in curve.points.iter().step_by(4) {
            assert_near(point.expectation.expected / best(point.distribution.density()), 1.0, 1e-5);
        }
        let least = curve.points.last().unwrap().expectation.expected;
        assert!(best(curve.threshold_density) <= 1.05 * least);
        assert!(best(curve.threshold_density - 0.1) > 1.05 * least);
    }
}

#[test]
fn degenerate_parameters_give_finite_curves() {
    for parameters in
        [[3, 5, 1, 1, 0, 1], [1, 5, 3, 4, 2, 3], [3, 5, 3, 1, 9, 2], [2, 2, 2, 2, 2, 2]]
    {
        for length in EIGHT.and_shorter() {
            let model = Model::new(&blank(parameters), length);
            let curve = CurveJob::new(&model, &model.grade(&[]).unwrap()).unwrap().finish();
            for point in curve.points.iter().chain([&curve.threshold]) {
                let expectation = point.expectation;
                assert!(0.0 <= expectation.lower && expectation.lower <= expectation.upper);
                assert_near(point.distribution.edges().iter().sum(), 1.0, 1e-9);
            }
        }
    }
}

#[test]
fn the_hint_tells_a_code_that_can_lose_its_cycles_from_one_that_cannot() {
    let hint = |parameters| {
        let model = Model::new(&blank(parameters), SIX);
        let curve = CurveJob::new(&model, &model.grade(&[]).unwrap()).unwrap().finish();
        curve.threshold.expectation.girth_can_rise()
    };
    assert!(hint([3, 17, 17, 50, 4, 4]));
    assert!(!hint([4, 17, 17, 10, 1, 3]));
}

#[test]
fn random_codes_agree_with_theorem_3() {
    let (model, printed) = code_3_1();
    let like = Preset::named("gd-md-code-3.1").unwrap().design();
    let counts: Vec<_> =
        (0..1000).map(|index| count(&printed.sample(&like, 1, index).unwrap(), EIGHT)).collect();
    let expectation = model.expect(&printed).unwrap();
    let active = counts.iter().map(|count| count.active_candidates()).sum::<f64>() / 1000.0;
    assert_near(active / expectation.active, 1.0, 0.03);
    // E8 takes the middle of the bounds, and narrow spans are a little commoner than wide ones.
    let cycles = counts.iter().map(|count| count.total() as f64).sum::<f64>() / 1000.0;
    assert_near(cycles / expectation.expected, 1.04, 0.04);
}

#[test]
fn the_forecast_of_an_irregular_base_agrees_with_random_codes() {
    let parameters = Parameters::new(5, 14, 31, 400, 2, 3).unwrap();
    let base = Design::from_fn(parameters, |cell| {
        ((cell.row * 5 + cell.column * cell.column) % 3 != 0).then(Default::default)
    })
    .unwrap();
    let shares = Distribution::new(&vec![vec![0.25, 1.0 / 24.0, 1.0 / 24.0]; 3]).unwrap();
    for length in [CycleLength::Six, CycleLength::Eight] {
        let counted = (0..600)
            .map(|index| count(&shares.sample(&base, 1, index).unwrap(), length).total() as f64)
            .sum::<f64>()
            / 600.0;
        let ratio = counted / Model::new(&base, length).expect(&shares).unwrap().expected;
        assert!((0.95..1.05).contains(&ratio), "{length}: {ratio}");
    }
}

#[test]
fn a_sum_that_is_off_by_rounding_does_not_move_the_forecast() {
    let (model, printed) = code_3_1();
    let rows: Vec<Vec<_>> =
        printed.rows().map(|row| row.iter().map(|p| p * 1.0099).collect()).collect();
    let [exact, rounded] =
        [printed, Distribution::new(&rows).unwrap()].map(|p| model.expect(&p).unwrap());
    assert_near(rounded.expected, exact.expected, 1e-6);
}
