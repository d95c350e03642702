//! Runs contenders in turn, and reports each one's median time, and its median ratio to the first.

use std::hint::black_box;
use std::time::{Duration, Instant};

pub type Contender<'a> = (&'a str, &'a dyn Fn() -> String);

const ROUNDS: usize = 41;
const TURN: Duration = Duration::from_millis(10);

/// Races contenders that must all write the same HTML.
pub fn same_html(contenders: &[Contender<'_>]) {
    // Askama writes numeric character references.
    let spelled = |html: String| {
        let names = [
            ("&#38;", "&amp;"),
            ("&#60;", "&lt;"),
            ("&#62;", "&gt;"),
            ("&#34;", "&quot;"),
        ];
        // Hypertext leaves quotes in text as they are.
        names
            .iter()
            .fold(html, |html, (number, name)| html.replace(number, name))
            .replace("&quot;", "\"")
    };
    let expected = spelled(contenders[0].1());
    for (name, job) in contenders {
        assert_eq!(spelled(job()), expected, "{name} writes other HTML");
    }
    race(contenders);
}

/// With `PROFILE` set to a contender's name, only that one runs, for a profiler to look at.
pub fn race(contenders: &[Contender<'_>]) {
    let only = std::env::var("PROFILE").ok();
    let contenders: Vec<_> = contenders
        .iter()
        .filter(|(name, _)| only.as_ref().is_none_or(|only| only == name))
        .collect();
    let mut times = vec![Vec::new(); contenders.len()];
    for _ in 0..ROUNDS {
        for ((_, job), times) in contenders.iter().zip(&mut times) {
            times.push(turn(job));
        }
    }
    let median =
        |mut values: Vec<f64>| *values.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1;
    for ((name, job), own) in contenders.iter().zip(&times) {
        // The machine's speed drifts, so a turn is compared with the first contender's in the same round.
        let ratio = median(
            own.iter()
                .zip(&times[0])
                .map(|(own, first)| own / first)
                .collect(),
        );
        println!(
            "  {name:<22}{:>10.2} µs{ratio:>9.3} ×{:>10} bytes",
            median(own.clone()) * 1e6,
            job().len()
        );
    }
}

/// The mean time of one job, in seconds.
fn turn(job: &dyn Fn() -> String) -> f64 {
    let (start, mut runs) = (Instant::now(), 0);
    while start.elapsed() < TURN {
        for _ in 0..8 {
            black_box(job());
        }
        runs += 8;
    }
    start.elapsed().as_secs_f64() / f64::from(runs)
}
