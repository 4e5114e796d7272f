//! One run of the search: a chain of column moves, cooled once for each cycle length.
//!
//! For each length, the first sweep over the columns builds the tables, and later sweeps make moves.
//! The length is *cleared* if no walk of it is left, and the next then starts from that design. If
//! the time runs out first, the next length is only *polished*: lowered by moves that cost nothing
//! at the length before. That ends the run.
//!
//! Invariant: between moves every column is in the tables, and `total` is their cost. `best` is
//! within the cap and the floor, and has no more shorter walks than the length started with.

use super::heat_bath::{HeatBath, Terms, relocated};
use super::spread::SpreadFloor;
use super::steering::{Feedback, Prices};
use crate::code::Design;
use crate::cycles::CycleLength;
use crate::job::Pace;
use crate::optimise::entrywise::Freedom;
use crate::optimise::tables::{Column, Cost, Tables};
use crate::random::Random;

/// The fewest sweeps over the columns that one length gets, however large the base. With fewer, a
/// column would hardly meet the changes of the others.
const FEWEST_SWEEPS: u64 = 4;
/// The work between two looks at the best design, in rough nanoseconds. An exact count of every
/// improvement would cost more than finding it.
const STINT: u64 = 4_000_000;
/// A cost below this is no walk at all, since costs are multiples of a half.
const NO_WALK: f64 = 0.25;
/// What the budget is divided by for a length that only breaks ties: when the length asked for has
/// been cleared, and when a length has not been, so that few moves are free.
const TIE_BREAKING_DIVISOR: u64 = 2;
const POLISHING_DIVISOR: u64 = 50;

pub(super) struct Anneal {
    freedom: Freedom,
    floor: SpreadFloor,
    /// The length asked for, and the longest that is counted.
    lengths: [CycleLength; 2],
    random: Random,
    heat_bath: HeatBath,
    budget: u64,
    /// The work of the lengths that are over, besides that of `heat_bath`.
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
        let prices = Prices::default();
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
    async fn build(&mut self, floor: SpreadFloor, pace: &mut Pace) {
        let column = Column::of(&self.design, self.moves as usize);
        self.total.replace(Cost::default(), self.tables.cost(&column));
        self.tables.insert(&column, pace).await;
        self.moves += 1;
        (self.best.0, self.short_limit) = (self.total, self.total.short);

        // The walks through a cell vary by about the square root of their number.
        let weight = self.tables.typical_weight();
        let per_cell = self.total.main / weight * f64::from(self.length.edges())
            / self.design.cell_count() as f64;
        let scatter = weight * libm::sqrt(1.0 + per_cell);
        self.prices = match self.polishing {
            false => Prices::for_cooling(scatter, floor),
            true => Prices::for_polishing(scatter, weight),
        };
    }
}

impl Anneal {
    /// `design` must be within the cap and the floor. `budget` is roughly in nanoseconds.
    pub fn new(
        design: Design,
        freedom: Freedom,
        floor: SpreadFloor,
        lengths: [CycleLength; 2],
        mut random: Random,
        budget: u64,
    ) -> Self {
        let heat_bath = HeatBath::new(&design, &freedom, floor, &mut random);
        let chain = Chain::new(design, CycleLength::Four, false, [0, budget]);
        Self { freedom, floor, lengths, random, heat_bath, budget, spent: 0, chain, news: true }
    }

    pub fn progress(&self) -> f64 {
        (self.work() as f64 / self.budget as f64).min(1.0)
    }

    /// The best design of this run, if it has changed since the last call.
    pub fn take_news(&mut self) -> Option<Design> {
        std::mem::take(&mut self.news).then(|| self.chain.best.1.clone())
    }

    /// Makes moves for a [`STINT`]. Returns `false` once the run is over.
    pub async fn proceed(&mut self, pace: &mut Pace) -> bool {
        let end = self.work() + STINT;
        while self.work() < end {
            let chain = &mut self.chain;
            if chain.sweeps() == 0 {
                chain.build(self.floor, pace).await;
                continue;
            }
            let cleared = chain.best.0.main < NO_WALK;
            if cleared || self.cooled() >= 1.0 {
                return self.next_length(cleared);
            }
            self.make_move(pace).await;
        }
        true
    }

    fn work(&self) -> u64 {
        self.spent + self.chain.tables.work + self.heat_bath.work()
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
        let divisor = match (cleared, length > target) {
            (false, _) => POLISHING_DIVISOR,
            (true, true) => TIE_BREAKING_DIVISOR,
            (true, false) => 1,
        };
        self.spent += self.chain.tables.work;
        self.chain = Chain::new(
            self.chain.best.1.clone(),
            length,
            !cleared,
            [now, now + self.budget / divisor],
        );
        true
    }

    /// Takes the next column out, draws new labels for it, and puts it back.
    async fn make_move(&mut self, pace: &mut Pace) {
        let cooled = self.cooled();
        let chain = &mut self.chain;
        let mut column =
            Column::of(&chain.design, (chain.moves % chain.design.columns() as u64) as usize);
        let before = chain.tables.work;
        chain.tables.remove(&column, pace).await;
        // The draw may take as long as taking the column out and putting it back do.
        let effort = 2 * (chain.tables.work - before);

        let (old, was_relocated) = (chain.tables.cost(&column), chain.design.relocated() as i64);
        let cap = self.freedom.cap as i64;
        let allowance = cap - was_relocated + relocated(&column.labels);
        let original = column.clone();
        let mut new = match column.rows.len() {
            0 | 1 => old,
            _ => {
                let terms = Terms { prices: chain.prices, allowance, effort };
                self.heat_bath
                    .draw(&mut chain.tables, &mut self.random, &mut column, old, terms, pace)
                    .await
            }
        };
        column.write_to(&mut chain.design);
        let mut too_narrow = self.floor.is_broken_by(&chain.design);
        // Polishing has no price to bring it back.
        if too_narrow && chain.polishing {
            (column, new, too_narrow) = (original.clone(), old, false);
            column.write_to(&mut chain.design);
        }
        chain.tables.insert(&column, pace).await;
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

        let energy = |cost: Cost, relocated: i64, column: &Column| {
            chain.prices.energy(cost, (relocated - cap).max(0), &column.labels, self.floor)
        };
        let feedback = Feedback {
            energies: [energy(old, was_relocated, &original), energy(new, now_relocated, &column)],
            trespasses: [over_limit, over_cap, too_narrow],
            moves: chain.moves,
            cooled,
        };
        chain.prices.steer(feedback, chain.tables.typical_weight(), self.floor);
    }
}
