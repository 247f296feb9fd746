// One JavaScript competitor on one workload, strings in and match objects out.
// Usage: npm.ts COMPETITOR findAll|test|replace WORKLOAD [BYTES]

import { memoryInUse } from "../harness/memory.js";
import { emit, medianBuild, time, timeOnce } from "../harness/timing.js";
import { cutMessages, loadWorkload, REPLACEMENT } from "../workloads/index.js";
import { type Peer, peers } from "./npm-peers.js";

const [competitor, task, name, bytes] = process.argv.slice(2);
const { patterns, haystack, prefix } = loadWorkload(name);
const size = bytes ? Number(bytes) : prefix.size;
const text = haystack.toString("utf8", 0, size);
const messages = task === "test" ? cutMessages(haystack) : [];
emit(task === "test" ? { size: messages.join("").length, extra: { calls: messages.length } } : { size });

function makeWork(peer: Peer): () => number {
  if (task === "test") return () => messages.reduce((count, message) => count + Number(peer.test(message)), 0);
  const pieces = peer.cut?.(text) ?? [text];
  if (task === "findAll") return () => pieces.reduce((count, piece) => count + peer.findAll(piece), 0);
  return () => pieces.reduce((length, piece) => length + (peer.replace?.(piece, REPLACEMENT) ?? NaN), 0);
}

const build = await peers[competitor]();
const before = memoryInUse();
const { value: peer, seconds } = timeOnce(() => build(patterns));
emit({ buildSeconds: seconds, memoryBytes: memoryInUse() - before });
emit(time(makeWork(peer)));
emit({ buildSeconds: medianBuild(() => build(patterns), seconds) });
