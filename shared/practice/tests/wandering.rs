//! A user who leaves the tour's path. The guide's number never falls, and "Do it for me" always leads to an end.

use std::cell::Cell;

use keykin_api::{tour::*, *};
use keykin_practice::Tour;
use serde_json::{from_value, json};

const HOLDER: &str = "holder";
const NEW_DEVICE: &str = "new-device";
const IMPOSTOR: &str = "impostor";
const STRANGER: &str = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
const DETOUR: &str = "This is needed before you can go on";

struct User {
    tour: Tour,
    number: Cell<usize>,
}

impl User {
    fn at(number: usize) -> Self {
        let user = Self { tour: Tour::start(&|_| ()).expect("a tour"), number: Cell::new(0) };
        user.play_to(number);
        user
    }

    /// The app looks at the guide after every command.
    fn step(&self) -> StepView {
        let step = self.tour.view().expect("the guide").step;
        assert!(step.number >= self.number.replace(step.number), "the guide went back to {step:?}");
        step
    }

    #[track_caller]
    fn run<C: Command>(&self, role: &str, command: C) -> C::Reply {
        self.tour.run_json(SwitchRole::NAME, json!({ "role": role })).expect("a role");
        let reply = self.tour.run_json(C::NAME, json!(command));
        let step = self.step();
        from_value(reply.map_err(|error| (error, step)).expect(C::NAME)).expect("its reply")
    }

    #[track_caller]
    fn is_told(&self, number: usize, text: &str) {
        let step = self.step();
        assert!(step.number == number && step.text.contains(text), "{step:?}");
        assert_eq!(step.text.starts_with(DETOUR), text.starts_with(DETOUR), "{step:?}");
    }

    #[track_caller]
    fn has_detour(&self, number: usize, text: &str) {
        self.is_told(number, &format!("{DETOUR}: {text}"));
    }

    fn play(&self) {
        self.run(HOLDER, PlayStep {});
    }

    #[track_caller]
    fn play_until(&self, is_there: impl Fn(&StepView) -> bool) {
        for _ in 0..25 {
            if is_there(&self.step()) {
                return;
            }
            self.play();
        }
        panic!("the tour is stuck at {:?}", self.step());
    }

    #[track_caller]
    fn play_to(&self, number: usize) {
        self.play_until(|step| step.number >= number && !step.text.starts_with(DETOUR));
    }

    #[track_caller]
    fn recovers(&self) {
        self.play_until(|step| step.role.is_none());
        self.is_told(16, "Maya has her account back");
    }

    fn target(&self) -> Target {
        self.tour.view().expect("the guide").account.expect("an account").as_str().into()
    }

    fn sees(&self, role: &str) -> Overview {
        self.run(role, GetOverview { check: true })
    }

    fn request(&self, requester: &str) -> RecoveryView {
        self.sees(requester).recoveries.remove(0)
    }

    fn put_request_away(&self, requester: &str) {
        self.run(requester, DismissRecovery { id: self.request(requester).id });
    }

    fn remove_account(&self, role: &str) {
        self.run(role, RemoveAccount { target: self.target() });
    }

    /// Gives the invitation's id on the guardian's device.
    fn invite(&self, name: &str) -> String {
        let link = self.run(HOLDER, Invite { target: self.target(), name: name.into(), respond_within: None }).link;
        self.run(HOLDER, Deliver { link }).id
    }

    fn approve(&self, guardian: &str, requester: &str) {
        let request = self.request(requester);
        let id = self.run(guardian, Open { text: request.link }).id;
        let objections = self.run(guardian, ReviewRequest { id: id.clone() }).objections;
        let objections = objections.into_iter().map(|objection| objection.id).collect();
        self.run(guardian, OverrideObjections { id: id.clone(), objections });
        let link = self.run(guardian, Approve { id, code: request.code, reason: None }).link;
        self.run(guardian, Deliver { link });
    }

    fn impostor_starts(&self) {
        self.run(IMPOSTOR, StartRecovery { target: self.target(), ..Default::default() });
        ["guardian-2", "guardian-3", "guardian-4"].iter().for_each(|guardian| self.approve(guardian, IMPOSTOR));
        self.run(IMPOSTOR, SubmitRecovery { id: self.request(IMPOSTOR).id });
    }

    fn guardians(&self) -> Vec<String> {
        self.sees(HOLDER).accounts.remove(0).people.into_iter().map(|person| person.address).collect()
    }

    fn set_list(&self, guardians: Vec<String>, threshold: u64, privacy: &str) {
        let (target, window, privacy) = (self.target(), Some("3d".into()), Some(privacy.into()));
        let choice = GuardianChoice {
            target,
            guardians,
            threshold,
            window,
            privacy,
            without_waiting: true,
            ..Default::default()
        };
        let review = self.run(HOLDER, ReviewGuardians { choice: choice.clone() }).id;
        self.run(HOLDER, SetGuardians { choice, review });
    }
}

