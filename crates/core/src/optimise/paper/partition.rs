//! The partition of an underlying SC code, chosen to leave few cycle candidates in its protograph.
//!
//! - OO (Esfahanizadeh, Hareedy and Dolecek, arXiv 1802.06481) chooses how many columns have each
//!   pattern, among balanced partitions. Trying every choice is out of reach beyond γ = 3 and
//!   m = 1, so this anneals over them, changing one column's pattern at a time.
//! - AO (Yang, Hareedy, Calderbank and Dolecek) deals out GRADE's distribution, then changes one
//!   entry at a time while the count falls, within a bounded drift from that distribution.

use super::rounding::{dealt, nearest_counts};
use crate::code::{Design, Layer};
use crate::job::Pace;
use crate::optimise::tables::{Column, Cost, Tables};
use crate::optimise::{Construction, Settings};
use crate::random::{Random, Stream};

/// Roughly the nanoseconds that a large base may take.
const BUDGET: u64 = 2_000_000_000;
/// A shorter candidate counts as this many of the target length, since lifting must remove it.
const SHORT_WEIGHT: f64 = 10.0;
/// OO anneals afresh this many times, for this many sweeps each.
const ROUNDS: usize = 6;
const SWEEPS: usize = 40;
/// In each round the temperature falls from the energy of one cell to this share of it.
const LAST_TEMPERATURE: f64 = 0.005;
/// The price of one cell of imbalance, in the same unit, at the start of a round. It rises by 1, so
/// that the chain can pass through unbalanced partitions early, and ends on a balanced one.
const FIRST_DRIFT_PRICE: f64 = 0.2;

pub(super) struct Partitioner {
    /// The SC protograph: z = 1 and M = 1.
    design: Design,
    overlap: bool,
    components: Vec<u32>,
    /// The cells that each component should have, and has.
    wanted: Vec<f64>,
    sizes: Vec<f64>,
    tables: Option<Tables>,
    total: Cost,
    moves: usize,
    last_change: usize,
    random: Random,
    best: (f64, Design),
}

impl Partitioner {
    /// `shares` is GRADE's p*.
    pub fn new(start: &Design, settings: &Settings, mut shares: Vec<f64>) -> Self {
        let overlap = settings.construction_for(start) == Construction::OoCpo;
        let components = settings.components(start);
        if overlap {
            components
                .iter()
                .for_each(|&component| shares[component as usize] = 1.0 / components.len() as f64);
        }
        let cells = start.cell_count();
        let wanted: Vec<_> = shares.iter().map(|share| share * cells as f64).collect();
        let counts = nearest_counts(&wanted, cells);
        let mut random = Random::new(settings.seed, Stream::Construction, 0);
        let mut deck = dealt(&counts);
        random.shuffle(&mut deck);
        let design = start.sc_code().collapsed(Layer::Lifting);
        let design = design.map(|label| label.with(Layer::Partition, deck.pop().unwrap_or(0)));
        let useful = components.len() > 1 && Tables::fit(design.parameters());
        Self {
            overlap,
            components,
            wanted,
            sizes: counts.iter().map(|&count| count as f64).collect(),
            tables: useful.then(|| Tables::new(design.parameters(), settings.cycle)),
            total: Cost::default(),
            moves: 0,
            last_change: design.columns(),
            random,
            best: (f64::MAX, design.clone()),
            design,
        }
    }

    pub fn best(&self) -> &Design {
        &self.best.1
    }

    pub fn progress(&self) -> f64 {
        let sweeps = self.moves as f64 / self.design.columns() as f64;
        let by_work = self.tables.as_ref().map_or(1.0, |tables| tables.work as f64 / BUDGET as f64);
        by_work.min(sweeps / 2.0).max(sweeps / (ROUNDS * SWEEPS) as f64).min(1.0)
    }

    /// Changes one column. Returns `false` once it is done, which is after two sweeps at least.
    pub async fn proceed(&mut self, pace: &mut Pace) -> bool {
        let Some(mut tables) = self.tables.take() else { return false };
        let columns = self.design.columns();
        let settled = !self.overlap && self.moves > self.last_change + columns;
        if settled
            || self.moves >= ROUNDS * SWEEPS * columns
            || (tables.work > BUDGET && self.moves > 2 * columns)
        {
            return false;
        }
        self.make_move(&mut tables, pace).await;
        self.tables = Some(tables);
        true
    }

