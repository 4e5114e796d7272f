//! Density evolution on a protograph, with one [reliability](super::scale) for each message.
//!
//! As in the decoder, a belief is always the channel's value plus the messages from all its checks.

use std::ops::Range;

use super::protograph::Protograph;
use super::reciprocal::Reciprocal;
use super::scale::{Reliabilities, Scale, mixed};
use super::search::Recursion;
use crate::channel::normal_tail;
use crate::decode::{Schedule, Stage};

/// Roughly the nanoseconds that it takes to update an edge.
const EDGE_WORK: u64 = 8;

#[derive(Clone)]
pub(super) struct Reliability<'a> {
    graph: &'a Protograph,
    stages: &'a [Stage],
    is_erasure: bool,
    beliefs: Vec<f64>,
    /// The beliefs before this iteration, if the schedule is flooding.
    earlier: Option<Vec<f64>>,
    /// From checks to bits.
    messages: Vec<f64>,
    /// The reciprocals of one check's incoming messages.
    incoming: Vec<f64>,
}

impl<'a> Reliability<'a> {
    pub fn new(graph: &'a Protograph, stages: &'a [Stage], scale: &Scale) -> Self {
        let beliefs = vec![0.0; graph.bits.len()];
        // Without a cap both schedules end alike, and the layered one takes half the time.
        let conditions = scale.conditions;
        let is_flooding =
            conditions.iterations.is_some() && conditions.schedule == Schedule::Flooding;
        let widest = (0..graph.checks()).map(|check| graph.edges_of(check).len()).max();
        Self {
            graph,
            stages,
            is_erasure: scale.is_erasure(),
            earlier: is_flooding.then(|| beliefs.clone()),
            beliefs,
            messages: vec![0.0; graph.edges.len()],
            incoming: vec![0.0; widest.unwrap_or(0)],
        }
    }

    /// The chance that a bit of this reliability is wrong or erased.
    fn error_probability(&self, reliability: f64) -> f64 {
        match self.is_erasure {
            true => libm::exp(-reliability),
            false => normal_tail(libm::sqrt(2.0 * reliability.max(0.0))),
        }
    }

    /// The share of these bits' columns that is wrong or erased.
    pub fn error_rate(&self, bits: Range<usize>) -> f64 {
        let columns = |bit: usize| f64::from(self.graph.bits[bit].columns);
        let wrong = |bit: usize| columns(bit) * self.error_probability(self.beliefs[bit]);
        bits.clone().map(wrong).sum::<f64>() / bits.map(columns).sum::<f64>()
    }

    fn beliefs_of(&self, bits: &'a [Range<usize>]) -> impl Iterator<Item = f64> {
        bits.iter().flat_map(|bits| &self.beliefs[bits.clone()]).copied()
    }
}

impl Recursion for Reliability<'_> {
    fn stages(&self) -> usize {
        self.stages.len()
    }

    fn tune(&mut self, reliabilities: Reliabilities) {
        for (belief, bit) in self.beliefs.iter_mut().zip(&self.graph.bits) {
            *belief = bit.noisy_share.map_or(0.0, |share| mixed(reliabilities, share.into()));
        }
        for (edge, message) in self.graph.edges.iter().zip(&self.messages) {
            self.beliefs[edge.bit as usize] += message;
        }
    }

    fn iterate(&mut self, stage: usize) -> u64 {
        let (stage, reciprocal) = (&self.stages[stage], Reciprocal::of(self.is_erasure));
        if let Some(earlier) = &mut self.earlier {
            for bits in &stage.bits {
                earlier[bits.clone()].copy_from_slice(&self.beliefs[bits.clone()]);
            }
        }
        let mut updated = 0;
        for check in stage.rows.iter().cloned().flatten() {
            let range = self.graph.edges_of(check);
            let (edges, messages) = (&self.graph.edges[range.clone()], &mut self.messages[range]);
            let (source, mut sum) = (self.earlier.as_ref().unwrap_or(&self.beliefs), 0.0);
            for ((edge, message), own) in edges.iter().zip(&*messages).zip(&mut self.incoming) {
                *own = reciprocal.at(source[edge.bit as usize] - message);
                sum += f64::from(edge.columns) * *own;
            }
            for ((edge, message), own) in edges.iter().zip(messages).zip(&self.incoming) {
                let new = reciprocal.at(sum - own);
                self.beliefs[edge.bit as usize] += new - std::mem::replace(message, new);
            }
            updated += 1 + edges.len() as u64;
        }
        updated * EDGE_WORK
    }

    fn doubts(&self, stage: usize) -> Vec<f64> {
        self.beliefs_of(&self.stages[stage].bits).map(|belief| libm::exp(-belief)).collect()
    }

    fn worst(&self, stage: usize) -> (f64, f64) {
        let least = self.beliefs_of(&self.stages[stage].decided).fold(f64::INFINITY, f64::min);
        (libm::exp(-least), self.error_probability(least))
    }
}
