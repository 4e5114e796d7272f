//! `mdsc simulate`.

mod flags;

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, value_parser};
use mdsc_core::code::{Baseline, Code};
use mdsc_core::formats::Link;
use mdsc_core::simulate::{
    Arithmetic, Channel, Experiment, Limits, RangeJob, Run, Settings, Shard, SimulateError,
    SimulationJob,
};

use self::flags::{ChannelFlags, DecoderFlags};
use crate::baseline;
use crate::drive::{self, Driver, signals};
use crate::input::{self, Input};
use crate::output::{note, quoted};
use crate::results::{self, Outputs};
use crate::seed;
use crate::source::{CodeFlags, design_file};

#[derive(Args)]
pub struct Arguments {
    #[arg(help = input::HELP)]
    input: Option<String>,
    /// Finish a point at this many frame errors [default: 100]
    #[arg(long, value_name = "N", value_parser = parse_count)]
    frame_errors: Option<u64>,
    /// Finish a point after this many frames at most [default: 1e6]
    #[arg(long, value_name = "N", value_parser = parse_count)]
    max_frames: Option<u64>,
    /// How many threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=1024))]
    threads: Option<u32>,
    /// Decides the noise [default: a new one, which is shown; or 1 with --shard]
    #[arg(long, value_name = "N", value_parser = seed::parse)]
    seed: Option<u64>,
    /// Do only the Ith of N parts of the work, for `mdsc merge` to add up
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Go on with the run saved in this file, and save it there. The limits may be raised, and
    /// levels added
    #[arg(long, value_name = "FILE")]
    resume: Option<PathBuf>,
    #[command(flatten)]
    outputs: Outputs,
    #[command(flatten)]
    channel: ChannelFlags,
    #[command(flatten)]
    decoder: DecoderFlags,
    #[command(flatten)]
    code: CodeFlags,
    /// Simulate the fair baseline: one SC code with the design's partition and circulant z·M
    #[arg(long, group = "baseline", help_heading = "The code")]
    large_circulant: bool,
    /// Simulate the design's copies with nothing relocated
    #[arg(long, group = "baseline", help_heading = "The code")]
    without_relocation: bool,
    /// Simulate the design's SC code at the same length, with M·L replicas
    #[arg(long, group = "baseline", help_heading = "The code")]
    one_dimensional: bool,
}

/// Also takes `1e6` and `1,000,000`.
fn parse_count(text: &str) -> Result<u64, &'static str> {
    let number = text.replace([',', '_'], "").parse::<f64>().ok();
    let number = number.filter(|number| number.fract() == 0.0 && (1.0..=1e12).contains(number));
    number.map(|number| number as u64).ok_or("use a whole number from 1 to 1e12")
}

impl Arguments {
    pub fn run(self) -> Result<()> {
        let files = self.outputs.open(self.resume.as_deref())?;
        if let Some(input) = self.input.as_ref().filter(|input| files.replaces(input.as_ref())) {
            bail!(
                "the results would replace {input}, which is the code; save them in another file"
            );
        }
        let saved = self.saved()?;
        let Input { code, link } = self.input(saved.as_ref())?;
        let (mut settings, levels) = self.settings(saved.as_ref(), link.as_ref())?;
        if let (Some(_), Code::Design(file)) = (&link, &code) {
            settings.halve_single_copy(&file.design);
        }
        let code = self.variant(code, &mut settings)?;
        let known = saved.as_ref().map(Run::limits).unwrap_or_default();
        let limits = Limits::new(
            self.frame_errors.unwrap_or(known.frame_errors()),
            self.max_frames.unwrap_or(known.max_frames()),
        )?;
        if settings.effective_scale() == Some(0.0) {
            note(&format!(
                "warning: in fixed point the scale {} rounds to 0, so nothing is corrected; raise it, or add --float",
                settings.scale
            ));
        }
        let make = move || match Experiment::job(code, &settings) {
            Err(error @ SimulateError::OneCopy) => bail!("{error}, with --parts"),
            job => Ok(job?),
        };
        let experiment = drive::finish("Expanding the code", "Ctrl-C stops it.", make)??;

        let run = match saved.zip(self.resume.as_ref()) {
            Some((mut run, path)) => {
                let cannot = || format!("cannot resume {}", path.display());
                run.resume(&experiment, &levels, limits)
                    .map_err(results::with_flag)
                    .with_context(cannot)?;
                let shard = run.shards()[0];
                ensure!(
                    self.shard.is_none_or(|wanted| wanted == shard),
                    "{}: it is shard {shard}; leave out --shard, or use another file",
                    cannot()
                );
                run
            }
            None => {
                let levels = if levels.is_empty() { useful_levels(&experiment)? } else { levels };
                Run::shard(&experiment, &levels, limits, self.shard.unwrap_or(Shard::WHOLE))?
            }
        };
        warn_of_narrow_arithmetic(&experiment);
        let save = |run: Run| files.checkpoint(&run);
        let driver = Driver::new("Ctrl-C stops it, and keeps what has been measured.");
        let run = driver
            .threads(self.threads)
            .checkpoint(&save)
            .run(SimulationJob::new(&experiment, run)?)?;
        let (kept, ended) = files.finish(&run);
        if let Some(kept) = kept.filter(|_| signals::received().is_some() && !run.is_finished()) {
            let input = if run.subject().design.is_some() { "" } else { " INPUT" };
            note(&format!(
                "Stopped early. To go on: mdsc simulate{input} --resume {}",
                quoted(&kept.to_string_lossy())
            ));
        }
        ended
    }

