//! Into how many separate codes a design's copies fall.

use crate::code::Design;

/// The groups of copies that no path joins. Relocating a whole row, for one, only renames checks.
///
/// A spanning tree of the base gives each row and column a position and a copy. Every other cell
/// then closes a walk that ends so many positions and copies further on. Euclid's algorithm combines
/// those into walks that return to their position, and their steps between copies generate the
/// subgroup that is joined.
pub(super) fn unjoined_groups(design: &Design) -> u32 {
    let (rows, copies) = (design.rows(), i64::from(design.parameters().copies()));
    let mut places: Vec<Option<[i64; 2]>> = vec![None; rows + design.columns()];
    let (mut along, mut groups) = ([0, 0], copies);
    for root in 0..places.len() {
        let mut waiting = Vec::from_iter(places[root].is_none().then_some((root, [0, 0])));
        while let Some((node, place)) = waiting.pop() {
            if let Some(known) = places[node] {
                let mut walk = [place[0] - known[0], place[1] - known[1]];
                while walk[0] != 0 {
                    let times = along[0] / walk[0];
                    let rest = [along[0] - times * walk[0], (along[1] - times * walk[1]) % copies];
                    (along, walk) = (walk, rest);
                }
                let mut step = walk[1].abs();
                while step != 0 {
                    (groups, step) = (step, groups % step);
                }
                continue;
            }
            places[node] = Some(place);
            let (sign, cells): (i64, Vec<_>) = match node.checked_sub(rows) {
                Some(column) => (1, design.column(column).collect()),
                None => {
                    (-1, design.row(node).map(|(column, label)| (rows + column, label)).collect())
                }
            };
            waiting.extend(cells.into_iter().map(|(other, label)| {
                let steps = [label.component, label.relocation].map(|step| sign * i64::from(step));
                (other, [place[0] + steps[0], place[1] + steps[1]])
            }));
        }
    }
    groups as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::{Layer, Parameters};
    use crate::testing::{random, random_design};

    /// The connected parts of the protograph that hold bits of the middle position.
    fn by_flooding(design: &Design) -> usize {
        let matrix = design.collapsed(Layer::Lifting).expand().unwrap();
        let mut parts: Vec<_> = (0..matrix.columns()).collect();
        for row in (0..matrix.rows()).map(|row| matrix.row(row)) {
            for pair in row.windows(2) {
                let (from, to) = (parts[pair[0] as usize], parts[pair[1] as usize]);
                parts.iter_mut().filter(|part| **part == from).for_each(|part| *part = to);
            }
        }
        let middles = parts.chunks(30 * design.columns()).map(|copy| copy[15 * design.columns()]);
        middles.collect::<std::collections::BTreeSet<_>>().len()
    }

    #[test]
    fn the_groups_are_those_of_the_graph() {
        let mut split = 0;
        for seed in 0..80 {
            let mut random = random(seed);
            let parameters = Parameters::new(2, 2 + random.below(2), 1, 30, 2, 2 + random.below(5));
            let design = random_design(parameters.unwrap(), 0.0, seed);
            assert_eq!(unjoined_groups(&design) as usize, by_flooding(&design), "{design:?}");
            split += usize::from(unjoined_groups(&design) > 1);
        }
        assert!((10..70).contains(&split), "{split}");
    }
}
