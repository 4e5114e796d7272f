//! Reading and writing files, as people really save them.

use mdsc_core::code::{Design, Layer, Parameters, SparseMatrix};
use mdsc_core::formats::{Code, Content, DesignFile, Format, Link, Reading, Table, read};
use mdsc_core::optimise::{Keep, Method};
use mdsc_core::presets::Preset;

const FIXTURE: &str = include_str!("fixtures/version-1.json");
/// An empty column, an empty row and a check of degree 1.
const DENSE: &str = "1 1 0 1 0\n0 1 1 0 0\n0 0 0 0 0\n1 0 0 0 0\n";
const ALIST: &str =
    "5 4\n2 3\n2 2 1 1 0\n3 2 0 1\n1 4\n1 2\n2 0\n1 0\n0 0\n1 2 4\n2 3 0\n0 0 0\n1 0 0\n";
const QC: &str = "4 2 5\n\n0 1 -1 3\n2 -1 4 0\n";
const CSV: &str = "0,1,2,3\n4,-1,0,12\n7,7,1,0\n";

fn reading(bytes: impl AsRef<[u8]>, transpose: bool) -> Reading {
    match read(bytes.as_ref(), transpose) {
        Ok(Content::Code(reading)) => *reading,
        other => panic!("{other:?} from {:?}", String::from_utf8_lossy(bytes.as_ref())),
    }
}

fn matrix(code: &Code) -> SparseMatrix {
    code.to_matrix().unwrap().matrix
}

fn written(code: &Code, format: Format) -> Vec<u8> {
    code.export(format).unwrap().flatten().collect()
}

fn entries(table: &Table) -> Vec<Vec<Option<u32>>> {
    (0..table.rows())
        .map(|row| (0..table.columns()).map(|column| table.get(row, column)).collect())
        .collect()
}

fn fault(text: &str) -> String {
    read(text.as_bytes(), false)
        .map(|content| format!("no fault: {content:?}"))
        .unwrap_or_else(|error| error.to_string())
}

/// The same text as different programs and people save it.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let ending = |end: &str| text.replace('\n', end);
    let mut texts = vec![
        format!("\u{feff}{text}"),
        ending("\r\n"),
        ending("\r"),
        text.trim_end().into(),
        ending("  \t\n"),
        ending("\n\n"),
        format!("# from 2 sources\n{}% end\n", ending(" # note 1\n// 3 more\n")),
        format!("My (96, 48) code, version 2\n{text}"),
        text.replace("1", "1.0")
            .replace("1.02", "12")
            .replace("1.09", "19")
            .replace("version 1.0", "version 1")
            .replace("1.0\"", "1\"")
            .replace("runs 1.0", "runs 1"),
        text.replace("-1", "−1"),
        format!("```\n{text}```\n"),
    ];
    texts.push(format!("\u{feff}{}", ending("\r\n")));
    let wide = texts[texts.len() - 1].encode_utf16();
    let wide = [
        wide.clone().flat_map(u16::to_le_bytes).collect(),
        wide.flat_map(u16::to_be_bytes).collect(),
    ];
    texts.into_iter().map(String::into_bytes).chain(wide).collect()
}

#[test]
fn version_1_files_and_links_open_unchanged() {
    let file = DesignFile::parse(FIXTURE).unwrap();
    assert_eq!(file.to_json(), FIXTURE);
    assert_eq!(file.design.parameters(), Parameters::new(2, 4, 40, 4, 1, 2).unwrap());
    assert_eq!(file.design.matrix(Layer::Lifting)[0], [0, 39, 7, 19].map(Some));

    let links: Vec<_> = include_str!("fixtures/version-1-links.txt")
        .lines()
        .map(|link| Link::parse(link).unwrap())
        .collect();
    assert_eq!((&links[0].design, &links[0].name), (&file.design, &file.name));
    let settings = &links[0].settings;
    assert_eq!(
        (settings.method, settings.keep, settings.density, settings.seed),
        (Method::Search, Keep::SC_CODE, Some(26.5), 7)
    );
    assert_eq!(links[0].page_option("hide"), Some("tabs,counts"));
    assert_eq!(links[1].design, Preset::named("gd-md-code-3.1").unwrap().design());
    assert_eq!(
        (links[2].finished, links[2].design.parameters()),
        (false, links[1].design.parameters())
    );
}

