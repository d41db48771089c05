//! The alarm screens, and the watcher behind them.
