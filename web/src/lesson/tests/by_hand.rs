//! The steps on one short word. Every word that a student can make is tried.

use super::*;

fn puzzle(key: &str) -> Puzzle {
    let Exercise::ByHand(puzzle) = step(key).exercise else { panic!("{key} has no word") };
    puzzle
}

fn word(text: &str) -> Answer {
    text.chars().map(|digit| digit.to_digit(2).unwrap_or(ERASED)).collect()
}

fn reachable(key: &str) -> Vec<Answer> {
    let (form, puzzle) = (step(key).exercise.form(), puzzle(key));
    let mut words = answers_near(&form.start, *form.values.end(), usize::MAX);
    words.retain(|word| puzzle.changed(word).iter().all(|&bit| puzzle.can_change(bit)));
    words
}

fn solutions(key: &str) -> Vec<Answer> {
    reachable(key).into_iter().filter(|word| puzzle(key).judge(word).is_solved()).collect()
}

fn codewords(key: &str) -> Vec<Answer> {
    let all = answers_near(&word(puzzle(key).sent), 1, usize::MAX);
    all.into_iter().filter(|word| puzzle(key).failing(word).is_empty()).collect()
}

#[test]
fn each_sends_a_codeword_starts_unsolved_and_speaks_only_in_known_terms() {
    for key in ["bits", "parity", "checks", "erasures", "flipping", "beliefs"] {
        let puzzle = puzzle(key);
        assert!(codewords(key).contains(&word(puzzle.sent)), "{key}");
        assert!(!puzzle.judge(&word(puzzle.received)).is_solved(), "{key}");
        terms::assert_known(key, &puzzle.heading());
        for word in reachable(key).iter().step_by(if key == "flipping" { 61 } else { 1 }) {
            assert!(!read(key, &puzzle.judge(word)).contains("no bit"), "{key}: {word:?}");
            terms::assert_known(key, &puzzle.narration(word));
        }
    }
}

#[test]
fn one_flip_turns_one_letter_into_another() {
    says("bits", &format!("{:07b} stands for the letter C", b'C'));
    says("bits", &format!("G, which is {:07b}", b'G'));
    assert_eq!(solutions("bits"), [word("1000111")]);
    let hint = puzzle("bits").judge(&word("1000001"));
    assert_eq!(
        hint.text(),
        "The receiver reads the letter A. Your word differs from G in bits 5 and 6."
    );
}

#[test]
fn one_check_has_rate_seven_eighths_and_misses_every_other_codeword() {
    says("parity", "is 7/8");
    assert_eq!((puzzle("parity").sent.len(), codewords("parity").len()), (8, 1 << 7));
    assert_eq!(solutions("parity"), codewords("parity")[1..]);
    assert!(
        puzzle("parity")
            .judge(&word("01110111"))
            .text()
            .starts_with("With 4 bits flipped the word has 6 ones.")
    );
}

#[test]
fn each_bit_makes_its_own_pair_of_checks_fail() {
    let (puzzle, mut seen) = (puzzle("checks"), Vec::new());
    for bit in 0..6 {
        let failing = puzzle.failing(&puzzle.clicked(&word(puzzle.sent), bit));
        assert!(failing.len() == 2 && !seen.contains(&failing));
        assert!(failing.iter().all(|&check| puzzle.bits_of(check).any(|counted| counted == bit)));
        seen.push(failing);
    }
    assert_eq!(solutions("checks"), [word("110001")]);
    assert!(
        puzzle
            .judge(&word("010011"))
            .text()
            .starts_with("With bit 1 flipped, checks 1 and 2 fail.")
    );
}

#[test]
fn the_three_erasures_have_one_filling_and_the_hints_lead_to_it() {
    says("erasures", "three lost bits");
    let puzzle = puzzle("erasures");
    assert_eq!(solutions("erasures"), [word(puzzle.sent)]);
    for (partial, hint) in [
        ("??????", "This answer changes a bit"),
        ("?10?1?", "Check 1 has only one “?”, bit 1."),
        ("010?1?", "Check 1 counts 1 one, which is odd. Look again at bit 1:"),
        ("110?1?", "Check 2 has only one “?”, bit 4."),
        ("11001?", "Check 3 has only one “?”, bit 6."),
    ] {
        assert!(puzzle.judge(&word(partial)).text().starts_with(hint), "{partial}");
    }
}

#[test]
fn flipping_any_best_suspect_leads_to_the_word_sent_which_is_the_nearest() {
    says("flipping", "flipped two");
    let puzzle = puzzle("flipping");
    let near: Vec<_> =
        codewords("flipping").into_iter().filter(|word| puzzle.changed(word).len() <= 2).collect();
    assert_eq!(near, [word(puzzle.sent)]);
    let mut words = vec![word(puzzle.received)];
    for _ in 0..2 {
        let flips = |word: &Answer| {
            let most = (0..word.len()).map(|bit| puzzle.blame(word, bit)).max().unwrap();
            let suspects = (0..word.len()).filter(|&bit| puzzle.blame(word, bit) == most);
            suspects.map(|bit| puzzle.clicked(word, bit)).collect::<Vec<_>>()
        };
        words = words.iter().flat_map(flips).collect();
    }
    assert!(words.iter().all(|word| puzzle.judge(word).is_solved()));
}

#[test]
fn the_bit_to_blame_gives_the_most_likely_codeword() {
    says("beliefs", &format!("2 is {:.0}% sure", 100.0 / (1.0 + (-2f64).exp())));
    let puzzle = puzzle("beliefs");
    let crate::lesson::by_hand::WordGoal::Doubt(llrs) = puzzle.goal else { panic!() };
    assert_eq!(
        llrs.iter().map(|&llr| u32::from(llr < 0.0)).collect::<Answer>(),
        word(puzzle.received)
    );
    let cost =
        |word: &Answer| word.iter().zip(llrs).map(|(&bit, llr)| f64::from(bit) * llr).sum::<f64>();
    let likeliest = codewords("beliefs").into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b)));
    assert_eq!(solutions("beliefs"), [likeliest.unwrap()]);
    assert!(puzzle.judge(&word("01100")).text().starts_with("Bit 3 was only 60% sure"));
    assert!(puzzle.judge(&word("11000")).text().contains("bit 1 was 96% sure"));
}
