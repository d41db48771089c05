//! reqwest's clients, one for each route. Requests and WebSockets are both set up here, so that they cannot differ.

use reqwest::{Certificate, ClientBuilder, redirect::Policy};
use url::Url;

use super::{fault::RouteFault, trust::choose_tls_provider};
use super::{proxy::Route, router::Router};
use crate::base::prelude::*;

pub struct Clients<C> {
    pub router: Arc<Router>,
    finish: fn(ClientBuilder) -> reqwest::Result<C>,
    /// The key also says whether the client has loaded the trust store, which plain HTTP does without.
    made: Mutex<HashMap<(Route, bool), C>>,
}

impl<C: Clone> Clients<C> {
    pub fn new(router: Arc<Router>, finish: fn(ClientBuilder) -> reqwest::Result<C>) -> Self {
        Self { router, finish, made: Mutex::default() }
    }

    /// Gives the present route to an `http` or `https` address, and a client that takes no other.
    pub fn client_for(&self, url: &Url) -> Result<(C, Route), RouteFault> {
        let route = self.router.route_to(url)?;
        let uses_tls = url.scheme() == "https" || matches!(&route, Route::Through(it) if it.proxy.scheme() == "https");
        let (mut made, key) = (lock(&self.made), (route.clone(), uses_tls));
        if let Some(client) = made.get(&key) {
            return Ok((client.clone(), route));
        }
        let client = (self.finish)(self.builder(&route, uses_tls)?).map_err(|_| RouteFault::NoTrustStore)?;
        made.insert(key, client.clone());
        Ok((client, route))
    }

    fn builder(&self, route: &Route, uses_tls: bool) -> Result<ClientBuilder, RouteFault> {
        choose_tls_provider();
        let mut builder = ClientBuilder::new().redirect(Policy::none()).no_proxy();
        if let Route::Through(choice) = route {
            builder = builder.proxy(reqwest::Proxy::all(choice.proxy.expose()).map_err(|_| RouteFault::BadSetting)?);
        }
        if !uses_tls {
            return Ok(builder.tls_certs_only([]));
        }
        let roots = self.router.trust.added_roots().iter().flat_map(|root| Certificate::from_der(root));
        Ok(if cfg!(target_os = "android") { builder.tls_certs_only(roots) } else { builder.tls_certs_merge(roots) })
    }
}
