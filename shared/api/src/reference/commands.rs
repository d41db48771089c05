//! Which replies each command of the command line prints.

use schemars::SchemaGenerator;
use serde_json::Value;

use super::{history::HistoryExport, replies::*};
use crate::*;

pub struct Row {
    pub commands: &'static [&'static str],
    /// A reference to the schema of each reply.
    pub replies: Vec<Value>,
    pub note: &'static str,
}

pub fn rows(generator: &mut SchemaGenerator) -> Vec<Row> {
    macro_rules! rows {
        ($($($command:literal)|+ => $($reply:ident)|+ $(, $note:literal)?;)*) => {
            vec![$(Row {
                commands: &[$($command),+],
                replies: vec![$(generator.subschema_for::<$reply>().to_value()),+],
                note: concat!($($note)?),
            }),*]
        };
    }
    rows! {
        "accept" => Accepted | SignableView;
        "account add" | "account create" => AccountAddress;
        "account connect" | "guard" => Connected | SignableView;
        "account find" => AccountSearch;
        "account hand-over" => HandedOver | SignableView;
        "account list" => AccountList;
        "account name" => NamedAccount;
        "account remove" | "guardians remove" => Removed;
        "acknowledge" => Acknowledged;
        "address" => ParsedAddress;
        "approve" => Approved | GroupApproved | SignableView, "The second is for a request that covers several accounts";
        "attest" => Link, "It prints the link with which holders register, and keeps running";
        "backup" => Backup;
        "cancel" | "guardians off" | "heirs off" | "send" => Transaction | Calls | Link | Proposed;
        "card" | "not-me" | "resign" => Link;
        "check-in" | "drill answer" => Link | Summary | SignableView, "The second is for `--guardian`";
        "claim" => Recovery | SignableView;
        "completions" => Completions;
        "contacts" | "guardians household" => Saved;
        "cosign" => Transaction | Order | SignableView, "The second is for `--no-send`, or too few signatures";
        "decisions" => Decisions;
        "decline" => Declined;
        "device confirm" => Devices;
        "device link" => DeviceOffer;
        "device list" => DeviceList;
        "device remove" => DeviceGone;
        "doctor" => Diagnosis;
        "drill end" | "drill start" | "drill status" => DrillReport;
        "drill simulate" => Simulation;
        "erase" => Erasure;
        "find" => Findings;
        "guardians add" | "guardians confirm" => GuardianAdded;
        "guardians nudge" => Nudged;
        "guardians register" => CodeSent | GuardianAdded, "The second is for `--code`";
        "guardians replace" | "guardians set" | "heirs set" => ListSet | Calls | Link | Proposed;
        "guardians share" | "heirs share" => ListShared;
        "guardians withdraw" => Withdrawn;
        "health" => HealthReport | HeirsHealth, "The second is for an account with heirs and no guardians";
        "heirs calendar" | "heirs page" => SavedFile;
        "heirs letter" => LetterView;
        "heirs read" => Inheritances;
        "history" => HistoryExport;
        "history verify" => HistoryCheck;
        "identity enrol" => Enrolled | Calls | Link | Proposed;
        "identity show" => Identity;
        "identity verify" => IdentityCheck;
        "inbox" => Inbox;
        "init" => Initialised;
        "invite" => Link | InvitedPeople, "The second is for `--same-people`";
        "key export" => KeyFile;
        "lock off" | "lock on" | "lock status" => LockState;
        "man" => ManPages;
        "network add" | "network relays" => NetworkView;
        "network list" => Networks;
        "open" => OpenedLink;
        "people" => People;
        "phrase" => Phrase | BackedUp, "The second is for `--check`";
        "practice" => PracticeNetwork, "It prints this once it is ready, and keeps running";
        "practice fund" => Funded;
        "practice install" => Packages;
        "practice skip" => Skipped;
        "practice stories" => Stories;
        "provider add" | "provider list" | "provider remove" => Providers;
        "proxy clear" | "proxy set" | "proxy show" => ProxyView;
        "push" => PushTopic;
        "recover add-signature" => ApprovalCount | WalletApproval | SignableView, "The first is for `--signature`";
        "recover code" => ApprovalCount;
        "recover finish" | "recover submit" => Transaction | Steps | Calls | Link | Proposed, "The second is for several accounts";
        "recover sign-in" | "recover status" => Recoveries;
        "recover start" => Recovery | Several | SignableView, "The second is for several accounts";
        "repair" => Repaired;
        "reserve fund" | "reserve show" => Reserve;
        "reserve take-back" | "sweep" => Swept;
        "safe-service off" | "safe-service on" | "safe-service show" => SafeService;
        "status" => AccountStatus;
        "warn" => WarningDraft;
        "watch" => Event, "It prints a line for each event, so there may be none";
        "web export" => SiteExport;
        "web serve" => SiteServed, "It prints this once it is ready, and keeps running";
        "web use" => WebAddress;
        "web verify" => SiteCheck, "Unless it matches, these fields are beside an error";
    }
}
