//! The rows of a plan by decoding, and what they say in plain words.

use serde::{Deserialize, Serialize};

use super::candidates::{Candidate, Family};
use super::forecast::{Plan, table_headings, table_row};
use super::requirements::Requirements;
use super::target::Target;
use super::typical::design_density;
use crate::code::Parameters;
use crate::cycles::CycleLength;
use crate::optimise::settings::{Method, Settings};
use crate::simulate;
use crate::text::{estimate, grouped};
use crate::waterfall::{LIGHTEST_COLUMN, roughness};

/// Predictions that differ by less than this many dB cannot be told apart.
const TIE: f64 = 0.03;
/// At m = 1 the search's usual least spread costs up to 0.03 dB, and this one costs few cycles.
const SPREAD_AT_MEMORY_ONE: f64 = 99.0;

/// Parameters that fit, with how a code designed from them is predicted to decode.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DecodingPlan {
    /// The parameters. With m = 0, the frame is L blocks that are decoded one by one.
    pub parameters: Parameters,
    /// W, if the latency calls for a window.
    pub window: Option<u32>,
    /// The bits that must arrive before the first is decided.
    pub latency: u64,
    /// In dB, for a typical design with this window and the decoder's cap on the iterations.
    pub decoding_threshold: f64,
    /// The predicted Eb/N0 at the target FER, in dB.
    pub predicted_ebn0: f64,
    /// Whether the search can be expected to remove every 6-cycle. It is false only if no code of
    /// this kind that fits has a z large enough.
    pub clears_six_cycles: bool,
    /// The expected cycles, once they have been worked out.
    pub forecast: Option<Plan>,
}

impl DecodingPlan {
    pub(super) fn new(candidate: &Candidate, decoding_threshold: f64, predicted_ebn0: f64) -> Self {
        let Candidate { parameters, window, clears_six_cycles } = *candidate;
        let latency = window.map_or(parameters.length(), |width| parameters.latency(width));
        Self {
            parameters,
            window,
            latency,
            decoding_threshold,
            predicted_ebn0,
            clears_six_cycles,
            forecast: None,
        }
    }

    /// The kind of code: `Block`, `SC` or `MD`.
    pub fn kind(&self) -> &'static str {
        match (self.parameters.memory(), self.parameters.copies()) {
            (0, 1) => "Block",
            (_, 1) => "SC",
            _ => "MD",
        }
    }

    /// The headings of a table of such rows, with a forecast of cycles of this length.
    pub fn headings(cycle: CycleLength) -> Vec<String> {
        let expected = format!("Expected {cycle}-cycles");
        table_headings(&["Window", "Latency", "Threshold", "Predicted Eb/N0", &expected])
    }

    /// Its row in that table.
    pub fn row(&self) -> Vec<String> {
        let figures = [
            self.window.map_or("none".into(), |width| width.to_string()),
            grouped(self.latency),
            format!("{:.2} dB", self.decoding_threshold),
            format!("{:.2} dB", self.predicted_ebn0),
            self.forecast
                .as_ref()
                .map_or(String::new(), |plan| estimate(plan.expectation.expected)),
        ];
        table_row(self.parameters, figures)
    }

    /// How to design it from a blank base, so that it decodes as predicted.
    pub fn design_settings(&self, requirements: &Requirements) -> Settings {
        let mut settings = Settings::new(Method::Search, requirements.cycle);
        let has_copies = self.parameters.copies() > 1;
        settings.max_density = has_copies.then_some(design_density(requirements));
        settings.min_spread = (self.parameters.memory() == 1).then_some(SPREAD_AT_MEMORY_ONE);
        settings
    }

    /// The channel and the decoder that the prediction is for.
    pub fn simulation(&self, target: &Target) -> simulate::Settings {
        target.simulation(self.window)
    }
}

/// The best codes for a request, and the simpler codes that meet it too.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Advice {
    /// For each κ, m and M within the ranges, the best z, L and window. The best row is first.
    pub plans: Vec<DecodingPlan>,
    /// How many codes within those ranges were weighed.
    pub fitting: usize,
    /// The best code with no coupling.
    pub block_code: Option<DecodingPlan>,
    /// The best one-dimensional SC code.
    pub sc_code: Option<DecodingPlan>,
    /// The best code of each [kind](DecodingPlan::kind) with no limit on the latency, and with a
    /// half, a quarter and an eighth of the length as the limit.
    pub trade_off: Vec<DecodingPlan>,
    /// What the codes were compared at.
    pub target: Target,
}

impl Advice {
    pub(super) fn new(target: &Target, fitting: usize) -> Self {
        Self { target: *target, fitting, ..Self::default() }
    }

