//! The one judgement of an account that every screen shows.

use keykin_api::{AccountView, Check, EventKind, NoticeCode as Code, Verdict};

/// An alarm outranks a failed check, since one provider can make any check fail. No good verdict is given unchecked.
pub fn of(view: &AccountView) -> Verdict {
    let warnings = || view.status.iter().flat_map(|status| &status.warnings).map(|warning| warning.code);
    let warns = |codes: &[Code]| warnings().any(|code| codes.contains(&code));
    let mut changes = view.status.iter().flat_map(|it| &it.alarms).filter(|it| it.event == EventKind::OwnersChanged);
    match (&view.check, &view.status) {
        _ if changes.clone().any(|change| !change.disputed) => Verdict::OwnersChanged,
        _ if !view.alarms.is_empty() => Verdict::Asked,
        _ if changes.next().is_some() => Verdict::OwnersDisputed,
        (Check::Failed { .. }, _) => Verdict::CouldNotCheck,
        (Check::NotYet, _) | (_, None) => Verdict::Checking,
        _ if warns(&[Code::ModuleIsFallbackHandler, Code::DormantRecovery, Code::OutsideController]) => Verdict::AtRisk,
        (_, Some(status)) if !status.has_voice() => Verdict::WatchingOnly,
        (_, Some(status)) if status.protection().is_none() => Verdict::NotProtected,
        _ if warns(&[Code::TooFewConfirmed, Code::ListNotKept, Code::BlocksRecovery]) => Verdict::RecoveryMightFail,
        _ if warns(&[Code::BlocksStop]) => Verdict::StopMightFail,
        _ if warnings().any(|code| !code.is_advice()) => Verdict::NeedsALook,
        _ => Verdict::Protected,
    }
}

#[cfg(test)]
mod tests {
    use keykin_api::{AccountStatus, Alarm, Notice, SchemeView};

    use super::*;

    fn protected(code: Code, check: Check) -> AccountView {
        let status = AccountStatus {
            managed_here: true,
            schemes: vec![SchemeView { threshold: 2, ..Default::default() }],
            warnings: vec![Notice::new(code, "")],
            ..Default::default()
        };
        AccountView { check, status: Some(status), ..Default::default() }
    }

    #[test]
    fn an_account_is_called_protected_only_if_it_was_checked_and_a_recovery_would_work() {
        let failed = || Check::Failed { message: String::new(), last_checked: None };
        assert_eq!(of(&protected(Code::TwoAreEnough, Check::Fresh)), Verdict::Protected);
        assert_eq!(of(&protected(Code::TwoAreEnough, Check::NotYet)), Verdict::Checking);
        assert_eq!(of(&protected(Code::TwoAreEnough, failed())), Verdict::CouldNotCheck);
        assert_eq!(of(&protected(Code::NoAlerts, Check::Fresh)), Verdict::NeedsALook);
        assert_eq!(of(&protected(Code::TooFewConfirmed, Check::Fresh)), Verdict::RecoveryMightFail);
        let alarmed = AccountView { alarms: vec![Alarm::default()], ..protected(Code::NoAlerts, failed()) };
        assert_eq!(of(&alarmed), Verdict::Asked);
    }
}
