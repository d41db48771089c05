### This device: its key, its data, opening links, and the printed card.

data-damaged = Keykin's data is damaged or missing. Your key is kept apart from it. Repair it to keep all that can still be read.
data-unusable = Keykin could not read or write its data ({ $cause }). Check the disk's space and permissions, then try again.
data-busy = Another program is holding Keykin's data. Close it, then try again.

device-set-up-concurrently = Another Keykin set this folder up a moment ago. Its key was kept.
data-too-new = This data was written by a newer Keykin, and was left untouched. Update the app.

repair-not-needed = Nothing was damaged, and nothing was changed.
repair-done = Keykin kept your key and all that it could read. Check that your networks and accounts are all here, and add any that are missing: until then they are not watched. A guardian's notes come back by mail, or from a backup file.

data-no-folder = There is no folder for Keykin's data. Set KEYKIN_HOME to one.
passphrase-file-unread = The passphrase file could not be read ({ $error }). Check KEYKIN_PASSPHRASE_FILE.
passphrase-file-too-large = The passphrase file is over { $max } bytes. Check KEYKIN_PASSPHRASE_FILE.
passphrase-file-not-text = The passphrase file is not UTF-8 or UTF-16 text. Check KEYKIN_PASSPHRASE_FILE.

device-not-set-up = Keykin is not set up here yet. Run `keykin init --name NAME` first.

command-malformed = The command { $command } was malformed.
command-unknown = There is no such command.

phrase-of-another-key = These words belong to a different key than the one set up here, which was kept. Check them against your paper.
device-already-set-up = Keykin is already set up here, and its key was kept. For a second one, use another home.

phrase-copy-length = There are { $length } words, and you typed { $typed }. Correct your paper.
phrase-too-few-answers = Type { $questions } of your twelve words.
phrase-word-differs = Word { $place } does not match. Look at your twelve words again, and correct your paper.

phrase-length = There should be twelve words, or up to 24, and here there are { $length }. Check that all are there.
phrase-heading-unclear = Keykin cannot tell a heading from your twelve words here. Type only the words, with nothing before or after them.
phrase-order-unclear = The numbers do not give each word a place of its own, so their order is unclear. Correct the numbers, or type the words in order without them.
phrase-word-unknown = Word { $place } is not one that Keykin uses. Check its spelling.
phrase-checksum = One of these words is wrong or out of order. Check them against your paper.

passphrase-empty = The passphrase is empty. Use several words that only you know.
key-file-gone = Keykin's key file is gone. Restore it from your twelve words.
key-file-too-new = This key file was written by a newer Keykin. Update the app.
passphrase-wrong = That passphrase does not open the key. Try again, or restore from your twelve words.

keychain-locked = This device's keychain is locked or does not answer. Unlock it, then try again.
keychain-key-gone = Keykin's key is no longer in this device's keychain. Restore it from your twelve words.
keychain-missing = No keychain could be reached on this device. Start it and try again, or keep the key in a file locked with a passphrase.
key-too-new = This key was saved by a newer Keykin. Update the app.

system-randomness-failed = The system gave no randomness. Restart the device.
key-damaged = The stored key is damaged. Restore it from your twelve words.

passphrase-needed = This key is in a file, locked with a passphrase. Set KEYKIN_PASSPHRASE_FILE to a file that holds it.

open-service-link = This is an email or SMS service's link. To use it, add it as a guardian of your account.
open-automatic-message = Keykin sends this kind of message by itself. There is nothing to open.
open-own-request = This is your own request. Send it to your guardians.
open-warning-not-owner = A guardian warns that someone is asking for this account. Only a device that owns the account can stop that. If it is yours and the key is lost, ask your guardians to recover it for you.

card-outdated = This card is older than the account's hidden list of guardians. Ask a guardian for a new card.
card-opened-by-guardian = This device now keeps the account's hidden list, and you are on it.
card-opened-by-holder = This device now has the account's hidden list.
card-opened = This card names an account. If it is yours and you lost access, start a recovery.

qr-too-long = This is too long for a QR code. Save the link instead.

card-title = Keykin recovery card
card-keep = Keep it with your papers. It shows the account as it was on { $date }.
card-account = Your account, on { $network }
card-steps = If you lose your key
card-step-install = 1. Install Keykin on a new device. Choose “I lost access”, then “Open a card”.
card-step-scan = 2. Scan this code with any camera app, and open or paste the link that it gives.
card-step-ask = 3. Make your request, and tell your guardians. Each calls you back: read them the code on your screen.
card-step-finish = 4. With { $threshold } of them, start the waiting period. After { $window }, finish. The account is yours again.
card-guardians-heading = Whom to call: any { $threshold } of these { $guardians }
card-phone = { $name }, phone:
card-phone-unnamed = Name, phone:
card-reveals = What this card reveals
card-reveals-hidden-list = It holds no key, and cannot move anything. Whoever finds it learns your account, its balance, and your hidden list of guardians. Print a new one when the list changes. A scammer could use that to pose as you.
card-reveals-names = It holds no key, and cannot move anything. Whoever finds it learns your account, its balance, and your guardians' names. A scammer could use that to pose as you.
card-other-tools = For other tools

