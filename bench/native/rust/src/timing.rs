//! Keeps time by the rules of harness/timing.ts, and prints the figures as lines of JSON.

use std::hint::black_box;
use std::time::Instant;

const WARM_UP_SECONDS: f64 = 0.1;
const TIMED_SECONDS: f64 = 0.25;
const PATIENCE_SECONDS: f64 = 1.5;
const MIN_RUNS: usize = 3;
const MAX_BUILDS: usize = 5;
const MAX_FIRST_PASSES: usize = 5;

pub fn measure<M, E>(
    build: impl Fn() -> Result<M, E>,
    memory: impl Fn(&M) -> usize,
    count: impl Fn(&M) -> usize,
) -> Result<(), E> {
    let (matcher, seconds) = time_once(&build);
    let matcher = matcher?;
    let bytes = memory(&matcher);
    println!(r#"{{"buildSeconds":{seconds},"memoryBytes":{bytes}}}"#);

    time_search(|| count(black_box(&matcher)));

    let mut samples = vec![seconds];
    while samples.iter().sum::<f64>() < TIMED_SECONDS && samples.len() < MAX_BUILDS {
        samples.push(time_once(&build).1);
    }
    println!(r#"{{"buildSeconds":{}}}"#, median(samples));
    Ok(())
}

fn time_search(search: impl Fn() -> usize) {
    let (count, first) = time_once(&search);
    let mut spent = first;
    while spent < WARM_UP_SECONDS {
        spent += time_once(&search).1;
    }

    let mut samples = Vec::new();
    let until = spent + TIMED_SECONDS;
    while spent < PATIENCE_SECONDS && (spent < until || samples.len() < MIN_RUNS) {
        let seconds = time_once(&search).1;
        samples.push(seconds);
        spent += seconds;
    }
    if samples.is_empty() {
        samples.push(first);
    }
    let (runs, seconds) = (samples.len(), median(samples));
    println!(r#"{{"count":{count},"seconds":{seconds},"firstSeconds":{first},"runs":{runs}}}"#);
}

/// Each run warms up a new matcher, and times one pass over other text.
pub fn time_first_pass<M>(
    new_matcher: impl Fn() -> M,
    warm_up: impl Fn(&M) -> usize,
    unseen: impl Fn(&M) -> usize,
) {
    let start = Instant::now();
    let (mut count, mut samples) = (0, Vec::new());
    while samples.len() < MAX_FIRST_PASSES && start.elapsed().as_secs_f64() < PATIENCE_SECONDS {
        let matcher = new_matcher();
        black_box(warm_up(&matcher));
        let (found, seconds) = time_once(|| unseen(&matcher));
        count = found;
        samples.push(seconds);
    }
    let (runs, seconds) = (samples.len(), median(samples));
    println!(r#"{{"count":{count},"seconds":{seconds},"runs":{runs}}}"#);
}

pub fn time_once<T>(work: impl Fn() -> T) -> (T, f64) {
    let start = Instant::now();
    let value = black_box(work());
    (value, start.elapsed().as_secs_f64())
}

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[(samples.len() - 1) / 2]
}
