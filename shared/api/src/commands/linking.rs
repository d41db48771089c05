//! A holder's other devices. Each has twelve words of its own, and no key passes between them.

use crate::AccountRef;

commands! {
    /// Offers to link another device, which opens the link and types the code. It works once, for an hour, and in place
    /// of any earlier offer. [`crate::FetchMail`] then brings the answer.
    LinkDevice {
        /// What the other device is to call this one. Left out, it is the user's name.
        name: Option<String>,
    } -> DeviceOffer;
    /// Ends this device's offer, so that its link and code no longer work. A device that is already linked stays.
    CancelDeviceOffer {} -> ();
    /// Says what linking would do, for an offer that was opened here.
    ReviewDevice { id: String } -> DeviceReview;
    /// Takes up an offer, given the code on the other device's screen. `name` is as in [`LinkDevice`].
    ConfirmDevice { id: String, code: String, name: Option<String> } -> LinkedDevice;
    /// Gives the linked devices, as [`crate::Overview::devices`] has them. It reads no chain.
    GetDevices {} -> Vec<LinkedDevice>;
    /// Ends a link, named by the device's name or id, and the voice that this device gave it with the guardians.
    RemoveDevice { device: String } -> DeviceRemoved;
}

views! {
    /// An offer to link another device.
    DeviceOffer {
        link: String,
        /// The code to type on the other device. It is not in the link, and must never be sent.
        code: String,
        /// When the offer ends, by this device's clock.
        expires_at: u64,
    }

    /// What someone reads before linking a device.
    DeviceReview {
        id: String,
        /// The other device's name, as it gave it.
        name: String,
        /// What each device will see and be able to do, in plain words.
        consequence: String,
    }

    /// Another of the holder's devices.
    LinkedDevice {
        id: String,
        /// Its name, as it gave it.
        name: String,
        /// When it was linked, by this device's clock.
        linked_at: u64,
        /// It has not answered yet.
        is_waiting: bool,
        /// What it can do for each account that this device holds, as of the last look.
        accounts: Vec<DeviceAccount>,
        /// The same in plain words.
        summary: String,
    }

    /// What a linked device can do for one account.
    DeviceAccount {
        account: AccountRef,
        /// Guardians tell it of requests, and take its "not me".
        has_voice: bool,
        /// Its key is an owner that needs no other, so it can stop a recovery by itself.
        can_stop: bool,
    }

    /// A link that was ended.
    DeviceRemoved {
        name: String,
        /// What has ended and what has not, in plain words.
        summary: String,
        /// The word of it for each account's guardians, for those whom mail does not reach.
        notices: Vec<DeviceNotice>,
    }

    /// Tells one account's guardians that a device was removed.
    DeviceNotice {
        account: AccountRef,
        link: String,
    }
}
