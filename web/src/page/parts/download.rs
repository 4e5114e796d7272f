//! Downloading a code in any format.

use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use mdsc_core::formats::Format;
use mdsc_web::jobs::{Chunk, Export, Exported, File};
use mdsc_web::state::Named;
use mdsc_web::wording::{file_stem, sentence};
use web_sys::Blob;

use super::widgets::{button, icon, menu};
use crate::browser::save;
use crate::lanes::{Lane, Outcome};
use crate::store::Store;

/// The worker writes the file in pieces, so the page stays free however large it is.
fn download(store: Store, (title, source): (String, Exported), format: usize) {
    let (name, pieces) =
        (format!("{}.{}", file_stem(&title), Format::WRITTEN[format].extension()), Array::new());
    let listener = move |outcome: Outcome<Chunk>| match outcome {
        Outcome::Reply { reply, done } => {
            if reply.is_first {
                pieces.set_length(0);
                reply
                    .caveat
                    .inspect(|caveat| store.tell(sentence(&format!("the format {caveat}"))));
            }
            // Handing the browser each piece as it comes spares it one long copy at the end.
            let bytes = Uint8Array::from(&reply.bytes[..]);
            let piece = Blob::new_with_u8_array_sequence(&js_sys::Array::of1(&bytes));
            pieces.push(&piece.map_or(wasm_bindgen::JsValue::from(bytes), Into::into));
            match done.then(|| Blob::new_with_u8_array_sequence(&pieces)) {
                Some(Ok(blob)) => save(&name, &blob),
                Some(Err(_)) => store
                    .fail("the browser has no room for this file; export it with the mdsc command"),
                None => {}
            }
        }
        Outcome::Failed(message) => store.fail(&message),
    };
    Lane::Tools.run(&Export { source, format }, listener).detach();
}

/// A button for each format that can hold the code. `source` gives its title and its file.
pub fn buttons(
    store: Store,
    class: &'static str,
    is_design: bool,
    source: impl Fn() -> (String, Exported) + Copy + 'static,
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

/// `origin` is the last file that was opened as a design. While the design is unchanged it is
/// exported from that file, which may hold more than a link does.
pub fn download_menu(store: Store, origin: StoredValue<Option<(Named, File)>>) -> AnyView {
    let source = move || {
        let code = store.work().code;
        let opened = origin
            .read_value()
            .as_ref()
            .filter(|(opened, _)| *opened == code)
            .map(|(_, file)| Exported::File(file.clone()));
        (code.title(), opened.unwrap_or_else(|| Exported::Design(code.file())))
    };
    menu(
        "Download",
        view! { {icon("save")}<span class="word">"Download"</span> }.into_any(),
        buttons(store, "", true, source),
    )
}
