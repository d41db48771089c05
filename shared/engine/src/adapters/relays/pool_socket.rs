//! Our WebSockets, in the form that nostr-relay-pool takes. Its own know no proxy, and only Mozilla's roots.

use std::task::{Context, Poll};
use std::{fmt, pin::Pin, time::Duration};

use async_wsocket::{ConnectionMode, Message};
use futures_util::{Sink, SinkExt, StreamExt, TryStreamExt, future::ready, stream::SplitSink};
use nostr::{Url, util::BoxedFuture};
use nostr_relay_pool::transport::error::TransportError;
use nostr_relay_pool::transport::websocket::{WebSocketSink, WebSocketStream, WebSocketTransport};
use tokio_tungstenite::tungstenite::Message as Frame;

use super::socket::{Socket, Sockets};

/// A failure to connect reaches the pool's caller as a `TransportError::Backend` that holds a `SocketError`.
impl WebSocketTransport for Sockets {
    fn support_ping(&self) -> bool {
        true
    }

    fn connect<'a>(
        &'a self,
        url: &'a Url,
        _: &'a ConnectionMode,
        limit: Duration,
    ) -> BoxedFuture<'a, Result<(WebSocketSink, WebSocketStream), TransportError>> {
        Box::pin(async move {
            let (sink, frames) = self.open(url, limit).await.map_err(TransportError::backend)?.split();
            let messages = frames.map_err(TransportError::backend).try_filter_map(|frame| ready(Ok(message(frame))));
            Ok((Box::new(Sender(sink)) as WebSocketSink, Box::pin(messages) as WebSocketStream))
        })
    }
}

impl fmt::Debug for Sockets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Sockets")
    }
}

fn message(frame: Frame) -> Option<Message> {
    Some(match frame {
        Frame::Text(text) => Message::Text(text.to_string()),
        Frame::Binary(bytes) => Message::Binary(bytes.into()),
        Frame::Ping(bytes) => Message::Ping(bytes.into()),
        Frame::Pong(bytes) => Message::Pong(bytes.into()),
        Frame::Close(reason) => Message::Close(reason.map(Into::into)),
        Frame::Frame(_) => return None,
    })
}

/// `sink_map_err` would panic when the pool closes a sink that has already failed.
struct Sender(SplitSink<Socket, Frame>);

type Sent = Result<(), TransportError>;

impl Sink<Message> for Sender {
    type Error = TransportError;

    fn poll_ready(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Sent> {
        self.0.poll_ready_unpin(task).map_err(TransportError::backend)
    }

    fn start_send(mut self: Pin<&mut Self>, message: Message) -> Sent {
        self.0.start_send_unpin(message.into()).map_err(TransportError::backend)
    }

    fn poll_flush(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Sent> {
        self.0.poll_flush_unpin(task).map_err(TransportError::backend)
    }

    fn poll_close(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Sent> {
        self.0.poll_close_unpin(task).map_err(TransportError::backend)
    }
}
