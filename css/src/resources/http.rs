//! Fetches from the hosts that the caller has named, and from no other.

use std::collections::HashMap;
use std::fmt::Write;
use std::io::Read;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use ureq::http::Uri;
use ureq::{Agent, Proxy};

use super::{Loaded, not_allowed};
use crate::url::{resolve, shortened};

/// The time for one URL, with its redirects.
const LONGEST_WAIT: Duration = Duration::from_secs(20);
const LARGEST_BODY: u64 = 32 << 20;
const MOST_REDIRECTS: usize = 5;

/// How much is kept. Past either bound, all is forgotten.
const MOST_KEPT_BYTES: usize = 256 << 20;
const MOST_KEPT_URLS: usize = 10_000;

/// How long a failure is remembered, so that a server that is down is not waited for again and again.
const PAUSE_AFTER_FAILURE: Duration = Duration::from_secs(60);

/// The allowed hosts, and what has been fetched from them.
pub(super) struct Hosts {
    names: Vec<String>,
    agent: Agent,
    fetched: Mutex<HashMap<String, Arc<OnceLock<Outcome>>>>,
}

struct Outcome {
    result: Result<Loaded, String>,
    time: Instant,
}

impl Hosts {
    /// The hosts of `earlier`, and `name`.
    pub(super) fn adding(earlier: Option<&Self>, name: &str) -> Self {
        let mut names = earlier.map(|hosts| hosts.names.clone()).unwrap_or_default();
        names.push(name.to_ascii_lowercase());
        // Redirects are followed here, so that each is checked.
        let config = Agent::config_builder()
            .max_redirects(0)
            .http_status_as_error(false)
            .user_agent(concat!("pleach/", env!("CARGO_PKG_VERSION")));
        Self {
            names,
            agent: config.build().new_agent(),
            fetched: Mutex::default(),
        }
    }

    /// The bytes at `url`. Threads that want the same URL at the same time share one request.
    pub(super) fn fetch(&self, url: &str) -> Result<Loaded, String> {
        let url = resolve("https://", url);
        let url = url.split('#').next().unwrap_or_default();
        let slot = self.slot(url);
        let outcome = slot.get_or_init(|| Outcome {
            result: self.follow(url),
            time: Instant::now(),
        });
        outcome.result.clone()
    }

    fn slot(&self, url: &str) -> Arc<OnceLock<Outcome>> {
        let mut fetched = self.fetched.lock().unwrap_or_else(PoisonError::into_inner);
        let is_stale = |outcome: &Outcome| {
            outcome.result.is_err() && outcome.time.elapsed() > PAUSE_AFTER_FAILURE
        };
        if let Some(slot) = fetched
            .get(url)
            .filter(|slot| !slot.get().is_some_and(is_stale))
        {
            return slot.clone();
        }
        let kept = fetched
            .values()
            .filter_map(|slot| slot.get()?.result.as_ref().ok());
        let kept_bytes: usize = kept.map(|loaded| loaded.bytes.len()).sum();
        if kept_bytes > MOST_KEPT_BYTES || fetched.len() >= MOST_KEPT_URLS {
            fetched.clear();
        }
        let slot = Arc::<OnceLock<Outcome>>::default();
        fetched.insert(url.to_owned(), slot.clone());
        slot
    }

    fn follow(&self, start: &str) -> Result<Loaded, String> {
        let deadline = Instant::now() + LONGEST_WAIT;
        let mut url = start.to_owned();
        for _ in 0..=MOST_REDIRECTS {
            let uri = self.allowed(&url).map_err(|reason| match url == start {
                true => reason,
                false => format!("it redirects to `{}`, and {reason}", shortened(&url)),
            })?;
            let is_loopback = matches!(uri.host(), Some("localhost" | "127.0.0.1" | "[::1]"));
            let request = self.agent.get(uri).config();
            let request = request
                .timeout_global(Some(deadline.saturating_duration_since(Instant::now())))
                .proxy(Proxy::try_from_env().filter(|_| !is_loopback));
            let mut response = request.build().call().map_err(describe)?;
            let status = response.status();
            let location = response.headers().get("location");
            if let Some(location) = location.filter(|_| status.is_redirection()) {
                url = resolve(&url, &String::from_utf8_lossy(location.as_bytes())).into_owned();
                continue;
            }
            if !status.is_success() {
                return Err(format!("the server answers {status}"));
            }
            // The limit is on the unpacked bytes.
            let mut body = response.body_mut().as_reader().take(LARGEST_BODY + 1);
            let mut bytes = Vec::new();
            body.read_to_end(&mut bytes)
                .map_err(|error| describe(error.into()))?;
            if bytes.len() as u64 > LARGEST_BODY {
                return Err("it is larger than the limit of 32 MiB".to_owned());
            }
            return Ok(Loaded {
                bytes: bytes.into(),
                redirected_to: (url != start).then_some(url),
            });
        }
        Err(format!("it redirects more than {MOST_REDIRECTS} times"))
    }

    /// The parsed URL, if its host is allowed. What is checked is what is then requested.
    fn allowed(&self, url: &str) -> Result<Uri, String> {
        let uri: Uri = percent_encoded(url)
            .parse()
            .map_err(|_| "it is not a valid URL")?;
        let default_port = match uri.scheme_str() {
            Some("http") => 80,
            Some("https") => 443,
            _ => return Err("it is not an `http` or `https` URL".to_owned()),
        };
        let host = uri.host().unwrap_or_default().to_ascii_lowercase();
        let with_port = format!("{host}:{}", uri.port_u16().unwrap_or(default_port));
        match self.names.contains(&host) || self.names.contains(&with_port) {
            true => Ok(uri),
            false => Err(not_allowed(&host)),
        }
    }
}

fn describe(error: ureq::Error) -> String {
    match error {
        ureq::Error::Timeout(_) => "it takes longer than the limit of 20 seconds".to_owned(),
        other => format!("it cannot be fetched: {other}"),
    }
}

/// Encodes the bytes that browsers accept in a URL, and that HTTP does not.
fn percent_encoded(url: &str) -> String {
    let mut encoded = String::new();
    for byte in url.bytes() {
        if byte.is_ascii_graphic() && !b"\"<>`".contains(&byte) {
            encoded.push(byte.into());
        } else {
            let _ = write!(encoded, "%{byte:02X}");
        }
    }
    encoded
}
