//! The browser's local storage, as the shelf needs it.

use leptos::prelude::window;
use mdsc_web::saved::{Refusal, Storage};
use wasm_bindgen::JsValue;

pub struct Local;

fn attempt<T>(action: impl FnOnce(web_sys::Storage) -> Result<T, JsValue>) -> Result<T, Refusal> {
    let storage = window().local_storage().ok().flatten().ok_or(Refusal::Forbidden)?;
    action(storage).map_err(|error| {
        let name =
            js_sys::Reflect::get(&error, &"name".into()).ok().and_then(|name| name.as_string());
        if name.as_deref() == Some("QuotaExceededError") {
            Refusal::Full
        } else {
            Refusal::Forbidden
        }
    })
}

impl Storage for Local {
    fn keys(&self) -> Result<Vec<String>, Refusal> {
        attempt(|storage| {
            (0..storage.length()?).filter_map(|index| storage.key(index).transpose()).collect()
        })
    }

    fn get(&self, key: &str) -> Result<Option<String>, Refusal> {
        attempt(|storage| storage.get_item(key))
    }

    fn set(&self, key: &str, text: &str) -> Result<(), Refusal> {
        attempt(|storage| storage.set_item(key, text))
    }

    fn remove(&self, key: &str) -> Result<(), Refusal> {
        attempt(|storage| storage.remove_item(key))
    }

    fn random(&self) -> u32 {
        (js_sys::Math::random() * f64::from(u32::MAX)) as u32
    }
}
