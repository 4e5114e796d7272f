//! The error-rate curves on show: their results so far, and which frames to decode next.

use mdsc_core::simulate::{Limits, Point, Run, Subject};

use crate::jobs::{Failure, Report, Simulate, Task};
use crate::programme::{Entrant, Programme, Role};

/// A point is finished at so many frame errors, or after so many bits.
const FRAME_ERRORS: u64 = 100;
const BITS: u64 = 1_000_000_000;
/// What both are multiplied by, each time that more is asked for.
const MORE: u64 = 4;
/// Long enough to keep the SIMD lanes full, and short enough for the points to take turns.
const BATCH_SECONDS: f64 = 0.4;
/// Enough frames for every lane of any decoder.
const LEAST_BATCH: u64 = 16;
/// How many curves that are no longer on show are kept. Each holds a design and its tallies.
const MOST_SHELVED: usize = 60;

pub struct Curve {
    pub entrant: Entrant,
    /// `None` until it is prepared. An error says why it cannot be simulated.
    pub results: Option<Result<Run, String>>,
    /// The levels that cover its own waterfall.
    range: Vec<f64>,
}

impl Curve {
    pub fn run(&self) -> Option<&Run> {
        self.results.as_ref()?.as_ref().ok()
    }
}

#[derive(Default)]
pub struct Curves {
    pub curves: Vec<Curve>,
    /// Those that were on show earlier, oldest first, in case undo or a setting brings them back.
    shelved: Vec<Curve>,
    given: Vec<f64>,
    /// The levels on show. A run may have others, from earlier company.
    pub levels: Vec<f64>,
    /// How many times more has been asked for.
    rounds: u32,
    workers: u32,
}

impl Curves {
    pub fn new(workers: u32) -> Self {
        Self { workers, ..Self::default() }
    }

    /// Keeps the results of the codes that stay or come back. Jobs under way must be dropped.
    pub fn follow(&mut self, programme: &Programme) {
        let mut before = std::mem::take(&mut self.shelved);
        before.append(&mut self.curves);
        for entrant in programme.entrants.iter().cloned() {
            let known = before
                .iter()
                .position(|curve| curve.entrant.runs(&entrant.trial, entrant.is_fair()));
            self.curves.push(match known {
                Some(index) => Curve { entrant, ..before.remove(index) },
                None => {
                    self.rounds = 0;
                    Curve { entrant, results: None, range: Vec::new() }
                }
            });
        }
        before.retain(|curve| curve.run().is_some());
        self.shelved = before.split_off(before.len().saturating_sub(MOST_SHELVED));
        self.given.clone_from(&programme.levels);
        self.amend();
    }

    /// The results of the code that has this role.
    pub fn run_of(&self, role: Role) -> Option<&Run> {
        self.curves.iter().find(|curve| curve.entrant.role == role)?.run()
    }

    pub fn rounds(&self) -> u32 {
        self.rounds
    }

    /// Sets how many times more has been asked for.
    pub fn set_rounds(&mut self, rounds: u32) {
        self.rounds = rounds;
        self.amend();
    }

    /// A curve's points at the levels on show, from the noisiest on.
    pub fn points<'a>(&'a self, run: &'a Run) -> impl Iterator<Item = &'a Point> {
        run.points().iter().filter(|point| self.levels.contains(&point.level()))
    }

    /// Those worth drawing: past the first with no errors, bounds would add nothing.
    pub fn measured<'a>(&'a self, run: &'a Run) -> Vec<&'a Point> {
        let mut points: Vec<_> =
            self.points(run).filter(|point| point.tally().frames > 0).collect();
        points.truncate(
            points
                .iter()
                .rposition(|point| point.tally().frame_errors > 0)
                .map_or(1, |last| last + 2),
        );
        points
    }

