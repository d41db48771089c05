### This device: its key, its settings and the first screen.

## The first screen, before there is a key

welcome-title = A lost key need not mean a lost account
welcome-lead = People you trust can help you back in. No company takes part.
welcome-practice = Practise first

## Home

home-title = Hello
home-title-named = Hello, { $name }
home-lead = What brings you here?
home-guard = Guard someone
home-guard-detail = Or be their heir. They sent me a link
home-protect = Protect my account
home-protect-more = Protect another account
home-protect-detail = Choose people who can help me back in
home-recover = I lost access
home-recover-detail = Ask my guardians for a new key
home-attention = Needs a look
home-recoveries = Your recovery
home-accounts = Your accounts
home-guarded = People you guard
home-people = Your people
home-more = Something else
home-invitation = { $name } invites you
home-phone-note = On a phone, requests arrive only while Keykin is open.
home-search-note = Restored your key? Keykin can look for your accounts and the people you guard.
home-search = Look for them
home-backup-note = If this device is lost, its key goes with it. Twelve words on paper keep it safe.
home-subject-gone = What you had open is no longer on this device.
home-owners-alarm = { $title }. Call the holder, and check that it was them.
home-risk-alarm = { $title }. Call the holder, and ask them to look at it in Keykin.

## The side of a wide screen

side-label = Accounts and people
side-home = Home
side-hint = Choose an account or a person at the side.

## Making the key

setup-title = What is your name?
setup-lead-guard = Whoever invited you will see it. It costs you nothing.
setup-lead-protect = Your guardians will see it on your invitation.
setup-lead-recover = First, this device needs a new key of its own.
setup-lead-join = First, this device needs a key of its own. No key is copied from the other.
setup-key-note = Keykin makes a key for you and keeps it on this device. It is never sent anywhere.
setup-key-ready = Your key is ready, on this device
setup-key-file = Use a passphrase instead
setup-passphrase-hint = It locks the key’s file. You type it each time Keykin opens.
setup-mismatch = The two passphrases differ. Type them again.
setup-network = The link is for an account on { $network }
setup-network-detail = Add that network, and Keykin checks the account through its public servers.

## Writing down the twelve words

backup-button = Write down my twelve words
backup-title = Write down your twelve words
backup-lead = They bring back your key on any device, and with it your accounts and people. Find a pen, paper and a private spot.
backup-scam-note = Nobody will ever need these words from you. If someone is asking for them now, it is a scam: hang up.
backup-show = Show the words
backup-later = Later
backup-words-title = Write these down, in order
backup-words-lead = On paper, not in a photo. Anyone who sees them can act as you.
backup-written = I have written them down
backup-quiz-title = Check your copy
backup-quiz-lead = Type three words from your paper, so that a slip shows now and not when you need it.
backup-quiz-label = Word { $place }
backup-quiz-submit = Check
backup-done = Your copy is right. Keep the paper somewhere safe.

## Restoring a key

restore-button = I have my twelve words
restore-title = Restore your key
restore-lead = Type the twelve words that Keykin asked you to write down. Never type them anywhere else.
restore-replace-note = This device has a key already. The words take its place only if Keykin knows of nothing that depends on it.
restore-proxy = Set a proxy first
restore-submit = Restore
restore-done = Your key is back.

## What was found for a restored key

restored-looking = Looking for what your key has
restored-found = Your key is back
restored-found-lead = This is what Keykin found for it.
restored-not-looked = Now check that it is your key
restored-nothing = Nothing was found for these words
restored-unchecked = Keykin could not look everywhere
restored-lead = Two words in the wrong order can make another key, which has nothing.
restored-search-all = Look on every network
restored-retype = Type the words again
restored-networks = Looked on: { $networks }.
restored-privacy-note = To look on every network, Keykin asks public servers. They see your IP address, and never your words.
restored-own-relay = I use a relay of my own
restored-relay-label = The relay’s address
restored-search-relay = Look on this relay
restored-add = Add an account by its address
restored-add-detail = If Keykin found no backup that names it
restored-link-detail = A request, an account card or your saved notes

## The key or the data cannot be reached

