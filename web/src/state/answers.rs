//! The student's answers in the lesson, and the term that is being looked up.

use mdsc_core::formats::Link;

use crate::lesson::{Answer, STEPS};
use crate::wording::excerpt;

/// The format of what the browser stores for a step.
const VERSION: &str = "1";

/// What a student has made of one step.
#[derive(Clone, Debug, PartialEq)]
pub struct Attempt {
    pub answer: Answer,
    /// Whether the step has been solved, even if the answer has changed since.
    pub is_done: bool,
}

impl Attempt {
    pub fn fresh(step: usize) -> Self {
        Self { answer: STEPS[step].exercise.form().start, is_done: false }
    }

    fn read(step: usize, text: &str) -> Result<Self, String> {
        let digits = text.strip_suffix(".done");
        let answer = STEPS[step].exercise.form().read(digits.unwrap_or(text))?;
        Ok(Self { answer, is_done: digits.is_some() })
    }

    fn text(&self) -> String {
        let digits: String = self.answer.iter().map(u32::to_string).collect();
        digits + if self.is_done { ".done" } else { "" }
    }

    /// What the browser stores.
    pub fn record(&self) -> String {
        format!("{VERSION}:{}", self.text())
    }

    /// `None` if the record is damaged, or in a later format.
    pub fn of_record(step: usize, record: &str) -> Option<Self> {
        Self::read(step, record.strip_prefix(VERSION)?.strip_prefix(':')?).ok()
    }
}

/// Whether a later release wrote this record, which must then be left as it is.
pub fn is_later_record(record: &str) -> bool {
    record
        .split_once(':')
        .is_some_and(|(version, _)| version != VERSION && version.parse::<u32>().is_ok())
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answers {
    /// By step. These are shown in place of any that the browser has stored.
    pub attempts: [Option<Attempt>; STEPS.len()],
    /// The key of the entry at which the glossary is open. The glossary itself checks it.
    pub term: Option<String>,
}

impl Answers {
    pub(super) fn read(link: &Link) -> Result<Self, String> {
        let term = link.page_option("term").filter(|key| !key.is_empty()).map(excerpt);
        let mut answers = Self { term, ..Self::default() };
        let items = link.page_option("answers").unwrap_or_default().split(',');
        for item in items.filter(|item| !item.is_empty()) {
            let fault =
                |remedy: &str| format!("in the link, answers has “{}”; {remedy}", excerpt(item));
            let (key, text) = item.split_once('.').unwrap_or((item, ""));
            let step = STEPS.iter().position(|step| step.key == key).ok_or_else(|| {
                fault("start each answer with the name of a step, as in lifting.000012")
            })?;
            let attempt = Attempt::read(step, text)
                .map_err(|form| fault(&format!("after “{key}.” write {form}")))?;
            if answers.attempts[step].replace(attempt).is_some() {
                return Err(fault("that step has an answer already, so remove one"));
            }
        }
        Ok(answers)
    }

    /// Its keys and values in a link. An empty value is left out.
    pub(super) fn pairs(&self) -> Vec<(&'static str, String)> {
        let steps = STEPS.iter().zip(&self.attempts);
        let items: Vec<_> = steps
            .filter_map(|(step, attempt)| {
                Some(format!("{}.{}", step.key, attempt.as_ref()?.text()))
            })
            .collect();
        vec![("answers", items.join(",")), ("term", self.term.clone().unwrap_or_default())]
    }
}

#[cfg(test)]
mod tests {
    use mdsc_core::presets::Preset;

    use super::*;
    use crate::state::work::Work;

    fn read(key: &str, text: &str) -> Result<Answers, String> {
        let mut link = Work::of_preset(Preset::all()[0]).link();
        link.set_page_option(key, text);
        Answers::read(&link)
    }

    /// Links and browsers hold answers like these, so every later release must read them.
    const FIRST_FORMAT: &str = "bits.1000111.done,parity.01000111,checks.110001,\
        graph.111000100110010101001011,erasures.210212,flipping.111000110001.done,beliefs.01100,\
        messages.4,cycles.7.done,base.000010,lifting.000012.done,coupling.100010,\
        relocation.100000000000,forecast.205,shares.300,md-grade.9,fl-ao.000100000000200000000,\
        frames.100,wave.155.done";

    #[test]
    fn answers_in_the_first_format_are_read_whole_from_a_link_and_from_the_browser() {
        let answers = read("answers", FIRST_FORMAT).unwrap();
        assert_eq!(answers.pairs()[0].1, FIRST_FORMAT);
        for (key, text) in FIRST_FORMAT.split(',').filter_map(|item| item.split_once('.')) {
            let step = STEPS.iter().position(|step| step.key == key).unwrap();
            let stored = Attempt::of_record(step, &format!("1:{text}"));
            assert_eq!(stored, answers.attempts[step]);
            assert_eq!(stored.unwrap().record(), format!("1:{text}"));
        }
    }

    #[test]
    fn a_later_record_is_told_from_a_damaged_one() {
        let records = ["2:1000111", "12:x", "1:10", "", "junk:"];
        assert_eq!(records.map(is_later_record), [true, true, false, false, false]);
        assert!(records.iter().all(|record| Attempt::of_record(0, record).is_none()));
    }

    #[test]
    fn a_bad_answer_is_named_with_its_remedy() {
        for (text, remedy) in [
            ("liftin.000012", "has “liftin.000012”; start each answer with the name of a step"),
            ("lifting", "after “lifting.” write 6 digits from 0 to 2"),
            ("lifting.000013", "6 digits from 0 to 2"),
            ("lifting.00001é", "6 digits from 0 to 2"),
            ("lifting.000012.don", "6 digits from 0 to 2"),
            ("wave.99999999999", "a whole number from 100 to 400"),
            ("graph.000000000000000000000000", "not all 0"),
            ("wave.100,wave.105", "remove one"),
        ] {
            let message = read("answers", text).unwrap_err();
            assert!(message.contains(remedy), "{message}");
        }
    }

    #[test]
    fn answers_cut_off_anywhere_are_read_or_refused() {
        let outcomes = (0..FIRST_FORMAT.len()).map(|end| read("answers", &FIRST_FORMAT[..end]));
        let messages: Vec<_> = outcomes.filter_map(Result::err).collect();
        assert!(messages.len() > 200);
        assert!(messages.iter().all(|message| message.starts_with("in the link, answers has “")));
    }
}
