//! HTTP and SOCKS5 proxies on loopback. They know only the made-up names that a test gives them, such as
//! `provider.test`, and refuse all else. No other resolver knows those names, so what reached one did not go direct.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::{io, net::Ipv4Addr, net::Ipv6Addr, time::Duration};

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use super::link::{Server, connect, join};

/// Dropping it closes its port, and every connection through it.
pub struct Proxy {
    /// It has no user name or password in it.
    pub url: String,
    state: Shared,
    _server: Server,
}

#[derive(Default)]
struct State {
    ports: HashMap<String, u16>,
    /// This is `user:password`.
    sign_in: Option<String>,
    passed: Vec<String>,
    refused: Vec<String>,
    closed: Vec<String>,
}

type Shared = Arc<Mutex<State>>;

impl Proxy {
    /// Tunnels with CONNECT, and passes on plain HTTP too.
    pub fn http() -> Self {
        Self::start("http", serve_http)
    }

    pub fn socks() -> Self {
        Self::start("socks5h", serve_socks)
    }

    fn start<F: Future<Output = io::Result<()>> + Send + 'static>(
        scheme: &str,
        serve: fn(TcpStream, Shared) -> F,
    ) -> Self {
        let state = Shared::default();
        let shared = state.clone();
        let server = Server::start(move |stream| serve(stream, shared.clone()));
        Self { url: format!("{scheme}://127.0.0.1:{}", server.port), state, _server: server }
    }

    /// Leads `name`, whatever port is asked for, to this port on loopback.
    pub fn map(&self, name: &str, port: u16) {
        self.state.lock().unwrap().ports.insert(name.into(), port);
    }

    pub fn require_sign_in(&self, user: &str, password: &str) {
        self.state.lock().unwrap().sign_in = Some(format!("{user}:{password}"));
    }

    /// The host of each connection that it made, in order.
    pub fn passed(&self) -> Vec<String> {
        self.state.lock().unwrap().passed.clone()
    }

    /// Each name or address that it was asked for and could not reach.
    pub fn refused(&self) -> Vec<String> {
        self.state.lock().unwrap().refused.clone()
    }

    /// How many connections to this host are open now.
    pub fn open_to(&self, name: &str) -> usize {
        let (state, count) =
            (self.state.lock().unwrap(), |hosts: &[String]| hosts.iter().filter(|it| *it == name).count());
        count(&state.passed) - count(&state.closed)
    }
}

async fn dial(state: &Shared, host: &str) -> Option<TcpStream> {
    let port = state.lock().unwrap().ports.get(host).copied();
    let stream = async { connect(port?).await.ok() }.await;
    let State { passed, refused, .. } = &mut *state.lock().unwrap();
    if stream.is_some() { passed } else { refused }.push(host.into());
    stream
}

async fn tunnel(client: TcpStream, server: TcpStream, state: &Shared, host: String) -> io::Result<()> {
    join(client, server, Duration::ZERO).await;
    state.lock().unwrap().closed.push(host);
    Ok(())
}

async fn serve_http(mut client: TcpStream, state: Shared) -> io::Result<()> {
    let mut head = String::new();
    while !head.ends_with("\r\n\r\n") {
        head.push(client.read_u8().await?.into());
    }
    let sign_in = state.lock().unwrap().sign_in.clone();
    if sign_in.is_some_and(|it| !head.contains(&format!(": Basic {}\r\n", data_encoding::BASE64.encode(it.as_bytes()))))
    {
        return client.write_all(b"HTTP/1.1 407 \r\nconnection: close\r\n\r\n").await;
    }
    let (target, is_tunnel) = (head.split(' ').nth(1).unwrap_or_default(), head.starts_with("CONNECT "));
    let url = reqwest::Url::parse(&if is_tunnel { format!("http://{target}") } else { target.into() });
    let url = url.map_err(io::Error::other)?;
    let host = url.host_str().unwrap_or_default().to_owned();
    let Some(mut server) = dial(&state, &host).await else {
        return client.write_all(b"HTTP/1.1 502 \r\nconnection: close\r\n\r\n").await;
    };
    if is_tunnel {
        client.write_all(b"HTTP/1.1 200 \r\n\r\n").await?;
    } else {
        server.write_all(head.replacen(&url.origin().ascii_serialization(), "", 1).as_bytes()).await?;
    }
    tunnel(client, server, &state, host).await
}

/// Reads a length of one byte, and then that many bytes.
async fn counted(client: &mut TcpStream) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; client.read_u8().await?.into()];
    client.read_exact(&mut bytes).await.map(|_| bytes)
}

/// This follows RFC 1928, and RFC 1929 for the sign-in.
async fn serve_socks(mut client: TcpStream, state: Shared) -> io::Result<()> {
    let sign_in = state.lock().unwrap().sign_in.clone();
    let (_version, method) = (client.read_u8().await?, if sign_in.is_some() { 2 } else { 0 });
    if !counted(&mut client).await?.contains(&method) {
        return client.write_all(&[5, 0xff]).await;
    }
    client.write_all(&[5, method]).await?;
    if let Some(wanted) = sign_in {
        let (_version, user) = (client.read_u8().await?, counted(&mut client).await?);
        if [user, counted(&mut client).await?].join(&b':') != wanted.as_bytes() {
            return client.write_all(&[1, 1]).await;
        }
        client.write_all(&[1, 0]).await?;
    }
    let host = match client.read_u32().await?.to_be_bytes() {
        [5, 1, 0, 1] => Ipv4Addr::from(client.read_u32().await?).to_string(),
        [5, 1, 0, 3] => String::from_utf8_lossy(&counted(&mut client).await?).into(),
        [5, 1, 0, 4] => Ipv6Addr::from(client.read_u128().await?).to_string(),
        _ => return Ok(()),
    };
    let (_port, server) = (client.read_u16().await?, dial(&state, &host).await);
    client.write_all(&[5, if server.is_some() { 0 } else { 4 }, 0, 1, 0, 0, 0, 0, 0, 0]).await?;
    let Some(server) = server else { return Ok(()) };
    tunnel(client, server, &state, host).await
}
