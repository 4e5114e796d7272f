//! Finding links in running text.

use std::ops::Range;

use crate::code::Layer;

/// How a link may begin. One of the last few is a link without the page's address.
const STARTS: [&str; 9] =
    ["http://", "https://", "file://", "#v=", "?v=", "#gamma=", "v=1&", "check=", "gamma="];

/// The key that ends a finished link.
pub(super) const LAST_KEY: &str = "relocation=";

/// The length of the link at the start of `text`, if one is there.
///
/// A link ends at a blank, a quote, a bracket or a separator. But its own lists have commas, so a
/// comma belongs to it if more keys follow, or if a matrix's name does.
pub(super) fn length_at(text: &str) -> Option<usize> {
    if !starts_with_link(text) {
        return None;
    }
    // Where it ends, unless more keys follow.
    let (mut comma, mut has_matrices) = (None, false);
    for (index, letter) in text.char_indices() {
        let (before, after) = (&text[..index], &text[index + letter.len_utf8()..]);
        let is_matrix = || Layer::ALL.iter().any(|layer| after.starts_with(layer.key()));
        match letter {
            // No text is looked at for more than one link, so the time stays in proportion to it.
            _ if comma.is_some() && starts_with_link(&text[index..]) => return comma,
            'h' if has_matrices
                && text[index..].starts_with("http")
                && starts_with_link(&text[index..]) =>
            {
                return Some(index);
            }
            'r' if text[index..].starts_with(LAST_KEY) => has_matrices = true,
            ']' if after.starts_with('(') => return comma.or(Some(index)),
            ',' if starts_with_link(after) => return comma.or(Some(index)),
            ',' if !is_matrix() => comma = comma.or(Some(index)),
            '&' if starts_with_key(after.strip_prefix("amp;").unwrap_or(after)) => comma = None,
            ';' if before.ends_with("&amp") => {}
            _ if letter.is_whitespace() || "\";<>|".contains(letter) => {
                return comma.or(Some(index));
            }
            _ => {}
        }
    }
    comma.or(Some(text.len()))
}

pub(super) fn starts_with_link(text: &str) -> bool {
    STARTS.iter().any(|start| text.starts_with(start))
}

fn starts_with_key(text: &str) -> bool {
    let rest = text.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
    rest.len() < text.len() && rest.starts_with('=')
}

/// Where each link lies.
pub(super) fn find(text: &str) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    for (index, _) in text.char_indices() {
        let done = found.last().map_or(0, |link| link.end);
        let Some(length) = (index >= done).then(|| length_at(&text[index..])).flatten() else {
            continue;
        };
        // An address may be typed without its https://.
        let is_of_address =
            |letter: char| letter.is_ascii_alphanumeric() || "./:-_~".contains(letter);
        let word = done + text[done..index].trim_end_matches(is_of_address).len();
        let is_address =
            text[index..].starts_with(['#', '?']) && text[word..index].contains(['/', '.']);
        found.push(if is_address { word } else { index }..index + length);
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_keeps_its_own_commas_and_no_others() {
        let link =
            "https://example.org/#v=1&name=a,b&amp;punctured=0,1&seed=1&lock=partition,lifting";
        for (before, after) in
            [("", ""), ("Student 1,", ",Q&A"), ("é <", ">."), ("a;", ";b"), ("a \"", "\",x&y=1")]
        {
            let text = format!("{before}{link}{after}");
            assert_eq!(find(&text).into_iter().map(|at| &text[at]).collect::<Vec<_>>(), [link]);
        }
        assert_eq!(find(&format!("{link},{link}")).len(), 2);
        assert_eq!(find("Student example.org/#v=1&z=2 x,#v=1"), [8..28, 31..35]);
    }
}