locked-file-title = Unlock Keykin
locked-file-lead = Your key is in a file, locked with your passphrase.
locked-repair-title = Keykin needs a repair
locked-repair = Repair it
locked-keychain = Your keychain is locked
locked-no-keychain = Your keychain cannot be reached
locked-no-key = Your key is missing
locked-no-data = Keykin cannot open its data
locked-note = Until then, Keykin cannot check your accounts. Nothing has been changed.

## Opening a link

open-title = Open a link
open-lead = Paste the message that you were sent. Opening it only shows it: nothing is approved.
open-label = Link
open-hint = The whole message is fine.
open-submit = Open
open-file = Choose a file or a QR picture
open-scan = Scan a QR code
open-restore-detail = If you guarded them on another device
open-wallet-heading = Is your own wallet on their list?

## Settings

settings-title = Settings
settings-key = This device’s key, which also pays network fees
settings-key-file = Kept in an encrypted file.
settings-keychain = Kept in this device’s keychain.
settings-backed-up = Written down and checked
settings-no-backup = Not written down yet
settings-lock-on = On
settings-lock-off = Off. Anyone at this device can approve
settings-export-detail = As a file for MetaMask or Rabby
settings-alerts = Alarms
settings-alerts-detail = On this device and your phone
settings-notes = Save my notes
settings-notes-detail = Your accounts, names and people, and whom you guard, as a sealed file
settings-notes-saved = Saved as { $path }. Only your twelve words open it.
settings-decisions-detail = What you approved or declined, and why
settings-verify-detail = A signed copy that someone sent you
settings-networks = Networks
settings-network-detail =
    { $relays ->
        [0] Chain { $chain }. Mail is off
        [one] Chain { $chain }. Mail through 1 relay
       *[other] Chain { $chain }. Mail through { $relays } relays
    }
settings-providers-detail = Whom Keykin asks about your accounts
settings-more = More
settings-practice = Practise
settings-practice-detail = Try a whole recovery with pretend people
settings-proxy-detail = Connect through Tor or your network’s proxy
settings-site-detail = Make links that guardians can tap
settings-report-detail = Save a file that helps to find the cause
settings-restore = Restore another key
settings-restore-detail = From its twelve words, in place of this one
settings-erase-detail = Remove all that Keykin keeps on this device
settings-quit = Quit, and stop watching

## Reporting a problem

report-title = Report a problem
report-lead = Save a file that helps Keykin’s developers find the cause. Nothing is sent: you choose who gets it.
report-holds-heading = What is in the file
report-holds = Keykin’s version, your kind of device, which checks pass, and what failed lately and when.
report-omits-heading = What is never in it
report-omits = Your key, your twelve words, codes, names, contacts, addresses, links or your providers’ access tokens.
report-save = Save the report
report-checking = Checking this device and its connections…
report-saved-title = The report is saved
report-saved-lead = Nothing was sent. You can read the file, then attach it when you describe the problem.
report-scam-note = Nobody who helps with a problem needs your twelve words. Anyone who asks for them is a scammer.

## Making sure that an alarm arrives

alerts-button = Set up alarms
alerts-title = Will an alarm reach you?
alerts-lead = The waiting period protects you only if you hear in time.
alerts-test = Send a test alarm
alerts-test-sent = A test alarm was sent. If none came, allow Keykin and ntfy to show notifications, and send it again.
alerts-test-arrived = It arrived
alerts-test-again = Send it again
alerts-login = Start Keykin when I log in
alerts-login-detail = It watches from the tray, with its window closed.
alerts-phone-note = This phone checks only while Keykin is open. Closed, it cannot warn you of a thief.
alerts-computer = Watch from a computer
alerts-computer-detail = Link Keykin there to this device, and leave it in the tray.
alerts-push-heading = On your phone
alerts-push-offer = Your guardians’ apps can ring your phone through ntfy, even while this device is off. The alarm names nobody.
alerts-push-steps = Install the free ntfy app, and subscribe to this address. Keep it private.
alerts-push-on = Set up my phone
alerts-push-off = Turn off
alerts-own-server = Use my own ntfy server
alerts-server-label = Server address

## The app lock

