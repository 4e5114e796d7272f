//! The modules of one crate, found by following its `mod` lines.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use syn::Item;

use crate::scan::{Names, Segments, scan};

/// Gives the text of a file, if there is such a file.
type Source<'a> = &'a dyn Fn(&Path) -> Option<String>;

pub struct Module {
    pub file: PathBuf,
    pub names: Names,
}

/// Each module by its path from the crate's root, which has the empty path.
pub struct Tree(pub BTreeMap<Segments, Module>);

impl Tree {
    pub fn read(root: &Path, source: Source) -> Result<Self> {
        let mut tree = Self(BTreeMap::new());
        let folder = root.parent().unwrap_or(Path::new(""));
        tree.add(Vec::new(), root, &parse(root, source)?, folder, source)?;
        Ok(tree)
    }

    fn add(
        &mut self,
        path: Segments,
        file: &Path,
        items: &[Item],
        folder: &Path,
        source: Source,
    ) -> Result<()> {
        let (names, children) = scan(items);
        for child in children {
            let name = child.ident.to_string();
            let folder = folder.join(&name);
            let path = [path.clone(), vec![name]].concat();
            if let Some((_, items)) = &child.content {
                self.add(path, file, items, &folder, source)?;
            } else {
                let beside = folder.with_extension("rs");
                let file = if source(&beside).is_some() { beside } else { folder.join("mod.rs") };
                self.add(path, &file, &parse(&file, source)?, &folder, source)?;
            }
        }
        self.0.insert(path, Module { file: file.into(), names });
        Ok(())
    }

    pub fn file_of(&self, module: &[String]) -> String {
        self.0[module].file.display().to_string()
    }
}

fn parse(file: &Path, source: Source) -> Result<Vec<Item>> {
    let name = file.display();
    let text =
        source(file).with_context(|| format!("a `mod` line needs {name}, which is missing"))?;
    let parsed = syn::parse_file(&text);
    Ok(parsed.with_context(|| format!("{name} does not parse; `cargo check` says where"))?.items)
}
