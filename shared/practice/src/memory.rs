//! What the tour remembers for itself, since the user can make any device forget.

use keykin_api::{AccountRef, AccountView, Overview, RecoveryView};

use crate::cast::{GUARDIANS, Role};

#[derive(Clone, Default)]
pub struct Memory {
    pub account: Option<AccountRef>,
    /// Whether the account has ever had guardians. From then on the tour keeps to it.
    pub was_protected: bool,
    /// Each guardian's address for the account, once they have accepted.
    addresses: [Option<String>; GUARDIANS.len()],
    /// The new device's requests, oldest first.
    pub own: Vec<RecoveryView>,
    /// The impostor's requests, oldest first.
    pub hostile: Vec<RecoveryView>,
    /// The highest number that the guide has shown.
    pub furthest: usize,
}

impl Memory {
    pub fn is_about(&self, account: &AccountRef) -> bool {
        self.account.as_ref().is_some_and(|own| own.id == account.id)
    }

    pub fn address_of(&self, guardian: Role) -> Option<&String> {
        let Role::Guardian(at) = guardian else { return None };
        self.addresses[at].as_ref()
    }

    /// The guardians who are not among the holder's people.
    pub fn not_enrolled(&self, account: &AccountView) -> Vec<Role> {
        let is_enrolled =
            |guardian| account.people.iter().any(|person| Some(&person.address) == self.address_of(guardian));
        Role::guardians().filter(|guardian| !is_enrolled(*guardian)).collect()
    }

    /// Of a device's requests that are not over, the one that has come furthest.
    pub fn live_request<'a>(&self, seen: &'a Overview) -> Option<&'a RecoveryView> {
        let live = seen.recoveries.iter().filter(|request| self.is_about(&request.account) && !request.stage.is_over());
        live.rev().max_by_key(|request| request.approvals)
    }

    pub fn note(&mut self, role: Role, seen: &Overview) {
        match role {
            Role::Holder => self.choose_account(&seen.accounts),
            Role::Guardian(at) => {
                let guarded = seen.guarded.iter().find(|guarded| self.is_about(&guarded.account));
                if let Some(accepted) = guarded.and_then(|guarded| guarded.acceptance.as_ref()) {
                    self.addresses[at] = Some(accepted.guardian.clone());
                }
            }
            Role::NewDevice | Role::Impostor => {
                for request in seen.recoveries.iter().rev() {
                    let is_ours = self.is_about(&request.account);
                    let known = if role == Role::NewDevice { &mut self.own } else { &mut self.hostile };
                    if is_ours && known.iter().all(|known| known.id != request.id) {
                        known.push(request.clone());
                    }
                }
            }
        }
    }

    /// Of several accounts that the holder owns, the tour follows the one that has come furthest.
    fn choose_account(&mut self, held: &[AccountView]) {
        let is_protected = |view: &AccountView| view.status.iter().any(|status| status.protection().is_some());
        let owned = held.iter().filter(|view| view.status.iter().any(|status| status.owned_here));
        let best = owned.max_by_key(|view| {
            (is_protected(view), view.people.len(), view.invited.len(), self.is_about(&view.account))
        });
        let Some(best) = best.filter(|_| !self.was_protected) else { return };
        if !self.is_about(&best.account) {
            *self = Self { account: Some(best.account.clone()), furthest: self.furthest, ..Self::default() };
        }
        self.was_protected = is_protected(best);
    }
}
