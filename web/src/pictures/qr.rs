//! A link as a QR code.

use qrcodegen::{QrCode, QrCodeEcc};

use crate::scene::{Color, Frame, Paint, Rect, Scene, Shape};

/// The blank modules that readers need round the code.
const QUIET_ZONE: i32 = 4;

/// Black on white in every theme. The least error correction gives the largest modules.
pub fn draw(frame: Frame, link: &str) -> Scene {
    let Ok(code) = QrCode::encode_text(link, QrCodeEcc::Low) else {
        return Scene::message(frame, 60.0, "This link is too long for a QR code.");
    };
    let mut scene = Scene::filling(frame, 240.0);
    let modules = f64::from(code.size() + 2 * QUIET_ZONE);
    let module = (scene.width.min(scene.height) / modules).floor().max(1.0);
    let [left, top] =
        [scene.width, scene.height].map(|side| ((side - module * modules) / 2.0).floor());
    scene.rect(
        Rect::new(left, top, module * modules, module * modules),
        6.0,
        Paint::Fill(Color::WHITE),
    );
    let dark = (0..code.size())
        .flat_map(|y| (0..code.size()).map(move |x| (x, y)))
        .filter(|&(x, y)| code.get_module(x, y));
    let tile = |(x, y): (i32, i32)| {
        Rect::new(
            left + f64::from(x + QUIET_ZONE) * module,
            top + f64::from(y + QUIET_ZONE) * module,
            module,
            module,
        )
    };
    scene.shapes.push(Shape::Tiles(dark.map(tile).collect(), Color::BLACK));
    scene
}
