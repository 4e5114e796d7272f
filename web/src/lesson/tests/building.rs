//! The steps that edit a matrix or move a slider.

use mdsc_core::code::{Cell, Design};
use mdsc_core::cycles::CycleLength::{Four, Six};
use mdsc_core::cycles::candidates;
use mdsc_core::graph;

use super::*;
use crate::jobs::{Choose, Curve, Decoding, Descend, Forecast, Point, Sample, Source};
use crate::lesson::editing::MOST_MOVES;
use crate::lesson::sliding::{SLOW, STAYING, STOP_DENSITY, cleaned};
use crate::pictures::rings;

fn start(key: &str) -> Design {
    match step(key).exercise {
        Exercise::Edit(code, _) | Exercise::Density(code, _) => code.design(),
        Exercise::Descent(code) | Exercise::Noise(code, _) => code.design(),
        _ => panic!("{key} has no code of its own"),
    }
}

fn marked(key: &str) -> Vec<Cell> {
    candidates(&start(key).sc_code(), Six, 1).pop().map(|found| found.cells).unwrap_or_default()
}

fn play(key: &str, answer: &[u32]) -> (Design, Verdict) {
    let Exercise::Edit(code, goal) = step(key).exercise else { panic!("{key} edits no matrix") };
    let design = goal.worksheet(code).design(answer);
    let verdict = goal.judge(&counts(&design), &marked(key));
    read(key, &verdict);
    (design, verdict)
}

/// The solutions within some changes of the start, which is not one. Each has its closing words.
fn solutions(key: &str, changes: usize) -> Vec<(Design, String)> {
    let form = step(key).exercise.form();
    assert!(!play(key, &form.start).1.is_solved());
    let played = answers_near(&form.start, *form.values.end(), changes)
        .into_iter()
        .map(|answer| play(key, &answer));
    let solved: Vec<_> = played
        .filter(|(_, verdict)| verdict.is_solved())
        .map(|(design, verdict)| (design, verdict.text().to_owned()))
        .collect();
    assert!(!solved.is_empty());
    solved
}

/// By search of the whole Tanner graph, which the lesson does not use.
pub(super) fn girth(design: &Design) -> String {
    graph::girth(&design.expand().unwrap(), 1).to_string()
}

#[test]
fn the_matrix_step_says_whether_the_failing_checks_name_the_bit() {
    says("graph", "No check counts bit 6");
    assert!(start("graph").expand().unwrap().transposed().row(5).is_empty());
    let mut with_twins = Vec::new();
    for (design, moral) in solutions("graph", 2) {
        let checks = design.expand().unwrap().transposed();
        let twin = (0..5).find(|&bit| checks.row(bit) == checks.row(5));
        assert!(moral.contains(
            &twin.map_or("No two bits".into(), |bit| format!("But bits {} and 6", bit + 1))
        ));
        with_twins.push(twin.is_some());
    }
    assert!(with_twins.contains(&true) && with_twins.contains(&false));
}

#[test]
fn one_shift_joins_check_4_to_bit_6_by_moving_a_diagonal_left() {
    says("base", "has 2 rows and 3 columns, and is all ones");
    assert_eq!(start("base").cell_count(), 6);
    says("base", "here z = 3");
    let [(design, moral)] = &solutions("base", 1)[..] else { panic!("one shift does it") };
    assert_eq!(start("base").expand().unwrap().row(4), [1, 4, 7]);
    let matrix = design.expand().unwrap();
    assert_eq!((matrix.row(3), matrix.row(4), matrix.ones()), (&[0, 5, 6][..], &[1, 3, 7][..], 18));
    assert!(moral.ends_with("Just 6 shifts describe all 18 edges of this code."));
    assert!(play("base", &[0, 0, 0, 0, 2, 0]).1.text().ends_with("joins check 4 to bit 5."));
}

#[test]
fn lifting_reports_the_differences_and_the_girth_of_every_solution() {
    says("lifting", "all the 4-cycles survive");
    assert_eq!(counts(&start("lifting")).total(Four), 3 * 3);
    let solutions = solutions("lifting", 6);
    // The upper row is free, and the lower one differs from it by 0, 1 and 2 in some order.
    assert_eq!(solutions.len(), 27 * 6);
    solutions.iter().for_each(|(design, moral)| {
        assert!(moral.ends_with(&format!("girth is {}.", girth(design))))
    });
    assert!(play("lifting", &[1, 0, 0, 0, 0, 1]).1.text().contains("is 2, 0 and 1 (mod 3)"));
    let hint = play("lifting", &[0, 0, 1, 2, 0, 0]).1;
    assert!(hint.text().contains("3 cycles of length 4. In columns 1 and 3"));
}

