//! Running the service that approves with an emailed or texted code.

use keykin_api::{Senders, Sms};
use keykin_engine::{Attester, Engine};
use serde_json::json;

use crate::args::Attest;
use crate::terminal::{Result, Terminal};

pub fn run(engine: &Engine, out: &Terminal, options: Attest) -> Result<()> {
    let Attest { network, smtp, email_from, sms_url, sms_account, sms_token, sms_from, code_life, daily_registrations } =
        options;
    let sms = sms_account.zip(sms_token).zip(sms_from).map(|((account, token), from)| Sms {
        url: sms_url,
        account,
        token,
        from,
    });
    let senders = Senders { email: smtp.zip(email_from), sms };
    let mut attester = Attester::new(engine, network.as_deref(), senders, code_life.as_deref(), daily_registrations)?;
    let link = attester.link()?;
    let text = format!("The service is running. Ctrl-C stops it. Holders register with this link:\n\n{link}");
    out.report_link(&json!({ "link": link }), &link, &text)?;
    loop {
        attester.round(|line| out.note(line));
        attester.wait();
    }
}
