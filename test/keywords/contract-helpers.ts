// Ways to run the product, shared by the tests that hold it to its contract.

import assert from "node:assert/strict";
import { KeywordMatcher } from "../../src/index.js";
import { join, type Options, type Pattern, type Span, type Text } from "./naive.js";

export const ENGINES = ["fingerprint", "automaton", "lattice"] as const;
export type Engine = (typeof ENGINES)[number];

type Found = { patternIndex: number; start: number; end: number };

export const utf8 = (text: string) => new TextEncoder().encode(text);

export const toSpan = ({ patternIndex, start, end }: Found): Span => [patternIndex, start, end];
export const toSpans = (matches: Iterable<Found>) => Array.from(matches, toSpan);

/** A Buffer and a plain Uint8Array are not deeply equal, but either will do. */
export const plain = (text: Text) => (typeof text === "string" ? text : new Uint8Array(text));

/** From offsets in UTF-16 units to offsets in bytes. */
export function inBytes(text: string, spans: Span[]): Span[] {
  const offset = (units: number) => Buffer.byteLength(text.slice(0, units));
  return spans.map(([index, start, end]) => [index, offset(start), offset(end)]);
}

export function build(patterns: Pattern[], options: Options = {}, engine?: Engine) {
  return new KeywordMatcher(patterns, engine ? { ...options, engine } : options);
}

/** Cuts at each of `offsets`, which may repeat and come in any order. */
export function cut(input: Text, offsets: number[]): Text[] {
  const edges = [0, ...offsets.toSorted((a, b) => a - b), input.length];
  return edges.slice(1).map((end, index) => input.slice(edges[index], end));
}

export const everyOffset = (input: Text) => Array.from({ length: input.length }, (_, offset) => offset);

export function scan(matcher: KeywordMatcher, chunks: Text[]): Span[] {
  const scanner = matcher.scanner();
  return toSpans([...chunks.flatMap((chunk) => scanner.write(chunk)), ...scanner.end()]);
}

export async function pipe<Output>(stream: TransformStream<Text, Output>, chunks: Text[]): Promise<Output[]> {
  const output: Output[] = [];
  await ReadableStream.from(chunks)
    .pipeThrough(stream)
    .pipeTo(new WritableStream({ write: (piece) => void output.push(piece) }));
  return output;
}

/** Runs a stream of text, and checks that what comes out has the type of what went in. */
export async function pipeText(stream: TransformStream<Text, Text>, chunks: Text[]): Promise<Text> {
  const pieces = await pipe(stream, chunks);
  for (const piece of pieces) assert.equal(typeof piece, typeof chunks[0]);
  return join(pieces, chunks[0]);
}

/** A stream to write to piece by piece. `write` returns all the text that has come out so far. */
export function watch(stream: TransformStream<Text, Text>) {
  let output = "";
  const writer = stream.writable.getWriter();
  const done = stream.readable.pipeTo(new WritableStream({ write: (piece) => void (output += piece) }));
  // An error reaches the test through `write` or `close`.
  done.catch(() => {});
  return {
    output: () => output,
    async write(chunk: string) {
      await writer.write(chunk);
      await new Promise(setImmediate);
      return output;
    },
    async close() {
      await writer.close();
      await done;
      return output;
    },
  };
}

/** Every member that searches must tell the same story. */
export function assertFinds(matcher: KeywordMatcher, input: Text, expected: Span[]) {
  assert.deepEqual(toSpans(matcher.findAll(input)), expected);
  assert.deepEqual(toSpans(matcher.iterate(input)), expected, "iterate");
  assert.deepEqual(matcher.spans(input), Float64Array.from(expected.flat()), "spans");
  assert.equal(matcher.count(input), expected.length, "count");
  assert.equal(matcher.test(input), expected.length > 0, "test");
  const first = matcher.find(input);
  assert.deepEqual(first && toSpan(first), expected[0], "find");
  const counts = new Array(matcher.info.patternCount).fill(0);
  for (const [index] of expected) counts[index]++;
  assert.deepEqual(Array.from(matcher.countByPattern(input)), counts, "countByPattern");
}
