//! A stop goes out, whatever is in its way.
