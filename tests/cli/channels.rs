//! Alert channels that stall or fail.
