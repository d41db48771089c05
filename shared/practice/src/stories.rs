//! Both stories, told in words while the cast plays them.

use keykin_api::{Error, ErrorCode, GetStatus};

use crate::cast::{Cast, Role, THRESHOLD};
use crate::{Result, failed};

/// Plays both stories, and fails unless the chain shows the right owner after each. Gives the account and its last
/// owner.
pub fn play_stories(say: &dyn Fn(&str)) -> Result<(String, String)> {
    let cast = Cast::gather(say)?;
    say("Maya protects her account");
    let account = cast.create_account()?;
    say(&format!("  She creates a Safe at {account}."));
    for guardian in Role::guardians() {
        cast.enrol(guardian)?;
        say(&format!("  {} accepts her invitation and reads out a pairing code.", guardian.name()));
    }
    say(&format!("  {}", cast.protect()?.consequence));
    an_impostor_is_stopped(&cast, say)?;
    let owner = a_lost_key_is_replaced(&cast, say)?;
    Ok((account, owner))
}

fn an_impostor_is_stopped(cast: &Cast, say: &dyn Fn(&str)) -> Result<()> {
    say("\nAn impostor asks for it");
    cast.ask(Role::Impostor)?;
    for guardian in Role::guardians().skip(1).take(THRESHOLD as usize) {
        cast.approve(guardian, Role::Impostor)?;
        say(&format!("  {} skips the call to Maya, and types the impostor's code.", guardian.name()));
    }
    cast.submit(Role::Impostor)?;
    say("  The impostor starts the waiting period.");
    say(&format!("  Ana calls Maya, who lost nothing. Maya's app says: {}", cast.warn(Role::Guardian(0))?.summary));
    say(&format!("  Maya stops it, in transaction {}.", cast.stop()?.transaction));
    cast.network.node().skip("3d")?;
    say(&format!(
        "  Three days on, the impostor tries to finish: {}",
        refused(cast.finish(Role::Impostor), ErrorCode::NothingPending)?
    ));
    say(&format!("  The chain shows Maya's key as the owner: {}", require_owner(cast, cast.owner_key(Role::Holder)?)?));
    Ok(())
}

fn a_lost_key_is_replaced(cast: &Cast, say: &dyn Fn(&str)) -> Result<String> {
    say(&format!("  Maya sets money aside with her guardians. {}", cast.fund_reserve()?.sentence));
    say("\nMaya loses her key");
    say(&format!("  Her new device makes a request, with the call code {}.", cast.ask(Role::NewDevice)?.code));
    say("  Ana's app recalls her warning, and says that this request has a different key.");
    for guardian in Role::guardians().take(THRESHOLD as usize) {
        cast.approve(guardian, Role::NewDevice)?;
        say(&format!("  {} calls her, types the code and approves.", guardian.name()));
    }
    cast.submit(Role::NewDevice)?;
    say(&format!(
        "  Her new device has no money, so the reserve starts the waiting period. She tries to finish: {}",
        refused(cast.finish(Role::NewDevice), ErrorCode::TooEarly)?
    ));
    cast.skip_wait()?;
    say(&format!(
        "  The waiting period passes. She finishes, in transaction {}.",
        cast.finish(Role::NewDevice)?.transaction
    ));
    let device = require_owner(cast, cast.owner_key(Role::NewDevice)?)?;
    say(&format!("  The chain shows the new device's key as the owner: {device}"));
    say(&format!(
        "  Her wallet proves itself, and takes that key's place in transaction {}.",
        cast.move_to_wallet()?.transaction
    ));
    let owner = require_owner(cast, cast.wallet().address()?.to_string())?;
    say(&format!("  {}", cast.spend()?));
    Ok(owner)
}

fn refused<T>(outcome: Result<T>, expected: ErrorCode) -> Result<Error> {
    match outcome {
        Err(error) if error.code == expected => Ok(error),
        Err(error) => Err(error),
        Ok(_) => Err(failed(format!("A step that should have been refused ({expected:?}) went through."))),
    }
}

fn require_owner(cast: &Cast, expected: String) -> Result<String> {
    let owners = cast.device(Role::Guardian(0)).run(GetStatus { target: cast.account()?.target() })?.owners;
    if owners != [expected.as_str()] {
        return Err(failed(format!("The chain shows the owners {owners:?}, where {expected} was expected.")));
    }
    Ok(expected)
}
