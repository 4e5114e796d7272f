//! The lesson's words, formulas and codes.

use mdsc_core::code::{Design, Layer};
use mdsc_core::cycles::CycleLength::{Four, Six};

use super::code::Code;
use super::step::{Exercise, Step};
use crate::sheet::Sheet;

const PARTITION: Sheet = Sheet::Of(Layer::Partition);
const LIFTING: Sheet = Sheet::Of(Layer::Lifting);
const RELOCATION: Sheet = Sheet::Of(Layer::Relocation);

const BARE: Code = Code { sizes: [1, 1, 0, 1], partition: "", lifting: "", relocation: "" };

/// An SC code with no 4-cycles, in three copies.
const SMALL_SC_CODE: Code = Code {
    sizes: [3, 6, 1, 3],
    partition: "0100101 1110010 1001110",
    lifting: "0120102 2122212 0222011",
    relocation: "",
};

fn every_bit_has_two_checks(design: &Design) -> bool {
    let checks = |column: usize| design.cells().filter(|(cell, _)| cell.column == column).count();
    (0..design.parameters().base_columns() as usize).all(|column| checks(column) >= 2)
}

/// The alternating sum of a matrix along a cycle.
macro_rules! alternating {
    ($matrix:literal) => {
        concat!(
            "<munder><mo>∑</mo><mi>k</mi></munder><mo stretchy=\"false\">(</mo><msub><mi>", $matrix,
            "</mi><mrow><mn>2</mn><mi>k</mi><mo>−</mo><mn>1</mn></mrow></msub><mo>−</mo><msub><mi>", $matrix,
            "</mi><mrow><mn>2</mn><mi>k</mi></mrow></msub><mo stretchy=\"false\">)</mo>"
        )
    };
}

macro_rules! modulo {
    ($modulus:literal) => {
        concat!(
            "<mo>≡</mo><mn>0</mn><mspace width=\"0.6em\"/><mtext>(mod&nbsp;</mtext><mi>",
            $modulus,
            "</mi><mtext>)</mtext>"
        )
    };
}

