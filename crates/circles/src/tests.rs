//! The whole check, on small made-up crates.

use std::path::Path;

use crate::tree::Tree;
use crate::{circles, links, order};

fn tree(files: &[(&str, &str)]) -> Tree {
    let source = |path: &Path| {
        files.iter().find(|(name, _)| Path::new(name) == path).map(|(_, text)| text.to_string())
    };
    Tree::read(Path::new("lib.rs"), &source).unwrap()
}

fn faults(files: &[(&str, &str)]) -> Vec<String> {
    let tree = tree(files);
    let links = links::find(&tree);
    [circles::among_files(&tree, &links), circles::among_siblings(&tree, &links)].concat()
}

/// The faults when `b` uses `a`, and `a` holds this text.
fn with_a(text: &str) -> Vec<String> {
    faults(&[
        ("lib.rs", "mod a; mod b; pub use b::B as Renamed; pub use b::*;"),
        ("a.rs", &format!("pub struct A; {text}")),
        ("b.rs", "use crate::a::A; pub struct B; pub fn make() {} made_by_macro!(Hidden);"),
    ])
}

#[test]
fn a_circle_is_reported_once_with_the_items_that_tie_it() {
    let expected =
        "a circle among the files a.rs, b.rs\n    a.rs uses `B` of b.rs\n    b.rs uses `A` of a.rs";
    assert_eq!(with_a("use super::b::B;"), [expected]);
}

#[test]
fn every_way_to_name_an_item_is_seen() {
    for text in [
        "use crate::{b::{B as Other}};",
        "use crate::Renamed;",
        "use crate::make;",
        "use crate::b::Hidden;",
        "use crate::b; fn f() { b::make() }",
        "use crate::b::{self as other}; fn f() { other::make() }",
        "use crate::b::*; fn f(_: B) {}",
        "fn f() { use crate::b::B; }",
        "fn f() -> Vec<self::super::b::B> {}",
        "fn f() { crate::b::B::new() }",
        "fn f() { view! { <p class=x>{crate::b::make()}</p> } }",
        "macro_rules! m { () => { $crate::b::make() } }",
        "#[error(\"{}\", crate::b::make())] struct E;",
        "pub use crate::b::B; fn f(_: B) {}",
        "mod inner { use super::super::b::B; }",
        "#[cfg(not(test))] use crate::b::B;",
    ] {
        assert_eq!(with_a(text).len(), 1, "{text}");
    }
}

#[test]
fn reexports_comments_tests_and_other_crates_are_no_links() {
    for text in [
        "pub use crate::b::B;",
        "pub(crate) use crate::b::make; fn f(make: u8) -> u8 { make }",
        "pub use crate::b::make; fn f() { println!(\"{}\", x.make()) }",
        "/// See [`crate::b::B`].\nfn f() { \"crate::b::B\"; }",
        "#[cfg(test)] mod tests { use crate::b::B; }",
        "#[cfg(test)] mod file_that_is_not_read;",
        "#[cfg(all(unix, test))] use crate::b::B;",
        "impl A { #[cfg(test)] fn f(_: crate::b::B) {} }",
        "use other::b::B; use crate::b::*; fn f(_: B) {}",
    ] {
        assert_eq!(with_a(text), [""; 0], "{text}");
    }
}

#[test]
fn a_long_circle_leaves_out_those_who_only_use_it() {
    let found = faults(&[
        ("lib.rs", "mod a; mod b; mod c; mod d;"),
        ("a.rs", "pub struct A(crate::b::B);"),
        ("b.rs", "pub struct B(crate::c::C);"),
        ("c.rs", "pub struct C(crate::a::A);"),
        ("d.rs", "pub struct D(crate::a::A);"),
    ]);
    assert!(found.len() == 1 && found[0].contains("files a.rs, b.rs, c.rs\n"), "{found:?}");
}

#[test]
fn a_parent_and_its_child_make_a_circle_only_if_each_uses_the_other() {
    let with_parent = |text| {
        faults(&[
            ("lib.rs", "mod a;"),
            ("a/mod.rs", &format!("mod count; pub use count::count; pub struct A; {text}")),
            ("a/count.rs", "pub fn count(_: super::A) {}"),
        ])
    };
    assert_eq!(with_parent(""), [""; 0]);
    assert!(with_parent("fn f() { count(A) }")[0].contains("uses `count` of"));
}

#[test]
fn modules_taken_whole_make_a_circle_where_their_files_do_not() {
    let found = faults(&[
        ("lib.rs", "mod a; mod b;"),
        ("a.rs", "mod low; mod high; pub use low::Low;"),
        ("a/low.rs", "pub struct Low;"),
        ("a/high.rs", "use crate::b::B;"),
        ("b.rs", "pub struct B(crate::a::Low);"),
    ]);
    assert!(found.len() == 1 && found[0].contains("modules a, b\n"), "{found:?}");
    assert!(found[0].contains("b.rs uses `Low` of"), "{found:?}");
}

#[test]
fn the_order_refuses_a_use_of_what_is_below_and_a_module_with_no_place() {
    let tree = tree(&[
        ("lib.rs", "mod a; mod b;"),
        ("a.rs", "pub struct A; pub use crate::b::B;"),
        ("b.rs", "pub struct B(crate::a::A);"),
    ]);
    let check = |listed| order::check(&tree, &links::find(&tree), listed);
    assert_eq!(check(&["a", "b"]), [""; 0]);
    assert!(check(&["b", "a"])[0].starts_with("`b` is above `a`"));
    assert!(check(&["a"])[0].contains("`b` has no place in the order; add it to CORE in"));
}
