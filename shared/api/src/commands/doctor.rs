commands! {
    /// Tries the key, each provider and relay, the clock and the ways for an alarm to arrive. It sends no alarm.
    Diagnose {} -> Vec<Finding>;
    /// Gives the text for a bug report: versions, platform, findings and recent failures. It holds no user data, and
    /// works on a broken device.
    GetBugReport {} -> String;
}

views! {
    /// The result of one of the doctor's checks.
    Finding {
        topic: Topic,
        condition: Condition,
        /// The network's name, for a finding about providers or relays.
        network: Option<String>,
        /// What was found and, unless all is well, what to do.
        message: String,
    }
}

choices! {
    /// What the doctor checked.
    #[derive(Copy, PartialOrd, Ord)]
    #[non_exhaustive]
    Topic { #[default] Key, Providers, Relays, Notifications, Clock, Route }

    /// How a check went. The values run from best to worst.
    #[derive(Copy, PartialOrd, Ord)]
    Condition {
        /// All is well.
        Ok,
        /// This installation has no use for it.
        NotUsed,
        /// It works, but with less to spare than it should have.
        Warning,
        /// The check gave no answer.
        #[default]
        CouldNotCheck,
        /// It does not work.
        Failed,
    }
}

impl Finding {
    pub fn new(topic: Topic, condition: Condition, message: impl Into<String>) -> Self {
        Self { topic, condition, network: None, message: message.into() }
    }
}
