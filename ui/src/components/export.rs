//! A step as a file or as calldata, for a wallet that is not in the browser.

use keykin_api::{Export, ExportStep, Step, shell::FileKind};
use yew::prelude::*;

use super::{Button, CopyButton, Problem, SaveButton, Tone, key, notices};
use crate::{action::use_action, bridge::call};

#[derive(Properties, PartialEq)]
pub struct ExportProps {
    pub step: Step,
}

#[component]
pub fn ExportOption(ExportProps { step }: &ExportProps) -> Html {
    let (action, export) = (use_action(), use_state(|| None::<Export>));
    let show = action.on((step.clone(), export.clone()), |_, (step, export)| async move {
        call(ExportStep { step }).await.map(|reply| export.set(Some(reply)))
    });
    let plain = |calls: &[(String, String)]| {
        calls.iter().map(|(to, data)| format!("to {to}\ndata {data}\n")).collect::<String>()
    };
    html! {
        <div class="stack" aria-busy={action.busy().to_string()}>
            if let Some(export) = &*export {
                {notices(&export.warnings, Tone::Caution)}
                <div class="card">
                    if let Some(contents) = &export.builder_file {
                        <p>{t!("export-builder-note")}</p>
                        <SaveButton label={t!("export-save")} kind={FileKind::BuilderBatch} contents={contents.clone()} />
                    }
                    if let Some((to, data)) = &export.transaction {
                        {key(t!("export-target"), to)}
                        <CopyButton label={t!("export-copy-data")} text={data.clone()} />
                    } else {
                        <CopyButton label={t!("export-copy-calls")} text={plain(&export.calls)} />
                    }
                    <p class="small">{t!("export-note")}</p>
                </div>
            } else {
                <Button plain=true label={t!("export-button")} onclick={&show} />
            }
            if let Some(error) = action.error() { <Problem error={error.clone()} retry={show} /> }
        </div>
    }
}
