//! Jobs that run in parallel. Each has at most one thread, so a job that hangs or panics holds up only itself.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{hash::Hash, thread::Scope};

use crate::base::prelude::*;

/// The map holds each job that is running, and whether it was asked for again meanwhile.
pub struct Workers<J>(Mutex<HashMap<J, bool>>);

pub fn panics(work: impl FnOnce()) -> bool {
    catch_unwind(AssertUnwindSafe(work)).is_err()
}

impl<J: Clone + Eq + Hash + Send> Workers<J> {
    pub fn new() -> Self {
        Self(Mutex::default())
    }

    /// Starts `work`. If the job is running, it runs once more when it ends, however often it was asked for.
    pub fn start<'scope>(
        &'scope self,
        scope: &'scope Scope<'scope, '_>,
        job: J,
        work: impl Fn() + Send + 'scope,
        on_panic: impl Fn() + Send + 'scope,
    ) {
        if *lock(&self.0).entry(job.clone()).and_modify(|again| *again = true).or_insert(false) {
            return;
        }
        let name = job.clone();
        let run = move || {
            loop {
                if panics(&work) {
                    panics(&on_panic);
                }
                let mut running = lock(&self.0);
                if running.insert(job.clone(), false) != Some(true) {
                    running.remove(&job);
                    return;
                }
            }
        };
        // If no thread can be spawned, the job is tried when it is next asked for.
        if std::thread::Builder::new().spawn_scoped(scope, run).is_err() {
            lock(&self.0).remove(&name);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::{sync::mpsc, thread};

    use super::*;

    #[test]
    fn a_job_that_hangs_holds_up_no_other_and_one_that_panics_is_told_of_and_runs_again() {
        let (workers, (say, said), (release, released)) = (Workers::new(), mpsc::channel(), mpsc::channel::<()>());
        thread::scope(|scope| {
            workers.start(scope, "hangs", move || _ = released.recv(), || ());
            for _ in 0..2 {
                workers.start(scope, "panics", || panic!("on purpose"), || say.send("panicked").unwrap());
                assert_eq!(said.recv(), Ok("panicked"));
            }
            drop(release);
        });
    }
}
