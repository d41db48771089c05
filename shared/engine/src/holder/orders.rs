//! Orders: changes to an account, rebuilt from their intent each time that anyone signs or sends one.

use keykin_api::ErrorCode;
use keykin_protocol::{
    Refusal,
    account::AccountState,
    agreement::Agreed,
    identity,
    order::{CheckedOrder, Order},
    plan::{Intent, Plan},
    safe::Signatures,
    scheme::Probe,
};
use keykin_words::say;

use super::{contracts, guardian_list, stop, wallets};
use crate::{
    Engine,
    chain::Chain,
    engine::lock,
    fault::{Fault, Result, fail},
    patience,
    present::{id_of, typed_id},
    store::{self, KeptOrder, Records},
    upkeep::care,
};

pub struct Drawn<'a> {
    pub chain: Chain<'a>,
    pub state: AccountState,
    pub checked: CheckedOrder,
}

pub fn nothing_to_do(state: &AccountState) -> Fault {
    match (state.unknown_modules().next(), state.schemes.first()) {
        (_, Some(scheme)) if scheme.is_hidden() => Refusal::CardNeeded.into(),
        (_, Some(_)) => Fault::new(ErrorCode::NothingPending, say!("order-nothing-to-stop")),
        (Some(module), None) => Refusal::UnknownModule(module).into(),
        (None, None) => Fault::new(ErrorCode::RecoveryOff, say!("order-already-off")),
    }
}

/// The plan, once the providers confirm the code that it relies on.
pub fn confirmed(chain: &Chain<'_>, plan: Plan) -> Result<Plan> {
    plan.needs().into_iter().try_for_each(|contract| chain.require(contract))?;
    plan.without_existing(|address| Ok(!chain.code(address)?.is_empty()))
}

/// A stop can also be planned without agreement: see [`stop`].
fn plan(chain: &Chain<'_>, state: &Agreed, intent: &Intent) -> Result<Plan> {
    let plan = match intent {
        Intent::Stop => Plan::stop(&state.version()),
        Intent::Enrol(commitment) => identity::enrol(state, *commitment)?,
        Intent::TurnOff => Plan::turn_off(state),
        Intent::HandOver(hand_over) => hand_over.plan(state)?,
        Intent::Protect(policy) => Plan::protect(state, &contracts::state_of(chain, state, policy.contract)?, policy)?,
    };
    confirmed(chain, plan)
}

/// A stop is good if it is what any version of the account that could be true calls for. One provider of three cannot
/// void the signatures that it has gathered, by starting to disagree.
fn check_stop(engine: &Engine, chain: &Chain<'_>, order: &Order) -> Result<(AccountState, CheckedOrder)> {
    let mut consensus = engine.consult(chain, order.account.address)?;
    consensus
        .complete(|state| state.prove_public_lists(&order.founders[..order.founders.len().min(state.schemes.len())]));
    let checked = consensus.versions().into_iter().find_map(|version| {
        let check = |plan: Result<Plan>| CheckedOrder::check(order, &version, plan.ok()?).ok();
        let checked = match &order.only[..] {
            [] => check(stop::whole(chain, &version))
                .or_else(|| check(stop::whole(&chain.by_majority(), &version.by_majority(&consensus)?)))
                .or_else(|| check(stop::whole(chain, &version.doubted()))),
            calls => check(Plan::stop_by(&version, calls.to_vec()).map_err(Fault::from)),
        };
        Some((AccountState::clone(&version), checked?))
    });
    let refusal = || consensus.agreed().and_then(|agreed| agreed.require_corroborated()).err();
    Ok(checked.ok_or_else(|| refusal().unwrap_or(Refusal::OrderOutdated))?)
}

/// Whether the account would take a signature that no key proves.
pub fn ask_about(chain: &Chain<'_>, intent: &Intent, probe: Probe) -> Result<bool> {
    match intent {
        Intent::Stop => stop::with_time(chain, 2 * patience::ASIDE, || chain.passes_for_a_stop(probe)),
        _ => chain.passes(probe),
    }
}

impl<'a> Drawn<'a> {
    /// With any signatures that the same order has gathered here.
    pub fn of(engine: &Engine, chain: Chain<'a>, state: AccountState, intent: Intent, plan: &Plan) -> Result<Self> {
        if plan.all_calls().is_empty() {
            return Err(nothing_to_do(&state));
        }
        let mut drawn = Self { checked: CheckedOrder::new(&state, intent, plan), chain, state };
        let saved = engine.read_records(|records| drawn.merge(engine, records))?;
        drawn.add_claims(&saved);
        Ok(drawn)
    }

    pub fn up(engine: &Engine, chain: Chain<'a>, state: Agreed, intent: Intent) -> Result<Self> {
        let plan = plan(&chain, &state, &intent)?;
        Self::of(engine, chain, state.into_state(), intent, &plan)
    }

    pub fn check(engine: &'a Engine, order: &Order) -> Result<Self> {
        let mut drawn = Self::rebuild(engine, order)?;
        drawn.add_claims(&order.signatures);
        drawn.add_approvals();
        Ok(drawn)
    }

