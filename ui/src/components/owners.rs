//! Warnings about who would lose their say over an account.

use keykin_api::{Notice, NoticeCode};
use yew::prelude::*;

use super::{Note, Tone};

/// Replacing one owner of several is what an honest request does, so that alone is no danger.
pub fn dangers(warnings: &[Notice]) -> Html {
    let tone = |notice: &Notice| if notice.code == NoticeCode::OwnerReplaced { Tone::Caution } else { Tone::Danger };
    warnings.iter().map(|notice| html! { <Note tone={tone(notice)} text={notice.message.clone()} /> }).collect()
}
