//! A decoding: its wrong bits by position and copy, and below them how they went.

use mdsc_core::text::{counted, estimate, grouped};

use super::table::Table;
use crate::jobs::{Decoding, Ending};
use crate::scene::{Anchor, Color, Frame, Paint, Rect, Scene, Shape, Text, Theme};

pub const LEAST_HEIGHT: f64 = 290.0;
const LEFT: f64 = 50.0;
const HEADING: f64 = 20.0;
/// The history has no more rows and shades than these, so that it is quick to paint.
const MOST_ROWS: usize = 100;
const SHADES: usize = 12;
/// An expected count never quite reaches 0, so below this share of the peak it is drawn as none.
const FAINTEST: f64 = 0.004;

/// A count as a share of the peak.
fn height(decoding: &Decoding, count: f64, peak: f64) -> f64 {
    Some(count / peak).filter(|&share| !decoding.is_expected || share >= FAINTEST).unwrap_or(0.0)
}

pub fn draw(frame: Frame, decoding: &Decoding, snapshot: usize) -> Scene {
    let (theme, mut scene) = (frame.theme, Scene::filling(frame, LEAST_HEIGHT));
    let (width, room) = (frame.width - LEFT - 4.0, scene.height - 2.0 * HEADING - 24.0);
    let strips = Rect::new(LEFT, HEADING, width, (0.55 * room).min(90.0 * decoding.copies as f64));
    let history = Rect::new(LEFT, strips.bottom() + HEADING + 4.0, width, room - strips.height);
    let label = |at, text: &str| Text::new(at, text, theme.muted).size(11.0);
    let bits = if decoding.is_erasure { "Erased" } else { "Wrong" };
    let expected = if decoding.is_expected { " expected" } else { "" };
    scene.text(label([LEFT, 8.0], &format!("{bits} bits{expected} (grey: at the start)")));
    let heading = history.y - 11.0;
    let key = history.right() - 34.0 - 3.0 * SHADES as f64;
    let few = label([key - 4.0, heading], "few").anchor(Anchor::End);
    let title = label([LEFT, heading], "All copies, by iteration");
    let has_room = title.bounds().right() + 6.0 < few.bounds().x;
    scene.text(if has_room { title } else { label([LEFT, heading], "By iteration") });
    scene.text(few);
    scene.text(label([history.right(), heading], "many").anchor(Anchor::End));
    for level in 0..SHADES {
        let rest =
            Rect::new(key + 3.0 * level as f64, heading - 4.0, 3.0 * (SHADES - level) as f64, 8.0);
        scene.rect(rest, 0.0, Paint::Fill(color_of(theme, level)));
    }
    draw_strips(&mut scene, theme, strips, decoding, snapshot);
    draw_history(&mut scene, theme, history, decoding, snapshot);
    let below = history.bottom() + 11.0;
    scene.text(label([LEFT, below], "0"));
    scene.text(label([history.centre()[0], below], "Position along the chain").centred());
    scene.text(
        label([history.right(), below], &grouped(decoding.positions as u64 - 1))
            .anchor(Anchor::End),
    );
    scene
}

fn color_of(theme: &Theme, shade: usize) -> Color {
    theme.heat(0.2 + 0.8 * shade as f64 / (SHADES - 1) as f64)
}

fn margin_label(theme: &Theme, y: f64, text: String) -> Text {
    Text::new([LEFT - 7.0, y], text, theme.muted).size(11.0).anchor(Anchor::End)
}

fn draw_strips(scene: &mut Scene, theme: &Theme, area: Rect, decoding: &Decoding, snapshot: usize) {
    let (across, down) =
        (area.width / decoding.bars() as f64, area.height / decoding.copies as f64);
    let (gap, tall) = ((0.14 * across).min(3.0), down - (0.15 * down).min(6.0));
    let heights = |snapshot: usize, copy: usize| {
        (0..decoding.bars()).map(move |bar| {
            (bar, height(decoding, decoding.at_a_position(snapshot, copy, bar), decoding.peaks[0]))
        })
    };
    for copy in 0..decoding.copies {
        let floor = area.y + down * copy as f64 + tall;
        let bars = |snapshot: usize| {
            let bar = |(bar, share): (usize, f64)| {
                // One wrong bit must still show.
                let height = (tall * share).max(2.0).min(tall);
                Rect::new(
                    area.x + across * bar as f64 + gap / 2.0,
                    floor - height,
                    across - gap,
                    height,
                )
            };
            heights(snapshot, copy).filter(|(_, share)| *share > 0.0).map(bar).collect()
        };
        scene.shapes.push(Shape::Tiles(bars(0), theme.line.faded(0.55)));
        scene.shapes.push(Shape::Tiles(bars(snapshot), theme.highlight));
        scene.path(vec![[area.x, floor], [area.right(), floor]], Paint::Stroke(theme.line, 1.0));
        if copy % (13.0 / down).ceil() as usize == 0 {
            let word = if decoding.copies < 10 { "Copy " } else { "" };
            scene.text(margin_label(theme, floor - tall / 2.0, format!("{word}{copy}")));
        }
    }
}

