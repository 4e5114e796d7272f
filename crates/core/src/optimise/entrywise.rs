//! Improving a design one entry at a time, starting with the cells that lie on the most cycles.
//!
//! On the lifting alone this is circulant-power optimisation (Esfahanizadeh, Hareedy and Dolecek,
//! arXiv 1802.06481). It needs no table, so it also stands in for the search where z·M·m² is huge.

use super::Outcome;
use crate::code::{Cell, Design, Layer};
use crate::cycles::{CycleLength, count, through_cell_with};
use crate::random::Random;

/// The moves per cell that may pass without fewer short cycles, before those are given up on.
const PATIENCE: usize = 150;
/// How often a move takes the best value other than the present one, to leave a local minimum.
const KICK_RATE: f64 = 0.03;
/// Roughly the nanoseconds that one path takes to try.
const PATH_WORK: u64 = 15;

/// What may be changed, and to what.
#[derive(Clone, Debug)]
pub(super) struct Freedom {
    pub layers: Vec<Layer>,
    pub components: Vec<u32>,
    pub cap: usize,
}

pub(super) struct Entrywise {
    design: Design,
    freedom: Freedom,
    target: CycleLength,
    random: Random,
    phase: Phase,
    work: u64,
    budget: u64,
}

enum Phase {
    /// Removing the cycles of a length below the target, by a random walk.
    Clear { length: CycleLength, best: Box<Outcome>, idle: usize },
    /// Lowering the counts up to the target, until a whole pass changes nothing.
    Descend { queue: Vec<Cell>, changed: bool },
}

impl Entrywise {
    /// `budget` is roughly in nanoseconds.
    pub fn new(
        design: Design,
        freedom: Freedom,
        target: CycleLength,
        random: Random,
        budget: u64,
    ) -> Self {
        let phase = Self::phase_for(&design, CycleLength::Four, target);
        Self { design, freedom, target, random, phase, work: 0, budget }
    }

    fn phase_for(design: &Design, length: CycleLength, target: CycleLength) -> Phase {
        if length < target {
            return Phase::Clear {
                length,
                best: Box::new(Outcome::new(design.clone(), length, None)),
                idle: 0,
            };
        }
        Phase::Descend { queue: Vec::new(), changed: true }
    }

    pub fn design(&self) -> &Design {
        match &self.phase {
            Phase::Clear { best, .. } => &best.design,
            Phase::Descend { .. } => &self.design,
        }
    }

    pub fn progress(&self) -> f64 {
        (self.work as f64 / self.budget as f64).min(1.0)
    }

    /// Works for a few milliseconds. Returns `false` once it is done.
    pub fn step(&mut self) -> bool {
        let pause = self.work + 3_000_000;
        while self.work < pause {
            if self.freedom.layers.is_empty() || !self.advance() {
                return false;
            }
        }
        true
    }

    fn advance(&mut self) -> bool {
        match &mut self.phase {
            &mut Phase::Clear { length, .. } => self.clear(length),
            Phase::Descend { .. } if self.work >= self.budget => return false,
            Phase::Descend { queue, changed } => match queue.pop() {
                Some(cell) => {
                    let mut lowered = false;
                    for layer in self.freedom.layers.clone() {
                        lowered |= self.improve(cell, layer, self.target, false);
                    }
                    if let Phase::Descend { changed, .. } = &mut self.phase {
                        *changed |= lowered;
                    }
                }
                None if *changed => {
                    let counts: Vec<_> = self
                        .target
                        .and_shorter()
                        .map(|length| count(&self.design, length))
                        .collect();
                    let cycles = |cell: &Cell| {
                        counts.iter().map(|count| count.by_cell(*cell)).collect::<Vec<_>>()
                    };
                    queue.extend(
                        self.design
                            .cells()
                            .map(|(cell, _)| cell)
                            .filter(|cell| cycles(cell).iter().any(|&n| n > 0)),
                    );
                    queue.sort_by_cached_key(cycles);
                    *changed = false;
                }
                None => return false,
            },
        }
        true
    }

    fn clear(&mut self, length: CycleLength) {
        let counted = count(&self.design, length);
        let cells: Vec<_> = self.design.cells().map(|(cell, _)| cell).collect();
        self.work += (cells.len() * cells.len() * self.design.rows()) as u64;
        let Phase::Clear { best, idle, .. } = &mut self.phase else { return };
        *idle += 1;
        if Some(counted.total()) < best.counts.get(length) {
            Outcome::new(self.design.clone(), length, None).offer(best);
            *idle = 0;
        }
        if counted.total() == 0 || *idle > PATIENCE * cells.len() || self.work > self.budget / 4 * 3
        {
            self.design = best.design.clone();
            let next = length.longer().filter(|_| counted.total() == 0).unwrap_or(self.target);
            self.phase = Self::phase_for(&self.design, next, self.target);
            return;
        }
        let weights: Vec<_> = cells.iter().map(|&cell| counted.by_cell(cell) as f64).collect();
        let cell = cells[self.random.weighted(&weights)];
        let layer = self.freedom.layers[self.random.index(self.freedom.layers.len())];
        let kick = self.random.unit() < KICK_RATE;
        self.improve(cell, layer, length, kick);
    }

    /// Gives an entry its best value, never adding a cycle shorter than `up_to`. Returns whether
    /// the counts fell.
    fn improve(&mut self, cell: Cell, layer: Layer, up_to: CycleLength, kick: bool) -> bool {
        let Some(label) = self.design.label(cell) else { return false };
        let mut paths = 0;
        let prices: Vec<_> = up_to
            .and_shorter()
            .map(|length| through_cell_with(&self.design, cell, layer, length, &mut paths))
            .collect();
        let values = layer.values(self.design.parameters());
        self.work += PATH_WORK * (paths + u64::from(values));
        let price = |value: u32| {
            [0, 1, 2].map(|index| prices.get(index).map_or(0, |prices| prices[value as usize]))
        };
        let present = label.get(layer);
        let full = present == 0 && self.design.relocated() >= self.freedom.cap;
        let allowed = (0..values).filter(|&value| match layer {
            Layer::Partition => self.freedom.components.contains(&value),
            Layer::Lifting => true,
            Layer::Relocation => value == 0 || !full,
        });
        let shorter = prices.len() - 1;
        let safe =
            |value: u32| value != present && price(value)[..shorter] <= price(present)[..shorter];
        let options =
            allowed.filter(|&value| !kick || safe(value)).map(|value| (value, price(value)));
        let Some(value) = self.random.least(options) else { return false };
        self.design.put_entry(cell, layer, value);
        price(value) < price(present)
    }
}
