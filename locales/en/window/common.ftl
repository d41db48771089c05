the-window-lost-touch-with-keykin = This screen lost touch with Keykin. Close the app and open it again.
recommended = Recommended
in-safe-wallet-open-the-transaction = In Safe{"{"}Wallet{"}"}, open the Transaction Builder and drop this file there.
save-the-file = Save the file
any-wallet-can-send-its-calldata = Any wallet can send its calldata to
copy-the-calldata = Copy the calldata
copy-its-calls-as-calldata = Copy its calls as calldata
nothing-changes-until-it-is-sent = Nothing changes until it is sent. Keykin then sees it by itself.
export-it-for-another-wallet = Export it for another wallet
the-network-fee-is-about-amount = The network fee is about { $amount }.
whoever-sends-it-pays-a-network = Whoever sends it pays a network fee.
this-has-a-network-fee = This has a network fee, which could not be worked out.
working-out-the-network-fee = Working out the network fee…
that-file-could-not-be-read = That file could not be read. Save it again, and choose it anew.
saved-as-path = Saved as { $path }
new-key = New key
account-on-network = Account on { $network }
network-name = Network name
such-as-ethereum-or-base = Such as Ethereum or Base.
rpc-address = RPC address
from-a-provider-that-you-trust = From a provider that you trust.
add-name = Add { $name }
add-network = Add network
found-on-found = Found on { $found }.
it-was-not-found = It was not found. Check the address.
could-not-check-unknown = Could not check { $unknown }.
network = Network
not-sure-look-on-every-network = Not sure? Look on every network
asking-each-network = Asking each network…
another-network = Another network
it-has-never-been-checked = It has never been checked.
last-checked-when = Last checked { $when }.
reminders-stopped = Reminders stopped
stop-reminding-me = Stop reminding me
change-the-provider = Change the provider
technical-details = Technical details
the-window-has-passed = The waiting period has passed
duration-left = { $duration } left
can-finish-until-it-expires = Can finish until { $when }
can-finish-at-any-moment = Can finish at any moment
until-when = Until { $when }
started = Started
let-someone-else-pay = Let someone else pay
this-step-has-a-network-fee = This step has a network fee. Send { $amount } on “{ $network }” to this device, then try again. Anyone can send it.
this-device-address = This device’s address
copy-address = Copy address
qr-code = QR code
get-practice-coins = Get practice coins
back = Back
settings = Settings
drill = DRILL
nothing-is-approved = nothing is approved
try-again = Try again
checking = Checking…
this-is-too-long-for-a-qr = This is too long for a QR code. Send the link or the file.
could-not-copy = Could not copy. Select the text and copy it by hand.
copied = Copied
not-sent-yet = Not sent yet. Keykin keeps trying, and you can send this link yourself.
sent-it-arrives = Sent. It arrives when their Keykin is running. You can also send this link.
delivered-you-need = Delivered. You need not send this link.
deliver-it-in-practice = Deliver it in practice
copy-link = Copy link
save-file = Save file
a-hardware-wallet-should-show = A hardware wallet should show these two. If it shows others, do not sign.
domain-hash = Domain hash
message-hash = Message hash
go-on-in-your-browser = Go on in your browser.
copy-the-page-address = Copy the page’s address
cancel = Cancel
or-approve-by-a-call = Or approve by a call to { $to }
for-eth-signtypeddata-v4 = For eth_signTypedData_v4
copy-the-text-to-sign = Copy the text to sign
the-wallet-address = The wallet’s address
the-signature = The signature
it-begins-with-0x = It begins with “0x”.
add-the-signature = Add the signature
copy-and-paste-instead = Copy and paste instead
opening-if-your-keychain-asks = Opening… If your keychain asks for its password, type it.
account-card = Account card
history = History
waiting-for-your-answer = Waiting for your answer
back-up-my-key = Write down my twelve words
save = Save
your-decisions = Your decisions
continue = Continue
done = Done
drill-code = Drill code
digits-on-their-screen = 16 digits, on their screen.
call-code = Call code
could-not-check = Could not check
pairing-code = Pairing code
send-this-to-name = Send this to { $name }
finished = Finished
stopped = Stopped
something-hostile-is-waiting-to-run = Something hostile is waiting to run
copy-message-and-link = Copy message and link
count-of-total = { $count } of { $total }
account-address = Account address
their-wallet-is-on-this-device = Their wallet is on this device
the-link-for-anyone-it-does = The link, for anyone it does not reach
your-guardians = Your guardians
their-key = Their key
pay-with-my-wallet = Pay with my wallet
enter-the-code-that-you-were = Enter the code that you were sent
code = Code
eight-digits = 8 digits.
open-a-card = Open a card
fee-with-data = The network fee is about { $amount }, of which { $data } is for its data on Ethereum.
minutes =
    { $count ->
        [one] 1 minute
       *[other] { $count } minutes
    }
hours =
    { $count ->
        [one] 1 hour
       *[other] { $count } hours
    }
days =
    { $count ->
        [one] 1 day
       *[other] { $count } days
    }
less-than-a-minute = less than a minute
two-units = { $larger } { $smaller }
too-far-off = a day too far off to name

share = Share
app-lock-passphrase = App lock passphrase
if-you-forgot-it-type = If you forgot it, type your twelve words here.
use-my-twelve-words-instead = Use my twelve words instead
type-them-only-here = Type them only here. Never read them to anyone.

a-stop-might-fail = A stop might fail
their-copy-may-be-your-only-way = If you lose everything, their copy may be your only way back. Send it to nobody else.
an-ens-name-works-too = An ENS name works too, but looking it up shows it to your provider.
going-on-names-this-guardian = This list is hidden until the recovery starts. If you go on, Keykin asks your provider whether this guardian is a Safe, which tells it their address.
ask-once-no = No, go back
alarm-still-waiting = An alarm is waiting for you.
changed-while-open = This changed while you had it open. Read it again before you go on.
can-check-again = That did not go through, but Keykin can check again now. Try again.
fee-money-has-come = Money for the fee has arrived. Try again.
put-away-yes = Yes, put it away
read-it-again = Read it again
page-keeps-crashing = Keykin cannot show its screens. Quit it, and open it again.
