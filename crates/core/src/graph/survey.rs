//! The figures of a code of either kind: its cycles, its girth and its rank.

use super::count::{Sum, Totals};
use super::paths::check_length;
use super::rank::{rank_bytes, rank_paced};
use super::tanner::Graph;
use super::{CountError, girth};
use crate::code::{Code, DesignFile, MatrixFile};
use crate::cycles::{Census, CycleLength, Girth, take_census};
use crate::job::{Pace, Stepped, memory};

/// Roughly the nanoseconds, for each one of the matrix, that the girth and the rank take together.
const WORK_FOR_ONE: f64 = 300.0;

/// What a [`Survey`] is to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Wanted {
    /// The longest cycles to count: an even length from 4 to [`super::LONGEST`].
    pub up_to: u32,
    /// Whether to find the rank. For a design, that needs the full matrix.
    pub rank: bool,
    /// Whether to count the baselines of a design too, up to length 8.
    pub baselines: bool,
}

impl Wanted {
    /// The cycles up to this length and the girth, and nothing else.
    pub fn up_to(up_to: u32) -> Self {
        Self { up_to, rank: false, baselines: false }
    }
}

/// The figures of a code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Survey {
    /// Each length with its number of cycles, shortest first.
    pub cycles: Vec<(u32, u128)>,
    /// The girth, also where it is above the lengths that were counted.
    pub girth: Girth,
    /// The rank over GF(2). `None` if it was not asked for, or is [too costly](super::rank).
    pub rank: Option<usize>,
    /// For a design, the cycles up to length 8 in more detail.
    pub census: Option<Census>,
}

impl Survey {
    /// The job that finds them. One that would take hours, or too much memory, is refused at once.
    pub fn job(code: Code, wanted: Wanted) -> Result<Stepped<Self>, CountError> {
        check_length(wanted.up_to)?;
        match code {
            Code::Design(file) => of_design(file, wanted),
            Code::Matrix(file) => of_matrix(file, wanted),
        }
    }
}

fn shortest(cycles: &Totals) -> Option<Girth> {
    cycles.iter().find(|(_, total)| *total > 0).map(|(length, _)| Girth::Exactly(*length))
}

fn of_matrix(file: MatrixFile, wanted: Wanted) -> Result<Stepped<Survey>, CountError> {
    // The count and the girth need less than the rank does.
    let size = file.matrix.size();
    memory::check(rank_bytes(size))?;
    let sum = Sum::of_graph(Graph::new(file.matrix, file.circulant_size), wanted.up_to)?;
    let counted = sum.work / (sum.work + WORK_FOR_ONE * size.ones.max(1) as f64);
    Ok(Stepped::new("Counting cycles", |mut pace| async move {
        let cycles = sum.count(0.0..counted, &mut pace).await;
        let (graph, searched) = (&sum.terms[0].0, counted.midpoint(1.0));
        pace.begin("Finding the girth", counted..searched);
        let girth = match shortest(&cycles) {
            Some(girth) => girth,
            None => girth::search(graph, &mut pace).await,
        };
        let rank = if wanted.rank { rank_of(graph, searched, &mut pace).await } else { None };
        Survey { cycles, girth, rank, census: None }
    }))
}

fn of_design(file: DesignFile, wanted: Wanted) -> Result<Stepped<Survey>, CountError> {
    let (design, short) = (file.design, CycleLength::from_edges(wanted.up_to));
    let long = short.is_none().then(|| Sum::of_design(&design, wanted.up_to)).transpose()?;
    let (size, mut rank_work) = (design.size(), 0.0);
    if wanted.rank {
        size.check_limit().map_err(CountError::Rank)?;
        memory::check(size.own_bytes() + rank_bytes(size))?;
        rank_work = WORK_FOR_ONE * size.ones as f64;
    }
    let census_work = 100.0 * (design.cell_count().pow(2) * design.rows()) as f64;
    let count_work = census_work + long.as_ref().map_or(0.0, |sum| sum.work);
    let [surveyed, counted] = [census_work, count_work].map(|work| work / (count_work + rank_work));
    Ok(Stepped::new("Counting cycles", |mut pace| async move {
        let up_to = short.unwrap_or(CycleLength::Eight);
        let census = take_census(&design, up_to, wanted.baselines, surveyed, &mut pace).await;
        let cycles = match long {
            Some(sum) => sum.count(surveyed..counted, &mut pace).await,
            None => census
                .counts
                .iter()
                .map(|(length, count)| (length.edges(), count.total()))
                .collect(),
        };
        let rank = match wanted.rank.then(|| design.expand()) {
            Some(Ok(matrix)) => rank_of(&Graph::new(matrix, 1), counted, &mut pace).await,
            _ => None,
        };
        let girth = shortest(&cycles).unwrap_or(census.girth);
        Survey { cycles, girth, rank, census: Some(census) }
    }))
}

/// The last part of a survey, which starts at `from`.
async fn rank_of(graph: &Graph, from: f64, pace: &mut Pace) -> Option<usize> {
    pace.begin("Finding the rank", from..1.0);
    rank_paced(&graph.sides[1], &graph.sides[0], pace).await
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::Job;
    use crate::testing::{rank_by_elimination, small_design};

    #[test]
    fn a_design_and_its_matrix_have_the_same_figures() {
        for (design, up_to) in (0..60).map(small_design).zip([4, 6, 8, 10].into_iter().cycle()) {
            let matrix = design.expand().unwrap();
            let rank = Some(rank_by_elimination(&matrix));
            let codes =
                [Code::Design(DesignFile::new(design)), Code::Matrix(MatrixFile::new(matrix))];
            let wanted = Wanted { rank: true, ..Wanted::up_to(up_to) };
            let [of_design, of_matrix] =
                codes.map(|code| Survey::job(code, wanted).unwrap().run().unwrap());
            assert_eq!(of_matrix.rank, rank);
            assert_eq!(Survey { census: None, ..of_design }, of_matrix);
        }
    }
}
