//! Exercises from their link to their marks, and the shipped ones.

use mdsc_core::code::{Cell, Layer};
use mdsc_core::cycles::{Counts, CycleLength};
use mdsc_core::exercise::{Answer, Exercise, Goal, Marks, Shipped};
use mdsc_core::formats::{AnswerSheet, DesignFile, Link};
use mdsc_core::job::Job;
use mdsc_core::optimise::{Keep, Settings};
use mdsc_core::presets::Preset;

const PAGE: &str = "https://example.org/mdsc/#";
const RULES: &str = "&task=Beat%20it&goal=8:230000&lock=partition,lifting&cap=18";

fn link_of(file: &DesignFile) -> String {
    format!("{PAGE}{}", Link::for_file(file, Settings::suited_to(&file.design)).fragment())
}

fn preset(name: &str) -> String {
    link_of(&Preset::named(name).unwrap().file())
}

fn exercise() -> Exercise {
    Link::parse(&(preset("gd-md-code-3.1") + RULES)).unwrap().exercise.unwrap()
}

fn marked(exercise: &Exercise, bytes: &[u8]) -> Marks {
    let sheet = AnswerSheet::read(bytes, exercise).unwrap();
    Marks::job(exercise.clone(), sheet.answers).run().unwrap()
}

/// Each name with `+` if it passes, where `GOOD` stands for a link that passes.
fn results(text: &str) -> Vec<String> {
    let text = text.replace("GOOD", &preset("search-3.1-sc-kept"));
    let result = |mark: &mdsc_core::exercise::Mark| {
        format!("{}{}", if mark.passed { "+" } else { "" }, mark.answer.name)
    };
    marked(&exercise(), text.as_bytes()).rows.iter().map(result).collect()
}

