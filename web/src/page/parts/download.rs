//! Downloading a code in any format.

use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use mdsc_core::formats::Format;
use mdsc_web::jobs::{Chunk, Export, File};
use mdsc_web::state::Named;
use mdsc_web::wording::file_stem;
use web_sys::Blob;

use super::widgets::{button, icon, menu};
use crate::browser::save;
use crate::lanes::{Lane, Outcome};
use crate::store::Store;

/// The worker writes the file in pieces, so the page stays free however large it is.
fn download(store: Store, (title, file): (String, File), format: usize) {
    let (name, pieces) =
        (format!("{}.{}", file_stem(&title), Format::WRITTEN[format].extension()), Array::new());
    let listener = move |outcome: Outcome<Chunk>| match outcome {
        Outcome::Reply { reply, done } => {
            if reply.is_first {
                pieces.set_length(0);
            }
            pieces.push(&Uint8Array::from(&reply.bytes[..]));
            match done.then(|| Blob::new_with_u8_array_sequence(&pieces)) {
                Some(Ok(blob)) => save(&name, &blob),
                Some(Err(_)) => store
                    .fail("the browser has no room for this file; export it with the mdsc command"),
                None => {}
            }
        }
        Outcome::Failed(message) => store.fail(&message),
    };
    Lane::Tools.run(&Export { file, format }, listener).detach();
}

/// A button for each format that can hold the code. `source` gives its title and its file.
pub fn buttons(
    store: Store,
    class: &'static str,
    is_design: bool,
    source: impl Fn() -> (String, File) + Copy + 'static,
) -> Vec<AnyView> {
    let formats = Format::WRITTEN
        .iter()
        .enumerate()
        .filter(|(_, format)| is_design || !format.needs_design());
    formats
        .map(|(index, format)| {
            button(class, format.title(), move || download(store, source(), index))
        })
        .collect()
}

/// The design in a form that the worker reads.
fn as_file(store: Store) -> File {
    let work = store.work();
    File { bytes: work.code.link(work.settings).fragment().into_bytes(), transpose: false }
}

/// `origin` is the last file that was opened as a design. While the design is unchanged it is
/// exported from that file, which may hold more than a link does.
pub fn download_menu(store: Store, origin: StoredValue<Option<(Named, File)>>) -> AnyView {
    let source = move || {
        let code = store.work().code;
        let opened = origin
            .read_value()
            .as_ref()
            .filter(|(opened, _)| *opened == code)
            .map(|(_, file)| file.clone());
        (code.title(), opened.unwrap_or_else(|| as_file(store)))
    };
    menu(
        "Download",
        view! { {icon("save")}<span class="word">"Download"</span> }.into_any(),
        buttons(store, "", true, source),
    )
}
