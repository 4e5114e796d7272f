//! The SC and MD protographs, from the whole matrix down to single ones.
//!
//! Only what is in view is drawn, and circulants too small to see are merged into bands, so the
//! time does not grow with the code.

use std::collections::BTreeMap;

use mdsc_core::code::{Cell, Design, Label, Parameter};
use mdsc_core::text::grouped;

use super::legend::Legend;
use super::table::Table;
use super::viewport::{Mapping, Viewport};
use crate::scene::{Anchor, Color, Frame, Paint, Position, Rect, Scene, Shape, Text, Theme};
use crate::wording::subscripted;

/// With more circulants in view than this, bands are drawn.
/// It is a `u64` because the product that it bounds passes 2³², where the page's `usize` ends.
const MOST_CIRCULANTS: u64 = 9000;
/// With more of the M × M blocks in view than this, only those on the diagonal are drawn.
const MOST_BLOCKS: f64 = 1100.0;
const MOST_BANDS: usize = 3000;

pub struct Protograph<'a> {
    design: &'a Design,
    /// Whether colour stands for the auxiliary matrix, and not the component.
    multi: bool,
    pub mapping: Mapping,
    legend: Legend,
    frame: Frame,
    /// γ, κ, z, L, m and M.
    sizes: [f64; 6],
}

impl<'a> Protograph<'a> {
    const LEAST_HEIGHT: f64 = 190.0;

    pub fn new(design: &'a Design, multi: bool, frame: Frame, viewport: Viewport) -> Self {
        let (parameters, theme) = (design.parameters(), frame.theme);
        let multi = multi && parameters.copies() > 1;
        let mut legend = Legend::new(theme);
        if multi {
            let label =
                |value| if value == 0 { "H′ (stays)".into() } else { subscripted("X", value) };
            legend.scale(parameters.copies(), 7, |value| theme.auxiliary(value), label);
        } else {
            let memory = parameters.memory();
            legend.scale(
                memory + 1,
                7,
                |value| theme.component(value, memory),
                |value| subscripted("H", value),
            );
        }
        let height = frame.height.max(Self::LEAST_HEIGHT) - 22.0 - legend.height(frame.width);
        let mapping =
            Mapping::new(parameters, Rect::new(1.0, 17.0, frame.width - 2.0, height), viewport);
        Self {
            design,
            multi,
            mapping,
            legend,
            frame,
            sizes: Parameter::ALL.map(|name| parameters.get(name).into()),
        }
    }

    fn color(&self, theme: &Theme, key: u32) -> Color {
        if self.multi {
            theme.auxiliary(key)
        } else {
            theme.component(key, self.design.parameters().memory())
        }
    }

    fn key(&self, label: Label) -> u32 {
        if self.multi { label.relocation } else { label.component }
    }

    /// The column and row in the protograph of a cell's circulant, in one copy and replica.
    fn place(&self, cell: Cell, label: Label, copy: f64, replica: f64) -> [f64; 2] {
        let [rows, columns, _, replicas, memory, copies] = self.sizes;
        let position = (copy + f64::from(label.relocation)) % copies * (replicas + memory)
            + replica
            + f64::from(label.component);
        [
            (copy * replicas + replica) * columns + cell.column as f64,
            position * rows + cell.row as f64,
        ]
    }

    fn circulant(&self, place: [f64; 2]) -> Rect {
        let ([x, y], [width, height]) = (self.mapping.locate(place), self.mapping.scale);
        Rect::new(x, y, width, height)
    }

    /// The replicas in view, numbered through all the copies.
    fn visible(&self) -> std::ops::Range<u64> {
        let (area, [_, columns, _, replicas, _, copies]) = (self.mapping.area, self.sizes);
        let replica =
            |x: f64| (self.mapping.place_at([x, 0.0])[0] / columns).clamp(0.0, replicas * copies);
        replica(area.x) as u64..replica(area.right()).ceil() as u64
    }

