//! The workers, as the page sees them.
//!
//! A lane is one worker and a queue of jobs that take turns on it. Every message carries its job's
//! id, so a late answer never reaches a newer job. A worker that fails or falls silent is replaced,
//! and its jobs start again.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::{TimeoutHandle, document, set_timeout_with_handle};
use mdsc_web::jobs::Request;
use mdsc_web::protocol::{Answer, Order, encode};
use mdsc_web::watchdog::{Awaited, TICK, Watchdog};
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

const NOT_LOADED: &str = "the background worker could not be loaded, so this could not be computed. Your design is safe \
                          in the address bar; check the connection and reload the page";
const GAVE_UP: &str = "the background worker keeps stopping, so this could not be computed. Your design is safe in the \
                       address bar; reload the page, or try a smaller code";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lane {
    /// Counts, which must follow an edit at once.
    Quick,
    /// Forecasts and thresholds.
    Slow,
    /// Files and plans.
    Tools,
    /// One of the workers of a long run.
    Core(u32),
}

pub enum Outcome<R> {
    Reply { reply: R, done: bool },
    Failed(String),
}

type Listener = Rc<dyn Fn(Outcome<JsValue>)>;

struct Entry {
    id: u32,
    name: &'static str,
    job: JsValue,
    listener: Listener,
    paused: bool,
    /// Whether the present worker has it, so that a large file is sent only once.
    sent: bool,
}

struct Connection {
    worker: Worker,
    ready: bool,
    _on_message: Closure<dyn Fn(MessageEvent)>,
    _on_error: Closure<dyn Fn(Event)>,
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

#[derive(Default)]
struct Queue {
    connection: Option<Connection>,
    /// In the order of their turns.
    jobs: Vec<Entry>,
    in_flight: Option<u32>,
    /// It runs for as long as the worker owes a message.
    timer: Option<TimeoutHandle>,
    watchdog: Watchdog,
    last_id: u32,
}

impl Queue {
    fn job(&mut self, id: u32) -> Option<&mut Entry> {
        self.jobs.iter_mut().find(|entry| entry.id == id)
    }

    fn remove(&mut self, id: u32) -> Option<Entry> {
        Some(self.jobs.remove(self.jobs.iter().position(|entry| entry.id == id)?))
    }
}

thread_local! {
    static QUEUES: RefCell<Vec<(Lane, Queue)>> = RefCell::default();
}

/// A job in progress. Dropping it cancels the job.
pub struct Handle {
    lane: Lane,
    id: u32,
}

impl Handle {
    pub fn set_paused(&self, paused: bool) {
        self.lane.with(|queue| queue.job(self.id).map(|entry| entry.paused = paused));
        self.lane.pump();
    }

    /// Lets the job run to its end with nobody holding it.
    pub fn detach(self) {
        std::mem::forget(self);
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        // The entry is dropped outside the borrow, since its listener may own other handles.
        drop(self.lane.with(|queue| queue.remove(self.id)));
    }
}

impl Lane {
    pub fn run<J: Request>(
        self,
        job: &J,
        listener: impl Fn(Outcome<J::Reply>) + 'static,
    ) -> Handle {
        let listener = Rc::new(move |outcome| {
            listener(match outcome {
                Outcome::Reply { reply, done } => match serde_wasm_bindgen::from_value(reply) {
                    Ok(reply) => Outcome::Reply { reply, done },
                    Err(error) => Outcome::Failed(format!(
                        "the worker's answer cannot be read ({error}); reload the page"
                    )),
                },
                Outcome::Failed(message) => Outcome::Failed(message),
            });
        });
        self.enqueue(J::NAME, encode(job).unwrap_or_default(), listener)
    }

    fn enqueue(self, name: &'static str, job: JsValue, listener: Listener) -> Handle {
        let id = self.with(|queue| {
            queue.last_id += 1;
            queue.jobs.insert(
                0,
                Entry { id: queue.last_id, name, job, listener, paused: false, sent: false },
            );
            queue.last_id
        });
        self.pump();
        Handle { lane: self, id }
    }

    pub fn is_busy(self) -> bool {
        self.with(|queue| queue.in_flight.is_some())
    }

    fn with<T>(self, action: impl FnOnce(&mut Queue) -> T) -> T {
        QUEUES.with_borrow_mut(|queues| {
            let index = queues.iter().position(|(lane, _)| *lane == self).unwrap_or_else(|| {
                queues.push((self, Queue::default()));
                queues.len() - 1
            });
            action(&mut queues[index].1)
        })
    }

