//! The fair baseline, for `count` and `simulate`.

use anyhow::{Context, Result, ensure};
use mdsc_core::code::DesignFile;
use mdsc_core::optimise::FairBaseline;

use crate::drive;

/// The SC code with circulant z·M that a design is compared with.
pub fn find(file: DesignFile) -> Result<DesignFile> {
    ensure!(
        file.design.parameters().copies() > 1,
        "with M = 1 this code has circulant z·M already; leave out --large-circulant"
    );
    drive::finish("Lifting the SC code with circulant z·M", "Ctrl-C stops it.", move || {
        FairBaseline::job(&file).context("the circulant z·M is too large")
    })
}
