use std::fmt;

use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

/// A phrase or passphrase on its way to or from a screen. Wiped on drop, and hidden from `Debug`.
#[derive(Default, Serialize, Deserialize)]
pub struct Secret(Zeroizing<String>);

impl Secret {
    pub fn new(text: String) -> Self {
        Self(text.into())
    }

    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Secret(hidden)")
    }
}