#[test]
fn coupling_says_that_its_short_chain_halves_the_rate() {
    says("coupling", "*L* = 4");
    says("coupling", "m = 1");
    says("coupling", "Checks 9 and 10 are spares");
    let uncoupled = start("coupling").expand().unwrap();
    assert!((0..10).all(|check| uncoupled.row(check).is_empty() == (check >= 8)));
    for (design, moral) in solutions("coupling", 6) {
        let matrix = design.expand().unwrap();
        assert_eq!((matrix.rows(), matrix.columns()), (4 * 2 + 2, 4 * 3));
        assert!(moral.ends_with("the 2 spare checks: without them the design rate would be 0.33, and it is 0.17. With L = 100 it would be 0.327."));
    }
    assert!(
        play("coupling", &[0, 1, 1, 0, 0, 0])
            .1
            .text()
            .contains("columns 2 and 3 the lower entry minus the upper is the same, −1,")
    );
}

#[test]
fn one_relocation_doubles_the_marked_walk_whatever_the_girth_becomes() {
    says("relocation", "One candidate survives, and gives two 6-cycles in each copy");
    let start = start("relocation");
    assert_eq!((candidates(&start, Six, 9).len(), start.parameters().copies()), (1, 2));
    assert_eq!([Four, Six].map(|length| counts(&start).total(length)), [0, 4]);
    let solutions = solutions("relocation", 3);
    for (design, moral) in solutions {
        assert_eq!(rings::follow(&design, &marked("relocation")).len(), 12);
        assert!(moral.ends_with(&format!(
            "12 edges in place of 6. Counting all cycles, the girth is {}.",
            girth(&design)
        )));
    }
}

#[test]
fn playing_fl_ao_by_its_rule_and_by_the_hints_meets_the_goal() {
    says("fl-ao", "at most three cells, and remove two thirds");
    let mut answer = step("fl-ao").exercise.form().start;
    for _ in 0..MOST_MOVES {
        let (design, hint) = play("fl-ao", &answer);
        if hint.is_solved() {
            break;
        }
        let heat = counts(&design).tally(Six).unwrap().by_cell.clone();
        let named = |&place: &usize| {
            hint.text().contains(&Cell { row: place / 7, column: place % 7 }.to_string())
        };
        let place = (0..heat.len()).find(named).unwrap();
        assert!(heat.iter().all(|&other| other <= heat[place]));
        let tries = (0..3).map(|copy| [&answer[..place], &[copy], &answer[place + 1..]].concat());
        answer = tries.min_by_key(|answer| counts(&play("fl-ao", answer).0).total(Six)).unwrap();
    }
    let (design, verdict) = play("fl-ao", &answer);
    assert!(verdict.is_solved(), "{answer:?} {verdict:?}");
    assert!(3 * counts(&design).total(Six) <= counts(&start("fl-ao")).total(Six));
    assert!(play("fl-ao", &[1; 21]).1.text().ends_with("Set 18 back to 0."));
}

fn forecast() -> (Forecast, Curve) {
    let forecast = Forecast::of(&start("forecast"), Six);
    (forecast.clone(), forecast.finish().unwrap().done().unwrap().clone())
}

fn best(forecast: &Forecast, density: f64) -> Point {
    let job = Choose { forecast: forecast.clone(), source: Source::Optimum { density } };
    job.finish().unwrap().done().unwrap().clone()
}

#[test]
fn the_hints_on_the_density_point_towards_its_solutions() {
    says("shares", &format!("add up to {STAYING:.2}"));
    let (forecast, curve) = forecast();
    for (key, goal, [up, down]) in [
        ("forecast", DensityGoal::HalveTheForecast, ["further right.", "back left."]),
        ("shares", DensityGoal::KeepAShare, ["raise the density.", "lower the density."]),
    ] {
        let verdicts: Vec<_> =
            (0..67).map(|density| goal.judge(&curve, &best(&forecast, density.into()))).collect();
        let first = verdicts.iter().position(Verdict::is_solved).unwrap();
        assert!(first > 0 && !verdicts[66].is_solved());
        for (density, verdict) in verdicts.iter().enumerate() {
            assert!(
                read(key, verdict).ends_with(if density < first { up } else { down })
                    || verdict.is_solved()
            );
        }
    }
    let rows = best(&forecast, 30.0).rows;
    assert!(rows.len() == 2 && rows.iter().all(|row| (row[1] - row[2]).abs() < 5e-4));
    assert!((rows.iter().flatten().sum::<f64>() - 1.0).abs() < 1e-9);
}

