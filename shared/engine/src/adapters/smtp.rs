//! Plain-text email. The server's address may hold a password, so no error repeats it.

use alloy_primitives::hex;
use lettre::message::{Mailbox, header::ContentType};
use lettre::transport::smtp::client::{Certificate, Tls, TlsParameters};
use lettre::{Message, SmtpTransport, Transport};
use url::{Host, Url};

use super::internet::{Route, RouteFault, Router, choose_tls_provider};
use super::keys::random;
use crate::base::prelude::*;

/// This is the wait for each of the server's answers.
const TIMEOUT: Duration = Duration::from_secs(8);

pub struct Mail(SmtpTransport, Message);

type TlsMode = fn(TlsParameters) -> Tls;

fn not_sent(cause: RouteFault) -> Fault {
    Fault::new(ErrorCode::CouldNotCheck, format!("{} {}", say!("email-route-failed", cause), cause.advice()))
}

fn bad_server<E>(_: E) -> Fault {
    Fault::new(ErrorCode::BadInput, say!("email-bad-server"))
}

/// lettre opens its own connection, so a server that lies behind a proxy is refused.
fn transport(router: &Router, smtp: &str) -> Result<SmtpTransport> {
    let mut url = Url::parse(smtp.trim()).map_err(bad_server)?;
    let host = url.host_str().ok_or_else(|| bad_server(()))?.to_owned();
    let asked = url.query_pairs().find(|(name, _)| name == "tls").map(|(_, value)| value.into_owned());
    let (tls, usual_port): (Option<TlsMode>, _) = match (url.scheme(), asked.as_deref()) {
        ("smtps", _) => (Some(Tls::Wrapper), 465),
        ("smtp", Some("required")) => (Some(Tls::Required), 587),
        ("smtp", Some("opportunistic")) => (Some(Tls::Opportunistic), 587),
        ("smtp", None) => (None, 25),
        _ => return Err(bad_server(())),
    };
    if router.route_to(&url).map_err(not_sent)? != Route::Direct {
        return fail(ErrorCode::Unsupported, say!("email-behind-proxy"));
    }
    let tls = tls.map(|mode| trusting(router, host).map(mode)).transpose()?.unwrap_or(Tls::None);
    // lettre is given only the host and the sign-in to read, or it would load a trust store of its own.
    url.set_query(None);
    url.set_scheme("smtp").map_err(bad_server)?;
    let server = SmtpTransport::from_url(url.as_str()).map_err(bad_server)?;
    Ok(server.port(url.port().unwrap_or(usual_port)).tls(tls).timeout(Some(TIMEOUT)).build())
}

fn trusting(router: &Router, host: String) -> Result<TlsParameters> {
    choose_tls_provider();
    let roots = router.trust.added_roots().iter().flat_map(|root| Certificate::from_der(root.to_vec()));
    let parameters = roots.fold(TlsParameters::builder(host), |builder, root| builder.add_root_certificate(root));
    parameters.build().map_err(|_| not_sent(RouteFault::NoTrustStore))
}

fn ascii_domain(mailbox: &Mailbox) -> String {
    Host::parse(mailbox.email.domain()).map_or("keykin.invalid".into(), |host| host.to_string())
}

impl Mail {
    pub fn new(router: &Router, smtp: &str, from: &str, to: &[String], subject: &str, body: String) -> Result<Self> {
        let bad_address = || Fault::new(ErrorCode::BadInput, say!("email-bad-address"));
        let mailbox = |text: &str| text.trim().parse::<Mailbox>().map_err(|_| bad_address());
        let from = mailbox(from)?;
        // Some servers bounce mail with no id. The sender's domain is in the message already, unlike this host's name.
        let id = format!("<{}@{}>", hex::encode(random::<16>()?), ascii_domain(&from));
        let message = Message::builder().from(from).message_id(Some(id)).subject(subject);
        let message = to.iter().try_fold(message, |message, to| mailbox(to).map(|to| message.to(to)))?;
        let message = message.header(ContentType::TEXT_PLAIN).body(body).map_err(|_| bad_address())?;
        Ok(Self(transport(router, smtp)?, message))
    }

    pub fn send(&self) -> Result<()> {
        self.0.send(&self.1).map(drop).map_err(|error| {
            match (error.status(), RouteFault::behind(&error, &Route::Direct)) {
                (Some(code), _) => Fault::new(ErrorCode::Undelivered, say!("email-refused", code)),
                (None, Some(fault)) => not_sent(fault),
                (None, None) => Fault::new(ErrorCode::CouldNotCheck, say!("email-unreachable")),
            }
        })
    }
}
