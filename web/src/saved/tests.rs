use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use mdsc_core::optimise::Method;
use mdsc_core::presets::Preset;

use super::*;
use crate::state::Work;

#[derive(Default)]
struct Memory {
    items: RefCell<BTreeMap<String, String>>,
    is_full: Cell<bool>,
    calls: Cell<u32>,
}

impl Storage for &Memory {
    fn keys(&self) -> Result<Vec<String>, Refusal> {
        Ok(self.items.borrow().keys().cloned().collect())
    }

    fn get(&self, key: &str) -> Result<Option<String>, Refusal> {
        Ok(self.items.borrow().get(key).cloned())
    }

    fn set(&self, key: &str, text: &str) -> Result<(), Refusal> {
        if self.is_full.get() {
            return Err(Refusal::Full);
        }
        self.items.borrow_mut().insert(key.into(), text.into());
        Ok(())
    }

    fn remove(&self, key: &str) -> Result<(), Refusal> {
        self.items.borrow_mut().remove(key);
        Ok(())
    }

    /// Each number comes twice, so that keys collide.
    fn random(&self) -> u32 {
        self.calls.replace(self.calls.get() + 1) / 2
    }
}

fn preset(index: usize, time: u64) -> Saved {
    let work = Work::of_preset(Preset::all()[index]);
    Saved { code: work.code, settings: work.settings, time }
}

fn names(shelf: &Shelf<&Memory>) -> Vec<String> {
    shelf
        .list()
        .unwrap()
        .into_iter()
        .filter_map(|entry| Some(entry.saved.ok()?.code.title()))
        .collect()
}

fn fixture() -> Memory {
    let items = serde_json::from_str(include_str!("../../tests/fixtures/saved-version-1.json"));
    Memory { items: RefCell::new(items.unwrap()), ..Memory::default() }
}

#[test]
fn a_store_of_version_1_opens_whole() {
    let memory = fixture();
    let saved: Vec<_> =
        Shelf(&memory).list().unwrap().into_iter().map(|entry| entry.saved.unwrap()).collect();
    assert_eq!(names(&Shelf(&memory)), ["Small & <b>punctured</b>, γ = 2", "Week 1"]);
    assert_eq!(saved[1].code.design, Preset::named("gd-md-code-3.1").unwrap().design());
    let settings = &saved[1].settings;
    assert_eq!((settings.method, settings.density, settings.seed), (Method::Search, Some(31.6), 7));
    assert_eq!((&saved[0].code.punctured[..], saved[0].code.design.cell_count()), (&[0][..], 5));
    assert_eq!([saved[0].time, saved[1].time], [1_798_000_060_000, 1_798_000_000_000]);
}

#[test]
fn what_cannot_be_read_is_reported_and_never_rewritten() {
    let memory = fixture();
    let whole = preset(0, 5).text();
    let strange = [
        ("newer", "version=2\nanything".to_owned(), "format version 2"),
        ("cut", whole[..whole.len() - 9].to_owned(), "cut off"),
        ("longer", whole.clone() + "\nnote=mine", "three lines"),
        ("empty", String::new(), "three lines"),
    ];
    for (id, text, _) in &strange {
        (&memory).set(&format!("{PREFIX}{id}"), text).unwrap();
    }
    let shelf = Shelf(&memory);
    shelf.save(preset(1, 6), "New").unwrap();
    for (id, text, reason) in strange {
        let key = format!("{PREFIX}{id}");
        assert!(shelf.rename(&key, "Other").is_err());
        let entry = shelf.list().unwrap().into_iter().find(|entry| entry.key == key).unwrap();
        assert!(entry.text == text && entry.saved.unwrap_err().contains(reason), "{id}");
    }
}

#[test]
fn two_tabs_keep_each_others_designs_even_under_one_name_at_one_moment() {
    let memory = Memory::default();
    let (one, other) = (Shelf(&memory), Shelf(&memory));
    assert_eq!(one.save(preset(0, 5), " Mine ").unwrap(), "Mine");
    assert_eq!(other.save(preset(1, 5), "Mine").unwrap(), "Mine (2)");
    assert_eq!(one.save(preset(1, 9), "Mine").unwrap(), "Mine (2)");
    assert_eq!(names(&one), ["Mine", "Mine (2)"]);

    let key = one.list().unwrap().remove(0).key;
    assert!(other.rename(&key, "Mine (2)").unwrap_err().to_string().starts_with("another design"));
    other.rename(&key, "Renamed").unwrap();
    let deleted = one.delete(&key).unwrap().unwrap();
    assert!(other.rename(&key, "Late").unwrap_err().to_string().contains("has deleted"));
    assert_eq!(other.delete(&key), Ok(None));
    one.restore(&deleted).unwrap();
    assert_eq!(names(&other), ["Renamed", "Mine (2)"]);
}

#[test]
fn a_refusal_changes_nothing() {
    let memory = fixture();
    let (shelf, before) = (Shelf(&memory), memory.items.borrow().clone());
    assert!(shelf.save(preset(1, 5), " \n").unwrap_err().to_string().contains("empty"));
    assert!(
        shelf.save(preset(1, 5), &"é".repeat(121)).unwrap_err().to_string().contains("at most 120")
    );
    let good = export("", [&preset(2, 5)]);
    for (file, reason) in [
        (format!("{good}\n{}", &good[..good.len() - 9]), "line 3: the link"),
        (format!("{good}hello"), "line 2: this is not a link"),
        ("#v=1&gamma=3&kappa=19&z=23&L=10&m=2&M=4".into(), "no matrices"),
        (good.repeat(501), "501 lines"),
    ] {
        assert!(
            shelf.import(file.as_bytes(), 9).unwrap_err().to_string().contains(reason),
            "{reason}"
        );
    }
    memory.is_full.set(true);
    assert_eq!(shelf.save(preset(1, 5), "New"), Err(Refusal::Full));
    assert!(shelf.import(good.as_bytes(), 9).unwrap_err().to_string().starts_with("only 0 of"));
    assert_eq!(*memory.items.borrow(), before);
}

#[test]
fn an_export_comes_back_in_order_and_only_once() {
    let (old, new) = (fixture(), Memory::default());
    let links = |memory: &Memory| {
        let entries = Shelf(memory).list().unwrap();
        export("https://example.org/mdsc/", entries.iter().flat_map(|entry| &entry.saved))
    };
    let from_windows = format!("\u{feff}{}", links(&old).replace('\n', "\r\n"));
    assert_eq!(Shelf(&new).import(from_windows.as_bytes(), 100), Ok([2, 0]));
    assert_eq!(Shelf(&new).import(links(&old).as_bytes(), 200), Ok([0, 2]));
    assert_eq!(links(&new), links(&old));
}
