//! What is said of a whole half iteration, and of how a decoding ends.

use mdsc_core::decode::{Algorithm, decision};
use mdsc_core::text::{counted, grouped};

use super::film::{Film, Standing};

/// For a sentence: `−1.50`. A number that would round to 0 keeps its first digit.
pub fn number(value: f64) -> String {
    let text = match value.abs() {
        _ if decision(value).is_none() => "0".into(),
        ..0.005 => format!("{value:.0e}"),
        _ => format!("{value:.2}"),
    };
    text.replace('-', "−")
}

/// For a picture, in at most four characters.
pub fn label(value: f64) -> String {
    let text = match value.abs() {
        _ if decision(value).is_none() => "0".into(),
        ..0.005 => "≈0".into(),
        ..0.05 => format!("{value:.2}").replace("0.", "."),
        ..9.95 => format!("{value:.1}"),
        _ => format!("{value:.0}"),
    };
    text.replace('-', "−")
}

fn counts(Standing { wrong, undecided, failing }: Standing, unknown: &str) -> String {
    let are = |count: usize| if count == 1 { "is" } else { "are" };
    let bits = match (wrong, undecided) {
        (0, 0) => "no bit is wrong".into(),
        (_, 0) => format!("{} {} wrong", counted(wrong, "bit"), are(wrong)),
        (0, _) => return format!("{} {} {unknown}", counted(undecided, "bit"), are(undecided)),
        _ => format!(
            "{} {} wrong, {} {unknown}",
            counted(wrong, "bit"),
            are(wrong),
            grouped(undecided as u64)
        ),
    };
    match failing {
        0 => format!("{bits}, and no check fails"),
        1 => format!("{bits}, and 1 check fails"),
        _ => format!("{bits}, and {} fail", counted(failing, "check")),
    }
}

pub fn narrate(film: &Film, half: usize) -> String {
    let (half, algorithm) = (half.min(film.last()), film.rules.algorithm);
    let unknown = if half == 0 || algorithm == Algorithm::Peeling { "erased" } else { "undecided" };
    let (iteration, counts) = (half.div_ceil(2), counts(film.standing(half), unknown));
    if half == 0 && algorithm == Algorithm::BitFlipping && film.erased > 0 {
        return format!(
            "All zeros were sent. After a guess at the {}, {counts}.",
            counted(film.erased, "erased bit")
        );
    }
    if half == 0 {
        return format!("All zeros were sent. As received, {counts}.");
    }
    if half % 2 == 1 {
        let what = match algorithm {
            Algorithm::Peeling => "its value, if it has one",
            Algorithm::BitFlipping => "its value",
            _ if half == 1 => "the LLR that it received",
            _ => "its belief, less what that check told it",
        };
        return format!(
            "Iteration {iteration}, first half: each bit tells each of its checks {what}."
        );
    }
    let what = match algorithm {
        Algorithm::Peeling => "a check with one erased bit fills it in",
        Algorithm::BitFlipping => "the bits that the checks blame most flip",
        _ => "the checks answer",
    };
    let ending = match (half.checked_sub(film.end()), film.is_codeword) {
        (None, _) => String::new(),
        (Some(0), true) if film.is_decoded() && half < film.last() => {
            " A decoder stops here, but you can play on.".into()
        }
        (Some(0), true) if film.is_decoded() => " The decoder stops here.".into(),
        (Some(0), true) => " The decoder stops here, on a word that was not sent.".into(),
        (Some(0), false) => " The decoder gives up here.".into(),
        (Some(_), _) => format!(" A decoder stops after iteration {}.", film.end() / 2),
    };
    format!("Iteration {iteration}, second half: {what}. Now {counts}.{ending}")
}

/// How it ends, in a few words.
pub fn verdict(film: &Film) -> String {
    let (iterations, left) = (counted(film.end() / 2, "iteration"), film.standing(film.end()));
    match left {
        _ if film.is_decoded() && film.wrong_bits(0) == 0 => "Nothing to mend".into(),
        _ if film.is_decoded() => format!("Decoded in {iterations}"),
        Standing { wrong: 0, undecided, .. } => {
            format!("Stuck with {} unknown", counted(undecided, "bit"))
        }
        _ if film.is_codeword => format!("Wrong codeword after {iterations}"),
        _ => format!("{} wrong after {iterations}", counted(left.wrong, "bit")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_number_keeps_its_sign() {
        let values = [-1.5, -1e-12, -0.0004, 9.96, -500.0];
        assert_eq!(label(-0.03), "−.03");
        assert_eq!(values.map(number), ["−1.50", "0", "−4e−4", "9.96", "−500.00"]);
        assert_eq!(values.map(label), ["−1.5", "0", "≈0", "10", "−500"]);
    }
}