#[test]
fn guardians_may_come_in_any_order_decline_or_leave() {
    let user = User::at(2);
    user.run("guardian-1", DismissInvitation { id: user.invite("Ana") });
    user.has_detour(3, "Invite a guardian");
    let id = user.invite("Chloe");
    assert_eq!(user.step().role.as_deref(), Some("guardian-3"));
    let link = user.run("guardian-3", Accept { id, ..Default::default() }).link;
    user.run("guardian-3", Deliver { link });
    user.is_told(4, "Confirm your guardian");
    user.play();
    user.is_told(5, "(Ana, Ben, Dev, Eli)");

    user.run(HOLDER, NameGuardian { target: user.target(), name: "Zed".into(), address: STRANGER.into() });
    user.run(HOLDER, CreateAccount::default());
    user.is_told(5, "(Ana, Ben, Dev, Eli)");
    user.play_to(6);
    let link = user.run("guardian-2", Resign { target: user.target() }).link;
    user.run("guardian-2", Deliver { link });
    user.play_to(9);
    user.run(HOLDER, NotMe { target: user.target() });
    user.is_told(10, "Now Maya really");
    user.play();
    user.remove_account("guardian-1");
    user.run("guardian-3", Decline { id: user.request(NEW_DEVICE).id, reason: None });
    user.approve("guardian-5", NEW_DEVICE);
    user.is_told(11, "Call Maya");
    user.recovers();
}

#[test]
fn a_request_that_is_put_away_or_stopped_does_not_bring_the_impostor_back() {
    let user = User::at(8);
    user.put_request_away(IMPOSTOR);
    user.is_told(8, "warn her");
    user.play();
    user.is_told(9, "Stop them");
    user.play_to(11);
    user.play();
    user.put_request_away(NEW_DEVICE);
    user.has_detour(11, "Now Maya really");
    user.play_to(13);
    user.run(HOLDER, Cancel { target: user.target() });
    user.has_detour(13, "Now Maya really");
    user.play_to(13);
    user.put_request_away(NEW_DEVICE);
    user.is_told(13, "Skip the wait");
    user.recovers();
}

#[test]
fn the_account_may_be_removed_from_any_device_at_any_step() {
    let user = User::at(2);
    for number in [2, 5, 6, 8, 9] {
        user.play_to(number);
        user.remove_account(HOLDER);
        user.has_detour(number, "Maya’s device no longer shows");
    }
    user.play_to(10);
    for role in [HOLDER, IMPOSTOR] {
        user.remove_account(role);
        user.is_told(10, "Now Maya really");
    }
    for number in [12, 14, 15, 16] {
        user.play_to(number);
        user.remove_account(NEW_DEVICE);
    }
    user.recovers();
}

#[test]
fn recovery_may_be_turned_off_at_any_step() {
    let user = User::at(7);
    for number in [7, 9, 12, 13] {
        user.play_to(number);
        user.run(HOLDER, TurnOff { target: user.target() });
        user.has_detour(number, "Turn recovery on");
    }
    user.play_to(15);
    user.run(NEW_DEVICE, TurnOff { target: user.target() });
    user.is_told(15, "Move it to my wallet");
    user.recovers();
}

#[test]
fn a_hidden_list_is_recovered_too() {
    for privacy in ["hidden", "zk"] {
        let user = User::at(6);
        user.set_list(user.guardians(), 2, privacy);
        user.is_told(7, "Pose as Maya");
        user.play_to(10);
        user.remove_account(HOLDER);
        user.recovers();
    }
}

#[test]
fn a_list_that_the_tour_cannot_play_is_set_again() {
    let user = User::at(5);
    user.set_list([user.guardians(), vec![STRANGER.into()]].concat(), 2, "public");
    user.play_to(10);
    user.play();
    user.has_detour(10, "Invite the rest");
    user.recovers();
}

#[test]
fn an_impostor_who_comes_back_is_stopped_or_ends_the_tour_for_good() {
    let user = User::at(11);
    user.impostor_starts();
    user.has_detour(11, "Someone wants your account");
    user.play_to(11);
    user.impostor_starts();
    user.run(IMPOSTOR, SkipWait {});
    user.run(IMPOSTOR, FinishRecovery { target: user.target(), ..Default::default() });
    user.remove_account(IMPOSTOR);
    user.is_told(16, "The impostor has the account");
}

#[test]
fn an_account_that_goes_to_a_key_from_outside_ends_the_tour() {
    let user = User::at(7);
    let request = StartRecovery { target: user.target(), new_owners: vec![STRANGER.into()], new_threshold: None };
    user.run(NEW_DEVICE, request);
    user.play_until(|step| step.role.is_none());
    user.is_told(16, "a key that is not part of this practice");
}
