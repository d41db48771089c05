### Exporting the key, and erasing the device.

lock-to-export-key = Export your key
lock-to-erase = Erase your key and data

export-password-length = The file's password needs { $min } to { $max } characters. Use several words that only you know.
export-password-not-typable = The password has a line break, a tab or something else that cannot be typed into a wallet. Give it as one line of text.
export-password-ambiguous = The password has a character that wallets read in different ways, such as º, ½ or an accent typed apart from its letter. Some could not open the file, so choose another password.
export-not-encrypted = Keykin could not encrypt the key, and saved nothing. Try again.

erase-only-owner = This key is the only owner of the account { $address } on { $network }.
erase-needed-owner = The account { $address } on { $network } needs { $needed } owners to sign, and has too few without this key.
erase-recovery-running = A recovery of the account { $address } on { $network } is under way, and may need this key.
erase-holds-money = This key holds about { $amount } on { $network }.
erase-account-unchecked = Keykin could not check whether the account { $address } on { $network } needs this key.
erase-money-unchecked = Keykin could not check whether this key holds money on { $network }.
erase-next-hand-over = Move the account to your wallet first.
erase-next-end-recovery = Finish it or stop it first.
erase-next-sweep = Send that to your wallet first.
erase-refused =
    Nothing was erased.
    { $reasons }
    Or write down your twelve words and check your copy. Keykin then lets you erase.
erase-unconfirmed = Nothing was erased, since it was not confirmed. Review what would stop, and then confirm.

erase-only-words-remain = Only your twelve words can bring this key back. Make sure that you still have them.
erase-key-gone-for-good = Your twelve words were never checked, so this key may be gone for good. Keykin does not look for tokens, or for accounts and networks that were never added here.
erase-stops-watching =
    { $count ->
        [one] This device stops watching your account. It will raise no alarm if someone tries to take it.
       *[other] This device stops watching your { $count } accounts. It will raise no alarm if someone tries to take one.
    }
erase-stops-guarding = This device stops guarding { $names }, and can no longer approve a recovery or warn of one. Tell them first: Keykin does not.
erase-has-no-key = There is no key here. Only the networks and what Keykin remembers of them are removed.
erase-resumes = An earlier erasing stopped part of the way. This removes what is left.

erase-already-done = Keykin's key and data were erased from this device, so it watches and signs nothing. Set Keykin up again to use it.
erase-unfinished = Erasing this device was begun and has not finished, so nothing is watched. Erase it again to finish.
erase-stopped-part-way = Erasing stopped part of the way. { $cause } Erasing again removes what is left.
erase-holds-reserve = The fee reserve of { $address } holds about { $amount }, which this key could no longer take back.
erase-next-take-back = Take the reserve back, then send it on.
