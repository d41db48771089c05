use keykin_api::shell::{FileKind, SaveFile};
use keykin_api::{GetCard, NoteCardSaved, NoticeCode, PrintCard};
use yew::prelude::*;

use crate::{
    action::use_action, app::use_app, bridge::call, components::*, load::use_load, route::Route, screens::OfAccount,
};

#[component]
pub fn Card(OfAccount { account }: &OfAccount) -> Html {
    let (app, action, loaded) = (use_app(), use_action(), use_load(GetCard { target: account.target() }));
    let Some(card) = &loaded.reply else { return loaded.placeholder(t!("card-title"), None, None) };
    let print = action.on((account.clone(), card.link.clone()), |app, (account, link)| async move {
        let contents = call(PrintCard { target: account.target() }).await?;
        let path = call(SaveFile { kind: FileKind::Card, contents }).await?;
        call(NoteCardSaved { link }).await?;
        app.arrive_saying(Route::Card(account), t!("card-saved", path = path)).await
    });
    let onsaved = action.on(card.link.clone(), |app, link| async move {
        call(NoteCardSaved { link }).await?;
        app.reload().await
    });
    let mut warnings = app.account(account).and_then(|view| view.status).into_iter().flat_map(|status| status.warnings);
    let outdated = warnings.find(|warning| warning.code == NoticeCode::CardOutdated).map(|it| it.message);
    let outdated = outdated.or_else(|| app.guarded(account)?.outdated_card);
    html! {
        <Screen title={t!("card-title")} main={Main::new(t!("card-print"), print)} {action}
            lead={t!("card-lead")}>
            if let Some(text) = outdated { {note(Tone::Caution, &text)} }
            {loaded.stale_note()}
            <div class="card">{account_key(account)}</div>
            <Share link={card.link.clone()} name="account-card" {onsaved} />
        </Screen>
    }
}
