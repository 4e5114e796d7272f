//! The longest step of each job on the largest inputs, with its set-up counted as a step.

use std::error::Error;
use std::time::{Duration, Instant};

use mdsc_core::code::{
    Cell, Code, Design, DesignFile, Layer, MatrixFile, Parameters, SparseMatrix,
};
use mdsc_core::cycles::CycleLength::Eight;
use mdsc_core::cycles::{Census, through_cell_job};
use mdsc_core::forecast::{CurveJob, Distribution, Model};
use mdsc_core::graph::{Survey, Wanted};
use mdsc_core::job::Job;
use mdsc_core::optimise::{DesignJob, Keep, Method, Settings};
use mdsc_core::simulate::{self, Experiment};

const WATCHED: Duration = Duration::from_secs(4);
const BASES: [[u32; 6]; 5] = [
    [20, 100, 101, 10, 2, 3],
    [48, 42, 53, 6, 1, 2],
    [4, 512, 7, 10, 1, 2],
    [64, 32, 1, 1_000_000, 64, 1],
    [8, 256, 65_536, 1_000_000, 128, 128],
];

type Outcome = Result<(), Box<dyn Error>>;

fn watch<J: Job>(name: &str, make: impl FnOnce() -> Result<J, Box<dyn Error>>) -> Outcome {
    let started = Instant::now();
    let mut job = make()?;
    let (mut longest, mut is_going) = (started.elapsed(), true);
    while is_going && started.elapsed() < WATCHED {
        let step = Instant::now();
        is_going = job.advance();
        longest = longest.max(step.elapsed());
    }
    println!("  {name}: {} ms", longest.as_millis());
    Ok(())
}

fn blank([gamma, kappa, z, l, m, copies]: [u32; 6]) -> Result<Design, Box<dyn Error>> {
    Ok(Design::blank(Parameters::new(gamma, kappa, z, l, m, copies)?)?)
}

fn main() -> Outcome {
    for base in BASES {
        let zeros = blank(base)?;
        let (components, copies) = (base[4] as usize + 1, base[5] as usize);
        let uniform = vec![vec![1.0 / (components * copies) as f64; copies]; components];
        let random = Distribution::new(&uniform)?.sample(&zeros, 1, 0)?;
        println!("The longest step at {}", zeros.parameters());
        for (name, method, keep) in [
            ("search", Method::Search, Keep::NOTHING),
            ("paper's method", Method::Paper, Keep::NOTHING),
            (
                "paper's method, partition kept",
                Method::Paper,
                Keep::NOTHING.with(Layer::Partition, true),
            ),
        ] {
            let mut settings = Settings::new(method, Eight);
            settings.keep = keep;
            watch(name, || Ok(DesignJob::bounded(&random, &settings, 0, 1)?))?;
        }
        watch("count", || Ok(Census::job(random.clone(), Eight, true)))?;
        watch("count, every entry 0", || Ok(Census::job(zeros.clone(), Eight, true)))?;
        let cell = Cell { row: 0, column: 0 };
        watch("prices of a cell", || {
            Ok(through_cell_job(zeros.clone(), cell, Layer::Lifting, Eight))
        })?;
        let edges = Distribution::of(&random).edges();
        watch("forecast", || Ok(CurveJob::new(&Model::new(&zeros, Eight), &edges)?))?;
    }
    println!("The longest step on matrices");
    let dense =
        SparseMatrix::from_ones(45, 45, (0..45 * 45).map(|index| (index / 45, index % 45)))?;
    watch("count of a dense 45 × 45", || {
        Ok(Survey::job(Code::Matrix(MatrixFile::new(dense)), Wanted::up_to(8))?)
    })?;
    let long = Code::Design(DesignFile::new(blank([3, 19, 23, 1900, 2, 4])?));
    watch("rate of a code of 10,000,000 ones", || {
        Ok(Experiment::job(long, &simulate::Settings::default())?)
    })
}
