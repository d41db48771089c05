//! Taking a lock, and joining a thread, when another thread may have panicked.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{panic::resume_unwind, thread};

/// Nothing guarded by these locks can be left half-changed, so a panic elsewhere is no reason to stop.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn joined<T>(worker: thread::ScopedJoinHandle<'_, T>) -> T {
    worker.join().unwrap_or_else(|panic| resume_unwind(panic))
}
