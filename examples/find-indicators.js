// Searches a log of any size for the addresses, hosts and hashes of a threat feed, which has one a line.
//
//   node examples/find-indicators.js [FEED LOG]

import { createReadStream, readFileSync } from "node:fs";
import { KeywordMatcher } from "hayrake";

const sample = (name) => new URL(`keywords/${name}`, import.meta.url);
const [feed = sample("indicators.txt"), log = sample("proxy.log")] = process.argv.slice(2);

// As an address, a host is found in its subdomains, but not in "not-updates.bad.example" or "updates.bad.example.org".
// The feed's entries are literal: a range such as 203.0.113.0/24 is not expanded.
const scanner = KeywordMatcher.fromLines(readFileSync(feed), { ignoreCase: true, wholeWords: "address" }).scanner();

function report(matches) {
  for (const { pattern, patternIndex, start } of matches)
    console.log(`byte ${start}: ${pattern} (line ${patternIndex + 1} of the feed)`);
}

for await (const chunk of createReadStream(log)) report(scanner.write(chunk));
report(scanner.end());
