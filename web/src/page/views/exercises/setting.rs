//! Setting an exercise on a design.

use leptos::prelude::*;
use mdsc_core::code::Layer;
use mdsc_core::cycles::CycleLength;
use mdsc_core::exercise::{Exercise, Goal, RuleError};
use mdsc_core::formats::Link;
use mdsc_core::text::grouped;
use mdsc_web::pictures::{Table, qr};
use mdsc_web::scene::Scene;
use mdsc_web::state::View;
use mdsc_web::state::desk::{Draft, Pane};
use mdsc_web::wording::sentence;

use crate::browser::link_with;
use crate::computed::Computed;
use crate::lanes::Lane;
use crate::parts::figure::Figure;
use crate::parts::task::link_to_copy;
use crate::parts::widgets::{button, field, group, segments, toggle};
use crate::store::Store;
use mdsc_web::jobs::{Analyse, Analysis};

const LENGTHS: [(CycleLength, &str); 3] = [
    (CycleLength::Four, "4-cycles"),
    (CycleLength::Six, "6-cycles"),
    (CycleLength::Eight, "8-cycles"),
];

fn edit(store: Store, change: impl FnOnce(&mut Draft)) {
    store.show(|display| change(&mut display.desk.draft));
}

/// Reads typed text into a rule, which an empty field takes away.
fn setter<T>(
    store: Store,
    parse: fn(&str) -> Result<T, RuleError>,
    set: fn(&mut Draft, Option<T>),
) -> impl Fn(&str) {
    move |text| match (!text.trim().is_empty()).then(|| parse(text)).transpose() {
        Ok(value) => edit(store, |draft| set(draft, value)),
        Err(error) => store.fail(&error.to_string()),
    }
}

fn rules(store: Store, draft: Memo<Draft>, counted: Computed<Analysis>) -> AnyView {
    let task = Memo::new(move |_| draft.read().task.clone());
    let write = move |event| edit(store, |draft| draft.task = event_target_value(&event));
    let most = field(
        "Most cycles",
        "no goal",
        move || draft.read().most.map_or(String::new(), grouped),
        setter(store, Goal::parse_most, |draft, most| draft.most = most),
    );
    let choose = move |length| edit(store, |draft| draft.length = length);
    let present = move || {
        let count = counted.get().map(|analysis| grouped(analysis.total(draft.read().length)));
        count.unwrap_or("…".into())
    };
    let locks = Layer::ALL.map(|layer| {
        let flip = move || {
            edit(store, |draft| draft.lock = draft.lock.with(layer, !draft.lock.has(layer)))
        };
        toggle(layer.key(), move || draft.read().lock.has(layer), flip)
    });
    let cap = field(
        "Most relocated cells",
        "no cap",
        move || draft.read().cap.map_or(String::new(), |cap| cap.to_string()),
        setter(store, Exercise::parse_cap, |draft, cap| draft.cap = cap),
    );
    let origin = move || match *store.exercise.read() {
        Some(_) => {
            "Students start where the open exercise does. To use the design on show instead, press Leave."
        }
        None => "Students start from the design on show.",
    };
    let by_hand = move || edit(store, |draft| draft.by_hand = !draft.by_hand);
    let adopt = move || {
        let open = store.exercise.get().map(|exercise| Draft::of(&exercise))?;
        (open != Draft { by_hand: false, ..draft.get() }).then(|| {
            let copy = move || edit(store, |draft| *draft = open.clone());
            button("chip", "Take the rules of the open exercise", copy)
        })
    };
    view! {
        <section class="panel stack rules" aria-label="Rules">
            <h2>"Rules"</h2>
            <p class="hint">{origin}" The six parameters and the base matrix are always locked."</p>
            <label class="rule">
                <span class="label">"Task"</span>
                <textarea rows="3" dir="auto" placeholder="What to do, in your own words" prop:value=task on:input=write />
            </label>
            <div class="rule">
                <span class="label">"Goal"</span>
                <div class="inline">"At most"{most}{segments("Goal's cycle length", &LENGTHS, move || draft.read().length, choose)}</div>
                <p class="hint">"Any shorter cycle fails too. The start has "<b data-value="start-cycles">{present}</b>" of this length."</p>
            </div>
            <div class="rule"><span class="label">"Lock"</span>{group("chips", "Lock", locks.into())}</div>
            <div class="rule">
                <span class="label">"Cap"</span>
                <div class="inline">"At most"{cap}"relocated cells"</div>
                <p class="hint">"The start has "<b>{move || counted.get().map(|analysis| analysis.of.relocated())}</b>"."</p>
            </div>
            <div class="rule">
                <span class="label">"By hand"</span>
                <div class="chips">{toggle("Hide the Design button", move || draft.read().by_hand, by_hand)}</div>
            </div>
            <div class="chips">{adopt}</div>
        </section>
    }
    .into_any()
}

