//! What the Exercises view shows: its pane, and the rules that a lecturer is writing.

use mdsc_core::cycles::CycleLength;
use mdsc_core::exercise::{Exercise, Goal};
use mdsc_core::formats::{DesignFile, Link};
use mdsc_core::optimise::Keep;

use super::keys::refusal;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pane {
    #[default]
    Try,
    Set,
    Mark,
}

const PANES: [(Pane, &str); 3] = [(Pane::Try, "try"), (Pane::Set, "set"), (Pane::Mark, "mark")];

/// The rules of an exercise that is being set. Its start is not part of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    /// As it is typed.
    pub task: String,
    pub length: CycleLength,
    /// `None` sets no goal.
    pub most: Option<u128>,
    pub lock: Keep,
    pub cap: Option<usize>,
    /// Whether the students' link hides the controls, and so the Design button.
    pub by_hand: bool,
}

impl Default for Draft {
    fn default() -> Self {
        let (task, length, lock) = (String::new(), CycleLength::Eight, Keep::NOTHING);
        Self { task, length, most: None, lock, cap: None, by_hand: false }
    }
}

impl Draft {
    pub fn of(exercise: &Exercise) -> Self {
        Self {
            task: exercise.task.clone(),
            length: exercise.length(),
            most: exercise.goal.map(|goal| goal.most),
            lock: exercise.lock,
            cap: exercise.cap,
            by_hand: false,
        }
    }

    pub fn exercise(&self, start: &DesignFile) -> Result<Exercise, String> {
        let mut exercise = Exercise::new(start);
        exercise.task = Exercise::parse_task(&self.task).map_err(|error| error.to_string())?;
        exercise.goal = self.most.map(|most| Goal::new(self.length, most));
        (exercise.lock, exercise.cap) = (self.lock, self.cap);
        Ok(exercise)
    }

    /// Its fields with full stops between. The task may hold more of those, so it comes last.
    fn written(&self) -> String {
        let Self { task, length, most, lock, cap, by_hand } = self;
        let most = most.map_or(String::new(), |most| most.to_string());
        let cap = cap.map_or(String::new(), |cap| cap.to_string());
        format!("{length}.{most}.{lock}.{cap}.{}.{task}", u8::from(*by_hand))
    }

    fn read(text: &str) -> Option<Self> {
        let [length, most, lock, cap, by_hand, task] =
            text.splitn(6, '.').collect::<Vec<_>>().try_into().ok()?;
        Some(Self {
            task: task.into(),
            length: CycleLength::from_edges(length.parse().ok()?)?,
            most: (!most.is_empty()).then(|| Goal::parse_most(most)).transpose().ok()?,
            lock: lock.parse().ok()?,
            cap: (!cap.is_empty()).then(|| Exercise::parse_cap(cap)).transpose().ok()?,
            by_hand: by_hand == "1",
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Desk {
    pub pane: Pane,
    pub draft: Draft,
}

impl Desk {
    pub(super) fn read(link: &Link) -> Result<Self, String> {
        let Some(text) = link.page_option("desk") else { return Ok(Self::default()) };
        let read = || {
            let (key, draft) = match text.split_once('.') {
                Some((key, draft)) => (key, Draft::read(draft)?),
                None => (text, Draft::default()),
            };
            Some(Self { pane: PANES.iter().find(|(_, known)| *known == key)?.0, draft })
        };
        read().ok_or_else(|| refusal("desk", text, "try, set or mark"))
    }

    /// Its keys and values in a link. An empty value is left out.
    pub(super) fn pairs(&self) -> Vec<(&'static str, String)> {
        let key = PANES[self.pane as usize].1;
        match () {
            () if *self == Self::default() => Vec::new(),
            () if self.draft == Draft::default() => vec![("desk", key.into())],
            () => vec![("desk", format!("{key}.{}", self.draft.written()))],
        }
    }
}

#[cfg(test)]
mod tests {
    use mdsc_core::exercise::Shipped;

    use super::*;
    use crate::state::{State, View};

    #[test]
    fn a_draft_comes_back_from_the_address() {
        let mut state = State::default();
        let draft = Draft::of(&Shipped::named("few-moves").unwrap().exercise());
        let typed = Draft { task: " a.b & c\n".into(), by_hand: true, ..Draft::default() };
        for (draft, (pane, _)) in [draft, typed, Draft::default()].into_iter().zip(PANES) {
            state.display.desk = Desk { pane, draft };
            assert_eq!(State::read(&state.fragment()).unwrap().state, state);
        }
        // In this view's short link, the draft comes last.
        state.display.view = View::Decode;
        for task in ["", "Do it.", "a,"] {
            state.display.desk.draft =
                Draft { task: task.into(), cap: Some(1), ..Draft::default() };
            assert_eq!(State::read(&state.fragment()).unwrap().state, state);
        }
        assert!(State::read("#v=1&desk=sit").err().unwrap().contains("use try, set or mark"));
    }
}