#[test]
fn keys_typed_after_a_link_make_an_exercise_that_is_written_before_the_matrices() {
    let link = Link::parse(&(preset("gd-md-code-3.1") + RULES)).unwrap();
    let exercise = link.exercise.clone().unwrap();
    assert_eq!((exercise.task.as_str(), exercise.cap), ("Beat it", Some(18)));
    assert_eq!(exercise.goal, Some(Goal::new(CycleLength::Eight, 230_000)));
    assert_eq!((exercise.lock, &exercise.start), (Keep::SC_CODE, &link.design));
    assert!(link.fragment().contains(&format!("{RULES}&seed=1&partition=")));

    for (keys, expected) in [
        ("&goal=8", "the goal is “8”"),
        ("&lock=shifts", "the lock is “shifts”"),
        ("&cap=-1", "the cap is “-1”"),
        ("&cap=1&start=3.19", "start= is cut off"),
        ("&exercise=none", "use one of first-shift, "),
    ] {
        let message = Link::parse(&(preset("sc-code-3") + keys)).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
    let typed = "#v=1&gamma=3&kappa=19&z=23&L=10&m=2&M=4&goal=8:1";
    assert!(Link::parse(typed).unwrap_err().to_string().contains("goal= needs a finished design"));
}

#[test]
fn a_bad_answer_fails_its_own_row_with_its_reason() {
    let good = preset("search-3.1-sc-kept");
    let typed = format!("{PAGE}v=1&gamma=3&kappa=19&z=23&L=10&m=2&M=4");
    let rows = [
        (good.clone(), "meets the goal with 226,136 8-cycles"),
        (good.clone() + "&goal=nonsense&goal=8:1&exercise=x", "meets the goal"),
        (preset("gd-md-code-3.1") + "&goal=8:999999", "9,752 above the goal of 230,000; unchanged"),
        (preset("search-3.1") + "&lock=none", "the partition is locked, but is changed"),
        (good.replace("L=10", "L=5"), "is 5, but the exercise locks it at 10"),
        (good[..good.len() - 3].into(), "cut off"),
        (good[..PAGE.len() - 1].into(), "cut off"),
        (typed, "no matrices"),
        (String::new(), "no link"),
        (format!("{good} {}", preset("search-3.1")), "links to different designs"),
        (
            format!("{} {good} https://example.org/photo", preset("gd-md-code-3.1")),
            "meets the goal",
        ),
    ];
    let lines = rows.iter().enumerate().map(|(row, (link, _))| format!("Student {row} {link}\n"));
    let marks = marked(&exercise(), lines.collect::<String>().as_bytes());
    assert_eq!(marks.rows.len(), rows.len());
    for (row, (mark, (_, reason))) in marks.rows.iter().zip(rows).enumerate() {
        assert_eq!((&mark.answer.name, mark.answer.line), (&format!("Student {row}"), row + 1));
        assert!(mark.reason.contains(reason), "{row}: {}", mark.reason);
        assert_eq!(mark.passed, reason.starts_with("meets"));
    }
    let ranks: Vec<_> = marks.rows.iter().filter_map(|mark| mark.rank).collect();
    assert_eq!((ranks, &marks.identical), (vec![1, 1, 4, 1], &vec![vec![0, 1, 10]]));
}

#[test]
fn an_answer_cut_anywhere_fails_and_harms_no_other_row() {
    let mut link = Link::parse(&preset("search-3.1-sc-kept")).unwrap();
    link.exercise = Some(exercise());
    let whole = format!("{PAGE}{}", link.fragment());
    for end in 0..whole.len() {
        let cut = &whole[..end];
        for text in [format!("A {cut}\nB\nC GOOD"), format!("A,\"{cut}\nB,\nC,\"GOOD\"")] {
            assert_eq!(results(&text).len(), 3, "{text}");
            assert!(results(&text)[0].starts_with('A'), "{text}");
            assert_eq!(results(&text)[1..], ["B", "+C"], "{text}");
        }
    }
}

#[test]
fn lists_and_the_files_of_forms_give_the_same_names() {
    for text in [
        "Student A GOOD\n\nStudent B\nStudent C: <GOOD>.\n",
        "# Class 1\nName Link\nStudent A - GOOD\nStudent B\nGOOD Student C",
        "Student A,GOOD\nStudent B,\n,,\nStudent C,GOOD,a remark",
        "Student A;GOOD\nStudent B;\n\"Student C\";\"GOOD\"\n",
        "Student A\tGOOD\nStudent B\nStudent C “GOOD”!",
        "sep=;\nHomework 2;\n;\nStudent;Link\nStudent A;GOOD\nStudent B;\nStudent C;GOOD",
        "Link,Name\nGOOD,Student A\n,Student B\nGOOD,Student C",
        "1,Student,A,GOOD\n2,Student B\n3,Student,C,GOOD",
        "2.3.2026 9:14;a@example.org;Student A;GOOD\n2.3.2026 9:15;b@example.org;Student B;\n\
         2.3.2026 9:16;c@example.org;Student C;GOOD",
        // Google Forms, with a question that quotes the exercise.
        "\"Timestamp\",\"Username\",\"Remarks\",\"Please give your name\",\"Your link for https://example.org/#v=1&exercise=couple\"\n\
         \"2026/03/02 9:14:05 AM GMT+1\",\"a@example.org\",\"Hard,\n\"\"very\"\"\",\"Student A\",\"GOOD\"\n\
         \"2026/03/02 9:15:05 AM GMT+1\",\"b@example.org\",\"\",\"Student B\",\"\"\n\
         \"2026/03/02 9:16:05 AM GMT+1\",\"c@example.org\",\"\",\"Student\nC\",\"Here it is:\nGOOD\nThanks\"",
        // Microsoft Forms, filled in anonymously.
        "ID;Start time;Completion time;Email;Name;Your name;Link\n\
         1;3/2/26 9:14:05;3/2/26 9:20:00;anonymous;;Student A;GOOD\n\
         2;3/2/26 9:14:05;3/2/26 9:20:00;anonymous;;Student B;\n\
         3;3/2/26 9:14:05;3/2/26 9:20:00;anonymous;;Student C;GOOD",
        // A Moodle quiz.
        "Surname,\"First name\",\"Email address\",State,\"Started on\",Grade/10.00,\"Response 1\"\n\
         A,Student,a@example.org,Finished,\"2 March 2026  9:14 AM\",-,\"<p>GOOD</p>\"\n\
         B,Student,b@example.org,Finished,\"2 March 2026  9:14 AM\",-,-\n\
         C,Student,c@example.org,Finished,\"2 March 2026  9:14 AM\",-,GOOD",
        // Headings in a language that is not known.
        "Aikaleima,Nimi,Linkki\n2.3.2026 9:14,Student A,GOOD\n2.3.2026 9:15,Student B,\n\
         2.3.2026 9:16,Student C,GOOD",
    ] {
        for text in
            [text.into(), text.replace("GOOD", &format!("GOOD{RULES}")), text.replace('\n', "\r\n")]
        {
            assert_eq!(results(&text), ["+Student A", "Student B", "+Student C"], "{text}");
        }
    }
}

#[test]
fn no_row_vanishes_and_odd_names_are_kept() {
    for (text, expected) in [
        ("Student 1,no link yet\nStudent 2,GOOD", &["Student 1", "+Student 2"][..]),
        ("1, Student GOOD\nB, Student GOOD", &["+1, Student", "+B, Student"]),
        ("Name,Link\nA, Student,GOOD", &["+A, Student"]),
        ("\"A,GOOD\nB,GOOD\nC\",GOOD", &["+\"A", "+B", "+C\""]),
        ("GOOD\nx@example.org,GOOD\n00123,GOOD", &["+Line 1", "+x@example.org", "+00123"]),
        ("=1+1,GOOD\n-2 GOOD\n<b>\u{1b}[2J,GOOD", &["+=1+1", "+-2", "+<b> [2J"]),
    ] {
        assert_eq!(results(text), expected, "{text}");
    }
    let good = preset("search-3.1-sc-kept");
    let wrapped = format!("{}\n{}\n{}", &good[..70], &good[70..140], &good[140..]);
    assert_eq!(results(&format!("A {wrapped}\nB\nC,\"{wrapped}\"")), ["+A", "B", "+C"]);
    let in_cells = good.replace("&seed", &format!("{RULES}&seed")).replace(',', ";");
    assert_eq!(results(&format!("```\nA;{in_cells};late\nB\0;GOOD\n```")), ["+A", "+B"]);
}

#[test]
fn stray_quotes_join_no_rows_and_a_forms_quotes_hold_whatever_is_typed() {
    let start = preset("gd-md-code-3.1");
    for (text, expected) in [
        ("\"A START\nB GOOD\nC GOOD\"\nD GOOD", &["\"A", "+B", "+C", "+D"][..]),
        ("\"A\nB GOOD\"", &["\"A", "+B"]),
        ("Name,Link\n\"A,START\nB, GOOD\nC, GOOD\"", &["\"A", "+B", "+C"]),
        ("START,\"A\nGOOD,B\nGOOD,C\"", &["\"A", "+B", "+C\""]),
        ("Name,Link\n\"A\",\"Hi,\nhere it is,GOOD\nThanks\"", &["+A"]),
        ("Name,Link\nA,\"x\nB,START\ny\"\nB,GOOD", &["A", "+B"]),
    ] {
        assert_eq!(results(&text.replace("START", &start)), expected, "{text}");
    }
}

#[test]
fn students_are_not_taken_for_headings_nor_tutors_for_students() {
    for (text, expected) in [
        ("A,sorry\nB,no answer\nC,link\nD,GOOD", &["A", "B", "C", "+D"][..]),
        ("A,\nB,\nAd,\nD,GOOD", &["A", "B", "Ad", "+D"]),
        ("A,did not finish\nB,b@example.org\nC,GOOD", &["A", "B", "+C"]),
        ("Tutor name,Student ID,Link\nTutor 1,7,GOOD", &["+7"]),
        ("Name of your team,What is your name?,Link\nTeam 1,A,GOOD", &["+A"]),
        ("2021-00-123,GOOD", &["+2021-00-123"]),
        ("A\0\0\0,GOOD", &["+A"]),
    ] {
        assert_eq!(results(text), expected, "{text}");
    }
}

#[test]
fn a_link_is_found_in_markdown_and_in_a_mail_servers_wrapper_and_not_passed_over_for_the_start() {
    let good = preset("search-3.1-sc-kept");
    let wrapped = good.replace('%', "%25").replace('#', "%23").replace('&', "%26");
    let text = format!("A [GOOD](GOOD)\nB GOODGOOD\nC https://example.org/?url={wrapped}&data=1");
    assert_eq!(results(&text), ["+A", "+B", "+C"]);
    let text = format!("A,{},{}", preset("gd-md-code-3.1"), good.replace("L=10", "L=5"));
    let marks = marked(&exercise(), text.as_bytes());
    assert!(marks.rows[0].rank.is_none() && marks.rows[0].reason.contains("is 5"));
}

#[test]
fn junk_in_one_row_changes_no_other() {
    let pieces =
        ["\"", ",", ";", " ", "x", "#v=1", "check=", "GOOD", "\0", "Name", "a@example.org", "]("];
    for seed in 0..600usize {
        let junk: String =
            (1..6).map(|place| pieces[(seed * 7919 + 13) / (place * place * 3) % 12]).collect();
        for [head, gap] in [["", " "], ["Name,Link\n", ","]] {
            let found = results(&format!("{head}A{gap}GOOD\nB{gap}{junk}\nC{gap}\nD{gap}GOOD"));
            assert_eq!([&found[0], &found[2], &found[3]], ["+A", "C", "+D"], "{junk}");
        }
    }
    // Thousands of link starts in one row must each be looked at only once.
    assert_eq!(results(&format!("A {}\nB GOOD", "#v=1,x".repeat(20_000)))[1], "+B");
}

#[test]
fn the_marks_open_in_a_spreadsheet_whatever_the_answers_were_saved_as() {
    let good = preset("search-3.1-sc-kept");
    let text = format!("Name;Link\r\nŠ 1;{good}\r\n=2;\r\n");
    let wide = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let narrow =
        text.chars().map(|letter| if letter == 'Š' { 0x8A } else { letter as u8 }).collect();
    let expected = format!(
        "\u{feff}Name;Result;Rank;8-cycles;Relocated;Identical;Reason;Email;Task;Link\r\n\
         \"Š 1\";pass;1;226136;18;;\"meets the goal with 226,136 8-cycles\";;\"Beat it\";\"{good}\"\r\n\
         \"'=2\";fail;;;;;\"the row has no link; ask for one\";;\"Beat it\";\r\n"
    );
    for bytes in [text.into_bytes(), wide, narrow] {
        let separator = AnswerSheet::read(&bytes, &exercise()).unwrap().separator;
        assert_eq!(marked(&exercise(), &bytes).to_csv(separator), expected);
    }
}

#[test]
fn a_file_that_is_not_answers_or_is_past_the_limit_is_refused() {
    let most = "A\n".repeat(AnswerSheet::MOST_ANSWERS);
    assert_eq!(marked(&exercise(), most.as_bytes()).rows.len(), AnswerSheet::MOST_ANSWERS);
    for (text, expected) in [
        (most + "A", "limit of 10,000"),
        ("Name,Link\n".into(), "no answers"),
        ("PK\u{3}\u{4}".into(), "save the sheet as CSV"),
    ] {
        let message = AnswerSheet::read(text.as_bytes(), &exercise()).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn each_shipped_exercise_can_be_solved_but_not_by_its_start_or_by_a_preset() {
    for shipped in Shipped::all() {
        let (name, exercise) = (shipped.name(), shipped.exercise());
        assert_eq!(exercise.flaw(&Counts::of(&exercise.start, exercise.length())), None, "{name}");

        let solutions = marked(&exercise, include_bytes!("fixtures/solutions.txt"));
        let own = solutions.rows.iter().find(|mark| mark.answer.name == name).unwrap();
        assert!(own.passed, "{name}: {}", own.reason);

        let files = Preset::all().iter().map(Preset::file).chain([exercise.file()]);
        let answers = files.map(|file| Answer::new("", Ok(file))).collect();
        let marks = Marks::job(exercise, answers).run().unwrap();
        assert!(marks.rows.iter().all(|mark| !mark.passed), "{name}");
    }
}

#[test]
fn a_shipped_exercise_has_a_short_link_that_cannot_be_cut_unnoticed() {
    for shipped in Shipped::all() {
        let short = format!("#v=1&exercise={}", shipped.name());
        let mut link = Link::parse(&short).unwrap();
        assert_eq!(link, Link::for_exercise(shipped.exercise()));
        assert!((0..short.len()).all(|end| Link::parse(&short[..end]).is_err()));

        let layer =
            Layer::ALL.into_iter().find(|&layer| shipped.exercise().is_free(layer)).unwrap();
        link.design.set(Cell { row: 0, column: 0 }, layer, 1).unwrap();
        assert!(!link.fragment().contains("task="));
        assert_eq!(Link::parse(&link.fragment()).unwrap(), link);
    }
}

/// A link that names one holds neither its start nor its rules, so those may never change.
#[test]
fn a_shipped_exercise_keeps_its_start_and_its_rules() {
    for line in include_str!("fixtures/shipped-exercises.txt").lines() {
        let (name, link) = line.split_once(' ').unwrap();
        let mut exercise = Shipped::named(name).unwrap().exercise();
        exercise.task.clear();
        assert_eq!(Link::parse(link).unwrap().exercise, Some(exercise), "{name}");
    }
}
