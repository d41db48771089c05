//! Orders: changes to an account, rebuilt from their intent each time that anyone signs or sends one.

use keykin_protocol::recovery::order::{CheckedOrder, Order};
use keykin_protocol::recovery::plan::{Intent, Plan};
use keykin_protocol::recovery::{consensus::Agreed, consensus::Version, identity};
use keykin_protocol::{evm::Probe, safe::Signatures};

use super::plans::{self, nothing_to_do};
use super::{commitments, contracts, stop::plan};
use crate::account::app_lock::{self, Gate};
use crate::account::{health_settings, prelude::*, present::typed_id, wallets};
use crate::adapters::database;

pub struct DraftTransaction<'a> {
    pub chain: Chain<'a>,
    pub state: AccountState,
    pub checked: CheckedOrder,
}

impl<'a> DraftTransaction<'a> {
    /// The draft starts with any signatures that the same order has gathered here.
    pub fn of(context: &Context, chain: Chain<'a>, state: AccountState, intent: Intent, plan: &Plan) -> Result<Self> {
        if plan.all_calls().is_empty() {
            return Err(nothing_to_do(&state));
        }
        let mut draft = Self { checked: CheckedOrder::new(&state, intent, plan), chain, state };
        let saved = context.read_records(|records| draft.merge(context, records))?;
        draft.add_claims(&saved);
        Ok(draft)
    }

    pub fn from_intent(context: &Context, chain: Chain<'a>, state: Agreed, intent: Intent) -> Result<Self> {
        let plan = plan(&chain, &state, &intent)?;
        Self::of(context, chain, state.into_state(), intent, &plan)
    }

    pub fn check(context: &'a Context, order: &Order) -> Result<Self> {
        let mut draft = Self::rebuild(context, order)?;
        draft.add_claims(&order.signatures);
        draft.add_approvals();
        Ok(draft)
    }

    fn add_claims(&mut self, claims: &Signatures) {
        let intent = self.checked.order().intent.clone();
        self.checked.add_claims(claims, |probe| ask_about(&self.chain, &intent, probe));
    }

    /// Looks for owners who approved by a transaction. Nobody has claimed these, so one provider's word is not enough.
    pub fn add_approvals(&mut self) {
        let chain =
            if self.checked.order().intent == Intent::Stop { self.chain.by_majority() } else { self.chain.clone() };
        let ask = |probes: &[Probe]| budget::within(budget::SIDE_TASK, || chain.pass(probes));
        self.checked.add_approvals(|probes| plan::with_time(&chain, budget::SIDE_TASK, || ask(probes)));
    }

    fn rebuild(context: &'a Context, order: &Order) -> Result<Self> {
        let chain = context.chain(order.account.chain_id)?;
        if order.intent == Intent::Stop {
            let (state, checked) = check_stop(context, &chain, order)?;
            return Ok(Self { chain, state, checked });
        }
        let state = context.agreed(&chain, order.account.address)?;
        if let Intent::Protect(policy) = &order.intent {
            commitments::require_known(policy, &state, &context.held(state.id)?)?;
        }
        let checked = CheckedOrder::check(order, &state, plan(&chain, &state, &order.intent)?)?;
        Ok(Self { chain, state: state.into_state(), checked })
    }

    pub fn stored(context: &'a Context, id: &str) -> Result<Self> {
        Self::check(context, &kept(context, id)?.order)
    }

    pub fn id(&self) -> String {
        id_of(self.checked.order().digest)
    }

    /// Adds the stored signatures that owners' keys made. All are returned, since only the chain can judge the rest.
    fn merge(&mut self, context: &Context, records: &Records<'_>) -> Result<Signatures> {
        let (saved, unsaved) = (records.get::<KeptOrder>(&self.id())?, unsaved(context, &self.id()));
        let kept = Vec::from_iter(saved.into_iter().chain(unsaved).flat_map(|kept| kept.order.signatures));
        kept.iter().for_each(|(_, signature)| _ = self.checked.add(signature));
        Ok(kept.into_iter().collect())
    }

    /// Notes that the user chose or signed this order here, so that it is not taken for a change made elsewhere.
    pub fn expect(&self, context: &Context) -> Result<()> {
        match &self.checked.order().intent {
            Intent::Protect(policy) => {
                context.records(|records| health_settings::expect(records, self.state.id, policy))
            }
            Intent::HandOver(hand_over) => context.records(|records| wallets::expect(records, &self.state, hand_over)),
            Intent::Stop | Intent::TurnOff | Intent::TurnHeirsOff { .. } | Intent::Enrol(_) => Ok(()),
        }
    }

    /// This does nothing on a device that is not an owner.
    pub fn sign_as_owner(&mut self, context: &Context) -> Result<()> {
        let keys = context.keys()?;
        if self.state.owners.contains(&keys.owner_address()) {
            plans::sign(&self.chain, &self.state, &mut self.checked, &keys)?;
            self.expect(context)?;
        }
        Ok(())
    }

