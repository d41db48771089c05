//! Recognising recovery contracts by their code. An address or a version string proves nothing.

use alloy_primitives::{Address, B256, U256, address, b256, keccak256};

use super::{Contract, Release, hub};
use crate::base::{chains, duration::DAY};
use crate::recovery::tier::Tier;

const fn module_010(address: Address, window_seconds: u64) -> Contract {
    Contract { address, release: Release::Module010, window_seconds, tier: Tier::Guardians }
}

const fn module_020(address: Address, window_seconds: u64) -> Contract {
    Contract { address, release: Release::Module020, window_seconds, tier: Tier::Guardians }
}

/// Where the publishers say their modules are. These are only places to look: [`recognise`] decides.
pub const LISTED: [Contract; 9] = [
    module_010(address!("38275826E1933303E508433dD5f289315Da2541c"), 3 * DAY),
    module_010(address!("088f6cfD8BB1dDb1BB069CCb3fc1A98927D233f2"), 7 * DAY),
    module_010(address!("9BacD92F4687Db306D7ded5d4513a51EA05df25b"), 14 * DAY),
    module_010(address!("4Aa5Bf7D840aC607cb5BD3249e6Af6FC86C04897"), 14 * DAY),
    module_010(address!("949d01d424bE050D09C16025dd007CB59b3A8c66"), 180),
    module_020(address!("00480F5ecC008995469fA7e12c70Ef3DC9FEe7fD"), 3 * DAY),
    module_020(address!("EaC444E2F28469E641215F129874Aff8294cAfE0"), 7 * DAY),
    module_020(address!("4d92D03a47468d9FC62495d85E3F205b4616FC5c"), 14 * DAY),
    module_020(address!("4dF6081A82E07A7cD99aEf91C72d12a5138e468B"), 180),
];

/// The window's offset in 0.2.0's code is not known, so each published copy is recognised by its own hash.
const CANDIDE_020: [(B256, u64); 4] = [
    (b256!("154717e4e357f89fa0b32230dff1e8023ef537ee292531c2aea4542f497381b7"), 3 * DAY),
    (b256!("d46c0c47dc9e3be052f61865745dfc3fac1e99abf4ad73565c6948331478c6d6"), 7 * DAY),
    (b256!("3fd518db238b4b131340be8dad1731d79e184588529317d09f01155139e8ab3f"), 14 * DAY),
    (b256!("c0547ec59123a73940a10008ab105d4579435baf07e2a1a0696600c0727b4d20"), 180),
];

/// One compilation of a module. Its copies differ only in the word that holds the window.
pub struct Build {
    window_offset: usize,
    hash_with_three_days: B256,
}

const CANDIDE: Build = Build {
    window_offset: 11180,
    hash_with_three_days: b256!("dbebd5942589cb48bc55fd0d804e2a825ae485fa4eb771ec030e0ec4c330ae03"),
};

/// Keykin's unaudited models of the two releases, trusted on a practice network only.
pub const MODEL: Build = Build {
    window_offset: 4378,
    hash_with_three_days: b256!("5ec988e941840d126c428ca636b979231f937dd2a06c6c92b993e5bd787056f3"),
};

pub const MODEL_020: Build = Build {
    window_offset: 4049,
    hash_with_three_days: b256!("85dc1893361db8f03d8192956d3a57f13a73706cc338d6f6cd401c08ac7e224c"),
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
    let model = |build: &Build| (chain_id == chains::PRACTICE).then(|| build.window(code))?;
    let hash = keccak256(code);
    let published = CANDIDE_020.iter().find(|(known, _)| *known == hash).map(|(_, window)| *window);
    None.or_else(|| Some(module_010(address, CANDIDE.window(code).or_else(|| model(&MODEL))?)))
        .or_else(|| Some(module_020(address, published.or_else(|| model(&MODEL_020))?)))
        .or_else(|| hub::proxy::recognise(address, code))
}

#[cfg(test)]
mod tests {
    use alloy_primitives::hex;

    use super::*;

    fn model(window_seconds: u64) -> Vec<u8> {
        let code = hex::decode(include_str!("../../../../../contracts/RecoveryModuleModel.hex").trim()).unwrap();
        MODEL.with_window(&code, window_seconds).unwrap()
    }

    #[test]
    fn the_model_is_trusted_on_the_practice_chain_only() {
        let address = LISTED[0].address;
        assert_eq!(recognise(chains::PRACTICE, address, &model(5 * DAY)), Some(module_010(address, 5 * DAY)));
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
