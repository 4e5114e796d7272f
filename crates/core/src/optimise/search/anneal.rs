//! One run of the search: a chain of column moves, cooled once for each cycle length.
//!
//! Nothing is tuned to a code. The temperature is steered so that the share of uphill moves falls
//! along a fixed schedule, and the prices of a shorter cycle, of a relocation above the cap and of
//! a narrow column are steered so that the chain is within its limits most of the time. Only designs
//! within all three are ever reported.

use super::regrow::{Prices, Regrower, relocated};
use super::spread::Floor;
use crate::code::Design;
use crate::cycles::CycleLength;
use crate::optimise::entrywise::Freedom;
use crate::optimise::tables::{Column, Cost, Tables};
use crate::random::Random;

/// The share of moves that go uphill, at the start and at the end of cooling.
const UPHILL: [f64; 2] = [0.08, 0.005];
/// The share of its time that the chain spends past each limit.
const TRESPASS: f64 = 0.25;
/// How strongly one move steers the temperature, and the prices.
const TEMPERATURE_GAIN: f64 = 0.02;
const PRICE_GAIN: f64 = 0.007;
/// The fewest sweeps over the columns that one length gets, however large the base.
const FEWEST_SWEEPS: u64 = 4;
/// A price that no gain in cycles can pay.
const PROHIBITIVE: f64 = 1e4;

pub(super) struct Anneal {
    freedom: Freedom,
    floor: Floor,
    /// The length asked for, and the longest that is counted.
    lengths: [CycleLength; 2],
    random: Random,
    regrower: Regrower,
    budget: u64,
    /// The work of the lengths that are over, besides that of `regrower`.
    spent: u64,
    chain: Chain,
    news: bool,
}

/// The state of the chain at one cycle length.
struct Chain {
    design: Design,
    length: CycleLength,
    /// Whether the length before could not be cleared, so that this one only breaks ties.
    polishing: bool,
    tables: Tables,
    total: Cost,
    /// The shorter walks that it started with, and must not add to.
    short_limit: f64,
    prices: Prices,
    moves: u64,
    /// The work at which it starts and ends.
    period: [u64; 2],
    best: (Cost, Design),
}

impl Chain {
    fn new(design: Design, length: CycleLength, polishing: bool, period: [u64; 2]) -> Self {
        let tables = Tables::new(design.parameters(), length);
        let prices = Prices { temperature: 0.0, short: 0.0, excess: 0.0, narrow: 0.0 };
        let (total, best) = (Cost::default(), (Cost::default(), design.clone()));
        Self {
            design,
            length,
            polishing,
            tables,
            total,
            short_limit: 0.0,
            prices,
            moves: 0,
            period,
            best,
        }
    }

    fn sweeps(&self) -> u64 {
        self.moves / self.design.columns() as u64
    }

    /// The first sweep puts the columns into the tables.
    fn build(&mut self, floor: Floor) {
        let column = Column::of(&self.design, self.moves as usize);
        self.total.replace(Cost::default(), self.tables.cost(&column));
        self.tables.insert(&column);
        self.moves += 1;
        (self.best.0, self.short_limit) = (self.total, self.total.short);

        // The walks through a cell vary by about the square root of their number.
        let weight = self.tables.typical_weight();
        let per_cell = self.total.main / weight * f64::from(self.length.edges())
            / self.design.cell_count() as f64;
        let scatter = weight * libm::sqrt(1.0 + per_cell);
        self.prices = match self.polishing {
            false => Prices {
                temperature: 0.15 * scatter,
                short: 3.0 * scatter,
                excess: scatter,
                narrow: if floor.exists() { scatter } else { 0.0 },
            },
            true => Prices {
                temperature: 0.01 * weight,
                short: PROHIBITIVE * scatter,
                excess: PROHIBITIVE * scatter,
                narrow: 0.0,
            },
        };
    }
}

impl Anneal {
    /// `design` must be within the cap and the floor. `budget` is roughly in nanoseconds.
    pub fn new(
        design: Design,
        freedom: Freedom,
        floor: Floor,
        lengths: [CycleLength; 2],
        mut random: Random,
        budget: u64,
    ) -> Self {
        let regrower = Regrower::new(&design, &freedom, floor, &mut random);
        let chain = Chain::new(design, CycleLength::Four, false, [0, budget]);
        Self { freedom, floor, lengths, random, regrower, budget, spent: 0, chain, news: true }
    }

    pub fn progress(&self) -> f64 {
        (self.work() as f64 / self.budget as f64).min(1.0)
    }

    /// The best design of this run, if it has changed since the last call.
    pub fn take_news(&mut self) -> Option<Design> {
        std::mem::take(&mut self.news).then(|| self.chain.best.1.clone())
    }

