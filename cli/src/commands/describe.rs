//! The engine's views as text for people.

use keykin_api::*;
use keykin_protocol::base::duration::moment;

pub fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

pub fn account(account: &AccountRef) -> String {
    let place = format!("{} on {}", account.address, account.network);
    match &account.name {
        Some(name) if account.is_name_theirs => format!("“{name}” (named by someone else), {place}"),
        Some(name) => format!("{name}, {place}"),
        None => place,
    }
}

/// What a list is called, which is also the name of its commands.
pub fn list_name(tier: Tier) -> &'static str {
    if tier == Tier::Heirs { "heirs" } else { "guardians" }
}

pub fn claim(facts: &Option<ClaimFacts>) -> String {
    lines(facts.iter().map(|facts| format!("{}. {}", facts.title, facts.detail)))
}

pub fn left_out(all: &[LeftOut]) -> String {
    let why = |it: &LeftOut| it.error.as_ref().map(|error| error.message.clone()).unwrap_or_default();
    lines(all.iter().map(|it| format!("! Left out: {}. {}", account(&it.account), why(it))))
}

pub fn notices(notices: &[Notice]) -> String {
    lines(notices.iter().map(|notice| format!("! {}", notice.message)))
}

pub fn alarm(alarm: &StandingAlarm) -> String {
    format!("{}  {}", alarm.id, alarm.title)
}

pub fn person(person: &Person) -> String {
    let duty = person.response_seconds.map(|seconds| format!(" (answers within {})", spoken_duration(seconds)));
    let name = person.name.as_ref().map(|name| format!("  {name}"));
    format!("{}{}{}", person.address, name.unwrap_or_default(), duty.unwrap_or_default())
}

fn new_commitment(commitment: &Option<String>) -> String {
    lines(commitment.iter().map(|commitment| format!("New identity key  {commitment}")))
}

/// Lists the owners before and after. The caller shows the warnings.
pub fn owners(owners: &Succession) -> String {
    let kept: Vec<String> = owners.after.iter().filter(|owner| !owners.added.contains(owner)).cloned().collect();
    let rows = [("New key", &owners.added), ("Stays", &kept), ("Removed", &owners.removed)];
    let rows = rows.into_iter().flat_map(|(label, keys)| keys.iter().map(move |key| format!("{label:<10}{key}")));
    lines(rows.chain([owners.signing.clone()]))
}

pub fn stage(stage: &Stage) -> String {
    match stage {
        Stage::Unknown => "not checked".into(),
        Stage::Open => "collecting approvals".into(),
        Stage::Running(countdown) => format!("started, {}", time_left(countdown)),
        Stage::Finished => "finished".into(),
        Stage::Replaced => "replaced by another recovery".into(),
        Stage::Stopped => "stopped".into(),
    }
}

pub fn ending(ending: &Ending) -> String {
    let void = if ending.approvals_void { " Its approvals are void." } else { "" };
    format!("! {}. {}{void}", ending.title, ending.detail)
}

pub fn time_left(countdown: &Countdown) -> String {
    match countdown.seconds_left {
        0 if countdown.expires_at.is_some() => "can be finished now, until it expires".into(),
        0 => "can be finished now".into(),
        left => format!("{} left", spoken_duration(left)),
    }
}

