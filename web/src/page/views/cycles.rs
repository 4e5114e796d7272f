//! The cycle explorer: one cycle of the SC code, its three sums, and what relocation does to it.

use leptos::prelude::*;
use mdsc_core::code::{Cell, Design, Layer};
use mdsc_core::cycles::{CycleLength, alternating_terms};
use mdsc_core::text::counted;
use mdsc_web::jobs::{List, Listing};
use mdsc_web::pictures::rings;
use mdsc_web::scene::Scene;
use mdsc_web::sheet::Sheet;
use mdsc_web::wording::signed;

use crate::app::App;
use crate::appearance::Appearance;
use crate::computed::Computed;
use crate::counted_code::CountedCode;
use crate::lanes::Lane;
use crate::linked::linked;
use crate::parts::editor::Editor;
use crate::parts::figure::Figure;
use crate::parts::glossary::term;
use crate::parts::widgets::{icon_button, segments};
use crate::reactive::watch;

/// The cycles of a design, as its cells. Empty while they are out of date.
pub fn listed(design: Memo<Design>, length: Memo<CycleLength>) -> Memo<(Vec<Vec<Cell>>, bool)> {
    let job = Memo::new(move |_| List { design: design.get(), length: length.get() });
    let listing = Computed::<Listing>::awaited(Lane::Quick, move || Some(job.get()));
    Memo::new(move |_| {
        let Some(listing) = listing.get().filter(|listing| listing.of == job.get()) else {
            return (Vec::new(), true);
        };
        let cells = |cells: &Vec<(u8, u16)>| {
            cells
                .iter()
                .map(|&(row, column)| Cell { row: row.into(), column: column.into() })
                .collect()
        };
        (listing.cycles.iter().map(cells).collect(), listing.complete)
    })
}

fn survives(design: &Design, cells: &[Cell]) -> bool {
    alternating_terms(design, cells, Layer::Relocation).iter().sum::<i64>()
        % i64::from(design.parameters().copies())
        == 0
}

/// One alternating sum, written out.
pub fn written_sum(design: &Design, cells: &[Cell], layer: Layer) -> AnyView {
    let terms = alternating_terms(design, cells, layer);
    let (sum, modulus) = (terms.iter().sum::<i64>(), i64::from(layer.values(design.parameters())));
    let written: String = terms
        .iter()
        .enumerate()
        .map(|(index, term)| format!("{}{}", [" + ", " − "][index % 2], term.abs()))
        .collect();
    let rest = if layer == Layer::Partition { sum } else { sum.rem_euclid(modulus) };
    let reduced = if layer == Layer::Partition {
        String::new()
    } else {
        format!(" ≡ {rest} (mod {modulus})")
    };
    view! {
        <div class="sum" data-sum=layer.key()>
            <dt>{term(layer.key(), Sheet::Of(layer).title())}</dt>
            <dd>
                {format!("{} = {}{reduced} ", written.trim_start_matches(" + "), signed(sum.into()).trim_start_matches('+'))}
                <span class="change" class:better=rest != 0>{if rest == 0 { "cancels" } else { "does not cancel" }}</span>
            </dd>
        </div>
    }
    .into_any()
}

/// A change of one relocation that breaks the cycle, using a cell that is already relocated if it can.
fn broken(design: &Design, cells: &[Cell]) -> Option<Design> {
    let (moved, staying): (Vec<Cell>, Vec<Cell>) = cells
        .iter()
        .partition(|&&cell| design.label(cell).is_some_and(|label| label.relocation > 0));
    let edits = [moved, staying]
        .concat()
        .into_iter()
        .flat_map(|cell| (0..design.parameters().copies()).rev().map(move |value| (cell, value)));
    let mut edited = edits.filter_map(|(cell, value)| {
        let mut design = design.clone();
        design.set(cell, Layer::Relocation, value).ok().map(|()| design)
    });
    edited.find(|design| !survives(design, cells))
}

/// Which cycle is on show. It follows from the address alone: the chosen walk if the SC code has
/// it, and otherwise the first cycle on offer.
#[derive(Clone, Copy)]
struct Explorer {
    code: CountedCode,
    cycles: Memo<(Vec<Vec<Cell>>, bool)>,
    chosen: RwSignal<Vec<Cell>>,
    /// Whether to step through the cycles that relocation broke, or those that survive it.
    offers_broken: RwSignal<bool>,
}

impl Explorer {
    /// The cycles on offer: those of the kind asked for, through the chosen cell if there is one.
    fn matching(self) -> Vec<usize> {
        let (design, through, is_broken) =
            (self.code.design.read(), self.code.selected.get(), self.offers_broken.get());
        let matches = |cells: &Vec<Cell>| {
            survives(&design, cells) != is_broken
                && through.is_none_or(|(cell, _)| cells.contains(&cell))
        };
        let cycles = self.cycles.read();
        cycles
            .0
            .iter()
            .enumerate()
            .filter(|(_, cells)| matches(cells))
            .map(|(index, _)| index)
            .collect()
    }

    /// The chosen cycle need not be of the kind on offer, so it stays on show as an edit breaks it.
    fn index(self) -> usize {
        let (chosen, through) = (self.chosen.read(), self.code.selected.get());
        let found = self.cycles.read().0.iter().position(|cells| *cells == *chosen);
        let kept = found.filter(|_| through.is_none_or(|(cell, _)| chosen.contains(&cell)));
        kept.or_else(|| self.matching().first().copied()).or(found).unwrap_or(0)
    }

