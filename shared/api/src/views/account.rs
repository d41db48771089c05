use crate::{AccountRef, Check, Countdown, Notice};

views! {
    AccountView {
        account: AccountRef,
        check: Check,
        /// The last that was read. `check` says how old it may be.
        status: Option<AccountStatus>,
        /// Those on the list, then those who could be.
        people: Vec<Person>,
        invited: Vec<Invited>,
        alarms: Vec<Alarm>,
    }

    AccountStatus {
        account: String,
        chain_id: u64,
        owners: Vec<String>,
        owner_threshold: u64,
        /// This device can act for the account by itself.
        owned_here: bool,
        warnings: Vec<Notice>,
        schemes: Vec<SchemeView>,
        /// Everything, besides this device and the guardians, that has power over the account.
        powers: Vec<Notice>,
    }

    SchemeView {
        kind: String,
        release: String,
        address: String,
        window_seconds: u64,
        threshold: u64,
        guardians: Vec<String>,
        pending: Option<PendingView>,
    }

    PendingView {
        new_owners: Vec<String>,
        new_threshold: u64,
        approvals: u64,
        #[serde(flatten)]
        countdown: Countdown,
    }

    Person {
        name: Option<String>,
        address: String,
        on_list: bool,
        resigned: bool,
    }

    /// An invitation that is neither used nor expired.
    Invited {
        name: String,
        link: String,
        /// Ids of the acceptances that await a pairing code.
        acceptances: Vec<String>,
    }

    /// Someone is asking for the holder's account.
    Alarm {
        /// Changes when the danger grows, so that an alarm set aside comes back.
        key: String,
        new_owners: Vec<String>,
        /// `None` while the window has not started.
        countdown: Option<Countdown>,
        warned_by: Vec<String>,
        /// How far the holder's "not me" has got, once it is said.
        denial: Option<crate::Delivery>,
        warnings: Vec<Notice>,
    }
}

impl AccountStatus {
    /// The first scheme that has guardians.
    pub fn protection(&self) -> Option<&SchemeView> {
        self.schemes.iter().find(|scheme| scheme.threshold > 0)
    }
}
