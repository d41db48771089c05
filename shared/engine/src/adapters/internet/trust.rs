//! The authorities whose certificates are trusted: the system's, and those in the file that `SSL_CERT_FILE` names.

use std::{path::PathBuf, sync::OnceLock};

use rustls::RootCertStore;
use rustls::pki_types::{CertificateDer, pem::PemObject};

use crate::base::environment::Environment;

pub fn choose_tls_provider() {
    // Fails only if one is installed already.
    #[expect(deprecated, reason = "ring builds for every target without further tools")]
    let _ = rustls::crypto::ring::default_provider().install_default();
}

pub struct Trust {
    file: Option<PathBuf>,
    roots: OnceLock<Vec<CertificateDer<'static>>>,
}

fn is_usable(root: &CertificateDer<'static>) -> bool {
    RootCertStore::empty().add(root.clone()).is_ok()
}

/// Android's verifier panics without its Kotlin component, so Mozilla's roots stand in for the system's.
#[cfg(target_os = "android")]
fn hidden_system_roots() -> Vec<CertificateDer<'static>> {
    webpki_root_certs::TLS_SERVER_ROOT_CERTS.to_vec()
}

/// Here the verifier reads `SSL_CERT_FILE` in place of the system's store. Trusting a home server would then cut off
/// every public one.
#[cfg(target_os = "linux")]
fn hidden_system_roots() -> Vec<CertificateDer<'static>> {
    if std::env::var_os("SSL_CERT_FILE").is_none() || std::env::var_os("SSL_CERT_DIR").is_some() {
        return vec![];
    }
    let load = |folder| rustls_native_certs::load_certs_from_paths(None, Some(folder)).certs;
    openssl_probe::candidate_cert_dirs().flat_map(load).collect()
}

#[cfg(not(any(target_os = "android", target_os = "linux")))]
fn hidden_system_roots() -> Vec<CertificateDer<'static>> {
    vec![]
}

impl Trust {
    pub fn new(environment: &Environment) -> Self {
        Self { file: environment.path("SSL_CERT_FILE"), roots: OnceLock::new() }
    }

    /// The roots that the system's verifier does not find by itself.
    pub fn added_roots(&self) -> &[CertificateDer<'static>] {
        self.roots.get_or_init(|| self.in_file().into_iter().chain(hidden_system_roots()).filter(is_usable).collect())
    }

    pub fn has_unusable_file(&self) -> bool {
        self.file.is_some() && !self.in_file().iter().any(is_usable)
    }

    /// A file that cannot be read adds no trust, and takes none away.
    fn in_file(&self) -> Vec<CertificateDer<'static>> {
        let pems = self.file.iter().flat_map(CertificateDer::pem_file_iter);
        pems.flat_map(|pems| pems.map_while(Result::ok)).collect()
    }
}
