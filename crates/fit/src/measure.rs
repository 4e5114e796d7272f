//! Finding by simulation the Eb/N0 at which a code reaches a frame error rate (FER).

use anyhow::Result;
use mdsc_core::code::{Code, Design, DesignFile};
use mdsc_core::simulate::{Experiment, Limits, Run, Settings};

/// In dB. No code of interest decodes below the first, or still fails above the second.
const REACH: [f64; 2] = [0.0, 9.0];
/// Each point is aimed at a FER this many times below that of the one before.
const FALL: f64 = 5.0;

/// The errors that a point needs. A long code's curve is so steep that a few place it to 0.01 dB.
pub fn errors_for(design: &Design) -> u64 {
    (400_000 / design.parameters().length()).clamp(6, 80)
}

/// The Eb/N0 at each FER, which are given from the highest down. It is `None` beyond [`REACH`].
pub fn levels_at<const N: usize>(
    design: &Design,
    settings: &Settings,
    fers: [f64; N],
    errors: u64,
) -> Result<[Option<f64>; N]> {
    let experiment = Experiment::new(&Code::Design(DesignFile::new(design.clone())), settings)?;
    let fer_at = |level: f64, errors: u64, frames: u64| -> Result<f64> {
        let mut run = Run::new(&experiment, &[level], Limits::new(errors, frames)?)?;
        run.finish(&experiment)?;
        let tally = run.points()[0].tally();
        // A point without errors counts as half of one, so that it has a logarithm.
        Ok((tally.frame_errors as f64).max(0.5) / tally.frames as f64)
    };
    let least = fers[N - 1];
    let mut step = 4.0 / (design.parameters().length() as f64).sqrt();
    let [mut fails, mut decodes] = REACH;
    while decodes - fails > step {
        let level = fails.midpoint(decodes);
        *if fer_at(level, 8, 32)? > 0.3 { &mut fails } else { &mut decodes } = level;
    }

    let (mut points, mut level): (Vec<(f64, f64)>, _) = (Vec::new(), fails);
    while level < REACH[1] {
        // The first points cost little, so they get more errors.
        let last = points.last().map_or(1.0, |point| point.1);
        let wanted = if last > 30.0 * least { errors.max(30) } else { errors };
        let fer = fer_at(level, wanted, (1.3 * errors as f64 / least) as u64)?;
        points.push((level, fer));
        if fer < 1.5 * least && points.len() > 1 {
            break;
        }
        let aim = (fer / least * 1.1).min(FALL);
        let change = if last > 1.2 * fer { aim.ln() / (last / fer).ln() } else { 2.0 };
        step *= if points.len() > 1 { change.clamp(0.4, 1.6) } else { 1.0 };
        level += step;
    }
    Ok(fers.map(|fer| interpolate(&points, fer)))
}

/// Along √(−ln FER), in which a waterfall is nearly straight. It goes a little past the last point.
fn interpolate(points: &[(f64, f64)], fer: f64) -> Option<f64> {
    let depth = |fer: f64| (-fer.ln()).sqrt();
    let after = points.iter().position(|point| point.1 < fer);
    let last = points.last().filter(|point| point.1 < 1.5 * fer).map(|_| points.len() - 1);
    let index = after.or(last)?.max(1);
    let ((from, high), (to, low)) = (points[index - 1], *points.get(index)?);
    let share = (depth(fer) - depth(high)) / (depth(low) - depth(high));
    Some(from + (to - from) * share.clamp(-0.5, 1.5))
}
