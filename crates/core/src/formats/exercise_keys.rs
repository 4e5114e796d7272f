//! The keys that make a link an exercise.
//!
//! A link that sets an exercise has its start for a design. Once a student has changed that design,
//! `start` holds the original, or `exercise` names a shipped one.

use super::design_file::assemble;
use super::packing::{pack, unpack};
use crate::code::{Design, DesignFile, Layer, Parameter, Parameters};
use crate::exercise::{Exercise, RuleError, Shipped};
use crate::optimise::Keep;

/// In the order in which a link has them.
pub(super) const KEYS: [&str; 6] = ["exercise", "task", "goal", "lock", "cap", "start"];

/// The text of each of [`KEYS`].
pub(super) type Values = [Option<String>; 6];

/// The exercise that the keys set on a link's design, if there are any.
pub(super) fn read(values: Values, file: &DesignFile) -> Result<Option<Exercise>, String> {
    if values.iter().all(Option::is_none) {
        return Ok(None);
    }
    let [shipped, task, goal, lock, cap, start] = values;
    let rules = || {
        let mut exercise = match shipped {
            Some(name) => Shipped::parse(&name)?.exercise(),
            None => Exercise::new(file),
        };
        if let Some(task) = task {
            exercise.task = Exercise::parse_task(&task)?;
        }
        exercise.goal = goal.map(|goal| goal.parse()).transpose()?.or(exercise.goal);
        exercise.lock = lock.map_or(Ok(exercise.lock), |lock| Exercise::parse_lock(&lock))?;
        exercise.cap = cap.map(|cap| Exercise::parse_cap(&cap)).transpose()?.or(exercise.cap);
        Ok::<_, RuleError>(exercise)
    };
    let mut exercise = rules().map_err(|error| error.to_string())?;
    if let Some(start) = start {
        let damaged = "start= is cut off or damaged; copy the link again in full";
        exercise.start = read_start(&start).ok_or(damaged)?;
    }
    Ok(Some(exercise))
}

/// The keys of an exercise, in a link whose design is `shown`.
pub(super) fn write(exercise: &Exercise, shown: &Design) -> Values {
    if let Some(shipped) = Shipped::of(exercise) {
        return [Some(shipped.name().into()), None, None, None, None, None];
    }
    let Exercise { start, task, goal, lock, cap, .. } = exercise;
    // With no rule at all, `lock=none` is what says that it is an exercise.
    let is_bare = task.is_empty() && goal.is_none() && cap.is_none();
    [
        None,
        Some(task.clone()),
        goal.map(|goal| goal.to_string()),
        (is_bare || *lock != Keep::NOTHING).then(|| lock.to_string()),
        cap.map(|cap| cap.to_string()),
        (start != shown).then(|| write_start(start)),
    ]
}

/// The six parameters and the three matrices, with full stops between.
fn write_start(start: &Design) -> String {
    let parameters = Parameter::ALL.map(|name| start.parameters().get(name).to_string());
    let matrices = Layer::ALL.map(|layer| pack(&start.matrix(layer)));
    [&parameters[..], &matrices].concat().join(".")
}

fn read_start(text: &str) -> Option<Design> {
    let words: [&str; 9] = text.split('.').collect::<Vec<_>>().try_into().ok()?;
    let parameters = Parameters::try_from_fn(|name| name.parse(words[name as usize])).ok()?;
    let (rows, columns) = (parameters.base_rows() as usize, parameters.base_columns() as usize);
    let [partition, lifting, relocation] =
        Layer::ALL.map(|layer| unpack(words[6 + layer as usize], rows, columns));
    assemble(parameters, [&partition?, &lifting?, &relocation?]).ok()
}
