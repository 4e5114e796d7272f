//! A watcher's figures. `side` is 0, or 1 for the second of two codes.

use leptos::prelude::*;
use mdsc_web::decoding::{explain, narrate};
use mdsc_web::pictures::decoding::{Shot, graph, matrix, posteriors, tree};
use mdsc_web::scene::{Frame, Position, Scene};

use super::input::{Hand, Hit, KEYS};
use super::watcher::Watcher;
use crate::parts::figure::Figure;

const HINT: &str = "Point at a message to see how it was made. On the graph, click a bit to change it, or drag its bar.";

fn caption(name: &'static str, text: impl Fn() -> Option<String> + Send + 'static) -> AnyView {
    let text: Box<dyn Fn() -> Option<String> + Send> = Box::new(text);
    view! { <p class="decoder-caption" aria-live="polite" data-value=name>{move || text()}</p> }
        .into_any()
}

impl Watcher {
    fn waiting(self, frame: Frame) -> Scene {
        let text = if self.busy.get() { "Decoding…" } else { "There is nothing to decode." };
        Scene::message(frame, graph::LEAST_HEIGHT, text)
    }

    fn figure(
        self,
        name: &'static str,
        side: usize,
        title: Signal<String>,
        draw: fn(Frame, Shot) -> Scene,
    ) -> Figure {
        let draw = move |frame| {
            self.shot(side, |shot| draw(frame, shot)).unwrap_or_else(|| self.waiting(frame))
        };
        Figure::new(name, title, draw, move || {
            self.shot(side, |shot| shot.tables()).unwrap_or_default()
        })
        .busy(self.busy)
    }

    /// Lets a figure be pointed at. Its caption writes out what is, or else tells of the half iteration.
    fn handled(self, figure: Figure, side: usize, hit: fn(Frame, Shot, Position) -> Hit) -> Figure {
        let hand = Hand::new(self, side);
        let text = move |Shot { film, half, pointed, .. }: Shot| {
            let explained = pointed
                .filter(|_| hand.is_pointing.get())
                .and_then(|spot| explain(film, half, spot));
            explained
                .unwrap_or_else(|| if self.narrates { narrate(film, half) } else { HINT.into() })
        };
        figure
            .listen(KEYS, move |frame, input| {
                hand.take(input, &|at| {
                    self.shot(side, |shot| hit(frame, shot, at)).unwrap_or_default()
                })
            })
            .footer(caption("decoder", move || self.shot(side, text)))
    }

    pub fn graph(self, side: usize, title: impl Into<Signal<String>>) -> Figure {
        let figure = self.figure("decoder-graph", side, title.into(), |frame, shot| {
            graph::Layout::new(frame, shot).draw()
        });
        self.handled(figure, side, |frame, shot, at| {
            let layout = graph::Layout::new(frame, shot);
            (layout.hit(at), layout.is_on_bars(at))
        })
    }

    pub fn matrix(self, side: usize, title: impl Into<Signal<String>>) -> Figure {
        let figure = self.figure("decoder-matrix", side, title.into(), |frame, shot| {
            matrix::Layout::new(frame, shot).draw()
        });
        self.handled(figure, side, |frame, shot, at| {
            (matrix::Layout::new(frame, shot).hit(at), false)
        })
    }

    pub fn posteriors(self, side: usize, title: impl Into<Signal<String>>) -> Figure {
        self.figure("posteriors", side, title.into(), posteriors::draw)
            .footer(caption("posteriors", move || self.shot(side, posteriors::caption)))
    }

    pub fn tree(self, side: usize, title: impl Into<Signal<String>>) -> Figure {
        let draw = move |frame| {
            self.unrolled(side, |found| tree::draw(frame, &found.tree))
                .unwrap_or_else(|| self.waiting(frame))
        };
        let tables = move || Vec::from_iter(self.unrolled(side, |found| tree::table(&found.tree)));
        Figure::new("computation-tree", title, draw, tables).footer(caption("tree", move || {
            self.unrolled(side, |found| tree::caption(&found.tree))
        }))
    }
}
