//! The state, and its ties to the address bar, Back and undo.

use leptos::prelude::*;
use mdsc_core::code::{Design, Layer};
use mdsc_core::cycles::CycleLength;
use mdsc_core::exercise::Exercise;
use mdsc_core::formats::Link;
use mdsc_core::optimise::Settings;
use mdsc_web::backlog::Entry;
use mdsc_web::state::{Display, Named, State, Work};
use mdsc_web::wording::sentence;

use crate::address_bar::AddressBar;

const MOST_UNDO: usize = 200;

#[derive(Clone, PartialEq)]
pub struct Notice {
    pub is_error: bool,
    pub text: String,
}

#[derive(Clone, Copy)]
pub struct Store {
    pub state: ReadSignal<State>,
    pub design: Memo<Design>,
    pub settings: Memo<Settings>,
    pub cycle: Memo<CycleLength>,
    pub display: Memo<Display>,
    pub exercise: Memo<Option<Exercise>>,
    pub notice: RwSignal<Option<Notice>>,
    /// Counts the changes that a design run must not overwrite.
    pub epoch: RwSignal<u32>,
    pub address_bar: AddressBar,
    /// What each job that the page is waiting for has to say of its time.
    long_work: RwSignal<Vec<RwSignal<Option<String>>>>,
    write: WriteSignal<State>,
    /// The work before and after the present one.
    history: RwSignal<[Vec<Work>; 2]>,
}

impl Store {
    pub fn new() -> Self {
        let (state, write) = signal(State::default());
        Self {
            state,
            design: Memo::new(move |_| state.read().work.code.design.clone()),
            settings: Memo::new(move |_| state.read().work.settings.clone()),
            cycle: Memo::new(move |_| state.read().work.settings.cycle),
            display: Memo::new(move |_| state.read().display.clone()),
            exercise: Memo::new(move |_| state.read().work.exercise.clone()),
            notice: RwSignal::new(None),
            epoch: RwSignal::new(0),
            long_work: RwSignal::default(),
            write,
            history: RwSignal::default(),
            address_bar: AddressBar::new(state),
        }
    }

    /// Shows a job's word on its time for as long as the present view lives.
    pub fn follow_long_work(self, word: RwSignal<Option<String>>) {
        self.long_work.update(|words| words.push(word));
        on_cleanup(move || self.long_work.update(|words| words.retain(|known| *known != word)));
    }

    /// The word of the first job that has proved to be long.
    pub fn long_work(self) -> Option<String> {
        self.long_work.read().iter().find_map(|word| word.try_get().flatten())
    }

    /// Shows what an address holds. Returns whether it asks for a code to be designed.
    pub fn arrive(self, address: &str, is_first: bool) -> Result<bool, String> {
        let arrival = State::read(address)?;
        let leaves_exercise =
            self.exercise.read_untracked().is_some() && arrival.state.work.exercise.is_none();
        self.address_bar.cancel();
        if is_first {
            self.write.set(arrival.state);
        } else {
            self.remember(self.recalled(arrival.state.work));
            self.write.update(|state| state.display = arrival.state.display);
        }
        self.notice.set(None);
        if leaves_exercise {
            self.tell("This address is outside the exercise. Undo takes you back to your answer.");
        }
        if !arrival.defaulted.is_empty() {
            let keys = arrival.defaulted.join(" or ");
            self.tell(format!(
                "The link gives no {keys}, so the default is used. If it should, it was cut off."
            ));
        }
        if !arrival.unfinished {
            self.address_bar.write(Entry::Present);
        }
        Ok(arrival.unfinished)
    }

    /// A change that is one step of undo, and of Back.
    pub fn commit(self, change: impl FnOnce(&mut Work)) {
        self.try_commit(change);
    }

    /// As [`Self::commit`]. If the exercise forbids the change, says why and returns `false`.
    pub fn try_commit(self, change: impl FnOnce(&mut Work)) -> bool {
        let mut work = self.work();
        change(&mut work);
        if !self.allows(&work) {
            return false;
        }
        self.address_bar.catch_up();
        if self.remember(work) {
            self.notice.set(None);
            self.address_bar.write(Entry::New);
        }
        true
    }

