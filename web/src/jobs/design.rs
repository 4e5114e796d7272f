//! Designing a code.

use mdsc_core::code::Layer;
use mdsc_core::optimise::{DesignJob, Keep, Method, Outcome};
use serde::{Deserialize, Serialize};

use super::{Failure, Job, Packed, Progressing, Step, Stepper};

/// One worker's share of a design job.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Optimise {
    pub start: Packed,
    /// It makes every `stride`th run from `first`, up to `runs` or else the default.
    pub first: u32,
    pub stride: u32,
    pub runs: Option<u32>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub design: Packed,
    /// Shortest first.
    pub counts: Vec<u128>,
    pub run: Option<u64>,
    pub shortfall: Option<String>,
}

impl Found {
    /// The order of [`Outcome::beats`].
    pub fn beats(&self, other: &Self) -> bool {
        (&self.counts, self.run) < (&other.counts, other.run)
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Standing {
    pub stage: String,
    pub fraction: f64,
    pub runs: u32,
    pub best: Found,
    /// How the SC code was made, if it was.
    pub construction: Option<String>,
}

impl Job for Optimise {
    const NAME: &'static str = "optimise";
    type Reply = Standing;

    fn start(self) -> Result<Stepper<Standing>, Failure> {
        let mut link = self.start.link()?;
        link.settings.runs = self.runs.map(u64::from);
        let mut job = DesignJob::shard(&link.design, &link.settings, self.first, self.stride)?;
        Ok(Box::new(move |has_time| {
            let mut going = job.step();
            while going && has_time() {
                going = job.step();
            }
            let (Outcome { design, counts, run, .. }, progress) = (job.best(), job.progress());
            let reply = Standing {
                stage: progress.stage.to_string(),
                fraction: progress.fraction,
                runs: progress.runs as u32,
                best: Found {
                    design: Packed::plain(design),
                    counts: counts.iter().map(|(_, total)| total).collect(),
                    run: *run,
                    shortfall: link.settings.shortfall(counts),
                },
                construction: job
                    .paper_report()
                    .and_then(|report| report.construction)
                    .map(|name| name.to_string()),
            };
            Ok(Step { reply, done: !going })
        }))
    }
}

/// One run of FL-AO on a design's SC code, move by move.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Relocate(pub Packed);

/// The design before a move, and the move.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Move {
    pub design: Packed,
    pub cell: [usize; 2],
    pub options: Vec<u128>,
    pub chosen: u32,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Relocation {
    pub moves: Vec<Move>,
    pub end: Packed,
}

impl Job for Relocate {
    const NAME: &'static str = "relocate";
    type Reply = Progressing<Relocation>;

    fn start(self) -> Result<Stepper<Self::Reply>, Failure> {
        let mut link = self.0.link()?;
        (link.settings.method, link.settings.keep, link.settings.runs) =
            (Method::Paper, Keep::SC_CODE, Some(1));
        link.settings.pattern.clear();
        let mut job = DesignJob::new(&link.design, &link.settings)?;
        Ok(Box::new(move |has_time| {
            while job.step() {
                if !has_time() {
                    return Ok(Step {
                        reply: Progressing::Working(job.progress().fraction),
                        done: false,
                    });
                }
            }
            let (best, mut moves) = (job.best(), Vec::new());
            if let Some(trace) = &best.trace {
                let mut design = trace.start.clone();
                for iteration in &trace.iterations {
                    let (cell, options) =
                        ([iteration.cell.row, iteration.cell.column], iteration.options.clone());
                    moves.push(Move {
                        design: Packed::plain(&design),
                        cell,
                        options,
                        chosen: iteration.chosen,
                    });
                    design.set(iteration.cell, Layer::Relocation, iteration.chosen)?;
                }
            }
            Ok(Step {
                reply: Progressing::Done(Relocation { moves, end: Packed::plain(&best.design) }),
                done: true,
            })
        }))
    }
}
