//! Finding a Rust that can build for wasm32.

use std::env;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::debian;
use crate::shell::{Run, WASM, cache, command};

/// The rustup toolchain to use, if the default cannot build for wasm32.
pub struct WasmToolchain(Option<&'static str>);

impl WasmToolchain {
    pub fn find() -> Result<Self> {
        let cache = cache()?;
        let has_target = || {
            let folder = command(&format!("rustc --print target-libdir --target {WASM}")).read();
            folder.is_some_and(|folder| Path::new(&folder).is_dir())
        };
        // Where Debian's has been built, rustup has failed before and is not asked again.
        let add_target = || {
            !debian::has_toolchain(&cache)
                && command(&format!("rustup target add {WASM}")).run().is_ok()
                && has_target()
        };
        if env::var_os("MDSC_DEBIAN_RUST").is_none() && (has_target() || add_target()) {
            return Ok(Self(None));
        }
        Ok(Self(Some(debian::toolchain(&cache)?)))
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = command(line);
        if let Some(toolchain) = self.0 {
            command.env("RUSTUP_TOOLCHAIN", toolchain).env_remove("CARGO");
        }
        command
    }
}
