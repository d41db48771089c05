//! What a step will cost, shown before it is sent.

use keykin_api::{Fee, QuoteFee, Step};
use yew::{platform::spawn_local, prelude::*};

use crate::bridge::call;

#[derive(Properties, PartialEq)]
pub struct FeeProps {
    pub step: Step,
    /// Says which button the fee is for, on a screen that has free ones too.
    #[prop_or_default]
    pub label: Option<AttrValue>,
}

#[component]
pub fn FeeLine(FeeProps { step, label }: &FeeProps) -> Html {
    let quoted = use_state(|| None::<(Step, String)>);
    use_effect_with(step.clone(), {
        let quoted = quoted.clone();
        move |step| {
            let step = step.clone();
            spawn_local(async move {
                let quote = call(QuoteFee { step: step.clone() }).await;
                let reserve = quote.iter().flatten().find_map(|fee| fee.reserve.clone());
                let words = match quote {
                    Ok(Some(Fee { amount, data_fee: None, .. })) => {
                        t!("the-network-fee-is-about-amount", amount = amount)
                    }
                    Ok(Some(Fee { amount, data_fee: Some(data), .. })) => {
                        t!("fee-with-data", amount = amount, data = data)
                    }
                    Ok(None) => t!("whoever-sends-it-pays-a-network").into(),
                    Err(_) => t!("this-has-a-network-fee").into(),
                };
                quoted.set(Some((step, reserve.into_iter().fold(words, |words, reserve| words + " " + &reserve))));
            })
        }
    });
    let current = quoted.as_ref().filter(|(priced, _)| priced == step);
    html! { <p class="small fee">if let Some(label) = label { {label}{" "} }{current.map_or(t!("working-out-the-network-fee"), |(_, words)| words)}</p> }
}
