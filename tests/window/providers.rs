//! Providers that disagree, and stops that leave something undone.
