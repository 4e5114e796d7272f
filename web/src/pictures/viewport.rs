//! Zooming and moving about a large matrix.

use mdsc_core::code::Parameters;

pub use crate::scene::Viewport;
use crate::scene::{Position, Rect};

/// At the deepest zoom a single one is this many pixels wide.
const LARGEST_ONE: f64 = 22.0;

/// A viewport laid on a protograph and an area of the screen.
#[derive(Clone, Copy, Debug)]
pub struct Mapping {
    pub area: Rect,
    /// The pixels that one circulant takes, across and down.
    pub scale: [f64; 2],
    size: [f64; 2],
    viewport: Viewport,
    parameters: Parameters,
}

impl Mapping {
    /// The whole matrix is stretched to fill the area. Zooming first undoes the stretch.
    pub fn new(parameters: Parameters, area: Rect, viewport: Viewport) -> Self {
        let circulant = f64::from(parameters.circulant_size());
        let size = [parameters.length() as f64 / circulant, parameters.checks() as f64 / circulant];
        let fit = [area.width / size[0], area.height / size[1]];
        let least = fit[0].min(fit[1]);
        let zoom = viewport.zoom.min(LARGEST_ONE * circulant / least).max(1.0);
        let scale = fit.map(|fit| fit.max(least * zoom));
        let centre = [0, 1].map(|axis| {
            let half = (fit[axis] / scale[axis] / 2.0).min(0.5);
            viewport.centre[axis].clamp(half, 1.0 - half)
        });
        Self { area, scale, size, viewport: Viewport { zoom, centre }, parameters }
    }

    /// From a column and row of the protograph to the screen.
    pub fn locate(&self, place: [f64; 2]) -> Position {
        [0, 1].map(|axis| {
            self.area.centre()[axis]
                + (place[axis] - self.viewport.centre[axis] * self.size[axis]) * self.scale[axis]
        })
    }

    pub fn place_at(&self, position: Position) -> [f64; 2] {
        [0, 1].map(|axis| {
            self.viewport.centre[axis] * self.size[axis]
                + (position[axis] - self.area.centre()[axis]) / self.scale[axis]
        })
    }

    /// Zooms by a factor, and brings what was at `from` to `to`.
    pub fn moved(&self, factor: f64, from: Position, to: Position) -> Viewport {
        self.showing(self.viewport.zoom * factor, self.place_at(from), to)
    }

    /// The view in which a place of the protograph is at a position.
    pub fn showing(&self, zoom: f64, place: [f64; 2], position: Position) -> Viewport {
        let zoomed = Self::new(self.parameters, self.area, Viewport { zoom, ..self.viewport });
        let centre = [0, 1].map(|axis| {
            (place[axis] - (position[axis] - self.area.centre()[axis]) / zoomed.scale[axis])
                / self.size[axis]
        });
        Self::new(self.parameters, self.area, Viewport { zoom, centre }).viewport
    }

    pub fn zoom(&self) -> f64 {
        self.viewport.zoom
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zooming_holds_the_point_under_the_pointer_and_stops_at_single_ones() {
        let parameters = Parameters::new(4, 29, 29, 50, 19, 5).unwrap();
        let (area, pointer) = (Rect::new(10.0, 20.0, 800.0, 400.0), [300.0, 150.0]);
        let mut mapping = Mapping::new(parameters, area, Viewport::default());
        let place = mapping.place_at(pointer);
        for _ in 0..30 {
            mapping = Mapping::new(parameters, area, mapping.moved(2.0, pointer, pointer));
            assert!((0..2).all(|axis| (mapping.locate(place)[axis] - pointer[axis]).abs() < 1e-6));
        }
        assert!(mapping.scale.iter().all(|scale| (scale - 29.0 * LARGEST_ONE).abs() < 1e-6));
    }
}
