//! Warnings about who would lose their say over an account, or has lost it.

use keykin_api::{EndingCause, Notice, NoticeCode};
use yew::prelude::*;

use super::{Icon, Note, Tone};

/// Shows warnings as dangers, except the replacing of one owner among several, which an honest request does too.
pub fn dangers(warnings: &[Notice]) -> Html {
    let tone = |notice: &Notice| if notice.code == NoticeCode::OwnerReplaced { Tone::Caution } else { Tone::Danger };
    warnings.iter().map(|notice| html! { <Note tone={tone(notice)} text={notice.message.clone()} /> }).collect()
}

/// The icon and tone for a request's ending. The worst ending gets the loudest.
pub fn ending_look(cause: EndingCause) -> (Icon, Tone) {
    match cause {
        EndingCause::FinishedDespiteWarning | EndingCause::Taken => (Icon::Alert, Tone::Danger),
        EndingCause::Finished => (Icon::Check, Tone::Good),
        EndingCause::Expired => (Icon::Clock, Tone::Caution),
        _ => (Icon::Stop, Tone::Caution),
    }
}
