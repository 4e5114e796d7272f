//! Thresholds against known values, and against the slow twin.

use super::twin::Twin;
use super::*;
use crate::channel::Channel::{self, Awgn, Bec, NoisyCopy};
use crate::code::{Cell, Code, Design, DesignFile, Label, MatrixFile, Parameter, Parameters};
use crate::code::{Layer, SparseMatrix};
use crate::decode::Schedule;
use crate::job::Job;
use crate::presets::Preset;
use crate::testing::{hamming, random, random_design};

/// A full base with K[i][j] = (i + j) mod (m + 1).
fn diagonal(rows: u32, columns: u32, replicas: u32, memory: u32) -> DesignFile {
    let parameters = Parameters::new(rows, columns, 1, replicas, memory, 1).unwrap();
    let label = |Cell { row, column }| {
        Some(Label { component: (row + column) as u32 % (memory + 1), ..Label::default() })
    };
    DesignFile::new(Design::from_fn(parameters, label).unwrap())
}

fn preset(name: &str) -> DesignFile {
    Preset::named(name).unwrap().file()
}

fn under(file: &DesignFile, conditions: Conditions) -> f64 {
    Threshold::of(&Code::Design(file.clone()), &conditions).unwrap().level.unwrap()
}

fn level(file: &DesignFile, channel: Channel) -> f64 {
    under(file, Conditions::on(channel))
}

/// A protograph with parallel edges, as circulants of size 5 that have several shifts.
fn with_parallel_edges<const N: usize>(base: &[[usize; N]], punctured: &[u32]) -> Code {
    let matrix = SparseMatrix::from_rows(5 * base.len(), 5 * N, |row, entries| {
        for (column, &edges) in base[row / 5].iter().enumerate() {
            entries.extend((0..edges).map(|shift| (5 * column + (row + shift) % 5) as u32));
        }
    });
    Code::Matrix(MatrixFile { matrix, circulant_size: 5, punctured: punctured.to_vec() })
}

/// Short chains with absent cells, and in every third a punctured column.
fn irregular(seed: u64) -> DesignFile {
    let mut random = random(seed);
    let (rows, memory) = (3 + random.below(2), random.below(3));
    let replicas = if memory == 0 { 1 } else { 2 * memory + 2 + random.below(5) };
    let parameters = Parameters::new(rows, 2 * rows + random.below(5), 1, replicas, memory, 2);
    let mut file = DesignFile::new(random_design(parameters.unwrap(), 0.1, seed));
    file.punctured.extend(seed.is_multiple_of(3).then_some(1));
    file
}

#[test]
fn known_thresholds_are_found() {
    for (file, erasures, decibels) in [
        (diagonal(3, 6, 1, 0), Some(0.42944), Some(1.102)),
        (diagonal(4, 8, 1, 0), Some(0.38345), Some(1.539)),
        (diagonal(3, 15, 1, 0), None, Some(2.594)),
        (diagonal(3, 16, 1, 0), None, Some(2.696)),
        (diagonal(3, 6, 9, 2), Some(0.51203), Some(1.163)),
        (diagonal(3, 6, 17, 2), Some(0.48876), None),
        // The threshold of optimal decoding of (3, 6), which a long chain reaches.
        (diagonal(3, 6, 1_000_000, 2), Some(0.48815), None),
        // With columns of weight 2, the stability condition decides: 3ε < 1, or Es/N0 > ln 3.
        (diagonal(2, 4, 1, 0), Some(1.0 / 3.0), Some(10.0 * (2.0 * 3f64.ln()).log10())),
        (preset("gd-md-code-3.1"), Some(0.1516), Some(2.826)),
        (preset("search-3.1"), None, Some(2.803)),
        (preset("search-1.1"), None, Some(1.987)),
        (preset("search-4.1"), None, Some(2.634)),
    ] {
        for (channel, known, tolerance) in [(Bec, erasures, 1e-4), (Awgn, decibels, 0.01)] {
            if let Some(known) = known {
                let found = level(&file, channel);
                assert!((found - known).abs() < tolerance, "{found} against {known}");
            }
        }
    }
}