lock-title = App lock
lock-lead = It asks for a passphrase before Keykin approves a request, shows your twelve words, links a device, or changes contacts, guardians or providers.
lock-lead-phone = It asks for your fingerprint or face before Keykin approves a request, shows your twelve words, links a device, or changes contacts, guardians or providers.
lock-note = It never delays a warning, or stopping a thief. Your twelve words also open it.
lock-needs-backup = Write down your twelve words first. They are the only other way past the lock.
lock-new-label = New passphrase
lock-new-hint = Several words that only you know.
lock-turn-on = Turn the lock on
lock-turn-off = Turn the lock off
lock-change = Change the passphrase
lock-turned-on = The app lock is on.
lock-turned-off = The app lock is off.

## Getting past the app lock

unlock-button = Unlock
unlock-label = App lock passphrase
unlock-hint = If you forgot it, type your twelve words here.
unlock-by-phrase = Use my twelve words instead
unlock-phrase-hint = Type them only here. Never read them to anyone.

## A network's relays

relays-title = Mail on { $name }
relays-lead = Relays carry sealed messages between devices. They cannot read them.
relays-label = Relays
relays-hint = One on each line, beginning with wss://.
relays-turn-on = Turn mail on
relays-turn-off = Turn mail off
relays-off = Mail is off. These relays are not in use.
relays-note = With mail off, requests and warnings reach you only as links that people send you.
relays-empty = Mail is still off. Type the address of a relay first.
relays-choice-heading = Where records and backups go
relays-default = The default relays too
relays-default-detail = A new device finds guardians and backups by itself. Those relays see your IP address.
relays-own = Only my relays
relays-own-detail = A new device finds nothing until it is given one of these relays, so write them down. You find only guardians who post there.

## The web address

site-title = Web address
site-lead = With an address, your messages have a link that opens Keykin in a browser. A guardian then installs nothing.
site-label = Address of the site
site-submit = Use this address
site-clear = Forget my choice
site-use-none = Use no address

## The proxy

proxy-title = Proxy
proxy-lead = Everything that Keykin sends can go through a proxy, such as Tor. While that proxy is down, no alarm reaches you.
proxy-label = Proxy address
proxy-hint = For Tor, socks5h://127.0.0.1:9050. With a password, http://name:password@host:port.
proxy-except-label = Exceptions (optional)
proxy-except-hint = Hosts to reach directly, such as your own server. Put commas between them.
proxy-submit = Use this proxy
proxy-clear = Stop using it

## A network's providers

providers-heading = Providers
providers-title = Providers of { $name }
providers-lead =
    { $count ->
        [1] Keykin trusts this one alone. With three, no one of them can mislead it.
        [2] If these two disagree, Keykin cannot tell which is right. A third would settle it.
       *[other] Keykin asks them all, so no one of them can mislead it. Choose one to remove it.
    }
providers-row = Provider { $place }
providers-label = Another provider
providers-hint = Its address, beginning with https://. Choose one that someone else runs.
providers-submit = Add this provider
providers-remove-title = Remove provider { $place }?
providers-remove-lead =
    { $left ->
        [1] Keykin stops asking { $host }, and trusts the one that is left alone. If they disagree, add a third first.
       *[other] Keykin stops asking { $host }. { $left } others remain.
    }
providers-remove-yes = Remove it
providers-remove-no = Keep it

## The account card

card-title = Account card
card-lead = A new device opens this to find the account. It shows which account it is and any hidden list of guardians, and cannot move anything.
card-print = Save a card to print
card-saved = Saved as { $path }. Print it, and keep it with your papers.
card-open-button = Open a card

## Naming an account

name-button = Name it
name-change = Rename it
name-title = What do you call it?
name-lead-holder = Your guardians and your linked devices can see this name. It never becomes public.
name-lead-guardian = This name is only for you.
name-label = Account name
name-hint = Such as Savings. Leave it empty to remove your name for it.

## Linked devices, and removing one

devices-title = Your devices
devices-detail =
    { $count ->
        [0] Link a phone or a computer, so that both warn you
        [one] Linked to 1 other device
       *[other] Linked to { $count } other devices
    }
