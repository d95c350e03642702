//! The Redis store, against a server that each test starts on loopback.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{env, thread};

use pleach::prelude::*;
use pleach::{RedisStore, Store, WarningKind};

use super::stored::ENTRY_1;
use super::{Runs, tagged};

struct Server {
    process: Child,
    port: u16,
}

impl Server {
    fn start() -> Self {
        let port = TcpListener::bind("127.0.0.1:0")
            .unwrap()
            .local_addr()
            .unwrap()
            .port();
        Self::on(port)
    }

    fn on(port: u16) -> Self {
        let mut command = Command::new("redis-server");
        command.args([
            "--bind",
            "127.0.0.1",
            "--save",
            "",
            "--port",
            &port.to_string(),
        ]);
        let server = Self {
            process: command.stdout(Stdio::null()).spawn().expect("redis-server"),
            port,
        };
        let is_up = || {
            TcpStream::connect(("127.0.0.1", port))
                .inspect_err(|_| pause(10))
                .is_ok()
        };
        assert!((0..1000).any(|_| is_up()), "redis-server did not start");
        server
    }

    fn run(&self, arguments: &[&str]) {
        let output = Command::new("redis-cli")
            .args(["-e", "-p", &self.port.to_string()])
            .args(arguments)
            .output();
        assert!(
            output.as_ref().is_ok_and(|output| output.status.success()),
            "{output:?}"
        );
    }

    fn kill(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.kill();
    }
}

fn pause(milliseconds: u64) {
    thread::sleep(Duration::from_millis(milliseconds));
}

fn url(port: u16) -> String {
    format!("redis://127.0.0.1:{port}/")
}

/// Its timeout is long, so that a busy machine does not pass for a slow server.
fn engine(port: u16, namespace: &str) -> Engine {
    Engine::new().store(
        RedisStore::with_namespace(&url(port), namespace)
            .unwrap()
            .timeout(Duration::from_secs(10)),
    )
}

fn list(rows: u32, version: u32) -> impl View {
    view! {
        @cache ((rows, version)) {
            @head { title { "T" } }
            ol { @for row in 0..rows { @cache (row) { li { b { (row) } "<" } } } }
        }
    }
}

/// Builds a list, checks it in every textual format, and returns its warnings.
fn checked(engine: &Engine, rows: u32, version: u32) -> Vec<String> {
    let formats = |tree: &Tree| [tree.to_html(), tree.to_markdown(), tree.to_text()];
    let tree = engine.build(list(rows, version)).unwrap();
    assert_eq!(
        formats(&tree),
        formats(&Tree::build(list(rows, version)).unwrap())
    );
    assert!(
        tree.warnings()
            .iter()
            .all(|warning| warning.kind() == WarningKind::Cache)
    );
    tree.warnings().iter().map(ToString::to_string).collect()
}

#[test]
#[ignore = "needs redis-server"]
fn a_second_process_hits_the_entries_of_the_first() {
    const PORT: &str = "PLEACH_TEST_REDIS_PORT";
    let build = |port| {
        let engine = Engine::new().store(
            RedisStore::new(&url(port))
                .unwrap()
                .timeout(Duration::from_secs(10)),
        );
        assert_eq!(checked(&engine, 20, 1), [""; 0]);
        engine.cache().stats()
    };
    if let Ok(port) = env::var(PORT) {
        return println!("second process: {:?}", build(port.parse().unwrap()));
    }
    let server = Server::start();
    assert_eq!(build(server.port).misses, 21);
    let mut second = Command::new(env::current_exe().unwrap());
    second
        .args(["a_second_process_hits", "--ignored", "--nocapture"])
        .env(PORT, server.port.to_string());
    let printed = String::from_utf8(second.output().unwrap().stdout).unwrap();
    assert!(
        printed.contains("second process: CacheStats { hits: 1, misses: 0,"),
        "{printed}"
    );
}

#[test]
#[ignore = "needs redis-server"]
fn removal_reaches_other_engines_in_the_namespace_and_no_further() {
    let (server, runs, hour) = (Server::start(), &Runs::default(), Duration::from_secs(3600));
    let [first, second, other] = ["a", "a", "b"].map(|namespace| engine(server.port, namespace));
    assert_eq!(
        [&first, &second, &other].map(|engine| tagged(engine, runs, hour)),
        ["12", "12", "34"]
    );
    second.cache().remove_tag("prices").unwrap();
    assert_eq!(
        [&first, &other].map(|engine| tagged(engine, runs, hour)),
        ["56", "34"]
    );
    second.cache().clear().unwrap();
    assert_eq!(
        [&first, &other].map(|engine| tagged(engine, runs, hour)),
        ["78", "34"]
    );
}

