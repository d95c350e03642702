//! A store that processes share through Redis.
//!
//! Each label is a Redis key that holds a random token, and an entry carries the tokens that its labels
//! had when it was stored. Deleting a label voids every entry with it. So does Redis evicting one,
//! which is why there is no index from labels to entries: losing that would leave them stale.

mod link;

use std::hash::{BuildHasher, DefaultHasher, Hasher};
use std::io::{self, BufRead, BufReader};
use std::sync::LazyLock;
use std::time::Duration;
use std::{env, fmt, fs};

use self::link::Link;
use super::entry::PROCESS;
use super::{Entry, Store};
use crate::shape::fnv;
use crate::{Error, ErrorKind, Result};

/// The start of every value: the format's name and version. docs/cache.md describes the rest.
const MAGIC: &[u8] = b"pleach\x01";

/// The label that every entry has.
const EVERYTHING: &[u8] = b"*";

/// A store in Redis, which processes share.
///
/// Its calls block. A server that is down, slow or holds a damaged entry costs a short wait and a
/// warning, and the block is built.
pub struct RedisStore {
    link: Link,
    prefix: String,
    max_age: Duration,
}

impl RedisStore {
    /// Makes a store for a URL such as `redis://127.0.0.1/`. It connects when it is first used.
    ///
    /// Its namespace is a hash of the running executable, so no other build reads its entries.
    pub fn new(url: &str) -> Result<Self> {
        static BUILD: LazyLock<u64> = LazyLock::new(|| executable_hash().unwrap_or(*PROCESS));
        Self::with_namespace(url, &format!("{:016x}", *BUILD))
    }

    /// Makes a store whose entries every program with this `namespace` shares.
    ///
    /// Change the namespace whenever code that a cached block calls changes.
    pub fn with_namespace(url: &str, namespace: &str) -> Result<Self> {
        let client = redis::Client::open(url).map_err(|error| {
            Error::new(
                ErrorKind::InvalidOption,
                format!("cannot use the Redis URL: {error}"),
            )
            .with_help("write it as `redis://[user:password@]host[:port][/database]`")
        })?;
        // With its length in front, no namespace is the start of another.
        let prefix = format!("pleach:{}:{namespace}:", namespace.len());
        Ok(Self {
            link: Link::new(client),
            prefix,
            max_age: Duration::from_secs(24 * 60 * 60),
        })
    }

    /// Sets how long to wait for an answer. The default is 100 ms.
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.link.timeout = timeout.max(Duration::from_millis(1));
        self
    }

    /// Sets how long Redis keeps an entry at most, which clears away old builds. The default is a day.
    #[must_use]
    pub fn max_age(mut self, max_age: Duration) -> Self {
        self.max_age = max_age;
        self
    }

    fn name(&self, kind: &str, key: &[u8]) -> Vec<u8> {
        [self.prefix.as_bytes(), kind.as_bytes(), key].concat()
    }

    fn labels(&self, entry: &Entry) -> Vec<Vec<u8>> {
        entry
            .labels()
            .chain([EVERYTHING])
            .map(|label| self.name("label:", label))
            .collect()
    }
}

impl Store for RedisStore {
    fn get(&self, key: &[u8]) -> Result<Option<Entry>> {
        // Unlike `GET`, this does not fail on a value of another type.
        let ((value,),): ((Option<Vec<u8>>,),) = self
            .link
            .ask(redis::pipe().cmd("MGET").arg(self.name("entry:", key)))?;
        let Some(value) = value else { return Ok(None) };
        let (then, entry) = decode(&value).ok_or_else(|| {
            let address = self.link.address();
            Error::new(
                ErrorKind::Data,
                format!("Redis at {address} holds a damaged entry, which is replaced"),
            )
        })?;
        let (now,): (Tokens,) = self
            .link
            .ask(redis::pipe().cmd("MGET").arg(self.labels(&entry)))?;
        Ok((now == then && !now.contains(&None)).then_some(entry))
    }

    fn put(&self, key: &[u8], entry: Entry) -> Result<()> {
        let millis = |time: Duration| time.as_millis().clamp(1, 1 << 48) as u64;
        let (labels, mut commands) = (self.labels(&entry), redis::pipe());
        let token = std::hash::RandomState::new()
            .hash_one(*PROCESS)
            .to_le_bytes();
        for label in &labels {
            commands
                .cmd("SET")
                .arg(label)
                .arg(&token)
                .arg("NX")
                .arg("PX")
                .arg(millis(self.max_age))
                .ignore();
            commands
                .cmd("PEXPIRE")
                .arg(label)
                .arg(millis(self.max_age))
                .ignore();
        }
        let (tokens,): (Tokens,) = self.link.ask(commands.cmd("MGET").arg(labels))?;
        let body = postcard::to_extend(&(tokens, &entry), Vec::new()).map_err(Error::custom)?;
        let value = [MAGIC, &fnv(body.iter().copied()).to_le_bytes(), &body].concat();
        let age = millis(
            entry
                .time_to_live()
                .map_or(self.max_age, |ttl| ttl.min(self.max_age)),
        );
        self.link.ask(
            redis::pipe()
                .cmd("SET")
                .arg(self.name("entry:", key))
                .arg(value)
                .arg("PX")
                .arg(age)
                .ignore(),
        )
    }

    fn remove_label(&self, label: &[u8]) -> Result<()> {
        self.link.insist(
            redis::pipe()
                .cmd("DEL")
                .arg(self.name("label:", label))
                .ignore(),
        )
    }

    fn clear(&self) -> Result<()> {
        self.remove_label(EVERYTHING)
    }
}

impl fmt::Debug for RedisStore {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RedisStore")
            .field("address", &self.link.address())
            .field("prefix", &self.prefix)
            .finish_non_exhaustive()
    }
}

type Tokens = Vec<Option<Vec<u8>>>;

fn decode(value: &[u8]) -> Option<(Tokens, Entry)> {
    let (checksum, body) = value.strip_prefix(MAGIC)?.split_first_chunk()?;
    (u64::from_le_bytes(*checksum) == fnv(body.iter().copied()))
        .then(|| postcard::from_bytes(body).ok())?
}

fn executable_hash() -> io::Result<u64> {
    let mut file = BufReader::with_capacity(1 << 20, fs::File::open(env::current_exe()?)?);
    let mut hasher = DefaultHasher::new();
    while let bytes @ [_, ..] = file.fill_buf()? {
        let length = bytes.len();
        hasher.write(bytes);
        file.consume(length);
    }
    Ok(hasher.finish())
}
