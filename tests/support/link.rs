//! What the TLS front and the proxies share: a loopback server, and carrying bytes both ways with a delay.

use std::{io, sync::OnceLock, time::Duration};

use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, duplex, split};
use tokio::net::{TcpListener, TcpStream};
use tokio::task::{JoinHandle, JoinSet};
use tokio::time::{Instant, sleep_until};
use tokio::{runtime::Runtime, sync::mpsc};

const BUFFER_BYTES: usize = 64 << 10;

fn runtime() -> &'static Runtime {
    static RUNTIME: OnceLock<Runtime> = OnceLock::new();
    RUNTIME.get_or_init(|| tokio::runtime::Builder::new_multi_thread().worker_threads(2).enable_all().build().unwrap())
}

/// The port in an address such as `ws://127.0.0.1:7000/path`.
pub fn port_of(url: &str) -> u16 {
    reqwest::Url::parse(url).unwrap().port().unwrap_or_else(|| panic!("{url} names no port"))
}

/// Dropping this closes its port and all of its connections.
pub struct Server {
    pub port: u16,
    task: JoinHandle<()>,
}

impl Server {
    pub fn start<F>(serve: impl Fn(TcpStream) -> F + Send + 'static) -> Self
    where
        F: Future<Output = io::Result<()>> + Send + 'static,
    {
        let listener = runtime().block_on(TcpListener::bind("127.0.0.1:0")).unwrap();
        let port = listener.local_addr().unwrap().port();
        let task = runtime().spawn(async move {
            let mut connections = JoinSet::new();
            while let Ok((stream, _)) = listener.accept().await {
                let _ = stream.set_nodelay(true);
                connections.spawn(serve(stream));
            }
        });
        Self { port, task }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.task.abort();
        let _ = runtime().block_on(&mut self.task);
    }
}

pub async fn connect(port: u16) -> io::Result<TcpStream> {
    let stream = TcpStream::connect(("127.0.0.1", port)).await?;
    stream.set_nodelay(true).map(|()| stream)
}

/// Each piece comes out `delay` after it went in. Pieces do not wait for each other, as on a long cable.
async fn carry(mut from: impl AsyncRead + Unpin, mut to: impl AsyncWrite + Unpin, delay: Duration) {
    let (sender, mut pieces) = mpsc::unbounded_channel();
    let read = async move {
        let mut buffer = vec![0; BUFFER_BYTES];
        while let Ok(length @ 1..) = from.read(&mut buffer).await {
            if sender.send((Instant::now() + delay, buffer[..length].to_vec())).is_err() {
                break;
            }
        }
    };
    let write = async move {
        while let Some((due, piece)) = pieces.recv().await {
            sleep_until(due).await;
            to.write_all(&piece).await?;
            to.flush().await?;
        }
        to.shutdown().await
    };
    let _ = tokio::join!(read, write);
}

/// Carries bytes both ways until both sides have closed.
pub async fn join(one: impl AsyncRead + AsyncWrite, other: impl AsyncRead + AsyncWrite, delay: Duration) {
    let ((from_one, to_one), (from_other, to_other)) = (split(one), split(other));
    tokio::join!(carry(from_one, to_other, delay), carry(from_other, to_one, delay));
}

/// Gives `work` the far end of `stream`. TCP's own handshake is paid for first, as one round trip.
pub async fn far_end(
    stream: TcpStream,
    delay: Duration,
    work: impl AsyncFnOnce(tokio::io::DuplexStream) -> io::Result<()>,
) -> io::Result<()> {
    let (near, far) = duplex(BUFFER_BYTES);
    tokio::time::sleep(delay * 2).await;
    tokio::join!(join(stream, near, delay), work(far)).1
}