pub fn pane(store: Store) -> AnyView {
    // A lecturer who has tried their own exercise must not hand out their answer with it.
    let start = Memo::new(move |_| store.state.read().work.exercise_start().file());
    let counted = Computed::awaited(Lane::Quick, move || Some(Analyse(start.get().design)));
    let draft = Memo::new(move |_| store.display.read().desk.draft.clone());
    let link = Memo::new(move |_| {
        let (file, draft) = (start.get(), draft.read());
        let mut link = Link::for_exercise(draft.exercise(&file)?);
        link.name = file.name;
        link.set_page_option("hide", if draft.by_hand { "controls" } else { "" });
        Ok::<_, String>(link)
    });
    let address = Memo::new(move |_| {
        link.read().as_ref().map_or(String::new(), |link| link_with(&link.fragment()))
    });
    // Whether something is wrong, and what there is to say.
    let review = Memo::new(move |_| {
        let exercise = match link.get() {
            Ok(link) => link.exercise?,
            Err(message) => return Some((true, sentence(&message))),
        };
        let analysis = counted.get().filter(|analysis| analysis.of == exercise.start)?;
        Some(match exercise.flaw(&analysis.counts) {
            Some(flaw) => (true, sentence(&flaw)),
            None => {
                let reason = exercise.judge(&exercise.file(), &analysis.counts).reason;
                (false, format!("Not solved at the start: {reason}."))
            }
        })
    });
    let open = move |view: View, pane: Pane| {
        move || match link.get_untracked() {
            Ok(link) => {
                store.commit(|work| work.take_exercise(&link));
                store.navigate(|display| (display.view, display.desk.pane) = (view, pane));
            }
            Err(message) => store.fail(&message),
        }
    };
    // Laying out the form and making the QR code are too much for one frame.
    let is_first_frame = RwSignal::new(true);
    request_animation_frame(move || {
        request_animation_frame(move || _ = is_first_frame.try_set(false))
    });
    let draw = move |frame| match &*address.read() {
        _ if is_first_frame.get() => Scene::filling(frame, 240.0),
        link if link.is_empty() => Scene::message(frame, 60.0, "There is no link yet."),
        link => qr::draw(frame, link),
    };
    let table =
        move || vec![Table::new("The QR code holds this link", ["Link"], [vec![address.get()]])];
    view! {
        <div class="row">
            <div class="column">
                {rules(store, draft, counted)}
                <section class="panel stack" aria-label="For your students">
                    <h2>"For your students"</h2>
                    <p class="review" class:caveat=move || review.read().as_ref().is_some_and(|(is_wrong, _)| *is_wrong) role="status" data-value="review">
                        {move || review.get().map_or("Counting…".into(), |(_, text)| text)}
                    </p>
                    {link_to_copy("The exercise's link", address.into())}
                    <p class="hint">"Keep this link: you will mark by it."</p>
                    <div class="chips">
                        {button("chip", "Try it as a student", open(View::Workbench, Pane::Set))}
                        {button("chip", "Mark its answers", open(View::Exercises, Pane::Mark))}
                    </div>
                </section>
            </div>
            {Figure::new("exercise-qr", "Scan to open the exercise", draw, table).view()}
        </div>
    }
    .into_any()
}
