//! The page to keep with a will.

use keykin_api::shell::{FileKind, SaveFile};
use keykin_api::{NoticeCode, PrintWillPage};
use yew::prelude::*;

use crate::screens::holder::account::AccountProps;
use crate::{action::use_action, bridge::call, components::*, route::Route};

#[component]
pub fn WillPageScreen(AccountProps { view }: &AccountProps) -> Html {
    let action = use_action();
    let save = action.on(view.account.clone(), |app, account| async move {
        let contents = call(PrintWillPage { target: account.target() }).await?;
        let path = call(SaveFile { kind: FileKind::WillPage, contents }).await?;
        app.arrive_saying(Route::Heirs(account), t!("will-saved", path = path)).await
    });
    let outdated = view.status.iter().flat_map(|it| &it.warnings).find(|it| it.code == NoticeCode::WillPageOutdated);
    html! {
        <Screen title={t!("will-title")} lead={t!("will-lead")} main={Main::new(t!("will-save"), save)} {action}>
            if let Some(notice) = outdated { {note(Tone::Caution, &notice.message)} }
            <Row icon={Icon::Lock} title={t!("will-safe")} detail={t!("will-safe-detail")} />
            {note(Tone::Neutral, t!("will-disclaimer"))}
            <div class="card">{account_key(&view.account)}</div>
        </Screen>
    }
}
