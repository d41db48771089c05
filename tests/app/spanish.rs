//! The app follows the system's language and its way of writing times.

use crate::support::{app::App, chain::stranger, desktop::Desktop, dunst::Dunst, world::World};

#[test]
fn a_guardian_approves_and_a_holder_stops_a_thief_in_spanish() {
    let (mut desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    desktop.set_locale("es_ES.UTF-8");
    App::open(&desktop, "nuevo").sees("Ser guardián de alguien").shot("es-welcome");

    let request = world.person("New").run(world.asking());
    world.guardians[0].open(&request.link);
    let ana = App::of(&desktop, &world.guardians[0]);
    ana.click("Solicitud para la cuenta de Maya").sees("la clave nueva controla la cuenta").shot("es-request");
    assert_eq!(ana.script("return document.documentElement.lang", serde_json::json!([])), "es");
    ana.click("Comprobar quién es").click("Todavía no hemos hablado").sees("Le reconozco").shot("es-call");
    ana.click("Le reconozco").fill("Código de llamada", &request.code).shot("es-code").click("Aprobar");
    ana.sees("Aprobada. Ahora envía esto a Maya").shot("es-approved");
    drop(ana);

    let (dunst, holder) = (Dunst::start(&desktop), App::of(&desktop, &world.holder));
    holder
        .click("Cuenta en")
        .click("Cambiar guardianes")
        .click("Revisar")
        .sees("Cuántos deben aprobar")
        .shot("es-plan");
    holder.click_beside("Inicio").click("Ajustes").sees("Bloqueo de la app").shot("es-settings");
    holder.click("Tus dispositivos").click("Vincular otro").sees("es una estafa").shot("es-link-device");
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    dunst.shows("recuperación de tu cuenta");
    dunst.control(&["close-all"]);
    holder.sees("Alguien se está apoderando de tu cuenta").shot("es-alarm");
    let days = ["lunes", "martes", "miércoles", "jueves", "viernes", "sábado", "domingo"];
    assert!(days.iter().any(|day| holder.page().contains(&format!("Hasta el {day}"))), "{}", holder.page());
    holder.click("Detenerlo").sees("Detenid");
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn times_are_written_as_the_systems_region_writes_them() {
    let (mut desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    for (locale, has_twelve_hours) in [("en_US.UTF-8", true), ("en_GB.UTF-8", false)] {
        desktop.set_locale(locale);
        let ends = App::of(&desktop, &world.holder).sees("Someone is taking over").read(".timeline .ends");
        assert_eq!(ends.contains("AM") || ends.contains("PM"), has_twelve_hours, "{ends}");
    }
}
