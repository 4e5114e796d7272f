//! `mdsc-bindgen page|worker INPUT FOLDER` leaves `main.js` and `main_bg.wasm` in the folder.
//!
//! The page's views are first cut out into chunks, which are left there too. Each line of
//! `views.txt` names a view and then the chunks that it needs.
//!
//! This takes the place of the `wasm-bindgen` command, which takes several times as long to
//! compile. It is apart from xtask so that it compiles alongside the site and not before it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use wasm_bindgen_cli_support::Bindgen;
use wasm_split_cli_support::{Options, transform};

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [kind, input, folder] = &arguments[..] else {
        bail!("usage: mdsc-bindgen page|worker INPUT FOLDER");
    };
    let mut wasm = fs::read(input).with_context(|| format!("cannot read {input}"))?;
    let mut bindgen = Bindgen::new();
    match kind.as_str() {
        "page" => {
            wasm = split(&wasm, Path::new(folder))?;
            // The chunks link to the linker's exports, such as the stack pointer.
            bindgen.web(true)?.keep_lld_exports(true)
        }
        "worker" => bindgen.no_modules(true)?,
        _ => bail!("there is no kind “{kind}”; use page or worker"),
    };
    bindgen.input_bytes("main", wasm).typescript(false).demangle(false).generate(folder)
}

/// Writes the chunks, and gives what is left of the page.
fn split(wasm: &[u8], folder: &Path) -> Result<Vec<u8>> {
    let rest = folder.join("rest.wasm");
    let mut options = Options::new(wasm);
    (options.output_dir, options.main_out_path) = (folder, &rest);
    let split = transform(options).map_err(|error| anyhow!("cannot split the page: {error:#}"))?;
    let mut lines: Vec<_> = (split.prefetch_map.iter())
        .map(|(view, chunks)| format!("{view} {}\n", chunks.join(" ")))
        .collect();
    lines.sort();
    fs::write(folder.join("views.txt"), lines.concat())?;
    Ok(fs::read(&rest)?)
}
