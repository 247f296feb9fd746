//! Counts the places where Sassy finds primers with at most K edits. PRIMERS has one a line, with each strand
//! written out, and SEQUENCES has one record a line.

use sassy::profiles::{Dna, Iupac};
use sassy::Searcher;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::convert::Infallible;
use std::error::Error;
use std::{env, fs};

const USAGE: &str = "usage: primers time|ends single|grouped|padded K PRIMERS SEQUENCES";

/// Calls back with the index of a primer, and the end of its match in the record.
type Search = Box<dyn FnMut(&[u8], &mut dyn FnMut(usize, usize))>;

/// One pass for each primer.
fn single(primers: Vec<Vec<u8>>, k: usize) -> Search {
    let mut searcher = Searcher::<Dna>::new_fwd().without_trace();
    Box::new(move |record, report| {
        for (index, primer) in primers.iter().enumerate() {
            for found in searcher.search(primer, record, k) {
                report(index, found.text_end);
            }
        }
    })
}

/// One pass for all the primers of each length.
fn grouped(primers: Vec<Vec<u8>>, k: usize) -> Search {
    let mut by_length: BTreeMap<usize, (Vec<usize>, Vec<Vec<u8>>)> = BTreeMap::new();
    for (index, primer) in primers.into_iter().enumerate() {
        let (indexes, members) = by_length.entry(primer.len()).or_default();
        indexes.push(index);
        members.push(primer);
    }
    let mut searcher = Searcher::<Iupac>::new_fwd().without_trace();
    let groups: Vec<_> = by_length
        .into_values()
        .map(|(indexes, members)| (indexes, searcher.encode_patterns(&members)))
        .collect();
    Box::new(move |record, report| {
        for (indexes, encoded) in &groups {
            for found in searcher.search_encoded_patterns(encoded, record, k) {
                report(indexes[found.pattern_idx], found.text_end);
            }
        }
    })
}

fn pad_left(bases: &[u8], filler: u8, length: usize) -> Vec<u8> {
    [&vec![filler; length - bases.len()], bases].concat()
}

fn read_lines(path: &str) -> std::io::Result<Vec<Vec<u8>>> {
    Ok(fs::read_to_string(path)?.lines().map(Vec::from).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [command, method, k, primers, sequences] = arguments.as_slice() else {
        return Err(USAGE.into());
    };
    let k = k.parse()?;
    let mut primers = read_lines(primers)?;
    let mut records = read_lines(sequences)?;
    let size: usize = records.iter().map(Vec::len).sum();

    // Leading Ns give all primers one length, which fills Sassy's vectors. A record then needs bases for those to stand on.
    let mut margin = 0;
    if method == "padded" {
        margin = primers.iter().map(Vec::len).max().ok_or(USAGE)?;
        for primer in &mut primers {
            *primer = pad_left(primer, b'N', margin);
        }
        for record in &mut records {
            *record = pad_left(record, b'A', margin + record.len());
        }
    }
    let build = || match method.as_str() {
        "single" => single(primers.clone(), k),
        _ => grouped(primers.clone(), k),
    };

    if command == "ends" {
        let mut search = build();
        for (line, record) in records.iter().enumerate() {
            search(record, &mut |primer, end| {
                println!("{line} {primer} {}", end.saturating_sub(margin))
            });
        }
        return Ok(());
    }
    println!(r#"{{"size":{size}}}"#);
    timing::measure(
        || Ok::<_, Infallible>(RefCell::new(build())),
        |_| 0,
        |search| {
            let mut count = 0;
            for record in &records {
                search.borrow_mut()(record, &mut |_, _| count += 1);
            }
            count
        },
    )?;
    Ok(())
}
