//! The messages that wait. A thread reads them, so that the server can tell a burst from a pause.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{io, thread};

use lsp_server::{Message, RequestId};

use super::frames::Frames;
use super::{Malformed, field, json};

/// How long a message that has begun to arrive is waited for, before that counts as a pause.
const PATIENCE: Duration = Duration::from_secs(1);

pub(crate) enum Received {
    Message(Message),
    Malformed(Malformed),
    /// Nothing came in time.
    Pause,
    /// The editor has hung up.
    End,
}

struct Arrival {
    message: Result<Option<Message>, Malformed>,
    /// Whether the next message had begun to arrive with it.
    has_more: bool,
}

pub(crate) struct Inbox {
    arrivals: Receiver<Arrival>,
    /// Those that were taken from the channel to be looked at.
    waiting: VecDeque<Arrival>,
    has_more: bool,
}

impl Inbox {
    pub fn open() -> Self {
        let (sender, arrivals) = mpsc::channel();
        thread::spawn(move || {
            let mut frames = Frames::new(io::stdin().lock());
            while let Some(body) = frames.next() {
                let message = body.and_then(|body| json::decode(&body));
                if sender.send(Arrival { message, has_more: frames.has_more() }).is_err() {
                    break;
                }
            }
        });
        Self { arrivals, waiting: VecDeque::new(), has_more: false }
    }

    /// What comes next within some time.
    pub fn receive(&mut self, timeout: Duration) -> Received {
        loop {
            let timeout = if std::mem::take(&mut self.has_more) { PATIENCE } else { timeout };
            let next = self.waiting.pop_front().ok_or(());
            let arrival = match next.or_else(|()| self.arrivals.recv_timeout(timeout)) {
                Ok(arrival) => arrival,
                Err(RecvTimeoutError::Timeout) => return Received::Pause,
                Err(RecvTimeoutError::Disconnected) => return Received::End,
            };
            self.has_more = arrival.has_more;
            match arrival.message {
                Ok(Some(message)) => return Received::Message(message),
                Ok(None) => {}
                Err(malformed) => return Received::Malformed(malformed),
            }
        }
    }

    /// Whether a message that waits cancels a request.
    pub fn is_cancelled(&mut self, id: &RequestId) -> bool {
        self.waiting.extend(self.arrivals.try_iter());
        self.waiting.iter().any(|arrival| match &arrival.message {
            Ok(Some(Message::Notification(note))) if note.method == "$/cancelRequest" => {
                field::<RequestId>(&note.params, "/id").is_ok_and(|cancelled| cancelled == *id)
            }
            _ => false,
        })
    }
}
