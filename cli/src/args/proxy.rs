use clap::Subcommand;

#[derive(Subcommand)]
pub enum Proxy {
    /// Say which route is in use, and who chose it
    Show,
    /// Use this proxy, whatever HTTPS_PROXY and its kin say. A running app or watcher follows at once
    Set {
        /// It begins http://, https:// or socks5h://. Give - to read it from standard input, if it holds a password
        #[arg(value_name = "URL")]
        address: String,
        /// Names, IP addresses or ranges to reach directly
        #[arg(long, value_name = "HOST", num_args = 1..)]
        except: Vec<String>,
    },
    /// Remove the setting, so that the variables apply again
    Clear,
}
