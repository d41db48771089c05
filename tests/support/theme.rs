//! The desktop's light or dark theme, told to running programs as a settings daemon does (XSETTINGS).

use std::sync::atomic::{AtomicU32, Ordering};

use x11rb::protocol::xproto::{Atom, ConnectionExt, PropMode, Window, WindowClass};
use x11rb::{connection::Connection, rust_connection::RustConnection, wrapper::ConnectionExt as _};

pub struct Theme {
    display: RustConnection,
    window: Window,
    property: Atom,
    serial: AtomicU32,
}

impl Theme {
    /// The theme is light at first. Programs that start later follow it.
    pub fn serve(display: &str) -> Self {
        let display = x11rb::connect(Some(display)).unwrap().0;
        let atom = |name: &str| display.intern_atom(false, name.as_bytes()).unwrap().reply().unwrap().atom;
        let (window, root) = (display.generate_id().unwrap(), display.setup().roots[0].root);
        display.create_window(0, window, root, 0, 0, 1, 1, 0, WindowClass::INPUT_ONLY, 0, &Default::default()).unwrap();
        display.set_selection_owner(window, atom("_XSETTINGS_S0"), x11rb::CURRENT_TIME).unwrap();
        let theme = Self { property: atom("_XSETTINGS_SETTINGS"), display, window, serial: 0.into() };
        theme.set_dark(false);
        theme
    }

    pub fn set_dark(&self, dark: bool) {
        let (name, value) = ("Net/ThemeName", if dark { "Adwaita-dark" } else { "Adwaita" });
        let serial = self.serial.fetch_add(1, Ordering::SeqCst).to_le_bytes();
        let padded = |text: &str| [text.as_bytes(), &[0; 3][..text.len().wrapping_neg() % 4]].concat();
        let header = [[0; 4], serial, 1_u32.to_le_bytes()].concat();
        let text_setting = [1, 0, name.len() as u8, 0];
        let length = (value.len() as u32).to_le_bytes();
        let bytes = [&header[..], &text_setting, &padded(name), &serial, &length, &padded(value)].concat();
        let change =
            self.display.change_property8(PropMode::REPLACE, self.window, self.property, self.property, &bytes);
        change.unwrap().check().unwrap();
    }
}
