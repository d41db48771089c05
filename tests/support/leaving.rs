//! Other people's readers of an exported key, and a look at what is left in a home.

use std::{fs, path::Path};

use keykin_api::{CheckPhrase, Secret, SetAppLock, ShowPhrase};

use super::{in_repository, peers::tool, world::Person};

pub const LOCK: &str = "blue heron at dawn";

/// The address that Foundry finds, if the password opens the file. Like geth, it hashes the bytes as they are.
pub fn opened_by_cast(file: &Path, password: &str) -> Option<String> {
    let mut cast = super::unproxied(in_repository("tests/tools/node_modules/.bin/cast"));
    let output = cast.args(["wallet", "address", "--password", password, "--keystore"]).arg(file).output().unwrap();
    Some(String::from_utf8(output.stdout).unwrap().trim().to_owned()).filter(|address| !address.is_empty())
}

/// The address and the private key that ethers finds. It hashes the password's NFKC form.
pub fn opened_by_ethers(file: &Path, password: &str) -> (String, String) {
    const OPEN: &str = "const [file, password] = process.argv.slice(1);
        const wallet = require('ethers').Wallet.fromEncryptedJsonSync(require('fs').readFileSync(file, 'utf8'), password);
        console.log(JSON.stringify([wallet.address, wallet.privateKey.slice(2)]));";
    serde_json::from_value(tool(&["-e", OPEN, file.to_str().unwrap(), password], "")).unwrap()
}

pub fn names_in(folder: &Path) -> Vec<String> {
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    super::chain::sorted(names.collect())
}

impl Person {
    pub fn back_up(&self) {
        self.run(CheckPhrase { phrase: self.run(ShowPhrase {}).phrase });
    }

    pub fn turn_the_lock_on(&self) {
        self.back_up();
        self.run(SetAppLock { on: true, passphrase: Secret::new(LOCK.into()) });
    }
}
