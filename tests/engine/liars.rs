//! One provider that lies.
