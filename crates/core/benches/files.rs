//! Reading files at two sizes, and counting any matrix against brute force.

mod timing;

use std::error::Error;
use std::fs;

use mdsc_core::code::Parameter;
use mdsc_core::cycles::{CycleLength, brute_force};
use mdsc_core::formats::{Code, Content, Format, read};
use mdsc_core::graph::{CountJob, girth};
use mdsc_core::presets::Preset;

use crate::timing::{peak_memory, time};

const PUBLIC_FILES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/matrices");

fn reading() -> Result<(), Box<dyn Error>> {
    for format in [Format::Alist, Format::Mtx, Format::Npz] {
        for replicas in [120, 1200] {
            let mut file = Preset::all()[0].file();
            file.design = file
                .design
                .fitted(file.design.parameters().with(Parameter::CouplingLength, replicas)?)?
                .design;
            let bits = file.design.parameters().length();
            let bytes: Vec<_> = Code::Design(file).export(format)?.flatten().collect();
            // This starts the peak afresh, on Linux.
            let _ = fs::write("/proc/self/clear_refs", "5");
            let taken = time(|| read(&bytes, false).is_ok());
            println!(
                "{format} of {bits} columns, {:.0} MB: read in {taken:.0} ms, peak memory {}",
                bytes.len() as f64 / 1e6,
                peak_memory()
            );
        }
    }
    Ok(())
}

fn counting() -> Result<(), Box<dyn Error>> {
    let Ok(listing) = fs::read_to_string(format!("{PUBLIC_FILES}/counts.csv")) else {
        println!("Skipped the public matrices: there is no shared/matrices beside the repository.");
        return Ok(());
    };
    for name in listing.lines().skip(1).filter_map(|row| row.split(',').next()) {
        let Content::Code(reading) = read(&fs::read(format!("{PUBLIC_FILES}/{name}"))?, false)?
        else {
            continue;
        };
        let matrix = &reading.code.to_matrix()?.matrix;
        let fast = time(|| {
            let size = matrix.circulant_size();
            (CountJob::new(matrix, size, 8).map(CountJob::finish), girth(matrix, size))
        });
        let slow = time(|| {
            CycleLength::Eight.and_shorter().map(|length| brute_force(matrix, length)).sum::<u128>()
        });
        println!(
            "{name} (z = {}): {fast:.4} ms; brute force takes {:.1}× as long",
            matrix.circulant_size(),
            slow / fast
        );
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    reading()?;
    counting()
}
