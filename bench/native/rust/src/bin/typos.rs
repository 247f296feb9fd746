//! Times a crate that finds words with typos. Usage: typos CRATE PATTERNS TEXT
//!
//! A SymSpell gets the distinct words of the patterns, and looks up each word of the text once. It counts the words of the
//! text that are near a listed one, by hayrake's default rule: one typo from 5 characters, two from 9, none with a digit.

use fuzzy_aho_corasick::{FuzzyAhoCorasickBuilder, FuzzyLimits, SearchOptions};
use std::collections::HashSet;
use std::{env, fs};
use timing::{time_first_pass, time_once};

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
}

fn allowance(word: &str) -> usize {
    match word.chars().count() {
        _ if word.chars().any(|c| c.is_ascii_digit()) => 0,
        0..=4 => 0,
        5..=8 => 1,
        _ => 2,
    }
}

/// The most typos that any listed word within reach of this one allows. No look-up needs more.
fn reach(word: &str) -> usize {
    match word.chars().count() {
        0..=3 => 0,
        4..=6 => 1,
        _ => 2,
    }
}

/// The crates differ on whether a swapped pair may be edited again, which only a distance of two can show.
fn is_near(word: &str, listed: &str, distance: usize) -> bool {
    distance <= allowance(listed) && (distance < 2 || strsim::osa_distance(word, listed) == 2)
}

fn peak_bytes() -> usize {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    line.and_then(|line| line.split_whitespace().next()?.parse().ok())
        .map_or(0, |kilobytes: usize| kilobytes * 1024)
}

/// These crates remember nothing of a text, so one matcher serves every pass.
fn measure<M>(text: &str, build: impl Fn() -> M, count: impl Fn(&M, &str) -> usize) {
    let before = peak_bytes();
    let (matcher, seconds) = time_once(build);
    let (bytes, size) = (peak_bytes() - before, text.len());
    println!(r#"{{"buildSeconds":{seconds},"memoryBytes":{bytes},"size":{size}}}"#);
    time_first_pass(|| (), |_| 0, |_| count(&matcher, text));
}

fn for_each_listed(patterns: &str, add: impl FnMut(&str)) {
    let lowered = patterns.to_lowercase();
    let mut seen = HashSet::new();
    words(&lowered)
        .filter(|word| seen.insert(*word))
        .for_each(add);
}

fn count_words(text: &str, has_near: impl Fn(&str) -> bool) -> usize {
    words(&text.to_lowercase())
        .filter(|word| has_near(word))
        .count()
}

fn symspell(patterns: &str, text: &str) {
    use symspell::{SymSpell, UnicodeStringStrategy, Verbosity};
    let build = || {
        let mut index = SymSpell::<UnicodeStringStrategy>::default();
        for_each_listed(patterns, |word| {
            index.load_dictionary_line(&format!("{word} 1"), 0, 1, " ");
        });
        index
    };
    measure(text, build, |index, text| {
        count_words(text, |word| {
            let found = index.lookup(word, Verbosity::All, reach(word) as i64);
            found
                .iter()
                .any(|near| is_near(word, &near.term, near.distance as usize))
        })
    });
}

fn symspell_rs(patterns: &str, text: &str) {
    use symspell_rs::{SymSpell, Verbosity};
    let build = || {
        let mut index = SymSpell::new(1, Some(vec![5, 9]), 7, 1);
        for_each_listed(patterns, |word| {
            index.create_dictionary_entry(word, 1);
        });
        index
    };
    let thresholds = Some(vec![4, 7]);
    measure(text, build, |index, text| {
        count_words(text, |word| {
            let found = index.lookup(word, Verbosity::All, 1, &thresholds, None, false);
            found
                .iter()
                .any(|near| is_near(word, &near.term, near.distance))
        })
    });
}

/// It knows no words, so it finds other matches. It gets the cheaper job of one edit in a whole pattern.
fn fuzzy_aho_corasick(patterns: &str, text: &str) {
    let build = || {
        FuzzyAhoCorasickBuilder::new()
            .fuzzy(FuzzyLimits::new().edits(1))
            .case_insensitive(true)
            .build(patterns.lines())
    };
    let options = SearchOptions::new().threshold(0.8);
    measure(text, build, |engine, text| {
        engine.search(text, &options).expect("search").len()
    });
}

fn main() {
    let args: Vec<String> = env::args().collect();
    let read = |path| fs::read_to_string(path).expect("UTF-8");
    let (patterns, text) = (read(&args[2]), read(&args[3]));
    match args[1].as_str() {
        "symspell" => symspell(&patterns, &text),
        "symspell_rs" => symspell_rs(&patterns, &text),
        "fuzzy-aho-corasick" => fuzzy_aho_corasick(&patterns, &text),
        other => panic!("unknown crate {other}"),
    }
}
