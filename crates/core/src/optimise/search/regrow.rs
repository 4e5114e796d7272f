//! The move of the search: drawing new labels for up to three cells of a column at once.
//!
//! Changing one cell at a time seldom gets anywhere, because most single changes make a shorter
//! cycle. So cells are relabelled one after another, by branch and bound over their cheapest
//! labels. Each whole labelling gets Gumbel noise and the lowest wins, which approximates a
//! heat-bath draw among all that were reached.

use wide::i16x8;

use super::slices::{FORBIDDEN, Slices};
use super::spread::Floor;
use crate::code::{Design, Label, Layer};
use crate::optimise::entrywise::Freedom;
use crate::optimise::gauge::thin_line;
use crate::optimise::tables::{Column, Cost, Tables};
use crate::random::Random;

/// How many labels of one cell are followed up.
const BRANCHES: usize = 32;
/// A labelling more than this many temperatures above the best is not looked at.
const MARGIN: f64 = 3.0;
/// The energy of the present labelling, in the 16-bit units of the slices.
const FULL_SCALE: f64 = 8000.0;

/// What turns walks and relocations into an energy.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prices {
    pub temperature: f64,
    /// Of one shorter walk.
    pub short: f64,
    /// Of one relocation above the cap.
    pub excess: f64,
    /// Of two cells of a column in one component.
    pub narrow: f64,
}

pub(super) struct Regrower {
    slices: Slices,
    floor: Floor,
    free: [bool; 3],
    copies: u32,
    /// Drawing noise from a stock is ten times quicker than taking two logarithms.
    noise: Vec<f32>,
    /// For each cell that is being regrown, the prices of its labels at each depth.
    vectors: [[Vec<i16>; 3]; 3],
    scratch: Vec<i16>,
    /// The labels that a cell may have when no matrix with a choice is kept.
    open: Option<Vec<i16>>,
    branches: [Vec<(i32, u32)>; 3],
}

/// One draw in progress.
struct Draw<'a> {
    tables: &'a mut Tables,
    random: &'a mut Random,
    prices: Prices,
    floor: Floor,
    /// The relocations that this column can have within the cap. It may be negative.
    allowance: i64,
    scale: f64,
    /// The cells being regrown, as indices into the column.
    growing: Vec<usize>,
    trial: Column,
    best: Column,
    cost: Cost,
    score: f64,
}

impl Draw<'_> {
    fn excess(&self, relocated: i64) -> f64 {
        self.prices.excess * ((relocated - self.allowance).max(0) - (-self.allowance).max(0)) as f64
    }

    fn energy(&self, cost: Cost, column: &Column) -> f64 {
        cost.energy(self.prices.short)
            + self.excess(relocated(&column.labels))
            + self.prices.narrow * self.floor.narrowness(&column.labels)
    }

    /// A labelling dearer than this is too unlikely to win.
    fn bound(&self) -> i32 {
        (((self.score + MARGIN * self.prices.temperature) * self.scale) as i32)
            .min(i32::from(FORBIDDEN) - 1)
    }
}

pub(super) fn relocated(labels: &[Label]) -> i64 {
    labels.iter().filter(|label| label.relocation != 0).count() as i64
}

impl Regrower {
    pub fn new(design: &Design, freedom: &Freedom, floor: Floor, random: &mut Random) -> Self {
        let slices = Slices::new(design.parameters(), freedom.components.clone(), floor);
        let free = Layer::ALL.map(|layer| freedom.layers.contains(&layer));
        let scratch = vec![0; slices.width()];
        let all_free = Layer::ALL
            .iter()
            .all(|&layer| free[layer as usize] || layer.values(design.parameters()) == 1);
        let open = (0..slices.width()).map(|index| slices.label(index).map_or(FORBIDDEN, |_| 0));
        Self {
            floor,
            free,
            copies: design.parameters().copies(),
            noise: (0..4096).map(|_| random.gumbel() as f32).collect(),
            vectors: [(); 3].map(|()| [(); 3].map(|()| scratch.clone())),
            scratch,
            open: all_free.then(|| open.collect()),
            branches: Default::default(),
            slices,
        }
    }

