//! This device's key and networks, and opening links.

use std::{fs::File, path::Path};

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::json;

use super::app_lock::guarded;
use super::describe::{self, lines};
use crate::args::Network;
use crate::terminal::{Result, Terminal, read_limited};

pub fn typed_phrase(out: &Terminal) -> Result<Secret> {
    Ok(keykin_engine::secret_from_file(&out.standard_input("Your twelve words:")?))
}

pub fn key_is_ready(done: &Initialised) -> String {
    format!("This device's key is ready. Its address, which also pays network fees, is {}.", done.owner)
}

pub fn init(engine: &Engine, out: &Terminal, name: String, temporary: bool) -> Result<()> {
    let done = engine.run(Init { name, temporary, ..Default::default() })?;
    if temporary {
        return out.report(&done, "A key for this visit is ready. Send it no money. When you are done: keykin erase");
    }
    let next = "Write down the twelve words that `keykin phrase` shows, then run `keykin phrase --check`.";
    out.report(&done, &lines([key_is_ready(&done), next.into()]))
}

pub fn repair(engine: &Engine, out: &Terminal, name: String) -> Result<()> {
    let repaired = engine.run(Repair { name }).map_err(|mut error| {
        error.message += if error.code == ErrorCode::BadInput { " Give it with --name NAME." } else { "" };
        error
    })?;
    let kept = repaired.damaged_file.iter().map(|path| format!("The damaged file is kept as {path}."));
    out.report(&repaired, &lines([repaired.summary.clone()].into_iter().chain(kept)))
}

pub fn phrase(engine: &Engine, out: &Terminal) -> Result<()> {
    let phrase = guarded(engine, out, || ShowPhrase {})?;
    out.note("Anyone who sees these words can act as you. Write them on paper, and never read them to anyone.");
    out.report(&phrase, phrase.phrase.expose())
}

pub fn check_phrase(engine: &Engine, out: &Terminal) -> Result<()> {
    engine.run(CheckPhrase { phrase: typed_phrase(out)? })?;
    out.report(&json!({ "backed_up": true }), "Your copy is right. Keep it somewhere safe.")
}

/// Explains `--own-relays-only` to a user who has chosen relays other than the default ones.
fn relay_choice_note(network: &NetworkView) -> &'static str {
    match network.own_relays_only {
        _ if !network.has_relay_choice() => "",
        true => {
            "\n  Records and backups stay on these relays. A new device finds them only once it is given one of \
             these, and you find only guardians who post there. To change that: --own-relays-only no"
        }
        false => {
            "\n  Records and backups are also posted to the default relays and looked for there, so that a new device \
             finds them. Those relays see your IP address. To change that: --own-relays-only yes"
        }
    }
}

pub fn network(engine: &Engine, out: &Terminal, action: Network) -> Result<()> {
    let line = |network: &NetworkView| {
        let mail = if !network.idle_relays.is_empty() {
            format!(
                "Mail is off. To go through {} again: keykin network relays NAME --on",
                network.idle_relays.join(" ")
            )
        } else if network.relays.is_empty() {
            "Mail is off".into()
        } else {
            format!("Mail goes through {}", network.relays.join(" "))
        };
        format!(
            "{} is chain {}{}. {mail}{}",
            network.name,
            network.chain_id,
            if network.practice { ", for practice" } else { "" },
            relay_choice_note(network)
        )
    };
    match action {
        Network::Relays { name, relays, on, own_relays_only } => {
            // The choice comes first, so that a running watcher posts nothing in between.
            let chosen = own_relays_only.map(|on| engine.run(SetOwnRelaysOnly { network: name.clone(), on }));
            let network = match chosen.transpose()? {
                _ if on => engine.run(TurnMailOn { network: name })?,
                Some(network) if relays.is_empty() => network,
                _ => engine.run(SetRelays { network: name, relays })?,
            };
            out.report(&network, &line(&network))
        }
        Network::Add { name, rpc, relays, no_relays, own_relays_only } => {
            let adding = || AddNetwork { name: name.clone(), rpc: rpc.clone(), relays: relays.clone(), no_relays };
            let mut network = guarded(engine, out, adding)?;
            if let Some(on) = own_relays_only {
                network = engine.run(SetOwnRelaysOnly { network: network.name, on })?;
            }
            out.report(&network, &line(&network))
        }
        Network::List => {
            let Overview { networks, offered_networks, .. } = engine.run(GetOverview { check: false })?;
            let offered = (!offered_networks.is_empty())
                .then(|| format!("Ready to use by name: {}", offered_networks.join(", ")));
            out.report(
                &json!({ "networks": networks, "shipped": offered_networks }),
                &lines(networks.iter().map(line).chain(offered)),
            )
        }
    }
}

pub fn address(engine: &Engine, out: &Terminal, text: String, network: Option<String>) -> Result<()> {
    let parsed = engine.run(ParseAddress { text, network })?;
    out.report(
        &parsed,
        &format!("{}{}", parsed.address, parsed.chain_id.map(|id| format!(" on chain {id}")).unwrap_or_default()),
    )
}

fn is_file_name(source: &str) -> bool {
    [".keykin", ".png", ".jpg", ".jpeg", ".csv", ".json"]
        .iter()
        .any(|ending| source.to_ascii_lowercase().ends_with(ending))
}

