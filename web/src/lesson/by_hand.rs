//! The exercises on one short word, whose bits the student flips or fills in.

use mdsc_core::text::counted;

use super::answer::Verdict::{self, Hint, Solved};
use super::answer::{Answer, Form, numbered};
use crate::wording::sentence;

/// The value of a bit that was lost.
pub const ERASED: u32 = 2;

#[derive(Clone, Copy, PartialEq)]
pub enum WordGoal {
    /// Make the word spell this letter.
    Spell(char),
    FoolTheCheck,
    /// Make just these checks fail with one flip. They are numbered from 1.
    Fail([usize; 2]),
    Peel,
    FlipBack,
    /// Flip the least sure bit, given these LLRs.
    Doubt(&'static [f64]),
}

#[derive(Clone, Copy)]
pub struct Puzzle {
    pub(super) sent: &'static str,
    /// `?` is an erasure.
    pub(super) received: &'static str,
    /// The bits of each check, numbered from 1.
    pub(super) checks: &'static [&'static [usize]],
    pub goal: WordGoal,
}

fn bits(word: &str) -> Answer {
    word.chars().map(|digit| digit.to_digit(2).unwrap_or(ERASED)).collect()
}

fn written(word: &[u32]) -> String {
    word.iter().map(|&bit| symbol(bit)).collect()
}

pub fn symbol(bit: u32) -> char {
    char::from_digit(bit, 2).unwrap_or('?')
}

/// What a word of seven bits stands for in ASCII.
fn reading(word: &[u32]) -> String {
    match char::from(word.iter().fold(0, |code, &bit| 2 * code + bit as u8)) {
        letter if letter.is_ascii_alphabetic() => format!("the letter {letter}"),
        _ => "no letter".into(),
    }
}

/// The chance that a bit has the value that its LLR says.
fn sureness(llr: f64) -> String {
    format!("{:.0}% sure", 100.0 / (1.0 + (-llr.abs()).exp()))
}

impl Puzzle {
    pub(super) fn form(self) -> Form {
        Form::new(bits(self.received), 0..=if self.goal == WordGoal::Peel { ERASED } else { 1 })
    }

    pub fn checks(self) -> usize {
        self.checks.len()
    }

    /// Bits and checks are indexed from 0 in every method.
    pub fn bits_of(self, check: usize) -> impl Iterator<Item = usize> {
        self.checks[check].iter().map(|number| number - 1)
    }

    fn holding(self, word: &[u32], check: usize, value: u32) -> Vec<usize> {
        self.bits_of(check).filter(|&bit| word[bit] == value).collect()
    }

    /// The ones that a check counts. `None` while one of its bits is erased.
    pub fn ones(self, word: &[u32], check: usize) -> Option<usize> {
        self.holding(word, check, ERASED).is_empty().then(|| self.holding(word, check, 1).len())
    }

    pub fn failing(self, word: &[u32]) -> Vec<usize> {
        let fails = |&check: &usize| self.ones(word, check).is_some_and(|ones| ones % 2 == 1);
        (0..self.checks()).filter(fails).collect()
    }

    /// How many failing checks a bit is in.
    pub(super) fn blame(self, word: &[u32], bit: usize) -> usize {
        self.failing(word).iter().filter(|&&check| self.checks[check].contains(&(bit + 1))).count()
    }

    /// The bits that the student has changed.
    pub fn changed(self, word: &[u32]) -> Vec<usize> {
        let received = bits(self.received);
        (0..word.len()).filter(|&bit| word[bit] != received[bit]).collect()
    }

    pub fn can_change(self, bit: usize) -> bool {
        self.goal != WordGoal::Peel || bits(self.received)[bit] == ERASED
    }

    /// The word after a click on a bit.
    pub fn clicked(self, word: &[u32], bit: usize) -> Answer {
        let mut word = word.to_vec();
        if self.can_change(bit) {
            word[bit] = (word[bit] + 1) % (self.form().values.end() + 1);
        }
        word
    }

    /// What stands above a bit: a figure, and what it means.
    pub fn note(self, word: &[u32], bit: usize) -> Option<(String, String)> {
        match self.goal {
            WordGoal::FlipBack => Some((self.blame(word, bit).to_string(), String::new())),
            WordGoal::Doubt(llrs) => {
                Some((format!("{:+.1}", llrs[bit]).replace('-', "−"), sureness(llrs[bit])))
            }
            _ => None,
        }
    }

    /// The line above the word.
    pub fn heading(self) -> String {
        match self.goal {
            WordGoal::Spell(_) => format!("Sent: {}, {}", self.sent, reading(&bits(self.sent))),
            WordGoal::FoolTheCheck | WordGoal::Fail(_) => format!("Sent: {}", self.sent),
            WordGoal::Peel => format!("Received: {}", self.received),
            WordGoal::FlipBack => "Above each bit: how many failing checks it is in".into(),
            WordGoal::Doubt(_) => "Above each bit: the LLR with which it arrived".into(),
        }
    }

    /// The line below it.
    pub fn narration(self, word: &[u32]) -> String {
        let failing = self.failing(word);
        match self.goal {
            WordGoal::Spell(_) => format!("Received: {}, {}", written(word), reading(word)),
            _ if !failing.is_empty() => sentence(&fail(&failing)),
            _ if word.contains(&ERASED) => "A check cannot be counted while it has a “?”.".into(),
            _ => format!("No check fails, so {} is a codeword.", written(word)),
        }
    }