    fn choose(self, index: usize) {
        if let Some(cells) = untrack(|| self.cycles.read().0.get(index).cloned())
            && cells != *self.chosen.read_untracked()
        {
            self.chosen.set(cells);
        }
    }

    fn step(self, forwards: bool) {
        let (matching, index) = untrack(|| (self.matching(), self.index()));
        let next = match forwards {
            true => matching.iter().find(|&&other| other > index).or(matching.first()),
            false => matching.iter().rfind(|&&other| other < index).or(matching.last()),
        };
        self.choose(next.copied().unwrap_or(index));
    }

    /// The chosen cycle stays if it is of that kind.
    fn offer(self, broken: bool) {
        self.offers_broken.set(broken);
        if untrack(|| !self.matching().contains(&self.index())) {
            self.chosen.set(Vec::new());
        }
    }
}

pub fn view(app: App) -> AnyView {
    let projector = expect_context::<Appearance>().projector;
    (move || {
        let is_projected = projector.get();
        untrack(|| explore(app, is_projected))
    })
    .into_any()
}

fn explore(App { store, code, .. }: App, is_projected: bool) -> AnyView {
    let asked_length = linked(store, |display| &mut display.choices.walk_length);
    let length = Memo::new(move |_| asked_length.get().unwrap_or(code.cycle.get()));
    let cycles = listed(Memo::new(move |_| code.design.read().sc_code()), length);
    let explorer = Explorer {
        code,
        cycles,
        chosen: linked(store, |display| &mut display.choices.walk),
        offers_broken: linked(store, |display| &mut display.choices.offers_broken),
    };
    let index = Memo::new(move |_| explorer.index());
    let trace = Memo::new(move |_| cycles.read().0.get(index.get()).cloned().unwrap_or_default());
    // A cell that is chosen may be edited next, so its cycle is held on show.
    watch(move || {
        if code.selected.get().is_some() && !trace.read().is_empty() {
            explorer.choose(index.get());
        }
    });

    let position = move || {
        let (matching, (all, complete)) = (explorer.matching(), cycles.get());
        let among = format!(
            "{}{}",
            if complete { "the SC code's " } else { "the first " },
            counted(all.len(), "candidate")
        );
        let through =
            code.selected.get().map_or(String::new(), |(cell, _)| format!(" through {cell}"));
        let kind = if explorer.offers_broken.get() { "broken" } else { "surviving" };
        let number = matching
            .iter()
            .position(|&other| other == index.get())
            .map_or(String::new(), |place| format!("No. {} of ", place + 1));
        format!("{number}{} {kind}{through}, among {among}", matching.len())
    };
    let is_active = Memo::new(move |_| {
        !trace.read().is_empty() && survives(&code.design.read(), &trace.read())
    });
    let verdict = move || {
        let (cells, design) = (trace.get(), code.design.get());
        let walk = (!cells.is_empty()).then(|| rings::follow(&design, &cells))?;
        Some(match walk.get(cells.len()) {
            None => format!(
                "All three sums cancel, so the walk closes after {} edges. It is a cycle of the code.",
                cells.len()
            ),
            Some(node) => format!(
                "Broken: one turn from copy 0 ends in copy {}. The walk closes only after {} edges.",
                node.copy,
                walk.len()
            ),
        })
    };
    let break_it = move |_| {
        if let Some(design) = untrack(|| broken(&code.design.read(), &trace.read())) {
            explorer.choose(index.get_untracked());
            code.edit.run(design);
        }
    };
    let draw = move |frame| match &trace.read()[..] {
        [] => Scene::message(
            frame,
            rings::LEAST_HEIGHT,
            &format!("The SC code has no cycles of length {}.", length.get()),
        ),
        cells => rings::draw(frame, &code.design.read(), cells),
    };
    let lengths = [(CycleLength::Four, "4"), (CycleLength::Six, "6"), (CycleLength::Eight, "8")];
    let mut matrices =
        Editor { trace: trace.into(), ..Editor::new(code) }.figure("On the matrices").tool(
            view! { <span class="hint spare">"Click a cell to see its cycles"</span> }.into_any(),
        );
    // On a projector the chosen cell's values need the whole width.
    let inspector = is_projected.then(|| matrices.take_footer());
    view! {
        <div class="view fit cycles">
            <section class="panel bar" aria-label="Choose a cycle">
                <span class="label">{term("cycle", "Length")}</span>{segments("Length", &lengths, move || length.get(), move |chosen| asked_length.set(Some(chosen)))}
                {segments("Which cycles", &[(false, "Surviving"), (true, "Broken")], move || explorer.offers_broken.get(), move |broken| explorer.offer(broken))}
                <span class="inline">{icon_button("left", "Previous cycle", move || explorer.step(false))}{icon_button("right", "Next cycle", move || explorer.step(true))}</span>
                <span class="hint" data-value="position">{position}</span>
            </section>
            <div class="row upper">
                <div class="view">
                    {matrices.view()}
                    <section class="panel sums" aria-label="The three alternating sums" class:absent=move || trace.read().is_empty()>
                        <dl>{move || Layer::ALL.map(|layer| written_sum(&code.design.read(), &trace.read(), layer))}</dl>
                        <div class="verdict">
                            <p role="status" data-value="verdict">{verdict}</p>
                            <button class="primary" disabled=move || !is_active.get() || code.design.read().parameters().copies() == 1 on:click=break_it>
                                "Break it with a relocation"
                            </button>
                        </div>
                    </section>
                </div>
                {Figure::new("rings", "In the Tanner graph", draw, move || vec![rings::table(&code.design.read(), &trace.read())]).view()}
            </div>
            {inspector}
        </div>
    }
    .into_any()
}