#[test]
fn parallel_edges_and_punctured_columns_give_ar4ja_its_threshold() {
    let code = with_parallel_edges(&[[0, 0, 1, 0, 2], [1, 1, 0, 1, 3], [1, 2, 0, 2, 1]], &[4]);
    let [erasures, noise] = [Bec, Awgn].map(|c| Threshold::of(&code, &Conditions::on(c)).unwrap());
    assert_eq!((erasures.basis, erasures.rate), (Basis::Protograph, 0.5));
    assert_eq!((erasures.shannon_limit, noise.shannon_limit), (0.5, 0.187));
    assert!((erasures.level.unwrap() - 0.4387).abs() < 1e-4);
    assert!((noise.level.unwrap() - 0.628).abs() < 0.01);
    assert!((erasures.gap().unwrap() - 0.0613).abs() < 1e-4);
    assert!((noise.gap().unwrap() - 0.441).abs() < 0.01);
}

#[test]
fn a_matrix_without_circulants_has_the_threshold_of_its_degrees() {
    for (rows, erasures, decibels) in [(3, 0.42944, 1.102), (2, 1.0 / 3.0, 3.419)] {
        let ones = |_, entries: &mut Vec<u32>| entries.extend(0..2 * rows as u32);
        let matrix = SparseMatrix::from_rows(rows, 2 * rows, ones);
        let code = Code::Matrix(MatrixFile { matrix, circulant_size: 1, punctured: Vec::new() });
        for (channel, known, tolerance) in [(Bec, erasures, 1e-4), (Awgn, decibels, 0.015)] {
            let threshold = Threshold::of(&code, &Conditions::on(channel)).unwrap();
            assert!((threshold.level.unwrap() - known).abs() < tolerance, "{threshold:?}");
            assert!(threshold.remarks()[0].contains("degree distribution"));
        }
    }
}

#[test]
fn irregular_degrees_follow_the_textbook_formula_on_the_bec() {
    // Half of the columns have weight 2 and half weight 4, and the rows have weights 5 and 7.
    let rows: [&[u32]; 4] =
        [&[0, 4, 5, 6, 7], &[0, 1, 2, 4, 5, 6, 7], &[1, 2, 3, 4, 5, 6, 7], &[3, 4, 5, 6, 7]];
    let matrix = SparseMatrix::from_rows(4, 8, |row, entries| entries.extend(rows[row]));
    let code = Code::Matrix(MatrixFile::new(matrix));
    let lambda = |x: f64| (x + 2.0 * x.powi(3)) / 3.0;
    let rho = |x: f64| (5.0 * x.powi(4) + 7.0 * x.powi(6)) / 12.0;
    let ratios = (1..10_000).map(|x| f64::from(x) / 1e4).map(|x| x / lambda(1.0 - rho(1.0 - x)));
    let found = Threshold::of(&code, &Conditions::on(Bec)).unwrap().level.unwrap();
    assert!((found - ratios.fold(1.0, f64::min)).abs() < 1e-4, "{found}");
}

#[test]
fn on_the_bec_the_twin_decodes_just_below_the_threshold_and_not_just_above() {
    let mut floors = 0;
    for file in (0..30).map(irregular) {
        let (found, twin) = (level(&file, Bec), Twin::new(&file));
        let left = |erasures: f64| twin.on_bec(|_| erasures, 2_000_000);
        if found == 0.0 {
            floors += 1;
            assert!(left(0.05) > 1e-13, "{file:?}");
        } else {
            assert!(left(found - 2e-4) < 1e-13 && left(found + 2e-4) > 1e-13, "{found}, {file:?}");
        }
    }
    assert!((1..10).contains(&floors), "{floors}");
}

#[test]
fn on_awgn_full_density_evolution_agrees() {
    let block = |seed: u64| {
        let parameters = Parameters::new(4, 6 + seed as u32, 1, 1, 0, 1).unwrap();
        let mut file = DesignFile::new(random_design(parameters, 0.12, seed));
        file.punctured.extend((seed == 1).then_some(0));
        file
    };
    for file in (0..3).map(block).chain([diagonal(3, 6, 3, 1)]) {
        let threshold = Threshold::of(&Code::Design(file.clone()), &Conditions::default()).unwrap();
        let (twin, found) = (Twin::new(&file), threshold.level.unwrap());
        let decodes =
            |level: f64| twin.on_awgn(|_| threshold.rate * 10f64.powf(level / 10.0), 1000) < 1e-13;
        assert!(decodes(found + 0.03) && !decodes(found - 0.03), "{found}, {file:?}");
    }
}

