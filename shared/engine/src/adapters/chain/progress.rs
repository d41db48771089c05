//! What the engine is waiting for, so that a shell can show that a slow command is getting on.

use std::sync::atomic::{AtomicU64, Ordering};

use keykin_api::Progress;

use crate::base::prelude::*;

#[derive(Default)]
pub struct Activity {
    answers: AtomicU64,
    /// For each transaction that is being waited for, how many blocks were made meanwhile.
    waits: Mutex<BTreeMap<B256, u64>>,
}

/// Shows a transaction as waiting for a block, until this is dropped.
pub(super) struct ShownWait<'a>(&'a Activity, B256);

impl ShownWait<'_> {
    pub fn note_blocks(&self, blocks: u64) {
        lock(&self.0.waits).insert(self.1, blocks);
    }
}

impl Drop for ShownWait<'_> {
    fn drop(&mut self) {
        lock(&self.0.waits).remove(&self.1);
    }
}

impl Activity {
    pub(super) fn note_answer(&self) {
        self.answers.fetch_add(1, Ordering::Relaxed);
        budget::renew();
    }

    pub(super) fn show_wait(&self, hash: B256) -> ShownWait<'_> {
        let wait = ShownWait(self, hash);
        wait.note_blocks(0);
        wait
    }

    pub fn progress(&self) -> Progress {
        let blocks_waited = lock(&self.waits).values().max().copied();
        Progress { answers: self.answers.load(Ordering::Relaxed), blocks_waited }
    }
}
