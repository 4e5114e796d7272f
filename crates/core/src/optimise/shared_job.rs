//! A design job that threads can share.

use super::tables::Tables;
use super::{DesignJob, Settings, SettingsError, Standings};
use crate::code::Design;
use crate::job::{Helper, Job, Shared, Status, memory};

/// A [`DesignJob`] with [helpers](Job::helpers). It finds the same design with any number of them.
pub struct SharedDesignJob {
    start: Design,
    settings: Settings,
    standings: Shared<Standings>,
    shard: u32,
    /// Made at the first step, when the number of shards is known.
    job: Option<DesignJob>,
}

impl SharedDesignJob {
    /// As [`DesignJob::bounded`], for all the runs.
    pub fn new(start: Design, settings: Settings) -> Result<Self, SettingsError> {
        settings.check(&start)?;
        Ok(Self { start, settings, standings: Shared::new(Standings::new(1)), shard: 0, job: None })
    }
}

impl Job for SharedDesignJob {
    /// It has a best design from the first step on.
    type Output = Standings;

    fn advance(&mut self) -> bool {
        let shards = self.standings.lock().shards();
        let job = self.job.get_or_insert_with(|| {
            DesignJob::checked(&self.start, &self.settings, self.shard, shards)
        });
        job.advance();
        let (standing, mut standings) = (job.output(), self.standings.lock());
        standings.record(self.shard, standing);
        standings.is_needed(self.shard)
    }

    fn status(&self) -> Status {
        let standings = self.standings.lock();
        let activity = standings.winner().map_or("Designing".into(), |winner| {
            format!("{} ({})", winner.progress.stage, winner.best.describe(self.settings.cycle))
        });
        Status::new(activity, standings.fraction())
    }

    fn output(&mut self) -> Standings {
        self.standings.lock().clone()
    }

    /// There are no more than there are runs, or than there is memory for.
    fn helpers(&mut self, most: u32) -> Vec<Helper<Standings>> {
        if self.job.is_some() {
            return Vec::new();
        }
        let wanted = u64::from(most.saturating_add(1)).min(self.settings.runs.unwrap_or(u64::MAX));
        let shards = memory::threads_with_room(wanted as u32, bytes_of_a_run(&self.start));
        *self.standings.lock() = Standings::new(shards);
        let helper = |shard| {
            let (start, settings) = (self.start.clone(), self.settings.clone());
            let standings = self.standings.clone();
            Box::new(Self { start, settings, standings, shard, job: None }) as Helper<Standings>
        };
        (1..shards).map(helper).collect()
    }

    fn note_time(&mut self, seconds: f64) {
        self.standings.lock().note_time(seconds);
    }
}

/// The tables of two lengths, which overlap for a moment, and the prices made from them; and the
/// paths of a count, or FL-AO's list of cycles.
fn bytes_of_a_run(start: &Design) -> u64 {
    const MOST_FOR_CYCLES: u64 = 200 << 20;
    let for_cycles = (start.cell_count() as u64).pow(4).min(MOST_FOR_CYCLES);
    3 * Tables::bytes(start.parameters()).unwrap_or(0) + for_cycles
}
