//! Building the site: Trunk compiles it, and this names its files after the build, adds the service
//! worker and packs the whole into one file as well.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};

use crate::shell::{Run, say};
use crate::tools::Tools;

pub const DIST: &str = "dist";
const BUILT: &str = "target/trunk";
const FONT: &str = "inter.woff2";
const WORKER_TAG: &str = "<meta name=\"worker\" content=\"worker.js\"";

fn built(name: &str) -> Result<Vec<u8>> {
    Ok(fs::read(Path::new(BUILT).join(name))?)
}

fn built_text(name: &str) -> Result<String> {
    Ok(String::from_utf8(built(name)?)?)
}

fn data_url(kind: &str, bytes: &[u8]) -> String {
    format!("data:{kind};base64,{}", BASE64_STANDARD.encode(bytes))
}

fn replaced(html: &str, old: &str, new: &str) -> Result<String> {
    ensure!(html.contains(old), "index.html no longer has `{old}`");
    Ok(html.replacen(old, new, 1))
}

/// The worker's script, which loads its wasm from an address. A failure to load is thrown again
/// outside the promise, where the page can hear of it.
fn worker_script(wasm: &str) -> Result<String> {
    let start = format!(
        "wasm_bindgen({{ module_or_path: \"{wasm}\" }}).catch((error) => setTimeout(() => {{ throw error; }}));"
    );
    Ok(format!("{}\n{start}\n", built_text("worker.js")?))
}

pub fn build(tools: &Tools) -> Result<()> {
    tools.wasm_command("trunk build --offline").env_remove("NO_COLOR").run()?;
    let html = built_text("index.html")?;
    let script = built_text("page.js")? + &fs::read_to_string("web/assets/start.js")?;
    let offline = fs::read_to_string("web/assets/offline.js")?;
    let (page, worker) = (built("page_bg.wasm")?, built("worker_bg.wasm")?);
    let build = format!(
        "{:08x}",
        crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(
            &[html.as_bytes(), script.as_bytes(), offline.as_bytes(), &page, &worker].concat()
        )
    );
    let [page_script, page_wasm, worker_js, worker_wasm] =
        [("page", "js"), ("page", "wasm"), ("worker", "js"), ("worker", "wasm")]
            .map(|(stem, kind)| format!("{stem}-{build}.{kind}"));

    let single = replaced(&html, FONT, &data_url("font/woff2", &built(FONT)?))?;
    let mut files = vec![
        (page_script.clone(), script.clone().into_bytes()),
        (page_wasm.clone(), page.clone()),
        (worker_js.clone(), worker_script(&worker_wasm)?.into_bytes()),
        (worker_wasm.clone(), worker.clone()),
        (FONT.into(), built(FONT)?),
    ];
    let names: Vec<_> = files.iter().map(|(name, _)| name).collect();
    let offline = format!("const BUILD = \"{build}\";\nconst FILES = {names:?};\n\n{offline}");

    let head = format!(
        "<meta name=\"wasm\" content=\"{page_wasm}\">\n<link rel=\"preload\" href=\"{page_wasm}\" as=\"fetch\" crossorigin>\n\
         <script type=\"module\" src=\"{page_script}\"></script>\n</head>"
    );
    let index = replaced(
        &replaced(&html, WORKER_TAG, &WORKER_TAG.replace("worker.js", &worker_js))?,
        "</head>",
        &head,
    )?;
    let carried = format!(
        "<script type=\"text/plain\" id=\"page-wasm\">{}</script>\n<script type=\"text/plain\" id=\"worker-script\">{}</script>\n\
         <script type=\"module\">{script}</script>\n</body>",
        data_url("application/wasm", &page),
        worker_script(&data_url("application/wasm", &worker))?
    );
    files.push(("index.html".into(), index.into_bytes()));
    files.push(("mdsc.html".into(), replaced(&single, "</body>", &carried)?.into_bytes()));
    files.push(("offline.js".into(), offline.into_bytes()));
    files.push(("inter-licence.txt".into(), fs::read("web/assets/inter-licence.txt")?));

    if Path::new(DIST).exists() {
        fs::remove_dir_all(DIST)?;
    }
    fs::create_dir(DIST)?;
    for (name, content) in files {
        fs::write(Path::new(DIST).join(name), content)?;
    }
    say(&format!("the site is in {DIST}/, and {DIST}/mdsc.html is all of it in one file"));
    Ok(())
}
