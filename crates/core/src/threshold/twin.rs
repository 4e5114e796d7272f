//! Full density evolution with flooding on every edge of the protograph: the slow twin.
//!
//! It reads the expanded matrix, and neither merges columns nor shortens the chain.

use super::density::Density;
use crate::code::{DesignFile, Layer, Parameters, SparseMatrix};

pub struct Twin {
    matrix: SparseMatrix,
    is_punctured: Vec<bool>,
}

/// What a node makes of all its messages but each one in turn, and of all of them.
fn extrinsic<T: Clone>(own: T, messages: &[T], combine: impl Fn(&T, &T) -> T) -> (Vec<T>, T) {
    let mut before = vec![own];
    messages.iter().for_each(|message| before.push(combine(&before[before.len() - 1], message)));
    let (all, mut after) = (before.pop().unwrap(), None);
    for (result, message) in before.iter_mut().zip(messages).rev() {
        after = Some(after.map_or(message.clone(), |after| {
            *result = combine(result, &after);
            combine(&after, message)
        }));
    }
    (before, all)
}

impl Twin {
    pub fn new(file: &DesignFile) -> Self {
        let matrix = file.design.collapsed(Layer::Lifting).expand().unwrap();
        let columns = file.design.parameters().base_columns();
        let is_punctured = |bit: u32| file.punctured.contains(&(bit % columns));
        Self { is_punctured: (0..matrix.columns() as u32).map(is_punctured).collect(), matrix }
    }

    /// `erasures` is the chance for each column. Gives the largest chance that is left.
    pub fn on_bec(&self, erasures: impl Fn(usize) -> f64, iterations: u32) -> f64 {
        let channel = |bit| if self.is_punctured[bit] { 1.0 } else { erasures(bit) };
        self.run(channel, [1.0, 0.0], |a, b| a * b, |a, b| a + b - a * b, |&a| a, iterations)
    }

    /// `snr` is Es/N0 for each column. Gives the largest error probability that is left.
    pub fn on_awgn(&self, snr: impl Fn(usize) -> f64, iterations: u32) -> f64 {
        let channel = |bit| Density::gaussian(if self.is_punctured[bit] { 0.0 } else { snr(bit) });
        let ends = [0.0, f64::INFINITY].map(Density::erasures);
        let error = Density::error_probability;
        self.run(channel, ends, Density::at_bit, Density::at_check, error, iterations)
    }

    /// With a window of so many positions on a single chain. Gives the largest chance of an erasure
    /// that a position is left with when the window moves on.
    pub fn in_window(&self, erasures: f64, parameters: Parameters, width: usize) -> f64 {
        let (matrix, replicas) = (&self.matrix, parameters.coupling_length() as usize);
        let [rows, columns] =
            [parameters.base_rows(), parameters.base_columns()].map(|n| n as usize);
        let (mut messages, mut worst) = (vec![1.0; matrix.ones()], 0.0f64);
        let edges_of_bit = self.edges_of_bit();
        let erased = |bit: usize, apart: usize, messages: &[f64]| {
            let others = edges_of_bit[bit].iter().filter(|&&edge| edge != apart);
            erasures * others.map(|&edge| messages[edge]).product::<f64>()
        };
        for start in 0..replicas {
            let end =
                if start + width >= replicas { matrix.rows() } else { (start + width) * rows };
            let mut change = 1.0;
            while change > 1e-10 {
                change = 0.0;
                for row in start * rows..end {
                    let edges = || matrix.ones_of(row).zip(matrix.row(row));
                    for (edge, _) in edges() {
                        let known = edges()
                            .filter(|(other, _)| *other != edge)
                            .map(|(other, &bit)| 1.0 - erased(bit as usize, other, &messages));
                        let new = 1.0 - known.product::<f64>();
                        change += messages[edge] - new;
                        messages[edge] = new;
                    }
                }
            }
            let decided = start * columns..(start + 1) * columns;
            worst = decided.map(|bit| erased(bit, usize::MAX, &messages)).fold(worst, f64::max);
        }
        worst
    }

    fn edges_of_bit(&self) -> Vec<Vec<usize>> {
        let mut edges = vec![Vec::new(); self.matrix.columns()];
        for row in 0..self.matrix.rows() {
            for (edge, &bit) in self.matrix.ones_of(row).zip(self.matrix.row(row)) {
                edges[bit as usize].push(edge);
            }
        }
        edges
    }

    fn run<T: Clone>(
        &self,
        channel: impl Fn(usize) -> T,
        [unknown, certain]: [T; 2],
        at_bit: impl Fn(&T, &T) -> T,
        at_check: impl Fn(&T, &T) -> T,
        error: impl Fn(&T) -> f64,
        iterations: u32,
    ) -> f64 {
        let matrix = &self.matrix;
        let channels: Vec<_> = (0..matrix.columns()).map(channel).collect();
        let edges_of_bit = self.edges_of_bit();
        let (mut messages, mut total_before) = (vec![unknown; matrix.ones()], f64::INFINITY);
        for iteration in 0.. {
            let (mut worst, mut total) = (0.0f64, 0.0);
            for (edges, channel) in edges_of_bit.iter().zip(&channels) {
                let heard: Vec<_> = edges.iter().map(|&edge| messages[edge].clone()).collect();
                let (sent, belief) = extrinsic(channel.clone(), &heard, &at_bit);
                edges.iter().zip(sent).for_each(|(&edge, sent)| messages[edge] = sent);
                (worst, total) = (worst.max(error(&belief)), total + error(&belief));
            }
            // A punctured bit may learn nothing in the first iterations.
            let has_stalled = iteration > 10 && total > total_before * (1.0 - 1e-7);
            if worst < 1e-13 || iteration == iterations || has_stalled {
                return worst;
            }
            total_before = total;
            for edges in (0..matrix.rows()).map(|row| matrix.ones_of(row)) {
                let (sent, _) = extrinsic(certain.clone(), &messages[edges.clone()], &at_check);
                messages[edges].clone_from_slice(&sent);
            }
        }
        unreachable!()
    }
}
