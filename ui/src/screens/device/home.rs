//! The first screen: what needs attention, then every account, or the three doors if there is nothing yet.

use keykin_api::*;
use yew::prelude::*;

use crate::{
    action::use_action,
    app::{App, use_app},
    components::*,
    route::{Door, Route},
    screens::{guardian, holder, practice::start_tour, recovery},
};

fn doors(app: &App) -> [Html; 3] {
    let protect = if app.overview().accounts.is_empty() { "Protect my account" } else { "Protect another account" };
    let has_key = app.overview().device.is_some();
    [
        (Door::Guard, Icon::People, "Guard someone", "A friend or relative sent me a link"),
        (Door::Protect, Icon::Shield, protect, "Choose people who can help me back in"),
        (Door::Recover, Icon::Key, "I lost access", "Ask my guardians for a new key"),
    ]
    .map(|(door, icon, title, detail)| html! { <Row {icon} {title} {detail} onclick={app.to(if has_key { door.route() } else { Route::Setup(door) })} /> })
}

fn invitation_row(app: &App, invitation: &InvitationView) -> Html {
    let onclick = app.to(Route::Invitation { account: invitation.account.clone(), id: invitation.id.clone() });
    html! { <Row icon={Icon::People} tone={Tone::Caution} title={format!("{} invites you", invitation.holder_name)} detail="Waiting for your answer" {onclick} /> }
}

#[component]
pub fn Home() -> Html {
    let (app, action) = (use_app(), use_action());
    let overview = app.overview();
    let Some(device) = &overview.device else {
        return html! {
            <Screen title="A lost key need not mean a lost account" action={action.clone()}
                lead="People you trust can help you back in. No company takes part.">
                <div class="stack">{for doors(&app)}</div>
                <div class="inline">
                    <Button plain=true label="Practise first" onclick={start_tour(&action)} />
                    <Button plain=true label="I have a Keykin phrase" onclick={app.to(Route::Restore)} />
                </div>
            </Screen>
        };
    };
    let is_new = overview.accounts.is_empty()
        && overview.guarded.is_empty()
        && overview.recoveries.is_empty()
        && overview.invitations.is_empty();
    let requests = overview.guarded.iter().flat_map(|guarded| guardian::request::live_rows(&app, guarded));
    let invitations = overview.invitations.iter().map(|invitation| invitation_row(&app, invitation));
    let lead = is_new.then_some("What brings you here?");
    let main = (!is_new).then(|| Main::new("Open a link", app.to(Route::Open)));
    html! {
        <Screen title={if device.name.is_empty() { "Hello".into() } else { format!("Hello, {}", device.name) }} {lead} {main}>
            if let Some(problem) = &overview.mail_problem { <Note tone={Tone::Caution} text={problem.clone()} /> }
            {section("Needs a look", requests.chain(invitations))}
            {section("Your recovery", overview.recoveries.iter().map(|own| recovery::progress::row(&app, own)))}
            {section("Your accounts", overview.accounts.iter().map(|view| holder::account::row(&app, view)))}
            {section("People you guard", overview.guarded.iter().map(|view| guardian::guarded::row(&app, view)))}
            if is_new && device.backed_up && overview.networks.is_empty() {
                <Note text="Restored your key? Add your network, and Keykin looks for the people you guard.">
                    <Button label="Add a network" onclick={app.to(Route::AddNetwork)} />
                </Note>
            }
            if is_new { <div class="stack">{for doors(&app)}</div> }
            if !device.backed_up && app.tour().is_none() {
                <Note tone={Tone::Caution} text="If this device is lost, its key goes with it. Twelve words on \
                    paper keep it safe.">
                    <Button label="Back up my key" onclick={app.to(Route::Backup)} />
                </Note>
            }
            if !is_new { {section("Something else", doors(&app).into_iter().skip(1))} }
        </Screen>
    }
}
