//! Choosing the route to a host. The app's setting comes first, then the environment's variables, then the system's.

use url::Url;

use super::proxy::{Proxy, Route, exceptions, is_excepted, is_loopback};
use super::{fault::RouteFault, trust::Trust};
use crate::base::{environment::Environment, prelude::*};

/// Gives what is stored of the app's setting, if anything is.
type ReadSetting = Box<dyn Fn() -> Result<Option<Vec<u8>>> + Send + Sync>;

/// The app's setting. It is kept beside the database, so that it is read with no key and outlasts a repair.
#[derive(Serialize, Deserialize)]
struct Setting {
    address: String,
    except: Vec<String>,
}

pub struct Router {
    read_setting: ReadSetting,
    environment: Environment,
    pub trust: Trust,
}

impl Router {
    pub fn new(read_setting: ReadSetting, environment: Environment) -> Self {
        Self { read_setting, trust: Trust::new(&environment), environment }
    }

    /// The setting is read each time, since another process may have changed it. No fault ever leads to going direct.
    pub fn route_to(&self, url: &Url) -> Result<Route, RouteFault> {
        let host = url.host_str().unwrap_or_default();
        if is_loopback(host) {
            return Ok(Route::Direct);
        }
        let (address, except, fault) = if let Some(Setting { address, except }) = self.setting()? {
            (address, except, RouteFault::BadSetting)
        } else if let Some((name, address)) = self.variable_for(url.scheme()) {
            (address.into(), self.excepted_by_variable(), RouteFault::BadVariable(name))
        } else {
            return Ok(self.system_proxy(url).map_or(Route::Direct, Route::Through));
        };
        if is_excepted(host, &except) {
            return Ok(Route::Direct);
        }
        Proxy::parse(&address).map(Route::Through).ok_or(fault)
    }

    fn setting(&self) -> Result<Option<Setting>, RouteFault> {
        let bytes = (self.read_setting)().map_err(|_| RouteFault::BadSetting)?;
        bytes.map_or(Ok(None), |bytes| serde_json::from_slice(&bytes).map_err(|_| RouteFault::BadSetting))
    }

    /// The name and value of the variable that applies to addresses with this scheme.
    fn variable_for(&self, scheme: &str) -> Option<(&'static str, &str)> {
        let own = if ["http", "ws"].contains(&scheme) {
            ["HTTP_PROXY", "http_proxy"]
        } else {
            ["HTTPS_PROXY", "https_proxy"]
        };
        self.environment.first_of(own).or_else(|| self.environment.first_of(["ALL_PROXY", "all_proxy"]))
    }

    fn excepted_by_variable(&self) -> Vec<String> {
        exceptions(self.environment.first_of(["NO_PROXY", "no_proxy"]).map_or("", |(_, list)| list))
    }

    fn system_proxy(&self, url: &Url) -> Option<Proxy> {
        if !cfg!(any(target_os = "macos", windows)) || !self.environment.is_inherited {
            return None;
        }
        let scheme = if ["http", "ws"].contains(&url.scheme()) { "http" } else { "https" };
        Proxy::of_the_system(&Url::parse(&format!("{scheme}://{}", url.host_str()?)).ok()?)
    }
}
