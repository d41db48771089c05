//! Commands that the window's shell answers itself.

commands! {
    /// Writes a link as a `.keykin` file in the downloads folder, and gives its path.
    SaveLink { name: String, link: String } -> String;
    /// Hands a [`crate::Contact::compose`] address to the system's mail or message app.
    Compose { address: String } -> ();
}