    /// During an exercise, takes the design of a link that sets none as the student's answer, if
    /// the rules allow it. Returns whether the link was of that kind.
    pub fn take_as_answer(self, address: &str) -> bool {
        let is_design = |link: &Link| link.finished && link.exercise.is_none();
        let link = Link::parse(address).ok().filter(is_design);
        let link = link.filter(|_| self.exercise.read_untracked().is_some());
        link.map(|link| self.commit(|work| drop(work.replace_code(Named::of_link(&link)))))
            .is_some()
    }

    /// A change that belongs to the present step.
    pub fn adjust(self, change: impl FnOnce(&mut Work)) {
        let mut work = self.work();
        change(&mut work);
        if self.allows(&work) {
            self.put(work);
        }
    }

    pub fn is_locked(self, layer: Layer) -> bool {
        self.exercise.read().as_ref().is_some_and(|exercise| exercise.lock.has(layer))
    }

    /// Says that the exercise forbids something, and how to get round that.
    pub fn refuse(self, reason: &str) {
        self.fail(&format!(
            "{reason}. To change it all the same, press Leave in the exercise's banner"
        ));
    }

    fn allows(self, work: &Work) -> bool {
        let breach = self.state.read_untracked().work.breach_by(work);
        breach.map(|breach| self.refuse(&breach.refusal())).is_none()
    }

    fn put(self, work: Work) {
        self.write.update(|state| state.work = work);
        self.address_bar.write_soon();
    }

    /// A change of view, which is a step of Back but not of undo.
    pub fn navigate(self, change: impl FnOnce(&mut Display)) {
        let mut display = self.display.get_untracked();
        change(&mut display);
        if display != self.display.get_untracked() {
            self.address_bar.catch_up();
            self.write.update(|state| state.display = display);
            self.address_bar.write(Entry::New);
        }
    }

    /// A change of what a view shows, which belongs to the present step of Back.
    pub fn show(self, change: impl FnOnce(&mut Display)) {
        let mut display = self.state.read_untracked().display.clone();
        change(&mut display);
        if display != self.state.read_untracked().display {
            self.write.update(|state| state.display = display);
            self.address_bar.write_soon();
        }
    }

    pub fn work(self) -> Work {
        self.state.read_untracked().work.clone()
    }

    pub fn can_travel(self, forwards: bool) -> bool {
        !self.history.read()[usize::from(forwards)].is_empty()
    }

    /// Undo, or redo.
    pub fn travel(self, forwards: bool) {
        let Some(work) = self.history.write()[usize::from(forwards)].pop() else { return };
        self.history.write()[usize::from(!forwards)].push(self.work());
        *self.epoch.write() += 1;
        self.notice.set(None);
        self.put(work);
    }

    pub fn tell(self, text: impl Into<String>) {
        self.notice.set(Some(Notice { is_error: false, text: text.into() }));
    }

    pub fn fail(self, message: &str) {
        self.notice.set(Some(Notice { is_error: true, text: sentence(message) }));
    }

    /// The same work from this visit, if there is one. Unlike a link, it still knows what a change
    /// of parameter cut off.
    fn recalled(self, work: Work) -> Work {
        let (state, history) = (self.state.read_untracked(), self.history.read_untracked());
        let mut known = history.iter().flatten().chain([&state.work]);
        known.rfind(|known| **known == work).cloned().unwrap_or(work)
    }

    /// Makes `work` the present one, if it differs.
    fn remember(self, work: Work) -> bool {
        let before = self.work();
        if work == before {
            return false;
        }
        if work.code.design != before.code.design || work.exercise != before.exercise {
            *self.epoch.write() += 1;
        }
        self.history.update(|[past, future]| {
            past.drain(..past.len().saturating_sub(MOST_UNDO));
            past.push(before);
            future.clear();
        });
        self.write.update(|state| state.work = work);
        true
    }
}
