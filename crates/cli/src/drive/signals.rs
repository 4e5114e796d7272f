//! Signals that ask a job to stop.
//!
//! A job that has something to save catches them. It stops at its next step and saves, and the
//! program then ends by that same signal, so that a shell or a batch system can tell.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use signal_hook::consts::*;
use signal_hook::{flag, low_level};

/// A second Ctrl-C quits without saving, but only this long after the first signal. Signals often
/// come in pairs: `timeout` sends two, and a terminal that closes may bring SIGHUP and SIGTERM.
const BEFORE_FORCING: Duration = Duration::from_secs(1);

/// The number of the latest signal, or 0.
static RECEIVED: OnceLock<Arc<AtomicUsize>> = OnceLock::new();

/// From now on, a signal only asks the job to stop.
pub fn catch() {
    RECEIVED.get_or_init(|| {
        let (received, may_force) =
            (Arc::new(AtomicUsize::new(0)), Arc::new(AtomicBool::new(false)));
        // Without a handler, a signal simply ends the program as usual.
        let _ = flag::register_conditional_default(SIGINT, may_force.clone());
        for signal in [SIGINT, SIGTERM].into_iter().chain(further_signals()) {
            let _ = flag::register_usize(signal, received.clone(), signal as usize);
        }
        let watched = received.clone();
        let _ = thread::Builder::new().spawn(move || {
            while watched.load(Ordering::Relaxed) == 0 {
                thread::sleep(BEFORE_FORCING / 10);
            }
            thread::sleep(BEFORE_FORCING);
            may_force.store(true, Ordering::SeqCst);
        });
        received
    });
}

pub fn received() -> Option<c_int> {
    Some(RECEIVED.get()?.load(Ordering::Relaxed) as c_int).filter(|&signal| signal != 0)
}

/// Ends the program as the signal would have, if one was caught.
pub fn end_if_received() {
    if let Some(signal) = received() {
        let _ = low_level::emulate_default_handler(signal);
        std::process::exit(128 + signal);
    }
}

/// A closed terminal, and the warnings of batch systems. One that was ignored stays so, as
/// SIGHUP must under `nohup`. SIGINT is not among them: a shell ignores it for every job in the
/// background, and `kill -INT` is still a way to stop one.
#[cfg(unix)]
fn further_signals() -> impl Iterator<Item = c_int> {
    [SIGHUP, SIGUSR1, SIGUSR2, SIGXCPU].into_iter().filter(|&signal| !is_ignored(signal))
}

#[cfg(not(unix))]
fn further_signals() -> impl Iterator<Item = c_int> {
    std::iter::empty()
}

#[cfg(unix)]
#[expect(unsafe_code, reason = "no crate that we use can ask how a signal is handled")]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only writes to it.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}
