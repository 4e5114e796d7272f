//! A received word: noise from a seed, or none, and the bits that were then set by hand.

use mdsc_core::channel::Channel;
use mdsc_core::code::MatrixFile;
use mdsc_core::decode::{DecodeError, Receiver};
use serde::{Deserialize, Serialize};

use crate::wording::excerpt;

/// A longer code's bits cannot all be drawn and clicked.
pub const MOST_SHORT: usize = 40;
/// No decoder tells larger LLRs apart.
pub const MOST_LLR: f64 = 500.0;
const MOST_EDITS: usize = 2000;
/// Stands for no edits, since a link has no empty values.
const NO_EDITS: &str = "none";

/// The LLR of a bit that met no noise, in a code of this length. A long code has long checks, which
/// can mend nothing unless their bits are nearly sure.
pub fn clean_llr(length: usize) -> f64 {
    if length <= MOST_SHORT { 2.0 } else { 6.0 }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draw {
    pub channel: Channel,
    pub level: f64,
    pub seed: u32,
}

/// The word that was sent is all zeros, so a negative LLR is a wrong bit.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Received {
    pub noise: Option<Draw>,
    /// Bits, from 0 and in rising order, with their LLRs. An erasure is 0.
    pub edits: Vec<(u32, f64)>,
}

impl Received {
    pub fn set(&mut self, bit: u32, llr: f64) {
        // Adding 0 turns −0 into 0.
        let edit = (bit, (llr.clamp(-MOST_LLR, MOST_LLR) * 100.0).round() / 100.0 + 0.0);
        match self.edits.binary_search_by_key(&bit, |&(bit, _)| bit) {
            Ok(place) => self.edits[place] = edit,
            Err(place) if self.edits.len() < MOST_EDITS => self.edits.insert(place, edit),
            Err(_) => {}
        }
    }

    /// An edit past the end of the code is left out.
    pub(super) fn llrs(&self, file: &MatrixFile) -> Result<Vec<f64>, DecodeError> {
        let mut llrs = match self.noise {
            Some(Draw { channel, level, seed }) => {
                Receiver::new(file, channel, level)?.frame(seed.into(), 0)
            }
            None => vec![clean_llr(file.matrix.columns()); file.matrix.columns()],
        };
        let unsent = file.punctured_columns().map(|bit| (bit, 0.0));
        for (bit, llr) in unsent.chain(self.edits.iter().copied()) {
            llrs.get_mut(bit as usize).into_iter().for_each(|place| *place = llr);
        }
        Ok(llrs)
    }
}

/// `2:-1.5,6:0`, with bits counted from 1 as on the page.
pub fn edits_text(edits: &[(u32, f64)]) -> String {
    let pairs: Vec<_> = edits.iter().map(|(bit, llr)| format!("{}:{llr}", bit + 1)).collect();
    if pairs.is_empty() { NO_EDITS.into() } else { pairs.join(",") }
}

/// The error completes a sentence that begins with the name of the key.
pub fn parse_edits(text: &str) -> Result<Vec<(u32, f64)>, String> {
    if text.split(',').count() > MOST_EDITS {
        return Err(format!("sets more than {MOST_EDITS} bits; draw noise from a seed instead"));
    }
    let mut word = Received::default();
    for pair in text.split(',').filter(|_| text != NO_EDITS) {
        let read = pair.split_once(':').and_then(|(bit, llr)| {
            let llr = llr.trim().parse().ok().filter(|llr: &f64| llr.abs() <= MOST_LLR)?;
            Some((bit.trim().parse::<u32>().ok()?.checked_sub(1)?, llr))
        });
        let (bit, llr) = read.ok_or_else(|| {
            let start = excerpt(pair);
            format!(
                "has “{start}”; give a bit from 1 and an LLR from −500 to 500, as in 2:-1.5,6:0"
            )
        })?;
        word.set(bit, llr);
    }
    Ok(word.edits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_are_read_back_and_a_bad_one_is_quoted() {
        for text in ["none", "2:-1.5,6:0,4294967295:500"] {
            assert_eq!(edits_text(&parse_edits(text).unwrap()), text);
        }
        assert_eq!(parse_edits("3:1, 1:-0,3:-2.004").unwrap(), [(0, 0.0), (2, -2.0)]);
        for bad in ["0:1", "1:NaN", "1:501", "1", "x:1", "4294967296:1"] {
            assert!(
                parse_edits(&format!("1:1,{bad}"))
                    .unwrap_err()
                    .starts_with(&format!("has “{bad}”"))
            );
        }
        assert!(parse_edits(&["1:1"; 2001].join(",")).unwrap_err().contains("more than 2000"));
    }
}
