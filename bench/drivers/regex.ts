// Finds every match of a list of regexes in each of many strings.
// Usage: regex.ts COMPETITOR WORKLOAD.json

import { readFileSync } from "node:fs";
import { importBuilt } from "../harness/built.js";
import { emit, time, timeOnce } from "../harness/timing.js";
import type { RegexWorkload } from "../workloads/regexes.js";
import { checksum, compile, type FindAll, joinedRegExp, plainLoop, re2Set } from "./regex-peers.js";

const [competitor, path] = process.argv.slice(2);
const { sources, inputs }: RegexWorkload = JSON.parse(readFileSync(path, "utf8"));

async function builder(): Promise<() => FindAll> {
  if (competitor === "plain loop") return () => plainLoop(sources);
  if (competitor === "joined RegExp") return () => joinedRegExp(sources);
  if (competitor === "re2js") {
    const re2js = await import("re2js");
    return () => re2Set(re2js, sources);
  }
  const { RegexMatcher } = await importBuilt<typeof import("../../dist/regex/index.js")>("regex/index.js");
  return () => {
    const matcher = new RegexMatcher(compile(sources));
    return (input) => matcher.findAll(input);
  };
}

const build = await builder();
// A RegExp is compiled when it first runs, so a build includes one search. It is timed only once, since V8 caches the code.
const { value: findAll, seconds: buildSeconds } = timeOnce(() => {
  const built = build();
  built(inputs[0].slice(0, 100));
  return built;
});
const size = inputs.reduce((sum, input) => sum + input.length, 0);
emit({ buildSeconds, size, extra: { regexes: sources.length } });
emit(time(() => checksum(findAll, inputs)));
