//! What relays, providers and strangers learn.
