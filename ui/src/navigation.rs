//! The way that the user came, so that Back retraces it.

use keykin_api::{Overview, Stage};

use crate::{lookup::known_accounts, route::Route};

/// No real use goes this deep. The limit only keeps the stack from growing without end.
const MAX_DEPTH: usize = 32;

/// The screens that led to the present one, the latest last.
#[derive(Clone, Default, PartialEq)]
pub struct BackStack(Vec<Route>);

impl BackStack {
    /// Records a move. Returning to a screen on the stack cuts the stack there. `is_by_command` means that a command
    /// made the move, so Back skips `from` if it is a form.
    pub fn step(&mut self, from: &Route, to: &Route, is_by_command: bool) {
        let is_left_behind =
            from.is_transient() || is_by_command && from.is_a_form() || from.parent().as_ref() == Some(to);
        if let Some(at) = self.0.iter().position(|earlier| earlier == to) {
            self.0.truncate(at);
        } else if *to == Route::Home {
            self.0.clear();
        } else if from != to && !is_left_behind && self.0.len() < MAX_DEPTH {
            self.0.push(from.clone());
        }
    }

    /// Where Back leads. A screen that a link or a notification opened has an empty stack, and leads to its parent.
    pub fn previous(&self, here: &Route) -> Option<Route> {
        self.0.last().cloned().or_else(|| here.parent())
    }

    pub fn routes(&self) -> &[Route] {
        &self.0
    }

    pub fn drop_what_is_gone(&mut self, overview: &Overview) {
        self.0.retain(|route| route.exists_in(overview));
        self.0.iter_mut().for_each(|route| route.take_names_from(overview));
    }
}

impl Route {
    /// Routes are compared whole, so an account that is renamed must be renamed in all of them.
    pub fn take_names_from(&mut self, overview: &Overview) {
        for account in self.accounts_mut() {
            if let Some(known) = known_accounts(overview).into_iter().find(|known| known.id == account.id) {
                account.clone_from(known);
            }
        }
    }

    /// Whether Back skips the screen, because its report or its offer would be out of date on return.
    fn is_transient(&self) -> bool {
        matches!(self, Self::Setup(_) | Self::Stopped { .. } | Self::Alerts(_) | Self::Reserve { then: Some(_), .. })
    }

    fn is_a_form(&self) -> bool {
        use Route::*;
        matches!(
            self,
            Restore
                | Open
                | Join
                | ConfirmDevice(_)
                | NameAccount(_)
                | SamePeople(_)
                | Backup
                | AppLock
                | AddNetwork
                | AddAccount
                | Invite(_)
                | Invited { .. }
                | Confirm { .. }
                | NameAddress { .. }
                | EditList(_)
                | TurnOff(_)
                | Handover(_)
                | Order(_)
                | AddService(_)
                | Move(_)
                | Sweep { .. }
                | InviteHeir(_)
                | EditHeirs(_)
                | HeirsHandover(_)
                | WillPage(_)
                | Claim(_)
                | Recover(_)
                | PaymentRequest(_)
        )
    }

    /// Whether what the route names is still on this device.
    pub fn exists_in(&self, overview: &Overview) -> bool {
        use Route::*;
        match self {
            Request(id) | Warn(id) => overview.requests.iter().any(|it| it.id == *id || it.group.as_ref() == Some(id)),
            Recovery(id) | OwnCodes(id) | OutsideSignature(id) | ServiceCode { id, .. } | PayElsewhere { id, .. } => {
                overview.recoveries.iter().any(|own| own.id == *id || own.set.as_ref() == Some(id))
            }
            Person(id) | Replace { person: id, .. } => overview.people.iter().any(|person| person.id == *id),
            GuardedPerson(id) => overview.guarded.iter().any(|view| view.person == *id),
            Account(account) | Health(account) | Drill(account) | Spend(account) | Guardian { account, .. } => {
                overview.accounts.iter().any(|view| view.account.id == account.id)
            }
            Heirs(account) => overview.accounts.iter().any(|view| view.account.id == account.id),
            Heir { account, address } => overview.accounts.iter().any(|view| {
                view.account.id == account.id && view.heirs.people.iter().any(|person| person.address == *address)
            }),
            Guarded(account) | Inheritance(account) | CheckIn(account) | AnswerDrill(account) => {
                overview.guarded.iter().any(|view| view.account.id == account.id)
            }
            _ => true,
        }
    }

    /// Sums up the state that a flash on this screen may describe. Once that changes, the flash may no longer be true.
    pub fn fingerprint(&self, overview: &Overview) -> [usize; 3] {
        use Route::*;
        match self {
            Recovery(id) => {
                let meant = overview.recoveries.iter().filter(|own| own.id == *id || own.set.as_ref() == Some(id));
                Some(meant.fold([0; 3], |[approvals, running, over], own| {
                    let is_running = matches!(own.stage, Stage::Running(_));
                    let is_ready = matches!(&own.stage, Stage::Running(it) if it.seconds_left == 0);
                    [
                        approvals + own.approvals as usize,
                        running + usize::from(is_running) + usize::from(is_ready),
                        over + usize::from(own.stage.is_over()),
                    ]
                }))
            }
            Account(account) | Handover(account) | Drill(account) | Health(account) => {
                overview.accounts.iter().find(|view| view.account.id == account.id).map(|view| {
                    let listed = view.people.iter().filter(|person| person.on_list).count();
                    [view.alarms.len(), listed, view.handover.as_ref().map_or(0, |it| it.confirmed.len())]
                })
            }
            Heirs(account) => overview.accounts.iter().find(|view| view.account.id == account.id).map(|view| {
                let listed = view.heirs.people.iter().filter(|person| person.on_list).count();
                [view.alarms.len(), listed, view.heirs.handover.as_ref().map_or(0, |it| it.confirmed.len())]
            }),
            Guarded(account) => overview
                .guarded
                .iter()
                .find(|view| view.account.id == account.id)
                .map(|view| [view.listing as usize, view.heir.as_ref().map_or(0, |heir| heir.listing as usize), 0]),
            _ => None,
        }
        .unwrap_or_default()
    }
}
