### A network's providers.

providers = Providers
providers-of-name = Providers of { $name }
whom-keykin-asks = Whom Keykin asks about your accounts
providers-tell-keykin =
    { $count ->
        [1] Keykin trusts this one alone. With three, no one of them can mislead it.
        [2] If these two disagree, Keykin cannot tell which is right. A third would settle it.
       *[other] Keykin asks them all, so no one of them can mislead it. Choose one to remove it.
    }
provider-place = Provider { $place }
another-provider = Another provider
add-a-provider = Add a provider
its-address-from-someone-else = Its address, beginning with https://. Choose one that someone else runs.
add-this-provider = Add this provider
remove-provider-place = Remove provider { $place }?
keykin-stops-asking-host =
    { $left ->
        [1] Keykin stops asking { $host }, and trusts the one that is left alone. If they disagree, add a third first.
       *[other] Keykin stops asking { $host }. { $left } others remain.
    }
remove-this-provider = Remove it
keep-this-provider = Keep it