    pub fn work(&self) -> u64 {
        self.slices.work
    }

    /// Draws labels for a column that is out of the tables, and gives their cost. It tries for about
    /// as long as `effort`, the time that the tables take to update.
    #[expect(clippy::too_many_arguments)]
    pub fn draw(
        &mut self,
        tables: &mut Tables,
        random: &mut Random,
        column: &mut Column,
        cost: Cost,
        prices: Prices,
        allowance: i64,
        effort: u64,
    ) -> Cost {
        let (trial, best) = (column.clone(), column.clone());
        let mut draw = Draw {
            tables,
            random,
            prices,
            floor: self.floor,
            allowance,
            scale: 0.0,
            growing: Vec::new(),
            trial,
            best,
            cost,
            score: 0.0,
        };
        let energy = draw.energy(cost, column);
        draw.scale = FULL_SCALE / (energy + 8.0 * prices.temperature);
        draw.score = energy - prices.temperature * self.noise(draw.random);
        self.slices.reset([1.0, prices.short, prices.narrow].map(|price| draw.scale * price));

        let (cells, end) = (column.rows.len(), self.work() + effort);
        let mut order: Vec<_> = (0..cells).collect();
        for round in 0.. {
            draw.random.shuffle(&mut order);
            draw.growing.clear();
            let size = 2 + draw.random.index(2);
            draw.growing.extend(order.iter().take(size));
            self.regrow(&mut draw);
            if self.work() >= end || round >= 4 * cells {
                break;
            }
        }
        *column = draw.best;
        draw.cost
    }

    fn noise(&self, random: &mut Random) -> f64 {
        self.noise[random.index(self.noise.len())].into()
    }

    fn regrow(&mut self, draw: &mut Draw) {
        draw.trial.labels.clone_from(&draw.best.labels);
        let mut staying = Column { index: draw.best.index, ..Column::default() };
        for cell in (0..draw.best.rows.len()).filter(|cell| !draw.growing.contains(cell)) {
            staying.rows.push(draw.best.rows[cell]);
            staying.labels.push(draw.best.labels[cell]);
        }
        let mut floors = [0; 3];
        for (place, &cell) in draw.growing.iter().enumerate() {
            self.allow(place, draw.best.labels[cell]);
            for other in staying.rows.iter().copied().zip(staying.labels.iter().copied()) {
                let prices = &mut self.vectors[0][place];
                let least = self.slices.add(
                    draw.tables,
                    draw.best.rows[cell],
                    other,
                    prices,
                    &mut self.scratch,
                );
                floors[place] = least[0].min(least[1]).into();
                std::mem::swap(prices, &mut self.scratch);
            }
        }
        let relocated = relocated(&staying.labels);
        let spent = draw.energy(draw.tables.pairwise_cost(&staying), &staying);
        self.slices.work += 200;
        self.branch(draw, 0, (spent * draw.scale) as i32, floors[1] + floors[2], relocated);
    }

    /// Starts a cell's prices at 0 for the labels that it may have.
    fn allow(&mut self, place: usize, present: Label) {
        let prices = &mut self.vectors[0][place];
        if let Some(open) = &self.open {
            return prices.copy_from_slice(open);
        }
        prices.fill(FORBIDDEN);
        self.slices.for_each_like(present, self.free, |index| prices[index] = 0);
    }