    /// The job for a free worker. Every code is prepared first. Then the point that has had the
    /// least time goes next, up to the first of each curve that has shown no error.
    pub fn next_job(&mut self, under_way: &[&Simulate]) -> Option<Simulate> {
        let jobs_of = |curve: &Curve, level: Option<f64>| {
            under_way
                .iter()
                .filter(|job| curve.entrant.runs(&job.trial, job.is_fair) && level_of(job) == level)
                .count()
        };
        if self.curves.iter().any(|curve| curve.results.is_none()) {
            let curve = self
                .curves
                .iter()
                .find(|curve| curve.results.is_none() && jobs_of(curve, None) == 0)?;
            return Some(job_for(&curve.entrant, Task::Prepare));
        }
        let mut waiting = Vec::new();
        for (index, curve) in self.curves.iter().enumerate() {
            let Some(run) = curve.run() else { continue };
            // The paper's baselines fall slowly, and so have more points at work.
            let share = if matches!(curve.entrant.role, Role::Baseline(_)) { 1.0 } else { 5.0 };
            let start = self
                .points(run)
                .position(|point| curve.range.contains(&point.level()))
                .filter(|_| self.given.is_empty());
            for (place, point) in self.points(run).enumerate() {
                let (seconds, tally) = (point.seconds() * f64::from(self.workers), point.tally());
                let booked = seconds + BATCH_SECONDS * jobs_of(curve, Some(point.level())) as f64;
                // Before its own waterfall every frame fails, slowly, so those points can wait.
                let lead = start.unwrap_or(0).saturating_sub(place);
                let delay = BATCH_SECONDS * (lead as f64 + 0.01 * place as f64);
                waiting.push((
                    (booked + delay) / share,
                    index,
                    point.level(),
                    batch_size(tally.frames, seconds),
                ));
                if tally.frame_errors == 0 && lead == 0 {
                    break;
                }
            }
        }
        while let Some(first) =
            (0..waiting.len()).min_by(|&a, &b| waiting[a].0.total_cmp(&waiting[b].0))
        {
            let (_, index, level, size) = waiting.remove(first);
            let Curve { entrant, results: Some(Ok(run)), .. } = &mut self.curves[index] else {
                continue;
            };
            if let Some(batch) = run.next_batch(level, size) {
                let Subject { rate, design, .. } = run.subject();
                let baseline = design.clone().filter(|_| entrant.is_fair()).map(Box::new);
                return Some(job_for(
                    entrant,
                    Task::Decode { rate: *rate, level, batch, baseline },
                ));
            }
        }
        None
    }

    /// Takes what one worker did in so many seconds. Returns whether its job is still of use.
    pub fn record(
        &mut self,
        job: &Simulate,
        report: Result<Report, Failure>,
        seconds: f64,
    ) -> bool {
        let Some(curve) =
            self.curves.iter_mut().find(|curve| curve.entrant.runs(&job.trial, job.is_fair))
        else {
            return false;
        };
        match (report, &mut curve.results, level_of(job)) {
            (Ok(report), Some(Ok(run)), Some(level)) => {
                report.stretches.into_iter().for_each(|stretch| run.record(stretch));
                run.add_time(level, seconds / f64::from(self.workers));
                return run.is_open(level);
            }
            (Ok(Report { prepared: None, .. }), results, _) => return results.is_none(),
            (Ok(Report { prepared: Some((subject, levels)), .. }), results, _) => {
                let run = Run::of_subject(
                    subject,
                    job.trial.settings.clone(),
                    &levels,
                    Limits::default(),
                );
                *results = Some(run.map_err(|error| error.to_string()));
                curve.range =
                    curve.run().iter().flat_map(|run| run.points()).map(Point::level).collect();
            }
            (Err(Failure(message)), results, _) => *results = Some(Err(message)),
        }
        if job.task == Task::Prepare {
            self.amend();
        }
        false
    }

    /// The information bits decoded in a second by all the workers, in millions.
    pub fn throughput(&self) -> Option<f64> {
        let (mut megabits, mut seconds) = (0.0, 0.0);
        for run in self.curves.iter().filter_map(Curve::run) {
            for point in run.points() {
                megabits += run.throughput(point).unwrap_or(0.0) * point.seconds();
                seconds += point.seconds();
            }
        }
        (seconds > 0.0).then(|| megabits / seconds)
    }

