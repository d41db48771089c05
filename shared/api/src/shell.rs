//! Commands that the app's shell answers itself.

use crate::{Error, Overview, tour::TourState};

commands! {
    /// Answers [`crate::tour::GetTour`] and [`crate::GetOverview`] in one call, since each call leaves garbage in the
    /// web view.
    Look { check: bool } -> (Result<TourState, Error>, Result<Overview, Error>);
    /// Writes a link as a `.keykin` file in the downloads folder, and gives its path.
    SaveLink { name: String, link: String } -> String;
    /// Hands a [`crate::Contact::compose`] address to the system's mail or message app.
    Compose { address: String } -> ();
    /// Shows an account's page on its network's explorer, in the system's browser.
    OpenExplorer { account: String } -> ();
    /// Shows an account in Safe{Wallet}, in the system's browser.
    OpenSafeWallet { account: String } -> ();
    /// Opens a [`crate::WalletPage`] in the system's browser.
    OpenWalletPage { url: String } -> ();
    /// Writes a file in the downloads folder, and gives its path.
    SaveFile { kind: FileKind, contents: Vec<u8> } -> String;
    /// Saves the text of a bug report, as [`SaveFile`] saves a file.
    SaveBugReport { text: String } -> String;
    /// Answers when mail or an alarm has changed something, or after `seconds`.
    WaitForNews { seconds: u64 } -> Option<Summons>;
    /// Sets whether the app starts at login or, with `None`, only asks. Gives the setting.
    StartAtLogin { on: Option<bool> } -> bool;
    /// On a phone, offers a text to other apps through the share sheet.
    ShareText { text: String } -> ();
    /// On a phone, reads a QR code with the camera. `None` if the user gave up.
    ScanCode {} -> Option<String>;
    ShowTestNotification {} -> ();
    /// Logs where in its source the page panicked.
    LogPanic { file: String, line: u32 } -> ();
    Quit {} -> ();
}

/// Whether open screens repeat this command. None of these makes mail, so a shell need not wake the mail after one.
pub fn is_polled(name: &str) -> bool {
    use crate::*;
    [
        GetOverview::NAME,
        CheckFunding::NAME,
        FollowOrder::NAME,
        GetApprovals::NAME,
        GetCard::NAME,
        GetChoices::NAME,
        GetDecisions::NAME,
        GetGuardianCard::NAME,
        GetIdentity::NAME,
        GetMessage::NAME,
        GetProxy::NAME,
        GetProgress::NAME,
        GetReserve::NAME,
        GetWarning::NAME,
        GetWebAddress::NAME,
        PreviewReplacement::NAME,
        QuoteFee::NAME,
        ReviewClaim::NAME,
        ReviewDevice::NAME,
        ReviewErase::NAME,
        ReviewErrand::NAME,
        ReviewGuardians::NAME,
        ReviewMove::NAME,
        ReviewRequest::NAME,
        ReviewRequests::NAME,
    ]
    .contains(&name)
}

/// A navigation: something outside the app's page asked for a screen.
#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Summons {
    /// A link or a file was opened. It is shown in the field for links, and opened from there.
    Open(String),
    /// A notification was clicked.
    Show { next: crate::Next, id: String, account: crate::AccountRef },
}

choices! {
    /// What a saved file holds. It fixes the file's name, so that the web view chooses none.
    #[derive(Copy)]
    FileKind { #[default] BuilderBatch, Card, HistoryJson, HistoryCsv, WillPage, Calendar }
}
