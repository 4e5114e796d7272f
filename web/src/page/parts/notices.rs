//! Messages. An error stays until it is closed or something changes; a remark fades.

use std::time::Duration;

use leptos::prelude::*;

use super::widgets::icon_button;
use crate::reactive::watch;
use crate::store::Store;

const STUCK: &str = "The browser has paused changes to the address, so it lacks your latest edits. It will catch \
                     up by itself. Until then, use Copy link to share the design.";

pub fn notices(store: Store) -> impl IntoView {
    watch(move || {
        let Some(notice) = store.notice.get().filter(|notice| !notice.is_error) else { return };
        let reading_time = Duration::from_millis(2500 + 70 * notice.text.len() as u64);
        let timer = set_timeout_with_handle(move || store.notice.set(None), reading_time).ok();
        on_cleanup(move || timer.iter().for_each(TimeoutHandle::clear));
    });
    let shown = move |is_error: bool| {
        move || {
            let notice = store.notice.get().filter(|notice| notice.is_error == is_error)?;
            Some(
                view! { <div class="notice" class:error=is_error><p>{notice.text}</p>{icon_button("close", "Dismiss", move || store.notice.set(None))}</div> },
            )
        }
    };
    let stuck =
        move || {
            store.address_bar.is_stuck.get().then(
                || view! { <div class="notice error" data-value="address"><p>{STUCK}</p></div> },
            )
        };
    // It changes every second, so it is not read out.
    let long_work = Memo::new(move |_| store.long_work());
    let waiting = move || {
        long_work.get().map(|text| {
            view! { <div class="notice" data-value="long-work"><p>{text}". You can go on working, and a smaller code is much quicker."</p></div> }
        })
    };
    view! { <div class="notices"><div>{waiting}</div><div role="alert">{stuck}{shown(true)}</div><div role="status">{shown(false)}</div></div> }
}
