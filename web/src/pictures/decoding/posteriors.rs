//! Each bit's belief beside its exact posterior.

use mdsc_core::decode::{Algorithm, decision};
use mdsc_core::text::{counted, grouped};

use super::shot::{GUTTER, Shot, row_name, tone};
use crate::decoding::{label, number};
use crate::pictures::legend::{Key, Legend};
use crate::scene::{Anchor, Frame, Paint, Rect, Scene, Text};

const LEAST_HEIGHT: f64 = 190.0;
/// Gaps below this do not show in two decimals.
const AGREEMENT: f64 = 0.005;
/// Past this, an LLR stands for certainty, and its size depends on where it was cut off.
const CERTAIN: f64 = 100.0;

pub fn draw(frame: Frame, shot: Shot) -> Scene {
    let (Shot { film, half, .. }, theme) = (shot, frame.theme);
    let Some(exact) = &film.posteriors else {
        let reason = if film.rules.is_soft() {
            "This code is too large for exact posteriors."
        } else {
            "Choose min-sum or sum-product to see beliefs."
        };
        return Scene::message(frame, LEAST_HEIGHT, reason);
    };
    let width = frame.width.max(GUTTER + film.bits.len() as f64 * shot.least_column());
    let mut scene = Scene { width, ..Scene::filling(frame, LEAST_HEIGHT) };
    let mut legend = Legend::new(theme);
    legend.add(Key::Swatch(theme.accent.faded(0.6)), "belief");
    legend.add(Key::Diamond(theme.ink), "exact posterior");
    let (column, foot) =
        ((width - GUTTER) / film.bits.len() as f64, scene.height - legend.height(width));
    // The axis holds still as the beliefs move. One that has run far past the posteriors is cut off.
    let reach = 1.6 * exact.iter().fold(2.0, |reach: f64, llr| reach.max(llr.abs().min(30.0)));
    let beliefs = (0..=film.last())
        .step_by(2)
        .flat_map(|half| film.bits.iter().map(move |&bit| film.belief(half, bit)));
    let [low, high] =
        beliefs.chain(exact.iter().copied()).fold([-1.0, 1.0], |[low, high]: [f64; 2], llr| {
            [low.min(llr).max(-reach), high.max(llr).min(reach)]
        });
    let (top, bottom) = (24.0, foot - 40.0);
    let y = |llr: f64| top + (bottom - top) * (high - llr.clamp(low, high)) / (high - low);
    for llr in [0.0, low.ceil(), high.floor()]
        .into_iter()
        .filter(|&llr| llr == 0.0 || (y(llr) - y(0.0)).abs() > 12.0)
    {
        scene.path(
            vec![[GUTTER - 4.0, y(llr)], [width, y(llr)]],
            Paint::Stroke(if llr == 0.0 { theme.muted } else { theme.line }, 1.0),
        );
        let text = format!("{llr}").replace('-', "−");
        scene.text(
            Text::new([GUTTER - 8.0, y(llr)], text, theme.muted).size(10.5).anchor(Anchor::End),
        );
    }
    for (place, (&bit, &posterior)) in film.bits.iter().zip(exact).enumerate() {
        let (x, belief, wide) = (
            GUTTER + (place as f64 + 0.5) * column,
            film.belief(half, bit),
            (column * 0.6).min(30.0),
        );
        shot.draw_name(&mut scene, theme, [x, 8.0], bit);
        let bar =
            Rect::new(x - wide / 2.0, y(belief).min(y(0.0)), wide, (y(belief) - y(0.0)).abs());
        scene.rect(bar, 0.0, Paint::Fill(tone(theme, belief).faded(0.6)));
        scene.diamond([x, y(posterior)], 7.0, Paint::Fill(theme.paper));
        scene.diamond([x, y(posterior)], 5.5, Paint::Fill(theme.ink));
        let text = |y, llr| {
            Text::new([x, y], label(llr), tone(theme, llr))
                .size((column * 0.43).min(12.0))
                .centred()
        };
        scene.text(text(foot - 25.0, belief).bold());
        scene.text(text(foot - 10.0, posterior));
    }
    for (y, name) in [(8.0, "bit"), (foot - 25.0, "belief"), (foot - 10.0, "exact")] {
        row_name(&mut scene, theme, y, name);
    }
    legend.draw(&mut scene, [0.0, foot], width);
    scene
}

pub fn caption(Shot { film, half, .. }: Shot) -> String {
    let Some(exact) = &film.posteriors else {
        return "A bit's exact posterior is its LLR given the whole received word, summed over every codeword.".into();
    };
    let pairs = || {
        film.bits
            .iter()
            .zip(exact)
            .map(|(&bit, &posterior)| (bit, film.belief(half, bit), posterior))
    };
    let gaps = pairs().map(|(bit, belief, posterior)| {
        (bit, (belief.clamp(-CERTAIN, CERTAIN) - posterior.clamp(-CERTAIN, CERTAIN)).abs())
    });
    let (bit, gap) =
        gaps.fold((0, 0.0), |widest, next| if next.1 > widest.1 { next } else { widest });
    let among = if film.is_whole() { "" } else { " Only the bits that are drawn are compared." };
    let is_certain = exact.iter().any(|posterior| posterior.abs() > CERTAIN);
    let rest =
        format!("{among}{}", if is_certain { " Any LLR past 100 counts as certain." } else { "" });
    if gap < AGREEMENT {
        return format!(
            "Every belief equals its exact posterior{}{rest}",
            if film.has_cycles { ", to two decimals." } else { ": the graph has no cycle." }
        );
    }
    let opposed =
        pairs().filter(|&(_, belief, posterior)| decision(belief) != decision(posterior)).count();
    let opposed = if opposed > 0 {
        format!(" They differ in sign at {}.", counted(opposed, "bit"))
    } else {
        String::new()
    };
    let outlook = match (film.rules.algorithm, film.has_cycles) {
        (Algorithm::MinSum, _) => " Min-sum only approximates the sums.",
        (_, true) => " The graph has cycles, so the gap need not close.",
        (_, false) => " The graph has no cycle, so more iterations would close the gap.",
    };
    format!(
        "Belief and posterior are up to {} apart, at bit {}.{opposed}{outlook}{rest}",
        number(gap),
        grouped(bit + 1)
    )
}

#[cfg(test)]
mod tests {
    use mdsc_core::channel::Channel;
    use mdsc_core::code::{Cell, Design, Label, Parameters};

    use super::*;
    use crate::decoding::{Draw, Example, Film, Received};

    #[test]
    fn on_a_tree_the_film_ends_in_agreement_whatever_the_word() {
        let in_chain = |Cell { row, column }| (row..row + 2).contains(&column).then(Label::default);
        let chain =
            Design::from_fn(Parameters::new(19, 20, 1, 1, 0, 1).unwrap(), in_chain).unwrap();
        for design in [chain, Example::named("tree").unwrap().designs().remove(0)] {
            for (channel, level) in [(Channel::Bec, 0.3), (Channel::Bsc, 0.2), (Channel::Awgn, 0.0)]
            {
                for seed in 0..10 {
                    let received =
                        Received { noise: Some(Draw { channel, level, seed }), edits: Vec::new() };
                    let film = Film::of(&design, &received, Algorithm::SumProduct);
                    let shot = Shot {
                        film: &film,
                        half: film.last(),
                        pointed: None,
                        chosen: 0,
                        cycle: &[],
                    };
                    assert!(caption(shot).starts_with("Every belief equals"), "{}", caption(shot));
                }
            }
        }
    }
}
