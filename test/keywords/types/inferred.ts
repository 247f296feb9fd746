// The types that a user gets without writing any. This file is never run.

import { encodings, KeywordMatcher, type Match, type MatchWithData, type Pattern, type Segment } from "hayrake";
import { type RegexMatch, RegexMatcher, type RegexMatchWithData } from "hayrake/regex";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>(true)` compiles only if the value has exactly the type T. */
declare function typeOf<Actual>(value: Actual): { is<Expected>(proof: Same<Actual, Expected>): void };

declare const bytes: Uint8Array;
declare const maybe: number | undefined;
declare const patterns: Pattern<number, string>[];
declare const texts: ReadableStream<string>;
declare const chunks: ReadableStream<Uint8Array>;

// Data is certain when every pattern has it.
const full = new KeywordMatcher([
  { pattern: "a", data: 1 },
  { pattern: "b", data: 2, ignoreCase: "full" },
]);
typeOf(full.findAll("")).is<MatchWithData<number>[]>(true);
typeOf(full.find("")!.data).is<number>(true);
typeOf([...full.iterate("")][0].data).is<number>(true);
typeOf(full.scanner().end()[0].data).is<number>(true);
typeOf(full.segments("")[0].match!.data).is<number>(true);
typeOf(texts.pipeThrough(full.matchStream())).is<ReadableStream<MatchWithData<number>>>(true);
full.replace("", ({ data }) => data.toFixed(), { keepCase: true });
full.replaceStream(({ data }) => data.toFixed(), { keepCase: true });
typeOf(new KeywordMatcher(new Set([{ pattern: bytes, data: null }])).find("")!.data).is<null>(true);
typeOf(new KeywordMatcher(["a"].map((pattern) => ({ pattern, data: pattern }))).find("")!.data).is<string>(true);
typeOf(full.with({ add: [{ pattern: "c", data: 3 }] }).find("")!.data).is<number>(true);
typeOf(full.with({ remove: ["a", 1] }).find("")!.data).is<number>(true);

// Otherwise it stays optional.
typeOf(full.with({ add: ["c"] })).is<KeywordMatcher<number>>(true);
typeOf(new KeywordMatcher(["a"]).with({ add: [{ pattern: "c", data: 3 }] })).is<KeywordMatcher>(true);
typeOf(new KeywordMatcher(["a"])).is<KeywordMatcher>(true);
typeOf(new KeywordMatcher(["a", { pattern: "b", data: 1 }])).is<KeywordMatcher<number>>(true);
typeOf(new KeywordMatcher([{ pattern: "a" }, { pattern: "b", data: 1 }]).find("")!.data).is<number | undefined>(true);
typeOf(new KeywordMatcher([{ pattern: "a", data: maybe }]).find("")!.data).is<number | undefined>(true);
typeOf(new KeywordMatcher(patterns).findAll("")).is<Match<number>[]>(true);
typeOf(new KeywordMatcher<number>([]).findAll("")).is<Match<number>[]>(true);
typeOf(KeywordMatcher.load<number>(bytes).findAll("")).is<Match<number>[]>(true);

// What comes out has the type of what went in.
const plain = new KeywordMatcher(["a"].flatMap(encodings));
typeOf(plain.segments("")).is<Segment[]>(true);
typeOf(plain.segments(bytes)[0].text).is<Uint8Array>(true);
typeOf(texts.pipeThrough(plain.redactStream())).is<ReadableStream<string>>(true);
typeOf(texts.pipeThrough(plain.replaceStream("b"))).is<ReadableStream<string>>(true);
typeOf(chunks.pipeThrough(plain.redactStream())).is<ReadableStream<Uint8Array<ArrayBuffer>>>(true);
typeOf(chunks.pipeThrough(plain.replaceStream("b"))).is<ReadableStream<Uint8Array<ArrayBuffer>>>(true);
chunks.pipeThrough(plain.redactStream()).pipeThrough(new TextDecoderStream());
texts.pipeThrough(plain.redactStream()).pipeThrough(new TextEncoderStream());
new Response(new Response("").body?.pipeThrough(plain.redactStream()));

// A regex matcher infers its data in the same way.
const regexes = new RegexMatcher([{ pattern: /a/, data: 1 }], { match: "longest" });
typeOf(regexes.findAll("")).is<RegexMatchWithData<number>[]>(true);
typeOf([...regexes.matching("")][0].data).is<number>(true);
typeOf(regexes.segments("")[0].match!.data).is<number>(true);
regexes.replace("", ({ data }) => data.toFixed(), { keepCase: true });
typeOf(new RegexMatcher([/a/, { pattern: "b", data: 1 }])).is<RegexMatcher<number>>(true);
typeOf(new RegexMatcher([/a/]).findAll("")).is<RegexMatch[]>(true);
let reassigned = regexes;
reassigned = new RegexMatcher<number>([/a/]);
export const widened: RegexMatcher<number>[] = [regexes, reassigned];