pub fn open(engine: &Engine, out: &Terminal, source: String) -> Result<()> {
    let open_file = |bytes: &[u8]| guarded(engine, out, || OpenFile { bytes: bytes.to_vec() });
    let opened = if source == "-" {
        open_file(&out.standard_input_up_to("Link:", MAX_IMAGE_BYTES)?)?
    } else if Path::new(&source).exists() || is_file_name(&source) {
        let file = File::open(&source).map_err(|error| {
            Error::new(ErrorCode::BadInput, format!("Could not open that file ({error}). Check its name."))
        })?;
        open_file(&read_limited(file, MAX_IMAGE_BYTES)?)?
    } else {
        guarded(engine, out, || Open { text: source.clone() })?
    };
    let Opened { id, account, .. } = &opened;
    let (is_review, is_several) = (opened.next == Next::Review, !opened.accounts.is_empty());
    let mut review = (is_review && !is_several).then(|| engine.run(ReviewRequest { id: id.clone() }).ok()).flatten();
    let mut group = (is_review && is_several).then(|| engine.run(ReviewRequests { id: id.clone() }).ok()).flatten();
    // This command fetches no mail. `approve` does, and stops at any warning that it finds.
    let all = review.iter_mut().chain(group.iter_mut().flat_map(|group| &mut group.reviews));
    all.for_each(|review| review.warnings.retain(|notice| notice.code != NoticeCode::MailUnread));
    let shown = review.as_ref().map(describe::review).or(group.as_ref().map(describe::group));
    let is_known = |invitation: &InvitationView| invitation.id == *id && invitation.person.is_some();
    let needs_no_notes = |it: &InvitationView| is_known(it) || (it.id == *id && it.tier == Tier::Heirs);
    let accounts = if is_several { &opened.accounts[..] } else { std::slice::from_ref(account) };
    let next = match opened.next {
        Next::Accept if engine.run(GetOverview { check: false })?.invitations.iter().any(needs_no_notes) => {
            format!("To accept: keykin accept {id}")
        }
        Next::ConfirmDevice => format!("To link them: keykin device confirm {id} --code DIGITS --name NAME"),
        Next::Account if is_several && matches!(opened.kind, MessageKind::Warning | MessageKind::Request) => {
            lines(accounts.iter().map(|account| format!("To stop it: keykin cancel {}", account.id)))
        }
        Next::StartRecovery if is_several => {
            format!(
                "To recover them: keykin recover start {}",
                Vec::from_iter(accounts.iter().map(|it| &it.id[..])).join(" ")
            )
        }
        Next::Accept => format!("To accept: keykin accept {id} --contact TEXT --contact TEXT --question TEXT"),
        Next::Confirm => format!("To confirm: keykin guardians confirm {id} --code PAIRING_CODE"),
        Next::Review => match shown {
            Some(shown) => {
                format!("{shown}\nTo approve: keykin approve {id} --code DIGITS\nTo warn:    keykin warn {id}")
            }
            None => format!("To warn the holder: keykin warn {id}"),
        },
        Next::Recovery => format!("With enough approvals: keykin recover submit {id}"),
        Next::Account if opened.kind == MessageKind::Warning => {
            format!("To stop it: keykin cancel {}", account.address)
        }
        Next::Account => format!("To see the account: keykin status {}", account.address),
        Next::Guarded if opened.kind == MessageKind::Letter => "To read it: keykin heirs read".into(),
        Next::Heirs if opened.kind == MessageKind::ListKept => {
            "With enough of them: keykin heirs set … --privacy hidden".into()
        }
        Next::Heirs => format!("To see the heirs: keykin health {}", account.address),
        Next::Guarded => opened
            .reply
            .as_ref()
            .map_or(String::new(), |link| format!("Unless it came by mail, send this to the holder:\n\n{link}")),
        Next::Order => {
            let order = engine.run(ReviewOrder { id: id.clone() })?;
            let next = if order.is_signed() {
                format!("To pay for it: keykin send {id}")
            } else {
                format!("To sign it: keykin cosign {id}")
            };
            lines([describe::order(&order), next])
        }
        Next::Handover => "With enough of them: keykin guardians set … --privacy hidden (or zk)".into(),
        Next::Errand => format!("To see it and pay: keykin send {id}"),
        Next::Health => format!("To see everyone: keykin health {}", account.address),
        Next::Drill => format!("To see who has answered: keykin drill status {}", account.address),
        Next::CheckIn => format!("To confirm: keykin check-in {} --has-backup yes|no", account.address),
        Next::AnswerDrill => format!("After the call: keykin drill answer {} --code DIGITS", account.address),
        Next::StartRecovery => format!("To recover it: keykin recover start {}", account.id),
        _ => "To see them: keykin account list".into(),
    };
    let mut fields = json!({ "kind": opened.kind, "id": id, "account": account.address, "chain_id": account.chain_id, "summary": opened.summary, "link": opened.reply });
    if let Some(review) = review {
        (fields["warnings"], fields["objections"]) = (json!(review.warnings), json!(review.objections));
        (fields["removed_owners"], fields["owners"]) = (json!(review.owners.removed), json!(review.owners));
        fields["claim"] = json!(review.claim);
    }
    if is_several {
        fields["accounts"] = json!(opened.accounts);
    }
    group.into_iter().for_each(|group| fields["review"] = json!(group));
    opened.reply.iter().try_for_each(|link| out.offer(link))?;
    let about = accounts.iter().filter(|it| !it.id.is_empty()).map(|it| format!("About {}", describe::account(it)));
    out.report(&fields, &lines(about.chain([opened.summary.clone(), next])))
}
