use clap::Subcommand;

#[derive(Subcommand)]
pub enum Provider {
    /// Number them, as messages do
    List,
    /// Add one, best run by someone else than the others
    Add {
        #[arg(value_name = "URL")]
        rpc: String,
    },
    /// Remove one by its number. Those after it move up
    Remove {
        #[arg(value_name = "NUMBER")]
        place: usize,
    },
}
