//! Other people's files, which are not part of the project. These tests look for them in `shared`
//! beside the repository, and say that they are skipped if it is not there.

use std::fs;
use std::path::PathBuf;

use mdsc_core::code::{Design, Layer, Parameters};
use mdsc_core::cycles::{CycleLength, Girth, count};
use mdsc_core::forecast::{Distribution, Model};
use mdsc_core::formats::{Code, Content, Table, read};
use mdsc_core::graph::{CountJob, girth, rank};
use mdsc_core::presets::Preset;
use mdsc_core::simulate::{Experiment, Limits, Run, Settings};

fn shared(name: &str) -> Option<PathBuf> {
    let path = PathBuf::from(concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared")).join(name);
    if !path.exists() {
        eprintln!("skipped: shared/{name} is not there");
    }
    path.exists().then_some(path)
}

fn code(name: &str) -> Option<Code> {
    match read(&fs::read(shared(&format!("matrices/{name}"))?).unwrap(), false) {
        Ok(Content::Code(reading)) => Some(reading.code),
        other => panic!("{name}: {other:?}"),
    }
}

#[test]
fn every_matrix_has_its_known_size_rank_and_counts() {
    let Some(table) = shared("matrices/counts.csv") else { return };
    for (name, known) in
        fs::read_to_string(table).unwrap().lines().skip(1).filter_map(|row| row.split_once(','))
    {
        let file = code(name).unwrap().to_matrix().unwrap();
        let matrix = &file.matrix;
        let mut figures = [matrix.columns(), matrix.rows(), matrix.ones(), rank(matrix).unwrap()]
            .map(|n| n.to_string())
            .to_vec();
        figures.extend(
            CountJob::new(matrix, file.circulant_size, 8)
                .unwrap()
                .finish()
                .iter()
                .map(|(_, n)| n.to_string()),
        );
        assert_eq!(figures.join(","), known, "{name}");
    }
}

#[test]
fn longer_cycles_match_the_published_counts() {
    let known = [
        ("816.3.174.alist", 10, 9278, 6),
        ("PEGReg252x504.alist", 10, 11_279, 8),
        ("tanner155.alist", 10, 3720, 8),
        ("girth12_HC40.alist", 12, 28, 12),
    ];
    for (name, length, cycles, shortest) in known {
        let Some(file) = code(name).map(|code| code.to_matrix().unwrap()) else { return };
        assert_eq!(
            CountJob::new(&file.matrix, file.circulant_size, length).unwrap().finish().pop(),
            Some((length, cycles))
        );
        assert_eq!(girth(&file.matrix, file.circulant_size), Girth::Exactly(shortest));
    }
}

#[test]
fn the_wifi_alist_and_its_qc_file_are_one_design() {
    let Some(from_shifts) = code("yairmz_N648_R56.qc") else { return };
    assert!(matches!(from_shifts, Code::Design(_)));
    assert_eq!(code("aff3ct_WIFI_540_648.alist"), Some(from_shifts));
}

#[test]
fn the_papers_appendix_pastes_as_it_is() {
    let Some(paper) = shared("paper.tex") else { return };
    let paper = fs::read_to_string(paper).unwrap();
    let tables = Table::find_all(&paper[paper.find("\\section{Appendix}").unwrap()..]).unwrap();
    for name in ["gd-md-code-3.1", "gd-md-code-1.1-as-printed"] {
        let design = Preset::named(name).unwrap().design();
        let shape = [Some(design.parameters().base_rows()), None];
        let chosen = Layer::ALL.map(|layer| (layer, Table::choose(&tables, layer, shape).unwrap()));
        assert_eq!(Design::from_tables(design.parameters(), &chosen, None).unwrap(), design);
    }
}

/// This one needs no outside file.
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

/// One point of each published curve. `cargo xtask bench decoding` has them all.
#[test]
fn error_rates_agree_with_the_published_ones() {
    let Some(table) = shared("matrices/error_rates.csv") else { return };
    let table = fs::read_to_string(table).unwrap();
    let rows: Vec<Vec<_>> = table.lines().skip(1).map(|row| row.split(',').collect()).collect();
    let mut compared = 0;
    for row in rows {
        let [file, schedule, decoder, scale, iterations, level, frames, errors, ..] = row[..]
        else {
            panic!("{row:?}")
        };
        if level != if file.contains("WIMAX") { "1.50" } else { "3.50" } {
            continue;
        }
        let keys = [
            ("schedule", schedule),
            ("decoder", decoder),
            ("scale", scale),
            ("iterations", iterations),
            ("levels", level),
        ];
        let text = |key: &str| {
            keys.iter()
                .find(|(known, text)| *known == key && !text.is_empty())
                .map(|(_, text)| *text)
        };
        let (settings, levels) = Settings::from_keys(text).unwrap();
        let experiment = Experiment::new(&code(file).unwrap(), &settings).unwrap();
        let mut run = Run::new(&experiment, &levels, Limits::default()).unwrap();
        run.finish(&experiment).unwrap();
        let [frames, errors] = [frames, errors].map(|count| count.parse::<f64>().unwrap());
        let ratio = run.points()[0].tally().fer().value / (errors / frames);
        // Three standard deviations of the two samples together.
        assert!(ratio.ln().abs() < 3.0 * (1.0 / errors + 0.01).sqrt(), "{row:?}: {ratio}");
        compared += 1;
    }
    assert_eq!(compared, 4);
}
