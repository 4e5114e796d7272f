//! Opening a code: by choosing a file, by dropping one on the page, or by pasting.

use std::sync::Arc;

use js_sys::Uint8Array;
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use mdsc_core::code::{Design, DesignFile, Layer};
use mdsc_core::cycles::CycleLength;
use mdsc_core::formats::MAX_FILE_BYTES;
use mdsc_core::optimise::{Keep, Method, Settings};
use mdsc_web::jobs::{Compose, File, Open, Opened};
use mdsc_web::sheet::is_plain;
use mdsc_web::state::decoder::DecoderChoices;
use mdsc_web::state::{Named, View, density_setting};
use mdsc_web::wording::sentence;
use wasm_bindgen_futures::JsFuture;

use crate::app::App;
use crate::browser::{is_within, listen};
use crate::lanes::{Handle, Lane, Outcome};

/// A wasm worker has 4 GB in all, and reading takes several times a file's size.
const MOST_BYTES: u64 = MAX_FILE_BYTES / 4;

#[derive(Clone)]
pub enum Status {
    Empty,
    Reading,
    Failed(String),
    Read(Arc<Opened>),
}

#[derive(Clone, Copy)]
pub struct Opener {
    pub app: App,
    pub is_open: RwSignal<bool>,
    /// The name and content of what was brought.
    pub brought: StoredValue<(String, File)>,
    pub status: RwSignal<Status>,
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
        provide_context(opener);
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

    pub fn load(self, file: web_sys::File) {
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

    pub fn bring(self, name: String, bytes: Vec<u8>) {
        self.brought.set_value((name, File { bytes, transpose: false }));
        self.read();
    }

    pub fn read(self) {
        self.status.set(Status::Reading);
        self.is_open.set(true);
        let job =
            Lane::Tools.run(&Open(self.brought.get_value().1), move |outcome: Outcome<Opened>| {
                match outcome {
                    Outcome::Failed(message) => self.fail(&message),
                    Outcome::Reply { reply: Opened { link: Some(link), .. }, .. } => {
                        self.finish();
                        if !self.app.store.take_as_answer(&link) {
                            self.app.open_link(&link, false);
                        }
                    }
                    // Where there is only one way to take it, there is nothing to ask.
                    Outcome::Reply {
                        reply:
                            Opened {
                                design: Some(design),
                                can_transpose: false,
                                matrix: None,
                                remarks,
                                ..
                            },
                        ..
                    } => self.adopt(design, &remarks),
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

    pub fn adopt(self, (opened, cycle): (DesignFile, CycleLength), remarks: &[String]) {
        let ((title, file), store) = (self.brought.get_value(), self.app.store);
        let is_block_code = opened.design.parameters().memory() == 0;
        let stem = title.rsplit_once('.').map(|(stem, _)| stem.to_owned());
        let code = Named { name: opened.name.clone().or(stem), ..Named::of_file(opened) };
        let mut settings = Settings::new(Method::Search, cycle);
        settings.keep = Keep::NOTHING.with(Layer::Lifting, is_block_code);
        settings.density = density_setting(&code.design);
        let is_taken = store.try_commit(|work| {
            work.replace_code(code.clone());
            work.settings = settings;
        });
        if !is_taken {
            return self.is_open.set(false);
        }
        self.origin.set_value(Some((code, file)));
        self.finish();
        // The word that was on show belongs to another code.
        store.show(|display| display.decoder = DecoderChoices::default());
        let advice = match is_block_code {
            _ if is_plain(&store.design.read_untracked()) => " Every view now shows it.",
            true => " Raise L, m and M to couple it.",
            false => "",
        };
        store.tell(remarks.first().cloned().unwrap_or_default() + advice);
    }

    pub fn compose(self, uses: Vec<[usize; 2]>) {
        let store = self.app.store;
        let job = Compose {
            file: self.brought.get_value().1,
            design: store.design.get_untracked(),
            uses,
        };
        self.job.set_value(Some(Lane::Tools.run(
            &job,
            move |outcome: Outcome<Design>| match outcome {
                Outcome::Failed(message) => self.fail(&message),
                Outcome::Reply { reply: design, .. } => {
                    let (before, now) =
                        (store.design.read_untracked().parameters(), design.parameters());
                    if !store.try_commit(|work| work.replace_design(design)) {
                        return self.is_open.set(false);
                    }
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
}
