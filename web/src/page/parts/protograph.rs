//! A protograph that can be zoomed and moved.

use leptos::prelude::*;
use mdsc_web::pictures::protograph::{Protograph, table};
use mdsc_web::pictures::viewport::Viewport;
use mdsc_web::scene::{Frame, Position};
use mdsc_web::sheet::Sheet;
use mdsc_web::state::View;

use super::figure::{Figure, Input, capture};
use super::widgets::icon_button;
use crate::counted_code::CountedCode;
use crate::linked::linked;
use crate::store::Store;

const KEYS: &str = "Plus and minus zoom, the arrow keys move, and 0 shows everything.";
const ZOOM_STEP: f64 = 2.5;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Sc,
    Md,
    /// The MD matrix with the view to itself, where the wheel zooms.
    Full,
}

#[derive(Clone, Copy)]
struct Camera {
    code: CountedCode,
    design: Memo<mdsc_core::code::Design>,
    kind: Kind,
    viewport: RwSignal<Viewport>,
    /// The frame of the last drawing, which the buttons need.
    frame: StoredValue<Option<Frame>>,
    /// The fingers or buttons that are down, and where.
    pointers: StoredValue<Vec<(i32, Position)>>,
}

impl Camera {
    fn with<T>(self, frame: Frame, action: impl FnOnce(&Protograph) -> T) -> T {
        action(&Protograph::new(
            &self.design.read(),
            self.kind != Kind::Sc,
            frame,
            self.viewport.get(),
        ))
    }

    fn change(self, change: impl FnOnce(&Protograph) -> Viewport) {
        if let Some(frame) = self.frame.get_value() {
            self.viewport.set(untrack(|| self.with(frame, change)));
        }
    }

    /// Most of the matrix is empty, so the buttons zoom towards the nearest ones.
    fn zoom(self, factor: f64) {
        self.change(|picture| {
            picture.mapping.showing(
                picture.mapping.zoom() * factor,
                picture.nearest_one(),
                picture.mapping.area.centre(),
            )
        });
    }

    fn drag(self, id: i32, to: Position) {
        let before = self.pointers.get_value();
        let Some(index) = before.iter().position(|(pointer, _)| *pointer == id) else { return };
        self.pointers.write_value()[index].1 = to;
        let from = before[index].1;
        // With two fingers, the one that did not move holds its place.
        match before.iter().find(|(pointer, _)| *pointer != id) {
            Some(&(_, other)) => {
                let reach = |[x, y]: Position| (x - other[0]).hypot(y - other[1]).max(1.0);
                self.change(|picture| picture.mapping.moved(reach(to) / reach(from), other, other));
            }
            None => self.change(|picture| picture.mapping.moved(1.0, from, to)),
        }
    }

    fn listen(self, frame: Frame, input: Input) {
        match input {
            Input::Down(event, at) => {
                capture(event);
                self.pointers.write_value().push((event.pointer_id(), at));
            }
            Input::Up(event) => {
                self.pointers.write_value().retain(|(id, _)| *id != event.pointer_id())
            }
            Input::Move(_, at) if self.pointers.read_value().is_empty() => {
                self.code.point(self.with(frame, |picture| picture.cell_at(at)))
            }
            Input::Move(event, at) => self.drag(event.pointer_id(), at),
            Input::Leave => self.code.point(None),
            Input::Click(at) if self.kind != Kind::Full && self.viewport.get().zoom == 1.0 => {
                let sheet = Sheet::ALL[if self.kind == Kind::Sc { 0 } else { 2 }];
                self.code
                    .selected
                    .set(self.with(frame, |picture| picture.cell_at(at)).map(|cell| (cell, sheet)));
            }
            Input::Wheel(event, at) if self.kind == Kind::Full || event.ctrl_key() => {
                event.prevent_default();
                let pixels = event.delta_y() * if event.delta_mode() == 0 { 1.0 } else { 30.0 };
                self.change(|picture| picture.mapping.moved((-pixels / 250.0).exp(), at, at));
            }
            Input::Key(event) if !event.ctrl_key() && !event.meta_key() => {
                let shift =
                    |by: Position| self.change(|picture| picture.mapping.moved(1.0, by, [0.0; 2]));
                match event.key().as_str() {
                    "+" | "=" => self.zoom(ZOOM_STEP),
                    "-" => self.zoom(1.0 / ZOOM_STEP),
                    "0" => self.viewport.set(Viewport::default()),
                    "ArrowLeft" => shift([-60.0, 0.0]),
                    "ArrowRight" => shift([60.0, 0.0]),
                    "ArrowUp" => shift([0.0, -60.0]),
                    "ArrowDown" => shift([0.0, 60.0]),
                    _ => return,
                }
                event.prevent_default();
            }
            _ => {}
        }
    }
}

pub fn figure(code: CountedCode, kind: Kind) -> Figure {
    let design =
        Memo::new(
            move |_| {
                if kind == Kind::Sc { code.design.read().sc_code() } else { code.design.get() }
            },
        );
    let store = expect_context::<Store>();
    // Other views have protographs of codes of their own.
    let viewport = match store.display.read_untracked().view {
        View::Workbench | View::Matrix => {
            linked(store, move |display| &mut display.choices.viewports[kind as usize])
        }
        _ => RwSignal::default(),
    };
    let camera = Camera {
        code,
        design,
        kind,
        viewport,
        frame: StoredValue::new(None),
        pointers: StoredValue::default(),
    };
    let draw = move |frame: Frame| {
        camera.frame.set_value(Some(frame));
        camera.with(frame, |picture| picture.draw(code.lit()))
    };
    let (name, title) = [
        ("sc-protograph", "SC protograph"),
        ("md-protograph", "MD protograph"),
        ("full-matrix", "The parity-check matrix"),
    ][kind as usize];
    // A block code has no chain, and what the figure shows of it is its circulants.
    let title = Signal::derive(move || {
        let parameters = design.read().parameters();
        let is_block_code = (parameters.coupling_length(), parameters.memory()) == (1, 0);
        if is_block_code && kind == Kind::Sc { "H after lifting" } else { title }.to_owned()
    });
    Figure::new(name, title, draw, move || vec![table(&design.read())])
        .listen(KEYS, move |frame, input| camera.listen(frame, input))
        .captures_touch(Signal::derive(move || {
            kind == Kind::Full || camera.viewport.get().zoom > 1.0
        }))
        .tool(icon_button("plus", "Zoom in", move || camera.zoom(ZOOM_STEP)))
        .tool(icon_button("minus", "Zoom out", move || camera.zoom(1.0 / ZOOM_STEP)))
        .tool(icon_button("fit", "Show everything", move || {
            camera.viewport.set(Viewport::default())
        }))
}
