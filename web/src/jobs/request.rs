//! What every request has in common, and the loop that steps its job.

use mdsc_core::job::{Job, Pace, Status, Stepped};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// Why a job could not be done, in words for the user.
#[derive(Debug)]
pub struct Failure(pub String);

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

/// A job whose output is the reply to the page.
pub type Started<R> = Box<dyn Job<Output = Result<R, Failure>>>;

pub trait Request:
    Serialize + DeserializeOwned + Clone + PartialEq + Send + Sync + 'static
{
    const NAME: &'static str;
    type Reply: Serialize + DeserializeOwned + Send + Sync + 'static;

    fn start(self) -> Result<Started<Self::Reply>, Failure>;

    /// Runs to the end on this thread.
    fn finish(self) -> Result<Self::Reply, Failure> {
        work_a_slice(&mut self.start()?, &|| true).map(|(reply, _)| reply)
    }
}

/// Steps a job while there is time. Gives its reply, and whether it has ended.
pub fn work_a_slice<R>(
    job: &mut Started<R>,
    has_time: &dyn Fn() -> bool,
) -> Result<(R, bool), Failure> {
    let mut is_going = job.advance();
    while is_going && has_time() {
        is_going = job.advance();
    }
    Ok((job.output()?, !is_going))
}

/// The reply of a job that has nothing to show until its end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Progressing<T> {
    Working(Status),
    Done(T),
}

impl<T> Progressing<T> {
    pub fn done(&self) -> Option<&T> {
        match self {
            Self::Working(_) => None,
            Self::Done(value) => Some(value),
        }
    }
}

struct Viewed<J, V> {
    job: J,
    view: V,
}

impl<J: Job, R, V: FnMut(J::Output, Status) -> R> Job for Viewed<J, V> {
    type Output = R;

    fn advance(&mut self) -> bool {
        self.job.advance()
    }

    fn status(&self) -> Status {
        self.job.status()
    }

    fn output(&mut self) -> R {
        (self.view)(self.job.output(), self.job.status())
    }
}

/// A job with a view that turns its output and its status into the reply.
pub(super) fn viewed<J: Job + 'static, R>(
    job: J,
    view: impl FnMut(J::Output, Status) -> Result<R, Failure> + 'static,
) -> Result<Started<R>, Failure> {
    Ok(Box::new(Viewed { job, view }))
}

/// A routine that has one result, at its end.
pub(super) fn awaited<T: 'static, F: Future<Output = Result<T, Failure>> + Send + 'static>(
    routine: impl FnOnce(Pace) -> F,
) -> Result<Started<Progressing<T>>, Failure> {
    viewed(Stepped::new("Starting", routine), |result, status| {
        result.map_or(Ok(Progressing::Working(status)), |result| result.map(Progressing::Done))
    })
}

/// As [`awaited`], but why it could not be done is its result, to be shown in the result's place.
pub(super) fn explained<T: 'static, F: Future<Output = Result<T, Failure>> + Send + 'static>(
    routine: impl FnOnce(Pace) -> F,
) -> Result<Started<Progressing<Result<T, String>>>, Failure> {
    awaited(|pace| {
        let work = routine(pace);
        async { Ok(work.await.map_err(|Failure(reason)| reason)) }
    })
}

/// Work that is done in one step.
pub(super) fn at_once<R: 'static>(
    work: impl FnOnce() -> Result<R, Failure> + Send + 'static,
) -> Result<Started<R>, Failure> {
    viewed(Stepped::new("Working", |_| async { work() }), |result, _| {
        result.ok_or_else(no_result)?
    })
}

/// Runs one of the core's jobs to its result, as a part of a routine.
pub(super) async fn result_of<T>(
    job: impl Job<Output = Option<T>>,
    pace: &mut Pace,
) -> Result<T, Failure> {
    pace.run(job).await.ok_or_else(no_result)
}

fn no_result() -> Failure {
    Failure("the job ended without a result; reload the page".into())
}