pub const STEPS: [Step; 9] = [
    Step {
        key: "graph",
        title: "A block code and its Tanner graph",
        text: &[
            "A code is a list of rules that a word of bits must obey. Each row of the matrix H is one rule, called a check: \
             the bits where that row has a 1 must hold an even number of ones.",
            "The Tanner graph says the same with lines. Bits are circles, checks are squares, and each 1 in H is an edge. \
             In a low-density (LDPC) code nearly all of H is 0, so the graph is sparse.",
        ],
        formula: "<mi>H</mi><mspace width=\"0.15em\"/><mi>x</mi><mo>≡</mo><mn>0</mn><mspace width=\"0.6em\"/><mtext>(mod 2)</mtext>",
        task: "No check watches bit 6, so an error there would go unseen. Click entries of H until every bit is in at least two checks.",
        moral: "Now an error in any bit breaks two checks, and each can point to it.",
        code: Code { sizes: [1, 1, 0, 1], partition: "000... 0..00. .0.0.. ..0.0.", ..BARE },
        cycle: Four,
        exercise: Exercise::Edit {
            sheets: &[Sheet::Base],
            is_solved: |design, _| every_bit_has_two_checks(design),
        },
    },
    Step {
        key: "cycles",
        title: "Why short cycles hurt",
        text: &[
            "A decoder passes beliefs along the edges. Each bit adds up what its checks tell it, as if they were independent witnesses.",
            "Round a short cycle they are not: a bit's own wrong belief comes back to it as fresh evidence, and the decoder can \
             get stuck. The length of the shortest cycle is the girth. Two bits that share two checks make the worst kind, a 4-cycle.",
        ],
        formula: "<mtext>belief</mtext><mo>=</mo><mtext>channel</mtext><mo>+</mo><munder><mo>∑</mo><mtext>checks</mtext></munder><mtext>message</mtext>",
        task: "Bits 2 and 6 lie on a 4-cycle. Move a 1 so that no 4-cycle is left and every bit still has two checks.",
        moral: "The girth is now 6. Everything that follows is a way to break cycles by the thousand.",
        code: Code { sizes: [1, 1, 0, 1], partition: "000..0 0..00. .0.0.0 ..0.0.", ..BARE },
        cycle: Four,
        exercise: Exercise::Edit {
            sheets: &[Sheet::Base],
            is_solved: |design, counts| counts.total(Four) == 0 && every_bit_has_two_checks(design),
        },
    },
    Step {
        key: "lifting",
        title: "Lifting",
        text: &[
            "Long codes are grown from a small base matrix. Lifting makes z clones of every node, and turns each edge into z edges, \
             rotated by that cell's shift in the matrix F. Here z = 3.",
            "Walk round a cycle of the base, adding and subtracting the shifts in turn. If they come to a multiple of z you are \
             back at the clone where you began, and the cycle survives. If not, it opens up into a longer one.",
        ],
        formula: concat!(alternating!("F"), modulo!("z")),
        task: "With every shift 0 the three clones never meet, and all the 4-cycles survive. Click cells of F and choose shifts that remove them all.",
        moral: "The two rows now differ by 0, 1 and 2 in the three columns, so no two columns can cancel.",
        code: Code { sizes: [3, 1, 0, 1], partition: "000 000", ..BARE },
        cycle: Four,
        exercise: Exercise::Edit {
            sheets: &[LIFTING],
            is_solved: |_, counts| counts.total(Four) == 0,
        },
    },
    Step {
        key: "coupling",
        title: "Partition and coupling",
        text: &[
            "Now lay L replicas of the base in a chain. The partition K sends each edge 0 to m places along it, so that neighbouring \
             replicas share checks. This is a spatially-coupled (SC) code. Here L = 4 and m = 1.",
            "A cycle survives only if its steps along the chain cancel exactly. The checks at the two ends have fewer edges, which \
             makes them stronger, and decoding spreads inwards from there.",
        ],
        formula: concat!(alternating!("K"), "<mo>=</mo><mn>0</mn>"),
        task: "The replicas are not yet coupled. Set some cells of K to 1 so that no 4-cycle is left.",
        moral: "The chain broke the cycles with no lifting at all. Its price is the extra checks at its end, a small loss of rate.",
        code: Code { sizes: [1, 4, 1, 1], partition: "000 000", ..BARE },
        cycle: Four,
        exercise: Exercise::Edit {
            sheets: &[PARTITION],
            is_solved: |_, counts| counts.total(Four) == 0,
        },
    },
    Step {
        key: "relocation",
        title: "Copies and relocation",
        text: &[
            "Take M copies of the whole SC code. Relocating a cell sends all of its edges to the checks of another copy, R copies \
             further on. The result is a multi-dimensional (MD) SC code. Here M = 2.",
            "That gives a third sum that a cycle must cancel. The share of cells that are relocated is the MD density. It is kept \
             low, because a decoder has to wait for the copies that it depends on.",
        ],
        formula: concat!(alternating!("R"), modulo!("M")),
        task: "One 6-cycle of the base is left, and it repeats along both copies. Remove it with a single relocation.",
        moral: "The walk now ends in the other copy, and needs a second turn to come home: its length has doubled.",
        code: Code { sizes: [1, 3, 1, 2], partition: "01.. 0001 0.10", ..BARE },
        cycle: Six,
        exercise: Exercise::Edit {
            sheets: &[RELOCATION],
            is_solved: |design, counts| {
                counts.total(Four) + counts.total(Six) == 0 && design.relocated() == 1
            },
        },
    },
    Step {
        key: "forecast",
        title: "The probability matrix and the forecast",
        text: &[
            "A real base has far too many designs to try. So first ask an easier question: what share of the cells should go to \
             each component and each copy? Those shares are the matrix P.",
            "If cells are dealt at random by P, the chance p that a cycle's K and R sums both cancel can be worked out exactly. \
             That forecasts the count before any code exists. Draw some random codes and watch them land on the curve.",
        ],
        formula: "<msub><mi>E</mi><mn>6</mn></msub><mo>≈</mo><mtext>(6-cycles of the base)</mtext><mo>·</mo><mi>p</mi><mo>·</mo><mi>M</mi>\
                  <mrow><mo>(</mo><mi>L</mi><mo>−</mo><mfrac><mi>m</mi><mn>2</mn></mfrac><mo>)</mo></mrow>",
        task: "Drag the ring along the curve. Find the density at which the forecast has just fallen to half of its value at 0%.",
        moral: "The first few relocations do most of the work. Past the threshold, more of them gain almost nothing.",
        code: SMALL_SC_CODE,
        cycle: Six,
        exercise: Exercise::Density,
    },
    Step {
        key: "md-grade",
        title: "MD-GRADE finds a good P",
        text: &[
            "The forecast is a smooth function of P, so it can be walked downhill. MD-GRADE starts with nothing relocated, and takes \
             steps of a fixed length α against the gradient.",
            "After each step it mends the rows, so that each component keeps its share of the cells. It stops after the first step \
             that reaches the density asked for.",
        ],
        formula: "<mi>P</mi><mo>←</mo><mi>P</mi><mo>−</mo><mi>α</mi><mfrac><mrow><mo>∇</mo><msub><mi>E</mi><mn>6</mn></msub></mrow>\
                  <mrow><mo stretchy=\"false\">‖</mo><mo>∇</mo><msub><mi>E</mi><mn>6</mn></msub><mo stretchy=\"false\">‖</mo></mrow></mfrac>",
        task: "Suppose that the density asked for is 20%. Step through the descent, and halt where MD-GRADE would.",
        moral: "It overshoots 20% by part of a step. This P is where the next algorithm begins.",
        code: SMALL_SC_CODE,
        cycle: Six,
        exercise: Exercise::Descent,
    },
    Step {
        key: "fl-ao",
        title: "FL-AO makes the code",
        text: &[
            "P gives only shares. FL-AO deals out real relocations in those shares, then improves on luck, one cell at a time.",
            "Each time it takes the cell on the most cycles, tries it in every copy and keeps the best. It stops when that no longer \
             helps. Ties are broken at random, so it is run many times and the best run is kept.",
        ],
        formula: "<mi>R</mi><mo stretchy=\"false\">(</mo><mtext>busiest cell</mtext><mo stretchy=\"false\">)</mo><mo>←</mo>\
                  <munder><mtext>argmin</mtext><mi>r</mi></munder><mspace width=\"0.3em\"/><mtext>cycles</mtext>\
                  <mo stretchy=\"false\">(</mo><mi>r</mi><mo stretchy=\"false\">)</mo>",
        task: "Be FL-AO. Hotter cells lie on more cycles. With at most three relocations, remove two thirds of the 6-cycles.",
        moral: "That is the paper's whole method. What is left is to see such a code at work.",
        code: SMALL_SC_CODE,
        cycle: Six,
        exercise: Exercise::Edit {
            sheets: &[RELOCATION],
            is_solved: |design, counts| {
                design.relocated() <= 3
                    && counts
                        .tally(Six)
                        .is_some_and(|six| 3 * six.total <= six.baselines.unrelocated)
            },
        },
    },
    Step {
        key: "wave",
        title: "The decoding wave",
        text: &[
            "Send one frame through noise, and many of its bits arrive wrong, all along the chain. Eb/N0 says how strong the \
             signal is against the noise. This code has 20,160 bits, at 24 positions in each of three copies.",
            "The stronger checks at the two ends clean their bits first. Those bits then help the checks next to them, and so \
             a wave moves in from each end. It gets through noise that would stop the middle of the chain on its own.",
        ],
        formula: "<mi>y</mi><mo>=</mo><mo>±</mo><mn>1</mn><mo>+</mo><mtext>noise</mtext><mo>,</mo><mspace width=\"1em\"/>\
                  <msup><mi>σ</mi><mn>2</mn></msup><mo>=</mo><mfrac><mn>1</mn><mrow><mn>2</mn><mo>·</mo><mtext>rate</mtext><mo>·</mo>\
                  <msub><mi>E</mi><mi>b</mi></msub><mo>/</mo><msub><mi>N</mi><mn>0</mn></msub></mrow></mfrac>",
        task: "At first there is so little noise that every position is clean at once. Lower Eb/N0 until the frame only \
               just decodes, after 40 iterations or more. If it fails, go back up a little.",
        moral: "The ends won, and the middle had to wait for them. The Simulate tab decodes thousands of frames of any design.",
        code: Code {
            sizes: [35, 24, 2, 3],
            partition: "02122021 22200000 01202222 20020211",
            lifting: "n6v8hn6m dpf0b45g aah3oaoh tqnj0w6j",
            relocation: "00100000 02100000 10011200 00022002",
        },
        cycle: Six,
        exercise: Exercise::Wave,
    },
];
