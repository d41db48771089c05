//! What the people do.

use keykin_api::*;

use super::Run;
use super::stage::{GUARDIANS, HOLDER, IMPOSTOR, NEW_DEVICE};
use crate::support::chain::stranger;
use crate::support::world::{Person, codes, submit};

impl Run<'_> {
    /// What a device sends now is lost, delayed or delivered.
    fn send_mail(&mut self, who: usize) {
        self.attempt(who, SendMail {});
        let letters = std::mem::take(&mut self.stage.post.sacks().in_transit);
        match self.below(5) {
            0 => self.note("mail lost"),
            1 => self.delayed.push(letters),
            _ => self.stage.post.sacks().shown.extend(letters),
        }
    }

    pub fn fetch(&mut self, who: usize) {
        self.attempt(who, GetOverview { check: true });
        if let Some(report) = self.attempt(who, FetchMail {}) {
            let has_mail = who < NEW_DEVICE || self.requests.iter().any(|(requester, _)| *requester == who);
            let is_refused = self.faults.relay_refuses_for > 0 && has_mail;
            assert!(!is_refused || report.could_not_check.is_some(), "a relay that refused was all clear");
        }
        self.send_mail(who);
    }

    /// Picks a request, mostly a recent one.
    fn some_request(&mut self) -> Option<(usize, RecoveryView)> {
        let back = self.below(3).min(self.below(3));
        self.requests.iter().rev().nth(back).or(self.requests.last()).cloned()
    }

    fn ask(&mut self, requester: usize, new_owners: Vec<String>) -> Option<RecoveryView> {
        let request = self.attempt(requester, StartRecovery { new_owners, ..self.stage.world.asking() })?;
        self.requests.retain(|(_, earlier)| earlier.id != request.id);
        self.requests.push((requester, request.clone()));
        self.links.extend(GUARDIANS.map(|guardian| (guardian, request.link.clone())));
        Some(request)
    }

    fn approve(&mut self, guardian: usize, (requester, request): &(usize, RecoveryView), code: &str) -> Option<String> {
        self.vouched.extend((code == request.code).then(|| (request.id.clone(), guardian)));
        let shown = self.attempt(guardian, ReviewRequest { id: request.id.clone() })?.objections;
        let objections = shown.into_iter().map(|objection| objection.id).collect();
        self.attempt(guardian, OverrideObjections { id: request.id.clone(), objections })?;
        let approved = self.attempt(guardian, Approve { id: request.id.clone(), code: code.into(), reason: None })?;
        assert_eq!(code, request.code, "it signed without the code");
        self.links.push((*requester, approved.link.clone()));
        self.note("approvals");
        Some(approved.link)
    }

    fn start(&mut self, requester: usize, request: RecoveryView) -> Option<()> {
        self.attempt(requester, submit(&request))?;
        self.note(if self.running.is_some() { "replacements" } else { "starts" });
        self.running = Some((request, self.stage.time()));
        self.faults.is_untouched = false;
        self.check_the_watcher();
        Some(())
    }

    /// An owner's stop of a running recovery must go out, whatever the liar says.
    fn stop(&mut self, who: usize) -> Option<()> {
        let is_owner = self.owners.contains(&self.stage.person(who).owner) && self.is_awake(who);
        let sent = self.attempt(who, self.stage.world.cancelling());
        assert!(sent.is_some() || !is_owner || self.running.is_none(), "a stop was held up");
        if !codes(&sent?.warnings).contains(&NoticeCode::ApprovalsNotVoided) {
            self.vouched = self.vouched.iter().map(|(id, who)| (format!("void {id}"), *who)).collect();
        }
        (self.running, self.faults.is_untouched) = (None, false);
        self.note(if self.faults.lies_for > 0 { "stops under a lie" } else { "other stops" });
        Some(())
    }

    fn restart(&mut self, who: usize) {
        let person = self.stage.everyone().nth(who).unwrap();
        let stored = |person: &Person| {
            let lines = format!(
                "{:#?}",
                Overview { mail_problem: None, mail_pending: false, ..person.run(GetOverview { check: false }) }
            );
            lines
                .lines()
                .filter(|line| {
                    !line.contains("seconds_left") && !line.contains("can finish in") && !line.contains("advice")
                })
                .collect::<Vec<_>>()
                .join("\n")
        };
        let before = stored(person);
        person.restart();
        assert_eq!(stored(person), before, "storage did not reload to the same state");
        self.note("restarts");
    }

    pub fn act(&mut self) -> Option<()> {
        let (anyone, guardian, requester) = (self.below(6), GUARDIANS[self.below(3)], NEW_DEVICE + self.below(2));
        // A lie does most harm while there is something to stop.
        if self.faults.lies_for > 0 && self.running.is_some() && self.below(4) == 0 {
            return self.stop(HOLDER);
        }
        match self.below(100) {
            0..10 => self.ask(requester, vec![]).map(|_| self.send_mail(requester))?,
            10..42 => {
                let (asked, other) = (self.some_request()?, self.some_request()?.1.code);
                match self.below(2) {
                    0 => self.fetch(guardian),
                    _ => drop(self.attempt(guardian, Open { text: asked.1.link.clone() })),
                }
                let code = ["", "0547 2950 7751 5112", &other]
                    .get(self.below(12))
                    .map_or(asked.1.code.clone(), |code| (*code).into());
                let link = self.approve(guardian, &asked, &code)?;
                self.send_mail(guardian);
                (self.below(2) == 0).then(|| self.attempt(asked.0, Open { text: link }));
            }
            42..56 => {
                let (requester, request) = self.some_request()?;
                self.fetch(requester);
                self.start(requester, request)?;
            }
            56..64 => drop(self.attempt(requester, self.stage.world.finishing())),
            64..71 => self.stage.world.skip(["1h", "47h", "71h", "72h"][anyone % 4]),
            71..74 => self.stop(if anyone < NEW_DEVICE { HOLDER } else { anyone })?,
            74..77 => {
                let id = self.some_request()?.1.id;
                let link = self.attempt(guardian, Warn { id, reason: None })?.link;
                self.links.push((HOLDER, link));
                self.send_mail(guardian);
            }
            77..79 => {
                let id = self.some_request()?.1.id;
                self.attempt(guardian, Decline { id, reason: None })?;
            }
            79..81 => {
                self.attempt(HOLDER, NotMe { target: self.stage.world.target() }).map(|_| self.send_mail(HOLDER))?
            }
            81..87 => {
                let at = self.below(self.links.len());
                let (recipient, text) = self.links.get(at)?.clone();
                self.attempt(if requester == IMPOSTOR { anyone } else { recipient }, Open { text });
                self.note("links repeated or misdelivered");
            }
            87..92 => {
                let at = self.below(self.delayed.len());
                let late = (at < self.delayed.len()).then(|| self.delayed.remove(at))?;
                self.stage.post.sacks().shown.extend(late);
                self.note("mail late");
            }
            92..97 => self.fetch(anyone),
            // A restarted device reads all its old mail again.
            _ => self.restart(anyone),
        }
        Some(())
    }

    /// Recovers the account with no help from the old key. A rival that cannot be replaced finishes first, and is then
    /// recovered from.
    pub fn recover_honestly(&mut self) {
        self.mend_faults();
        let (heir, window) = (vec![stranger(200)], format!("{}h", self.stage.world.scheme.window_hours()));
        let rival = self.ask(NEW_DEVICE, heir.clone()).unwrap().rival;
        if let Some(rival) = rival.filter(|rival| !rival.replaceable) {
            self.stage.world.skip(&window);
            self.stage
                .world
                .holder
                .run(FinishRecovery { agreed_owners: rival.new_owners, ..self.stage.world.finishing() });
            self.check();
        }
        let asked = (NEW_DEVICE, self.ask(NEW_DEVICE, heir.clone()).unwrap());
        for guardian in &GUARDIANS[..asked.1.needed as usize] {
            self.stage.person(*guardian).open(&asked.1.link);
            let link = self.approve(*guardian, &asked, &asked.1.code).unwrap();
            self.stage.person(NEW_DEVICE).open(&link);
        }
        for who in [HOLDER, GUARDIANS[0], IMPOSTOR] {
            (self.below(2) == 0).then(|| self.fall_asleep(who));
        }
        self.start(NEW_DEVICE, asked.1).unwrap();
        self.stage.world.skip(&window);
        self.stage.person(NEW_DEVICE).run(self.stage.world.finishing());
        self.check();
        assert_eq!(self.owners, heir);
        self.mend_faults();
    }
}
