//! Types that do not implement `CacheKey` as keys, and the bytes of those that do.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::net::{IpAddr, Ipv4Addr};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use pleach::prelude::*;
use pleach::{Key, cache_key};

use super::{Runs, html};

/// As with a decimal, equal values hash alike though they are shown differently.
#[derive(Clone, Copy, Debug)]
struct Amount {
    cents: usize,
    digits: usize,
}

impl Hash for Amount {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.cents.hash(hasher);
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.*}", self.digits, self.cents as f64 / 100.0)
    }
}

/// Its `Debug` text hides what tells two apart.
#[derive(Clone, Copy, Hash)]
struct Token(u64);

impl fmt::Debug for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Token")
    }
}

fn amount(cents: usize, digits: usize) -> Amount {
    Amount { cents, digits }
}

fn key_of(value: impl CacheKey) -> Key {
    let mut key = Key::default();
    value.write_key(&mut key);
    key
}

#[track_caller]
fn assert_bytes(value: impl CacheKey, bytes: &[u8]) {
    assert_eq!(format!("{:?}", key_of(value)), format!("Key({bytes:?})"));
}

#[test]
fn foreign_values_are_one_key_only_if_they_hash_and_print_alike() {
    let engine = Engine::new();
    let shown = |amount: Amount| html(&engine, view! { @cache (amount) { (amount) } });
    assert_eq!(
        [amount(100, 1), amount(100, 2), amount(100, 1)].map(shown),
        ["1.0", "1.00", "1.0"]
    );
    let opened = |token: Token| html(&engine, view! { @cache (token) { (token.0) } });
    assert_eq!([Token(1), Token(2), Token(1)].map(opened), ["1", "2", "1"]);
    assert_eq!(engine.cache().stats().hits, 2);
}

#[test]
fn foreign_values_can_be_in_tuples_lists_derived_keys_and_pure_components() {
    #[derive(CacheKey)]
    struct Payment {
        token: Option<Token>,
        rate: f64,
    }
    #[component(pure)]
    fn Paid(token: Token, amounts: &[Amount]) -> impl View {
        view! { (token.0) (amounts.len()) }
    }
    let engine = Engine::new();
    let page = |number: u64| {
        let token = Token(number);
        let pair = (1, token);
        let payment = Payment {
            token: Some(token),
            rate: 0.5,
        };
        let blocks = view! {
            @cache (0.5, ("a", token)) { (token.0) }
            @cache (pair) { (pair.1.0) }
            @cache (vec![token]) { (token.0) }
            @cache (payment) { (payment.token.map(|token| token.0)) }
            Paid token=(token) amounts=(&[amount(1, 2)]);
        };
        html(&engine, blocks)
    };
    assert_eq!([1, 2, 1].map(page), ["111111", "222221", "111111"]);
    assert_eq!(engine.cache().stats().hits, 5);
}

#[test]
fn cache_key_removes_a_block_by_a_foreign_key_or_tag() {
    let engine = Engine::new();
    let runs = &Runs::default();
    let token = Token(7);
    let page = || {
        let block = view! { @cache ("a", token) tag=(token) ignore=(runs) { (runs.next()) } };
        html(&engine, block)
    };
    assert_eq!([page(), page()], ["1", "1"]);
    engine.cache().remove(cache_key!("a", Token(8))).unwrap();
    assert_eq!(page(), "1");
    engine.cache().remove(("a", cache_key!(&token))).unwrap();
    assert_eq!(page(), "2");
    engine.cache().remove_tag(cache_key!(token)).unwrap();
    assert_eq!(page(), "3");
}

#[test]
fn a_foreign_key_has_no_trace_of_the_word_size_or_the_process() {
    assert_bytes(cache_key!(Token(258)), b"g\x05Tokenh\x05i\x03258");
    assert_bytes(
        cache_key!(amount(7, 1)),
        b"g\x1eAmount { cents: 7, digits: 1 }h\x03i\x017",
    );
}

#[test]
fn addresses_and_paths_are_keys_of_their_own_kinds() {
    let address = Ipv4Addr::new(10, 0, 0, 1);
    assert_eq!(key_of(address), key_of(IpAddr::from(address)));
    assert_ne!(key_of(address), key_of("10.0.0.1"));
    assert_eq!(key_of(Path::new("a/b")), key_of(PathBuf::from("a/b")));
    assert_ne!(key_of(Path::new("a/b")), key_of("a/b"));
}

#[test]
fn types_with_cache_key_keep_the_bytes_of_the_first_release() {
    #[derive(CacheKey, Debug, Hash)]
    struct Id(u8, Option<bool>);
    assert_bytes(cache_key!(7, ("a",), ()), b"(i\x017,(s\x01a,),u\0,)");
    assert_bytes(
        cache_key!(Id(7, Some(true))),
        b"(s\x02Id,i\x017,(b\x01\x01,),)",
    );
    assert_bytes(
        cache_key!(SystemTime::UNIX_EPOCH + Duration::from_nanos(2)),
        b"(b\x01\x01,d\x10\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0,)",
    );
}
