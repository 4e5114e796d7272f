//! The designs on which the prediction is fitted and tested. Each follows from its number alone.

use mdsc_core::code::{Design, Parameters};
use mdsc_core::cycles::CycleLength;
use mdsc_core::optimise::{self, DesignJob, Method};
use mdsc_core::simulate::{Channel, Settings};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

const LENGTHS: [f64; 2] = [2000.0, 200_000.0];
const RATES: [f64; 2] = [0.5, 0.9];
/// The small memories, which the planner favours, come up more often.
const MEMORIES: [u32; 15] = [0, 0, 1, 1, 1, 1, 2, 2, 3, 4, 5, 6, 7, 8, 9];
const COPIES: [u32; 8] = [1, 1, 2, 2, 3, 4, 6, 8];
const DENSITY_CAPS: [f64; 6] = [10.0, 20.0, 30.0, 30.0, 40.0, 100.0];
const MIN_SPREADS: [f64; 3] = [87.0, 87.0, 97.0];
const MOST_REPLICAS: f64 = 100.0;
const MOST_COLUMNS: u32 = 64;
/// A window decodes each bit many times, so its codes are kept shorter than this.
const LONGEST_WINDOWED: u64 = 100_000;

struct Dice(Xoshiro256PlusPlus);

impl Dice {
    fn between(&mut self, [from, to]: [f64; 2]) -> f64 {
        from + (to - from) * (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    fn logarithmic(&mut self, ends: [f64; 2]) -> f64 {
        self.between(ends.map(f64::ln)).exp()
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.0.next_u64() as usize % items.len()]
    }
}

/// A design without 4-cycles, and how to simulate it. Of every five, one has a window and one a
/// noisy copy.
pub fn sample(number: u64) -> (Design, Settings) {
    let mut dice = Dice(Xoshiro256PlusPlus::seed_from_u64(number));
    let (has_window, has_noisy_copy) = (number % 5 == 3, number % 5 == 4);
    // These are drawn once, so that the short codes, which are hard to fit, are not crowded out.
    let (rows, length) = (dice.pick(&[3, 4]), dice.logarithmic(LENGTHS));
    let length = if has_window { length.clamp(8000.0, LONGEST_WINDOWED as f64) } else { length };
    loop {
        let Some(parameters) = parameters(&mut dice, rows, length) else { continue };
        let (memory, replicas) = (parameters.memory(), parameters.coupling_length());
        let mut settings = Settings::default();
        if has_window {
            let width = (dice.between([2.0, 5.0]) * f64::from(memory + 1)) as u32;
            if memory == 0 || width >= replicas {
                continue;
            }
            settings.window = Some(width);
        }
        if has_noisy_copy {
            settings.channel = Channel::NoisyCopy;
            settings.parts = Some(if parameters.copies() > 1 { parameters.copies() } else { 4 });
        }
        if let Some(design) = design(&mut dice, parameters) {
            return (design, settings);
        }
    }
}

fn parameters(dice: &mut Dice, rows: u32, length: f64) -> Option<Parameters> {
    let (memory, rate) = (dice.pick(&MEMORIES), dice.between(RATES));
    let (replicas, copies) = match memory {
        0 => (1, 1),
        _ => {
            let replicas = dice.logarithmic([f64::from(memory + 2), MOST_REPLICAS]);
            (replicas.round() as u32, dice.pick(&COPIES))
        }
    };
    let checks = f64::from(rows * (replicas + memory)) / f64::from(replicas);
    let columns = (checks / (1.0 - rate)).ceil() as u32;
    let size = (length / f64::from(columns * replicas * copies)).round() as u32;
    let parameters = Parameters::new(rows, columns, size, replicas, memory, copies).ok()?;
    let fits = (LENGTHS[0]..=LENGTHS[1]).contains(&(parameters.length() as f64))
        && parameters.design_rate() <= RATES[1]
        && columns <= MOST_COLUMNS
        && size >= 5
        && size * copies * (memory + 1) >= columns;
    fits.then_some(parameters)
}

fn design(dice: &mut Dice, parameters: Parameters) -> Option<Design> {
    let mut settings = optimise::Settings::new(Method::Search, CycleLength::Eight);
    settings.runs = Some(2);
    settings.max_density = Some(dice.pick(&DENSITY_CAPS));
    settings.min_spread = Some(dice.pick(&MIN_SPREADS));
    let best = DesignJob::new(&Design::blank(parameters).ok()?, &settings).ok()?.finish();
    (best.counts.get(CycleLength::Four) == Some(0)).then_some(best.design)
}
