//! Links that are whole, cut off and damaged.

use super::*;
use crate::presets::Preset;
use crate::testing::{random, random_design, small_design};

const TYPED: &str = "#v=1&gamma=3&kappa=19&z=23&L=10&m=2&M=4&cycle=8&density=30&seed=1";

fn links() -> impl Iterator<Item = Link> {
    let wide = random_design(Parameters::new(3, 4, 4096, 100, 64, 64).unwrap(), 0.2, 1);
    (0..20).map(small_design).chain([wide]).map(|design| {
        let mut settings = Settings::new(Method::Search, CycleLength::Six);
        (settings.density, settings.seed, settings.keep) = (Some(26.05), u64::MAX, Keep::SC_CODE);
        settings.pattern = vec![0, 1, 4];
        let mut link = Link::new(design, settings);
        link.name = Some("Çağrı's <b>code</b> & co. #1_(new) 100%".into());
        link.punctured = vec![0];
        if link.design.cell_count().is_multiple_of(2) {
            let mut exercise = Exercise::new(&link.file());
            exercise.start = exercise.start.without_relocation();
            (exercise.task, exercise.goal) = ("Go & see:\n=1+1".into(), "8:23".parse().ok());
            (exercise.lock, exercise.cap) = (Keep::SC_CODE, Some(18));
            link.exercise = Some(exercise);
        }
        link.set_page_option("view", "lesson");
        link.set_page_option("levels", "2:0.25:3");
        link
    })
}

#[test]
fn a_link_survives_a_round_trip_in_plain_characters() {
    for link in links() {
        let fragment = link.fragment();
        assert!(
            fragment
                .chars()
                .all(|letter| letter.is_ascii_alphanumeric() || "=&%.,-:".contains(letter))
        );
        let (head, tail) = fragment.split_at(40);
        for address in [
            format!("https://example.org/mdsc/?old=1#{fragment}"),
            format!("https://example.org/mdsc/?{fragment}&utm_source=chat"),
            format!("<https://example.org/#{head}\r\n{tail}>."),
            fragment.replace('&', "&amp;"),
        ] {
            assert_eq!(Link::parse(&address).unwrap(), link);
        }
    }
}

#[test]
fn a_link_cut_anywhere_is_reported_as_cut_off() {
    for fragment in links().map(|link| link.fragment()) {
        for end in 0..fragment.len() {
            let message = Link::parse(&format!("#{}", &fragment[..end])).unwrap_err().to_string();
            assert!(message.contains("cut off"), "{}: {message}", &fragment[..end]);
        }
    }
}

#[test]
fn a_damaged_link_never_panics_or_changes_a_matrix() {
    let mut random = random(1);
    for link in links() {
        for _ in 0..300 {
            let mut letters: Vec<_> = link.fragment().chars().collect();
            let index = random.index(letters.len());
            letters[index] = "019azX=&%é#".chars().nth(random.index(11)).unwrap();
            if let Ok(read) = Link::parse(&format!("#{}", String::from_iter(letters))) {
                assert_eq!(
                    Layer::ALL.map(|l| read.design.matrix(l)),
                    Layer::ALL.map(|l| link.design.matrix(l))
                );
            }
        }
    }
}

#[test]
fn code_3_1_fits_in_400_characters_and_can_be_lengthened_by_hand() {
    let file = Preset::named("gd-md-code-3.1").unwrap().file();
    let mut link = Link::new(file.design, Settings::new(Method::Paper, CycleLength::Eight));
    link.name = file.name;
    assert!(link.fragment().len() < 320);
    let longer = Link::parse(&link.fragment().replace("L=10", "L=20")).unwrap();
    assert_eq!(longer.design.parameters().coupling_length(), 20);
}

#[test]
fn a_typed_link_asks_for_a_design() {
    let link = Link::parse(TYPED).unwrap();
    assert!(!link.finished && link.defaulted().is_empty());
    assert_eq!(format!("#{}", link.fragment()), TYPED);
    assert_eq!(
        Link::parse(&TYPED.replace("&density=30&seed=1", "")).unwrap().defaulted(),
        ["density", "seed"]
    );
    for (good, bad, expected) in [
        ("v=1", "v=2", "format version “2”"),
        ("z=23", "z=2x", "z (circulant size) is “2x”"),
        ("seed=1", &format!("seed=1\n{TYPED}")[..], "several links"),
        ("gamma", "gama", "unknown key “gama”"),
        ("L=10", "L=10&L=11", "gives “L” twice"),
        ("cycle=8", "cycle=7", "the cycle length is “7”; use 6 or 8"),
        ("density=30", "density=NaN", "the density is “NaN”"),
        ("&m=2", "", "has no m="),
        ("&m=2", "&m=2&punctured=0,19", "punctured is “0,19”; use base columns from 0 to 18"),
    ] {
        let message = Link::parse(&TYPED.replace(good, bad)).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
