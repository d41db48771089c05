### Exporting the key, and erasing the device.

export-key-title = Export your key
export-key-row = As a file for MetaMask or Rabby
export-key-lead = MetaMask's browser extension and Rabby can import this file. Your twelve words open another address there.
export-key-risk = Anyone with the file and its password can do all that this key can, and take any account that it alone owns. If someone asked you for it, stop: that is a scam.
export-key-password = Password for the file
export-key-password-hint = Several words that only you know. Nobody can reset it.
export-key-save = Save the file
export-key-saved-title = Your key is saved
export-key-saved-lead = In your wallet, choose to import an account from a JSON file, and give it this password.
export-key-address = The wallet should show this address
export-key-afterwards = Delete the file once it is imported. It does not replace your twelve words, which also hold your keys as a guardian.

erase-row = Erase key and data
erase-row-detail = Remove all that Keykin keeps on this device
erase-title = Erase Keykin's key and data?
erase-lead = This cannot be undone. Your accounts and their guardians stay as they are.
erase-confirm = Erase them
erase-keep = Keep them
erase-refused-title = It is not safe to erase yet
erase-refused-lead = You have not written down and checked your twelve words. Do that, or settle each point below.
erase-check-again = Check again
erase-done = Keykin's key and data were erased from this device.
erase-unfinished-title = Erasing has not finished
erase-unfinished-lead = Some of Keykin's key and data may still be on this device, and nothing is being watched.
erase-finish = Finish erasing