#[test]
fn every_format_round_trips() {
    let mut file = DesignFile::parse(FIXTURE).unwrap();
    file.name = Some("A \\name{with} 5% & [1, 2] ~ partition".into());
    for code in [Code::Design(file), reading(QC, false).code, reading(DENSE, false).code] {
        for &format in Format::WRITTEN {
            if format.needs_design() && matches!(code, Code::Matrix(_)) {
                assert!(code.export(format).is_err());
                continue;
            }
            let back = reading(written(&code, format), false);
            assert_eq!((back.format, matrix(&back.code)), (format, matrix(&code)));
            match (&code, &back.code) {
                (Code::Design(old), Code::Design(new))
                    if format.needs_design() || format == Format::Matlab =>
                {
                    assert_eq!((&new.design, &new.name), (&old.design, &old.name));
                }
                _ if format == Format::Qc => assert_eq!(
                    back.code.to_matrix().unwrap().punctured,
                    code.to_matrix().unwrap().punctured
                ),
                _ => {}
            }
        }
    }
}

#[test]
fn a_qc_shift_goes_right_and_is_recognised_again_once_expanded() {
    let code = reading(QC, false).code;
    assert_eq!(matrix(&code).row(0), [0, 6, 18]);
    let Code::Design(file) = &code else { panic!() };
    assert_eq!(file.design.matrix(Layer::Lifting)[0], [Some(0), Some(4), None, Some(2)]);
    assert_eq!(reading(written(&code, Format::Alist), false).code, code);
    assert_eq!(written(&code, Format::Qc), QC.as_bytes());
    for text in [QC, ALIST, DENSE] {
        assert_eq!(
            matrix(&reading(text, true).code),
            matrix(&reading(text, false).code).transposed()
        );
    }
}

#[test]
fn untidy_files_give_the_same_result_as_clean_ones() {
    for text in [FIXTURE, ALIST, QC, DENSE] {
        for bytes in variants(text) {
            assert_eq!(matrix(&reading(bytes, false).code), matrix(&reading(text, false).code));
        }
    }
    for bytes in variants(CSV) {
        let Ok(Content::Tables(tables)) = read(&bytes, false) else {
            panic!("{:?}", String::from_utf8_lossy(&bytes))
        };
        assert_eq!(entries(&tables[0]), entries(&Table::find_all(CSV).unwrap()[0]));
    }
    let unpadded = "5 4\n2 3\n2 2 1 1 0\n3 2 0 1\n1 4\n1 2\n2\n1\n\n1 2 4\n2 3\n\n1\n";
    for text in [
        ALIST,
        unpadded,
        &ALIST.replace('\n', " "),
        &unpadded.replace('\n', " "),
        "11010\n01100\n00000\n10000",
    ] {
        assert_eq!(reading(text, false).code, reading(DENSE, false).code);
    }
    assert_eq!(reading(QC.replace('\n', " "), false).code, reading(QC, false).code);
}