    pub fn to_csv(&self) -> String {
        Run::to_csv(
            self.curves
                .iter()
                .filter_map(|curve| Some((curve.entrant.name.as_str(), curve.run()?))),
        )
    }

    /// Gives every run the same levels, and takes back the frames that were handed out.
    fn amend(&mut self) {
        self.levels = match self.given.is_empty() {
            true => self.curves.iter().flat_map(|curve| curve.range.clone()).collect(),
            false => self.given.clone(),
        };
        let factor = MORE.pow(self.rounds.min(8));
        for curve in &mut self.curves {
            let Some(Ok(run)) = &mut curve.results else { continue };
            let frames = (BITS / run.subject().length).clamp(1000, 1_000_000);
            let limits = Limits::new(FRAME_ERRORS * factor, frames * factor);
            // Earlier levels are kept in case they come back, for as long as there is room.
            let amend = |limits| {
                run.amend(&self.levels, limits).or_else(|_| {
                    run.retain_levels(|level| self.levels.contains(&level));
                    run.amend(&self.levels, limits)
                })
            };
            if let Err(error) = limits.and_then(amend) {
                curve.results = Some(Err(error.to_string()));
            }
        }
    }
}

fn job_for(entrant: &Entrant, task: Task) -> Simulate {
    Simulate { trial: entrant.trial.clone(), is_fair: entrant.is_fair(), task }
}

fn level_of(job: &Simulate) -> Option<f64> {
    if let Task::Decode { level, .. } = job.task { Some(level) } else { None }
}

fn batch_size(frames: u64, seconds: f64) -> u64 {
    ((frames as f64 * BATCH_SECONDS / seconds.max(1e-3)) as u64).max(LEAST_BATCH)
}

#[cfg(test)]
mod tests {
    use mdsc_core::code::Parameter;
    use mdsc_core::formats::{Code, DesignFile};
    use mdsc_core::job::Job;
    use mdsc_core::optimise::FairBaseline;
    use mdsc_core::simulate::Experiment;

    use super::*;
    use crate::jobs::Request;
    use crate::state::{State, Work};

    fn small_work() -> Work {
        let mut work = State::default().work;
        work.set_parameter(Parameter::CouplingLength, "3").unwrap();
        work.simulation.set("levels", "2.5,3").unwrap();
        work
    }

    /// Three workers, which answer in the reverse order.
    fn finish(curves: &mut Curves) {
        loop {
            let mut jobs = Vec::new();
            for _ in 0..3 {
                jobs.extend(curves.next_job(&jobs.iter().collect::<Vec<_>>()));
            }
            if jobs.is_empty() {
                return;
            }
            for job in jobs.into_iter().rev() {
                curves.record(&job, job.clone().finish(), 0.1);
            }
        }
    }

    #[test]
    fn the_workers_together_measure_what_one_thread_would() {
        let (work, mut curves) = (small_work(), Curves::new(3));
        curves.follow(&Programme::of(&work));
        finish(&mut curves);
        let design = &work.code.design;
        let fair = FairBaseline::job(&work.code.file()).unwrap().run().unwrap().design;
        let designs =
            [design.clone(), fair, design.without_relocation(), design.one_dimensional().unwrap()];
        assert_eq!(curves.curves.len(), 4);
        for (curve, design) in curves.curves.iter().zip(designs) {
            let experiment =
                Experiment::new(&Code::Design(DesignFile::new(design)), &work.simulation.settings)
                    .unwrap();
            let run = curve.run().unwrap();
            let mut alone = Run::new(&experiment, &[2.5, 3.0], run.limits()).unwrap();
            alone.finish(&experiment).unwrap();
            assert!(
                curves.points(run).map(Point::tally).eq(alone.points().iter().map(Point::tally))
            );
        }
    }

