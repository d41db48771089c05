//! Alarms that must not be lost or late.