#[test]
fn a_matrix_can_be_pasted_in_any_usual_notation() {
    let expected = [[0, 1, 2, 3], [4, -1, 0, 12], [7, 7, 1, 0]]
        .map(|row| row.map(|entry| u32::try_from(entry).ok()));
    for text in [
        CSV,
        "0 1  2 3\n4 - 0 12\n7 7 1 0",
        "0\t1\t2\t3\t\t\n4\t\t0\t12\t\t\n7\t7\t1\t0\t\t\n\t\t\t\t\t\n",
        "sep=;\n0,0;1,0;2,0;3,0\n4,0;−1,0;0,0;12,0\n7,0;7,0;1,0;0,0",
        "\"0\",\"1\",\"2\",\"3\"\n\"4\",\"NaN\",\"0\",\"12\"\n\"7\",\"7\",\"1\",\"0\"",
        "0 1 2 3; 4 -1 0 12; 7 7 1 0",
        "0 1 2 3;\n4 -1 0 12;\n7 7 1 0",
        "F = [0, 1, ...\n 2, 3; % first\n4, -1, 0, 12\n7, 7, 1, 0];",
        "[[ 0.  1.  2.\n   3.]\n [ 4. -1.  0. 12.]\n [ 7.  7.  1.  0.]]",
        "np.array([[0, 1, 2, 3],\n  [4, None, 0, 12],\n  [7, 7, 1, 0]], dtype=int)",
        "[0, 1, 2, 3],\n[4, null, 0, 12],\n[7, 7, 1, 0]",
        "Shifts of a [20, 5] code\n,c1,c2,c3,c4\nr1,0,1,2,3\nr2,4,-1,0,12\nr3,7,7,1,0",
        "r1,0,1,2,3\nr2,4,-1,0,12\nr3,7,7,1,0",
        "row 1: 0 1 2 3\nrow 2: 4 -1 0 12\nrow 3: 7 7 1 0",
        ",0,1,2,3\n0,0,1,2,3\n1,4,-1,0,12\n2,7,7,1,0",
        "   0  1  2   3\n0  0  1  2   3\n1  4 -1  0  12\n2  7  7  1   0",
        "i/j\t1\t2\t3\t4\n1\t0\t1\t2\t3\n2\t4\t-1\t0\t12\n3\t7\t7\t1\t0",
        "\tA\tB\tC\tD\n1\t0\t1\t2\t3\n2\t4\t-1\t0\t12\n3\t7\t7\t1\t0",
        "| a | b | c | d |\n|---|---|---|---|\n| 0 | 1 | 2 | 3 |\n| 4 | | 0 | 12 |\n| 7 | 7 | 1 | 0 |",
        "0& 1& 2& 3 \\\\\n\\hline\n4& --& 0& 12 \\\\\n\\hline\n7& 7& 1& 0 \\\\\n\\hline",
        "\\resizebox{0.4\\textwidth}{!}{\\begin{tabular}{|*{4}{c|}}\n\\hline 0&1&$2$&\\textbf{3}\\\\[2pt] 4&$-1$&0&12\\\\ \\cline{1-4} 7&7&1&0\\\\\\hline\\end{tabular}}",
    ] {
        let tables = Table::find_all(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(
            (tables.len(), entries(&tables[0])),
            (1, expected.map(Vec::from).to_vec()),
            "{text}"
        );
    }
}

#[test]
fn the_tables_of_a_figure_are_told_apart_by_its_caption() {
    let figure = "\\begin{figure*}\n\\[\\begin{bmatrix} \\text{\\footnotesize 0.5} & 0.5 \\end{bmatrix}\\]\n\
        \\begin{tabular}{cc} 0&1\\\\ 1&0 \\end{tabular}\n\\begin{tabular}{cc} 5&6\\\\ 7&8 \\end{tabular}\n\
        \\caption{Partitioning matrix (top) and lifting matrix (bottom).}\n\\end{figure*}";
    let tables = Table::find_all(figure).unwrap();
    let chosen = [Layer::Partition, Layer::Lifting]
        .map(|layer| (layer, Table::choose(&tables, layer, [None; 2]).unwrap()));
    assert!(
        Table::choose(&tables, Layer::Relocation, [None; 2])
            .unwrap_err()
            .to_string()
            .contains("2 × 2 at line 3, 2 × 2 at line 4")
    );
    let design = Preset::named("sc-code-3").unwrap().design().with_tables(&chosen).unwrap();
    assert_eq!(design.matrix(Layer::Lifting), [[Some(5), Some(6)], [Some(7), Some(8)]]);
    let cramped = Design::from_tables(Parameters::new(2, 2, 8, 1, 1, 1).unwrap(), &chosen, None);
    assert!(
        cramped
            .unwrap_err()
            .to_string()
            .starts_with("line 4: lifting row 2, column 2 is 8, too large")
    );
}

#[test]
fn each_fault_is_named_with_its_line() {
    let mtx = "%%MatrixMarket matrix coordinate pattern general\n2 3 3\n1 1\n2 2\n2 3\n";
    for (text, expected) in [
        (ALIST[..48].to_owned(), "line 10: the file ends at row 1 of 4, so it is cut off"),
        (
            ALIST.replace("\n1 4\n", "\n1 9\n"),
            "line 5: column 1 lists row 9, which is out of range",
        ),
        (ALIST.replace("\n1 4\n", "\n4 4\n"), "line 5: column 1 lists row 4 twice"),
        (
            ALIST.replace("\n1 4\n", "\n2 4\n"),
            "line 5: column 1 lists row 2, but row 2 (line 11) does not",
        ),
        (ALIST.replace("\n1 4\n", "\n1\n"), "line 5: column 1 has 1 entries, but its degree is 2"),
        (ALIST.replace("\n1 4\n", "\n1 x\n"), "line 5: “x” is not a whole number"),
        (ALIST.replace("2 2 1 1 0", "2 2 1 1"), "line 3: there are 4 degrees for 5 columns"),
        (ALIST.replace("5 4\n", "40000000 4\n"), "before the degrees of its 40000000 columns"),
        (
            ALIST.replace("5 4\n", "2000000000 4\n"),
            "line 1: the header gives 2000000000 columns; use from 1 to the limit",
        ),
        (QC.replace("-1 3", "3"), "line 3: this row has 3 shifts, but the header gives 4"),
        (QC.replace("4 0", "5 0"), "line 4: row 2, column 3 is 5, which is out of range"),
        (QC.replace("4 2 5", "4 9000000 5"), "the file ends after 2 of its 9000000 rows"),
        (QC.replace("4 2 5", "4 2 40000000"), "past the limit"),
        (mtx.replace("2 3\n", "2 2\n"), "line 5: row 2, column 2 is given twice"),
        (mtx.replace("1 1\n", "0 1\n"), "line 3: row 0, column 1 is out of range"),
        (mtx.replace("2 3 3", "2 3 2000000000"), "after 3 of its 2000000000 entries"),
        (mtx.replace("2 3 3", "50000000 3 3"), "past the limit of 4,000,000 empty"),
        (CSV.replace(",12", ""), "line 2: this row has 3 entries, but line 1 has 4"),
        (CSV.replace(",12", ",1.5"), "line 2: column 4 is “1.5”"),
        (CSV.replace("0,1,2", "0,l,2"), "line 1: column 2 is “l”"),
        (CSV.replace("4,-1", "#N/A,-1"), "line 2: column 1 is “#N/A”"),
        (CSV.replace("7,7", "l,7"), "line 3: column 1 is “l”"),
        ("[[1, 2], [3, 4".into(), "never closed"),
        (FIXTURE[..200].into(), "the file is cut off here"),
    ] {
        assert!(fault(&text).contains(expected), "{text}: {}", fault(&text));
    }
}

#[test]
fn no_damage_makes_a_reader_panic() {
    let code = reading(QC, false).code;
    let mut files: Vec<_> = Format::WRITTEN.iter().map(|&format| written(&code, format)).collect();
    files.extend([ALIST, DENSE, CSV, "[[1, 2], [3, 4]]", "a\tb\nr1\t1\t2"].map(Vec::from));
    let mut state = 1u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let mut refused = 0;
    for mut bytes in files.iter().cycle().take(12_000).cloned() {
        for _ in 0..=below(3) {
            let (at, letter) = (below(bytes.len()), b"0123459-\n ,;\t[]{}\\&#.x\xff\0"[below(24)]);
            match below(8) {
                0 => bytes.truncate(at + 1),
                1..4 => bytes.insert(at, letter),
                _ => bytes[at] = letter,
            }
        }
        refused += usize::from(read(&bytes, below(4) == 0).is_err());
    }
    assert!((3000..11_500).contains(&refused), "{refused}");
}