pub fn status(status: &AccountStatus, held: &AccountView) -> String {
    let (people, name) = (&held.people, held.account.name.as_ref().filter(|_| !held.account.is_name_theirs));
    let linked = |name: &String| {
        format!("Linked     to “{name}”. This device can say “not me”, and cannot stop a recovery by itself")
    };
    let mut text = vec![
        lines(name.map(|name| format!("Name       {name}"))),
        format!("Account    {} (chain {})", status.account, status.chain_id),
        lines(status.balance.iter().map(|balance| format!("Balance    {balance}"))),
        lines(status.linked_by.iter().map(linked)),
        format!(
            "Owners     {}{}",
            status.owners.join(", "),
            match status.owner_threshold {
                1 if status.owned_here => " (this device can sign)".into(),
                1 => String::new(),
                needed => format!(" ({needed} must sign)"),
            }
        ),
    ];
    for scheme in &status.schemes {
        let (count, window) = (scheme.guardians.len(), spoken_duration(scheme.window_seconds));
        let hidden = if scheme.zk { "in zero knowledge" } else { "hidden" };
        let (label, term) = if scheme.tier == Tier::Heirs { ("Heirs", "wait") } else { ("Guardians", "window") };
        let list = match scheme {
            SchemeView { hidden: true, threshold: 0, .. } => hidden.into(),
            SchemeView { hidden: true, threshold, .. } => format!("{threshold} of {count}, {hidden}"),
            SchemeView { threshold, .. } => format!("{threshold} of {count}"),
        };
        text.push(format!("{label:<11}{list}, with a {term} of {window}"));
        for guardian in &scheme.guardians {
            let known = people.iter().chain(&held.heirs.people).find(|known| known.address == *guardian);
            text.push(format!("           {}", known.map_or(guardian.clone(), person)));
        }
        text.extend(scheme.pending.iter().chain(&scheme.behind).map(|pending| {
            let left = time_left(&pending.countdown);
            match &pending.claimed_for {
                _ if pending.hostile => format!("Hostile    transaction, {left}"),
                Some(owner) => format!("Claim      to add {owner} as an owner, {left}"),
                None => format!("Recovery   to {}, {left}", pending.new_owners.join(", ")),
            }
        }));
    }
    text.extend(status.alarms.iter().map(|one| format!("Alarm      {}", alarm(one))));
    text.extend(status.health.iter().map(|health| format!("Health     {}", health.sentence)));
    text.extend(status.heirs.iter().map(|heirs| format!("Health     Heirs: {}", heirs.sentence)));
    let powers =
        status.powers.iter().filter(|power| power.code != NoticeCode::OtherOwner && !status.warnings.contains(power));
    text.extend([notices(&status.warnings), notices(&powers.cloned().collect::<Vec<_>>())]);
    if status.managed_here && has_claim(status) {
        text.push(format!("To deny the claim: keykin cancel {}", status.account));
    } else if status.not_me_first {
        let asked = if status.list(Tier::Heirs).is_some() { "whoever was asked" } else { "your guardians" };
        text.push(format!("To tell {asked}, for free: keykin not-me {}", status.account));
        text.push(format!("To stop it, for a fee: keykin cancel {}", status.account));
    }
    lines(text)
}

/// Whether the heirs have queued anything, honest or not.
pub fn has_claim(status: &AccountStatus) -> bool {
    status.schemes.iter().any(|scheme| scheme.tier == Tier::Heirs && scheme.pending.is_some())
}

pub fn order(order: &OrderView) -> String {
    lines([
        format!("{} for {}", order.title, account(&order.account)),
        lines(order.guardians.iter().map(|guardian| format!("  {}", person(guardian)))),
        order.consequence.clone(),
        notices(&order.warnings),
        lines(order.signed_by.iter().map(|owner| format!("Signed by {owner}"))),
    ])
}

pub fn payment_request(request: &ErrandView) -> String {
    let ErrandView { title, consequence, .. } = request;
    let heading = format!("{title} of {}", account(&request.account));
    lines([
        heading,
        notices(&request.owners.warnings),
        owners(&request.owners),
        new_commitment(&request.new_commitment),
        consequence.clone(),
    ])
}

pub fn review(review: &RequestReview) -> String {
    lines([what_is_asked(review), how_to_check(review)])
}

pub fn group(group: &GroupReview) -> String {
    let others = match group.others.len() {
        0 => String::new(),
        count => format!(
            "The request also covers {} that this device knows nothing of.",
            keykin_api::count(count as u64, "account")
        ),
    };
    let each = Vec::from_iter(group.reviews.iter().map(what_is_asked)).join("\n\n");
    let check = group.reviews.first().filter(|_| group.needs_code).map(how_to_check).unwrap_or_default();
    format!("{each}\n\n{}", lines([left_out(&group.left_out), others, notices(&group.warnings), check]))
}