    /// Works for a few milliseconds. Returns `false` once the run is over.
    pub fn step(&mut self) -> bool {
        let pause = self.work() + 4_000_000;
        while self.work() < pause {
            let chain = &mut self.chain;
            if chain.sweeps() == 0 {
                chain.build(self.floor);
                continue;
            }
            let cleared = chain.best.0.main < 0.25;
            if cleared || self.cooled() >= 1.0 {
                return self.next_length(cleared);
            }
            self.advance();
        }
        true
    }

    fn work(&self) -> u64 {
        self.spent + self.chain.tables.work + self.regrower.work()
    }

    /// How much of this length's schedule is over.
    fn cooled(&self) -> f64 {
        let (chain, [start, end]) = (&self.chain, self.chain.period);
        let by_moves =
            chain.moves as f64 / ((FEWEST_SWEEPS + 1) * chain.design.columns() as u64) as f64;
        by_moves.min((self.work() - start) as f64 / (end - start + 1) as f64)
    }

    fn next_length(&mut self, cleared: bool) -> bool {
        let [target, horizon] = self.lengths;
        let longer =
            self.chain.length.longer().filter(|&longer| longer <= horizon && !self.chain.polishing);
        let Some(length) = longer else { return false };
        let now = self.work();
        // Once the length asked for is cleared, the next gets less: it only breaks ties.
        let share = if !cleared {
            50
        } else if length > target {
            2
        } else {
            1
        };
        self.spent += self.chain.tables.work;
        self.chain = Chain::new(
            self.chain.best.1.clone(),
            length,
            !cleared,
            [now, now + self.budget / share],
        );
        true
    }

    fn advance(&mut self) {
        let cooled = self.cooled();
        let chain = &mut self.chain;
        let mut column =
            Column::of(&chain.design, (chain.moves % chain.design.columns() as u64) as usize);
        let before = chain.tables.work;
        chain.tables.remove(&column);
        let effort = 2 * (chain.tables.work - before);

        let (old, was_relocated) = (chain.tables.cost(&column), chain.design.relocated() as i64);
        let cap = self.freedom.cap as i64;
        let allowance = cap - was_relocated + relocated(&column.labels);
        let original = column.clone();
        let mut new = match column.rows.len() {
            0 | 1 => old,
            _ => self.regrower.draw(
                &mut chain.tables,
                &mut self.random,
                &mut column,
                old,
                chain.prices,
                allowance,
                effort,
            ),
        };
        column.write_to(&mut chain.design);
        let mut too_narrow = self.floor.is_broken_by(&chain.design);
        // Polishing has no price to bring it back.
        if too_narrow && chain.polishing {
            (column, new, too_narrow) = (original.clone(), old, false);
            column.write_to(&mut chain.design);
        }
        chain.tables.insert(&column);
        chain.total.replace(old, new);
        chain.moves += 1;

        let now_relocated = chain.design.relocated() as i64;
        let (over_cap, over_limit) = (now_relocated > cap, chain.total.short > chain.short_limit);
        let (total, best) = (chain.total, chain.best.0);
        if !over_cap
            && !over_limit
            && !too_narrow
            && (total.short, total.main) < (best.short, best.main)
        {
            chain.best = (total, chain.design.clone());
            self.news = true;
        }
        if chain.polishing {
            return;
        }

        let prices = &mut chain.prices;
        let energy = |cost: Cost, relocated: i64, column: &Column| {
            cost.energy(prices.short)
                + prices.excess * (relocated - cap).max(0) as f64
                + prices.narrow * self.floor.narrowness(&column.labels)
        };
        let uphill = energy(new, now_relocated, &column)
            > energy(old, was_relocated, &original) + 0.1 * prices.temperature;
        let wanted = UPHILL[0] * libm::pow(UPHILL[1] / UPHILL[0], cooled);
        // A short run must steer hard; a long one can afford to be smooth.
        let expected_moves = chain.moves as f64 / cooled.max(0.02);
        let gain = TEMPERATURE_GAIN.min(100.0 / expected_moves).max(10.0 / expected_moves).min(0.3);
        let weight = chain.tables.typical_weight();
        let steer = |price: &mut f64, error: f64, gain: f64| {
            *price = (*price * libm::exp(gain * error)).clamp(0.002 * weight, PROHIBITIVE * weight)
        };
        steer(
            &mut prices.temperature,
            (wanted - f64::from(u8::from(uphill))) / libm::sqrt(wanted),
            gain,
        );
        steer(&mut prices.short, f64::from(u8::from(over_limit)) - TRESPASS, gain.max(PRICE_GAIN));
        steer(&mut prices.excess, f64::from(u8::from(over_cap)) - TRESPASS, gain.max(PRICE_GAIN));
        if self.floor.exists() {
            steer(
                &mut prices.narrow,
                f64::from(u8::from(too_narrow)) - TRESPASS,
                gain.max(PRICE_GAIN),
            );
        }
    }
}
