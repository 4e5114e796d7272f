//! Choosing the code, the algorithm and the word.

use leptos::prelude::*;
use mdsc_core::channel::Channel;
use mdsc_core::decode::Algorithm;
use mdsc_core::text::grouped;
use mdsc_web::decoding::label;
use mdsc_web::scenario::usual_level;
use mdsc_web::state::decoder::{Noise, Source};

use super::board::Board;
use crate::browser::new_seed;
use crate::opener::Opener;
use crate::parts::glossary::term;
use crate::parts::widgets::{button, field, segments};

const ALGORITHMS: [(Algorithm, &str); 4] = [
    (Algorithm::Peeling, "Peeling"),
    (Algorithm::BitFlipping, "Bit flipping"),
    (Algorithm::MinSum, "Min-sum"),
    (Algorithm::SumProduct, "Sum-product"),
];

fn source_picker(board: Board) -> AnyView {
    let option = move |source: Source| {
        let title = match source {
            Source::Example(example) => example.title,
            Source::Design => "The workbench's design",
            Source::Unrelocated => "The design, without and with relocation",
            Source::Pinned => "The pinned design beside this one",
        };
        view! { <option value=source.key() prop:selected=move || board.scenario.read().source == source>{title}</option> }
    };
    let choose = move |event| {
        let key = event_target_value(&event);
        Source::all().filter(|source| source.key() == key).for_each(|source| board.choose(source));
    };
    view! { <select aria-label="Code to decode" on:change=choose>{Source::all().map(option).collect_view()}</select> }.into_any()
}

pub fn code_and_algorithm(board: Board) -> AnyView {
    let (Board { store, scenario, .. }, opener) = (board, expect_context::<Opener>());
    let algorithm = Memo::new(move |_| scenario.read().rules.algorithm);
    let is_example = Memo::new(move |_| matches!(scenario.read().source, Source::Example(_)));
    let set_scale = move |text: &str| {
        let mut setup = store.work().simulation;
        match setup.set("scale", text) {
            Ok(()) => store.commit(|work| work.simulation = setup),
            Err(error) => store.fail(&error.to_string()),
        }
    };
    let scale = move || {
        let shown = move || scenario.read().rules.scale.to_string();
        (algorithm.get() == Algorithm::MinSum).then(|| view! { <span class="inline"><span class="label">"Scale"</span>{field("Scale", "", shown, set_scale)}</span> })
    };
    view! {
        <div class="bar">
            {source_picker(board)}
            {button("chip", "Type a matrix", move || opener.is_open.set(true))}
            {move || is_example.get().then(|| button("chip", "Edit this code", move || board.adopt()))}
            {segments("Algorithm", &ALGORITHMS, move || algorithm.get(), move |chosen| board.change(|choices| choices.algorithm = Some(chosen)))}
            {scale}
        </div>
    }
    .into_any()
}

pub fn word(board: Board) -> AnyView {
    let Board { store, scenario, erases, .. } = board;
    let noise = Memo::new(move |_| scenario.read().noise);
    let set_channel = move |channel: Channel| {
        let level = usual_level(channel, scenario.read_untracked().is_long());
        board.set_noise(|noise| (noise.channel, noise.level) = (channel, level));
    };
    let set_level = move |text: &str| match Noise::parse_level(noise.get_untracked().channel, text)
    {
        Ok(level) => board.set_noise(|noise| noise.level = level),
        Err(message) => store.fail(&message),
    };
    let set_seed = move |text: &str| match Some(text)
        .filter(|text| !text.trim().is_empty())
        .map(Noise::parse_seed)
        .transpose()
    {
        Ok(seed) => board.set_noise(|noise| noise.seed = seed),
        Err(message) => store.fail(&message),
    };
    let seed = move || noise.get().seed.map_or(String::new(), |seed| seed.to_string());
    view! {
        <div class="bar">
            <span class="inline"><span class="label">{term("noise", "Noise")}</span>{segments("Noise", &Noise::CHANNELS, move || noise.get().channel, set_channel)}</span>
            <span class="inline">
                <span class="label">{move || if noise.get().channel.is_gaussian() { term("eb-n0", "Eb/N0 (dB)") } else { "Chance".into_any() }}</span>
                {field("Level of noise", "", move || noise.get().level.to_string(), set_level)}
            </span>
            <span class="inline"><span class="label">{term("seed", "Seed")}</span>{field("Seed of the noise", "none", seed, set_seed)}</span>
            {button("chip", "Draw noise", move || board.set_noise(|noise| noise.seed = Some(new_seed())))}
            {button("chip", "Flip a cycle", move || board.spoil_cycle())}
            {button("chip", "Clear", move || board.set_word(Vec::new()))}
            <span class="inline">
                <span class="label">"A click"</span>
                {segments("What a click on a bit does", &[(false, "flips"), (true, "erases")], move || erases.get(), move |chosen| board.change(|choices| choices.erases = Some(chosen)))}
            </span>
        </div>
    }
    .into_any()
}

/// The bit that is followed, and a slider for its LLR, since a finger on the bars scrolls the page.
pub fn chosen_bit(board: Board) -> AnyView {
    let Board { store, watcher, .. } = board;
    let choose = move |text: &str| {
        let length = untrack(|| watcher.film(0)).map_or(0, |film| film.length) as u32;
        match text.trim().replace(',', "").parse::<u32>() {
            Ok(bit) if (1..=length).contains(&bit) => board.bit.set(Some(bit - 1)),
            _ => store.fail(&format!(
                "the code has no such bit; give a number from 1 to {}",
                grouped(length)
            )),
        }
    };
    let llr = move || watcher.bit.get().map_or(0.0, |bit| watcher.llr(bit));
    let slide = move |event| {
        if let (Some(bit), Ok(llr)) =
            (watcher.bit.get_untracked(), event_target_value(&event).parse())
        {
            // Otherwise another bit would be followed as soon as this one is right.
            board.bit.set(Some(bit));
            watcher.set_llr(bit, llr);
        }
    };
    view! {
        <div class="inline chosen-bit">
            <span class="label">"Bit"</span>
            {field("Bit to follow", "", move || watcher.bit.get().map_or(String::new(), |bit| (bit + 1).to_string()), choose)}
            <span class="label">{term("llr", "LLR")}</span>
            <input type="range" aria-label="The bit's received LLR" min="-6" max="6" step="0.1" prop:value=llr on:input=slide />
            <span class="hint" data-value="llr">{move || label(llr())}</span>
        </div>
    }
    .into_any()
}
