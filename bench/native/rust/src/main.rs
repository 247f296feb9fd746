//! Finds keywords with the aho-corasick or daachorse crate. drivers/native.ts explains MODE.

mod text;

use aho_corasick::{AhoCorasick, AhoCorasickKind};
use daachorse::{CharwiseDoubleArrayAhoCorasickBuilder, DoubleArrayAhoCorasickBuilder};
use std::cell::RefCell;
use std::error::Error;
use std::hint::black_box;
use std::{env, fs, str};
use text::{copy_in_ascii_lower_case, LowerCase, Words};
use timing::measure;

const USAGE: &str = "usage: peers ENGINE MODE PATTERNS HAYSTACK CLASSES";

type Outcome = Result<(), Box<dyn Error>>;

/// The start, the end and the pattern's number.
type Span = (usize, usize, u32);

/// Writes a text in lower case into a buffer of the same length.
type Lower<'a> = &'a dyn Fn(&[u8], &mut [u8]);

/// The two buffers keep their memory from one search to the next.
struct Job<'a> {
    patterns: Vec<&'a str>,
    haystack: &'a [u8],
    longest: bool,
    lower: Option<Lower<'a>>,
    lowered: RefCell<Vec<u8>>,
    words: Option<Words<'a>>,
    spans: Option<RefCell<Vec<[u32; 3]>>>,
}

impl Job<'_> {
    /// Runs a search on the haystack, or on a new copy of it in lower case.
    fn on_text(&self, search: impl Fn(&[u8]) -> usize) -> usize {
        let Some(lower) = self.lower else {
            return search(self.haystack);
        };
        let mut copy = self.lowered.borrow_mut();
        lower(self.haystack, &mut copy);
        search(&copy)
    }

    /// Counts the matches that stand, and lists them if the mode says so.
    fn take(&self, matches: impl Iterator<Item = Span>) -> usize {
        match &self.words {
            Some(words) => self.list(matches.filter(|it| words.is_whole(it.0, it.1))),
            None => self.list(matches),
        }
    }

    fn list(&self, matches: impl Iterator<Item = Span>) -> usize {
        let Some(spans) = &self.spans else {
            return matches.count();
        };
        let mut spans = spans.borrow_mut();
        spans.clear();
        matches.for_each(|(start, end, id)| spans.push([start as u32, end as u32, id]));
        black_box(&spans).len()
    }

    fn aho_corasick(&self, kind: Option<AhoCorasickKind>, caseless: bool) -> Outcome {
        let mut builder = AhoCorasick::builder();
        builder.kind(kind).ascii_case_insensitive(caseless);
        if self.longest {
            builder.match_kind(aho_corasick::MatchKind::LeftmostLongest);
        }
        let span = |it: aho_corasick::Match| (it.start(), it.end(), it.pattern().as_u32());
        Ok(measure(
            || builder.build(&self.patterns),
            |matcher| matcher.memory_usage(),
            |matcher| {
                self.on_text(|text| match self.longest {
                    true => self.take(matcher.find_iter(text).map(span)),
                    false => self.take(matcher.find_overlapping_iter(text).map(span)),
                })
            },
        )?)
    }

    fn daachorse_kind(&self) -> daachorse::MatchKind {
        match self.longest {
            true => daachorse::MatchKind::LeftmostLongest,
            false => daachorse::MatchKind::Standard,
        }
    }

    fn daachorse(&self) -> Outcome {
        measure(
            || {
                DoubleArrayAhoCorasickBuilder::new()
                    .match_kind(self.daachorse_kind())
                    .build::<_, _, u32>(&self.patterns)
            },
            |matcher| matcher.heap_bytes(),
            |matcher| {
                self.on_text(|text| match self.longest {
                    true => self.take(matcher.leftmost_find_iter(text).map(span_of)),
                    false => self.take(matcher.find_overlapping_iter(text).map(span_of)),
                })
            },
        )
        .map_err(|error| error.to_string().into())
    }

    fn daachorse_charwise(&self) -> Outcome {
        str::from_utf8(self.haystack)?;
        measure(
            || {
                CharwiseDoubleArrayAhoCorasickBuilder::new()
                    .match_kind(self.daachorse_kind())
                    .build::<_, _, u32>(&self.patterns)
            },
            |matcher| matcher.heap_bytes(),
            |matcher| {
                self.on_text(|bytes| {
                    // SAFETY: the haystack was checked above, and its copy in lower case is valid too.
                    let text = unsafe { str::from_utf8_unchecked(bytes) };
                    match self.longest {
                        true => self.take(matcher.leftmost_find_iter(text).map(span_of)),
                        false => self.take(matcher.find_overlapping_iter(text).map(span_of)),
                    }
                })
            },
        )
        .map_err(|error| error.to_string().into())
    }
}

fn span_of(found: daachorse::Match<u32>) -> Span {
    (found.start(), found.end(), found.value())
}

fn main() -> Outcome {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [engine, mode, list, haystack, classes] = arguments.as_slice() else {
        return Err(USAGE.into());
    };
    let (mut list, haystack, classes) = (fs::read(list)?, fs::read(haystack)?, fs::read(classes)?);
    println!(r#"{{"size":{}}}"#, haystack.len());

    // aho-corasick can ignore the case of ASCII by itself, but then gives up its SIMD prefilter.
    // So its DFA does that, and its default form gets a copy, as daachorse does.
    let caseless = mode.contains("caseless") && engine == "aho-corasick-dfa";
    let lower_case = LowerCase::new();
    let lower_any = |text: &[u8], copy: &mut [u8]| lower_case.copy(text, copy);
    let lower: Option<Lower> = if mode.contains("lowered") {
        Some(&lower_any)
    } else if mode.contains("caseless") && !caseless {
        Some(&copy_in_ascii_lower_case)
    } else {
        None
    };
    if let Some(lower) = lower {
        lower(&list.clone(), &mut list);
    }
    let text = mode.contains("words").then(|| str::from_utf8(&haystack));
    let classes = &classes;

    let job = Job {
        patterns: str::from_utf8(&list)?.split('\n').collect(),
        haystack: &haystack,
        longest: mode.contains("longest"),
        lower,
        lowered: RefCell::new(vec![0; haystack.len()]),
        words: text.transpose()?.map(|text| Words { text, classes }),
        spans: mode.contains("spans").then(RefCell::default),
    };
    match engine.as_str() {
        "aho-corasick" => job.aho_corasick(None, caseless),
        "aho-corasick-dfa" => job.aho_corasick(Some(AhoCorasickKind::DFA), caseless),
        "daachorse" => job.daachorse(),
        "daachorse-charwise" => job.daachorse_charwise(),
        _ => Err(USAGE.into()),
    }
}
