//! Work on several threads.

use anyhow::{Context, Result, anyhow};

pub fn cores() -> u32 {
    std::thread::available_parallelism().map_or(1, |cores| cores.get() as u32)
}

/// What `work` returns for each number below `threads`.
pub fn on_threads<T: Send>(threads: u32, work: impl Fn(u32) -> Result<T> + Sync) -> Result<Vec<T>> {
    std::thread::scope(|scope| {
        let work = &work;
        let start = |thread| std::thread::Builder::new().spawn_scoped(scope, move || work(thread));
        let handles: Vec<_> = (0..threads).map(start).collect();
        let join = |handle: std::io::Result<std::thread::ScopedJoinHandle<_>>| {
            handle
                .context("cannot start a thread; lower --threads")?
                .join()
                .map_err(|_| anyhow!("a thread failed"))?
        };
        handles.into_iter().map(join).collect()
    })
}