    /// A job that is started again and again can use one command, since the file need not exist yet.
    fn saved(&self) -> Result<Option<Run>> {
        let Some(path) = &self.resume else { return Ok(None) };
        if !path.exists() && self.names_code() {
            note(&format!(
                "note: there is no {} yet, so the run starts from nothing.",
                path.display()
            ));
            return Ok(None);
        }
        results::read(path).map(Some)
    }

    fn names_code(&self) -> bool {
        self.input.is_some() || self.code.files().count() > 0
    }

    fn input(&self, saved: Option<&Run>) -> Result<Input> {
        let Some(run) = saved.filter(|_| !self.names_code()) else {
            return self.code.open(self.input.as_deref());
        };
        ensure!(
            self.code.is_empty() && !self.asks_for_baseline(),
            "a saved run cannot change its code; leave out the flags that change it, or start a new run"
        );
        let file =
            run.subject().design.clone().context(
                "the saved run does not hold its matrix; give the matrix file as INPUT too",
            )?;
        Ok(Input { code: Code::Design(file), link: None })
    }

    fn asks_for_baseline(&self) -> bool {
        self.large_circulant || self.without_relocation || self.one_dimensional
    }

    /// A baseline that has no copies gets a noisy part as long as one of the design's.
    fn variant(&self, code: Code, settings: &mut Settings) -> Result<Code> {
        if !self.asks_for_baseline() {
            return Ok(code);
        }
        let source = design_file(code)?;
        if !self.without_relocation {
            settings.match_noisy_part(&source.design);
        }
        if self.large_circulant {
            return Ok(Code::Design(baseline::find(source)?));
        }
        let baseline =
            if self.one_dimensional { Baseline::OneDimensional } else { Baseline::Unrelocated };
        Ok(Code::Design(baseline.of(&source).context("the 1D code is too long")?))
    }

    /// The flags override a saved run or a link. The levels are empty if none are given.
    fn settings(&self, saved: Option<&Run>, link: Option<&Link>) -> Result<(Settings, Vec<f64>)> {
        let (linked, linked_levels) =
            Settings::from_keys(|key| link?.page_option(key)).context("in the link")?;
        let mut settings = saved.map_or(&linked, Run::settings).clone();
        self.channel.apply(&mut settings)?;
        self.decoder.apply(&mut settings)?;
        settings.seed = match self.seed {
            Some(seed) => seed,
            // The shards of one job must agree on it.
            None if saved.is_some() || self.shard.is_some() => settings.seed,
            None => seed::pick()?,
        };
        let flagged = self.channel.levels(settings.channel)?;
        let is_linked = flagged.is_empty() && settings.channel == linked.channel;
        Ok((settings, if is_linked { linked_levels } else { flagged }))
    }
}

/// Only --bits 8 leads here, or a run that an earlier release began.
fn warn_of_narrow_arithmetic(experiment: &Experiment) {
    let settings = experiment.settings();
    if experiment.subject().needs_16_bits
        && settings.effective_arithmetic() == Arithmetic::EightBits
        && settings.channel != Channel::Bec
    {
        note(
            "warning: this run is in 8 bits, which can lose far more frames on a code with such heavy columns; a new run without --bits uses 16",
        );
    }
}

fn useful_levels(experiment: &Experiment) -> Result<Vec<f64>> {
    Driver::new("Ctrl-C stops it, and --ebn0 or --probability makes it needless.")
        .run(RangeJob::new(experiment))
}
