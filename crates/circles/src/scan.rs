//! What the text of one module defines, imports and mentions. Comments and tests do not count.

use std::collections::BTreeSet;

use proc_macro2::{Spacing, TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, ImplItem, Item, ItemMod, Meta, UseTree, Visibility};

/// The segments of a path, as written.
pub type Segments = Vec<String>;

pub struct Import {
    /// What it is called here, or `None` for `path::*`.
    pub name: Option<String>,
    pub path: Segments,
    pub is_reexport: bool,
}

#[derive(Default)]
pub struct Names {
    pub defined: BTreeSet<String>,
    pub imports: Vec<Import>,
    pub mentions: BTreeSet<Segments>,
}

/// The names in a module's items, and the modules that it declares.
pub fn scan(items: &[Item]) -> (Names, Vec<&ItemMod>) {
    let (mut names, mut modules) = (Names::default(), Vec::new());
    for item in items {
        let (attributes, name) = heading(item);
        match item {
            _ if is_for_tests(attributes) => {}
            Item::Mod(module) => modules.push(module),
            _ => {
                let mut scanner = Scanner::default();
                scanner.visit_item(item);
                let Scanner { imports, mut mentions, variables } = scanner;
                mentions.retain(|path| path.len() > 1 || !variables.contains(&path[0]));
                names.defined.extend(name.map(ToString::to_string));
                names.imports.extend(imports);
                names.mentions.extend(mentions);
            }
        }
    }
    (names, modules)
}

fn heading(item: &Item) -> (&[Attribute], Option<&syn::Ident>) {
    match item {
        Item::Const(item) => (&item.attrs, Some(&item.ident)),
        Item::Enum(item) => (&item.attrs, Some(&item.ident)),
        Item::Fn(item) => (&item.attrs, Some(&item.sig.ident)),
        Item::Impl(item) => (&item.attrs, None),
        Item::Macro(item) => (&item.attrs, item.ident.as_ref()),
        Item::Mod(item) => (&item.attrs, None),
        Item::Static(item) => (&item.attrs, Some(&item.ident)),
        Item::Struct(item) => (&item.attrs, Some(&item.ident)),
        Item::Trait(item) => (&item.attrs, Some(&item.ident)),
        Item::Type(item) => (&item.attrs, Some(&item.ident)),
        Item::Union(item) => (&item.attrs, Some(&item.ident)),
        Item::Use(item) => (&item.attrs, None),
        _ => (&[], None),
    }
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    fn needs_test(condition: TokenStream) -> bool {
        let tokens: Vec<_> = condition.into_iter().collect();
        tokens.iter().enumerate().any(|(at, token)| match (token, tokens.get(at + 1)) {
            (TokenTree::Ident(word), Some(TokenTree::Group(terms))) => {
                word == "all" && needs_test(terms.stream())
            }
            (TokenTree::Ident(word), _) => word == "test",
            _ => false,
        })
    }
    attributes.iter().any(|attribute| match &attribute.meta {
        Meta::List(list) => list.path.is_ident("cfg") && needs_test(list.tokens.clone()),
        meta => meta.path().is_ident("test"),
    })
}

#[derive(Default)]
struct Scanner {
    imports: Vec<Import>,
    mentions: Vec<Segments>,
    /// A variable may have the name of a function, and is then no mention of it.
    variables: BTreeSet<String>,
}

impl Scanner {
    fn import(&mut self, tree: &UseTree, mut path: Segments, is_reexport: bool) {
        let (last, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(&step.tree, path, is_reexport);
            }
            UseTree::Group(group) => {
                let each = |tree| self.import(tree, path.clone(), is_reexport);
                return group.items.iter().for_each(each);
            }
            UseTree::Glob(_) => return self.imports.push(Import { name: None, path, is_reexport }),
            UseTree::Name(name) => (&name.ident, None),
            UseTree::Rename(rename) => (&rename.ident, Some(rename.rename.to_string())),
        };
        let name = alias.or(if last == "self" { path.last().cloned() } else { None });
        path.push(last.to_string());
        self.imports.push(Import { name: name.or(Some(last.to_string())), path, is_reexport });
    }

    /// A macro's input has no known grammar, so every run of `a::b::c` in it is taken as a path.
    fn tokens(&mut self, tokens: TokenStream) {
        let mut before = String::new();
        let mut is_in_path = false;
        for token in tokens {
            match &token {
                TokenTree::Punct(mark) => {
                    before.push(mark.as_char());
                    if mark.spacing() == Spacing::Alone && before != "::" {
                        is_in_path = false;
                    }
                    continue;
                }
                TokenTree::Ident(word) => match self.mentions.last_mut() {
                    Some(path) if is_in_path && before == "::" => path.push(word.to_string()),
                    _ if before.ends_with('.') && !before.ends_with("..") => {}
                    _ => {
                        self.mentions.push(vec![word.to_string()]);
                        is_in_path = true;
                    }
                },
                TokenTree::Group(group) => {
                    self.tokens(group.stream());
                    is_in_path = false;
                }
                TokenTree::Literal(_) => is_in_path = false,
            }
            before.clear();
        }
    }
}

impl Visit<'_> for Scanner {
    fn visit_item(&mut self, item: &Item) {
        match item {
            _ if is_for_tests(heading(item).0) => {}
            Item::Use(item) => {
                self.import(&item.tree, Vec::new(), !matches!(item.vis, Visibility::Inherited));
            }
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_impl_item(&mut self, item: &ImplItem) {
        match item {
            ImplItem::Fn(function) if is_for_tests(&function.attrs) => {}
            ImplItem::Const(constant) if is_for_tests(&constant.attrs) => {}
            _ => visit::visit_impl_item(self, item),
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.mentions.push(path.segments.iter().map(|step| step.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.variables.insert(pattern.ident.to_string());
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.tokens(call.tokens.clone());
    }

    fn visit_attribute(&mut self, attribute: &Attribute) {
        // Such as the arguments in `#[error("…", crate::text::grouped(n))]`.
        if let Meta::List(list) = &attribute.meta {
            self.tokens(list.tokens.clone());
        }
    }
}