    /// The first sweep puts the columns into the tables, and later ones change them.
    async fn make_move(&mut self, tables: &mut Tables, pace: &mut Pace) {
        let columns = self.design.columns();
        let mut column = Column::of(&self.design, self.moves % columns);
        let mut old = Cost::default();
        if self.moves >= columns {
            tables.remove(&column, pace).await;
            old = tables.cost(&column);
            self.tally(&column, -1.0);
            if self.overlap {
                let before = tables.work;
                self.draw_pattern(tables, &mut column);
                pace.spend(tables.work - before).await;
            } else {
                self.improve_entries(tables, &mut column, pace).await;
            }
            self.tally(&column, 1.0);
            column.write_to(&mut self.design);
        }
        self.total.replace(old, tables.cost(&column));
        tables.insert(&column, pace).await;
        self.moves += 1;

        let energy = self.total.energy(SHORT_WEIGHT * tables.typical_weight());
        if self.moves >= columns
            && energy < self.best.0
            && !(self.overlap && self.drift(None) > 0.0)
        {
            self.best = (energy, self.design.clone());
            self.last_change = self.moves;
        }
    }

    fn tally(&mut self, column: &Column, change: f64) {
        column.labels.iter().for_each(|label| self.sizes[label.component as usize] += change);
    }

    /// The cells by which the components, with one more column, are off their sizes rounded up or down.
    fn drift(&self, column: Option<&Column>) -> f64 {
        let labels = column.map_or(&[][..], |column| &column.labels);
        let off = |&component: &u32| {
            let added = labels.iter().filter(|label| label.component == component).count() as f64;
            let (size, wanted) =
                (self.sizes[component as usize] + added, self.wanted[component as usize]);
            (size - libm::ceil(wanted - 1e-9)).max(libm::floor(wanted + 1e-9) - size).max(0.0)
        };
        self.components.iter().map(off).sum()
    }

    async fn improve_entries(&self, tables: &mut Tables, column: &mut Column, pace: &mut Pace) {
        let short_price = SHORT_WEIGHT * tables.typical_weight();
        let most_drift = (self.design.cell_count() / 8).max(2) as f64;
        let mut least = tables.cost(column).energy(short_price);
        let (cells, values) = (column.rows.len(), self.components.len());
        for choice in 0..cells * values {
            let (mut trial, before) = (column.clone(), tables.work);
            trial.labels[choice / values].component = self.components[choice % values];
            if tables.pairwise_cost(&trial).energy(short_price) < least
                && self.drift(Some(&trial)) <= most_drift
            {
                let energy = tables.cost(&trial).energy(short_price);
                if energy < least {
                    (*column, least) = (trial, energy);
                }
            }
            pace.spend(tables.work - before + 5 * (cells * (cells + values)) as u64).await;
        }
    }

    /// A heat-bath draw among all patterns. The walks that pass through the column twice are slow to
    /// count, so they enter only when the draw is weighed against the present pattern.
    fn draw_pattern(&mut self, tables: &mut Tables, column: &mut Column) {
        let short_price = SHORT_WEIGHT * tables.typical_weight();
        let by_moves = (self.moves / self.design.columns() % SWEEPS) as f64 / SWEEPS as f64;
        let cooled = by_moves.max(tables.work as f64 / BUDGET as f64);
        let per_cell = self.total.energy(short_price) / self.design.cell_count() as f64 + 1.0;
        let (temperature, drift_price) = (
            per_cell * libm::pow(LAST_TEMPERATURE, cooled),
            per_cell * (FIRST_DRIFT_PRICE + cooled),
        );

        let (mut trial, mut drawn, mut least) = (column.clone(), column.clone(), f64::MAX);
        let patterns = self.components.len().pow(column.rows.len() as u32);
        for mut pattern in 0..patterns {
            for label in &mut trial.labels {
                label.component = self.components[pattern % self.components.len()];
                pattern /= self.components.len();
            }
            let energy = tables.pairwise_cost(&trial).energy(short_price)
                + drift_price * self.drift(Some(&trial));
            let score = energy - temperature * self.random.gumbel();
            if score < least {
                least = score;
                drawn.clone_from(&trial);
            }
        }
        tables.work += (patterns * (50 + 5 * column.rows.len().pow(2))) as u64;
        let mut twice =
            |column: &Column| tables.cost(column).main - tables.pairwise_cost(column).main;
        if twice(&drawn) - twice(column) <= -temperature * libm::log(self.random.unit()) {
            *column = drawn;
        }
    }
}
