//! The error rates over many frames, which keep one chosen word in proportion.

use leptos::prelude::*;
use mdsc_core::simulate::Tally;
use mdsc_core::text::counted;
use mdsc_web::decoding::Draw;
use mdsc_web::jobs;
use mdsc_web::scenario::Scenario;

use crate::computed::Computed;
use crate::lanes::Lane;

#[derive(Clone, Copy)]
pub struct Rates {
    scenario: Memo<Scenario>,
    tallies: Computed<(jobs::Rates, Vec<Tally>)>,
    job: Memo<Option<jobs::Rates>>,
}

/// With two significant digits.
fn percent(share: f64) -> String {
    let decimals = if share > 0.0 { (-1.0 - share.log10().floor()).max(0.0) } else { 0.0 };
    format!("{:.*}%", decimals as usize, 100.0 * share)
}

impl Rates {
    pub fn new(scenario: Memo<Scenario>) -> Self {
        let job = Memo::new(move |_| {
            let Scenario { codes, noise, rules, .. } = scenario.get();
            let noise = Draw { channel: noise.channel, level: noise.level, seed: 1 };
            (!codes.is_empty()).then_some(jobs::Rates { codes, noise, rules })
        });
        Self { scenario, tallies: Computed::new(Lane::Core(0), move || job.get()), job }
    }

    pub fn line(self, side: usize) -> AnyView {
        let text = move || {
            let (noise, job) = (self.scenario.read().noise, self.job.get()?);
            let level = noise.channel.describe_level(noise.level);
            let tally = self
                .tallies
                .get()
                .filter(|found| found.0 == job)
                .and_then(|found| found.1.get(side).copied());
            let Some(tally) = tally.filter(|tally| tally.frames > 0) else {
                return Some(format!("Decoding random frames at {level}…"));
            };
            let (fer, frames) = (tally.fer(), counted(tally.frames, "random frame"));
            let [value, lower, upper] = [fer.value, fer.lower, fer.upper].map(percent);
            Some(format!("At {level}, {value} of {frames} fail ({lower} to {upper})."))
        };
        view! {
            <p class="rates" data-value="rates" data-measuring=move || self.tallies.busy.get().to_string() title="The frame error rate, with its 95% confidence interval. Both codes get the same frames.">{text}</p>
        }
        .into_any()
    }
}
