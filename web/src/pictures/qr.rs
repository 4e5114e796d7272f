//! A link as a QR code.

use qrcodegen::{QrCode, QrCodeEcc};

use crate::scene::{Color, Frame, Paint, Rect, Scene, Shape};

/// The blank modules that readers need round the code.
const QUIET_ZONE: i32 = 4;

/// Why a phone that scans this link would not reach the page, if it would not.
pub fn reach_warning(link: &str) -> Option<String> {
    let (scheme, rest) = link.split_once("://")?;
    let authority = rest.split(['/', '#', '?']).next()?;
    let host = authority
        .trim_end_matches(|letter: char| letter.is_ascii_digit())
        .strip_suffix(':')
        .unwrap_or(authority);
    let is_loopback =
        host.starts_with("127.") && host.split('.').all(|part| part.parse::<u8>().is_ok());
    let is_local = is_loopback
        || ["localhost", "[::1]", "0.0.0.0"].contains(&host)
        || host.ends_with(".localhost");
    let place = match scheme {
        "file" => "a file on this computer".to_owned(),
        _ if is_local => format!("{host}, which is this computer"),
        _ => return None,
    };
    Some(format!(
        "This link points at {place}, so it will not open on a phone or on anyone else's computer. \
         Put mdsc on a web server, and share from there. Anyone who has mdsc can still paste the link into it."
    ))
}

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_link_to_this_computer_gets_a_warning() {
        for link in [
            "http://localhost:8080/#v=1",
            "http://127.0.0.1/",
            "http://[::1]:80/",
            "file:///mdsc.html#v=1",
        ] {
            assert!(reach_warning(link).is_some(), "{link}");
        }
        for link in [
            "https://example.org/localhost#v=1",
            "https://127.example.org/",
            "https://localhost.example.org:8080/",
        ] {
            assert_eq!(reach_warning(link), None);
        }
    }
}
