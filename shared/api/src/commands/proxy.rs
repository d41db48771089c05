use crate::Secret;

commands! {
    /// Says how connections leave this device. It needs no key.
    GetProxy {} -> ProxyView;
    /// Sends every connection through a proxy from now on, whatever the environment's variables say. The address begins
    /// `http://`, `https://` or `socks5h://`, and may hold `user:password@`. Hosts in `except` are reached directly.
    SetProxy { address: Secret, except: Vec<String> } -> ProxyView;
    /// Removes the setting, so that the environment's variables and the system's settings apply again.
    ClearProxy {} -> ProxyView;
}

views! {
    /// How connections leave this device.
    ProxyView {
        /// Keykin's own setting decides, and not the environment or the system.
        is_set: bool,
        /// The proxy for addresses with TLS, without its user name and password. `None` if there is none, or it is not valid.
        address: Option<String>,
        /// The hosts that are reached directly, besides this machine.
        except: Vec<String>,
        /// The route and who chose it, in plain words.
        summary: String,
    }
}
