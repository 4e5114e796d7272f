//! Opening a code: by choosing a file, by dropping one on the page, or by pasting.

use std::sync::Arc;

use js_sys::Uint8Array;
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use mdsc_core::code::Layer;
use mdsc_core::formats::MAX_FILE_BYTES;
use mdsc_core::optimise::{Keep, Method};
use mdsc_core::text::grouped;
use mdsc_web::jobs::{Compose, Examine, Examined, File, Open, Opened, Packed, Sketch, TableFound};
use mdsc_web::pictures::sketch;
use mdsc_web::state::{Named, View, density_setting};
use mdsc_web::wording::sentence;
use wasm_bindgen_futures::JsFuture;

use super::download;
use super::figure::Figure;
use super::widgets::{button, dialog, group, icon, segments};
use crate::app::App;
use crate::browser::{is_within, listen};
use crate::computed::Computed;
use crate::lanes::{Handle, Lane, Outcome};

/// A wasm worker has 4 GB in all, and reading takes several times a file's size.
const MOST_BYTES: u64 = MAX_FILE_BYTES / 4;

#[derive(Clone)]
enum Status {
    Empty,
    Reading,
    Failed(String),
    Read(Arc<Opened>),
}

#[derive(Clone, Copy)]
pub struct Opener {
    app: App,
    is_open: RwSignal<bool>,
    /// The name and content of what was brought.
    brought: StoredValue<(String, File)>,
    status: RwSignal<Status>,
    job: StoredValue<Option<Handle>>,
    pub origin: StoredValue<Option<(Named, File)>>,
}

impl Opener {
    pub fn new(app: App) -> Self {
        let opener = Self {
            app,
            is_open: RwSignal::new(false),
            brought: StoredValue::new((
                String::new(),
                File { bytes: Vec::new(), transpose: false },
            )),
            status: RwSignal::new(Status::Empty),
            job: StoredValue::new(None),
            origin: StoredValue::new(None),
        };
        listen(ev::dragover, |event| event.prevent_default());
        listen(ev::drop, move |event| opener.take(&event, event.data_transfer()));
        listen(ev::paste, move |event| opener.take(&event, event.clipboard_data()));
        opener
    }

    /// Takes a drop or a paste, unless it is text meant for a field.
    fn take(self, event: &web_sys::Event, data: Option<web_sys::DataTransfer>) {
        let Some(data) = data else { return };
        // A spreadsheet puts a picture of its cells beside their text.
        let text = data
            .get_data("text/plain")
            .ok()
            .filter(|text| !text.trim().is_empty() && !text.starts_with("file:"));
        match (text, data.files().and_then(|files| files.get(0))) {
            (Some(_), _) if is_within(event, "input[type=text], textarea") => return,
            (Some(text), _) => self.bring("pasted".into(), text.into_bytes()),
            (None, Some(file)) => self.load(file),
            (None, None) => return,
        }
        event.prevent_default();
    }

    fn load(self, file: web_sys::File) {
        if file.size() > MOST_BYTES as f64 {
            return self.fail(&format!(
                "{} is larger than the page's limit of 256 MiB; open it with the mdsc command",
                file.name()
            ));
        }
        spawn_local(async move {
            match JsFuture::from(file.array_buffer()).await {
                Ok(buffer) => self.bring(file.name(), Uint8Array::new(&buffer).to_vec()),
                Err(_) => self.fail(&format!(
                    "{} cannot be read; check that it is a file, and choose it again",
                    file.name()
                )),
            }
        });
    }

    fn fail(self, message: &str) {
        self.status.set(Status::Failed(sentence(message) + " The design is as it was."));
        self.is_open.set(true);
    }

    fn bring(self, name: String, bytes: Vec<u8>) {
        self.brought.set_value((name, File { bytes, transpose: false }));
        self.read();
    }

    fn read(self) {
        self.status.set(Status::Reading);
        self.is_open.set(true);
        let job =
            Lane::Tools.run(&Open(self.brought.get_value().1), move |outcome: Outcome<Opened>| {
                match outcome {
                    Outcome::Failed(message) => self.fail(&message),
                    Outcome::Reply { reply: Opened { link: Some(link), .. }, .. } => {
                        self.finish();
                        self.app.open_link(&link, false);
                    }
                    // Where there is only one way to take it, there is nothing to ask.
                    Outcome::Reply {
                        reply: Opened { design: Some(design), can_transpose: false, remarks, .. },
                        ..
                    } => self.adopt(&design, &remarks),
                    Outcome::Reply { reply, .. } => self.status.set(Status::Read(Arc::new(reply))),
                }
            });
        self.job.set_value(Some(job));
    }