    fn visible_count(&self) -> u64 {
        let visible = self.visible();
        visible.end.saturating_sub(visible.start)
    }

    fn split(&self, replica: u64) -> (f64, f64) {
        ((replica / self.sizes[3] as u64) as f64, (replica % self.sizes[3] as u64) as f64)
    }

    /// The base cell whose circulant is at a position, or nearly.
    pub fn cell_at(&self, position: Position) -> Option<Cell> {
        let [column, _] = self.mapping.place_at(position);
        let (copy, replica) = self.split((column / self.sizes[1]) as u64);
        let in_column = self
            .design
            .cells()
            .filter(|(cell, _)| cell.column == (column % self.sizes[1]) as usize);
        let distance = |(cell, label)| {
            (
                cell,
                (self.circulant(self.place(cell, label, copy, replica)).centre()[1] - position[1])
                    .abs(),
            )
        };
        let nearest = in_column.map(distance).min_by(|a, b| a.1.total_cmp(&b.1))?;
        (self.mapping.area.contains(position) && nearest.1 <= self.mapping.scale[1] / 2.0 + 2.0)
            .then_some(nearest.0)
    }

    /// The middle of the circulant nearest to the middle of the view, so that zooming finds ones.
    pub fn nearest_one(&self) -> [f64; 2] {
        let centre = self.mapping.area.centre();
        let (copy, replica) = self.split((self.mapping.place_at(centre)[0] / self.sizes[1]) as u64);
        let size = self.sizes[2];
        let on_diagonal = |(cell, label): (Cell, Label)| {
            let [column, row] = self.place(cell, label, copy, replica);
            let middle = (size / 2.0).floor();
            [
                column + ((middle - f64::from(label.shift)).rem_euclid(size) + 0.5) / size,
                row + (middle + 0.5) / size,
            ]
        };
        let distance = |place: &[f64; 2]| {
            let [x, y] = self.mapping.locate(*place);
            (x - centre[0]).abs() + (y - centre[1]).abs()
        };
        self.design
            .cells()
            .map(on_diagonal)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .unwrap_or_default()
    }

    pub fn draw(&self, pointed: Option<Cell>) -> Scene {
        let (theme, area) = (self.frame.theme, self.mapping.area);
        let mut scene = Scene::filling(self.frame, Self::LEAST_HEIGHT);
        scene.clipped(area, |scene| {
            self.draw_blocks(scene);
            if self.visible_count() * self.design.cell_count() as u64 <= MOST_CIRCULANTS {
                self.draw_circulants(scene);
            } else {
                self.draw_bands(scene);
            }
            if let Some((cell, label)) =
                pointed.and_then(|cell| Some((cell, self.design.label(cell)?)))
            {
                self.draw_pointed(scene, cell, label);
            }
        });
        scene.rect(area, 0.0, Paint::Stroke(theme.line, 1.0));
        self.draw_ruler(&mut scene);
        self.legend.draw(&mut scene, [1.0, area.bottom() + 5.0], self.frame.width);
        scene
    }

