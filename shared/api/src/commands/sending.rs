use crate::{AccountRef, GuardianChoice, Notice, Person, Sent, Target};

commands! {
    /// What a step would cost if it were sent now. `None` while too few owners have signed to tell.
    QuoteFee { step: Step } -> Option<Fee>;

    /// Whether the money that an error asked for has come.
    CheckFunding { funding: crate::Funding } -> bool;

    /// Draws up a holder's step as an order, for owners to sign. Nothing is signed or sent.
    DrawUpOrder { step: Step } -> OrderView;
    /// Rebuilds an order from its intent and the chain.
    ReviewOrder { id: String } -> OrderView;
    /// As [`ReviewOrder`] while the order waits. Once the account has moved past it, it says what became of it.
    FollowOrder { id: String } -> OrderProgress;
    /// Signs with this device's key.
    SignOrder { id: String } -> OrderView;
    /// This device pays. It need not be an owner.
    SendOrder { id: String } -> Sent;
    /// It withdraws no signature.
    DismissOrder { id: String } -> ();

    /// A step as a file or as calldata, for any other wallet. Whether it was sent is then the chain's to say.
    ExportStep { step: Step } -> Export;
    /// A link with which anyone can pay for a step. This device signs it first if it is an owner.
    HandOff { step: Step } -> crate::Link;
    ReviewErrand { id: String } -> ErrandView;
    /// This device pays.
    SendErrand { id: String } -> Sent;
}

/// Something that takes one transaction.
#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Step {
    CreateAccount { network: Option<String> },
    SetGuardians { choice: GuardianChoice, review: String },
    TurnOff(Target),
    Cancel(Target),
    Order(String),
    SubmitRecovery(String),
    FinishRecovery(Target),
    Errand(String),
    Enrol(Target),
    MoveAccount(crate::MoveChoice),
}

impl Default for Step {
    fn default() -> Self {
        Self::Order(String::new())
    }
}

views! {
    Fee {
        /// With its unit, such as "0.002 ETH". It includes the data fee.
        amount: String,
        wei: String,
        gas: u64,
        /// What a rollup charges for putting the transaction on Ethereum.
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
        warnings: Vec<Notice>,
        signed_by: Vec<String>,
        needed: u64,
        /// This device is an owner, and has not signed.
        can_sign: bool,
        /// `None` until an owner has signed.
        link: Option<String>,
        digest: String,
        /// The account's calls, as address and calldata.
        calls: Vec<(String, String)>,
    }

    Export {
        chain_id: u64,
        /// The one transaction that anyone can send, as address and calldata. `None` while owners have yet to sign.
        transaction: Option<(String, String)>,
        /// For a holder's step: the calls for the account to make, all in one transaction.
        calls: Vec<(String, String)>,
        /// The same as a file for Safe{Wallet}'s Transaction Builder.
        builder_file: Option<String>,
        /// What a stop leaves undone, and whether it rests on one provider.
        warnings: Vec<Notice>,
    }

    /// Someone else's recovery, to be paid for.
    ErrandView { id: String, account: AccountRef, title: String, consequence: String, new_owners: Vec<String>, new_commitment: Option<String>, owners: crate::Succession }

    OrderSummary { id: String, title: String, signatures: u64, is_stop: bool }

    /// One of the two is present.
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
