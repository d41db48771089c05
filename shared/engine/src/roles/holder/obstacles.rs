//! What could keep a stop or a recovery from going through.

use keykin_api::NoticeCode as Code;
use keykin_protocol::safe::guards::Obstacle;

use crate::base::prelude::*;

pub fn obstacles(state: &AccountState) -> Vec<Notice> {
    let notice = |obstacle| match obstacle {
        Obstacle::Guard(guard) => Notice::new(Code::BlocksStop, say!("obstacle-guard", guard)),
        Obstacle::ModuleGuard(guard) => Notice::new(Code::BlocksRecovery, say!("obstacle-module-guard", guard)),
        Obstacle::HubGuard(guard) => Notice::new(Code::BlocksRecovery, say!("obstacle-hub-guard", guard)),
        Obstacle::Signatures(needed) => {
            Notice::new(Code::StopNeedsOwners, say!("obstacle-signatures", needed, owners = state.owners.len()))
        }
    };
    state.obstacles().into_iter().map(notice).collect()
}
