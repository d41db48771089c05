//! What a step will cost, shown before it is sent.

use keykin_api::{Fee, QuoteFee, Step};
use yew::prelude::*;

use crate::load::{Pace, use_paced};

#[derive(Properties, PartialEq)]
pub struct FeeProps {
    pub step: Step,
    /// The label says which button the fee is for, on a screen that has free ones too.
    #[prop_or_default]
    pub label: Option<AttrValue>,
}

#[component]
pub fn FeeLine(FeeProps { step, label }: &FeeProps) -> Html {
    let quote = use_paced(Pace::Slow, QuoteFee { step: step.clone() });
    let words = match quote.reply.as_deref() {
        Some(Some(Fee { amount, data_fee: None, .. })) => t!("fee-amount", amount = amount),
        Some(Some(Fee { amount, data_fee: Some(data), .. })) => t!("fee-with-data", amount = amount, data = data),
        Some(None) => t!("fee-unquoted").into(),
        None if quote.action.error().is_some() => t!("fee-failed").into(),
        None => t!("fee-loading").into(),
    };
    let reserve = quote.reply.as_deref().and_then(|fee| fee.as_ref()?.reserve.clone());
    let words = reserve.into_iter().fold(words, |words, reserve| words + " " + &reserve);
    html! { <p class="small fee">if let Some(label) = label { {label}{" "} }{words}</p> }
}
