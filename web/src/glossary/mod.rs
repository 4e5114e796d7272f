//! The terms, what each means, and where a text uses them.

mod terms;

pub use terms::{TERMS, Term};

impl Term {
    /// The length of the longest of its forms that `text` starts with, as whole words.
    fn length_at(&self, text: &str) -> Option<usize> {
        let length = |form: &&str| {
            let (start, rest) = text.split_at_checked(form.len())?;
            // Symbols keep their case, since m and M differ.
            let is_word = || form.len() > 1 && !form.contains(char::is_uppercase);
            let plural = usize::from(form.len() > 1 && rest.starts_with('s'));
            let matches = start == *form || start.eq_ignore_ascii_case(form) && is_word();
            (matches && !rest[plural..].starts_with(is_in_word)).then_some(form.len() + plural)
        };
        let initial = text.as_bytes()[0];
        let may_match = |form: &&&str| form.as_bytes()[0].eq_ignore_ascii_case(&initial);
        self.forms.iter().filter(may_match).filter_map(length).max()
    }
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '-'
}

/// A stretch of a text.
#[derive(Debug, PartialEq)]
pub struct Piece<'a> {
    pub text: &'a str,
    pub term: Option<&'static Term>,
    /// Whether it stood between stars, as `*girth*` does, which marks where a term is defined.
    pub defines: bool,
}

/// Cuts a text at its terms. Where two terms start at one word, the longer is meant.
pub fn pieces(text: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    for (part, defines) in text.split('*').zip([false, true].into_iter().cycle()) {
        let mut taken = 0;
        for (start, letter) in part.char_indices() {
            if start < taken || !is_in_word(letter) || part[..start].ends_with(is_in_word) {
                continue;
            }
            let found =
                TERMS.iter().filter_map(|term| Some((term, term.length_at(&part[start..])?)));
            if let Some((term, length)) = found.max_by_key(|(_, length)| *length) {
                pieces.push(Piece { text: &part[taken..start], term: None, defines });
                taken = start + length;
                pieces.push(Piece { text: &part[start..taken], term: Some(term), defines });
            }
        }
        pieces.push(Piece { text: &part[taken..], term: None, defines });
    }
    pieces.retain(|piece| !piece.text.is_empty());
    pieces
}

/// The terms that mention `filter`, by the alphabet. Those that have it in their name come first.
pub fn matching(filter: &str) -> Vec<&'static Term> {
    let has = |text: &str| text.to_ascii_lowercase().contains(&filter.trim().to_ascii_lowercase());
    let is_named = |term: &Term| has(term.name) || term.forms.iter().any(|form| has(form));
    let named = TERMS.iter().filter(|term| is_named(term));
    named.chain(TERMS.iter().filter(|term| !is_named(term) && has(term.meaning))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(text: &str) -> Vec<&'static str> {
        pieces(text).iter().filter_map(|piece| Some(piece.term?.key)).collect()
    }

    #[test]
    fn a_term_is_found_as_whole_words_and_the_longer_one_wins() {
        assert_eq!(
            keys("Bits orbit a low-density codeword’s 4-cycles."),
            ["bit", "codeword", "cycle"]
        );
        assert_eq!(keys("the threshold density, a density"), ["threshold-density", "density"]);
        assert_eq!(keys("m, M, ms and γ"), ["memory", "copy", "gamma"]);
        let marked = pieces("A *Tanner graph*: é");
        assert_eq!(marked.iter().map(|piece| piece.text).collect::<String>(), "A Tanner graph: é");
        assert_eq!(
            marked.iter().map(|piece| piece.defines).collect::<Vec<_>>(),
            [false, true, false]
        );
    }

    #[test]
    fn the_entries_are_in_order_and_no_two_share_a_key_or_a_form() {
        assert!(TERMS.is_sorted_by_key(|term| term.name.to_lowercase()));
        for term in TERMS {
            assert_eq!(Term::named(term.key), Some(term));
            assert!(term.key.chars().all(|letter| matches!(letter, 'a'..='z' | '0' | '-')));
            term.forms.iter().for_each(|form| assert_eq!(keys(form), [term.key], "{form}"));
        }
    }

    #[test]
    fn the_filter_puts_names_before_meanings() {
        let found: Vec<_> = matching(" THRESHOLD ").iter().map(|term| term.key).collect();
        assert_eq!(found[..2], ["decoding-threshold", "threshold-density"]);
        assert_eq!((matching("").len(), matching("zebra").len()), (TERMS.len(), 0));
    }
}