fn what_is_asked(review: &RequestReview) -> String {
    let holder = review.holder_name.as_deref().unwrap_or("the holder");
    lines([
        lines(review.claim.iter().map(|claim| claim.title.clone())),
        format!("Account   {} ({holder})", account(&review.account)),
        owners(&review.owners),
        new_commitment(&review.new_commitment),
        review.consequence.clone(),
        notices(&review.warnings),
    ])
}

fn how_to_check(review: &RequestReview) -> String {
    let holder = review.holder_name.as_deref().unwrap_or("the holder");
    if review.claim.is_some() {
        return "Meet the heir who is claiming, or call them yourself. Never trust a call or message that came to you."
            .into();
    }
    lines([
        format!(
            "This is real, and no drill. Meet {holder}, or make a video call yourself. Never trust a call or message that came to you."
        ),
        lines(review.contacts.iter().map(|contact| format!("  Call: {contact}"))),
        lines(review.question.iter().map(|question| format!("  Ask:  {question}"))),
    ])
}

pub fn recovery(recovery: &RecoveryView) -> String {
    let caller = if recovery.claim.is_some() { "another heir" } else { "a guardian" };
    let code = format!("Call code  {}  (read it out when {caller} calls; never send it)", recovery.code);
    let is_needed = recovery.claim.is_none() || !recovery.has_enough_approvals();
    lines([with_code(recovery, if is_needed { code } else { String::new() }), next_for_claim(recovery)])
}

fn next_for_claim(recovery: &RecoveryView) -> String {
    let finish = format!("keykin recover finish {}", recovery.account.id);
    match &recovery.stage {
        _ if recovery.claim.is_none() => String::new(),
        Stage::Open if recovery.has_enough_approvals() => {
            format!("Nothing is on chain yet. To start the wait: keykin recover submit {}", recovery.id)
        }
        Stage::Running(Countdown { ready_at, expires_at, .. }) => {
            let until = expires_at.map(|at| format!(" until {}", moment(at))).unwrap_or_default();
            format!("From {}{until}: {finish}", moment(*ready_at))
        }
        _ => String::new(),
    }
}

pub fn recovery_in_a_set(recovery: &RecoveryView) -> String {
    with_code(recovery, format!("Own code   {}  (only for an old Keykin)", recovery.code))
}

fn with_code(recovery: &RecoveryView, code: String) -> String {
    let conflict = |conflict: &Conflict| {
        format!("! {} approved a different request, for {}.", conflict.guardian, conflict.new_owners.join(", "))
    };
    let open = recovery.stage == Stage::Open;
    let kind = if recovery.claim.is_some() { "Claim" } else { "Request" };
    let is_approved_claim = open && recovery.claim.is_some() && recovery.has_enough_approvals();
    let stage = if is_approved_claim { "approved, and not started".into() } else { stage(&recovery.stage) };
    lines([
        format!("{kind} {} for {}: {stage}", recovery.id, account(&recovery.account)),
        lines(recovery.ending.iter().filter(|ending| ending.cause != EndingCause::Finished).map(ending)),
        lines(recovery.taken_by.iter().map(|owner| format!("Owner now {owner}"))),
        notices(&recovery.warnings),
        match recovery.owners.after[..] {
            [] => {
                let claimed = recovery.claim.as_ref().and_then(|claim| claim.new_owner.clone());
                format!("New key   {}", claimed.unwrap_or_else(|| recovery.new_owners.join(", ")))
            }
            _ => owners(&recovery.owners),
        },
        new_commitment(&recovery.new_commitment),
        if open { format!("Approvals  {} of {} needed", recovery.approvals, recovery.needed) } else { String::new() },
        if open { code } else { String::new() },
        lines(
            recovery
                .rival
                .iter()
                .map(|rival| format!("! A recovery to {} is running. {}", rival.new_owners.join(", "), rival.advice)),
        ),
        lines(
            recovery
                .seats
                .iter()
                .filter(|one| open && one.has_news())
                .map(|one| format!("  {}  {}", one.guardian, one.progress())),
        ),
        lines(recovery.conflicts.iter().map(conflict)),
    ])
}
