//! The link reader. It may not panic, and a link that it reads must be written back as the same.
#![no_main]

use mdsc_core::formats::Link;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(link) = Link::parse(text) {
        let back = Link::parse(&link.fragment()).expect("a written link is read");
        assert_eq!(
            (back.design, back.settings, back.name, back.exercise),
            (link.design, link.settings, link.name, link.exercise)
        );
    }
});
