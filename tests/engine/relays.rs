//! Relays that refuse, stall or are flooded.
