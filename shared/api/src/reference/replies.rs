//! The replies that the command line puts together itself, in `cli/src/commands`.
//!
//! Nothing is serialised from these types, so the compiler cannot keep them true. The journeys do:
//! `tests/support/schema.rs` holds what the real program prints against the schema that is made from them.

use serde_json::Value;

use crate::*;

views! {
    /// What a failed command prints. It may also have fields of the command's reply, with what was found or done before
    /// the failure: a list with one unchecked account still holds the others.
    Failure {
        #[schemars(with = "Error")]
        error: Value,
        /// With `owners_needed`, `needs_gas` or `not_an_owner`: the `id` of the `Order` that the step was kept as.
        #[serde(skip_serializing_if = "is_absent")]
        id: String,
        /// That order's account. It is empty beside `event`.
        #[serde(skip_serializing_if = "is_absent")]
        account: String,
        /// That order's link, or a hidden list's as in `ListShared`. It is `None` for an order that nobody has signed.
        #[serde(skip_serializing_if = "is_absent")]
        link: Option<String>,
        /// The owners who have signed that order.
        #[serde(skip_serializing_if = "is_absent")]
        signed_by: Vec<String>,
        /// How many owners must sign that order, or how many guardians must have the hidden list.
        #[serde(skip_serializing_if = "is_absent")]
        needed: u64,
        /// The hash of that order's Safe transaction.
        #[serde(skip_serializing_if = "is_absent")]
        digest: String,
        /// From `approve`: the warnings that bear on the request.
        #[serde(skip_serializing_if = "is_absent")]
        objections: Vec<Objection>,
        /// It is "incomplete" on the last line of `watch --once`, if a check or a delivery failed.
        #[serde(skip_serializing_if = "is_absent")]
        event: String,
    }

    /// What the command line adds to every object that has a `link`.
    BesideALink {
        /// A text that is ready to send, with the link in it. It is there whenever `link` is.
        #[serde(skip_serializing_if = "is_absent")]
        message: String,
        /// The link as it can be tapped, if a web address is set or the guardians' own is known.
        #[serde(skip_serializing_if = "is_absent")]
        url: String,
        /// The message again, for any guardians whose passkeys are at another web address.
        #[serde(skip_serializing_if = "is_absent")]
        personal: Vec<PersonalMessage>,
    }

    /// A transaction that the chain has confirmed.
    Transaction {
        #[serde(flatten)]
        sent: Sent,
        /// `None` if the fee could not be estimated.
        fee: Option<Fee>,
    }
    /// The transaction that set a list of guardians or heirs. Its `warnings` include those of the review.
    ListSet {
        #[serde(flatten)]
        transaction: Transaction,
        /// As in `ListShared`, if a hidden list was set before enough guardians had it.
        #[serde(skip_serializing_if = "is_absent")]
        link: String,
        /// As in `ListShared`, in the same case.
        #[serde(skip_serializing_if = "is_absent")]
        confirmed: Vec<String>,
        /// As in `ListShared`, in the same case.
        #[serde(skip_serializing_if = "is_absent")]
        needed: u64,
    }
    /// The transaction that set an identity anchor.
    Enrolled {
        #[serde(flatten)]
        transaction: Transaction,
        /// This device's commitment, which is now the account's.
        commitment: String,
    }
    /// The transaction that handed an account to a wallet.
    HandedOver {
        #[serde(flatten)]
        transaction: Transaction,
        /// The account's owners now.
        owners: Vec<String>,
        /// This device is still an owner, or speaks for one.
        connected: bool,
        /// The account's page in Safe{Wallet}, on a network that Keykin ships.
        safe_wallet: Option<String>,
    }
    /// A step for another wallet to send. Nothing has changed yet.
    Calls {
        chain_id: u64,
        /// The one transaction that anyone can send. `None` while owners have yet to sign.
        send: Option<Call>,
        /// For a holder's step: the calls for the account to make, in this order and in one transaction.
        calls: Vec<Call>,
        warnings: Vec<Notice>,
    }
    /// A call to a contract.
    Call {
        to: String,
        /// It is always "0".
        value: String,
        data: String,
    }
    /// A change to an account that waits for its owners' signatures, or for someone to send it.
    Order {
        /// The id that `cosign` and `send` take.
        id: String,
        account: String,
        /// The order, for other owners or a payer. `None` until an owner has signed.
        link: Option<String>,
        /// The owners who have signed.
        signed_by: Vec<String>,
        /// How many owners must sign.
        needed: u64,
        /// The hash of the Safe transaction.
        digest: String,
    }
    /// An order that is now in the account's queue in Safe{Wallet}.
    Proposed {
        #[serde(flatten)]
        order: Order,
        proposed: bool,
        warnings: Vec<Notice>,
    }

    /// The account that was created or added.
    AccountAddress { account: String, chain_id: u64 }
    /// The accounts that this device holds or guards.
    AccountList {
        held: Vec<HeldAccount>,
        guarded: Vec<GuardedAccount>,
        #[serde(flatten)]
        mail: MailProblem,
    }
    MailProblem {
        /// Why mail may be missing. `None` if the command read it all, or fetches none.
        mail_problem: Option<String>,
    }
    /// An account that this device holds or watches.
    HeldAccount {
        account: String,
        chain_id: u64,
        /// The guardians on the list, then the people who could be put on it.
        people: Vec<Person>,
        verdict: Verdict,
        /// What the account is called, if anyone has named it.
        name: Option<String>,
        /// Someone else chose that name.
        is_name_theirs: bool,
        /// What it holds of the network's coin, with its unit. `None` unless that was read lately.
        balance: Option<String>,
        /// The heirs on the list, then those who were invited as heirs. Here `on_list` is about the heirs' list.
        heirs: Vec<Person>,
    }
    /// An account that this device guards.
    GuardedAccount {
        account: String,
        chain_id: u64,
        /// `None` on a device that was restored from its twelve words alone.
        holder_name: Option<String>,
        /// The guardian's own notes on how to reach the holder.
        contacts: Vec<String>,
        /// A private question that the guardian saved, to tell the holder from an impostor.
        question: Option<String>,
        /// This guardian is on the account's list now.
        on_list: bool,
        /// How soon this guardian agreed to answer any request, if they are an institution.
        response_seconds: Option<u64>,
        /// The guardian's address, if its key is in a wallet or behind a signer.
        outside_key: Option<String>,
        listing: Listing,
        /// What the account is called, if anyone has named it.
        name: Option<String>,
        /// Someone else chose that name.
        is_name_theirs: bool,
        /// The same for all of one person's accounts.
        person: String,
        /// Where this device stands with the heirs' list. `None` unless it is an heir, or was invited as one.
        heir_listing: Option<Listing>,
        /// This device is an heir, and no guardian.
        is_heir_only: bool,
    }
    /// The accounts that name this device as an heir, or whose holders invited it as one.
    Inheritances {
        accounts: Vec<Inheritance>,
        #[serde(flatten)]
        mail: MailProblem,
    }
    /// One account that this device may inherit.
    Inheritance {
        account: String,
        chain_id: u64,
        /// `None` on a device that was restored from its twelve words alone.
        holder_name: Option<String>,
        heir: HeirView,
    }
    /// An account, after it was named.
    NamedAccount {
        account: String,
        chain_id: u64,
        /// `None` once it has no name.
        name: Option<String>,
    }
    /// The holder's people.
    People {
        people: Vec<OnePerson>,
        #[serde(flatten)]
        mail: MailProblem,
    }
    /// One of the holder's people. Two are listed as one only on their own device's word, and never by name.
    OnePerson {
        /// `invite --person` takes this, or the name.
        id: String,
        /// The name that the holder gave, or else their address.
        name: String,
        accounts: Vec<PersonsAccount>,
        /// This device is paired with them, so an invitation needs no call.
        can_invite: bool,
    }
    /// One person's place on one account.
    PersonsAccount {
        account: String,
        chain_id: u64,
        /// What the account is called.
        name: Option<String>,
        /// Their address on this account, which they use on no other.
        address: String,
        /// They are on its list.
        on_list: bool,
        /// They have stepped down from it.
        resigned: bool,
    }
    /// The invitations to everyone who guards another account.
    InvitedPeople {
        invited: Vec<InvitedPerson>,
        /// The names of those who were not invited, since this device is not paired with them.
        unpaired: Vec<String>,
    }
    /// One person's invitation.
    InvitedPerson {
        name: String,
        /// The invitation, in case mail does not bring it.
        link: String,
    }
    /// The holder's other devices.
    Devices { devices: Vec<LinkedDevice> }
    /// The holder's other devices, after catching up with them.
    DeviceList {
        devices: Vec<LinkedDevice>,
        #[serde(flatten)]
        mail: MailProblem,
    }
    /// A link that was ended.
    DeviceGone {
        /// The devices that are still linked.
        devices: Vec<LinkedDevice>,
        /// What has ended and what has not, in plain words.
        summary: String,
        /// The word of it for each account's guardians, for those whom mail does not reach.
        notices: Vec<DeviceNotice>,
    }
    /// Which networks an account is on.
    AccountSearch {
        networks: Vec<SearchedNetwork>,
        #[serde(flatten)]
        mail: MailProblem,
    }
    /// Whether an account is on one network.
    SearchedNetwork {
        /// The network's name.
        network: String,
        chain_id: u64,
        found: bool,
        /// Why this network could not be checked. `found` then means nothing.
        could_not_check: Option<String>,
    }
    /// The result of letting this device speak for another wallet.
    Connected {
        /// False if the owner is a Safe, and more of its keys must sign.
        connected: bool,
    }
    /// A hidden list on its way to its guardians, before it goes on chain.
    ListShared {
        /// The list, for its guardians and nobody else.
        link: String,
        /// The addresses of those who have confirmed that they have it.
        confirmed: Vec<String>,
        /// How many must have it, which is the list's threshold.
        needed: u64,
    }
    /// Whether the guardian list would work today.
    HealthReport {
        #[serde(flatten)]
        health: Health,
        #[serde(flatten)]
        rest: HeirsHealth,
    }
    /// Whether an heir's claim would work today.
    HeirsHealth {
        /// `None` if the account has no heirs.
        heirs: Option<HeirsStatus>,
        /// All of the account's warnings.
        warnings: Vec<Notice>,
        /// The codes of the warnings that mean that a recovery or a stop might fail, or that the only key has no copy.
        faults: Vec<NoticeCode>,
        #[serde(flatten)]
        mail: MailProblem,
    }
    /// A drill, and a simulated recovery of the same account.
    DrillReport {
        #[serde(flatten)]
        drill: DrillView,
        simulation: Simulation,
    }
    /// The fee reserve: money that the holder sets aside, so that a recovery pays its own fees.
    Reserve {
        address: String,
        /// The reserve's balance.
        wei: String,
        /// What the start, the finish and the hand-over can take at today's fees.
        needed_wei: String,
        /// The reserve as a link, for guardians whom mail does not reach. `None` if no guardian uses Keykin.
        link: Option<String>,
        /// The hash of the transaction that filled it. `None` if nothing was sent.
        transaction: Option<String>,
    }
    /// An account's identity anchor: a public commitment that stands for the account with other services.
    Identity {
        account: String,
        chain_id: u64,
        /// The address of the contract that keeps it.
        registry: String,
        /// `None` for an account that never enrolled.
        commitment: Option<String>,
        /// How many times it was set. Enrolling counts as the first.
        rotations: u64,
        /// What `identity enrol` would make current. `None` where there is no key.
        device_commitment: Option<String>,
        /// The current commitment is this device's.
        this_device: bool,
    }
    /// The result of checking an exported history against the chain.
    HistoryCheck {
        /// No flaw was found.
        valid: bool,
        account: String,
        chain_id: u64,
        /// The export claims to be the account's whole history.
        complete: bool,
        /// The address that signed the export.
        author: Option<String>,
        /// The author is the one expected, or is or was an owner or a guardian. If not, notes may have been stripped.
        author_is_known: bool,
        flaws: Vec<Flaw>,
    }

    /// A message that was checked and stored. `warnings`, `objections` and the owners come with a request that this
    /// device can approve.
    OpenedLink {
        kind: MessageKind,
        /// The id by which later commands name it.
        id: String,
        account: String,
        chain_id: u64,
        summary: String,
        /// A reply that the sender waits for, in case mail does not bring it.
        link: Option<String>,
        #[serde(skip_serializing_if = "is_absent")]
        warnings: Vec<Notice>,
        /// With any, `approve` needs `--despite-warnings`.
        #[serde(skip_serializing_if = "is_absent")]
        objections: Vec<Objection>,
        #[serde(skip_serializing_if = "is_absent")]
        owners: Succession,
        /// The same as `owners.removed`.
        #[serde(skip_serializing_if = "is_absent")]
        removed_owners: Vec<String>,
        /// It is not `None` if the request is another heir's claim.
        #[serde(skip_serializing_if = "is_absent")]
        claim: Option<ClaimFacts>,
        /// Every account that it named, if it named several. `account` is the first.
        #[serde(skip_serializing_if = "is_absent")]
        accounts: Vec<AccountRef>,
        /// For a request that covers several accounts: those that this device can approve.
        #[serde(skip_serializing_if = "is_absent")]
        review: GroupReview,
    }
    /// What waits for the user.
    Inbox {
        /// The requests to this guardian that are live, newest first.
        requests: Vec<InboxRequest>,
        /// The requests that are over, newest first.
        past_requests: Vec<InboxRequest>,
        acceptances: Vec<InboxAcceptance>,
        invitations: Vec<InboxInvitation>,
        questions: Vec<InboxQuestion>,
        warnings: Vec<InboxWarning>,
        #[serde(flatten)]
        mail: MailProblem,
    }
    /// A request to this guardian. It never holds the call code.
    InboxRequest {
        /// The id that `approve`, `decline` and `warn` take.
        id: String,
        account: String,
        new_owners: Vec<String>,
        stage: StageName,
        /// This guardian's answer: "warned", "approved", "declined" or "unanswered", whichever is true first.
        answer: String,
        /// The id of one person's requests that came as a set. `approve`, `decline` and `warn` take it for them all.
        group: Option<String>,
        /// `None` while the request is live.
        ending: Option<Ending>,
        /// The holder's old device says that this is not their request.
        not_me: bool,
        /// When this guardian's answer is due, while they owe one by an agreed time.
        due: Option<Due>,
        /// How far this guardian's approval or warning has got.
        delivery: Delivery,
        /// Present if it comes from the heirs. Only another heir is asked to approve it.
        claim: Option<ClaimFacts>,
    }
    /// An acceptance that the holder has yet to confirm with its pairing code.
    InboxAcceptance {
        /// The id that `guardians confirm` takes.
        id: String,
        account: String,
        /// Whom the invitation was for.
        name: String,
        /// Which list they were invited to.
        tier: Tier,
    }
    /// An invitation that came over a pairing, and that `accept` takes with no call.
    InboxInvitation {
        /// The id that `accept` takes.
        id: String,
        account: String,
        chain_id: u64,
        /// The name that this guardian already has for the holder.
        holder_name: String,
    }
    /// A check-in or a drill that this guardian has yet to answer.
    InboxQuestion {
        /// "check_in" or "drill".
        kind: String,
        account: String,
    }
    /// A danger to an account that is held here, or an objection to a live request.
    InboxWarning { account: String, code: NoticeCode, message: String }
    /// A guardian's answers to requests.
    Decisions {
        /// The answers, oldest first.
        decisions: Vec<DecisionView>,
    }
    /// A guardian's or a holder's notes, to keep elsewhere.
    Backup {
        /// The text that `keykin open` restores. Only this device's twelve words open it.
        backup: String,
    }
    /// What became of a guardian's signature, in words.
    Summary { summary: String }

    /// A request or a claim that this device made.
    Recovery {
        /// The id that the other `recover` commands take.
        id: String,
        account: String,
        stage: StageName,
        /// The request, for the guardians.
        link: String,
        /// The call code, which the requester reads out to each guardian. It must never be sent.
        code: String,
        /// The EIP-712 hash that guardians sign.
        digest: String,
        /// The EIP-712 typed data behind `digest`.
        typed_data: Value,
        /// All the owners that the account would have.
        new_owners: Vec<String>,
        /// How many of them would have to sign a transaction.
        new_threshold: u64,
        /// The commitment that it makes the identity anchor, if it rotates that.
        new_commitment: Option<String>,
        /// The change of owners. Its fields are empty once the request is over.
        owners: Succession,
        /// The same as `owners.removed`.
        removed_owners: Vec<String>,
        guardians: Vec<Seat>,
        #[serde(flatten)]
        count: WalletApproval,
        /// Someone else's recovery, if one is running.
        rival: Option<Rival>,
        conflicts: Vec<Conflict>,
        warnings: Vec<Notice>,
        /// `None` while the request is live.
        ending: Option<Ending>,
        /// The keys that own the account in place of the lost one or the new one. This device asked for none of them.
        taken_by: Vec<String>,
        /// A new request could give the account back. It cannot while a rival runs that cannot be replaced.
        can_ask_again: bool,
        chain_id: u64,
        /// The id of the request for several accounts that it is a part of.
        set: Option<String>,
        /// Present if it is an heir's claim. `guardians` are then the heirs.
        claim: Option<ClaimFacts>,
    }
    /// One request for several accounts.
    Several {
        /// The id that `recover submit` and `recover finish` take for them all.
        id: String,
        /// The request, for the guardians. An old Keykin takes each account's own `link` and `code` instead.
        link: String,
        /// The one call code. It must never be sent.
        code: String,
        accounts: Vec<Recovery>,
        /// From `recover start`: the accounts that could not be asked for.
        left_out: Vec<LeftOut>,
    }
    /// One step for each of several accounts. The command fails only if it was taken for none.
    Steps { accounts: Vec<StepTaken> }
    /// What became of one account's step.
    StepTaken {
        account: String,
        /// `None` for an account that this device has made no request for.
        chain_id: Option<u64>,
        /// The transaction's hash. `None` if the step was not taken.
        transaction: Option<String>,
        warnings: Vec<Notice>,
        /// Why it was not taken.
        error: Option<Error>,
    }
    /// The requests that this device made.
    Recoveries {
        /// The requests, newest first.
        recoveries: Vec<Recovery>,
        /// The requests for several accounts, whose parts are in `recoveries` too.
        sets: Vec<Several>,
        #[serde(flatten)]
        mail: MailProblem,
    }
    /// A request's approvals, after a guardian's wallet signed in the browser.
    WalletApproval {
        /// How many approvals it has.
        approvals: u64,
        /// The guardians' threshold or, to replace a rival, one more approval than that has.
        needed: u64,
    }

    /// The alarms that will not repeat. Nothing was stopped.
    Acknowledged { acknowledged: bool, alarms: Vec<StandingAlarm> }
    /// Where this device's alarms are pushed.
    PushTopic {
        /// The address of the private ntfy topic. `None` after `--off`.
        topic: Option<String>,
    }
    /// The results of the doctor's checks.
    Diagnosis {
        findings: Vec<Finding>,
        /// With `--report`: the path of the bug report that was saved.
        #[serde(skip_serializing_if = "is_absent")]
        report: String,
    }
    /// The networks that this device can use.
    Networks {
        networks: Vec<NetworkView>,
        /// The names of the shipped networks that were not added.
        shipped: Vec<String>,
    }
    /// A network's providers, after any change.
    Providers { providers: Vec<ProviderView> }
    /// Whether a network's orders can be proposed to the Safe Transaction Service.
    SafeService {
        on: bool,
        /// The service's host. `None` while it is off.
        host: Option<String>,
        /// An API key is stored for it.
        has_key: bool,
        /// What the service learns, in plain words.
        learns: String,
    }
    /// Whether the app lock is now on.
    LockState { app_lock: bool }
    /// A key that was saved as a keystore V3 file.
    KeyFile {
        /// The key's address.
        address: String,
        /// The file's path.
        file: String,
    }
    /// What erasing this device ended.
    Erasure {
        /// It is false only beside an `error`.
        erased: bool,
        /// The erased key's address. `None` if there was no key.
        address: Option<String>,
        /// Why the key was still needed. With a backup, these do not stop the command.
        reasons: Vec<EraseReason>,
        /// What has stopped, a sentence for each.
        consequences: Vec<String>,
    }
    /// A shell's completion script.
    Completions { script: String }
    /// The path of a file that was saved.
    SavedFile { file: String }
    /// Where the man pages were written.
    ManPages { folder: String }

    /// The practice network, once it is running.
    PracticeNetwork {
        chain_id: u64,
        /// The address of its JSON-RPC provider.
        rpc: String,
        /// The address of its Nostr relay.
        relay: String,
        modules: Vec<PracticeModule>,
        /// The address of the site for browsers, which joins this network. `None` if this build has no site.
        web: Option<String>,
    }
    /// The folder that the site was written to, and its files.
    SiteExport { folder: String, files: Vec<SiteFile> }
    /// The address of the site, on `localhost`.
    SiteServed { url: String }
    /// A model of the recovery module on the practice network.
    PracticeModule { address: String, release: String, window_seconds: u64 }
    /// The account that the practice stories were played on, and its owners at their end.
    Stories { account: String, owners: Vec<String> }
    /// The folder that holds the practice network's packages.
    Packages { packages: String }

    /// The written copy of the twelve words is right.
    BackedUp { backed_up: bool }
    /// The service has sent a code to the contact.
    CodeSent { sent: bool }
    /// The request was declined.
    Declined { declined: bool }
    /// The address was sent one practice ETH.
    Funded { funded: bool }
    /// This device has forgotten the account or the person. Nothing changed on chain.
    Removed { removed: bool }
    /// The change was stored on this device.
    Saved { saved: bool }
    /// The practice network's clock has moved on.
    Skipped { skipped: bool }
    /// The invitation was withdrawn.
    Withdrawn { withdrawn: bool }
}

choices! {
    /// How far a request has got.
    StageName {
        /// The chain has not been read yet.
        #[default]
        Unknown,
        /// It is collecting approvals.
        Open,
        /// It has started on chain, and has not finished.
        Running,
        /// It gave the account to its new owners.
        Finished,
        /// Another recovery started in its place.
        Replaced,
        /// It was cancelled, has expired, or was voided by a change to the account.
        Stopped,
    }
}

/// Marks a field that the command line sometimes leaves out.
pub fn is_absent<T>(_: &T) -> bool {
    false
}
