//! Compiling the page and the workers into scripts and wasm modules.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{Run, WASM, command, empty_folder, program, say, target};
use crate::toolchain::WasmToolchain;
use crate::{parallel, tools, wasm};

pub const WORKERS: [&str; 2] = ["counter", "designer"];
/// What `mdsc-bindgen` calls the module of a program, as against those of its chunks.
const MAIN: &str = "main_bg";

/// What rustc may use. A module without its custom sections does not say.
const FEATURES: &str = "--enable-simd --enable-bulk-memory --enable-sign-ext --enable-multivalue \
                        --enable-nontrapping-float-to-int --enable-reference-types";

/// gzip gains from like code that lies close together. Functions with like names have like code,
/// and inlining spoils the likeness.
const FOR_GZIP: &str = "--skip-pass=inlining-optimizing --reorder-functions-by-name";

#[derive(Clone, Copy, PartialEq)]
pub enum Finish {
    /// Needs no Node.
    Quick,
    /// Passes every module through wasm-opt, for publishing.
    Small,
}

/// The page or a worker.
pub struct Program {
    pub script: String,
    pub wasm: Vec<u8>,
}

pub struct Compiled {
    pub page: Program,
    pub workers: Vec<(&'static str, Program)>,
    /// The modules that were cut out of the page, by name.
    pub chunks: Vec<(String, Vec<u8>)>,
    /// Each view that is fetched when first opened, and the chunks that it needs.
    pub views: Vec<(String, Vec<String>)>,
}

pub fn all(finish: Finish) -> Result<Compiled> {
    let toolchain = WasmToolchain::find()?;
    say("step 1: compiling; the first time takes about 5 minutes on two cores");
    // Each has a profile of its own, so that cargo lets them run at once.
    let web = format!("--quiet --locked -p mdsc-web --target {WASM}");
    let page = "--profile page --features page --bin page -- -Clink-arg=--emit-relocs";
    let workers = format!("--profile worker --features worker --bin {}", WORKERS.join(" --bin "));
    let builds = vec![
        ("the page", toolchain.command(&format!("cargo rustc {web} {page}"))),
        ("the workers", toolchain.command(&format!("cargo build {web} {workers}"))),
        ("wasm-bindgen", command("cargo build --quiet --locked -p mdsc-bindgen --profile tool")),
    ];
    parallel::each(builds, |mut build| build.run_quietly())?;

    say("step 2: binding the wasm to JavaScript, and cutting out the views; about 15 s");
    let each_program = || ["page"].iter().chain(&WORKERS).map(|&name| (name, name)).collect();
    parallel::each(each_program(), bind)?;
    let views = views()?;
    let mut chunks: Vec<_> = views.iter().flat_map(|(_, chunks)| chunks.clone()).collect();
    chunks.sort();
    chunks.dedup();

    if finish == Finish::Small {
        tools::node_packages()?;
        say("step 3: making the wasm smaller with wasm-opt; about 30 s, which --quick saves");
        let mut modules: Vec<_> =
            ["page"].iter().chain(&WORKERS).map(|&name| (name, (name, vec![MAIN]))).collect();
        modules.push(("the views", ("page", chunks.iter().map(String::as_str).collect())));
        parallel::each(modules, |(name, modules)| {
            modules.iter().try_for_each(|module| shrink(name, module))
        })?;
    }

    let module = |name: &str, module: &str| {
        let extension = if finish == Finish::Small { "small.wasm" } else { "wasm" };
        wasm::without_custom_sections(&fs::read(
            folder(name).join(module).with_extension(extension),
        )?)
    };
    let program = |name| -> Result<_> {
        let script = fs::read_to_string(folder(name).join("main.js"))?;
        Ok(Program { script, wasm: module(name, MAIN)? })
    };
    let workers = WORKERS.into_iter().map(|name| Ok((name, program(name)?)));
    let chunks = chunks.iter().map(|name| Ok((name.clone(), module("page", name)?)));
    Ok(Compiled {
        page: program("page")?,
        workers: workers.collect::<Result<_>>()?,
        chunks: chunks.collect::<Result<_>>()?,
        views,
    })
}

fn folder(name: &str) -> PathBuf {
    target().join("site").join(name)
}

/// Makes `output` unless it is newer than the inputs, and than the xtask whose flags made it.
fn refresh(output: &Path, inputs: &[&Path], make: impl FnOnce() -> Result<()>) -> Result<()> {
    let changed = |path: &Path| fs::metadata(path).and_then(|file| file.modified()).ok();
    let xtask = std::env::current_exe()?;
    let is_fresh = inputs.iter().chain([&&*xtask]).all(|input| changed(input) < changed(output));
    if is_fresh { Ok(()) } else { make() }
}

fn bind(name: &str) -> Result<()> {
    let kind = if name == "page" { "page" } else { "worker" };
    let input = target().join(format!("{WASM}/{kind}/{name}.wasm"));
    let bindgen = program(&target().join("tool"), "mdsc-bindgen");
    let (folder, done) = (folder(name), folder(name).join("done"));
    refresh(&done, &[&input, &bindgen], || {
        empty_folder(&folder)?;
        Command::new(&bindgen).arg(kind).args([&input, &folder]).run_quietly()?;
        Ok(fs::write(&done, "")?)
    })
}

fn views() -> Result<Vec<(String, Vec<String>)>> {
    let view = |line: &str| {
        let mut words = line.split_whitespace().map(String::from);
        Ok((words.next().context("views.txt has an empty line")?, words.collect()))
    };
    fs::read_to_string(folder("page").join("views.txt"))?.lines().map(view).collect()
}

fn shrink(name: &str, module: &str) -> Result<()> {
    let [input, partial, output] =
        ["wasm", "partial", "small.wasm"].map(|end| folder(name).join(module).with_extension(end));
    // The workers must stay fast.
    let level = if name == "page" { "-Oz" } else { "-O2" };
    refresh(&output, &[&input, Path::new("package-lock.json")], || {
        let wasm = fs::read(&input)?;
        // wasm-opt warns about the names in a chunk, whose functions are in a good order already.
        let is_chunk = module != MAIN;
        fs::write(&partial, if is_chunk { wasm::without_custom_sections(&wasm)? } else { wasm })?;
        command(&format!(
            "node node_modules/binaryen/bin/wasm-opt {level} {FOR_GZIP} {FEATURES} -o"
        ))
        .args([&partial, &partial])
        .run_quietly()?;
        Ok(fs::rename(&partial, &output)?)
    })
}
