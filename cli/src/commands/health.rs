//! Health, check-ins and drills.

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::json;

use super::describe::{self, lines};
use super::{app_lock::guarded, wallet};
use crate::args::{self, Answerer, Drill};
use crate::terminal::{Result, Terminal};

fn health_of(status: &AccountStatus) -> Result<&Health> {
    let message = "Health is shown for a protected account that this device manages. Look at its status.";
    status.health.as_ref().ok_or_else(|| Error::new(ErrorCode::NotFound, message))
}

pub fn show(engine: &Engine, out: &Terminal, options: args::Health) -> Result<()> {
    let args::Health { account, check_in_every, watched_elsewhere, accept_list, accept_heirs } = options;
    let target: Target = account.into();
    let settings = || SetCare {
        target: target.clone(),
        check_in_every: check_in_every.clone(),
        watched_elsewhere,
        accept_list,
        accept_heirs,
    };
    guarded(engine, out, settings)?;
    let status = engine.run(GetStatus { target })?;
    let health = if status.heirs.is_some() { status.health.as_ref() } else { Some(health_of(&status)?) };
    let line = |one: &GuardianHealth| {
        format!("  {} {}: {}", if one.confirmed { '●' } else { '○' }, describe::person(&one.person), one.summary)
    };
    let faults: Vec<_> = status.warnings.iter().map(|warning| warning.code).filter(|code| code.is_fault()).collect();
    let headline =
        if faults.is_empty() { String::new() } else { format!("{} to fix.", count(faults.len() as u64, "fault")) };
    let is_about_reserve = |it: &Notice| matches!(it.code, NoticeCode::ReserveDrained | NoticeCode::ReserveOutgrown);
    let guardians = |health: &Health| lines([health.sentence.clone(), lines(health.guardians.iter().map(line))]);
    let heirs = |heirs: &HeirsStatus| {
        let print = "To print the page to keep with your will: keykin heirs page ACCOUNT FILE";
        let page = if heirs.page == WillPage::Current { "" } else { print };
        lines([
            format!("Heirs: {}", heirs.sentence),
            lines(heirs.heirs.iter().map(line)),
            heirs.consequence.clone(),
            page.into(),
        ])
    };
    let reserve = health.map(|health| &health.reserve).or(status.heirs.as_ref().map(|heirs| &heirs.reserve));
    let text = lines([
        headline,
        lines(health.map(guardians)),
        lines(status.heirs.iter().map(heirs)),
        // A warning about the reserve says the same, so it is not said twice.
        lines(reserve.filter(|_| !status.warnings.iter().any(is_about_reserve)).cloned()),
        describe::notices(&status.warnings),
    ]);
    let mut fields = json!(health);
    fields["heirs"] = json!(status.heirs);
    (fields["warnings"], fields["faults"]) = (json!(status.warnings), json!(faults));
    out.report_list([], fields, &text, "")
}

pub fn nudge(engine: &Engine, out: &Terminal, command: Nudge) -> Result<()> {
    let nudged = engine.run(command)?;
    out.report_link(&nudged, &nudged.link, &format!("Send this by any messenger:\n\n{}", nudged.link))
}

pub fn answer(
    engine: &Engine,
    out: &Terminal,
    Answerer { account, guardian, by }: Answerer,
    answer: Answering,
) -> Result<()> {
    let target: Target = account.into();
    if by.is_chosen() || guardian.is_some() {
        let signing = Signing::Answer { target: target.clone(), answer: answer.clone(), guardian: guardian.clone() };
        match wallet::sign(engine, out, signing, by, None)? {
            None => return Ok(()),
            Some(summary) if guardian.is_some() => return out.report(&json!({ "summary": summary }), &summary),
            Some(_) => {}
        }
    }
    let given = engine.run(GiveAnswer { target, answer })?;
    out.report_link(
        &given,
        &given.link,
        &format!("Answered. Unless it goes by mail, send this to the holder:\n\n{}", given.link),
    )
}

fn report_drill(engine: &Engine, out: &Terminal, target: Target, drill: &DrillView) -> Result<()> {
    let simulation = engine.run(SimulateRecovery { target })?;
    let guardians =
        drill.guardians.iter().map(|one| format!("  {}: {}", describe::person(&one.person), one.progress()));
    let call = format!(
        "Drill code  {}  (read it out when a guardian calls)\nThey get this by mail, or you can send it:\n\n{}",
        drill.code, drill.link
    );
    let text = lines([
        format!("DRILL. {}", drill.sentence),
        lines(guardians),
        simulation.message.clone(),
        if drill.is_over { String::new() } else { call },
    ]);
    let mut fields = json!(drill);
    fields["simulation"] = json!(simulation);
    out.report_link(&fields, &drill.link, &text)
}

pub fn drill(engine: &Engine, out: &Terminal, action: Drill) -> Result<()> {
    let (target, drill) = match action {
        Drill::Answer { answerer, code } => {
            let code = if answerer.guardian.is_some() {
                String::new()
            } else {
                out.code(&code, "The code that they read out:")
            };
            return answer(engine, out, answerer, Answering::Drill { code });
        }
        Drill::Simulate(account) => {
            let simulation = engine.run(SimulateRecovery { target: account.into() })?;
            let code = match simulation.outcome {
                Outcome::WouldSucceed => return out.report(&simulation, &simulation.message),
                Outcome::WouldFail => ErrorCode::TransactionReverted,
                Outcome::CouldNotTell => ErrorCode::CouldNotCheck,
            };
            out.partial.replace(json!(simulation));
            return Err(Error::new(code, simulation.message));
        }
        Drill::Start(account) => (account.clone(), engine.run(StartDrill { target: account.into() })?),
        Drill::End(account) => (account.clone(), engine.run(EndDrill { target: account.into() })?),
        Drill::Status(account) => {
            let drill = health_of(&engine.run(GetStatus { target: account.clone().into() })?)?.drill.clone();
            (
                account,
                drill.ok_or_else(|| {
                    Error::new(ErrorCode::NotFound, "No drill was started here. Run `keykin drill start`.")
                })?,
            )
        }
    };
    report_drill(engine, out, target.into(), &drill)
}