    /// Labels the cell at `depth`. `spent` is the price of the cells so far, and `floor` the least
    /// that the later ones can add.
    fn branch(&mut self, draw: &mut Draw, depth: usize, spent: i32, floor: i32, relocated: i64) {
        let (cell, is_last) = (draw.growing[depth], depth + 1 == draw.growing.len());
        let surcharge =
            ((draw.excess(relocated + 1) - draw.excess(relocated)) * draw.scale).min(1e6) as i32;
        let mut branches = std::mem::take(&mut self.branches[depth]);
        branches.clear();
        // With no cell to differ from, all shifts of the first are alike, and one is enough.
        let width = if draw.growing.len() == draw.best.rows.len() && depth == 0 && !is_last {
            1
        } else if draw.growing.len() == 3 && draw.best.rows.len() > 3 {
            BRANCHES.isqrt()
        } else {
            BRANCHES
        };
        let jitter = draw.prices.temperature * draw.scale;
        let mut room = draw.bound() - spent - floor;
        let unrelocated = self.slices.unrelocated();
        for (chunk, prices) in self.vectors[depth][depth].as_chunks::<8>().0.iter().enumerate() {
            let extra = if 8 * chunk < unrelocated { 0 } else { surcharge };
            if room - extra < 0 {
                break;
            }
            let mut mask = i16x8::from_array(*prices)
                .simd_lt(i16x8::splat((room - extra + 1).min(32767) as i16))
                .to_bitmask();
            while mask != 0 {
                let lane = mask.trailing_zeros() as usize;
                mask &= mask - 1;
                let noisy =
                    i32::from(prices[lane]) + extra - (jitter * self.noise(draw.random)) as i32;
                branches.push((noisy, (8 * chunk + lane) as u32));
            }
            if branches.len() >= 3 * width + 8 {
                self.slices.work += 12 * branches.len() as u64;
                let cut = branches.select_nth_unstable(width - 1).1.0;
                branches.truncate(width);
                room = room.min(cut + (MARGIN * jitter) as i32);
            }
        }
        self.slices.work += 30 + self.slices.width() as u64 / 8 + 20 * branches.len() as u64;
        branches.sort_unstable();
        branches.truncate(width);

        for &(noisy, index) in &branches {
            let Some(label) = self.slices.label(index as usize) else { continue };
            let moved = label.relocation != 0;
            let price = i32::from(self.vectors[depth][depth][index as usize])
                + if moved { surcharge } else { 0 };
            draw.trial.labels[cell] = label;
            if is_last {
                if f64::from(spent + noisy) >= draw.score * draw.scale {
                    break;
                }
                self.weigh(draw, f64::from(price - noisy) / draw.scale);
            } else if spent + price + floor <= draw.bound() {
                let relocated = relocated + i64::from(moved);
                let next_surcharge = ((draw.excess(relocated + 1) - draw.excess(relocated))
                    * draw.scale)
                    .min(1e6) as i32;
                let mut floors = [0; 3];
                for place in depth + 1..draw.growing.len() {
                    let [from, to] = &mut self.vectors[depth..depth + 2] else { continue };
                    let rows = [draw.growing[place], cell].map(|cell| draw.trial.rows[cell]);
                    let least = self.slices.add(
                        draw.tables,
                        rows[0],
                        (rows[1], label),
                        &from[place],
                        &mut to[place],
                    );
                    floors[place] = i32::from(least[0]).min(i32::from(least[1]) + next_surcharge);
                }
                let floor: i32 = floors.iter().sum();
                if spent + price + floor <= draw.bound() {
                    self.branch(
                        draw,
                        depth + 1,
                        spent + price,
                        floor - floors[depth + 1],
                        relocated,
                    );
                }
            }
        }
        self.branches[depth] = branches;
    }

    /// Prices a whole labelling exactly, and takes it if it wins with this noise.
    fn weigh(&mut self, draw: &mut Draw, noise: f64) {
        let mut column = draw.trial.clone();
        if self.free[Layer::Relocation as usize] {
            thin_line(&mut column.labels, self.copies);
        }
        let before = draw.tables.work;
        let cost = draw.tables.cost(&column);
        self.slices.work += 100 + std::mem::replace(&mut draw.tables.work, before) - before;
        let score = draw.energy(cost, &column) - noise;
        if score < draw.score {
            (draw.best, draw.cost, draw.score) = (column, cost, score);
        }
    }
}