    fn finish(self) {
        self.is_open.set(false);
        self.status.set(Status::Empty);
        self.app.store.navigate(|display| {
            display.view = if display.view == View::Lesson { View::Workbench } else { display.view }
        });
    }

    fn adopt(self, design: &Packed, remarks: &[String]) {
        let (Ok(mut link), (title, file), store) =
            (design.link(), self.brought.get_value(), self.app.store)
        else {
            return;
        };
        let is_block_code = link.design.parameters().memory() == 0;
        let stem = title.rsplit_once('.').map(|(stem, _)| stem.to_owned());
        let code = Named { name: link.name.clone().or(stem), ..Named::of_link(&link) };
        (link.settings.method, link.settings.keep) =
            (Method::Search, Keep::NOTHING.with(Layer::Lifting, is_block_code));
        link.settings.density = density_setting(&code.design);
        self.origin.set_value(Some((code.clone(), file)));
        store.commit(|work| {
            work.replace_code(code);
            work.settings = link.settings;
        });
        self.finish();
        store.tell(
            remarks.first().cloned().unwrap_or_default()
                + if is_block_code { " Raise L, m and M to couple it." } else { "" },
        );
    }

    fn compose(self, uses: Vec<[usize; 2]>) {
        let store = self.app.store;
        let job = Compose {
            file: self.brought.get_value().1,
            design: Packed::plain(&store.design.read_untracked()),
            uses,
        };
        self.job.set_value(Some(Lane::Tools.run(
            &job,
            move |outcome: Outcome<Packed>| match outcome {
                Outcome::Failed(message) => self.fail(&message),
                Outcome::Reply { reply, .. } => {
                    let Ok(design) = reply.design() else { return };
                    let (before, now) =
                        (store.design.read_untracked().parameters(), design.parameters());
                    store.commit(|work| work.replace_design(design));
                    self.finish();
                    let is_reshaped = (before.base_rows(), before.base_columns())
                        != (now.base_rows(), now.base_columns());
                    let rest = if is_reshaped {
                        " The shape is new, so any other matrix is all zeros. Check z, m and M."
                    } else {
                        ""
                    };
                    store.tell(format!("The code now has {now}.{rest}"));
                }
            },
        )));
    }

    pub fn view(self) -> AnyView {
        let open = move |_| self.is_open.set(true);
        view! {
            <button title="Open" aria-label="Open" on:click=open>{icon("open")}<span class="word">"Open"</span></button>
            {dialog("Open a code", "opener", self.is_open, move || untrack(|| self.form()))}
        }
        .into_any()
    }

    fn form(self) -> AnyView {
        let choose = move |event| {
            let input = event_target::<web_sys::HtmlInputElement>(&event);
            input
                .files()
                .and_then(|files| files.get(0))
                .into_iter()
                .for_each(|file| self.load(file));
            input.set_value("");
        };
        let typed = move |event| match event_target_value(&event) {
            text if text.trim().is_empty() => self.status.set(Status::Empty),
            text => self.bring("pasted".into(), text.into_bytes()),
        };
        let result = move || match self.status.get() {
            Status::Empty => ().into_any(),
            Status::Reading => view! { <p class="hint" aria-busy="true">"Reading…"</p> }.into_any(),
            Status::Failed(message) => {
                view! { <p class="caveat" role="alert">{message}</p> }.into_any()
            }
            Status::Read(opened) => untrack(|| self.choices(&opened)),
        };
        view! {
            <div class="open-body">
                <div class="inline">
                    <label class="chooser"><input type="file" class="sr-only" on:change=choose />"Choose a file"</label>
                    <span class="hint">"A design file, alist, qc, Matrix Market, SciPy .npz or a table. Or drop it on the page."</span>
                </div>
                <textarea rows="3" aria-label="Paste a matrix" spellcheck="false" on:input=typed
                    placeholder="Or paste one of the three matrices: spreadsheet cells, MATLAB, NumPy or LaTeX" />
                {result}
            </div>
        }
        .into_any()
    }