devices-lead = Linked devices show the same accounts and people. Each raises alarms, and can tell your guardians “not me”.
devices-none = No other device is linked.
unlink-button = Remove { $name }
unlink-title = Remove { $name }?
unlink-lead = The two stop sharing, and any voice that this device gave it with your guardians ends. It keeps what it has already seen.
unlink-yes = Yes, remove it
unlink-done-title = { $name } was removed
unlink-notices = For each account, send its link to any guardian whom mail does not reach.

## Offering a link to another device

link-title = Link another device
link-lead = It will see your accounts and people, and raise their alarms. No key is copied to it.
link-caution = Link only a device of your own that is in front of you. If anyone asks for the link or the code, it is a scam.
link-name-label = This device’s name
link-name-hint = Your other device will call it this.
link-name-computer = Computer
link-name-phone = Phone
link-name-browser = Browser
link-submit = Show the link and code
link-offer-title = Open this on your other device
link-offer-lead = In Keykin there, choose “Link to my other device”. Open the link below, then type this code.
link-code-advice = Type it yourself, and never send it. It works once, until { $when }.
link-waiting = Waiting for the other device…
link-cancel = Cancel this link
link-busy-title = Linking { $name }
link-done-title = { $name } is linked

## Taking up that offer

join-title = Link to my other device
join-detail = My accounts are in Keykin there
join-lead = On the device that has your accounts, choose “Your devices”, then “Link another device”. Open its link here.
join-confirm-title = Link this device to “{ $name }”?
join-caution = Go on only if that device is yours, and you can see its screen. If someone is reading you the code, it is a scam.
join-code-hint = It is on your other device’s screen.
join-submit = Link them

## An account's history

history-title = History
history-lead = The newest is first. It includes what other apps did.
history-progress = Reading… { $progress } You can leave, and go on later.
history-local = noted on this device
history-key = Key
history-transaction = Transaction
history-signature = Signature
history-nullifier = Nullifier
history-truncated = Older entries are in the saved files.
history-files-note = The files hold your own notes and approvals, and so your guardian keys. Anyone with Keykin can check the signed one.
history-save-json = Save a signed copy (JSON)
history-save-csv = Save for a spreadsheet (CSV)

## Checking someone's signed history

verify-title = Check a history
verify-lead = Keykin compares someone’s signed copy with the network, entry by entry.
verify-file = Choose the file
verify-progress = Checking… { $progress }

## Sending leftover fee money on

sweep-title = Send leftover fee money on
sweep-detail = From this device to your wallet
sweep-lead = This sends what this device holds for fees, and what is left of a reserve that paid for its recovery. It does not touch your account.
sweep-label = Your wallet’s address
sweep-review-title = Send it?
sweep-recipient = It goes to
sweep-submit = Send it
sweep-done = Sent about { $amount }.

## Exporting the key

export-key-title = Export your key
export-key-lead = MetaMask's browser extension and Rabby can import this file. Your twelve words open another address there.
export-key-risk = Anyone with the file and its password can do all that this key can, and take any account that it alone owns. If someone asked you for it, stop: that is a scam.
export-key-password = Password for the file
export-key-password-hint = Several words that only you know. Nobody can reset it.
export-key-save = Save the file
export-key-saved-title = Your key is saved
export-key-saved-lead = In your wallet, choose to import an account from a JSON file, and give it this password.
export-key-address = The wallet should show this address
export-key-saved-note = Delete the file once it is imported. It does not replace your twelve words, which also hold your keys as a guardian.

## Erasing the key and the data

erase-button = Erase key and data
erase-title = Erase Keykin's key and data?
erase-lead = This cannot be undone. Your accounts and their guardians stay as they are.
erase-yes = Erase them
erase-no = Keep them
erase-refused-title = It is not safe to erase yet
erase-refused-lead = You have not written down and checked your twelve words. Do that, or settle each point below.
erase-recheck = Check again
erase-done = Keykin's key and data were erased from this device.
erase-unfinished-title = Erasing has not finished
erase-unfinished-lead = Some of Keykin's key and data may still be on this device, and nothing is being watched.
erase-finish = Finish erasing