    fn add_claims(&mut self, claims: &Signatures) {
        let intent = self.checked.order().intent.clone();
        self.checked.add_claims(claims, |probe| ask_about(&self.chain, &intent, probe));
    }

    /// Looks for owners who approved by a transaction. Nobody has claimed these, so one provider's word is not enough.
    pub fn add_approvals(&mut self) {
        let chain =
            if self.checked.order().intent == Intent::Stop { self.chain.by_majority() } else { self.chain.clone() };
        let ask = |probes: &[Probe]| patience::within(patience::ASIDE, || chain.pass(probes));
        self.checked.add_approvals(|probes| stop::with_time(&chain, patience::ASIDE, || ask(probes)));
    }

    fn rebuild(engine: &'a Engine, order: &Order) -> Result<Self> {
        let chain = engine.chain(order.account.chain_id)?;
        if order.intent == Intent::Stop {
            let (state, checked) = check_stop(engine, &chain, order)?;
            return Ok(Self { chain, state, checked });
        }
        let state = engine.agreed(&chain, order.account.address)?;
        if let Intent::Protect(policy) = &order.intent {
            guardian_list::require_known_commitments(policy, &state, &engine.held(state.id)?)?;
        }
        let checked = CheckedOrder::check(order, &state, plan(&chain, &state, &order.intent)?)?;
        Ok(Self { chain, state: state.into_state(), checked })
    }

    pub fn stored(engine: &'a Engine, id: &str) -> Result<Self> {
        Self::check(engine, &kept(engine, id)?.order)
    }

    pub fn id(&self) -> String {
        id_of(self.checked.order().digest)
    }

    /// Takes in the keys' signatures that were kept here, and gives all that were, since only the chain can judge the rest.
    fn merge(&mut self, engine: &Engine, records: &Records<'_>) -> Result<Signatures> {
        let (saved, unsaved) = (records.get::<KeptOrder>(&self.id())?, unsaved(engine, &self.id()));
        let kept = Vec::from_iter(saved.into_iter().chain(unsaved).flat_map(|kept| kept.order.signatures));
        kept.iter().for_each(|(_, signature)| _ = self.checked.add(signature));
        Ok(kept.into_iter().collect())
    }

    /// The user chose or signed this here, so it will not be taken for a change that was made elsewhere.
    pub fn expect(&self, engine: &Engine) -> Result<()> {
        match &self.checked.order().intent {
            Intent::Protect(policy) => engine.records(|records| care::expect(records, self.state.id, policy)),
            Intent::HandOver(hand_over) => engine.records(|records| wallets::expect(records, &self.state, hand_over)),
            Intent::Stop | Intent::TurnOff | Intent::Enrol(_) => Ok(()),
        }
    }

    /// Does nothing on a device that is not an owner.
    pub fn sign_as_owner(&mut self, engine: &Engine) -> Result<()> {
        let keys = engine.keys()?;
        if self.state.owners.contains(&keys.owner_address()) {
            self.checked.add(&keys.sign_order(&self.checked)?)?;
            self.expect(engine)?;
        }
        Ok(())
    }

    /// A signature that was kept is not lost because the chain could not be asked about it this time.
    fn record(&self, mut kept: Signatures) -> KeptOrder {
        kept.extend(self.checked.order().signatures.clone());
        KeptOrder {
            order: Order { signatures: kept, ..self.checked.order().clone() },
            safe_nonce: self.state.safe_nonce,
            owners: self.state.owners.clone(),
        }
    }

    /// Gives its id. A stop that cannot be saved at once is kept for as long as this process runs.
    pub fn keep(&mut self, engine: &Engine) -> Result<String> {
        let is_stop = self.checked.order().intent == Intent::Stop;
        let mut save =
            || engine.records(|records| self.merge(engine, records).and_then(|kept| records.put(&self.record(kept))));
        if !is_stop {
            save()?;
        } else if store::briefly(save).is_ok() {
            lock(&engine.unsaved_stops).remove(&self.id());
        } else {
            let kept = engine.read_records(|records| self.merge(engine, records))?;
            lock(&engine.unsaved_stops).insert(self.id(), self.record(kept));
        }
        Ok(self.id())
    }

    /// Whether the last [`Self::keep`] reached the disk.
    pub fn is_saved(&self, engine: &Engine) -> bool {
        unsaved(engine, &self.id()).is_none()
    }
}

fn unsaved(engine: &Engine, id: &str) -> Option<KeptOrder> {
    lock(&engine.unsaved_stops).get(id).cloned()
}

pub fn kept(engine: &Engine, id: &str) -> Result<KeptOrder> {
    let id = typed_id(id);
    let kept =
        unsaved(engine, &id).map_or_else(|| engine.read_records(|records| records.get(&id)), |it| Ok(Some(it)))?;
    kept.map_or_else(|| fail(ErrorCode::NotFound, say!("order-not-found")), Ok)
}
