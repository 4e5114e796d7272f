//! Writing out the sum or the minimum that made a number.

use mdsc_core::decode::{Algorithm, decision};
use mdsc_core::text::{counted, grouped};

use super::film::{Check, Film};
use super::narration::number;
use super::received::MOST_LLR;
use crate::wording::list;

/// Of a long check's messages, only so many are written out: the least sure, which matter most.
const MOST_TERMS: usize = 5;

/// What is pointed at. Bits and checks are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spot {
    Bit(u32),
    Check(u32),
    Edge { check: u32, bit: u32 },
}

impl Spot {
    pub fn bit(self) -> Option<u32> {
        match self {
            Self::Bit(bit) | Self::Edge { bit, .. } => Some(bit),
            Self::Check(_) => None,
        }
    }

    /// Whether an edge is this one, or ends at this node.
    pub fn has(self, check: u32, bit: u32) -> bool {
        [Self::Bit(bit), Self::Check(check), Self::Edge { check, bit }].contains(&self)
    }
}

fn name(index: u32) -> String {
    grouped(index + 1)
}

fn names(noun: &str, indices: impl Iterator<Item = u32>) -> String {
    let names: Vec<_> = indices.map(name).collect();
    format!("{noun}{} {}", if names.len() == 1 { "" } else { "s" }, list(&names))
}

/// `None` if the spot is not drawn in this film.
pub fn explain(film: &Film, half: usize, spot: Spot) -> Option<String> {
    let half = half.min(film.last());
    Some(match spot {
        Spot::Bit(bit) => belief(film, half - half % 2, bit, film.place(bit)?),
        Spot::Check(check) => parity(film, half, film.check(check)?),
        Spot::Edge { check, bit } => {
            let check = film.check(check).filter(|check| check.bits.contains(&bit))?;
            let (from, to) = (name(bit), name(check.index));
            match half {
                0 => format!("Bit {from} is in check {to}. Step forward to see their messages."),
                _ if half % 2 == 1 => {
                    format!("Bit {from} tells check {to}{}", to_check(film, half, check, bit))
                }
                _ => format!("Check {to} tells bit {from}{}", to_bit(film, half, check, bit)),
            }
        }
    })
}

/// What a bit received, and what its checks but one sent in an even half iteration.
fn sum(film: &Film, half: usize, bit: u32, without: Option<u32>, total: f64) -> String {
    let term = |check: &Check| {
        let message = film.message(half, check, bit);
        let sign = if decision(message) == Some(1) { "−" } else { "+" };
        format!(" {sign} {} (check {})", number(message.abs()), name(check.index))
    };
    let checks = film.checks_of(bit).filter(|check| Some(check.index) != without);
    format!(
        "{} (received){} = {}",
        number(film.llr(bit)),
        checks.map(term).collect::<String>(),
        number(total)
    )
}

fn belief(film: &Film, half: usize, bit: u32, place: usize) -> String {
    let (belief, name) = (film.belief(half, bit), name(bit));
    let reads = decision(belief).map_or("is unknown".into(), |value| format!("reads {value}"));
    let is_erased = decision(film.received[place]).is_none();
    match film.rules.algorithm {
        Algorithm::BitFlipping if half == 0 && is_erased => {
            format!("Bit {name} was erased. By a guess, it {reads}.")
        }
        Algorithm::BitFlipping if half > 0 => {
            let failed =
                film.checks_of(bit).filter(|check| film.message(half, check, bit) < 0.0).count();
            let all = film.checks_of(bit).count();
            let outcome = match belief == film.belief(half - 2, bit) {
                false => "No bit had a wider margin, so it flipped",
                true if 2 * failed > all => "Another bit had a wider margin, so it stayed",
                true => "That is no majority, so it stayed",
            };
            format!(
                "Of bit {name}'s {}, {failed} failed. {outcome}. It {reads}.",
                counted(all, "check")
            )
        }
        _ if half == 0 && is_erased => format!("Bit {name} was erased, so its LLR is 0."),
        Algorithm::Peeling if is_erased => format!("Bit {name} was erased, and now {reads}."),
        Algorithm::Peeling | Algorithm::BitFlipping => {
            format!("Bit {name} {reads}, as it was received.")
        }
        _ if half == 0 => {
            let chance = 100.0 / (1.0 + (-belief.abs()).exp());
            format!(
                "Bit {name} was received with an LLR of {}. It {reads}, and is {chance:.1}% sure.",
                number(belief)
            )
        }
        _ => format!("Bit {name} believes {}, so it {reads}.", sum(film, half, bit, None, belief)),
    }
}

fn parity(film: &Film, half: usize, check: &Check) -> String {
    let ones = match film.holds(half, check) {
        Some(true) => "They have an even number of ones, so it holds.",
        Some(false) => "They have an odd number of ones, so it fails.",
        None => "Not all of them are known, so it cannot tell whether it holds.",
    };
    let bits = match check.bits.len() {
        1..=8 => names("bit", check.bits.iter().copied()),
        count => counted(count, "bit"),
    };
    format!("Check {} has {bits}. {ones}", name(check.index))
}

fn to_check(film: &Film, half: usize, check: &Check, bit: u32) -> String {
    let message = film.message(half, check, bit);
    match decision(message) {
        Some(value) if !film.rules.is_soft() => format!(" that it is {value}."),
        None if !film.rules.is_soft() => " that it is still erased.".into(),
        _ if half == 1 => format!(" what it received: {}.", number(message)),
        _ => format!(
            ": {}. It leaves out what that check told it.",
            sum(film, half - 1, bit, Some(check.index), message)
        ),
    }
}

