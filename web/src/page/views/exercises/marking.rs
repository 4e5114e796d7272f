//! Bringing an exercise and the answers to it together.

use js_sys::Uint8Array;
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use mdsc_core::exercise::Shipped;
use mdsc_core::formats::{AnswerSheet, Link};
use mdsc_web::jobs::mark::Mark;
use mdsc_web::wording::sentence;
use wasm_bindgen_futures::JsFuture;

use super::marks;
use crate::browser::is_within;
use crate::computed::Computed;
use crate::lanes::Lane;
use crate::parts::widgets::button;
use crate::store::Store;

/// A longer paste would stall the page if it were laid out in the text area.
const MOST_SHOWN: usize = 10_000;

/// Both parts are marked, so that typing a late answer does not lose the class.
#[derive(Clone, Default, PartialEq)]
struct Answers {
    typed: String,
    /// A file or a long paste, with what to call it.
    held: Option<(String, Vec<u8>)>,
}

thread_local! {
    /// They outlast a change of tab. They name students, so they are in no address and no store.
    static ANSWERS: ArcRwSignal<Answers> = ArcRwSignal::default();
}

fn change(change: impl FnOnce(&mut Answers)) {
    ANSWERS.with(|signal| signal.update(change));
}

fn hold(name: String, bytes: Vec<u8>) {
    change(|answers| answers.held = Some((name, bytes)));
}

fn load(store: Store, file: web_sys::File) {
    if let Err(error) = AnswerSheet::check_size(file.size() as u64) {
        return store.fail(&error.to_string());
    }
    spawn_local(async move {
        match JsFuture::from(file.array_buffer()).await {
            Ok(buffer) => hold(file.name(), Uint8Array::new(&buffer).to_vec()),
            Err(_) => store.fail(&format!(
                "“{}” cannot be read; check that it is a file, and choose it again",
                file.name()
            )),
        }
    });
}

/// Takes a drop or a paste as the answers, before the page can take it for a code.
fn take(store: Store, event: &web_sys::Event, data: Option<web_sys::DataTransfer>) {
    let Some(data) = data else { return };
    event.stop_propagation();
    let is_in = |selector| is_within(event, selector);
    // A spreadsheet puts a picture of its cells beside their text.
    let text = data.get_data("text/plain").ok();
    let text = text.filter(|text| !text.trim().is_empty());
    match (text, data.files().and_then(|files| files.get(0))) {
        (text, Some(file)) if text.as_ref().is_none_or(|text| text.starts_with("file:")) => {
            load(store, file)
        }
        (Some(_), _) if is_in("input[type=text]") => return,
        (Some(text), _) if text.len() > MOST_SHOWN => {
            hold("a pasted list".into(), text.into_bytes())
        }
        (Some(text), _) if !is_in("textarea") => change(|answers| {
            answers.typed = format!("{}\n{text}", answers.typed.trim_end()).trim_start().into()
        }),
        _ => return,
    }
    event.prevent_default();
}

fn choose_exercise(store: Store, text: &str) {
    let link = match Shipped::named(text.trim()) {
        Some(shipped) => Ok(Link::for_exercise(shipped.exercise())),
        None => Link::parse(text),
    };
    match link {
        Ok(link) if link.exercise.is_some() => store.commit(|work| work.take_exercise(&link)),
        Ok(_) => store.fail("this link sets no exercise; paste the one that you gave the students"),
        Err(error) => store.fail(&error.to_string()),
    }
}

