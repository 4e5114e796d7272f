//! Times one of the worker's jobs natively, for `tests/bench/browser.js`.
//! Its arguments are the job's name, the job as JSON and how often to run it.

use std::time::Instant;

use mdsc_web::jobs::{Analyse, Failure, Forecast, Optimise, Request, Simulate};

/// The median, in milliseconds.
fn time<J: Request>(json: &str, repeats: usize) -> Result<f64, Failure> {
    let (job, mut times) = (serde_json::from_str::<J>(json)?, Vec::new());
    for _ in 0..repeats {
        let started = Instant::now();
        job.clone().finish()?;
        times.push(started.elapsed());
    }
    times.sort_unstable();
    Ok(times[repeats / 2].as_secs_f64() * 1e3)
}

fn main() -> Result<(), Failure> {
    let [name, json, repeats] =
        [1, 2, 3].map(|index| std::env::args().nth(index).unwrap_or_default());
    let time = match name.as_str() {
        Analyse::NAME => time::<Analyse>,
        Forecast::NAME => time::<Forecast>,
        Simulate::NAME => time::<Simulate>,
        _ => time::<Optimise>,
    };
    println!("{}", time(&json, repeats.parse()?)?);
    Ok(())
}
