commands! {
    /// With no network named, the only one.
    GetProviders { network: Option<String> } -> Vec<ProviderView>;
    AddProvider { network: Option<String>, rpc: String } -> Vec<ProviderView>;
    /// Those after it move up one place.
    RemoveProvider { network: Option<String>, place: usize } -> Vec<ProviderView>;
}

views! {
    ProviderView {
        /// From 1. Messages name a provider by it.
        place: usize,
        /// The end of its name. The rest of its address may hold an API key.
        host: String,
    }
}
