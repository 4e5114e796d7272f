//! The prediction against simulations that it was not fitted to.

use super::*;
use crate::code::{Baseline, Cell, Code, Design, DesignFile, Layer, MatrixFile, Parameters};
use crate::job::Job;
use crate::presets::Preset;
use crate::simulate::{Channel, Rule, Settings};
use crate::testing::{hamming, random, random_design};

fn predict(file: DesignFile, settings: &Settings) -> Prediction {
    Prediction::job(&Code::Design(file), settings).unwrap().run().unwrap()
}

fn preset(name: &str) -> DesignFile {
    Preset::named(name).unwrap().file()
}

/// The figures are those of `cargo xtask bench decoding`, in `docs/curves.md`.
#[test]
fn the_presets_decode_as_predicted() {
    let printed = preset("gd-md-code-3.1");
    let noisy = Settings { channel: Channel::NoisyCopy, parts: Some(4), ..Settings::default() };
    let usual = Settings::default();
    for (file, settings, measured) in [
        (printed.clone(), &usual, [3.12, 3.20]),
        (printed.clone(), &noisy, [3.41, 3.50]),
        (Baseline::Unrelocated.of(&printed).unwrap(), &usual, [3.49, 3.67]),
        (Baseline::Unrelocated.of(&printed).unwrap(), &noisy, [4.40, 4.57]),
        (Baseline::OneDimensional.of(&printed).unwrap(), &usual, [3.43, 3.59]),
        (Baseline::OneDimensional.of(&printed).unwrap(), &noisy, [4.29, 4.45]),
        (preset("search-1.1"), &usual, [2.65, 2.76]),
        (preset("search-4.1"), &usual, [2.86, 2.90]),
        (preset("search-sc-4.1"), &usual, [3.22, 3.35]),
        (preset("search-tc-1.1"), &usual, [2.66, 2.73]),
    ] {
        // Long chains of small circulants bend towards their floor early, and are known misses.
        let tolerance = if file.design.parameters().lifts() < 35 { 0.2 } else { 0.1 };
        let prediction = predict(file, settings);
        let predicted = [1e-2, 1e-3].map(|fer| prediction.level_at(fer));
        let is_near = |index: usize| (predicted[index] - measured[index]).abs() < tolerance;
        assert!(is_near(0) && is_near(1), "{predicted:?} against {measured:?}");
        assert_eq!(prediction.caveats, [""; 0]);
    }
}

#[test]
fn relocating_a_whole_row_is_no_relocation() {
    let apart = preset("gd-md-code-3.1").design.without_relocation();
    let mut renamed = apart.clone();
    for column in 0..19 {
        renamed.set(Cell { row: 0, column }, Layer::Relocation, 1).unwrap();
    }
    let [apart, renamed] =
        [apart, renamed].map(|d| predict(DesignFile::new(d), &Settings::default()));
    assert_eq!(apart.level_at(1e-3), renamed.level_at(1e-3));
}

#[test]
fn every_curve_falls() {
    for seed in 0..40 {
        let mut random = random(seed);
        let [memory, size, copies] = [4, 3000, 4].map(|bound| random.below(bound));
        let (rows, replicas) = (3 + random.below(3), 3 * memory + 1 + random.below(9));
        let parameters = Parameters::new(rows, 12, 1 + size, replicas, memory, 1 + copies);
        let window = (replicas > 1 && seed % 2 == 0).then_some(memory + 1 + random.below(4));
        let file = DesignFile::new(random_design(parameters.unwrap(), 0.0, seed));
        let curve = predict(file, &Settings { window, ..Settings::default() }).curve();
        assert!(curve.is_sorted_by(|a, b| a.0 < b.0 && a.1 > b.1), "{seed}: {curve:?}");
    }
}

#[test]
fn it_says_where_it_does_not_apply() {
    let blank = |rows| {
        DesignFile::new(Design::blank(Parameters::new(rows, 10, 50, 1, 0, 1).unwrap()).unwrap())
    };
    let caveats = predict(blank(3), &Settings::default()).caveats;
    assert!(caveats[0].contains("without 4-cycles, and this one has 6,750"), "{caveats:?}");
    assert!(caveats[1].contains("a length outside"), "{caveats:?}");

    let refusal = |code: Code, settings| Prediction::job(&code, &settings).err().unwrap();
    let (usual, code) = (Settings::default, || Code::Design(blank(3)));
    assert_eq!(refusal(Code::Design(blank(2)), usual()), PredictionError::LightColumns);
    let matrix = Code::Matrix(MatrixFile::new(hamming()));
    assert_eq!(refusal(matrix, usual()), PredictionError::NotADesign);
    let sum_product = Settings { decoder: Rule::SumProduct, ..usual() };
    assert_eq!(refusal(code(), sum_product), PredictionError::Decoder);
    let erasures = Settings { channel: Channel::Bec, ..usual() };
    assert_eq!(refusal(code(), erasures), PredictionError::Channel);
}