    /// Stored signatures are carried over, so that none is lost when the chain could not be asked about it this time.
    fn record(&self, mut kept: Signatures) -> KeptOrder {
        kept.extend(self.checked.order().signatures.clone());
        KeptOrder {
            order: Order { signatures: kept, ..self.checked.order().clone() },
            safe_nonce: self.state.safe_nonce,
            owners: self.state.owners.clone(),
        }
    }

    /// Saves the order and returns its id. A stop that cannot be saved at once is kept while this process runs.
    pub fn keep(&mut self, context: &Context) -> Result<String> {
        let is_stop = self.checked.order().intent == Intent::Stop;
        let mut save =
            || context.records(|records| self.merge(context, records).and_then(|kept| records.put(&self.record(kept))));
        if !is_stop {
            save()?;
        } else if database::with_short_wait(save).is_ok() {
            lock(&context.unsaved_stops).remove(&self.id());
        } else {
            let kept = context.read_records(|records| self.merge(context, records))?;
            lock(&context.unsaved_stops).insert(self.id(), self.record(kept));
        }
        Ok(self.id())
    }

    /// Whether the last [`Self::keep`] reached the disk.
    pub fn is_saved(&self, context: &Context) -> bool {
        unsaved(context, &self.id()).is_none()
    }
}

pub fn kept(context: &Context, id: &str) -> Result<KeptOrder> {
    let id = typed_id(id);
    let kept = unsaved(context, &id).map_or_else(|| context.record(id), |it| Ok(Some(it)))?;
    kept.map_or_else(|| fail(ErrorCode::NotFound, say!("order-not-found")), Ok)
}

pub fn guard_kept(context: &Context, gate: &Gate, id: &str) -> Result<()> {
    let KeptOrder { order, safe_nonce, .. } = kept(context, id)?;
    app_lock::guard_intent(context, gate, order.account, safe_nonce, &order.intent)
}

fn unsaved(context: &Context, id: &str) -> Option<KeptOrder> {
    lock(&context.unsaved_stops).get(id).cloned()
}

/// This plans from what the providers agree on. A stop can also be planned without agreement: see `stop::plan`.
fn plan(chain: &Chain<'_>, state: &Agreed, intent: &Intent) -> Result<Plan> {
    let plan = match intent {
        Intent::Stop => Plan::stop(&state.version()),
        Intent::Enrol(commitment) => identity::enrol(state, *commitment)?,
        Intent::TurnOff | Intent::TurnHeirsOff { .. } => plans::turn_off(state, intent)?,
        Intent::HandOver(hand_over) => hand_over.plan(state)?,
        Intent::Protect(policy) => Plan::protect(state, &contracts::state_of(chain, state, policy.contract)?, policy)?,
    };
    plans::confirmed(chain, plan)
}

/// A stop is valid if it matches the plan for any version of the account that could be true. So one provider of three
/// cannot void the signatures that the stop has gathered, by starting to disagree.
fn check_stop(context: &Context, chain: &Chain<'_>, order: &Order) -> Result<(AccountState, CheckedOrder)> {
    let mut consensus = context.consult(chain, order.account.address)?;
    consensus
        .complete(|state| state.prove_public_lists(&order.founders[..order.founders.len().min(state.schemes.len())]));
    let checked = consensus.versions().into_iter().find_map(|version| {
        let check = |plan: Result<Plan>| CheckedOrder::check(order, &version, plan.ok()?).ok();
        let checked = match &order.only[..] {
            [] => {
                let whole = |chain: &Chain<'_>, version: Version| {
                    let spared = || {
                        version.has_list(Tier::Heirs).then(|| check(plan::whole(chain, &version.sparing_heirs())))?
                    };
                    check(plan::whole(chain, &version)).or_else(spared)
                };
                whole(chain, version.clone())
                    .or_else(|| whole(&chain.by_majority(), version.by_majority(&consensus)?))
                    .or_else(|| check(plan::whole(chain, &version.doubted())))
            }
            calls => check(Plan::stop_by(&version, calls.to_vec()).map_err(Fault::from)),
        };
        Some((AccountState::clone(&version), checked?))
    });
    let refusal = || consensus.agreed().and_then(|agreed| agreed.require_corroborated()).err();
    Ok(checked.ok_or_else(|| refusal().unwrap_or(Refusal::OrderOutdated))?)
}

/// Asks the chain whether the account would take a contract owner's signature, or an approval made by a transaction.
pub fn ask_about(chain: &Chain<'_>, intent: &Intent, probe: Probe) -> Result<bool> {
    match intent {
        Intent::Stop => plan::with_time(chain, 2 * budget::SIDE_TASK, || chain.passes_for_a_stop(probe)),
        _ => chain.passes(probe),
    }
}
