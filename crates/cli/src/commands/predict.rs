//! `mdsc predict`.

use anyhow::Result;
use clap::Args;
use mdsc_core::code::Code;
use mdsc_core::simulate::{Channel, Schedule, Settings};
use mdsc_core::waterfall::Prediction;
use serde_json::json;

use crate::drive;
use crate::input;
use crate::noise::NoisyCopyFlags;
use crate::output::{aligned, note, print, print_json};
use crate::source::CodeFlags;

const FERS: [f64; 5] = [1e-1, 1e-2, 1e-3, 1e-4, 1e-5];

#[derive(Args)]
pub struct Arguments {
    #[arg(help = input::HELP)]
    input: Option<String>,
    /// awgn, or noisy-copy: AWGN with more noise on the first copy
    #[arg(long, value_name = "NAME", default_value = "awgn")]
    channel: Channel,
    #[command(flatten)]
    noisy_copy: NoisyCopyFlags,
    /// Decode with a sliding window of W positions, at least m + 1
    #[arg(long, value_name = "W")]
    window: Option<u32>,
    /// The most iterations for a frame, or for each place of the window [default: 50]
    #[arg(long, value_name = "N")]
    iterations: Option<u32>,
    /// layered or flooding [default: layered]
    #[arg(long, value_name = "NAME")]
    schedule: Option<Schedule>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeFlags,
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let mut settings = Settings::default();
        self.noisy_copy.check(self.channel)?;
        (settings.channel, settings.window) = (self.channel, self.window);
        settings.penalty = self.noisy_copy.penalty.unwrap_or(settings.penalty);
        settings.parts = self.noisy_copy.parts;
        settings.iterations = self.iterations.unwrap_or(settings.iterations);
        settings.schedule = self.schedule.unwrap_or(settings.schedule);
        let code = self.code.open(self.input.as_deref())?.code;
        if let Code::Design(file) = &code {
            settings.halve_single_copy(&file.design);
        }
        let channel = settings.describe_channel();
        let make = move || Ok(Prediction::job(&code, &settings)?);
        let prediction = drive::finish("Predicting the waterfall", "Ctrl-C stops it.", make)?;
        prediction.caveats.iter().for_each(|caveat| note(&format!("warning: {caveat}")));
        let points = FERS.map(|fer| (fer, prediction.level_at(fer)));
        if self.json {
            let rounded = |level: f64| (level * 1e3).round() / 1e3;
            return print_json(&json!({
                "predicted": points.map(|(fer, level)| json!({ "fer": fer, "ebn0": rounded(level) })),
                "decoding_threshold": rounded(prediction.decoding_threshold),
                "channel": channel,
                "decoder": prediction.decoder,
                "caveats": prediction.caveats,
            }));
        }
        let headings = ["FER", "Predicted Eb/N0"].map(String::from).to_vec();
        let row = |(fer, level): (f64, f64)| vec![format!("{fer:e}"), format!("{level:.2} dB")];
        let rows: Vec<_> = [headings].into_iter().chain(points.map(row)).collect();
        print(&format!(
            "{}\n\n{}\nThe channel is {channel}.",
            aligned(&rows, |_| false),
            prediction.describe()
        ))
    }
}