#[test]
fn a_cap_on_the_iterations_is_the_twins() {
    for (seed, iterations) in (0..12).zip([5, 12, 40].into_iter().cycle()) {
        let (file, mut conditions) = (irregular(seed), Conditions::on(Bec));
        (conditions.iterations, conditions.schedule) = (Some(iterations), Schedule::Flooding);
        let (found, twin) = (under(&file, conditions), Twin::new(&file));
        let left = |erasures: f64| twin.on_bec(|_| erasures.max(0.0), iterations);
        assert!(found < 1e-4 || left(found - 1e-4) < 1e-6, "{seed}");
        assert!(left(found + 1e-4) > 1e-6, "{seed}");
        conditions.schedule = Schedule::Layered;
        assert!(under(&file, conditions) >= found);
    }
}

#[test]
fn a_wider_window_is_better_up_to_the_whole_chain() {
    let file = diagonal(3, 6, 16, 2);
    let with = |width| under(&file, Conditions { window: Some(width), ..Conditions::on(Bec) });
    let levels = [3, 4, 6, 10, 16].map(with);
    assert!(levels.is_sorted(), "{levels:?}");
    for (width, found) in [3, 4, 6, 10].into_iter().zip(levels) {
        let left = |erasures| Twin::new(&file).in_window(erasures, file.design.parameters(), width);
        assert!(left(found - 2e-4) < 1e-6 && left(found + 2e-4) > 1e-6, "{width}: {found}");
    }
    assert!((levels[4] - level(&file, Bec)).abs() < 1e-4);
    // An uncoupled chain has nothing to lose from a window.
    let blocks = diagonal(3, 6, 5, 0);
    let found = under(&blocks, Conditions { window: Some(1), ..Conditions::on(Bec) });
    assert!((found - 0.42944).abs() < 1e-4);
}

#[test]
fn a_long_chain_may_be_cut_short() {
    for seed in 0..4 {
        let parameters = Parameters::new(3, 7, 1, 45, 1 + seed as u32 % 2, 1).unwrap();
        let file = DesignFile::new(random_design(parameters, 0.0, seed));
        let (found, twin) = (level(&file, Bec), Twin::new(&file));
        assert!(twin.on_bec(|_| found - 2e-4, 1_000_000) < 1e-13, "{seed}");
    }
}

#[test]
fn relocation_matters_only_with_a_noisy_copy() {
    let file = preset("gd-md-code-3.1");
    let apart = DesignFile::new(file.design.without_relocation());
    let uniform = level(&file, Awgn);
    assert_eq!(level(&apart, Awgn), uniform);
    assert!((level(&apart, NoisyCopy) - uniform - 1.0).abs() < 0.003);
    // A quarter of the bits lose 1 dB, which costs about a quarter of a dB if they are well mixed.
    let relocated = level(&file, NoisyCopy);
    assert!((0.24..0.35).contains(&(relocated - uniform)), "{relocated}");
    let no_penalty = under(&file, Conditions { penalty: 0.0, ..Conditions::on(NoisyCopy) });
    assert!((no_penalty - uniform).abs() < 0.003);

    let points = DensitySweep::new(&file, &Conditions::default()).unwrap().run();
    assert!(points.len() > 10 && (points[0].1 - uniform - 1.0).abs() < 0.015, "{points:?}");
    let mut mixed = points.iter().filter(|(density, _)| (15.0..=75.0).contains(density));
    assert!(mixed.all(|(_, level)| (level - relocated).abs() < 0.05), "{points:?}");
}

#[test]
fn with_a_noisy_copy_full_density_evolution_agrees() {
    let parameters = Parameters::new(3, 6, 1, 1, 0, 2).unwrap();
    let mut design = Design::blank(parameters).unwrap();
    design.set(Cell { row: 0, column: 0 }, Layer::Relocation, 1).unwrap();
    design.set(Cell { row: 1, column: 1 }, Layer::Relocation, 1).unwrap();
    let file = DesignFile::new(design);
    let (found, twin) = (level(&file, NoisyCopy), Twin::new(&file));
    let snr = |level: f64, bit: usize| 0.5 * 10f64.powf((level - f64::from(bit < 6)) / 10.0);
    let decodes = |level: f64| twin.on_awgn(|bit| snr(level, bit), 1000) < 1e-13;
    assert!(decodes(found + 0.03) && !decodes(found - 0.03), "{found}");
}

