//! The options of the commands that run until stopped, and of acknowledging their alarms.

use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Watch {
    /// Look once, and exit
    #[arg(long)]
    pub once: bool,
    /// Send a test alarm to every alert channel, and exit
    #[arg(long)]
    pub test: bool,
    /// Watch the accounts in this list, address book or data export, with no key, instead of this device's own
    #[arg(long, value_name = "FILE")]
    pub accounts: Option<PathBuf>,
    /// The network of the rows that name none
    #[arg(long, value_name = "NAME", requires = "accounts")]
    pub network: Option<String>,
    /// Seconds between looks at the chain [default: 12, or 2 for practice]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(1..=3600))]
    pub interval: Option<u64>,
    /// Seconds before an alarm that is not acknowledged comes again
    #[arg(long, value_name = "SECONDS", default_value_t = 900)]
    pub repeat: u64,
    /// POST each event here as JSON
    #[arg(long = "webhook", value_name = "URL", env = "KEYKIN_WEBHOOK", hide_env_values = true)]
    pub webhooks: Vec<String>,
    /// Push to this ntfy topic
    #[arg(long, value_name = "URL", env = "KEYKIN_NTFY", hide_env_values = true)]
    pub ntfy: Vec<String>,
    /// Send email through this server: smtps://user:password@host, or smtp://host:587?tls=required
    #[arg(long, value_name = "URL", env = "KEYKIN_SMTP", hide_env_values = true, requires = "email_to")]
    pub smtp: Option<String>,
    #[arg(long, value_name = "ADDRESS", env = "KEYKIN_EMAIL_TO", requires = "smtp")]
    pub email_to: Vec<String>,
    /// [default: the first recipient]
    #[arg(long, value_name = "ADDRESS", env = "KEYKIN_EMAIL_FROM", requires = "smtp")]
    pub email_from: Option<String>,
}

#[derive(clap::Args)]
pub struct Acknowledgement {
    #[command(flatten)]
    pub account: super::Account,
    /// Only this alarm, by the id that `watch` and `status` show [default: all of the account's]
    #[arg(long, value_name = "ID")]
    pub alarm: Option<String>,
}

#[derive(clap::Args)]
pub struct Attest {
    #[arg(long, value_name = "NAME")]
    pub network: Option<String>,
    /// Send email through this server: smtps://user:password@host, or smtp://host:587?tls=required
    #[arg(long, value_name = "URL", env = "KEYKIN_SMTP", hide_env_values = true, requires = "email_from")]
    pub smtp: Option<String>,
    #[arg(long, value_name = "ADDRESS", env = "KEYKIN_EMAIL_FROM", requires = "smtp")]
    pub email_from: Option<String>,
    /// A Twilio-compatible API
    #[arg(long, value_name = "URL", env = "KEYKIN_SMS_URL", default_value = "https://api.twilio.com")]
    pub sms_url: String,
    #[arg(long, value_name = "SID", env = "KEYKIN_SMS_ACCOUNT", requires_all = ["sms_token", "sms_from"])]
    pub sms_account: Option<String>,
    #[arg(long, value_name = "TOKEN", env = "KEYKIN_SMS_TOKEN", hide_env_values = true, requires = "sms_account")]
    pub sms_token: Option<String>,
    #[arg(long, value_name = "NUMBER", env = "KEYKIN_SMS_FROM", requires = "sms_account")]
    pub sms_from: Option<String>,
    /// How long a code lasts [default: 15m]
    #[arg(long, value_name = "LENGTH")]
    pub code_life: Option<String>,
    /// The most registration codes to send in a day
    #[arg(long, value_name = "N", default_value_t = 200)]
    pub daily_registrations: usize,
}
