//! Which module uses which, with each path followed through re-exports to the item's definition.

use std::collections::BTreeSet;

use crate::scan::Segments;
use crate::tree::Tree;

/// The module `from` uses `item`, which the module `to` defines in another file.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Link {
    pub from: Segments,
    pub to: Segments,
    pub item: String,
}

impl Link {
    pub fn describe(&self, tree: &Tree) -> String {
        let (from, to) = (tree.file_of(&self.from), tree.file_of(&self.to));
        format!("{from} uses `{}` of {to}", self.item)
    }
}

pub fn find(tree: &Tree) -> BTreeSet<Link> {
    let mut links = BTreeSet::new();
    for (from, module) in &tree.0 {
        // An import counts even with no mention, since a trait is used without being named.
        let imports = module.names.imports.iter();
        let imports = imports.filter(|import| !import.is_reexport && import.name.is_some());
        for path in imports.map(|import| &import.path).chain(&module.names.mentions) {
            let mut resolver = Resolver { tree, open: Vec::new() };
            if let Some(Target::Item(to, item)) = resolver.path(from, path, false)
                && tree.0[&to].file != module.file
            {
                links.insert(Link { from: from.clone(), to, item });
            }
        }
    }
    links
}

enum Target {
    Module(Segments),
    Item(Segments, String),
}

struct Resolver<'a> {
    tree: &'a Tree,
    /// The look-ups under way, since globs may lead back to where they began.
    open: Vec<(Segments, String, bool)>,
}

impl Resolver<'_> {
    /// Where a path leads, or `None` if it leaves the crate. `continues` tells that more segments
    /// will follow it, which sets the module `count` apart from the function `count`.
    fn path(&mut self, from: &[String], path: &[String], continues: bool) -> Option<Target> {
        let mut module = from.to_vec();
        for (at, segment) in path.iter().enumerate() {
            let continues = continues || at + 1 < path.len();
            match segment.as_str() {
                "crate" => module.clear(),
                "self" => {}
                "super" => drop(module.pop()?),
                name => match self.name(&module, name, continues) {
                    Some(Target::Module(inner)) => module = inner,
                    // A macro's output cannot be seen, so a name that is not found is taken as that.
                    None if at > 0 && !self.may_import(&module, name) => {
                        return Some(Target::Item(module, name.into()));
                    }
                    found => return found,
                },
            }
        }
        Some(Target::Module(module))
    }

    fn may_import(&self, module: &[String], name: &str) -> bool {
        let imports = &self.tree.0[module].names.imports;
        imports.iter().any(|import| import.name.as_deref() == Some(name))
    }

    fn name(&mut self, module: &[String], name: &str, continues: bool) -> Option<Target> {
        let question = (module.to_vec(), name.to_owned(), continues);
        if self.open.contains(&question) {
            return None;
        }
        self.open.push(question);
        let found = self.look_up(module, name, continues);
        self.open.pop();
        found
    }

    fn look_up(&mut self, module: &[String], name: &str, continues: bool) -> Option<Target> {
        let names = &self.tree.0[module].names;
        let child = [module, &[name.into()]].concat();
        let mut found = Vec::new();
        if self.tree.0.contains_key(&child) {
            found.push(Target::Module(child));
        }
        if names.defined.contains(name) {
            found.push(Target::Item(module.into(), name.into()));
        }
        for import in names.imports.iter().filter(|import| import.name.as_deref() == Some(name)) {
            found.extend(self.path(module, &import.path, continues));
        }
        if found.is_empty() && !self.may_import(module, name) {
            for glob in names.imports.iter().filter(|import| import.name.is_none()) {
                // The name cannot come through a glob whose own path starts with it.
                if glob.path.first().is_some_and(|first| first != name)
                    && let Some(Target::Module(source)) = self.path(module, &glob.path, true)
                {
                    found.extend(self.name(&source, name, continues));
                }
            }
        }
        found.into_iter().min_by_key(|target| matches!(target, Target::Module(_)) != continues)
    }
}
