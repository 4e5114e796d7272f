//! Measuring, for the benchmarks.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The median of as many calls as fit in half a second, in milliseconds.
pub fn time<T>(mut job: impl FnMut() -> T) -> f64 {
    let (started, mut times) = (Instant::now(), Vec::new());
    while started.elapsed() < Duration::from_millis(500) {
        let call = Instant::now();
        black_box(job());
        times.push(call.elapsed());
    }
    times.sort_unstable();
    times[times.len() / 2].as_secs_f64() * 1e3
}

/// Linux only.
pub fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map_or("unknown", str::trim).into()
}