    /// The M × M blocks of equation (2), or else every other replica.
    fn draw_blocks(&self, scene: &mut Scene) {
        let (theme, area) = (self.frame.theme, self.mapping.area);
        let [rows, columns, _, replicas, memory, copies] = self.sizes;
        let [wide, high] = [
            replicas * columns * self.mapping.scale[0],
            (replicas + memory) * rows * self.mapping.scale[1],
        ];
        let origin = self.mapping.locate([0.0; 2]);
        let replica_width = columns * self.mapping.scale[0];
        if replica_width >= 8.0 && (!self.multi || replica_width >= 40.0) {
            let stripe = |replica: u64| {
                Rect::new(
                    origin[0] + replica as f64 * replica_width,
                    area.y,
                    replica_width,
                    area.height,
                )
                .within(area)
            };
            scene.shapes.push(Shape::Tiles(
                self.visible().filter(|replica| replica % 2 == 1).filter_map(stripe).collect(),
                theme.well,
            ));
        }
        let blocks = (area.width / wide).min(copies) * (area.height / high).min(copies);
        let is_legible = wide > 6.0 && blocks <= MOST_BLOCKS;
        for (across, down) in (0..copies as u32)
            .flat_map(|a| (0..copies as u32).map(move |b| (a, b)))
            .filter(|_| self.multi)
        {
            let whole = Rect::new(
                origin[0] + f64::from(across) * wide,
                origin[1] + f64::from(down) * high,
                wide,
                high,
            );
            let Some(block) = whole.within(area).filter(|_| is_legible || across == down) else {
                continue;
            };
            let auxiliary = (down + copies as u32 - across) % copies as u32;
            scene.rect(block, 0.0, Paint::Fill(theme.auxiliary(auxiliary).faded(0.07)));
            scene.rect(block, 0.0, Paint::Stroke(theme.line, 0.75));
            if block.width > 38.0 && block.height > 24.0 {
                let name = if auxiliary == 0 { "H′".into() } else { subscripted("X", auxiliary) };
                scene.text(
                    Text::new([block.right() - 4.0, block.y + 9.0], name, theme.muted)
                        .size(10.5)
                        .anchor(Anchor::End),
                );
            }
        }
    }

    fn draw_circulants(&self, scene: &mut Scene) {
        let (theme, area, size) = (self.frame.theme, self.mapping.area, self.sizes[2]);
        let side = self.mapping.scale[0].min(self.mapping.scale[1]);
        let is_open = size > 1.0 && side >= 14.0;
        let mut tiles = BTreeMap::<u32, [Vec<Rect>; 2]>::new();
        let mut lines = Vec::new();
        // A sparse base has far more places than cells, too many to pass over for each replica.
        let cells: Vec<_> = self.design.cells().collect();
        for (copy, replica) in self.visible().map(|replica| self.split(replica)) {
            for &(cell, label) in &cells {
                let mut rect = self.circulant(self.place(cell, label, copy, replica));
                if rect.within(area).is_none() {
                    continue;
                }
                let [circulants, ones] = tiles.entry(self.key(label)).or_default();
                let shift = f64::from(label.shift);
                if is_open && side / size >= 3.0 {
                    let (wide, high) = (rect.width / size, rect.height / size);
                    let rows = ((area.y - rect.y) / high).max(0.0) as u32
                        ..((area.bottom() - rect.y) / high + 1.0).min(size) as u32;
                    let one = |row: f64| {
                        Rect::new(
                            rect.x + (row - shift).rem_euclid(size) * wide,
                            rect.y + row * high,
                            wide,
                            high,
                        )
                    };
                    ones.extend(rows.filter_map(|row| {
                        one(row.into()).inset(wide.min(high) * 0.06).within(area)
                    }));
                } else if is_open {
                    let at = |across: f64, down: f64| {
                        [rect.x + rect.width * across, rect.y + rect.height * down]
                    };
                    let (turn, paint) =
                        (shift / size, Paint::Stroke(self.color(theme, self.key(label)), 1.5));
                    lines.extend(
                        [
                            vec![at(0.0, turn), at(1.0 - turn, 1.0)],
                            vec![at(1.0 - turn, 0.0), at(1.0, turn)],
                        ]
                        .map(|ends| Shape::Path(ends, paint)),
                    );
                }
                rect = if side >= 4.0 {
                    rect.inset(0.5)
                } else {
                    Rect { width: rect.width.max(1.0), height: rect.height.max(1.25), ..rect }
                };
                circulants.extend(rect.within(area));
            }
        }
        for (key, [circulants, ones]) in tiles {
            let color = self.color(theme, key);
            scene.shapes.extend([
                Shape::Tiles(circulants, color.faded(if is_open { 0.2 } else { 1.0 })),
                Shape::Tiles(ones, color),
            ]);
        }
        scene.shapes.extend(lines);
    }

