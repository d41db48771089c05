//! What passes between Keykin and one provider: its bytes, and the round trips that wait on each other.

use std::sync::Mutex;
use std::time::{Duration, Instant};

/// The head of a reply from a provider on the internet is about this long.
const REPLY_HEAD_BYTES: usize = 400;

struct Exchange {
    began: Instant,
    ended: Instant,
    bytes: usize,
    is_send: bool,
}

#[derive(Default)]
pub struct Traffic {
    exchanges: Mutex<Vec<Exchange>>,
    delay: Mutex<Duration>,
}

impl Traffic {
    /// From now on each reply takes this long, so that requests which go out together are seen to overlap.
    pub fn set_delay(&self, delay: Duration) {
        *self.delay.lock().unwrap() = delay;
    }

    pub fn exchange(&self, head: &str, body: &str, answer: impl FnOnce() -> (u16, String)) -> (u16, String) {
        let (began, delay) = (Instant::now(), *self.delay.lock().unwrap());
        std::thread::sleep(delay);
        let (reply, is_send) = (answer(), body.contains("eth_sendRawTransaction"));
        let bytes = head.len() + body.len() + REPLY_HEAD_BYTES + reply.1.len();
        self.exchanges.lock().unwrap().push(Exchange { began, ended: Instant::now(), bytes, is_send });
        reply
    }

    /// The bytes in both directions since the last count.
    pub fn take_bytes(&self) -> usize {
        self.exchanges.lock().unwrap().drain(..).map(|exchange| exchange.bytes).sum()
    }

    /// The longest run of requests, since the last count, in which each began after the one before had ended. The run
    /// ends with the first transaction that was sent, if any was.
    pub fn take_round_trips(&self) -> usize {
        let (mut trips, mut last_end) = (0, None);
        for exchange in self.exchanges.lock().unwrap().drain(..) {
            if last_end.is_none_or(|ended| exchange.began >= ended) {
                (trips, last_end) = (trips + 1, Some(exchange.ended));
            }
            if exchange.is_send {
                break;
            }
        }
        trips
    }
}
