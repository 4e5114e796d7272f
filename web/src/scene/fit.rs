//! Choosing how large to draw a picture, so that it fits its stage.

use super::shapes::{Frame, Scene};

/// The zoom comes down by at least this much at each try.
const STEP: f64 = 0.02;

/// A scene, and the screen's pixels for each of its own.
pub struct Zoomed {
    pub scene: Scene,
    pub zoom: f64,
    /// The height that its stage needs, in the screen's pixels. This never depends on the height
    /// that the stage has, or the two would chase each other.
    pub least_height: f64,
}

impl Frame {
    /// The room that is left when everything is drawn `zoom` times as large.
    pub fn zoomed(self, zoom: f64) -> Self {
        Self { width: self.width / zoom, height: self.height / zoom, ..self }
    }
}

impl Zoomed {
    /// At `zoom`, however much room that takes.
    pub fn fixed(stage: Frame, zoom: f64, draw: &dyn Fn(Frame) -> Scene) -> Self {
        let scene = draw(stage.zoomed(zoom));
        Self { least_height: scene.least_height * zoom, scene, zoom }
    }

    /// At the largest zoom from 1 to `most` at which it fits. The last call of `draw` gives the scene.
    pub fn fitted(stage: Frame, most: f64, draw: &dyn Fn(Frame) -> Scene) -> Self {
        let (least_height, mut zoom) = (draw(stage).least_height, most);
        loop {
            let scene = draw(stage.zoomed(zoom));
            // A stage is measured in whole pixels.
            let room = ((stage.width + 0.5) / scene.width).min((stage.height + 0.5) / scene.height);
            if room >= zoom || zoom <= 1.0 {
                return Self { scene, zoom, least_height };
            }
            zoom = room.min(zoom - STEP).max(1.0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Theme;

    #[test]
    fn the_zoom_is_the_largest_that_fits_and_never_below_one() {
        let draw =
            |frame: Frame| Scene { width: frame.width.max(400.0), ..Scene::filling(frame, 200.0) };
        let stages =
            [(900.0, 500.0, 1.3), (900.0, 240.0, 1.2), (440.0, 240.0, 1.1), (900.0, 50.0, 1.0)];
        for (width, height, zoom) in stages {
            let fitted = Zoomed::fitted(Frame { width, height, theme: Theme::LIGHT }, 1.3, &draw);
            assert!((fitted.zoom - zoom).abs() < 0.003, "{width} × {height}: {}", fitted.zoom);
            assert_eq!(fitted.least_height, 200.0);
        }
    }
}
