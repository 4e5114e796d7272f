//! Names, notes and comments are only text, whatever they look like, and numbers survive a file.

use mdsc_core::code::{Code, DesignFile, MatrixFile, SparseMatrix};
use mdsc_core::formats::{Content, Format, Link, holds_results, read};
use mdsc_core::optimise;
use mdsc_core::presets::Preset;
use mdsc_core::simulate::{Channel, Experiment, Limits, Run, Settings};

/// What each reader looks for.
const MARKS: [&str; 11] = [
    r"\begin{tabular}{cc} 1 & 2 \\ \end{tabular}",
    r"C:\\codes",
    r"\medskip partition matrix $(\gamma, \kappa, z, L, m, M) = (1, 2, 3, 4, 5, 6)$",
    "[base_rows, base_columns] = size(partition)",
    "matrix_size = [2 2]; ones_at = [zeros(0, 2) 1 1]",
    "lifting = [1 2; 3 4]",
    "copies = 9;",
    "https://example.org/#v=1&gamma=3",
    "mdsc-simulation",
    r#"{"version": 2}"#,
    "relocation, lifting and partition",
];

fn code(text: &str) -> Code {
    match read(text.as_bytes(), false) {
        Ok(Content::Code(reading)) => reading.code,
        other => panic!("{text}: {other:?}"),
    }
}

fn written(code: &Code, format: Format) -> String {
    String::from_utf8(code.export(format).unwrap().flatten().collect()).unwrap()
}

fn small() -> Code {
    code("4 2 5\n0 1 2 -1\n3 0 4 1\n")
}

#[test]
fn a_name_or_a_note_never_changes_how_a_design_is_read() {
    for mark in MARKS {
        let mut file = DesignFile::new(Preset::named("gd-md-code-3.1").unwrap().design());
        file.name = Some(mark.into());
        let named = Code::Design(file.clone());
        for format in [Format::Json, Format::Matlab, Format::Latex] {
            assert_eq!(code(&written(&named, format)), named, "{format}");
            assert!(holds_results(written(&named, format).as_bytes()));
        }
        for key in ["note", "kind"] {
            let note = format!(
                "{{\n  \"{key}\": {},",
                serde_json::to_string(&format!("A {mark}")).unwrap()
            );
            let Code::Design(noted) = code(&file.to_json().replacen('{', &note, 1)) else {
                panic!()
            };
            assert_eq!(noted.design, file.design);
        }
    }
}

#[test]
fn a_comment_never_changes_how_a_matrix_is_read() {
    let dense = "1 1 0 1 0\n0 1 1 1 0\n1 0 0 1 1\n".to_owned();
    let texts = [Format::Alist, Format::Qc, Format::Mtx].map(|format| written(&small(), format));
    for (text, mark) in texts.iter().chain([&dense]).flat_map(|text| MARKS.map(|mark| (text, mark)))
    {
        assert_eq!(code(&format!("% {mark}\n{text}# {mark}\n")), code(text), "{mark}");
        assert!(!holds_results(text.as_bytes()));
    }
}

#[test]
fn every_number_of_a_run_or_a_link_is_read_back_exactly() {
    let Code::Design(file) = small() else { panic!() };
    for fifteenths in 1..300u32 {
        let number = f64::from(fifteenths) / 15.0 / f64::from(1 + fifteenths / 15);
        let mut settings = Settings::default();
        (settings.channel, settings.parts) = (Channel::NoisyCopy, Some(2));
        (settings.scale, settings.penalty, settings.seed) =
            (number, number / 7.0, number.to_bits());
        let experiment = Experiment::new(&small(), &settings).unwrap();
        let run = Run::new(&experiment, &[number], Limits::default()).unwrap();
        assert_eq!(Run::parse(&run.to_json()).unwrap(), run);

        let mut settings = optimise::Settings::suited_to(&file.design);
        (settings.density, settings.seed) = (Some(number), number.to_bits());
        let link = Link::for_file(&file, settings);
        assert_eq!(Link::parse(&link.fragment()).unwrap(), link);
    }
}

#[test]
fn a_qc_file_marks_the_punctured_bits_whatever_their_blocks() {
    let punctured = |code: &Code| code.to_matrix().unwrap().punctured_columns().collect::<Vec<_>>();
    // Two shifts in a block do not fit the format, so it falls back to blocks of one.
    let ones = (0..4).flat_map(|row| [(row, row), (row, (row + 1) % 4), (row, 4 + row)]);
    let doubled = SparseMatrix::from_ones(4, 8, ones).unwrap();
    for matrix in [small().to_matrix().unwrap().matrix, doubled] {
        for columns in [&[4, 5, 6, 7][..], &[0, 1, 2, 3, 4], &[6]] {
            let original =
                Code::Matrix(MatrixFile::with_punctured_columns(matrix.clone(), columns));
            assert_eq!(punctured(&original), columns);
            assert_eq!(punctured(&code(&written(&original, Format::Qc))), columns);
            assert!(original.export_caveat(Format::Alist).is_some());
        }
    }
}
