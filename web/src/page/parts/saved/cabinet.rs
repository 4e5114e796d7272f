//! The saved designs as the dialog sees them, and all that can be done with them.

use std::time::Duration;

use js_sys::{Date, Uint8Array};
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use mdsc_core::text::counted;
use mdsc_web::saved::{Entry, MOST_FILE_BYTES, PREFIX, Refusal, Saved, Shelf, export};
use mdsc_web::state::{Named, View};
use mdsc_web::wording::sentence;
use wasm_bindgen_futures::JsFuture;

use super::storage::Local;
use crate::browser::{listen, page_address, save_text};
use crate::store::Store;

const SHELF: Shelf<Local> = Shelf(Local);

/// What the dialog last had to say.
#[derive(Clone, Default)]
pub struct Message {
    pub text: String,
    pub is_error: bool,
    /// A design that could not be stored, and is offered as a file.
    pub unsaved: Option<Named>,
}

#[derive(Clone, Copy)]
pub struct Cabinet {
    pub store: Store,
    pub entries: RwSignal<Vec<Entry>>,
    /// The keys of those that are being compared, in the order in which they were ticked.
    pub ticked: RwSignal<Vec<String>>,
    /// Those that undo can bring back, the latest last.
    pub deleted: RwSignal<Vec<Entry>>,
    pub message: RwSignal<Message>,
    is_open: RwSignal<bool>,
}

impl Cabinet {
    pub fn new(store: Store, is_open: RwSignal<bool>, deleted: RwSignal<Vec<Entry>>) -> Self {
        let (entries, ticked, message) = Default::default();
        let cabinet = Self { store, entries, ticked, deleted, message, is_open };
        cabinet.refresh();
        // An import in another tab sends an event for each design.
        let is_waiting = StoredValue::new(false);
        listen(ev::storage, move |event| {
            if event.key().is_none_or(|key| key.starts_with(PREFIX)) && !is_waiting.get_value() {
                is_waiting.set_value(true);
                let refresh = move || {
                    if is_waiting.try_set_value(false).is_none() {
                        cabinet.refresh();
                    }
                };
                set_timeout(refresh, Duration::from_millis(100));
            }
        });
        cabinet
    }

    fn refresh(self) {
        match SHELF.list() {
            Ok(entries) => {
                self.ticked.write().retain(|key| entries.iter().any(|entry| entry.key == *key));
                self.entries.set(entries);
            }
            Err(refusal) => self.refuse(refusal, None),
        }
    }

    fn refuse(self, refusal: Refusal, code: Option<Named>) {
        let unsaved = code.filter(|_| !matches!(refusal, Refusal::Input(_)));
        let text = match unsaved {
            Some(_) => format!("The design was not saved: {refusal}."),
            None => sentence(&refusal.to_string()),
        };
        self.message.set(Message { text, is_error: true, unsaved });
    }

    /// `code` is the design that would be lost if the change was refused. Returns whether it was made.
    fn report(self, outcome: Result<String, Refusal>, code: Option<Named>) -> bool {
        self.refresh();
        let is_done = outcome.is_ok();
        match outcome {
            Ok(text) => self.message.set(Message { text, ..Message::default() }),
            Err(refusal) => self.refuse(refusal, code),
        }
        is_done
    }

    /// The present design takes the name that it is saved under.
    pub fn save(self, name: &str) {
        let work = self.store.work();
        let code = Named { name: Some(name.trim().to_owned()), ..work.code };
        let saved = Saved { code: code.clone(), settings: work.settings, time: Date::now() as u64 };
        let outcome = SHELF.save(saved, name).map(|name| {
            self.store.commit(|work| work.code.name = Some(name.clone()));
            format!("Saved as “{name}”.")
        });
        self.report(outcome, Some(code));
    }

    pub fn rename(self, key: &str, name: &str) -> bool {
        self.report(
            SHELF.rename(key, name).map(|()| format!("Renamed to “{}”.", name.trim())),
            None,
        )
    }

    pub fn delete(self, key: &str) {
        let outcome = SHELF.delete(key).map(|entry| {
            let text = entry.as_ref().map(|entry| format!("Deleted {}.", described(entry)));
            self.deleted.write().extend(entry);
            text.unwrap_or("Another tab had deleted it already.".into())
        });
        self.report(outcome, None);
    }

    pub fn undo_delete(self) {
        let Some(entry) = self.deleted.read_untracked().last().cloned() else { return };
        let outcome =
            SHELF.restore(&entry).map(|()| format!("Brought back {}.", described(&entry)));
        if self.report(outcome, entry.saved.ok().map(|saved| saved.code)) {
            self.deleted.write().pop();
        }
    }

    /// With a second design to pin, it opens in What if.
    pub fn open(self, saved: Saved, pinned: Option<Named>) {
        let is_comparison = pinned.is_some();
        self.is_open.set(false);
        let is_opened = self.store.try_commit(|work| {
            work.replace_code(saved.code);
            work.settings = saved.settings;
            work.pinned = pinned.or(work.pinned.take());
        });
        if is_opened {
            self.store.navigate(|display| {
                if is_comparison {
                    display.view = View::Compare;
                } else if !display.view.has_workbench() {
                    display.view = View::Workbench;
                }
            });
        }
    }

    pub fn export(self) {
        self.refresh();
        let entries = self.entries.get_untracked();
        let designs: Vec<_> = entries.iter().flat_map(|entry| &entry.saved).collect();
        let mut text = format!("Exported {}.", counted(designs.len(), "design"));
        if designs.len() < entries.len() {
            text +=
                " The entries that cannot be read are left out. Each has its own Download button.";
        }
        save_text("mdsc-designs.txt", &export(&page_address(), designs));
        self.message.set(Message { text, ..Message::default() });
    }

    pub fn import(self, file: web_sys::File) {
        let fail = move |name: &str, cause: &str| Refusal::Input(format!("In “{name}”, {cause}"));
        if file.size() > MOST_FILE_BYTES as f64 {
            return self.refuse(
                fail(&file.name(), "there is more than the limit of 5 MiB; split the file"),
                None,
            );
        }
        spawn_local(async move {
            let outcome = match JsFuture::from(file.array_buffer()).await {
                Ok(buffer) => SHELF.import(&Uint8Array::new(&buffer).to_vec(), Date::now() as u64),
                Err(_) => {
                    Err(Refusal::Input("nothing can be read; check that it is a file".into()))
                }
            };
            let outcome = outcome.map_err(|refusal| fail(&file.name(), &refusal.to_string())).map(
                |[added, known]| {
                    let rest = if known > 0 {
                        format!(", and left out {known} that you have already")
                    } else {
                        String::new()
                    };
                    format!("Added {}{rest}.", counted(added, "design"))
                },
            );
            // The dialog may have been closed meanwhile.
            match (self.message.is_disposed(), outcome) {
                (false, outcome) => drop(self.report(outcome, None)),
                (true, Ok(text)) => self.store.tell(text),
                (true, Err(refusal)) => self.store.fail(&refusal.to_string()),
            }
        });
    }
}

fn described(entry: &Entry) -> String {
    entry.saved.as_ref().map_or("the entry".into(), |saved| format!("“{}”", saved.code.title()))
}
