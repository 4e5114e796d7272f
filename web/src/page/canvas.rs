//! Painting a scene on a canvas.

use mdsc_web::scene::{Color, FONT, OVERSAMPLING, Paint, Rect, Scene, Shape, Text};
use plotters::prelude::IntoDrawingArea;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Phones refuse a canvas with more pixels than this.
const MOST_PIXELS: f64 = 16e6;
/// Firefox paints none with a longer side than this, which a wide base reaches on a sharp screen.
const LONGEST_SIDE: f64 = 32_767.0;

/// `scale` is the canvas's pixels for each of the scene's.
pub fn paint(
    canvas: &HtmlCanvasElement,
    scene: &Scene,
    scale: f64,
    background: Option<Color>,
) -> Result<(), JsValue> {
    let scale = scale.min((MOST_PIXELS / (scene.width * scene.height)).sqrt());
    let scale = scale.min(LONGEST_SIDE / scene.width.max(scene.height));
    let resize = |scale: f64| {
        canvas.set_width((scene.width * scale).round() as u32);
        canvas.set_height((scene.height * scale).round() as u32);
    };
    // plotters-canvas takes its size from the canvas once, and knows nothing of pixel ratios. So it
    // is shown the finer grid, and a transform maps that onto the real pixels.
    let chart = scene.chart.as_ref().and_then(|chart| {
        resize(OVERSAMPLING);
        Some((chart, CanvasBackend::with_canvas_object(canvas.clone())?.into_drawing_area()))
    });
    resize(scale);
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or("no 2D canvas")?.unchecked_into();
    context.set_line_join("round");
    if let Some(color) = background {
        context.set_fill_style_str(&color.to_string());
        context.fill_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
    }
    if let Some((chart, surface)) = chart {
        context.set_transform(scale / OVERSAMPLING, 0.0, 0.0, scale / OVERSAMPLING, 0.0, 0.0)?;
        chart.draw(&surface);
    }
    context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0)?;
    context.set_text_baseline("alphabetic");
    let mut painter = Painter { context, font: (0.0, false) };
    scene.shapes.iter().try_for_each(|shape| painter.shape(shape))
}

struct Painter {
    context: CanvasRenderingContext2d,
    /// Setting a font is slow, and most text has that of the text before it.
    font: (f64, bool),
}

impl Painter {
    fn shape(&mut self, shape: &Shape) -> Result<(), JsValue> {
        let context = &self.context;
        match shape {
            Shape::Rect(Rect { x, y, width, height }, radius, paint) => {
                context.begin_path();
                context.round_rect_with_f64(*x, *y, *width, *height, radius.max(0.0))?;
                self.apply(*paint)
            }
            Shape::Tiles(tiles, color) => {
                context.set_fill_style_str(&color.to_string());
                tiles
                    .iter()
                    .for_each(|tile| context.fill_rect(tile.x, tile.y, tile.width, tile.height));
                Ok(())
            }
            Shape::Path(points, paint) => {
                context.begin_path();
                points.iter().for_each(|&[x, y]| context.line_to(x, y));
                self.apply(*paint)
            }
            Shape::Text(text) => self.text(text),
            Shape::Clipped(area, shapes) => {
                context.save();
                context.begin_path();
                context.rect(area.x, area.y, area.width, area.height);
                context.clip();
                let font = self.font;
                shapes.iter().try_for_each(|shape| self.shape(shape))?;
                self.context.restore();
                self.font = font;
                Ok(())
            }
        }
    }

    fn apply(&self, paint: Paint) -> Result<(), JsValue> {
        match paint {
            Paint::Fill(color) => {
                self.context.set_fill_style_str(&color.to_string());
                self.context.fill();
            }
            Paint::Stroke(color, width) => {
                self.context.set_stroke_style_str(&color.to_string());
                self.context.set_line_width(width);
                self.context.stroke();
            }
            Paint::Dashed(color, width) => {
                self.context.set_line_dash(&js_sys::Array::of1(&4.into()))?;
                self.apply(Paint::Stroke(color, width))?;
                self.context.set_line_dash(&js_sys::Array::new())?;
            }
        }
        Ok(())
    }

    fn text(
        &mut self,
        Text { at: [x, y], text, size, color, anchor, bold, halo }: &Text,
    ) -> Result<(), JsValue> {
        let (context, baseline) = (&self.context, y + 0.36 * size);
        if std::mem::replace(&mut self.font, (*size, *bold)) != (*size, *bold) {
            context.set_font(&format!("{} {size:.1}px {FONT}", if *bold { 600 } else { 400 }));
        }
        context.set_text_align(["left", "center", "right"][*anchor as usize]);
        if let Some(halo) = halo {
            context.set_stroke_style_str(&halo.faded(0.85).to_string());
            context.set_line_width(3.0);
            context.stroke_text(text, *x, baseline)?;
        }
        context.set_fill_style_str(&color.to_string());
        context.fill_text(text, *x, baseline)
    }
}