    fn choices(self, opened: &Opened) -> AnyView {
        let turn = move || {
            self.brought.update_value(|(_, file)| file.transpose = !file.transpose);
            self.read();
        };
        let mut actions = Vec::new();
        if let Some(design) = opened.design.clone() {
            let remarks = opened.remarks.clone();
            actions.push(button("primary", "Use as the design", move || {
                self.adopt(&design, &remarks)
            }));
        }
        actions
            .extend(opened.can_transpose.then(|| button("", "Read it the other way round", turn)));
        let is_code = opened.design.is_some() || opened.matrix.is_some();
        view! {
            <p data-value="remarks" role="status">{opened.remarks.join(" ")}</p>
            {group("chips", "Ways to take it", actions)}
            {self.table_choices(&opened.tables)}
            {opened.matrix.clone().map(|matrix| self.picture(matrix))}
            {is_code.then(|| self.figures())}
        }
        .into_any()
    }

    fn table_choices(self, tables: &[TableFound]) -> Vec<AnyView> {
        let mut rows = Vec::new();
        let mut add = |text: String, buttons| {
            rows.push(view! { <div class="found"><span>{text}</span>{group("chips", "Use it as", buttons)}</div> }.into_any())
        };
        let numbered: Vec<_> = tables.iter().enumerate().take(40).collect();
        for alike in numbered.chunk_by(|(_, a), (_, b)| a.shape == b.shape) {
            let [rows, columns] = alike[0].1.shape;
            let named: Vec<_> =
                alike.iter().filter_map(|(index, table)| Some([*index, table.layer?])).collect();
            if named.len() > 1 && named.is_sorted_by(|a, b| a[1] < b[1]) {
                add(
                    format!("The {} captioned tables of {rows} × {columns}", named.len()),
                    vec![button("chip primary", "Use them all", move || {
                        self.compose(named.clone())
                    })],
                );
            }
            for &(index, table) in alike {
                let class =
                    |layer| if table.layer == Some(layer as usize) { "chip named" } else { "chip" };
                let buttons = Layer::ALL.map(|layer| {
                    button(class(layer), layer.key(), move || {
                        self.compose(vec![[index, layer as usize]])
                    })
                });
                add(
                    format!("Use the {rows} × {columns} table at line {} as", table.line),
                    buttons.into(),
                );
            }
        }
        rows
    }

    fn picture(self, matrix: Sketch) -> AnyView {
        let table = sketch::table(&matrix);
        let buttons =
            download::buttons(self.app.store, "chip", false, move || self.brought.get_value());
        let figure = Figure::new(
            "opened",
            "The matrix",
            move |frame| sketch::draw(frame, &matrix),
            move || vec![table.clone()],
        );
        view! { {figure.view()}<div class="found"><span>"Download it as"</span>{group("chips", "Download", buttons)}</div> }.into_any()
    }

    fn figures(self) -> AnyView {
        let up_to = RwSignal::new(8);
        let examined = Computed::<Examined>::awaited(Lane::Tools, move || {
            Some(Examine { file: self.brought.get_value().1, up_to: up_to.get() })
        });
        let facts = move || {
            let Some(found) = examined.fresh() else {
                return if examined.busy.get() {
                    vec![("Counting".into(), "…".into())]
                } else {
                    Vec::new()
                };
            };
            let rank = found.rank.iter().flat_map(|&rank| {
                [
                    ("Rank", grouped(rank as u64)),
                    ("True rate", format!("{:.4}", 1.0 - rank as f64 / found.bits as f64)),
                ]
            });
            let fixed = rank
                .chain([("Girth", found.girth.clone())])
                .map(|(name, value)| (name.to_owned(), value));
            fixed
                .chain(
                    found
                        .cycles
                        .iter()
                        .map(|(length, total)| (format!("{length}-cycles"), grouped(*total))),
                )
                .collect()
        };
        let fact = |(name, value): (String, String)| view! { <div><dt>{name.clone()}</dt><dd><b data-opened=name>{value}</b></dd></div> };
        view! {
            <dl class="scoreboard">{move || facts().into_iter().map(fact).collect_view()}</dl>
            <div class="found">
                <span>"Count cycles up to length"</span>
                {segments("Longest cycles", &[(6, "6"), (8, "8"), (10, "10"), (12, "12")], move || up_to.get(), move |length| up_to.set(length))}
            </div>
        }
        .into_any()
    }
}
