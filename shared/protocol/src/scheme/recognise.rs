//! Telling recovery contracts by their code. An address or a version string proves nothing.

use alloy_primitives::{Address, B256, U256, address, b256, keccak256};

use super::{Contract, Release};
use crate::{chains, duration::DAY};

const fn listed(address: Address, window_seconds: u64) -> Contract {
    Contract { address, release: Release::Module010, window_seconds }
}

/// Where the publishers say their modules are. Only a place to look: [`recognise`] decides.
pub const LISTED: [Contract; 5] = [
    listed(address!("38275826E1933303E508433dD5f289315Da2541c"), 3 * DAY),
    listed(address!("088f6cfD8BB1dDb1BB069CCb3fc1A98927D233f2"), 7 * DAY),
    listed(address!("9BacD92F4687Db306D7ded5d4513a51EA05df25b"), 14 * DAY),
    listed(address!("4Aa5Bf7D840aC607cb5BD3249e6Af6FC86C04897"), 14 * DAY),
    listed(address!("949d01d424bE050D09C16025dd007CB59b3A8c66"), 180),
];

/// One compilation. Its copies differ only in the word that holds the window.
pub struct Build {
    window_offset: usize,
    hash_with_three_days: B256,
}

const CANDIDE: Build = Build {
    window_offset: 11180,
    hash_with_three_days: b256!("dbebd5942589cb48bc55fd0d804e2a825ae485fa4eb771ec030e0ec4c330ae03"),
};

/// Keykin's unaudited model of the module, trusted on a practice network only.
pub const MODEL: Build = Build {
    window_offset: 5158,
    hash_with_three_days: b256!("b0ea01e3ad8e78fc3314aa93152a931925177410e104635d0f184bad95b397fa"),
};

impl Build {
    /// The code with another window, or `None` if it is too short to be this build.
    pub fn with_window(&self, code: &[u8], window_seconds: u64) -> Option<Vec<u8>> {
        let mut code = code.to_vec();
        *code.get_mut(self.window_offset..)?.first_chunk_mut()? = U256::from(window_seconds).to_be_bytes::<32>();
        Some(code)
    }

    fn window(&self, code: &[u8]) -> Option<u64> {
        if keccak256(self.with_window(code, 3 * DAY)?) != self.hash_with_three_days {
            return None;
        }
        // The contract keeps deadlines in 64 bits, so a huge window would wrap round to none at all.
        u32::try_from(U256::from_be_slice(&code[self.window_offset..][..32])).ok().map(u64::from)
    }
}

pub fn recognise(chain_id: u64, address: Address, code: &[u8]) -> Option<Contract> {
    let model = || MODEL.window(code).filter(|_| chain_id == chains::PRACTICE);
    let window_seconds = CANDIDE.window(code).or_else(model)?;
    Some(Contract { address, release: Release::Module010, window_seconds })
}

#[cfg(test)]
mod tests {
    use alloy_primitives::hex;

    use super::*;

    fn model(window_seconds: u64) -> Vec<u8> {
        let code = hex::decode(include_str!("../../../../contracts/RecoveryModuleModel.hex").trim()).unwrap();
        MODEL.with_window(&code, window_seconds).unwrap()
    }

    #[test]
    fn the_model_is_trusted_on_the_practice_chain_only() {
        let address = LISTED[0].address;
        assert_eq!(recognise(chains::PRACTICE, address, &model(5 * DAY)), Some(listed(address, 5 * DAY)));
        assert_eq!(recognise(chains::ETHEREUM, address, &model(3 * DAY)), None);
    }

    #[test]
    fn any_other_change_to_the_code_makes_it_unknown() {
        let mut changed = model(3 * DAY);
        changed[100] ^= 1;
        for code in [changed, [model(3 * DAY), vec![0]].concat(), model(u64::MAX), vec![]] {
            assert_eq!(recognise(chains::PRACTICE, LISTED[0].address, &code), None);
        }
    }
}
