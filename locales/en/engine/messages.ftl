### Messages that are sent by hand, and the web address in their links.

## What a user sends by hand. The link follows on a line of its own.

send-invitation = Hi { $guardian }, it's { $name }. Would you be one of my guardians, and help me back into my account if I ever lose my key? It takes a few minutes, and costs nothing.
send-acceptance = Yes, I'll be your guardian. Open this, then call me, and I'll read you my code.
send-request = I have lost the key to my account, and need your help. Open this, then call me on a number that you already have. Approve only once you are sure that it is me.
send-approval = I have approved your request. Open this on the device where you asked.
send-warning = It's { $name }. Someone is asking your guardians for your account. If it isn't you, open this link in Keykin and stop it, then call me.
send-warning-unnamed = Someone is asking your guardians for your account. If it isn't you, open this link in Keykin and stop it, then call me.
send-not-me = It's { $name }. Someone is asking for my account, and it is not me. Please approve nothing, and open this.
send-resignation = I'm sorry, but I need to step down from your Keykin list. Please open this, and choose someone in my place.
send-check-in = Hi, it's { $name }. Nothing is wrong! Could you open this, and confirm that you are still my guardian? It takes a minute, and approves nothing. Thank you.
send-drill = Hi, it's { $name }. This is only a drill, and nothing is wrong. Could you open this, then call me? It approves nothing.
send-answer = Here is my answer. Open it, and you are done.
send-list = Hi, it's { $name }. Could you open this, to keep a copy of my list of guardians? It approves nothing. Please don't pass it on.
send-list-kept = I have kept your list. Open this, so that your device knows.
send-reserve = Hi, it's { $name }. I have set a little aside for network fees, in case they are needed. Could you open this, to keep it for me? It costs you nothing.
send-order = Here is a change to the account, to sign or to send. Open it, and check with me before you agree.
send-payment-request = Could you pay the network's fee for an account's recovery? Open this to see the amount. Paying gives you no power over the account.
send-card = This is an account card. Keep it for the day when a key is lost. It cannot move anything.
send-service = This is an email or SMS service, which you can add as a guardian of your account.
send-other = This is a message for Keykin.
send-by-pasting = { $sentence } To open it, copy this whole message and paste it into the Keykin app.
send-to-the-app = { $sentence } If you have the Keykin app, paste this whole message into it.
send-subject = A message for your Keykin
send-subject-invitation = Would you be my guardian?
send-subject-request = I need your help with my account
send-apart = For { $names } only, whose key is at { $origin }

## The web address

site-not-an-address = That is not a web address. Give one such as https://example.org/keykin/.
site-not-secure = The address must begin “https://”, since anyone on the way could change a page that does not. Only http://localhost is allowed besides.
site-needs-name = The address needs a full name such as example.org, since a passkey works with nothing else.
site-has-credentials = The address holds a user name or a password, which every message would give away. Leave that out.
site-has-more = The address must end before any “?” or “#”. Leave that part out.
site-too-long = The address is too long. It must have fewer than { $max } characters.
site-none = No web address is set. Messages carry a link that must be pasted into the Keykin app.
site-build-unfit = No web address is set, since the one that this build was given is unfit. { $cause }
site-by-build = Links open { $url }, which came with this copy of Keykin.
site-by-setting = Links open { $url }, which you chose.
site-by-page = Links open { $url }, the site that you are using.
site-fixed-by-page = In a browser, links always open the site that you are using. To choose another, use the Keykin app.
site-caution = Whoever controls the site could have the guardians who use it sign anything. Use one that you trust, and ask for more approvals than those guardians can give.
lock-to-change-site = Change the web address that links open

## The host as a party

origin-of-guardian = { $name }’s key has been used in a browser, at { $origins }. Whoever controls that site could have { $name } sign anything.
origin-has-quorum = Whoever controls { $origin } could take this account alone, by having the guardians who use that site sign anything: { $names }. Ask for more approvals, or replace one with a guardian who uses the app or their own wallet.
origin-has-owner = This device’s key owns the account, and has been used in a browser, at { $origins }. Whoever controls that site may have kept it. Move the account to a wallet, and do not keep this key as an owner.
card-site = For { $name }, links must begin { $url }
