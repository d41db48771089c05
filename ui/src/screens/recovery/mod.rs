pub mod outside;
pub mod progress;
pub mod start;
