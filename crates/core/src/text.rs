//! Numbers and users' text as they appear in messages and tables.

/// A whole number with commas between its thousands: `239,752`.
pub fn grouped(number: impl Into<u128>) -> String {
    let digits = number.into().to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// An estimate, with decimals only where it is small: `347,441`, `12.3`, `0.042`.
pub fn estimate(number: f64) -> String {
    match number {
        100.0.. => grouped(libm::round(number) as u128),
        1.0.. => format!("{number:.1}"),
        0.0 => "0".into(),
        _ => format!("{number:.3}"),
    }
}

/// Text that is safe to print in a terminal or on one line: control characters become spaces.
pub fn printable(text: &str) -> String {
    text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
}

/// The start of a piece of input, to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let start: String = text.chars().take(LONGEST).collect();
    printable(&start) + if start.len() < text.len() { "…" } else { "" }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_in_the_paper() {
        assert_eq!([0u32, 999, 1000, 2_768_485].map(grouped), ["0", "999", "1,000", "2,768,485"]);
        assert_eq!(
            [347_441.4, 12.34, 0.0421, 0.0].map(estimate),
            ["347,441", "12.3", "0.042", "0"]
        );
    }

    #[test]
    fn an_excerpt_is_short_and_harmless() {
        assert_eq!(excerpt("a\u{1b}[2J\n"), "a [2J ");
        assert_eq!(excerpt(&"é".repeat(100)), "é".repeat(40) + "…");
    }
}
