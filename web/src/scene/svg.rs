//! A scene as an SVG file.

use plotters::prelude::{IntoDrawingArea, SVGBackend};

use super::chart::OVERSAMPLING;
use super::geometry::Rect;
use super::shapes::{Paint, Scene, Shape};
use super::text::{FONT, Text};
use super::theme::Color;

/// A saved figure has no panel round it, and its reader's font may be larger than the page's.
const MARGIN: f64 = 8.0;

/// Text stays text. XML has no way to write most control characters, so they become spaces.
fn escaped(text: &str) -> String {
    let text = mdsc_core::text::printable(text).replace(['\u{fffe}', '\u{ffff}'], " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn colored(property: &str, color: Color) -> String {
    let opacity = if color.alpha < 1.0 {
        format!(" {property}-opacity=\"{:.2}\"", color.alpha)
    } else {
        String::new()
    };
    format!("{property}=\"{}\"{opacity}", color.opaque())
}

fn painted(paint: Paint) -> String {
    match paint {
        Paint::Fill(color) => colored("fill", color),
        Paint::Stroke(color, width) => {
            format!("fill=\"none\" {} stroke-width=\"{width}\"", colored("stroke", color))
        }
        Paint::Dashed(color, width) => {
            format!("{} stroke-dasharray=\"4 4\"", painted(Paint::Stroke(color, width)))
        }
    }
}

fn placed(Rect { x, y, width, height }: Rect) -> String {
    format!("x=\"{x:.2}\" y=\"{y:.2}\" width=\"{width:.2}\" height=\"{height:.2}\"")
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Rect(rect, radius, paint) => {
            format!("<rect {} rx=\"{radius:.2}\" {}/>\n", placed(*rect), painted(*paint))
        }
        Shape::Tiles(tiles, color) => {
            let outline = |Rect { x, y, width, height }: &Rect| {
                format!("M{x:.2} {y:.2}h{width:.2}v{height:.2}h-{width:.2}z")
            };
            format!(
                "<path d=\"{}\" {}/>\n",
                tiles.iter().map(outline).collect::<String>(),
                colored("fill", *color)
            )
        }
        Shape::Path(points, paint) => {
            let points: Vec<_> = points.iter().map(|[x, y]| format!("{x:.2},{y:.2}")).collect();
            format!("<polyline points=\"{}\" {}/>\n", points.join(" "), painted(*paint))
        }
        Shape::Text(Text { at: [x, y], text, size, color, anchor, bold, halo }) => format!(
            "<text x=\"{x:.2}\" y=\"{:.2}\" font-size=\"{size:.1}\" font-weight=\"{}\" text-anchor=\"{}\" {}{}>{}</text>\n",
            y + 0.36 * size,
            if *bold { 600 } else { 400 },
            ["start", "middle", "end"][*anchor as usize],
            colored("fill", *color),
            halo.map_or(String::new(), |halo| format!(
                " {} stroke-width=\"3\" paint-order=\"stroke\"",
                colored("stroke", halo)
            )),
            escaped(text)
        ),
        Shape::Clipped(area, shapes) => {
            let Rect { x, y, width, height } = area;
            let inside: String = shapes.iter().map(element).collect();
            format!(
                "<svg {} viewBox=\"{x:.2} {y:.2} {width:.2} {height:.2}\">\n{inside}</svg>\n",
                placed(*area)
            )
        }
    }
}

impl Scene {
    pub fn to_svg(&self, title: &str, background: Color) -> String {
        let Self { width, height, .. } = *self;
        let mut chart = String::new();
        if let Some(drawn) = &self.chart {
            let size = [width, height].map(|side| (side * OVERSAMPLING) as u32);
            drawn.draw(&SVGBackend::with_string(&mut chart, size.into()).into_drawing_area());
            chart = format!("<g transform=\"scale({})\">\n{chart}</g>\n", 1.0 / OVERSAMPLING);
        }
        let [width, height] = [width, height].map(|side| side + 2.0 * MARGIN);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"{FONT}\" stroke-linejoin=\"round\">\n\
             <title>{}</title>\n<rect width=\"100%\" height=\"100%\" {}/>\n\
             <g transform=\"translate({MARGIN} {MARGIN})\">\n{chart}{}</g>\n</svg>\n",
            escaped(title),
            colored("fill", background),
            self.shapes.iter().map(element).collect::<String>()
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_stays_text() {
        let (mut scene, name) = (Scene::default(), "</text><script>&\u{1}");
        scene.text(Text::new([0.0, 0.0], name, Color::BLACK));
        let svg = scene.to_svg(name, Color::WHITE);
        assert_eq!(svg.matches("&lt;/text&gt;&lt;script&gt;&amp; <").count(), 2);
        assert!(!svg.contains("<script"));
    }
}
