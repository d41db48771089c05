//! Reading an account's history, and verifying it elsewhere.

use keykin_api::*;
use keykin_engine::{Config, Engine};

use super::world::{Person, World};

impl World {
    pub fn history(&self, of: &Person) -> History {
        of.run(ReadHistory { target: self.target(), seconds: 60 })
    }

    /// Verifies an export on an installation that has no key.
    pub fn verify(&self, file: &str) -> Verification {
        let auditor = Engine::new(Config::new(self.folder.path().join("auditor")));
        auditor
            .run(AddNetwork { name: "Practice".into(), rpc: vec![self.chain.node.url().into()], ..Default::default() })
            .unwrap();
        auditor.run(VerifyHistory { bytes: file.into(), author: None, seconds: 60 }).unwrap()
    }
}
