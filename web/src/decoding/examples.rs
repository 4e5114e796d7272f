//! Small codes, each with a word that shows something. A test checks every claim made of them.

use mdsc_core::code::{Cell, Design, Label, Parameters};
use mdsc_core::decode::Algorithm;

use super::received::Received;

#[derive(Debug, PartialEq)]
pub struct Example {
    /// Its name in links.
    pub key: &'static str,
    pub title: &'static str,
    pub story: &'static str,
    pub algorithm: Algorithm,
    /// z and M.
    sizes: [u32; 2],
    /// The title and the rows of each code. A digit is a shift, `r` is a relocated cell with none, and
    /// `.` is an absent cell.
    pub codes: &'static [(&'static str, &'static str)],
    edits: &'static [(u32, f64)],
}

const WITH_CYCLE: &str = "00..... .0000.. ..00.0. ...0..0 ....000";
const PLAIN: [u32; 2] = [1, 1];

impl Example {
    pub const ALL: &[Self] = &[
        Self {
            key: "cycle",
            title: "A 4-cycle fools the decoder",
            story: "Bits 3 and 4 arrive wrong. They share two checks, so each backs up the other's error, and it spreads. With one edge moved, the same word decodes.",
            algorithm: Algorithm::SumProduct,
            sizes: PLAIN,
            codes: &[
                ("With a 4-cycle", WITH_CYCLE),
                ("One edge moved", "000.... .0.00.. ..00.0. ...0..0 ....000"),
            ],
            edits: &[(2, -2.0), (3, -2.0)],
        },
        Self {
            key: "shift",
            title: "A shift breaks the cycle",
            story: "Bits 8 and 12 arrive wrong, on a 4-cycle of a code lifted with z = 3. With one shift changed, the same word decodes.",
            algorithm: Algorithm::SumProduct,
            sizes: [3, 1],
            codes: &[("With 4-cycles", "..10 0121 11.0"), ("One shift changed", "..10 0111 11.0")],
            edits: &[(7, -2.0), (11, -2.0)],
        },
        Self {
            key: "relocation",
            title: "A relocation breaks the cycle",
            story: "Bits 3 and 4 arrive wrong, on a 4-cycle in the first of two copies. With one cell relocated, the other copy helps, and the same word decodes.",
            algorithm: Algorithm::SumProduct,
            sizes: [1, 2],
            codes: &[
                ("Two separate copies", WITH_CYCLE),
                ("One cell relocated", "00..... .0r00.. ..00.0. ...0..0 ....000"),
            ],
            edits: &[(2, -2.0), (3, -2.0)],
        },
        Self {
            key: "tree",
            title: "A tree: the beliefs are exact",
            story: "This graph has no cycle. Whatever the word, sum-product's beliefs settle on the exact posteriors.",
            algorithm: Algorithm::SumProduct,
            sizes: PLAIN,
            codes: &[("A tree", "000.... ..000.. ....000")],
            edits: &[(0, -1.0), (2, 0.5)],
        },
        Self {
            key: "hamming",
            title: "The Hamming (7, 4) code",
            story: "Bit 4 arrives wrong, and lies on three 4-cycles. Bit flipping mends it, but sum-product stops at a wrong codeword.",
            algorithm: Algorithm::BitFlipping,
            sizes: PLAIN,
            codes: &[("Hamming (7, 4)", "00.00.. 0.00.0. .000..0")],
            edits: &[(3, -2.5)],
        },
        Self {
            key: "erasures",
            title: "Peeling erasures",
            story: "Bits 1, 4 and 6 are erased, and peeling fills them in. Erase bit 3 too: the four then form a longer cycle, and peeling cannot start.",
            algorithm: Algorithm::Peeling,
            sizes: PLAIN,
            codes: &[("Six bits, four checks", "000... 0..00. .0.0.0 ..0.00")],
            edits: &[(0, 0.0), (3, 0.0), (5, 0.0)],
        },
    ];

