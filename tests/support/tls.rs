//! A throwaway certificate authority, and a TLS front for any TCP port on loopback.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{net::IpAddr, process::Command, sync::Arc, time::Duration};

use rustls::ServerConfig;
use rustls::pki_types::{CertificateDer, PrivateKeyDer, pem::PemObject};
use tempfile::TempDir;
use tokio_rustls::TlsAcceptor;

use super::link::{Server, connect, far_end, join};

pub struct Authority(TempDir);

/// Speaks TLS on a port of its own, and passes what is inside to another. Dropping it closes the port.
pub struct Front {
    server: Server,
    connections: Arc<AtomicUsize>,
}

/// Makes `key.pem` and `certificate.pem` in `folder`.
fn make_certificate(folder: &Path, subject: &str, more: impl FnOnce(&mut Command) -> &mut Command) {
    let mut command = Command::new("openssl");
    command.current_dir(folder).args(["req", "-x509", "-config", "/dev/null", "-nodes", "-days", "30"]);
    command.args(["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-subj", &format!("/CN={subject}")]);
    let output = more(command.args(["-keyout", "key.pem", "-out", "certificate.pem"])).output();
    let output = output.expect("openssl is missing: scripts/test installs it");
    assert!(output.status.success(), "{output:?}");
}

impl Authority {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let subject = format!("Test authority {}", folder.path().file_name().unwrap().display());
        make_certificate(folder.path(), &subject, |it| it.args(["-addext", "basicConstraints=critical,CA:TRUE"]));
        Self(folder)
    }

    /// The authority's certificate, for `SSL_CERT_FILE`.
    pub fn file(&self) -> PathBuf {
        self.0.path().join("certificate.pem")
    }

    /// A front for `port`, with a certificate for `name`, which is a host's name or an IP address.
    pub fn front(&self, name: &str, port: u16) -> Front {
        self.far_front(name, port, Duration::ZERO)
    }

    /// Every byte takes `one_way` in each direction, and the handshakes of TCP and TLS take a round trip each.
    pub fn far_front(&self, name: &str, port: u16, one_way: Duration) -> Front {
        let (acceptor, connections) = (self.acceptor(name), Arc::new(AtomicUsize::new(0)));
        let counted = connections.clone();
        let server = Server::start(move |stream| {
            let acceptor = acceptor.clone();
            counted.fetch_add(1, Ordering::SeqCst);
            far_end(stream, one_way, async move |stream| {
                join(acceptor.accept(stream).await?, connect(port).await?, Duration::ZERO).await;
                Ok(())
            })
        });
        Front { server, connections }
    }

    fn acceptor(&self, name: &str) -> TlsAcceptor {
        let folder = tempfile::tempdir().unwrap();
        let kind = if name.parse::<IpAddr>().is_ok() { "IP" } else { "DNS" };
        make_certificate(folder.path(), name, |command| {
            command.arg("-CA").arg(self.file()).arg("-CAkey").arg(self.0.path().join("key.pem"));
            command.args(["-addext", &format!("subjectAltName={kind}:{name}")])
        });
        let certificate = CertificateDer::from_pem_file(folder.path().join("certificate.pem")).unwrap();
        let key = PrivateKeyDer::from_pem_file(folder.path().join("key.pem")).unwrap();
        #[expect(deprecated, reason = "ring is what the engine builds")]
        let config = ServerConfig::builder_with_provider(Arc::new(rustls::crypto::ring::default_provider()));
        let config = config.with_safe_default_protocol_versions().unwrap().with_no_client_auth();
        Arc::new(config.with_single_cert(vec![certificate], key).unwrap()).into()
    }
}

impl Front {
    pub fn port(&self) -> u16 {
        self.server.port
    }

    /// How many connections it has had in all.
    pub fn connections(&self) -> usize {
        self.connections.load(Ordering::SeqCst)
    }
}
