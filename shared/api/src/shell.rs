//! Commands that the window's shell answers itself.

commands! {
    /// Writes a link as a `.keykin` file in the downloads folder, and gives its path.
    SaveLink { name: String, link: String } -> String;
    /// Hands a [`crate::Contact::compose`] address to the system's mail or message app.
    Compose { address: String } -> ();
    /// Answers when mail or an alarm has changed something, or after `seconds`.
    WaitForNews { seconds: u64 } -> Option<Summons>;
    /// With `None`, only asks.
    StartAtLogin { on: Option<bool> } -> bool;
    ShowTestNotification {} -> ();
    Quit {} -> ();
}

/// Something outside the window asked for a screen.
#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Summons {
    /// A link or a file was opened. It is shown in the field for links, and opened from there.
    Open(String),
    /// A notification was clicked.
    Show { next: crate::Next, id: String, account: crate::AccountRef },
}
