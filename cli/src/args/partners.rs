use clap::Subcommand;

#[derive(Subcommand)]
pub enum SafeService {
    /// Say whether it is on, and what it learns
    Show,
    /// Let changes be proposed to it, with --propose. This replaces any earlier address and key
    On {
        /// Another service than Safe's own
        #[arg(long, value_name = "URL")]
        url: Option<String>,
        /// Read an API key from standard input
        #[arg(long)]
        with_key: bool,
    },
    /// Stop using it, and forget its key
    Off,
}