    /// Sends the next order, if the worker is free.
    fn pump(self) {
        self.with(|queue| {
            let Some(turn) = queue.jobs.iter().position(|entry| !entry.paused) else {
                return;
            };
            if queue.timer.is_some() {
                return;
            }
            match &queue.connection {
                None => queue.connection = self.connect(),
                Some(Connection { worker, ready: true, .. }) => {
                    let wanted = queue.jobs.iter().map(|entry| entry.id).collect();
                    let Entry { id, name, job, sent, .. } = &mut queue.jobs[turn];
                    let job =
                        if std::mem::replace(sent, true) { JsValue::NULL } else { job.clone() };
                    let order = Order { id: *id, name: (*name).into(), job, wanted };
                    // If this fails there is no answer, and the watchdog steps in.
                    let _ = worker.post_message(&encode(&order).unwrap_or_default());
                    queue.in_flight = Some(order.id);
                    let entry = queue.jobs.remove(turn);
                    queue.jobs.push(entry);
                }
                Some(_) => {}
            }
            queue.timer = self.next_tick();
        });
    }

    fn next_tick(self) -> Option<TimeoutHandle> {
        set_timeout_with_handle(move || self.tick(), TICK).ok()
    }

    fn tick(self) {
        let is_dead = self.with(|queue| {
            queue.timer = self.next_tick();
            queue.connection.as_ref().is_none_or(|connection| {
                queue.watchdog.tick(if connection.ready {
                    Awaited::Answer
                } else {
                    Awaited::Download
                })
            })
        });
        if is_dead {
            self.recover();
        }
    }

    fn connect(self) -> Option<Connection> {
        let address = document()
            .query_selector(if self <= Self::Slow {
                "meta[name=counter]"
            } else {
                "meta[name=designer]"
            })
            .ok()??
            .get_attribute("content")?;
        let worker = Worker::new(&address).ok()?;
        let on_message = Closure::<dyn Fn(_)>::new(move |event: MessageEvent| {
            match serde_wasm_bindgen::from_value(event.data()) {
                Ok(answer) => self.receive(answer),
                Err(_) => self.recover(),
            }
        });
        let on_error = Closure::<dyn Fn(_)>::new(move |event: Event| {
            event.prevent_default();
            self.recover();
        });
        worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        Some(Connection { worker, ready: false, _on_message: on_message, _on_error: on_error })
    }

    fn receive(self, answer: Answer) {
        let delivery = self.with(|queue| {
            queue.timer.take().inspect(TimeoutHandle::clear);
            queue
                .watchdog
                .hear(!matches!(answer, Answer::Ready | Answer::Reply { done: false, .. }));
            let (id, outcome) = match answer {
                Answer::Ready => {
                    queue.connection.as_mut()?.ready = true;
                    return None;
                }
                Answer::Reply { id, reply, done } => (id, Outcome::Reply { reply, done }),
                Answer::Failed { id, message } => (id, Outcome::Failed(message)),
            };
            queue.in_flight = None;
            if let Outcome::Reply { done: false, .. } = outcome {
                return Some((queue.job(id)?.listener.clone(), outcome));
            }
            Some((queue.remove(id)?.listener, outcome))
        });
        // The worker gets its next order first, so that it does not wait while the page draws.
        self.pump();
        if let Some((listener, outcome)) = delivery {
            listener(outcome);
        }
    }

    /// Replaces the worker. A job that keeps killing it is given up.
    fn recover(self) {
        let (abandoned, reason) = self.with(|queue| {
            queue.timer.take().inspect(TimeoutHandle::clear);
            let had_loaded = queue.connection.take().is_some_and(|connection| connection.ready);
            queue.jobs.iter_mut().for_each(|entry| entry.sent = false);
            let abandoned: Vec<Entry> = match (queue.watchdog.fail(), queue.in_flight.take()) {
                (false, _) => Vec::new(),
                (true, Some(suspect)) => queue.remove(suspect).into_iter().collect(),
                (true, None) => std::mem::take(&mut queue.jobs),
            };
            (abandoned, if had_loaded { GAVE_UP } else { NOT_LOADED })
        });
        self.pump();
        abandoned.iter().for_each(|entry| (entry.listener)(Outcome::Failed(reason.into())));
    }
}
