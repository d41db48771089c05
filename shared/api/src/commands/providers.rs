commands! {
    /// Lists a network's providers. Here and below, the network may be left out if there is only one.
    GetProviders { network: Option<String> } -> Vec<ProviderView>;
    AddProvider { network: Option<String>, rpc: String } -> Vec<ProviderView>;
    /// Removes a provider. Those after it move up one place.
    RemoveProvider { network: Option<String>, place: usize } -> Vec<ProviderView>;
}

views! {
    /// One of a network's JSON-RPC providers.
    ProviderView {
        /// Its place in the list, counted from 1. Messages name a provider by it.
        place: usize,
        /// The end of its host name. The rest of its address may hold an API key.
        host: String,
        /// What others report that it does not serve, if Keykin ships it or once did.
        note: Option<String>,
    }
}