fn draw_history(
    scene: &mut Scene,
    theme: &Theme,
    area: Rect,
    decoding: &Decoding,
    snapshot: usize,
) {
    let (snapshots, bars) = (decoding.last() + 1, decoding.bars());
    let rows = snapshots.min(MOST_ROWS);
    let (across, down) = (area.width / bars as f64, area.height / rows as f64);
    let in_all_copies = |snapshot: usize, bar: usize| {
        let counts = (0..decoding.copies).map(|copy| decoding.at_a_position(snapshot, copy, bar));
        height(decoding, counts.sum(), decoding.peaks[1])
    };
    let mut tiles = vec![Vec::new(); SHADES];
    for row in 0..rows {
        let shown = row * decoding.last() / (rows - 1).max(1);
        let shade = |bar| (in_all_copies(shown, bar) * SHADES as f64).ceil() as usize;
        let (shades, mut first): (Vec<_>, _) = ((0..bars).map(shade).collect(), 0);
        // Each shade lies over the paler ones, so that no seam of paper shows between them.
        for (level, tiles) in tiles.iter_mut().enumerate() {
            for alike in shades.chunk_by(|a, b| (*a > level) == (*b > level)) {
                if alike[0] > level {
                    tiles.push(Rect::new(
                        area.x + across * first as f64,
                        area.y + down * row as f64,
                        across * alike.len() as f64,
                        down,
                    ));
                }
                first = (first + alike.len()) % bars;
            }
        }
    }
    scene.rect(area, 0.0, Paint::Fill(theme.well));
    for (level, tiles) in tiles.into_iter().enumerate() {
        scene.shapes.push(Shape::Tiles(tiles, color_of(theme, level)));
    }
    let now = area.y
        + down / 2.0
        + (area.height - down) * snapshot as f64 / decoding.last().max(1) as f64;
    scene.path(vec![[area.x - 4.0, now], [area.right(), now]], Paint::Stroke(theme.ink, 1.5));
    for (index, y) in [(0, area.y + 5.0), (decoding.last(), area.bottom() - 5.0)] {
        if (y - now).abs() > 13.0 && index != snapshot {
            scene.text(margin_label(theme, y, grouped(decoding.iterations[index])));
        }
    }
    scene.text(Text {
        color: theme.ink,
        ..margin_label(theme, now, grouped(decoding.iterations[snapshot])).bold()
    });
}

/// A count as it is written. An expected one need not be whole.
fn count_text(decoding: &Decoding, count: f64) -> String {
    match count {
        _ if !decoding.is_expected => grouped(count as u64),
        ..0.0005 if count > 0.0 => "under 0.001".into(),
        _ => estimate(count),
    }
}

pub fn narration(decoding: &Decoding, snapshot: usize) -> String {
    let (level, now) = (&decoding.level, decoding.iterations[snapshot]);
    let bit = if decoding.is_erasure { "erased bit" } else { "wrong bit" };
    let wrong = match decoding.is_expected {
        true => format!("{} {bit}s expected", count_text(decoding, decoding.total(snapshot))),
        false => counted(decoding.wrong_bits(snapshot), bit),
    };
    let iterations = counted(now.min(decoding.end), "iteration");
    match decoding.ending {
        _ if snapshot == 0 && decoding.is_expected => format!("At {level}: {wrong} on arrival."),
        _ if snapshot == 0 => format!("At {level}, the frame arrives with {wrong}."),
        _ if now < decoding.end => format!("After {iterations}: {wrong}."),
        Ending::Decoded => format!("At {level}, it is decoded in {iterations}."),
        Ending::Stalled => format!("At {level}, it stalls for good, with {wrong}."),
        Ending::Failed => format!("At {level}, it fails: {wrong} after {iterations}."),
    }
}

pub fn table(decoding: &Decoding, snapshot: usize) -> Table {
    let row = |bar: usize| {
        let first = bar * decoding.positions_in_bar;
        let last = (first + decoding.positions_in_bar).min(decoding.positions) - 1;
        let counts = (0..decoding.copies)
            .map(|copy| count_text(decoding, decoding.counts(snapshot, copy)[bar].into()));
        [if last > first { format!("{first}–{last}") } else { first.to_string() }]
            .into_iter()
            .chain(counts)
            .collect()
    };
    let copies = (0..decoding.copies).map(|copy| format!("Copy {copy}"));
    Table::new(
        narration(decoding, snapshot),
        ["Position".into()].into_iter().chain(copies),
        (0..decoding.bars()).map(row),
    )
}