#[test]
fn the_border_of_the_noisy_part_may_run_through_a_column() {
    let parameters = Parameters::new(3, 6, 100, 1, 0, 1).unwrap();
    let design = random_design(parameters, 0.0, 1);
    let matrix =
        MatrixFile { matrix: design.expand().unwrap(), circulant_size: 1, punctured: vec![] };
    for (penalty, parts) in [(3.0, 4), (3.0, 12), (1.0, 5)] {
        let conditions = Conditions { penalty, parts: Some(parts), ..Conditions::on(NoisyCopy) };
        // By its degrees, the matrix is evolved with whole densities.
        let full =
            Threshold::of(&Code::Matrix(matrix.clone()), &conditions).unwrap().level.unwrap();
        let found = under(&DesignFile::new(design.clone()), conditions);
        assert!((found - full).abs() < 0.03, "{parts}: {found} against {full}");
    }
}

#[test]
fn the_wave_travels_below_the_threshold_and_stalls_above() {
    let follow = |erasures| {
        let job = Evolution::job(&diagonal(3, 6, 20, 2), &Conditions::on(Bec), erasures);
        job.unwrap().run().unwrap()
    };
    let (travels, stalls) = (follow(0.47), follow(0.5));
    assert!(travels.decodes && !stalls.decodes);
    assert!(travels.snapshots[0].1.iter().all(|share| (share - 0.47).abs() < 1e-6));
    let (_, halfway) = &travels.snapshots[travels.snapshots.len() / 2];
    assert!(halfway[0] < 1e-3 && halfway[19] < 1e-3 && halfway[10] > 0.2, "{halfway:?}");
    assert!(travels.snapshots.last().unwrap().1.iter().all(|&share| share < 1e-10));
    assert!(stalls.snapshots.last().unwrap().1[10] > 0.3);
}

#[test]
fn under_a_cap_the_wave_gets_through_just_above_the_threshold() {
    let file = preset("gd-md-code-3.1");
    for iterations in [1, 2, 10] {
        let conditions = Conditions { iterations: Some(iterations), ..Conditions::default() };
        let found = under(&file, conditions);
        let decodes =
            |level| Evolution::job(&file, &conditions, level).unwrap().run().unwrap().decodes;
        assert!(decodes(found + 0.002) && !decodes(found - 0.002), "{iterations}");
    }
}

#[test]
fn bits_that_are_never_decoded_leave_no_threshold() {
    let lone_bits = with_parallel_edges(&[[1, 1, 2, 1], [0, 0, 1, 2]], &[]);
    let all_punctured = with_parallel_edges(&[[2, 2, 2], [2, 2, 2]], &[0]);
    for code in [lone_bits, all_punctured, Code::Matrix(MatrixFile::new(hamming()))] {
        let [erasures, noise] =
            [Bec, Awgn].map(|channel| Threshold::of(&code, &Conditions::on(channel)).unwrap());
        assert_eq!((erasures.level, noise.level), (Some(0.0), None));
        assert!(noise.remarks().iter().any(|remark| remark.contains("never decoded")));
    }
}

#[test]
fn bad_requests_are_refused() {
    let refusal = |file: &DesignFile, conditions| {
        Threshold::of(&Code::Design(file.clone()), &conditions).unwrap_err().to_string()
    };
    let (chain, usual) = (diagonal(3, 6, 9, 2), Conditions::default());
    let narrow = Conditions { window: Some(2), ..usual };
    assert_eq!(refusal(&chain, narrow), "the window is “2”; use at least m + 1 = 3 positions");
    assert!(refusal(&diagonal(3, 6, 1, 0), narrow).contains("needs a coupled design"));
    assert!(refusal(&chain, Conditions::on(Channel::Bsc)).contains("awgn, bec or noisy-copy"));
    assert!(refusal(&chain, Conditions { iterations: Some(0), ..usual }).contains("from 1 to"));
    assert!(refusal(&diagonal(3, 6, 2, 2), usual).contains("design rate is not above 0"));
    let largest = diagonal(8, 64, 100_000, 128).design;
    let parameters = largest.parameters().with(Parameter::Copies, 128).unwrap();
    let huge = DesignFile::new(largest.fitted(parameters).unwrap().design);
    assert!(refusal(&huge, Conditions::on(NoisyCopy)).contains("the limit for density evolution"));
}
