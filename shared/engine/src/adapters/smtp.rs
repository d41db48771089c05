//! Plain-text email. The server's address may hold a password, so no error repeats it.

use lettre::message::{Mailbox, header::ContentType};
use lettre::{Message, SmtpTransport, Transport};

use super::internet;
use crate::base::prelude::*;

pub struct Mail(SmtpTransport, Message);

impl Mail {
    pub fn new(smtp: &str, from: &str, to: &[String], subject: &str, body: String) -> Result<Self> {
        let bad = |what: &str| Fault::new(ErrorCode::BadInput, format!("The {what} is not valid. Check it."));
        let mailbox = |text: &str| text.trim().parse::<Mailbox>().map_err(|_| bad("email address"));
        let message = Message::builder().from(mailbox(from)?).subject(subject).header(ContentType::TEXT_PLAIN);
        let message = to.iter().try_fold(message, |message, to| mailbox(to).map(|to| message.to(to)))?;
        let message = message.body(body).map_err(|_| bad("list of recipients"))?;
        internet::choose_tls_provider();
        let server = SmtpTransport::from_url(smtp.trim()).map_err(|_| bad("SMTP address"))?;
        Ok(Self(server.timeout(Some(Duration::from_secs(8))).build(), message))
    }

    pub fn send(&self) -> Result<()> {
        self.0.send(&self.1).map(drop).map_err(|error| {
            let cause =
                error.status().map_or("could not be reached".into(), |code| format!("refused the message ({code})"));
            let code = if error.status().is_some() { ErrorCode::Undelivered } else { ErrorCode::CouldNotCheck };
            Fault::new(code, format!("The mail server {cause}. Check its address and the sign-in."))
        })
    }
}
