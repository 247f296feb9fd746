// Compiled as ESM and as CommonJS, and never run.

import { KeywordMatcher, type Match, type Pattern } from "hayrake";
import { readJsonLines } from "hayrake/formats";
import { FuzzyMatcher } from "hayrake/fuzzy";
import { type ListResult, readList } from "hayrake/lists";
import { type Detector, personalData, Redactor } from "hayrake/redact";
import { ahoCorasick } from "hayrake/reference";
import { RegexMatcher } from "hayrake/regex";
import { RuleMatcher, tokenize } from "hayrake/rules";
import { SignatureMatcher } from "hayrake/signatures";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>(true)` compiles only if the value has exactly the type T. */
declare function typeOf<Actual>(value: Actual): { is<Expected>(proof: Same<Actual, Expected>): void };

declare const word: string;

const keywords = new KeywordMatcher([word, { pattern: word, data: { legs: 4 } }]);
typeOf(keywords.findAll("")).is<Match<{ legs: number }>[]>(true);
typeOf(keywords.findAll("")[0].pattern).is<string>(true);
typeOf(keywords.scanner().write("")[0].data).is<{ legs: number } | undefined>(true);
typeOf(keywords.replace("", ({ data }) => String(data?.legs))).is<string>(true);
typeOf(keywords.redact(new Uint8Array(0))).is<Uint8Array<ArrayBuffer>>(true);
typeOf(keywords.save()).is<Uint8Array<ArrayBuffer>>(true);
typeOf(KeywordMatcher.load<number>(keywords.save()).find("")?.data).is<number | undefined>(true);

typeOf(new KeywordMatcher(["a", "b"])).is<KeywordMatcher>(true);
typeOf(new KeywordMatcher([{ pattern: "a", data: 1 }]).findAll("")[0].data).is<number>(true);
declare const list: Pattern<number, string>[];
typeOf(new KeywordMatcher(list)).is<KeywordMatcher<number>>(true);
declare const bytes: Uint8Array;
typeOf(new KeywordMatcher(["a", bytes]).find("")?.pattern).is<string | Uint8Array | undefined>(true);
typeOf(new KeywordMatcher(["a", { pattern: bytes, data: 1 }])).is<KeywordMatcher<number, Uint8Array>>(true);

// @ts-expect-error: there is no such option.
new KeywordMatcher([], { ignorecase: true });

const signatures = new SignatureMatcher([{ pattern: "4D 5A", data: 1 }]);
typeOf(signatures.findAll(new Uint8Array(0))[0].data).is<number | undefined>(true);

const regexes = new RegexMatcher([/a/, "b", { pattern: /c/, data: 1 }]);
typeOf(regexes.findAll("")[0].data).is<number | undefined>(true);
typeOf(regexes.findAll("")[0].captures[0]).is<string>(true);

const redactor = new Redactor([...personalData, { label: "N", matcher: regexes, accept: ({ data }) => data !== 0 }]);
typeOf(redactor.findAll("")[0].data).is<number | undefined>(true);
typeOf(redactor.redact("", { mask: ({ label }) => label })).is<string>(true);
typeOf(redactor.placeholders(redactor.placeholders().toJSON()).hide(bytes)).is<Uint8Array<ArrayBuffer>>(true);
const mixed = new Redactor([
  { label: "A", matcher: keywords },
  { label: "B", matcher: regexes },
]);
typeOf(mixed.findAll("")[0].data).is<{ legs: number } | number | undefined>(true);
mixed satisfies Redactor;
new Redactor<Detector<number>>([{ label: "N", matcher: regexes, accept: ({ data = 0 }) => data > 1 }]);

typeOf(new RuleMatcher([{ query: "[]" }]).findAll(tokenize(""))[0].start).is<number>(true);
typeOf(ahoCorasick(["a"]).search("")[0].end).is<number>(true);
readJsonLines("");
typeOf(readList(bytes)).is<Promise<ListResult>>(true);
typeOf(new FuzzyMatcher([{ pattern: "a", data: 1 }]).findAll("")[0].distance).is<number>(true);
