//! Counts the matches of a set of regexes with the regex crate, on bytes and without Unicode, which is fastest.
//! In the file REGEXES, each regex ends with a zero byte.

use regex::bytes::{Regex, RegexBuilder, RegexSet, RegexSetBuilder};
use std::alloc::{GlobalAlloc, Layout, System};
use std::error::Error;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{env, fs};
use timing::{time_first_pass, time_once};

const USAGE: &str =
    "usage: regex-sets refused REGEXES, or regex-sets loop|set REGEXES WARM_UP UNSEEN";

/// For a compiled regex, and for its lazy DFA. The defaults are too small for these sets.
const SIZE_LIMIT: usize = 1 << 30;

/// The crate does not tell its memory, so the allocator counts it.
struct CountingAllocator;

static BYTES_IN_USE: AtomicUsize = AtomicUsize::new(0);

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

// SAFETY: every call is passed on, unchanged, to the system's allocator.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BYTES_IN_USE.fetch_add(layout.size(), Relaxed);
        System.alloc(layout)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES_IN_USE.fetch_sub(layout.size(), Relaxed);
        System.dealloc(pointer, layout)
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        BYTES_IN_USE.fetch_add(size.wrapping_sub(layout.size()), Relaxed);
        System.realloc(pointer, layout, size)
    }
}

/// A clone starts with empty lazy DFAs.
#[derive(Clone)]
struct Matcher {
    regexes: Vec<Regex>,
    /// Decides which of the regexes run. Without it, they all do.
    set: Option<RegexSet>,
}

impl Matcher {
    fn new(sources: &[&str], has_set: bool) -> Result<Self, regex::Error> {
        let build_set = || {
            RegexSetBuilder::new(sources)
                .unicode(false)
                .size_limit(SIZE_LIMIT)
                .dfa_size_limit(SIZE_LIMIT)
                .build()
        };
        Ok(Self {
            regexes: sources
                .iter()
                .copied()
                .map(compile)
                .collect::<Result<_, _>>()?,
            set: has_set.then(build_set).transpose()?,
        })
    }

    fn count(&self, text: &[u8]) -> usize {
        let count_one = |index: usize| self.regexes[index].find_iter(text).count();
        match &self.set {
            Some(set) => set.matches(text).iter().map(count_one).sum(),
            None => (0..self.regexes.len()).map(count_one).sum(),
        }
    }
}

fn compile(source: &str) -> Result<Regex, regex::Error> {
    RegexBuilder::new(source)
        .unicode(false)
        .size_limit(SIZE_LIMIT)
        .dfa_size_limit(SIZE_LIMIT)
        .build()
}

fn measure(
    sources: &[&str],
    has_set: bool,
    warm_up: &[u8],
    unseen: &[u8],
) -> Result<(), regex::Error> {
    println!(r#"{{"size":{}}}"#, unseen.len());
    let before = BYTES_IN_USE.load(Relaxed);
    let (matcher, build) = time_once(|| Matcher::new(sources, has_set));
    let matcher = matcher?;
    let (_, first) = time_once(|| matcher.count(unseen));
    let bytes = BYTES_IN_USE.load(Relaxed) - before;
    println!(r#"{{"buildSeconds":{build},"firstSeconds":{first},"memoryBytes":{bytes}}}"#);
    time_first_pass(
        || matcher.clone(),
        |it| it.count(warm_up),
        |it| it.count(unseen),
    );
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [command, regexes, texts @ ..] = arguments.as_slice() else {
        return Err(USAGE.into());
    };
    let list = fs::read_to_string(regexes)?;
    let sources: Vec<&str> = list.split_terminator('\0').collect();
    match (command.as_str(), texts) {
        ("refused", []) => (0..sources.len())
            .filter(|&index| compile(sources[index]).is_err())
            .for_each(|index| println!("{index}")),
        ("loop" | "set", [warm_up, unseen]) => measure(
            &sources,
            command == "set",
            &fs::read(warm_up)?,
            &fs::read(unseen)?,
        )?,
        _ => return Err(USAGE.into()),
    }
    Ok(())
}