lock-to-approve = Approve this recovery
lock-to-show-phrase = Show your twelve words
lock-to-change-contacts = Change the saved contacts or question
lock-to-change-guardians = Change your guardians
lock-to-turn-recovery-off = Turn recovery off
lock-to-change-anchor = Change the account's identity anchor
lock-to-recover = Ask the guardians for your own account
lock-to-remove-account = Remove this account from Keykin
lock-to-change-providers = Change whom Keykin asks about your accounts
lock-to-change-proxy = Change the proxy through which Keykin connects
lock-to-turn-on = Turn the app lock on
lock-to-turn-off = Turn the app lock off
lock-to-change = Change the app lock
lock-passphrase-needed = The app lock is on. Type its passphrase to go on. If you forgot it, type your twelve words instead.
lock-wrong = That is not the app lock's passphrase. If you forgot it, type your twelve words instead.
lock-too-many-tries = There were too many wrong tries. Wait { $wait }, or give the app lock your twelve words now.
lock-unconfirmed = Your phone did not confirm that it is you ({ $cause }). Nothing was done. Try again.
lock-has-no-passphrase = This app lock has no passphrase here. Type your twelve words.
lock-blocks-service = The app lock is on, and a service approves with nobody present. Turn the lock off, or use another home.
lock-unchecked = The passphrase could not be checked. Try again.
lock-length = A passphrase has { $min_chars } to { $max_chars } characters. Use several words that only you know.
lock-not-text = Some of that passphrase is not readable text. Save it as UTF-8.
lock-just-changed = The app lock was changed a moment ago. Try again.
lock-needs-backup = Write down your twelve words first. They are the only other way past the app lock.

image-too-large = This image is over { $mebibytes } MiB. Crop it to the code.
image-too-many-pixels = This image is over { $megapixels } megapixels, or over { $side } pixels on a side. Crop it to the code.
image-several-codes = This image has several different QR codes. Crop it to the one you mean.
image-no-code = No QR code could be read in this image. Use a larger, sharper picture of the whole code, or ask for the link.
image-unrecognised = This is not a PNG or JPEG image. Take a screenshot of the code.
image-other-format = Keykin cannot read { $name } images. Save it as PNG or JPEG, or take a screenshot of it.
image-damaged = This image is damaged or cut off. Save it again, or take a new screenshot.
card-saved-outdated = The account card that you saved on { $date } no longer works, since the list has changed. Save a new one, and destroy the old.
card-wrong-link = This link is not an account card.
restore-key-in-use = These words belong to a different key, and the one on this device is in use, so it was kept. { $uses } To give it up all the same, erase Keykin’s key and data first.
restore-key-guards = It guards for { $names }, or has agreed to.
restore-key-holds = It holds an account.
restore-key-keeps-list = It keeps a hidden list of guardians.
restore-relays-silent = No relay answered, so Keykin could not look for the people whom you guard.
restore-network-unchecked = Could not check { $network } for accounts.
restore-relay-silent = Could not look for your notes on { $relays }.
restore-key-had-account = It once guarded or held an account, which may still count on it. Write down its twelve words first.
restore-key-approved = A guardian has approved giving it the account { $address } on { $network }, and that approval still counts.
restore-next-back-up = Write down its twelve words first, from Settings.

## The proxy

route-direct = Keykin connects directly, with no proxy.
route-by-setting = Keykin is set to connect through { $proxy }, as its own setting says.
route-by-variable = Keykin is set to connect through { $proxy }, as { $name } says.
route-by-system = Keykin is set to connect through { $proxy }, as the system's settings say.
route-blocked = Keykin cannot connect: { $cause }.
# $route, $secure and $plain are route-… sentences.
route-with-exceptions = { $route } It reaches these directly: { $hosts }.
route-differs-without-tls = { $secure } For addresses that begin with http:// or ws://: { $plain }
route-with-unusable-file = { $route } No certificate could be read from the file that SSL_CERT_FILE names. It should be in PEM form.
route-failing = { $route } That failed: { $cause }. { $next }
route-unanswered = { $route } No provider or relay was reached through it.
proxy-bad-address = That is not a proxy's address. Give one such as http://proxy.example:8080 or, for Tor, socks5h://127.0.0.1:9050. In a password, write / as %2F, ? as %3F and # as %23.
proxy-bad-exception = Exception number { $place } is not a host's name, an IP address or a range such as 192.168.0.0/16. Leave out any https:// and port.
proxy-too-many-exceptions = A proxy can have up to { $max } exceptions. Use a domain or a range that covers several.