    /// A strip along the chain for each component and auxiliary matrix, as dense as it is full.
    fn draw_bands(&self, scene: &mut Scene) {
        let [rows, columns, _, replicas, memory, copies] = self.sizes;
        let merged = self.multi
            && self.design.cell_count().min((memory as usize + 1) * copies as usize)
                * copies as usize
                > MOST_BANDS;
        let mut bands = BTreeMap::<(u32, u32), f64>::new();
        for (_, label) in self.design.cells() {
            *bands
                .entry((label.relocation, if merged { 0 } else { label.component }))
                .or_default() += 1.0;
        }
        let (fullest, visible) = (bands.values().copied().fold(0.0, f64::max), self.visible());
        let thickness =
            (if merged { memory + 1.0 } else { 1.0 } * rows * self.mapping.scale[1]).max(1.25);
        for copy in (0..copies as u32).map(f64::from) {
            let [first, last] = [visible.start, visible.end]
                .map(|end| (end as f64 - copy * replicas).clamp(0.0, replicas));
            for (&(relocation, component), cells) in bands.iter().filter(|_| first < last) {
                let label = Label { component, shift: 0, relocation };
                let end = |replica: f64| {
                    let [column, row] =
                        self.place(Cell { row: 0, column: 0 }, label, copy, replica);
                    self.mapping
                        .locate([column.min((copy + 1.0) * replicas * columns), row - rows / 2.0])
                };
                let ([left, top], [right, bottom]) = (end(first), end(last));
                let color = self
                    .color(self.frame.theme, self.key(label))
                    .faded(0.35 + 0.65 * (cells / fullest).sqrt());
                scene.path(
                    vec![
                        [left, top],
                        [right, bottom],
                        [right, bottom + thickness],
                        [left, top + thickness],
                    ],
                    Paint::Fill(color),
                );
            }
        }
    }

    fn draw_pointed(&self, scene: &mut Scene, cell: Cell, label: Label) {
        let (theme, area) = (self.frame.theme, self.mapping.area);
        scene.rect(area, 0.0, Paint::Fill(theme.paper.faded(0.45)));
        let stride = 1 + (self.visible_count() / 400) as usize;
        for (copy, replica) in self.visible().step_by(stride).map(|replica| self.split(replica)) {
            let rect = self.circulant(self.place(cell, label, copy, replica));
            match rect.width.min(rect.height) {
                10.0.. => scene.rect(rect, 1.0, Paint::Stroke(theme.highlight, 2.5)),
                _ => scene.circle(
                    rect.centre(),
                    if self.multi { 2.25 } else { 3.5 },
                    Paint::Fill(theme.highlight),
                ),
            }
        }
    }

    /// Names the copies or replicas along the top, or says which bits are in view.
    fn draw_ruler(&self, scene: &mut Scene) {
        let (theme, area) = (self.frame.theme, self.mapping.area);
        let [_, columns, size, replicas, _, copies] = self.sizes;
        let label = |x: f64, text: String| Text::new([x, 7.0], text, theme.muted).size(10.5);
        if self.mapping.zoom() > 1.0 {
            let corners = [[area.x, area.y], [area.right(), area.bottom()]]
                .map(|corner| self.mapping.place_at(corner));
            let range = |axis: usize| {
                [(corners[0][axis] * size + 1.01) as u64, (corners[1][axis] * size + 0.99) as u64]
                    .map(grouped)
                    .join("–")
            };
            return scene.text(label(area.x, format!("bits {}, checks {}", range(0), range(1))));
        }
        let (noun, parts, span) = if self.multi {
            ("copy", copies, replicas * columns)
        } else {
            ("replica", replicas, columns)
        };
        let mut free_from = 0.0;
        for part in (0..parts as u32).step_by(1 + parts as usize / 200) {
            let x = self.mapping.locate([(f64::from(part) + 0.5) * span, 0.0])[0];
            let text = if part == 0 {
                label(area.x, format!("{noun} 0"))
            } else {
                label(x, part.to_string()).centred()
            };
            let text = if self.multi && area.width / parts > 52.0 {
                label(x, format!("{noun} {part}")).centred()
            } else {
                text
            };
            if text.bounds().x >= free_from && text.bounds().right() <= area.right() {
                free_from = text.bounds().right() + 6.0;
                scene.text(text);
            }
        }
    }
}