fn exercise_choice(store: Store) -> AnyView {
    let paste = move |event: ev::Event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        if !input.value().trim().is_empty() {
            choose_exercise(store, &input.value());
        }
        input.set_value("");
    };
    let shipped = Memo::new(move |_| Shipped::of(store.exercise.read().as_ref()?));
    let option = move |each: &'static Shipped| {
        view! { <option value=each.name() prop:selected=move || shipped.get() == Some(*each)>{each.title()}</option> }
    };
    // Whether it is a warning, and the text.
    let standing = Memo::new(move |_| match &*store.exercise.read() {
        None => (false, "Paste the link that you gave the students, or choose a shipped exercise."),
        Some(exercise) if shipped.read().is_none() && exercise.start != *store.design.read() => (
            true,
            "The open exercise has been worked on. If it came from a student, its rules may not be yours: paste the link that you handed out.",
        ),
        Some(_) => (
            false,
            "The rules are those of the open exercise, above. Any rules in an answer are ignored.",
        ),
    });
    view! {
        <div class="rule">
            <span class="label">"Exercise"</span>
            <div class="inline">
                <input type="text" autocomplete="off" spellcheck="false" aria-label="Exercise link" placeholder="Paste its link, and press Enter" on:change=paste />
                <select aria-label="Shipped exercise" on:change=move |event| choose_exercise(store, &event_target_value(&event))>
                    <option value="" hidden prop:selected=move || shipped.read().is_none()>"Or choose one…"</option>
                    {Shipped::all().iter().map(option).collect_view()}
                </select>
            </div>
            <p class=move || if standing.get().0 { "caveat" } else { "hint" } data-value="marking-rules">{move || standing.get().1}</p>
        </div>
    }
    .into_any()
}

fn answers_choice(store: Store, answers: RwSignal<Answers>) -> AnyView {
    let choose = move |event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        input.files().and_then(|files| files.get(0)).into_iter().for_each(|file| load(store, file));
        input.set_value("");
    };
    let typed = Memo::new(move |_| answers.read().typed.clone());
    let source = move || match &answers.read().held {
        None => "Or drop it here. The answers stay on this computer.".into(),
        Some((name, _)) if typed.read().trim().is_empty() => format!("Marking {name}."),
        Some((name, _)) => format!("Marking {name}, and what is typed above."),
    };
    // A paste leaves the view at the far end of a link, where no name can be seen.
    let show_names = |event: ev::ClipboardEvent| {
        let area = event_target::<web_sys::Element>(&event);
        request_animation_frame(move || area.set_scroll_left(0));
    };
    let clear = || change(|answers| *answers = Answers::default());
    let is_empty = Memo::new(move |_| *answers.read() == Answers::default());
    view! {
        <div class="rule">
            <span class="label">"Answers"</span>
            <textarea rows="4" wrap="off" spellcheck="false" aria-label="Answers" prop:value=typed
                placeholder="Paste a name and a link on each line, or cells from a spreadsheet"
                on:paste=show_names on:input=move |event| change(|answers| answers.typed = event_target_value(&event)) />
            <div class="inline">
                <label class="chooser"><input type="file" class="sr-only" on:change=choose />"Choose a CSV file"</label>
                <span class="hint" data-value="answers-source">{source}</span>
                {move || (!is_empty.get()).then(|| button("chip", "Clear", clear))}
            </div>
        </div>
    }
    .into_any()
}

pub fn pane(store: Store) -> AnyView {
    let answers = RwSignal::from(ANSWERS.with(Clone::clone));
    let marked = Computed::awaited(Lane::Tools, move || {
        let Answers { typed, held } = answers.get();
        let answers = held.map(|(_, bytes)| bytes).or((!typed.trim().is_empty()).then(Vec::new))?;
        Some(Mark { exercise: store.exercise.get()?, answers, typed })
    });
    let result = move || match marked.get().as_deref() {
        Some(Ok(marks)) => marks::table(marks.clone()),
        Some(Err(message)) => {
            view! { <p class="caveat" role="alert">{sentence(message)}</p> }.into_any()
        }
        None if marked.busy.get() => {
            view! { <p class="hint" role="status">"Marking…"</p> }.into_any()
        }
        None => ().into_any(),
    };
    view! {
        // It can take the focus, so that a paste after a click anywhere in it comes here.
        <div class="column marking" tabindex="-1" aria-busy=move || marked.busy.get().to_string()
            on:drop=move |event: ev::DragEvent| take(store, &event, event.data_transfer())
            on:paste=move |event: ev::ClipboardEvent| take(store, &event, event.clipboard_data())>
            <section class="panel stack" aria-label="What to mark">{exercise_choice(store)}{answers_choice(store, answers)}</section>
            {result}
        </div>
    }
    .into_any()
}