    pub fn named(key: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|example| example.key == key)
    }

    /// Of two, the first has the cycle and the second has it broken.
    pub fn designs(&self) -> Vec<Design> {
        let design = |(_, rows): &(&str, &str)| {
            let rows: Vec<_> = rows.split(' ').map(str::as_bytes).collect();
            let label = |Cell { row, column }| match rows[row][column] {
                b'.' => None,
                b'r' => Some(Label { relocation: 1, ..Label::default() }),
                digit => Some(Label { shift: u32::from(digit - b'0'), ..Label::default() }),
            };
            let ([size, copies], shape) = (self.sizes, [rows.len() as u32, rows[0].len() as u32]);
            Design::from_fn(Parameters::new(shape[0], shape[1], size, 1, 0, copies).ok()?, label)
                .ok()
        };
        self.codes.iter().filter_map(design).collect()
    }

    pub fn received(&self) -> Received {
        Received { noise: None, edits: self.edits.to_vec() }
    }
}

#[cfg(test)]
mod tests {
    use mdsc_core::cycles::{CycleLength, count};
    use mdsc_core::graph::{rank, shortest_cycle};

    use super::*;
    use crate::decoding::Film;

    fn film(key: &str, algorithm: Algorithm, edit: Option<(u32, f64)>) -> Film {
        let example = Example::named(key).unwrap();
        let mut received = example.received();
        edit.into_iter().for_each(|(bit, llr)| received.set(bit, llr));
        Film::of(&example.designs()[0], &received, algorithm)
    }

    #[test]
    fn in_each_pair_the_cycle_fools_the_decoder_though_the_code_could_mend_the_word() {
        let pairs: Vec<_> =
            Example::ALL.iter().filter(|example| example.codes.len() == 2).collect();
        assert_eq!(pairs.len(), 3);
        for example in pairs {
            let [first, second] = &example.designs()[..] else { panic!("{}", example.key) };
            let [(a, _), (b, _)] = *example.edits else { panic!("{}", example.key) };
            assert!(example.story.starts_with(&format!("Bits {} and {} ", a + 1, b + 1)));
            let cycle = shortest_cycle(&first.expand().unwrap(), a);
            assert_eq!(
                (cycle.len(), cycle[2], count(second, CycleLength::Four).total()),
                (4, b, 0)
            );
            assert_eq!(rank(&first.expand().unwrap()), rank(&second.expand().unwrap()));
            assert_eq!(
                first.cells().filter(|&(cell, label)| second.label(cell) != Some(label)).count(),
                1
            );
            for algorithm in [Algorithm::SumProduct, Algorithm::MinSum] {
                let [fooled, mended] =
                    [first, second].map(|design| Film::of(design, &example.received(), algorithm));
                assert!(!fooled.is_decoded() && mended.is_decoded(), "{} {algorithm}", example.key);
                assert!([a, b].iter().all(|&bit| fooled.belief(6, bit) < 0.0));
                assert!(fooled.posteriors.unwrap().iter().all(|&posterior| posterior > 0.0));
            }
        }
    }

    #[test]
    fn the_single_codes_do_what_their_stories_say() {
        let tree = film("tree", Algorithm::SumProduct, None);
        assert!(!tree.has_cycles && tree.is_decoded() && tree.end() == 4);
        for (bit, posterior) in (0..).zip(tree.posteriors.as_ref().unwrap()) {
            assert!((tree.belief(tree.last(), bit) - posterior).abs() < 1e-6);
        }

        assert!(film("hamming", Algorithm::BitFlipping, None).is_decoded());
        let fooled = film("hamming", Algorithm::SumProduct, None);
        assert!(fooled.has_cycles && fooled.is_codeword && !fooled.is_decoded());
        let hamming = &Example::named("hamming").unwrap().designs()[0];
        assert_eq!(count(hamming, CycleLength::Four).total(), 3);

        assert!(film("erasures", Algorithm::Peeling, None).is_decoded());
        let stuck = film("erasures", Algorithm::Peeling, Some((2, 0.0)));
        assert_eq!(stuck.wrong_bits(stuck.end()), 4);
    }
}
