use crate::{AccountRef, Sent, Step, Target};

commands! {
    /// What a key outside Keykin would sign. It is rebuilt from the chain each time.
    GetSignable { signing: Signing } -> SignableView;
    /// Checks that key's signature and files it. Gives what became of it, in words.
    GiveSignature { signing: Signing, signature: String, signer: Option<String> } -> String;

    /// Serves a one-time page on loopback, which asks a browser's wallet for one thing.
    AskWallet { task: WalletTask } -> WalletPage;
    /// The page is answered only during this command. `None` if it is still open after `seconds`.
    AwaitWallet { id: String, seconds: u64 } -> Option<WalletDone>;
    CloseWallet { id: String } -> ();

    /// Guards an account with a key behind an `eth_signTypedData_v4` endpoint. Gives the guardian's address.
    ConnectSigner {
        target: Target,
        /// It may hold a secret, so no reply repeats it.
        url: String,
        /// Needed if the endpoint has several.
        address: Option<String>,
    } -> String;
}

#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Signing {
    /// An owner lets this device invite guardians and speak to them.
    AsHolder(Target),
    /// A guardian's own wallet lets this device take requests and send warnings for it.
    AsGuardian(Target),
    /// An owner signs an order.
    Order(String),
    /// On the guardian's device, after the call.
    Approval { id: String, code: String, reason: Option<String> },
    /// On the device that asked. For a guardian that is a Safe, one of its owners signs.
    Request { id: String, guardian: Option<String> },
    /// A check-in or a drill: on the guardian's device or, with the guardian named, on the holder's.
    Answer { target: Target, answer: crate::Answering, guardian: Option<String> },
}

impl Default for Signing {
    fn default() -> Self {
        Self::Order(String::new())
    }
}

#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum WalletTask {
    Sign(Signing),
    Send(Step),
}

impl Default for WalletTask {
    fn default() -> Self {
        Self::Sign(Signing::default())
    }
}

views! {
    SignableView {
        title: String,
        /// What signing means, and the keys to check.
        lines: Vec<String>,
        /// Empty if any key will do.
        signers: Vec<String>,
        typed_data: serde_json::Value,
        digest: String,
        /// The two hashes that a hardware wallet shows.
        domain_hash: String,
        message_hash: String,
        /// For an approval: the calls that give it on chain instead, as address and calldata.
        on_chain: Vec<(String, String)>,
        /// What giving the signature could reveal. It is among the lines too.
        caution: Option<String>,
    }

    WalletPage {
        id: String,
        /// It opens once.
        url: String,
        signable: Option<SignableView>,
    }

    WalletDone {
        summary: String,
        /// The wallet's address.
        signer: String,
        /// The account that it was about, or created.
        account: AccountRef,
        sent: Option<Sent>,
    }
}
