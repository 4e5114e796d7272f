//! What both Web Workers do: step jobs for the page.

use std::collections::BTreeMap;

use mdsc_web::jobs::{Failure, Request, work_a_slice};
use mdsc_web::protocol::{Answer, Order, encode};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

/// How long a job works before it reports, in milliseconds.
const SLICE: f64 = 40.0;

type Running = Box<dyn FnMut() -> Result<(JsValue, bool), Failure>>;

fn start<R: Request>(request: JsValue) -> Result<Running, Failure> {
    let mut job = serde_wasm_bindgen::from_value::<R>(request)?.start()?;
    Ok(Box::new(move || {
        let end = js_sys::Date::now() + SLICE;
        let (reply, done) = work_a_slice(&mut job, &|| js_sys::Date::now() < end)?;
        Ok((encode(&reply)?, done))
    }))
}

/// A job's name, and how to start one.
pub struct Kind(&'static str, fn(JsValue) -> Result<Running, Failure>);

pub const fn kind<R: Request>() -> Kind {
    Kind(R::NAME, start::<R>)
}

fn start_named(kinds: &[Kind], name: &str, job: JsValue) -> Result<Running, Failure> {
    let kind = kinds.iter().find(|kind| kind.0 == name);
    kind.ok_or_else(|| {
        Failure("the page and its worker are from different versions; reload the page".into())
    })?
    .1(job)
}

fn answer(
    kinds: &[Kind],
    running: &mut BTreeMap<u32, Running>,
    order: Order,
) -> Result<Answer, Failure> {
    running.retain(|id, _| order.wanted.contains(id));
    let mut job =
        running.remove(&order.id).map_or_else(|| start_named(kinds, &order.name, order.job), Ok)?;
    let (reply, done) = job()?;
    if !done {
        running.insert(order.id, job);
    }
    Ok(Answer::Reply { id: order.id, reply, done })
}

pub fn serve(kinds: &'static [Kind]) -> Result<(), JsValue> {
    console_error_panic_hook::set_once();
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let post = {
        let scope = scope.clone();
        move |answer: &Answer| scope.post_message(&encode(answer)?)
    };
    post(&Answer::Ready)?;
    let mut running = BTreeMap::new();
    let listener = Closure::<dyn FnMut(MessageEvent) -> Result<(), JsValue>>::new(
        move |event: MessageEvent| {
            let order: Order = serde_wasm_bindgen::from_value(event.data())?;
            let id = order.id;
            post(
                &answer(kinds, &mut running, order)
                    .unwrap_or_else(|Failure(message)| Answer::Failed { id, message }),
            )
        },
    );
    scope.set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    Ok(())
}
