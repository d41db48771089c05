//! The command line behind a proxy, with an authority of the user's own.

use std::fs;

use super::watch::{server, with};
use crate::support::cli::{Cli, text};
use crate::support::{chain::stranger, desktop::Desktop, free_port, http::Sink, link::port_of, ntfy::Ntfy};
use crate::support::{peers::smtp_server, proxy::Proxy, tls::Authority, world::World};

#[test]
fn an_alarm_reaches_a_subscriber_of_a_real_ntfy_server_and_a_webhook_through_socks_and_tls() {
    let (mut desktop, world, authority) = (Desktop::without_keychain(), World::protected(1, 1), Authority::new());
    let (ntfy, webhook, proxy) = (Ntfy::start(1), Sink::new(), Proxy::socks());
    let ports = [
        ("provider.test", port_of(world.chain.node.url())),
        ("ntfy.test", ntfy.port),
        ("hook.test", port_of(&webhook.url)),
    ];
    let fronts = ports.map(|(name, port)| (name, authority.front(name, port)));
    fronts.iter().for_each(|(name, front)| proxy.map(name, front.port()));
    desktop.set_variable("ALL_PROXY", &proxy.url);
    desktop.set_variable("SSL_CERT_FILE", authority.file());
    let ((server, watch), mut phone) = (server(&desktop, &world, "https://provider.test"), ntfy.subscribe("keykin-0a"));
    let watch = with(&watch, &["--ntfy", "https://ntfy.test/keykin-0a", "--webhook", "https://hook.test"]);

    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    let output = server.output(&[&watch[..], &["--once"]].concat(), b"");
    assert!(output.status.success(), "{output:?}");
    let push = phone.message();
    assert!(text(&push, "message").contains("A recovery has started") && push["priority"] == 5, "{push}");
    assert_eq!(webhook.count("recovery_pending"), 1);

    let said = server.prose(&[&watch[..], &["--test"]].concat());
    assert!(said.contains("ntfy server takes no more") && said.contains("HTTP 429"), "{said}");
    assert_eq!(proxy.refused(), [""; 0]);
}

#[test]
fn each_alert_channel_names_a_certificate_fault_and_email_does_not_go_round_a_proxy() {
    let (mut desktop, authority, port) = (Desktop::without_keychain(), Authority::new(), free_port());
    let _smtp = smtp_server(&desktop.path(""), port);
    let front = authority.front("localhost", port);
    let [web, smtp] = ["https", "smtps"].map(|scheme| format!("{scheme}://localhost:{}", front.port()));
    let test = |desktop: &Desktop, channel: &[&str]| {
        Cli::new(desktop, "home").prose(&[&["watch", "--test"], channel].concat())
    };
    let email = |smtp| ["--smtp", smtp, "--email-to", "ops@example.org"];
    for channel in [&["--webhook", &web][..], &["--ntfy", &web], &email(&smtp)] {
        let said = test(&desktop, channel);
        assert!(said.contains("certificate is from an authority that this device does not trust"), "{said}");
    }

    let proxy = Proxy::http();
    desktop.set_variable("SSL_CERT_FILE", authority.file());
    desktop.set_variable("HTTPS_PROXY", &proxy.url);
    let said = test(&desktop, &email("smtps://mail.test"));
    assert!(said.contains("cannot send email through a proxy"), "{said}");
    fs::write(desktop.path("passphrase"), "a long test passphrase").unwrap();
    desktop.set_variable("KEYKIN_PASSPHRASE_FILE", desktop.path("passphrase"));
    let home = Cli::new(&desktop, "with a key");
    home.json(&["init", "--name", "Maya"]);
    let once = |others: &[&str]| home.prose(&[&["watch", "--once"], &email("smtps://mail.test")[..], others].concat());
    let goes_on = "Alarms still go to the other channels";
    let [alone, with_another] = [once(&[]), once(&["--webhook", "https://hook.test"])];
    assert!(alone.contains("cannot send email through a proxy") && !alone.contains(goes_on), "{alone}");
    assert_eq!(with_another.matches(goes_on).count(), 2, "It is on both standard streams: {with_another}");
    let said = [(); 2].map(|()| test(&desktop, &email(&smtp)));
    let id_in = |file: fs::DirEntry| {
        let letter = fs::read_to_string(file.path()).unwrap();
        letter.lines().find_map(|line| Some(line.strip_prefix("Message-ID: ")?.to_owned())).expect(&letter)
    };
    let ids: Vec<String> = fs::read_dir(desktop.path("mail/new")).unwrap().flatten().map(id_in).collect();
    assert!(ids.len() == 2 && ids[0] != ids[1] && ids[0].ends_with("@example.org>"), "{ids:?} {said:?}");

    drop(proxy);
    let said = test(&desktop, &["--webhook", "https://hook.test"]);
    assert!(said.contains("webhook: the proxy could not be reached"), "{said}");
}

