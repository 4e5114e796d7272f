//! The steps in which the machine decodes.

use mdsc_core::code::Design;
use mdsc_core::cycles::CycleLength::Four;
use mdsc_core::decode::Algorithm;

use super::*;
use crate::decoding::Film;

fn film(goal: WatchGoal, design: &Design) -> Film {
    Film::of(design, &goal.example().received(), goal.example().algorithm)
}

/// The film of a step, and the verdict at each of its half iterations.
fn watched(key: &str, goal: WatchGoal) -> (Film, Vec<Verdict>) {
    let film = film(goal, &goal.example().designs()[0]);
    let verdicts: Vec<_> = (0..=film.last()).map(|half| goal.judge(&film, half)).collect();
    assert!(verdicts.iter().all(|verdict| !read(key, verdict).contains("no bit")));
    assert_eq!(verdicts.iter().position(Verdict::is_solved), Some(film.end()));
    assert_eq!(goal.example().algorithm, Algorithm::SumProduct);
    (film, verdicts)
}

#[test]
fn messages_mend_the_word_and_a_belief_is_the_sum_that_the_formula_gives() {
    let (film, verdicts) = watched("messages", WatchGoal::Succeed);
    assert!(film.is_decoded() && verdicts[0].text().contains("bit 1 is wrong, at −1.0"));
    for (half, bit) in
        (2..=film.last()).step_by(2).flat_map(|half| film.bits.iter().map(move |&bit| (half, bit)))
    {
        let heard: f64 = film.checks_of(bit).map(|check| film.message(half, check, bit)).sum();
        assert!((film.belief(half, bit) - film.llr(bit) - heard).abs() < 1e-4);
    }
}

#[test]
fn the_two_wrong_bits_lie_on_the_only_four_cycle_and_grow_surer_of_their_mistake() {
    says("cycles", "Bits 3 and 4 arrive wrong, and share checks 2 and 3");
    let corners: Vec<_> =
        four_cycle(&mending().start).iter().map(|cell| [cell.row + 1, cell.column + 1]).collect();
    assert_eq!(corners, [[2, 3], [3, 3], [3, 4], [2, 4]]);
    assert_eq!(counts(&mending().start).total(Four), 1);
    let (film, _) = watched("cycles", WatchGoal::BeFooled);
    assert!(film.wrong_bits(0) == 2 && film.wrong_bits(film.end()) > 2 && film.is_codeword);
    assert!([2, 3].iter().all(|&bit| film.belief(4, bit) < film.llr(bit) && film.llr(bit) < 0.0));
}

#[test]
fn moving_a_one_to_the_row_that_the_hint_names_makes_the_same_word_decode() {
    let form = step("girth").exercise.form();
    let mut solutions = 0;
    for answer in answers_near(&form.start, 1, 2) {
        let design = mending().design(&answer);
        let (counts, film) = (counts(&design), film(WatchGoal::BeFooled, &design));
        let verdict = judge_mending(&design, &counts.girth, &film);
        assert_eq!(four_cycle(&design).is_empty(), counts.total(Four) == 0);
        if read("girth", &verdict).starts_with("The girth is now") {
            assert!(verdict.is_solved() && film.is_decoded() && answer[..7] != form.start[..7]);
            assert!(verdict.text().contains(&format!("now {},", building::girth(&design))));
            solutions += 1;
        }
    }
    assert!(solutions > 0);
    let mut hinted = form.start.clone();
    hinted.swap(2, 7 + 2);
    let design = mending().design(&hinted);
    assert!(judge_mending(&design, "6", &film(WatchGoal::BeFooled, &design)).is_solved());
}
