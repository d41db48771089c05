use crate::{AccountRef, GuardianChoice, Notice, Person, Sent, Target};

commands! {
    /// Gives what a step would cost if it were sent now, or `None` while too few owners have signed to tell.
    QuoteFee { step: Step } -> Option<Fee>;

    /// Says how the commands that are running are getting on. It waits for nothing.
    GetProgress {} -> Progress;

    /// Says whether the money that an error asked for has come.
    CheckFunding { funding: crate::Funding } -> bool;

    /// Draws up a holder's step as an order, for owners to sign. Nothing is signed or sent.
    DrawUpOrder { step: Step } -> OrderView;
    /// Rebuilds an order from its intent and the chain.
    ReviewOrder { id: String } -> OrderView;
    /// As [`ReviewOrder`] while the order waits. Once the account has moved past it, it says what became of it.
    FollowOrder { id: String } -> OrderProgress;
    /// Signs with this device's key.
    SignOrder { id: String } -> OrderView;
    /// Sends a signed order. This device pays, and need not be an owner.
    SendOrder { id: String } -> Sent;
    /// Takes an order off this device's screens. It withdraws no signature.
    DismissOrder { id: String } -> ();

    /// Gives a step as a file or as calldata, for any other wallet. Only the chain can then say whether it was sent.
    ExportStep { step: Step } -> Export;
    /// Makes a link with which anyone can pay for a step. This device signs it first if it is an owner.
    HandOff { step: Step } -> crate::Link;
    /// Checks a payment request against the chain.
    ReviewErrand { id: String } -> ErrandView;
    /// Sends the step that a payment request asks for. This device pays.
    SendErrand { id: String } -> Sent;
}

/// Something that takes one transaction.
#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Step {
    CreateAccount {
        network: Option<String>,
    },
    /// Sets a list. `review` is the [`crate::Review::id`] that the user saw.
    SetGuardians {
        choice: GuardianChoice,
        review: String,
    },
    TurnOff(Target),
    Cancel(Target),
    /// Sends the order with this id.
    Order(String),
    /// Starts the window of the request with this id.
    SubmitRecovery(String),
    FinishRecovery(Target),
    /// Pays for the payment request with this id.
    Errand(String),
    Enrol(Target),
    MoveAccount(crate::MoveChoice),
    /// As [`crate::TurnHeirsOff`].
    TurnHeirsOff {
        target: Target,
        with_guardians: bool,
    },
}

impl Default for Step {
    fn default() -> Self {
        Self::Order(String::new())
    }
}

views! {
    Progress {
        /// How many times providers have answered this engine. It grows while a command is getting on.
        answers: u64,
        /// While a transaction that was sent waits for a block, how many blocks were made without it.
        blocks_waited: Option<u64>,
    }

    /// The estimate of a transaction's fee, made before it is sent.
    Fee {
        /// The fee with its unit, such as "0.002 ETH". It includes the data fee.
        amount: String,
        /// The same fee in wei.
        wei: String,
        /// The estimate in units of gas.
        gas: u64,
        /// What a rollup charges for putting the transaction on Ethereum, with its unit.
        data_fee: Option<String>,
        /// Whether a fee reserve pays it, in words, if this device was given one.
        reserve: Option<String>,
    }

    /// A change to an account that waits for its owners' signatures, or for someone to send it.
    OrderView {
        id: String,
        account: AccountRef,
        title: String,
        /// What it does, in plain words.
        consequence: String,
        /// The list that it sets, if it sets one.
        guardians: Vec<Person>,
        /// Whether `guardians` are guardians or heirs.
        tier: crate::Tier,
        warnings: Vec<Notice>,
        /// The addresses of the owners who have signed.
        signed_by: Vec<String>,
        /// How many owners must sign.
        needed: u64,
        /// This device is an owner, and has not signed.
        can_sign: bool,
        /// The order, for other owners or a payer. `None` until an owner has signed.
        link: Option<String>,
        /// The hash of the Safe transaction.
        digest: String,
        /// The account's calls, as address and calldata.
        calls: Vec<(String, String)>,
    }

    /// A step for another wallet to send.
    Export {
        chain_id: u64,
        /// The one transaction that anyone can send, as address and calldata. `None` while owners have yet to sign.
        transaction: Option<(String, String)>,
        /// For a holder's step: the calls for the account to make, all in one transaction.
        calls: Vec<(String, String)>,
        /// The same calls as a file for Safe{Wallet}'s Transaction Builder.
        builder_file: Option<String>,
        /// What a stop leaves undone, and whether it rests on one provider.
        warnings: Vec<Notice>,
    }

    /// A payment request: a step of someone else's recovery, which they ask this device to pay for.
    ErrandView {
        id: String,
        account: AccountRef,
        title: String,
        consequence: String,
        new_owners: Vec<String>,
        /// The commitment that it makes the identity anchor, if it rotates that.
        new_commitment: Option<String>,
        owners: crate::Succession,
        /// It is "heirs" for a step of an heir's claim.
        tier: crate::Tier,
    }

    OrderSummary { id: String, title: String, signatures: u64, is_stop: bool }

    /// An order that still waits, or what became of it. Exactly one of the two is present.
    OrderProgress { waiting: Option<OrderView>, ended: Option<OrderEnding> }

    OrderEnding {
        account: AccountRef,
        title: String,
        /// The account is as the order asked.
        is_done: bool,
        detail: String,
    }
}

impl Fee {
    pub fn sentence(&self) -> String {
        let data = self.data_fee.as_ref().map(|fee| format!(", of which {fee} is for its data on Ethereum"));
        let reserve = self.reserve.as_ref().map(|reserve| format!(" {reserve}"));
        format!("The network fee is about {}{}.{}", self.amount, data.unwrap_or_default(), reserve.unwrap_or_default())
    }
}

impl OrderView {
    pub fn is_signed(&self) -> bool {
        self.signed_by.len() as u64 >= self.needed
    }
}