/// The cells in each component and auxiliary matrix, which is what the picture repeats.
pub fn table(design: &Design) -> Table {
    let parameters = design.parameters();
    let mut cells = vec![vec![0; parameters.copies() as usize]; parameters.memory() as usize + 1];
    design
        .cells()
        .for_each(|(_, label)| cells[label.component as usize][label.relocation as usize] += 1);
    let caption = format!(
        "Circulants in each replica. The matrix has {} checks and {} bits.",
        grouped(parameters.checks()),
        grouped(parameters.length())
    );
    super::distribution::grid_table(caption, &cells, i32::to_string)
}

#[cfg(test)]
mod tests {
    use mdsc_core::code::Parameters;

    use super::*;
    use crate::state::State;

    const FRAME: Frame = Frame { width: 600.0, height: 400.0, theme: Theme::LIGHT };

    fn shapes(shapes: &[Shape]) -> usize {
        let weight = |shape: &Shape| match shape {
            Shape::Tiles(tiles, _) => tiles.len(),
            Shape::Clipped(_, inside) => self::shapes(inside),
            _ => 1,
        };
        shapes.iter().map(weight).sum()
    }

    #[test]
    fn the_deepest_zoom_shows_exactly_the_ones_of_the_matrix() {
        let design = State::default().work.code.design;
        let whole = Protograph::new(&design, true, FRAME, Viewport::default());
        let viewport =
            whole.mapping.showing(500.0, whole.nearest_one(), whole.mapping.area.centre());
        let picture = Protograph::new(&design, true, FRAME, viewport);
        let (scene, matrix) = (picture.draw(None), design.expand().unwrap());
        let Shape::Clipped(_, inside) = &scene.shapes[0] else { panic!() };
        let mut ones = 0;
        for shape in inside {
            let Shape::Tiles(tiles, color) = shape else { continue };
            for tile in tiles.iter().filter(|_| color.alpha == 1.0 && *color != Theme::LIGHT.well) {
                let [column, row] =
                    picture.mapping.place_at(tile.centre()).map(|place| (place * 23.0) as u32);
                assert!(matrix.row(row as usize).contains(&column));
                ones += 1;
            }
        }
        assert!(ones >= 15);
    }

    #[test]
    fn the_shapes_are_bounded_at_every_zoom_of_a_huge_code() {
        let frame = Frame { width: 1800.0, height: 1000.0, ..FRAME };
        // In the second, the circulants number exactly 2³².
        let sizes = [
            [8, 64, 4096, 100_000, 64, 64],
            [8, 64, 23, 131_072, 2, 64],
            [4, 512, 65_536, 1_000_000, 128, 128],
            [64, 32, 1, 1, 128, 128],
            [1, 1, 65_536, 1_000_000, 0, 128],
        ];
        for [rows, columns, size, replicas, memory, copies] in sizes {
            let parameters = Parameters::new(rows, columns, size, replicas, memory, copies);
            let label = |cell: Cell| {
                Some(Label {
                    component: cell.column as u32 % (memory + 1),
                    shift: 7 % size,
                    relocation: (cell.row * cell.column) as u32 % copies,
                })
            };
            let design = Design::from_fn(parameters.unwrap(), label).unwrap();
            for zoom in (0..18).map(|power| 10f64.powi(power)) {
                let picture =
                    Protograph::new(&design, true, frame, Viewport { zoom, centre: [0.3; 2] });
                let drawn = shapes(&picture.draw(Some(Cell { row: 0, column: 0 })).shapes);
                assert!(drawn < 20_000, "{drawn} at zoom {zoom} of {}", design.parameters());
            }
        }
    }
}
