### Words that several screens share.

## Buttons

back = Back
cancel = Cancel
continue = Continue
done = Done
save = Save
not-now = Not now
retry = Try again
copy-button = Copy
copy-address = Copy address
copy-link = Copy link
copy-message = Copy message
dismiss-yes = Yes, put it away
ask-once-no = No, go back
mark-sent = I have sent it
reread-button = Read it again
open-reply = Open their reply
open-guardian-reply = Open a guardian’s reply

## Labels

recommended = Recommended
technical-details = Technical details
advanced = Advanced
count-of-total = { $count } of { $total }
own-name-label = Your name
their-name-label = Their name
address-label = Account address
phrase-label = Your twelve words
passphrase-label = Passphrase
repeat-label = Repeat it
guardians-heading = Your guardians
unnamed-holder = the holder
unnamed-guardian = Unnamed guardian

## Codes

code-call = Call code
code-drill = Drill code
code-pairing = Pairing code
code-link = Link code
code-spoken-hint = 16 digits, on their screen.
code-service-title = Enter the code that you were sent
code-service-label = Code
code-service-hint = 8 digits.

## Lengths of time and moments

time-minutes =
    { $count ->
        [one] 1 minute
       *[other] { $count } minutes
    }
time-hours =
    { $count ->
        [one] 1 hour
       *[other] { $count } hours
    }
time-days =
    { $count ->
        [one] 1 day
       *[other] { $count } days
    }
time-under-minute = less than a minute
time-two-units = { $larger } { $smaller }
time-out-of-range = a day too far off to name

## The app as a whole

app-starting = Opening… If your keychain asks for its password, type it.
app-disconnected = This screen lost touch with Keykin. Close the app and open it again.
app-crashed = Keykin cannot show its screens. Quit it, and open it again.
app-review-changed = This changed while you had it open. Read it again before you go on.

## Whether an account could be checked

check-running = Checking…
check-failed = Could not check
check-never = It has never been checked.
check-last = Last checked { $when }.
check-restored = That did not go through, but Keykin can check again now. Try again.
check-provider-button = Change the provider
check-proxy-button = Check the proxy

## Stopping an alarm's reminders

silence-button = Stop reminding me
silence-done = Reminders stopped
silence-checked-button = I have checked with them
