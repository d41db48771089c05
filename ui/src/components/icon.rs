use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Icon {
    Alert,
    Back,
    Check,
    Clock,
    Copy,
    Devices,
    Edit,
    File,
    Forward,
    Globe,
    Home,
    Info,
    Key,
    Link,
    Lock,
    People,
    Person,
    Phone,
    Plus,
    Qr,
    Settings,
    Share,
    Shield,
    Stop,
}

/// The later, the graver.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tone {
    #[default]
    Neutral,
    Good,
    Caution,
    Danger,
}

impl Tone {
    pub fn class(self) -> &'static str {
        match self {
            Self::Neutral => "neutral",
            Self::Good => "good",
            Self::Caution => "caution",
            Self::Danger => "danger",
        }
    }

    pub fn icon(self) -> Icon {
        match self {
            Self::Neutral => Icon::Info,
            Self::Good => Icon::Check,
            Self::Caution | Self::Danger => Icon::Alert,
        }
    }
}

impl Icon {
    fn path(self) -> &'static str {
        match self {
            Self::Alert => "M12 3.5 2.5 20h19zM12 10v4.5M12 17.3v.1",
            Self::Back => "m14.5 5-7 7 7 7",
            Self::Check => "m4.5 12.5 5 5 10-11",
            Self::Clock => "M12 3a9 9 0 1 0 .01 0zM12 7v5l3.5 2",
            Self::Copy => "M9 9h11v11H9zM5 15H4V4h11v1",
            Self::Devices => "M19 7V5H4v11h7M2 19.5h9M14.5 10H21v10.5h-6.5z",
            Self::Edit => "M4 20l1-4.5L16 4.5 19.5 8 8.5 19zM13.5 7 17 10.5",
            Self::File => "M6 3h8l5 5v13H6zM13.5 3v5.5H19",
            Self::Forward => "m9.5 5 7 7-7 7",
            Self::Globe => "M12 3a9 9 0 1 0 .01 0zM3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18",
            Self::Home => "M4 11l8-7 8 7v9.5h-5.5v-6h-5v6H4z",
            Self::Info => "M12 3a9 9 0 1 0 .01 0zM12 11v5.5M12 7.7v.1",
            Self::Key => "M8 11a4.5 4.5 0 1 0 .01 0zM11.3 12.2 20 3.5M16.5 7l3 3",
            Self::Link => {
                "m9.5 14.5 5-5M11 6.5l1.5-1.5a4.5 4.5 0 0 1 6.5 6.5L17.5 13M13 17.5 11.5 19A4.5 4.5 0 0 1 5 12.5L6.5 11"
            }
            Self::Lock => "M5 10.5h14V21H5zM8 10.5V7a4 4 0 0 1 8 0v3.5",
            Self::People => {
                "M9 4.5a3.5 3.5 0 1 0 .01 0zM2.5 20c0-7 13-7 13 0M16 4.8a3.5 3.5 0 0 1 0 6.4M18 15c2 .8 3.5 2.4 3.5 5"
            }
            Self::Person => "M12 4a4 4 0 1 0 .01 0zM4.5 20.5c0-7.5 15-7.5 15 0",
            Self::Phone => "M4 4h4.5l1.5 4.5-2.2 1.7a12 12 0 0 0 6 6l1.7-2.2 4.5 1.5V20C11 21 3 13 4 4z",
            Self::Plus => "M12 5v14M5 12h14",
            Self::Qr => "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h2.5v2.5M20 14v.1M14 20h.1M17.5 20H20v-2.5",
            Self::Settings => "M4 7h9M19 7h1M4 17h1M11 17h9M16 4.5a2.5 2.5 0 1 0 .01 0zM8 14.5a2.5 2.5 0 1 0 .01 0z",
            Self::Share => "M12 15V3.5M8 7l4-3.5L16 7M8.5 11H5v10h14V11h-3.5",
            Self::Shield => "M12 3 4.5 6v6c0 4.5 3 7.5 7.5 9 4.5-1.5 7.5-4.5 7.5-9V6z",
            Self::Stop => "M12 3a9 9 0 1 0 .01 0zM5.7 5.7l12.6 12.6",
        }
    }

    pub fn draw(self) -> Html {
        html! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={self.path()} /></svg> }
    }

    pub fn badge(self, tone: Tone) -> Html {
        html! { <span class={classes!("badge", tone.class())}>{self.draw()}</span> }
    }
}