#[test]
fn the_setting_needs_no_key_and_its_password_is_never_shown_or_logged() {
    let (mut desktop, proxy) = (Desktop::without_keychain(), Proxy::http());
    desktop.set_variable("HTTPS_PROXY", "ftp://maya:hunter2@proxy.test");
    desktop.set_variable("SSL_CERT_FILE", desktop.path("missing.pem"));
    let home = Cli::new(&desktop, "home");
    let route = |status| {
        let report = home.exits(status, &["doctor"], b"");
        let found = report["findings"].as_array().unwrap().iter().find(|it| it["topic"] == "route").unwrap();
        format!("{}: {}", text(found, "condition"), text(found, "message"))
    };
    assert!(route(1).starts_with("failed: Keykin cannot connect: HTTPS_PROXY is not"), "{}", route(1));

    let address = proxy.url.replace("//", "//maya:hunter2@");
    let set = home.exits(
        0,
        &["proxy", "set", "-", "--except", "*.Home.test,", "10.0.0.0/8"],
        format!("{address}\r\n").as_bytes(),
    );
    assert_eq!(
        (text(&set, "address"), &set["except"]),
        (proxy.url.clone(), &serde_json::json!(["home.test", "10.0.0.0/8"]))
    );
    for bad in [
        &["socks4://proxy.test"][..],
        &[""],
        &[&address, "--except", "nas:8545"],
        &[&address, "--except", "10.0.0.0/33"],
    ] {
        assert_eq!(home.refused(&[&["proxy", "set"], bad].concat()), "bad_input");
    }
    assert_eq!(home.json(&["proxy", "show"]), set);
    assert!(route(0).starts_with(&format!("warning: Keykin is set to connect through {}", proxy.url)), "{}", route(0));
    assert!(route(0).contains("SSL_CERT_FILE"));

    proxy.require_sign_in("maya", "hunter2");
    let [plain, secure] =
        ["http://provider.test", "https://provider.test"].map(|rpc| ["network", "add", "main", "--rpc", rpc]);
    let commands = [&["proxy", "show"][..], &plain, &["doctor"], &["proxy", "clear"], &secure];
    let mut said = commands.map(|command| home.prose(&[command, &["--verbose"]].concat())).concat();
    said.extend(fs::read_dir(&home.home).unwrap().flatten().flat_map(|file| fs::read_to_string(file.path())));
    assert!(!said.contains("hunter2") && !said.contains("maya"), "{said}");
    assert_eq!(proxy.refused(), ["provider.test"]);
    assert_eq!(home.json(&["proxy", "show"])["is_set"], false);
}

#[test]
fn npm_is_given_the_variables_proxy_and_is_not_run_round_the_setting() {
    let (mut desktop, proxy) = (Desktop::without_keychain(), Proxy::socks());
    desktop.set_variable("XDG_CACHE_HOME", desktop.path("cache"));
    desktop.stand_in("npm", "echo \"npm ran with $HTTPS_PROXY\" >&2; exit 1");
    let install = |desktop: &Desktop| Cli::new(desktop, "home").prose(&["practice", "install"]);
    Cli::new(&desktop, "home").json(&["proxy", "set", &proxy.url]);
    assert!(install(&desktop).contains("nothing was downloaded"));
    desktop.set_variable("all_proxy", &proxy.url);
    assert!(install(&desktop).contains(&format!("npm ran with {}", proxy.url)));
}
