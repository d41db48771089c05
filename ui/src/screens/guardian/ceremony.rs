//! From request to approval: review, the call, and the code. Each step says why it is there.

use keykin_api::{Approve, Decline, Error, ErrorCode, RequestReview, ReviewRequest};
use yew::prelude::*;

use super::{guarded::saved_notes, holder, request::RequestProps};
use crate::{
    action::{set, use_action, use_load},
    app::use_app,
    bridge::call,
    components::*,
    route::Route,
    screens::practice::pretend_call,
};

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Review,
    HowReached,
    CallBack,
    Call { in_person: bool },
    Code,
    Mismatch,
}

fn facts(review: &RequestReview, answers: Html) -> Html {
    let details = [
        ("Chain", review.account.chain_id.to_string()),
        ("Recovery module", review.module.clone()),
        ("Nonce", review.nonce.to_string()),
        ("EIP-712 digest", review.digest.clone()),
        ("Your guardian key", review.guardian.clone()),
    ];
    html! {
        <>
            {notices(&review.warnings, Tone::Danger)}
            <div class="card">
                {new_keys(&review.new_owners)}
                <p>{&review.consequence}</p>
            </div>
            <div class="card">{account_key(&review.account)}</div>
            <div class="inline">{answers}</div>
            {technical(details.map(|(name, value)| (name.into(), value)))}
        </>
    }
}

#[component]
pub fn Ceremony(RequestProps { request }: &RequestProps) -> Html {
    let (app, action, step, code) = (use_app(), use_action(), use_state(|| Step::Review), use_state(String::new));
    let (id, name) = (request.id.clone(), holder(&request.holder_name));
    let loaded = use_load({
        let id = id.clone();
        move || ReviewRequest { id: id.clone() }
    });
    // A warning or a "not me" can arrive in the middle of the call.
    let news = (request.denied, request.warned_by.len());
    let news_at_first = *use_memo((), |()| news);
    use_effect_with(news, {
        let (step, review_again) = (step.clone(), loaded.retry.clone());
        move |news| {
            if *news != news_at_first {
                step.set(Step::Review);
                review_again.emit(());
            }
        }
    });
    let warn = app.to(Route::Warn(id.clone()));
    let title = request.holder_name.as_ref().map_or("Someone is asking for an account you guard".into(), |name| {
        format!("Someone is asking for {name}’s account")
    });
    let Some(review) = &loaded.reply else {
        return loaded.placeholder(&title, None, Some(Main::new(format!("Warn {name}"), warn)));
    };
    let decline = action.on(id.clone(), |app, id| async move {
        call(Decline { id: id.clone() }).await?;
        app.arrive(Route::Request(id)).await
    });
    let approve = action.on((id.clone(), (*code).clone(), step.clone()), |app, (id, code, step)| async move {
        match call(Approve { id: id.clone(), code }).await {
            Err(Error { matching_request: Some(id), .. }) => {
                let flash = "Their code belongs to this request, not the one that you had open. Look it over, then \
                             type the code again.";
                app.arrive_saying(Route::Request(id), flash.into()).await
            }
            Err(error) if error.code == ErrorCode::WrongCallCode => {
                step.set(Step::Mismatch);
                Ok(())
            }
            Err(error) => Err(error),
            Ok(_) => app.arrive(Route::Request(id)).await,
        }
    });
    let go_on = Main::new("Check that it is them", set(&step, Step::HowReached));
    let call_them = Step::Call { in_person: false };
    match *step {
        Step::Review => html! {
            <Screen {title} lead={format!("Anyone can send a request. Only a call can show that it is \
                {name}.")} {action}
                main={if request.denied { Main::urgent(format!("Warn {name}"), warn.clone()) } else { go_on.clone() }} other={request.denied.then_some(go_on)}>
                {facts(review, html! {
                    <>
                        <Button label="Decline" onclick={decline} />
                        if !request.denied { <Button icon={Icon::Alert} label={format!("Warn {name}")} onclick={warn} /> }
                    </>
                })}
            </Screen>
        },
        Step::HowReached => html! {
            <Screen title="How did you hear about this?" lead="It tells Keykin how careful to be." back={set(&step, Step::Review)}>
                <div class="stack">
                    <Row icon={Icon::Phone} title="They called, texted or emailed me" onclick={set(&step, Step::CallBack)} />
                    <Row icon={Icon::People} title="They are here with me" onclick={set(&step, Step::Call { in_person: true })} />
                    <Row icon={Icon::Clock} title="I have not spoken to them yet" onclick={set(&step, call_them)} />
                </div>
            </Screen>
        },
        Step::CallBack => html! {
            <Screen icon={Icon::Alert} tone={Tone::Danger} title="Hang up, and call them back"
                lead="Scammers can fake a number, a voice and even a face. A call that you make is much harder to fake."
                back={set(&step, Step::HowReached)} main={Main::new("I have hung up", set(&step, call_them))}>
                <Note tone={Tone::Caution} text={format!("Being rushed is a sign of a scam. The real {name} loses \
                    nothing by waiting ten minutes.")} />
            </Screen>
        },
        Step::Call { in_person } => {
            let (title, lead) = match in_person {
                true => (
                    format!("Ask {name} your question"),
                    "Make sure that they really lost their key, and that nobody is pressing them.",
                ),
                false => (
                    format!("Video call {name} yourself"),
                    "Their phone may be in a thief’s hands, so look at their face and ask your question.",
                ),
            };
            html! {
                <Screen {title} {lead} back={set(&step, Step::HowReached)}
                    main={Main::new("I recognise them. It is them", set(&step, Step::Code))}
                    other={Main::new("It is not them, or I cannot reach them", warn)}>
                    {saved_notes(&review.contacts, &review.question)}
                    {pretend_call(&app, &id)}
                </Screen>
            }
        }
        Step::Code => html! {
            <Screen title={format!("Type the code that {name} reads out")} back={set(&step, call_them)} main={Main::new("Approve", approve)} {action}
                lead="It ties this request to the person on your call. Never take it from a message.">
                <Field label="Call code" hint="16 digits, on their new device." entry={Entry::Digits} value={code} />
                {pretend_call(&app, &id)}
                <div class="card">{new_keys(&review.new_owners)}<p class="small">{"An approval cannot be taken back."}</p></div>
            </Screen>
        },
        Step::Mismatch => html! {
            <Screen icon={Icon::Alert} tone={Tone::Danger} title="This is not their request"
                lead={format!("The code was typed correctly, but belongs to a different request. Someone may be \
                               posing as {name}. Nothing was approved.")}
                back={set(&step, Step::Code)} main={Main::urgent(format!("Warn {name}"), warn)}>
                <Note text="If they really did lose their key, ask them to send you their own link." />
            </Screen>
        },
    }
}
