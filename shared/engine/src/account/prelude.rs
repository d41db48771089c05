//! The imports that nearly every use case needs: the base layer's names, the context, and the stored records.

pub use super::{context::Context, filed::Filed};
pub use crate::adapters::chain::{Chain, Network};
pub use crate::{adapters::database::Records, adapters::keys::Keys, base::prelude::*, records::*};
