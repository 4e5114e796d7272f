//! A panel with a canvas in it: sized, sharp, exportable, and with a table for an equivalent.
//!
//! Projector mode draws it larger. Inside an element of class `fit`, that is only as far as its room allows.

use std::sync::Arc;

use leptos::html;
use leptos::prelude::*;
use mdsc_web::pictures::Table;
use mdsc_web::scene::{Frame, Position, Scene, Zoomed};
use wasm_bindgen::prelude::*;
use web_sys::{
    Blob, HtmlCanvasElement, KeyboardEvent, MouseEvent, PointerEvent, ResizeObserver, WheelEvent,
};

use super::table::table;
use super::widgets::{button, icon, menu};
use crate::appearance::Appearance;
use crate::browser::{is_within, save, save_text};
use crate::canvas::paint;
use crate::lanes::Lane;
use crate::reactive::watch;
use crate::store::Store;

/// A PNG has this many pixels for each of the screen's, so that it stays sharp on a slide.
const PNG_SCALE: f64 = 3.0;

pub enum Input<'a> {
    Down(&'a PointerEvent, Position),
    Move(&'a PointerEvent, Position),
    Up(&'a PointerEvent),
    Leave,
    Click(Position),
    Wheel(&'a WheelEvent, Position),
    Key(&'a KeyboardEvent),
}

type Shared<T> = Arc<dyn Fn() -> T + Send + Sync>;
type Draw = Arc<dyn Fn(Frame) -> Scene + Send + Sync>;
type Listener = Arc<dyn Fn(Frame, Input) + Send + Sync>;

pub struct Figure {
    /// For file names, the style sheet and tests.
    name: &'static str,
    title: Signal<String>,
    draw: Draw,
    tables: Shared<Vec<Table>>,
    /// With a sentence on how to use it by keyboard.
    listener: Option<(&'static str, Listener)>,
    busy: Signal<bool>,
    captures_touch: Signal<bool>,
    tools: Vec<AnyView>,
    menu_items: Vec<AnyView>,
    footer: Option<AnyView>,
}

impl Figure {
    pub fn new(
        name: &'static str,
        title: impl Into<Signal<String>>,
        draw: impl Fn(Frame) -> Scene + Send + Sync + 'static,
        tables: impl Fn() -> Vec<Table> + Send + Sync + 'static,
    ) -> Self {
        Self {
            name,
            title: title.into(),
            draw: Arc::new(draw),
            tables: Arc::new(tables),
            listener: None,
            busy: false.into(),
            captures_touch: false.into(),
            tools: Vec::new(),
            menu_items: Vec::new(),
            footer: None,
        }
    }

    pub fn listen(
        self,
        keys: &'static str,
        listener: impl Fn(Frame, Input) + Send + Sync + 'static,
    ) -> Self {
        Self { listener: Some((keys, Arc::new(listener))), ..self }
    }

    pub fn busy(self, busy: impl Into<Signal<bool>>) -> Self {
        Self { busy: busy.into(), ..self }
    }

    /// While this holds, a finger moves the figure and not the page.
    pub fn captures_touch(self, captures: Signal<bool>) -> Self {
        Self { captures_touch: captures, ..self }
    }

    pub fn tool(mut self, tool: AnyView) -> Self {
        self.tools.push(tool);
        self
    }

    pub fn menu_item(mut self, label: &'static str, action: impl Fn() + 'static) -> Self {
        self.menu_items.push(button("", label, action));
        self
    }

    pub fn footer(self, footer: impl IntoView + 'static) -> Self {
        Self { footer: Some(footer.into_any()), ..self }
    }

    /// For a view that has a better place for the footer.
    pub fn take_footer(&mut self) -> Option<AnyView> {
        self.footer.take()
    }

    pub fn view(self) -> AnyView {
        let Self {
            name,
            title,
            draw,
            tables,
            listener,
            busy,
            captures_touch,
            tools,
            mut menu_items,
            footer,
        } = self;
        let appearance = expect_context::<Appearance>();
        let (stage, canvas) = (NodeRef::<html::Div>::new(), NodeRef::<html::Canvas>::new());
        let size = measured(stage);
        let room = move || {
            let [width, height] = size.get();
            Frame { width, height, theme: appearance.theme() }
        };
        // That of the last drawing.
        let zoom = StoredValue::new(1.0);
        let frame = move || room().zoomed(zoom.get_value());
        let draw = StoredValue::new(draw);
        let extent = painted(canvas, move || {
            let (room, most, draw) = (room(), appearance.zoom(), draw.get_value());
            if room.width < 100.0 * most {
                return None;
            }
            let zoomed = match stage.get()?.closest(".fit") {
                Ok(Some(_)) if most > 1.0 => Zoomed::fitted(room, most, &*draw),
                _ => Zoomed::fixed(room, most, &*draw),
            };
            zoom.set_value(zoomed.zoom);
            Some(zoomed)
        });

        let snapshot = move || untrack(|| (draw.read_value()(frame()), frame().theme.paper));
        let (as_table, flip) = table_switch(name);
        menu_items.splice(
            0..0,
            [
                button("", "Save as SVG", move || {
                    let (scene, paper) = snapshot();
                    save_text(&format!("{name}.svg"), &scene.to_svg(&title.get_untracked(), paper));
                }),
                button("", "Save as PNG", move || drop(save_png(name, snapshot()))),
            ],
        );
        menu_items.push(view! { <button on:click=flip>{move || if as_table.get() { "Hide the table" } else { "Show as a table" }}</button> }.into_any());

        let keys = listener.as_ref().map(|(keys, _)| *keys);
        let listener = StoredValue::new(listener.map(|(_, listener)| listener));
        let send = move |input: Input| {
            if let Some(listener) = listener.try_get_value().flatten() {
                untrack(|| listener(frame(), input));
            }
        };
        let at = move |event: &MouseEvent| {
            let bounds = event_target::<web_sys::Element>(event).get_bounding_client_rect();
            [f64::from(event.client_x()) - bounds.x(), f64::from(event.client_y()) - bounds.y()]
                .map(|along| along / zoom.get_value())
        };
        let pixels = move |index: usize| move || format!("{}px", extent.get()[index]);
        let is_wide = Memo::new(move |_| extent.get()[0] > size.get()[0] + 1.0);
        view! {
            <section class="panel figure" data-figure=name aria-busy=move || busy.get().to_string()>
                <div class="panel-head"><h2>{title}</h2>{tools}{menu("Save, or show as a table", icon("more"), menu_items)}</div>
                <div class="stage" class:wide=is_wide node_ref=stage style:min-height=pixels(2)>
                    <canvas node_ref=canvas style:width=pixels(0) style:height=pixels(1) class:captures-touch=captures_touch
                        role=if keys.is_some() { "application" } else { "img" }
                        tabindex=move || (keys.is_some() || is_wide.get()).then_some("0")
                        aria-label=move || format!("{}. {} The menu before it has the same as a table.", title.get(), keys.unwrap_or_default())
                        on:pointerdown=move |event| send(Input::Down(&event, at(&event)))
                        on:pointermove=move |event| send(Input::Move(&event, at(&event)))
                        on:pointerup=move |event| send(Input::Up(&event))
                        on:pointercancel=move |event| send(Input::Up(&event))
                        on:pointerleave=move |_| send(Input::Leave)
                        on:click=move |event| send(Input::Click(at(&event)))
                        on:wheel=move |event| send(Input::Wheel(&event, at(&event)))
                        on:keydown=move |event| send(Input::Key(&event)) />
                </div>
                {footer}
                {move || as_table.get().then(|| view! { <div class="tables" tabindex="0">{tables().into_iter().map(table).collect_view()}</div> })}
            </section>
        }
        .into_any()
    }
}

/// Whether a figure's table is open, and the click that changes that. The address holds it, unless
/// the figure is in a dialog.
fn table_switch(name: &'static str) -> (Memo<bool>, impl Fn(MouseEvent)) {
    let (store, in_dialog) = (expect_context::<Store>(), RwSignal::new(false));
    let is_open = Memo::new(move |_| {
        in_dialog.get() || store.display.read().choices.tables.iter().any(|open| open == name)
    });
    let flip = move |event: MouseEvent| {
        let opens = !is_open.get_untracked();
        let is_linked = !is_within(&event, "dialog");
        in_dialog.set(opens && !is_linked);
        store.show(|display| {
            display.choices.tables.retain(|open| open != name);
            display.choices.tables.extend((opens && is_linked).then(|| name.to_owned()));
        });
    };
    (is_open, flip)
}

/// Keeps a pointer's events coming while it is held down, wherever it goes.
pub fn capture(event: &PointerEvent) {
    // This fails only for a pointer that has already gone.
    let _ = event_target::<web_sys::Element>(event).set_pointer_capture(event.pointer_id());
}

/// Keeps a canvas showing a scene. Gives the canvas's width and height, and the least height of its
/// stage, in CSS pixels.
fn painted(
    canvas: NodeRef<html::Canvas>,
    scene: impl Fn() -> Option<Zoomed> + 'static,
) -> RwSignal<[f64; 3]> {
    let (appearance, extent) = (expect_context::<Appearance>(), RwSignal::new([0.0; 3]));
    let waiting = StoredValue::new(None::<Zoomed>);
    watch(move || {
        appearance.stale.track();
        let (Some(canvas), Some(scene)) = (canvas.get(), scene()) else { return };
        if waiting.write_value().replace(scene).is_some() {
            return;
        }
        after_counts(move || {
            let Some(Zoomed { scene, zoom, least_height }) =
                waiting.try_update_value(Option::take).flatten()
            else {
                return;
            };
            // A canvas that cannot be drawn on still has its table.
            let _ = paint(&canvas, &scene, zoom * window().device_pixel_ratio(), None);
            let sizes = [scene.width * zoom, scene.height * zoom, least_height];
            extent.maybe_update(|extent| std::mem::replace(extent, sizes) != sizes);
        });
    });
    extent
}

/// Paints in the next frame, or in the one after if a count is on its way. Otherwise the count would
/// wait behind the painting, and the figures that show it would be painted twice.
fn after_counts(paint: impl FnOnce() + 'static) {
    request_animation_frame(move || {
        if Lane::Quick.is_busy() { request_animation_frame(paint) } else { paint() }
    });
}

fn measured(element: NodeRef<html::Div>) -> Memo<[f64; 2]> {
    let size = RwSignal::new([0.0; 2]);
    watch(move || {
        let element = element.get()?;
        let measure = {
            let element = element.clone();
            move || {
                size.try_set([element.client_width(), element.client_height()].map(f64::from));
            }
        };
        let callback = Closure::<dyn Fn()>::new(measure);
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Observation { observer, _callback: callback })
    });
    Memo::new(move |_| size.get())
}

struct Observation {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl Drop for Observation {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

fn save_png(
    name: &'static str,
    (scene, paper): (Scene, mdsc_web::scene::Color),
) -> Result<(), JsValue> {
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    paint(&canvas, &scene, PNG_SCALE, Some(paper))?;
    let then = Closure::once_into_js(move |blob: Option<Blob>| {
        blob.inspect(|blob| save(&format!("{name}.png"), blob))
    });
    canvas.to_blob(then.unchecked_ref())
}