#[test]
fn random_codes_scatter_around_a_forecast_that_is_flat_past_the_threshold_density() {
    says("forecast", "they scatter around it");
    says("forecast", "gains almost nothing");
    let (forecast, curve) = forecast();
    let least = curve.points.last().unwrap().expectation.expected;
    assert!(curve.threshold.expectation.expected < 1.051 * least);
    for density in [0.0, 20.0, 50.0] {
        let Point { rows, expectation, .. } = best(&forecast, density);
        let drawn =
            Sample { forecast: forecast.clone(), rows, seed: 1, codes: 600 }.finish().unwrap();
        let above = drawn.iter().filter(|[_, count]| *count > expectation.expected).count();
        let mean = drawn.iter().map(|[_, count]| count).sum::<f64>() / 600.0;
        assert!(
            (180..420).contains(&above) && (mean / expectation.expected - 1.0).abs() < 0.1,
            "{above} {mean}"
        );
    }
}

#[test]
fn md_grade_goes_downhill_keeps_its_rows_and_has_one_step_to_halt_at() {
    says("md-grade", &format!("asked for is {STOP_DENSITY}%"));
    let steps = Descend { forecast: forecast().0, density: LAST_DENSITY }.finish().unwrap();
    let steps = steps.done().unwrap();
    assert_eq!(steps[0].density, 0.0);
    for pair in steps.windows(2) {
        assert!(pair[1].expectation.expected < pair[0].expectation.expected);
        let sums = |point: &Point| point.rows[0].iter().sum::<f64>();
        assert!((sums(&pair[0]) - sums(&pair[1])).abs() < 1e-9);
    }
    let verdicts: Vec<_> =
        (0..steps.len()).map(|index| judge_halt(steps, index).unwrap()).collect();
    verdicts.iter().for_each(|verdict| _ = read("md-grade", verdict));
    let halts: Vec<_> = (0..steps.len()).filter(|&index| verdicts[index].is_solved()).collect();
    let real = Descend { forecast: forecast().0, density: STOP_DENSITY }.finish().unwrap();
    assert_eq!(halts, [real.done().unwrap().len() - 1]);
}

#[test]
fn the_long_code_fails_in_strong_noise_and_just_above_that_decodes_from_its_ends() {
    says("frames", "20,160 bits, at 24 positions in each of 3 copies");
    says("wave", &format!("after {SLOW} iterations or more"));
    says("wave", "count fewer bits");
    let design = start("wave");
    let (parameters, matrix) = (design.parameters(), design.expand().unwrap());
    assert_eq!(
        (matrix.columns(), parameters.coupling_length(), parameters.copies()),
        (20_160, 24, 3)
    );
    let edges_at =
        |position: usize| (0..140).map(|row| matrix.row(140 * position + row).len()).sum::<usize>();
    assert!(2 * edges_at(0) < edges_at(12) && 2 * edges_at(25) < edges_at(12));

    let decode = |level: u32| -> Decoding {
        frame(&design, f64::from(level) / 100.0).finish().unwrap().done().unwrap().clone()
    };
    let mut waves = 0;
    for level in (100..=200).step_by(5).chain([400]) {
        let decoding = decode(level);
        let [fails, slow] =
            [NoiseGoal::Fail, NoiseGoal::OnlyJustDecode].map(|goal| goal.judge(&decoding));
        assert!(read("frames", &fails).starts_with("At ") && !read("wave", &slow).is_empty());
        assert!(level != 100 || fails.is_solved());
        assert!(level != 400 || !fails.is_solved() && !slow.is_solved());
        if slow.is_solved() {
            waves += 1;
            assert!(
                cleaned(&decoding, 0).max(cleaned(&decoding, 23)) < cleaned(&decoding, 12),
                "{level}"
            );
        }
    }
    assert!(waves >= 5);
}
