//! No route is added without a shot, and so without its checks and its pictures.

use std::fs;

use crate::support::in_repository;

/// Each route, then the shots of its steps.
const SHOTS: &str = "
    Home welcome empty-home home-holder home-guardian
    Setup name name-network passphrase
    Restore restore restore-replacing restore-in-use
    Restored restored-not-looked restored-nothing restored
    Open open-link cut-off which-role
    Backup backup-why backup-words backup-check
    Settings settings
    AppLock lock-backup-first lock-choose lock-on
    ExportKey export-key export-key-saved
    BugReport bug-report bug-report-saved
    Erase erase-refused erase erased erase-unfinished
    AddNetwork new-network own-network
    Providers providers remove-provider
    Proxy proxy
    WebAddress web-address
    Relays relays relays-own relays-off
    Alerts alarms alarms-phone
    Card card card-outdated
    History history
    VerifyHistory verify verified not-verified
    NameAccount name-account
    Devices devices remove-device-question device-removed
    LinkDevice link-device link-offer device-linked
    Join join
    ConfirmDevice confirm-device
    AddAccount which-account add-existing
    Account unprotected checklist account watching-only account-linked account-heirs
    Invite invite
    SamePeople same-people
    Invited invited invited-paired withdraw-question
    Confirm pairing pairing-astray
    NameAddress add-address rename remove-person-question
    EditList plan choose-guardians threshold window privacy review
    TurnOff turn-off turn-off-heirs
    Stopped stopped stopped-in-part claim-denied
    Handover handover handover-kept
    Order order-waiting order-sign order-signed order-wallet order-done put-order-away-question
    AddService add-service add-service-code
    Health health health-faults health-heirs health-both
    ShareList share-list
    Identity identity-none identity identity-other identity-refused
    Drill drill-start drill drill-wallet drill-over
    Guardian guardian
    Nudge nudge
    Person person
    Replace replace replace-several replace-steps
    Heirs heirs-none heirs remove-heirs-question
    InviteHeir invite-heir
    EditHeirs heirs-wait heirs-review
    HeirsHandover heirs-handover
    Heir heir
    Letter letter letter-sent
    WillPage will-page
    Inheritance inheritance
    Claim claim-wallet claim-review
    Invitation heir-invitation invitation contacts reply invitation-paired reply-paired
    Guarded guarded list-kept guardian-removed forget-question
    GuardedPerson guarded-person
    GuardianCard all-card-question all-card
    EditContacts edit-contacts
    Resign step-down-question step-down-from-all step-down
    Request request request-warned code-warned code-overridden how-reached call-back call code approve-wallet wrong-code approved declined started request-over approved-doubted theft decline-question approval-void group group-code group-approved claim-request claim-call claim-guardian
    Warn warn-question warn
    Decisions decisions
    CheckIn check-in check-in-wallet checked-in
    AnswerDrill drill-call drill-code drill-answered
    Reserve reserve-offer reserve-funded reserve-drained
    Move move move-pasted move-review
    Spend spend spend-link
    Sweep sweep sweep-review
    Borrowed borrowed borrowed-check
    Recover which-was-lost which-accounts next-wallet set-new-owners which-key which-wallet-owns new-owners several-new-owners
    Recovery request-made enough countdown ready recovered request-stopped taken expiring expired blocked put-request-away-question set set-going claim-collecting recovered-claimed
    OwnCodes own-codes
    OutsideSignature which-wallet other-wallet
    ServiceCode service-code
    PayElsewhere pay-elsewhere
    PaymentRequest errand";

/// The routes' names, in the order in which they are declared.
pub fn routes() -> Vec<String> {
    let source = fs::read_to_string(in_repository("ui/src/route.rs")).unwrap();
    let variants = source.split_once("pub enum Route {").unwrap().1.split_once("\n}").unwrap().0;
    let names = variants.lines().filter_map(|line| line.strip_prefix("    ")?.split([' ', '(', ',']).next());
    names.filter(|name| name.starts_with(char::is_uppercase)).map(String::from).collect()
}

#[test]
fn every_route_has_a_shot() {
    let mut routes = routes();
    let rows: Vec<_> = SHOTS.trim().lines().map(|line| line.trim().split_once(' ').unwrap()).collect();
    let mut listed: Vec<&str> = rows.iter().map(|(route, _)| *route).collect();
    routes.sort_unstable();
    listed.sort_unstable();
    assert_eq!(routes, listed, "give each route a shot in some journey, and list it here");

    let files = fs::read_dir(in_repository("tests/app")).unwrap();
    let journeys: String = files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    for shot in rows.iter().flat_map(|(_, shots)| shots.split(' ')) {
        assert!(journeys.contains(&format!(".shot(\"{shot}\")")), "no journey takes the shot “{shot}”");
    }
}
