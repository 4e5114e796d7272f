//! Opening and downloading files.

use leptos::prelude::*;

use super::widgets::{button, icon, menu};
use crate::app::App;
use crate::browser::{save, save_text};
use crate::lanes::{Lane, Outcome};
use crate::store::Store;

pub fn accept_drops_and_pastes(_app: App) {}

pub fn open_button(_app: App) -> AnyView {
    ().into_any()
}

pub fn download_menu(store: Store) -> AnyView {
    let stem = move || mdsc_web::wording::file_stem(&store.work().code.title());
    let json = move || {
        let code = store.work().code;
        let mut file = mdsc_core::formats::DesignFile::new(code.design);
        file.name = code.name;
        save_text(&format!("{}.json", stem()), &file.to_json());
    };
    let alist = move || {
        let job = mdsc_web::jobs::Export {
            design: mdsc_web::jobs::Packed::plain(&store.design.read_untracked()),
        };
        let name = format!("{}.alist", stem());
        let listener = move |outcome: Outcome<mdsc_web::jobs::Chunk>| match outcome {
            Outcome::Reply { reply, .. } => {
                let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(&reply.0[..]));
                drop(
                    web_sys::Blob::new_with_u8_array_sequence(&parts)
                        .map(|blob| save(&name, &blob)),
                );
            }
            Outcome::Failed(message) => store.fail(&message),
        };
        Lane::Slow.run(&job, listener).detach();
    };
    menu(
        "Download",
        view! { {icon("save")}<span class="word">"Download"</span> }.into_any(),
        vec![button("", "Design file (JSON)", json), button("", "alist", alist)],
    )
}