    pub fn judge(self, word: &[u32]) -> Verdict {
        let (changed, failing) = (self.changed(word), self.failing(word));
        let (flips, which) = (counted(changed.len(), "bit"), numbered("bit", &changed));
        match self.goal {
            WordGoal::Spell(letter) => self.judge_spelling(word, letter),
            WordGoal::FoolTheCheck => {
                let count = format!(
                    "With {flips} flipped the word has {}",
                    counted(self.holding(word, 0, 1).len(), "one")
                );
                match (changed.len(), failing.len()) {
                    (0, _) => Hint("This is the word that was sent. Flip a bit.".into()),
                    (_, 0) => Solved(format!(
                        "{count}. That is even, so the check is fooled. One check is not enough."
                    )),
                    _ => Hint(format!(
                        "{count}. That is odd, so the check notices. What would make it even again?"
                    )),
                }
            }
            WordGoal::Fail(_) | WordGoal::Doubt(_) if changed.len() > 1 => Hint(format!(
                "You have flipped {which}, and the task is to flip one. A second click flips a bit back."
            )),
            WordGoal::Fail([first, second]) if changed.is_empty() => Hint(format!(
                "Follow the edges up from checks {first} and {second}. Where do they meet?"
            )),
            WordGoal::Fail(wanted) if failing == wanted.map(|number| number - 1) => {
                Solved(format!(
                    "Only {which} is in both. Every bit here has its own pair of checks, so the receiver can tell which one was flipped."
                ))
            }
            WordGoal::Fail([first, second]) => Hint(format!(
                "With {which} flipped, {}. Flip it back, and find the bit with edges to both {first} and {second}.",
                fail(&failing)
            )),
            WordGoal::Peel => self.judge_peeling(word),
            WordGoal::FlipBack if word == bits(self.sent) => Solved(format!(
                "The noise had flipped {which}. You found them from the checks alone, and have the word that was sent."
            )),
            WordGoal::FlipBack if failing.is_empty() => Hint(format!(
                "This codeword is {} flips from what arrived, and another is nearer. Start again, and follow the highest number.",
                changed.len()
            )),
            WordGoal::FlipBack => self.flipping_hint(word),
            WordGoal::Doubt(llrs) => match changed[..] {
                [bit] if word == bits(self.sent) => Solved(format!(
                    "Bit {} was only {}, so it is the best one to blame. With LLRs, even one check can mend an error.",
                    bit + 1,
                    sureness(llrs[bit])
                )),
                [bit] => Hint(format!(
                    "The check holds, but bit {} was {}. Flip it back, and look for the LLR nearest to zero.",
                    bit + 1,
                    sureness(llrs[bit])
                )),
                _ => Hint("Look for the LLR that is nearest to zero.".into()),
            },
        }
    }

    fn judge_spelling(self, word: &[u32], letter: char) -> Verdict {
        let wanted = bits(&format!("{:07b}", u32::from(letter)));
        let wrong: Vec<_> = (0..word.len()).filter(|&bit| word[bit] != wanted[bit]).collect();
        match wrong.is_empty() {
            true => Solved(format!(
                "Flipping {} was enough. The receiver cannot tell that anything went wrong, because {letter} is a letter too.",
                numbered("bit", &self.changed(word))
            )),
            false => Hint(format!(
                "The receiver reads {}. Your word differs from {letter} in {}.",
                reading(word),
                numbered("bit", &wrong)
            )),
        }
    }

    fn judge_peeling(self, word: &[u32]) -> Verdict {
        // Only a link can do this.
        if self.changed(word).iter().any(|&bit| !self.can_change(bit)) {
            return Hint("This answer changes a bit that was not lost. Start again.".into());
        }
        if let Some(&check) = self.failing(word).first() {
            let filled: Vec<_> = self.bits_of(check).filter(|&bit| self.can_change(bit)).collect();
            return Hint(format!(
                "Check {} counts {}, which is odd. Look again at {}: each click gives the next of 0, 1 and “?”.",
                check + 1,
                counted(self.holding(word, check, 1).len(), "one"),
                numbered("bit", &filled)
            ));
        }
        let lone = (0..self.checks()).map(|check| (check, self.holding(word, check, ERASED)));
        match lone.into_iter().find(|(_, erased)| erased.len() == 1) {
            Some((check, erased)) => Hint(format!(
                "Check {} has only one “?”, {}. Its other bits hold {}. Which value makes the count even?",
                check + 1,
                numbered("bit", &erased),
                counted(self.holding(word, check, 1).len(), "one")
            )),
            None => Solved(format!(
                "You have recovered all {} lost bits with no guessing. The word sent was indeed {}.",
                self.changed(word).len(),
                written(word)
            )),
        }
    }

    fn flipping_hint(self, word: &[u32]) -> Verdict {
        let sent = bits(self.sent);
        let spoilt: Vec<_> =
            self.changed(word).into_iter().filter(|&bit| word[bit] != sent[bit]).collect();
        let most = (0..word.len()).map(|bit| self.blame(word, bit)).max().unwrap_or(0);
        let advice = match spoilt.is_empty() {
            true => format!("The highest number above a bit is {most}: flip such a bit."),
            false => {
                format!("Flip {} back, and follow the highest number.", numbered("bit", &spoilt))
            }
        };
        Hint(format!("{} {advice}", sentence(&fail(&self.failing(word)))))
    }
}

/// `check 2 fails`, `checks 2 and 4 fail`.
fn fail(checks: &[usize]) -> String {
    format!("{} {}", numbered("check", checks), if checks.len() > 1 { "fail" } else { "fails" })
}
