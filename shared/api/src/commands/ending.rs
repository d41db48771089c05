//! The end of a recovery: the right owners, a wallet that can spend, and the fees on the way.

use crate::{AccountRef, Notice, RecoveryView, Sent, SignableView, Succession, Target, WalletPage};

commands! {
    /// Gives the owners that [`StartReplacement`] would ask for. Nothing is stored or sent.
    PreviewReplacement { replacement: Replacement } -> Succession;
    /// As [`crate::StartRecovery`], but the owners that were not lost stay, and so does the threshold.
    StartReplacement { replacement: Replacement } -> RecoveryView;
    /// Reads an account's present owners. Nothing is stored.
    GetOwners { target: Target } -> AccountOwners;

    /// As [`crate::AskWallet`], for a wallet that is to own the account and proves that it can sign there.
    /// With no address, any wallet may answer.
    AskForProof { target: Target, address: Option<String> } -> WalletPage;
    /// Gives the same proof as a text to sign in any wallet.
    GetProofText { target: Target } -> SignableView;
    /// Checks and stores a wallet's signature of that text. Gives the wallet's address in its clean form.
    GiveProof { target: Target, address: String, signature: String } -> String;

    /// Checks a hand-over as [`MoveAccount`] does, short of the wallet's proof.
    ReviewMove { choice: MoveChoice } -> MoveReview;
    /// Hands this device's place among the owners to a wallet. The guardians stay, and this device stays connected.
    MoveAccount { choice: MoveChoice } -> Sent;

    /// Reads the account's fee reserve. From then on, guardians are given the reserve and its balance is watched.
    GetReserve { target: Target } -> ReserveView;
    /// Fills the reserve from this device's key, which keeps enough for a stop. Gives `None` if the reserve was full.
    FundReserve {
        target: Target,
        /// The [`ReserveView::top_up_wei`] that the user saw. No more than that is sent.
        most_wei: Option<String>,
    } -> Option<Sent>;
    /// Moves the reserve's money, and what is left of one that paid for a recovery here, to this device's key.
    TakeBackReserve { target: Target } -> Swept;

    ReviewSweep { network: Option<String>, to: String } -> SweepReview;
    /// Sends on all that this device's key holds, and what is left of reserves that paid for its recoveries.
    Sweep {
        network: Option<String>,
        to: String,
        /// What the user saw. If the amount has changed since, or the fee has passed its limit, nothing is sent.
        shown: Option<SweepReview>,
    } -> Swept;
}

views! {
    /// A request that replaces some of an account's owners.
    Replacement {
        target: Target,
        /// The owners to remove. Each must be an owner now.
        lost: Vec<String>,
        /// The owners to add. With none, it is this device's key.
        new_owners: Vec<String>,
        /// How many owners must sign afterwards. Left out, it stays as it is.
        new_threshold: Option<u64>,
    }

    AccountOwners { account: AccountRef, owners: Vec<String>, threshold: u64 }

    /// A hand-over of this device's place among the owners.
    MoveChoice {
        target: Target,
        /// The wallet that takes the place.
        to: String,
        /// This device's key stays an owner too.
        keep: bool,
        /// Go on although the wallet has not proved itself.
        without_proof: bool,
    }

    MoveReview { to: String, is_proven: bool, consequence: String, owners: Succession, warnings: Vec<Notice> }

    /// The fee reserve: money that the holder sets aside, so that a recovery pays its own fees.
    ReserveView {
        address: String,
        /// The reserve's balance.
        wei: String,
        /// What the start, the finish and the hand-over can take at today's fees.
        needed_wei: String,
        /// What [`FundReserve`] would send, with its unit. `None` if the reserve is full.
        top_up: Option<String>,
        top_up_wei: Option<String>,
        /// What it holds, and whether that is enough.
        sentence: String,
        is_funded: bool,
        is_enough: bool,
        /// Who could take the money, in words.
        caution: String,
        /// The reserve as a link, for guardians whom mail does not reach. `None` if no guardian uses Keykin.
        link: Option<String>,
        /// How many guardians are known to have it, in words.
        kept_by: String,
    }

    SweepReview { to: String, wei: String, most_fee_wei: String, consequence: String, warnings: Vec<Notice> }

    /// Money that was moved.
    Swept {
        /// The last of `transactions`.
        transaction: String,
        /// The hashes of the transactions, one for each key that held money.
        transactions: Vec<String>,
        /// The total that was moved.
        wei: String,
        /// The total rounded down, with its unit, such as "0.002 ETH".
        amount: String,
        warnings: Vec<Notice>,
    }
}
