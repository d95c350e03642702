//! Talks to one Redis server, and never waits long for it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use redis::{Client, Connection, FromRedisValue, Pipeline, RedisResult};

use crate::{Error, ErrorKind, Result};

/// How long a server that has failed is left alone.
const PAUSE: Duration = Duration::from_secs(2);
const MOST_IDLE: usize = 32;

pub(super) struct Link {
    client: Client,
    pub(super) timeout: Duration,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    idle: Vec<Connection>,
    /// When the server last failed, and how.
    failure: Option<(Instant, String)>,
    /// The time that slow answers have taken since the last quick one.
    delay: Duration,
}

impl Link {
    pub(super) fn new(client: Client) -> Self {
        Self {
            client,
            timeout: Duration::from_millis(100),
            state: Arc::default(),
        }
    }

    /// Like [`insist`](Self::insist), but fails at once if the server has just failed or been slow.
    pub(super) fn ask<T: FromRedisValue>(&self, commands: &Pipeline) -> Result<T> {
        if let Some((_, cause)) = lock(&self.state)
            .failure
            .as_ref()
            .filter(|(at, _)| at.elapsed() < PAUSE)
        {
            return Err(self.error(cause));
        }
        let start = Instant::now();
        let answer = self.insist(commands)?;
        // A page may have a thousand blocks, so answers that each come just in time are a failure too.
        let (state, taken) = (&mut *lock(&self.state), start.elapsed());
        state.delay = if taken > self.timeout / 10 {
            state.delay + taken
        } else {
            Duration::ZERO
        };
        if state.delay > self.timeout.saturating_mul(3) {
            state.failure = Some((Instant::now(), "it answers too slowly".to_owned()));
            state.delay = Duration::ZERO;
        }
        Ok(answer)
    }

    pub(super) fn insist<T: FromRedisValue>(&self, commands: &Pipeline) -> Result<T> {
        let idle = lock(&self.state).idle.pop();
        let answer = match idle.map(|connection| self.send(commands, connection)) {
            // The server may have closed a connection that lay idle.
            Some(Err(error)) if error.is_connection_dropped() => self.send_anew(commands),
            Some(answer) => answer,
            None => self.send_anew(commands),
        };
        answer.map_err(|error| {
            let cause = if error.is_timeout() {
                "it did not answer in time".to_owned()
            } else {
                error.to_string()
            };
            let mut state = lock(&self.state);
            state.idle.clear();
            self.error(&state.failure.insert((Instant::now(), cause)).1)
        })
    }

    fn send<T: FromRedisValue>(
        &self,
        commands: &Pipeline,
        mut connection: Connection,
    ) -> RedisResult<T> {
        connection.set_read_timeout(Some(self.timeout))?;
        connection.set_write_timeout(Some(self.timeout))?;
        let answer = commands.query(&mut connection)?;
        keep(&self.state, connection);
        Ok(answer)
    }

    /// Connects on another thread, since looking up a name takes no timeout. A connection that comes
    /// too late is kept for the next try.
    fn send_anew<T: FromRedisValue>(&self, commands: &Pipeline) -> RedisResult<T> {
        let (client, state, (sender, receiver)) =
            (self.client.clone(), self.state.clone(), mpsc::channel());
        let patience = self.timeout.max(PAUSE);
        thread::Builder::new().spawn(move || {
            if let Err(mpsc::SendError(Ok(late))) =
                sender.send(client.get_connection_with_timeout(patience))
            {
                keep(&state, late);
            }
        })?;
        let connection = receiver.recv_timeout(self.timeout);
        self.send(
            commands,
            connection.map_err(|_| std::io::Error::from(std::io::ErrorKind::TimedOut))??,
        )
    }

    /// The server's address, which unlike its URL has no password.
    pub(super) fn address(&self) -> String {
        self.client.get_connection_info().addr().to_string()
    }

    fn error(&self, cause: &str) -> Error {
        Error::new(
            ErrorKind::Io,
            format!("Redis at {}: {cause}", self.address()),
        )
    }
}

fn keep(state: &Mutex<State>, connection: Connection) {
    let idle = &mut lock(state).idle;
    idle.truncate(MOST_IDLE - 1);
    idle.push(connection);
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}
