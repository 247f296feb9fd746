//! Counts matches with the aho-corasick or daachorse crate.

use aho_corasick::{AhoCorasick, AhoCorasickKind};
use daachorse::{CharwiseDoubleArrayAhoCorasickBuilder, DoubleArrayAhoCorasickBuilder};
use std::{env, fs};
use timing::measure;

const USAGE: &str = "usage: peers ENGINE all|longest PATTERNS HAYSTACK";

struct Job<'a> {
    patterns: Vec<&'a str>,
    haystack: &'a str,
    longest: bool,
}

impl Job<'_> {
    fn aho_corasick(&self, kind: Option<AhoCorasickKind>) -> Result<(), String> {
        let mut builder = AhoCorasick::builder();
        builder.kind(kind);
        if self.longest {
            builder.match_kind(aho_corasick::MatchKind::LeftmostLongest);
        }
        measure(
            || builder.build(&self.patterns),
            |matcher| matcher.memory_usage(),
            |matcher| match self.longest {
                true => matcher.find_iter(self.haystack).count(),
                false => matcher.find_overlapping_iter(self.haystack).count(),
            },
        )
        .map_err(|error| error.to_string())
    }

    fn daachorse_kind(&self) -> daachorse::MatchKind {
        match self.longest {
            true => daachorse::MatchKind::LeftmostLongest,
            false => daachorse::MatchKind::Standard,
        }
    }

    fn daachorse(&self) -> Result<(), String> {
        measure(
            || {
                DoubleArrayAhoCorasickBuilder::new()
                    .match_kind(self.daachorse_kind())
                    .build::<_, _, u32>(&self.patterns)
            },
            |matcher| matcher.heap_bytes(),
            |matcher| match self.longest {
                true => matcher.leftmost_find_iter(self.haystack).count(),
                false => matcher.find_overlapping_iter(self.haystack).count(),
            },
        )
        .map_err(|error| error.to_string())
    }

    fn daachorse_charwise(&self) -> Result<(), String> {
        measure(
            || {
                CharwiseDoubleArrayAhoCorasickBuilder::new()
                    .match_kind(self.daachorse_kind())
                    .build::<_, _, u32>(&self.patterns)
            },
            |matcher| matcher.heap_bytes(),
            |matcher| match self.longest {
                true => matcher.leftmost_find_iter(self.haystack).count(),
                false => matcher.find_overlapping_iter(self.haystack).count(),
            },
        )
        .map_err(|error| error.to_string())
    }
}

fn main() -> Result<(), String> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [engine, mode, patterns, haystack] = arguments.as_slice() else {
        return Err(USAGE.into());
    };
    let read = |path| fs::read_to_string(path).map_err(|error| error.to_string());
    let (patterns, haystack) = (read(patterns)?, read(haystack)?);
    println!(r#"{{"size":{}}}"#, haystack.len());

    let job = Job {
        patterns: patterns.split('\n').collect(),
        haystack: &haystack,
        longest: mode == "longest",
    };
    match engine.as_str() {
        "aho-corasick" => job.aho_corasick(None),
        "aho-corasick-dfa" => job.aho_corasick(Some(AhoCorasickKind::DFA)),
        "daachorse" => job.daachorse(),
        "daachorse-charwise" => job.daachorse_charwise(),
        _ => Err(USAGE.into()),
    }
}
