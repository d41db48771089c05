//! Entering spans, and carrying them into other threads.

use tracing::span::EnteredSpan;

/// Keeps a span entered on this thread until it is dropped.
#[must_use = "the span ends when this is dropped"]
pub struct SpanGuard(#[doc(hidden)] pub EnteredSpan);

/// The span that a thread was in, for other threads to enter.
#[derive(Clone)]
pub struct CurrentSpan(tracing::Span);

impl CurrentSpan {
    pub fn get() -> Self {
        Self(tracing::Span::current())
    }

    pub fn enter(&self) -> SpanGuard {
        SpanGuard(self.0.clone().entered())
    }
}

/// Wraps `work` so that it runs in the caller's span on any thread: `thread::spawn(in_current_span(|| ...))`.
pub fn in_current_span<T>(work: impl FnOnce() -> T) -> impl FnOnce() -> T {
    let span = CurrentSpan::get();
    move || {
        let _span = span.enter();
        work()
    }
}

pub(crate) const PRACTICE: &str = "practice";

/// Marks the work of practice installations. They share a process with the real one, and stay out of its file.
pub fn practice_span() -> SpanGuard {
    SpanGuard(tracing::error_span!(target: crate::TARGET, PRACTICE).entered())
}
