//! Light or dark, and projector mode. These belong to the viewer, though a link may ask for them.

use leptos::prelude::*;
use leptos::task::spawn_local;
use mdsc_web::scene::Theme;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;

use crate::browser::{listen, memorise, recall, tab_storage};
use crate::reactive::watch;
use crate::store::Store;

/// How much larger everything is in projector mode. The style sheet has the same factor.
const PROJECTOR_ZOOM: f64 = 1.3;
/// In the tab's own storage, once a link has asked for projector mode.
const ASKED_KEY: &str = "mdsc.projector";

#[derive(Clone, Copy)]
pub struct Appearance {
    pub dark: RwSignal<bool>,
    pub projector: RwSignal<bool>,
    /// Fires when canvases must be drawn again though nothing in them has changed.
    pub stale: Trigger,
    store: Store,
}

impl Appearance {
    pub fn new(store: Store) -> Self {
        let prefers_dark = || crate::browser::prefers("(prefers-color-scheme: dark)");
        let dark =
            RwSignal::new(recall("theme").map_or_else(prefers_dark, |theme| theme == "dark"));
        let was_asked =
            tab_storage().and_then(|storage| storage.get_item(ASKED_KEY).ok()?).is_some();
        let projector = RwSignal::new(was_asked || recall("projector").is_some_and(|on| on == "1"));
        let stale = Trigger::new();
        let asked = Memo::new(move |_| store.display.read().theme.clone());
        let is_embedded = Memo::new(move |_| store.display.read().embed);
        watch(move || {
            // An embedded page has no switch, and its frame has the size that its author chose.
            if is_embedded.get() {
                projector.set(false);
            }
            for theme in asked.get() {
                if theme == "projector" {
                    projector.set(true);
                    let _ = tab_storage().map(|storage| storage.set_item(ASKED_KEY, "1"));
                } else {
                    dark.set(theme == "dark");
                }
            }
        });
        watch(move || {
            let classes = format!(
                "{} {}",
                if dark.get() { "dark" } else { "light" },
                if projector.get() { "projector" } else { "" }
            );
            document().document_element().inspect(|root| root.set_class_name(&classes));
        });
        // Zooming the page, or moving it to another screen, changes the pixel ratio.
        listen(leptos::ev::resize, move |_| stale.notify());
        spawn_local(async move {
            if let Ok(fonts) = js_sys::Reflect::get(&document(), &"fonts".into())
                && let Ok(load) = js_sys::Reflect::get(&fonts, &"load".into())
                && let Ok(loading) = load.unchecked_into::<js_sys::Function>().call2(
                    &fonts,
                    &"12px Inter".into(),
                    &"aγ".into(),
                )
            {
                let _ = JsFuture::from(loading.unchecked_into::<js_sys::Promise>()).await;
                stale.notify();
            }
        });
        Self { dark, projector, stale, store }
    }

    pub fn toggle_dark(self) {
        self.dark.update(|dark| *dark = !*dark);
        memorise("theme", if self.dark.get_untracked() { "dark" } else { "light" });
        self.store.show(|display| display.theme.retain(|theme| *theme == "projector"));
    }

    /// The choice holds in new tabs too, since that is where the links on slides open.
    pub fn toggle_projector(self) {
        self.projector.update(|on| *on = !*on);
        memorise("projector", if self.projector.get_untracked() { "1" } else { "0" });
        let _ = tab_storage().map(|storage| storage.remove_item(ASKED_KEY));
        self.store.show(|display| display.theme.retain(|theme| *theme != "projector"));
    }

    pub fn theme(self) -> &'static Theme {
        if self.dark.get() { Theme::DARK } else { Theme::LIGHT }
    }

    pub fn zoom(self) -> f64 {
        if self.projector.get() { PROJECTOR_ZOOM } else { 1.0 }
    }
}
