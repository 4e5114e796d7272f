//! Small services of the browser.

use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use mdsc_web::state::State;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, Event, HtmlAnchorElement, Storage, Url};

pub fn address() -> String {
    window().location().href().unwrap_or_default()
}

/// The address with no state in it.
pub fn page_address() -> String {
    address().split(['#', '?']).next().unwrap_or_default().to_owned()
}

pub fn link_with(fragment: &str) -> String {
    format!("{}#{fragment}", page_address())
}

pub fn link_to(state: &State) -> String {
    link_with(&state.fragment())
}

/// Seconds since the page began to load.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now() / 1000.0)
}

/// How many workers a long run uses.
pub fn cores() -> u32 {
    (window().navigator().hardware_concurrency() as u32).clamp(1, 8)
}

/// Whether a media query holds.
pub fn prefers(query: &str) -> bool {
    matches!(window().match_media(query), Ok(Some(query)) if query.matches())
}

/// A seed short enough to read out.
pub fn new_seed() -> u32 {
    getrandom::u32().unwrap_or_else(|_| (now() * 1e3) as u32) % 100_000
}

pub fn save_text(name: &str, text: &str) {
    if let Ok(blob) = Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into())) {
        save(name, &blob);
    }
}

pub fn save(name: &str, blob: &Blob) {
    // With no type, some browsers add ".txt" to the name.
    let blob =
        blob.slice_with_f64_and_f64_and_content_type(0.0, blob.size(), "application/octet-stream");
    let (Ok(url), Ok(anchor)) = (
        blob.and_then(|blob| Url::create_object_url_with_blob(&blob)),
        document().create_element("a"),
    ) else {
        return;
    };
    let anchor: HtmlAnchorElement = anchor.unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    set_timeout(move || drop(Url::revoke_object_url(&url)), Duration::from_secs(60));
}

/// Tells `then` whether the browser allowed it.
pub fn copy(text: &str, then: impl FnOnce(bool) + 'static) {
    let clipboard = window().navigator().clipboard();
    if clipboard.is_undefined() {
        return then(false);
    }
    let written = JsFuture::from(clipboard.write_text(text));
    spawn_local(async move { then(written.await.is_ok()) });
}

/// This tab's own storage, which outlasts a reload, and closing and reopening the tab.
pub fn tab_storage() -> Option<Storage> {
    window().session_storage().ok()?
}

pub fn recall(key: &str) -> Option<String> {
    window().local_storage().ok()??.get_item(&format!("mdsc.{key}")).ok()?
}

/// Storage may be forbidden, and then the choice lasts for this visit only.
pub fn memorise(key: &str, value: &str) {
    if let Ok(Some(storage)) = window().local_storage() {
        let _ = storage.set_item(&format!("mdsc.{key}"), value);
    }
}

/// Whether an event began inside an element that matches a selector.
pub fn is_within(event: &Event, selector: &str) -> bool {
    let element = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
    element.is_some_and(|element| matches!(element.closest(selector), Ok(Some(_))))
}

/// Listens to the window for as long as the present view lives.
pub fn listen<E: leptos::ev::EventDescriptor + 'static>(
    event: E,
    listener: impl Fn(E::EventType) + 'static,
) where
    E::EventType: JsCast,
{
    let handle = window_event_listener(event, listener);
    on_cleanup(move || handle.remove());
}