    pub(super) fn best(&self, family: Family) -> Option<&DecodingPlan> {
        match family {
            Family::Block => self.block_code.as_ref(),
            Family::OneDimensional => self.sc_code.as_ref(),
            Family::Asked => self.plans.first(),
        }
    }

    /// The simplest code that is predicted to decode as well as any.
    pub fn choice(&self) -> Option<&DecodingPlan> {
        let all = [&self.block_code, &self.sc_code].into_iter().flatten().chain(self.plans.first());
        let least = all.clone().map(|row| row.predicted_ebn0).reduce(f64::min)?;
        all.into_iter().find(|row| row.predicted_ebn0 < least + TIE)
    }

    /// Which kind of code is best and why, with any warnings, in a few plain sentences.
    pub fn verdict(&self) -> String {
        let Some(choice) = self.choice() else { return self.no_rows() };
        let mut sentences = vec![format!(
            "The {} is the one to choose: it is predicted to need {:.2} dB for a FER of {}, at rate {:.3}.",
            noun(choice),
            choice.predicted_ebn0,
            self.target.fer,
            choice.parameters.design_rate()
        )];
        let others = [self.block_code.as_ref(), self.sc_code.as_ref(), self.plans.first()];
        let mut is_simpler = true;
        for other in others.into_iter().flatten() {
            is_simpler &= other.kind() != choice.kind();
            sentences.push(match other.predicted_ebn0 - choice.predicted_ebn0 {
                _ if other.kind() == choice.kind() => continue,
                loss if loss >= TIE || is_simpler => {
                    format!("The best {} needs {loss:.2} dB more.", noun(other))
                }
                _ => format!("The best {} is no better, and is more complex.", noun(other)),
            });
        }
        for (row, noun) in
            [(&self.block_code, "block code"), (&self.sc_code, "one-dimensional SC code")]
        {
            sentences.extend(row.is_none().then(|| format!("No {noun} was found that fits.")));
        }
        sentences.extend(self.reason(choice).map(String::from));
        if choice.kind() == "MD" && self.target.noisy_parts().is_some() {
            sentences.push("This takes the copies to be read side by side, as from separate devices. An interleaver would do the same for the other codes.".into());
        }
        if choice.kind() != "Block" && choice.parameters.base_rows() > LIGHTEST_COLUMN {
            sentences.push("A block code usually does better with γ = 3, so plan that too.".into());
        }
        if self.plans.is_empty() {
            sentences.push(self.no_rows());
        }
        if others.into_iter().flatten().any(|row| !row.clears_six_cycles) {
            sentences.push("Some of these codes are too short to be sure of clearing their 6-cycles, so expect an error floor.".into());
        }
        let weight = choice.parameters.base_rows();
        sentences.extend(roughness(
            choice.parameters,
            weight..=weight,
            &choice.simulation(&self.target),
        ));
        sentences.join(" ")
    }

    /// Why it beats the block code, or the block code beats the others.
    fn reason(&self, choice: &DecodingPlan) -> Option<&'static str> {
        self.sc_code.as_ref().or(self.plans.first())?;
        let is_cut = self.block_code.as_ref()?.window.is_some();
        Some(match (choice.kind(), self.target.noisy_parts(), is_cut) {
            ("Block", Some(_), false) => {
                "One block mixes the noisy bits with the others by itself, and loses no rate at the ends of a chain."
            }
            ("Block", ..) => {
                "At this length and latency, a chain loses more to its ends and its small positions than coupling gains."
            }
            ("MD", Some(_), false) => {
                "Relocation spreads the noisy bits along the whole chain. So the MD code mixes them as one block does, and still has coupling's better threshold."
            }
            ("MD", Some(_), true) => {
                "Relocation gives the noisy copy's bits checks in the quieter copies, while the other codes must decode the noisy stretch nearly alone."
            }
            ("MD", None, _) => {
                "On a uniform channel, M copies act much like one SC code with circulant z·M, so the gain is that of coupling."
            }
            (_, _, true) => {
                "Coupling has the better threshold, and a window keeps most of that gain, while the latency limits a block code to short blocks."
            }
            _ => {
                "The code is long enough for coupling's better threshold to outweigh the rate lost at the chain's ends."
            }
        })
    }

    fn no_rows(&self) -> String {
        let copies = self.target.noisy_parts().map_or(String::new(), |parts| {
            format!(" With this channel, M must be a multiple of {parts}.")
        });
        let latency = self.target.max_latency.map_or("", |_| ", or allow more latency");
        format!(
            "Nothing fits within the ranges of z, m and M. Widen them or the range of length or rate{latency}.{copies}"
        )
    }
}

fn noun(row: &DecodingPlan) -> &'static str {
    match row.kind() {
        "Block" => "block code",
        "SC" => "one-dimensional SC code",
        _ => "MD code",
    }
}