#[test]
#[ignore = "needs redis-server"]
fn killing_the_server_leaves_every_page_right_and_a_new_one_is_used() {
    let mut server = Server::start();
    let engine = &engine(server.port, "a");
    thread::scope(|scope| {
        let pages = || (0..100_000).find(|&version| !checked(engine, 10, version).is_empty());
        let builders = [scope.spawn(pages), scope.spawn(pages)];
        while engine.cache().stats().hits < 100 && !builders[0].is_finished() {
            pause(1);
        }
        server.kill();
        assert!(engine.cache().stats().hits >= 100);
        assert!(
            builders
                .into_iter()
                .all(|builder| builder.join().unwrap().is_some())
        );
    });
    assert!(checked(engine, 1000, 0)[0].contains("Redis at 127.0.0.1"));
    assert!(engine.cache().remove(1).is_err());
    let _server = Server::on(server.port);
    assert!((0..200).any(|_| checked(engine, 10, 0).is_empty() || {
        pause(100);
        false
    }));
}

#[test]
#[ignore = "needs redis-server"]
fn a_damaged_entry_is_a_warning_and_is_replaced() {
    let server = Server::start();
    let engine = engine(server.port, "a");
    checked(&engine, 3, 0);
    for damage in [
        "'SETRANGE', key, 60, 'zz'",
        "'SET', key, 'pleach'",
        "'SETRANGE', key, 6, '9'",
    ] {
        let script = format!(
            "for _, key in ipairs(redis.call('KEYS', '*:entry:*')) do redis.call({damage}) end"
        );
        server.run(&["EVAL", &script, "0"]);
        assert!(checked(&engine, 3, 0)[0].contains("damaged"));
        assert_eq!(checked(&engine, 3, 0), [""; 0]);
    }
}

#[test]
#[ignore = "needs redis-server"]
fn a_server_that_hangs_is_left_alone() {
    let server = Server::start();
    let engine = Engine::new().store(RedisStore::with_namespace(&url(server.port), "a").unwrap());
    checked(&engine, 1, 0);
    server.run(&["CLIENT", "PAUSE", "600000"]);
    assert!(checked(&engine, 1000, 0)[0].contains("in time"));
}

#[test]
#[ignore = "needs redis-server"]
fn a_server_that_is_slow_is_asked_only_a_few_times() {
    let (server, listener) = (Server::start(), TcpListener::bind("127.0.0.1:0").unwrap());
    let (port, behind) = (listener.local_addr().unwrap().port(), server.port);
    thread::spawn(move || {
        let (mut client, mut server) = (
            listener.accept()?.0,
            TcpStream::connect(("127.0.0.1", behind))?,
        );
        let (mut answers, mut back) = (server.try_clone()?, client.try_clone()?);
        thread::spawn(move || std::io::copy(&mut answers, &mut back));
        let mut buffer = [0; 1 << 16];
        while let length @ 1.. = client.read(&mut buffer)? {
            pause(110);
            server.write_all(&buffer[..length])?;
        }
        std::io::Result::Ok(())
    });
    let store = RedisStore::with_namespace(&url(port), "a")
        .unwrap()
        .timeout(Duration::from_secs(1));
    assert!(checked(&Engine::new().store(store), 200, 0)[0].contains("too slowly"));
}

#[test]
fn neither_an_error_nor_debug_shows_the_password() {
    let store = RedisStore::with_namespace("redis://ann:hunter2@127.0.0.1:1/", "a").unwrap();
    let error = RedisStore::with_namespace("redis://ann:hunter2@127.0.0.1:x/", "a").unwrap_err();
    assert!(!format!("{store:?} {error}").contains("hunter2"));
}

#[test]
#[ignore = "needs redis-server"]
fn a_value_of_version_1_is_read() {
    // Each line is a key and a value that commit 4f93ed7 wrote, in the quotes of redis-cli.
    let server = Server::start();
    for line in include_str!("../cases/redis-value-1.tsv").lines() {
        let (key, value) = line.split_once('\t').unwrap();
        server.run(&["--quoted-input", "SET", key, value]);
    }
    let store = RedisStore::with_namespace(&url(server.port), "stored").unwrap();
    let store = store.timeout(Duration::from_secs(10));
    let entry = store.get(b"sample").unwrap().unwrap();
    assert_eq!(serde_json::to_string(&entry).unwrap(), ENTRY_1);
}
