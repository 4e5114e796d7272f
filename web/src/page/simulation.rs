//! Keeping the workers at the error-rate curves for as long as those are on show.

use leptos::prelude::*;
use mdsc_web::curves::Curves;
use mdsc_web::jobs::{Failure, Report, Simulate};
use mdsc_web::programme::Programme;
use mdsc_web::state::View;
use mdsc_web::state::choices::MOST_ROUNDS;

use crate::browser::{cores, now};
use crate::lanes::{Handle, Lane, Outcome};
use crate::linked::linked;
use crate::reactive::watch;
use crate::run::{Run, Status};
use crate::store::Store;

/// The least time between redrawings, in seconds.
const REDRAW_INTERVAL: f64 = 0.25;

struct Shift {
    job: Simulate,
    /// When its worker last reported.
    since: f64,
    _handle: Handle,
}

#[derive(Clone, Copy)]
pub struct Simulation {
    pub curves: RwSignal<Curves>,
    /// `None` while another view is on show, or a design run has the workers.
    pub programme: Memo<Option<Programme>>,
    pub status: RwSignal<Status>,
    /// One for each worker.
    shifts: StoredValue<Vec<Option<Shift>>>,
    shown_at: StoredValue<f64>,
    /// How many times more measuring was asked for, and the number that the curves last went by.
    rounds: RwSignal<u32>,
    rounds_taken: StoredValue<u32>,
}

impl Simulation {
    pub fn new(store: Store, run: Run) -> Self {
        let programme = Memo::new(move |_| {
            let is_wanted = store.display.read().view == View::Simulate
                && run.status() != Some(Status::Running);
            is_wanted.then(|| Programme::of(&store.state.read().work))
        });
        let simulation = Self {
            curves: RwSignal::new(Curves::new(cores())),
            programme,
            status: RwSignal::new(Status::Running),
            shifts: StoredValue::new((0..cores()).map(|_| None).collect()),
            shown_at: StoredValue::new(0.0),
            rounds: linked(store, |display| &mut display.choices.rounds),
            rounds_taken: StoredValue::new(0),
        };
        // Stop holds over a visit to another view, but not for other codes or settings.
        let mut latest = None;
        watch(move || {
            let programme = programme.get();
            simulation.dismiss();
            let is_stopped = simulation.status.get_untracked() == Status::Stopped;
            if programme.is_some() && !(is_stopped && programme == latest) {
                latest = programme;
                simulation.go_on();
            }
        });
        watch(move || {
            if simulation.rounds.get() != simulation.rounds_taken.get_value() {
                simulation.dismiss();
                simulation.go_on();
            }
        });
        simulation
    }

    pub fn stop(self) {
        self.dismiss();
        self.status.set(Status::Stopped);
        self.curves.notify();
    }

    pub fn go_on(self) {
        if let Some(programme) = &*self.programme.read_untracked() {
            self.curves.write().follow(programme);
        } else {
            return;
        }
        if self.rounds.get_untracked() != self.rounds_taken.get_value() {
            self.curves.write().set_rounds(self.rounds.get_untracked());
        }
        // A new curve starts the count again.
        self.rounds_taken.set_value(self.curves.read_untracked().rounds());
        self.rounds.set(self.rounds_taken.get_value());
        self.status.set(Status::Running);
        self.assign();
    }

    pub fn measure_more(self) {
        self.rounds.update(|rounds| *rounds = (*rounds + 1).min(MOST_ROUNDS));
    }

    fn dismiss(self) {
        self.shifts.write_value().fill_with(|| None);
    }

    /// Gives a job to each free worker.
    fn assign(self) {
        let mut shifts = self.shifts.write_value();
        while let Some(worker) = shifts.iter().position(Option::is_none) {
            let under_way: Vec<_> = shifts.iter().flatten().map(|shift| &shift.job).collect();
            let Some(job) = self.curves.write_untracked().next_job(&under_way) else { break };
            let _handle =
                Lane::Core(worker as u32).run(&job, move |outcome| self.hear(worker, outcome));
            shifts[worker] = Some(Shift { job, since: now(), _handle });
        }
        if shifts.iter().all(Option::is_none) {
            self.status.set(Status::Finished);
            self.curves.notify();
        }
    }

    fn hear(self, worker: usize, outcome: Outcome<Report>) {
        let Some(mut shift) = self.shifts.write_value()[worker].take() else { return };
        let (report, done) = match outcome {
            Outcome::Reply { reply, done } => (Ok(reply), done),
            Outcome::Failed(message) => (Err(Failure(message)), true),
        };
        let seconds = now() - std::mem::replace(&mut shift.since, now());
        let is_of_use = self.curves.write_untracked().record(&shift.job, report, seconds);
        self.shifts.write_value()[worker] = (is_of_use && !done).then_some(shift);
        self.assign();
        if now() - self.shown_at.get_value() >= REDRAW_INTERVAL {
            self.shown_at.set_value(now());
            self.curves.notify();
        }
    }
}