    #[test]
    fn a_curve_records_the_arithmetic_that_its_workers_use() {
        for (rows, decoder, expected) in [
            ("3", "min-sum", "0.8125 in 8 bits"),
            ("5", "min-sum", "0.8125 in 16 bits"),
            ("3", "spa", "sum-product in 16 bits"),
        ] {
            let (mut work, mut curves) = (small_work(), Curves::new(1));
            work.set_parameter(Parameter::BaseRows, rows).unwrap();
            work.simulation.set("decoder", decoder).unwrap();
            work.simulation.set("levels", "0").unwrap();
            work.simulation.set("iterations", "3").unwrap();
            curves.follow(&Programme::of(&work));
            finish(&mut curves);
            let (run, trial) = (curves.curves[0].run().unwrap(), &curves.curves[0].entrant.trial);
            assert!(run.settings().describe_decoder().contains(expected));
            let experiment =
                Experiment::new(&Code::Design(trial.code.clone()), &trial.settings).unwrap();
            let mut alone = Run::new(&experiment, &[0.0], run.limits()).unwrap();
            alone.finish(&experiment).unwrap();
            assert_eq!(run.settings(), alone.settings());
            assert!(curves.points(run).map(Point::tally).eq([alone.points()[0].tally()]));
        }
    }

    #[test]
    fn an_edit_keeps_the_curves_that_it_does_not_change_and_a_refusal_spares_the_others() {
        let (mut work, mut curves) = (small_work(), Curves::new(1));
        work.simulation.set("window", "3").unwrap();
        work.simulation.set("levels", "2").unwrap();
        curves.follow(&Programme::of(&work));
        finish(&mut curves);
        work.pinned = Some(work.code.clone());
        work.set_parameter(Parameter::Memory, "3").unwrap();
        curves.follow(&Programme::of(&work));
        assert_eq!(
            curves.curves.iter().map(|curve| curve.run().is_some()).collect::<Vec<_>>(),
            [false, false, false, false, true]
        );
        finish(&mut curves);
        assert!(
            matches!(&curves.curves[0].results, Some(Err(message)) if message.contains("at least m + 1 = 4"))
        );
        assert_eq!(curves.to_csv().lines().count(), 2);
    }

    #[test]
    fn curves_come_back_with_their_code_and_settings() {
        let (work, mut curves) = (small_work(), Curves::new(1));
        curves.follow(&Programme::of(&work));
        finish(&mut curves);
        let (measured, mut longer, mut rescaled) = (curves.to_csv(), work.clone(), work.clone());
        longer.set_parameter(Parameter::CouplingLength, "4").unwrap();
        rescaled.simulation.set("scale", "0.5").unwrap();
        for other in [longer, rescaled] {
            curves.follow(&Programme::of(&other));
            assert!(curves.curves.iter().all(|curve| curve.results.is_none()));
        }
        curves.follow(&Programme::of(&work));
        assert_eq!((curves.to_csv(), curves.next_job(&[]).is_none()), (measured, true));
    }

    #[test]
    fn levels_that_are_no_longer_on_show_make_room_for_new_ones() {
        let (mut work, mut curves) = (small_work(), Curves::new(1));
        curves.follow(&Programme::of(&work));
        finish(&mut curves);
        let at_3_db = |curves: &Curves| {
            let mut points = curves.curves[0].run().unwrap().points().iter();
            points.find(|point| point.level() == 3.0).unwrap().tally()
        };
        let measured = at_3_db(&curves);
        for (levels, count) in [("1:0.01:2.5", 151), ("3:0.01:4", 101)] {
            work.simulation.set("levels", levels).unwrap();
            curves.follow(&Programme::of(&work));
            assert!(
                curves
                    .curves
                    .iter()
                    .all(|curve| curves.points(curve.run().unwrap()).count() == count)
            );
            assert_eq!(at_3_db(&curves), measured);
        }
    }
}
