//! Each fast routine against its slow twin, in one run. `cargo xtask bench native` runs it.

mod timing;

use std::error::Error;

use mdsc_core::code::{Design, Parameter, Parameters};
use mdsc_core::cycles::{CycleLength, count};
use mdsc_core::forecast::{Distribution, Model};
use mdsc_core::formats::DesignFile;
use mdsc_core::graph::CountJob;

use crate::timing::{peak_memory, time};

const EIGHT: CycleLength = CycleLength::Eight;

fn main() -> Result<(), Box<dyn Error>> {
    let large = DesignFile::parse(include_str!("../tests/designs/random-large.json"))?.design;
    let long = large.fitted(large.parameters().with(Parameter::CouplingLength, 50_000)?)?.design;
    let (fast, fast_long) = (time(|| count(&large, EIGHT)), time(|| count(&long, EIGHT)));
    println!(
        "8-cycles of random-large: {fast:.3} ms; {fast_long:.3} ms at L = 50,000; peak memory {}",
        peak_memory()
    );
    let matrix = large.expand()?;
    // `brute_force` would take over ten minutes here. This is the quickest count that uses no structure.
    let expected = Some((8, count(&large, EIGHT).total()));
    let slow = time(|| {
        assert_eq!(CountJob::new(&matrix, 1, 8).ok().and_then(|job| job.finish().pop()), expected)
    });
    println!("  on the expanded graph: {:.1} s, {:.0}× as long", slow / 1e3, slow / fast);

    let (model, distribution) = (Model::new(&large, EIGHT), Distribution::of(&large));
    let (fast, slow) = (
        time(|| model.gradient(&distribution)),
        time(|| model.gradient_by_convolution(&distribution)),
    );
    println!(
        "N8 and its gradient at m = 19, M = 5: {:.1} µs; by convolution {slow:.2} ms, {:.0}× as long",
        fast * 1e3,
        slow / fast
    );

    let blank = Design::blank(Parameters::new(8, 64, 4096, 100_000, 64, 64)?)?;
    let random = Distribution::new(&vec![vec![1.0 / 4160.0; 64]; 65])?.sample(&blank, 1, 0)?;
    let [random, blank] = [random, blank].map(|design| time(|| count(&design, EIGHT)));
    println!(
        "8-cycles of a full 8 × 64 base, z = 4,096, L = 100,000, m = M = 64: {random:.0} ms; with every entry 0, {blank:.0} ms"
    );
    Ok(())
}
