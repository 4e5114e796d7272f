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
const WORKERS: [&str; 2] = ["counter", "designer"];

fn built(name: &str) -> Result<Vec<u8>> {
    Ok(fs::read(Path::new(BUILT).join(name))?)
}

fn built_text(name: &str) -> Result<String> {
    Ok(String::from_utf8(built(name)?)?)
}

/// A script of wasm-bindgen's, without its indentation and its documentation.
fn built_script(name: &str) -> Result<String> {
    let is_documentation = |line: &str| ["/**", "* ", "*/"].iter().any(|s| line.starts_with(s));
    let text = built_text(&format!("{name}.js"))?;
    let lines = text.lines().map(str::trim).filter(|line| !is_documentation(line));
    Ok(lines.flat_map(|line| [line, "\n"]).collect())
}

/// A module without its custom sections, which only name things for a debugger.
fn built_wasm(name: &str) -> Result<Vec<u8>> {
    let wasm = built(&format!("{name}_bg.wasm"))?;
    let (mut kept, mut start) = (wasm[..8].to_vec(), 8);
    while start < wasm.len() {
        // A section is its kind, its size in LEB128, and its content.
        let digits = 1 + wasm[start + 1..].iter().take_while(|&&byte| byte >= 0x80).count();
        let size = wasm[start + 1..][..digits].iter().rev();
        let size = size.fold(0, |size, byte| size << 7 | usize::from(byte & 0x7f));
        let section = &wasm[start..][..1 + digits + size];
        if section[0] != 0 {
            kept.extend(section);
        }
        start += section.len();
    }
    Ok(kept)
}

fn data_url(kind: &str, bytes: &[u8]) -> String {
    format!("data:{kind};base64,{}", BASE64_STANDARD.encode(bytes))
}

fn replaced(html: &str, old: &str, new: &str) -> Result<String> {
    ensure!(html.contains(old), "index.html no longer has `{old}`");
    Ok(html.replacen(old, new, 1))
}

/// A worker's script, which loads its wasm from an address. A failure to load is thrown again
/// outside the promise, where the page can hear of it.
fn worker_script(worker: &str, wasm: &str) -> Result<String> {
    let start = format!(
        "wasm_bindgen({{ module_or_path: \"{wasm}\" }}).catch((error) => setTimeout(() => {{ throw error; }}));"
    );
    Ok(format!("{}\n{start}\n", built_script(worker)?))
}

pub fn build(tools: &Tools) -> Result<()> {
    // Offline, Trunk downloads no tools of its own, but its cargo can fetch no crates either.
    tools.wasm_command("cargo fetch --locked").run()?;
    tools.wasm_command("trunk build --offline").env_remove("NO_COLOR").run()?;
    let html = built_text("index.html")?;
    let script = built_script("page")? + &fs::read_to_string("web/assets/start.js")?;
    let offline = fs::read_to_string("web/assets/offline.js")?;
    let [page, counter, designer] = ["page", WORKERS[0], WORKERS[1]].map(built_wasm);
    let (page, workers) = (page?, [counter?, designer?]);
    let everything =
        [html.as_bytes(), script.as_bytes(), offline.as_bytes(), &page, &workers[0], &workers[1]]
            .concat();
    let build =
        format!("{:08x}", crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&everything));

    // The site names its files in the page's head. The single file carries them in its body.
    let mut head = format!(
        "<meta name=\"wasm\" content=\"page-{build}.wasm\">\n\
         <link rel=\"preload\" href=\"page-{build}.wasm\" as=\"fetch\" crossorigin>\n\
         <script type=\"module\" src=\"page-{build}.js\"></script>\n"
    );
    let carry = |id: &str, text: String| {
        format!("<script type=\"text/plain\" id=\"{id}\">{text}</script>\n")
    };
    let mut body = carry("page-wasm", data_url("application/wasm", &page));
    let mut files = vec![
        (format!("page-{build}.js"), script.clone().into_bytes()),
        (format!("page-{build}.wasm"), page),
        (FONT.into(), built(FONT)?),
    ];
    for (name, wasm) in WORKERS.into_iter().zip(workers) {
        head += &format!("<meta name=\"{name}\" content=\"{name}-{build}.js\">\n");
        body += &carry(
            &format!("{name}-script"),
            worker_script(name, &data_url("application/wasm", &wasm))?,
        );
        files.push((
            format!("{name}-{build}.js"),
            worker_script(name, &format!("{name}-{build}.wasm"))?.into_bytes(),
        ));
        files.push((format!("{name}-{build}.wasm"), wasm));
    }
    let names: Vec<_> = files.iter().map(|(name, _)| name).collect();
    let offline = format!("const BUILD = \"{build}\";\nconst FILES = {names:?};\n\n{offline}");
    let single = replaced(&html, FONT, &data_url("font/woff2", &built(FONT)?))?;
    let single = replaced(
        &single,
        "</body>",
        &format!("{body}<script type=\"module\">{script}</script>\n</body>"),
    )?;
    files
        .push(("index.html".into(), replaced(&html, "</head>", &(head + "</head>"))?.into_bytes()));
    files.push(("mdsc.html".into(), single.into_bytes()));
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