fn to_bit(film: &Film, half: usize, check: &Check, bit: u32) -> String {
    let message = film.message(half, check, bit);
    let heard = |bits: &[u32]| {
        Vec::from_iter(bits.iter().map(|&other| film.message(half - 1, check, other)))
    };
    let count = |bits: &[u32], value| {
        heard(bits).into_iter().filter(|&heard| decision(heard) == value).count()
    };
    let mut others: Vec<_> = check.bits.iter().copied().filter(|&other| other != bit).collect();
    let (ones, all) = (count(&others, Some(1)), others.len());
    match (film.rules.algorithm, decision(message)) {
        (Algorithm::Peeling, Some(value)) => {
            return format!(
                " that it is {value}: its other bits hold {}, and the total must be even.",
                counted(ones, "one")
            );
        }
        (Algorithm::Peeling, None) => {
            let erased = counted(count(&check.bits, None), "erased bit");
            return format!(
                " nothing. It had {erased}, and speaks only to a bit that is its only one."
            );
        }
        (Algorithm::BitFlipping, fails) => {
            let told = if fails == Some(1) {
                "to flip: its bits sent an odd"
            } else {
                "to stay: its bits sent an even"
            };
            return format!(" {told} number of ones.");
        }
        _ if all == 0 => {
            return format!(" that it must be 0, since it has no other bit: {MOST_LLR}.");
        }
        _ => {}
    }
    if all > MOST_TERMS {
        let size = |&other: &u32| film.message(half - 1, check, other).abs();
        others.sort_by(|a, b| size(a).total_cmp(&size(b)));
        others.truncate(MOST_TERMS - 1);
    }
    let terms = |term: fn(f64) -> String, between| {
        let more = (all > others.len()).then(|| "…".to_owned());
        Vec::from_iter(heard(&others).into_iter().map(term).chain(more)).join(between)
    };
    let formula = match (film.rules.algorithm, film.rules.scale) {
        (Algorithm::SumProduct, _) => {
            format!("2 atanh({})", terms(|llr| format!("tanh({}/2)", number(llr)), " × "))
        }
        (_, scale) => {
            let scale = if scale == 1.0 { String::new() } else { format!("{scale} × ") };
            format!(
                "{}{scale}min({})",
                ["", "−"][ones % 2],
                terms(|llr| format!("|{}|", number(llr)), ", ")
            )
        }
    };
    let (who, part) = match all > others.len() {
        true => (format!("its {all} other bits"), " Only the least sure are shown."),
        false => (names("bit", others.iter().copied()), ""),
    };
    let gist = match decision(message) {
        None => format!("nothing, as too little is known of {who}"),
        Some(value) if all == 1 => format!("to be {value}, like {who}"),
        Some(value) => format!(
            "to be {value}, as {who} say an {} number of ones",
            ["even", "odd"][usize::from(value)]
        ),
    };
    let ceiling = if message.abs() >= MOST_LLR { " (the ceiling)" } else { "" };
    format!(" {gist}: {formula} = {}{ceiling}.{part}", number(message))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decoding::{Example, Received};

    #[test]
    fn each_algorithms_numbers_are_written_out() {
        let design = &Example::named("hamming").unwrap().designs()[0];
        let says = |algorithm, llr, half, spot| {
            let received = Received { noise: None, edits: vec![(0, llr), (1, 3.0)] };
            explain(&Film::of(design, &received, algorithm), half, spot).unwrap()
        };
        let edge = |check, bit| Spot::Edge { check, bit };
        for (said, expected) in [
            (
                says(Algorithm::MinSum, -1.0, 2, edge(0, 1)),
                "Check 1 tells bit 2 to be 1, as bits 1, 4 and 5 say an odd number of ones: −0.8125 × min(|−1.00|, |2.00|, |2.00|) = −0.81.",
            ),
            (
                says(Algorithm::SumProduct, -1.0, 2, edge(0, 0)),
                "Check 1 tells bit 1 to be 0, as bits 2, 4 and 5 say an even number of ones: 2 atanh(tanh(3.00/2) × tanh(2.00/2) × tanh(2.00/2)) = 1.17.",
            ),
            (
                says(Algorithm::MinSum, -1.0, 2, Spot::Bit(0)),
                "Bit 1 believes −1.00 (received) + 1.62 (check 1) + 1.62 (check 2) = 2.25, so it reads 0.",
            ),
            (
                says(Algorithm::MinSum, -1.0, 3, edge(1, 0)),
                "Bit 1 tells check 2: −1.00 (received) + 1.62 (check 1) = 0.62. It leaves out what that check told it.",
            ),
            (
                says(Algorithm::Peeling, 0.0, 2, edge(0, 0)),
                "Check 1 tells bit 1 that it is 0: its other bits hold 0 ones, and the total must be even.",
            ),
            (
                says(Algorithm::BitFlipping, -1.0, 2, Spot::Bit(3)),
                "Of bit 4's 3 checks, 2 failed. Another bit had a wider margin, so it stayed. It reads 0.",
            ),
            (
                says(Algorithm::BitFlipping, -1.0, 0, Spot::Check(0)),
                "Check 1 has bits 1, 2, 4 and 5. They have an odd number of ones, so it fails.",
            ),
        ] {
            assert_eq!(said, expected);
        }
    }
}
