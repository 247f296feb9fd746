// The one smoke test that every runtime runs. It uses each entry, and returns JSON for the caller to judge.

import { encodings, KeywordMatcher } from "hayrake";
import { readJsonLines } from "hayrake/formats";
import { FuzzyMatcher } from "hayrake/fuzzy";
import { readList } from "hayrake/lists";
import { personalData, Redactor } from "hayrake/redact";
import { ahoCorasick } from "hayrake/reference";
import { RegexMatcher } from "hayrake/regex";
import { RuleMatcher, tokenize } from "hayrake/rules";
import { SignatureMatcher } from "hayrake/signatures";
import { leet, lookAlikes } from "hayrake/substitutes";

const spansOf = (matches) => Array.from(matches, ({ start, end }) => [start, end]);

async function redactChunks(matcher, chunks) {
  const source = new ReadableStream({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
      controller.close();
    },
  });
  const reader = source.pipeThrough(matcher.redactStream({ mask: "#" })).getReader();
  let text = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) text += piece.value;
  return text;
}

export async function smoke() {
  const text = "😀 A Dog, a dogma and a КОТ";
  const pets = new KeywordMatcher(["кот", { pattern: "dog", data: "hound" }], { ignoreCase: true, wholeWords: true });
  // Enough keywords to need a memory of their own, in a text of many windows.
  const numbers = Array.from({ length: 200_000 }, (_, index) => `<${index}>`);
  const large = new KeywordMatcher(numbers);
  // Only a signature with a long literal run is found in WebAssembly.
  const signatures = new SignatureMatcher(["4D 5A 90 00 03 00 00 00 ?? 5?"]);
  // These have no such run, so the signatures' own kernels filter a large input for them.
  const hex = (byte) => byte.toString(16).padStart(2, "0");
  const masked = new SignatureMatcher(
    Array.from({ length: 200 }, (_, byte) => `FF 75 ?? E8 ${hex(byte)} ?? 8B 45 ?? 50`),
  );
  const code = new Uint8Array(8192);
  code.set([0xff, 0x75, 1, 0xe8, 7, 2, 0x8b, 0x45, 3, 0x50], 5000);
  const regexes = new RegexMatcher([/\bAKIA\d{4}/, "key=(?i:x)(?P<digits>[[:digit:]]+)"]);
  // This has no literal, so the regexes' own kernel scans a long text for it.
  const plates = new RegexMatcher([/[A-Z]{2}\d{3}[a-z]/]);
  const filler = "Some words, and 12 numbers. ".repeat(10_000);
  const redactor = new Redactor([...personalData, { label: "PET", matcher: pets }]);
  const placeholders = redactor.placeholders();
  // Deno needs a permission for YAML, and has a test of its own for that.
  const format = globalThis.Deno ? "json" : "yaml";
  const read = async (name, list) => (await readList(new TextEncoder().encode(list), { name })).patterns;
  const rules = new RuleMatcher(readJsonLines('{"label":"DRUG","pattern":[{"LOWER":"vitamin"},{"LENGTH":1}]}'));

  return JSON.stringify({
    wasm: [pets, large, signatures, masked, regexes].map(({ info }) => info.wasm),
    found: {
      inString: pets.findAll(text),
      inBytes: spansOf(pets.findAll(new TextEncoder().encode(text))),
      loaded: KeywordMatcher.load(pets.save()).replace(text, ({ data }) => data ?? "cat"),
      folded: new KeywordMatcher(["strasse cafe"], { ignoreCase: "full", ignoreAccents: true }).redact("Straße Café!"),
      disguised: new KeywordMatcher(["darn"], { substitutes: [leet, lookAlikes] }).redact("d4rn, d\u0430rn"),
      encoded: encodings("hunter22")[1],
      streamed: await redactChunks(pets, ["my d", "og and my dog", "ma"]),
      large: large.count(numbers.join(" <> ")),
      signatures: spansOf(signatures.findAll(Uint8Array.of(0, 0x4d, 0x5a, 0x90, 0, 3, 0, 0, 0, 0xff, 0x51))),
      masked: spansOf(masked.findAll(code)),
      regexes: spansOf(regexes.findAll(`${" ".repeat(1000)}AKIA1234 key=X56`)),
      scanned: spansOf(plates.findAll(`${filler}AB123c${filler}`)),
      near: spansOf(
        new FuzzyMatcher(["Okonkwo, Chidi"], { ignoreCase: true, anyOrder: true }).findAll("CHIDI OKONKVO"),
      ),
      hidden: [placeholders.hide("dog@pets.example has a Dog"), placeholders.restore("<PET_1>!")],
      detected: await redactChunks(redactor, ["my dog at 192.0.", "2.1"]),
      lists: [await read("a.csv", "term;kind\nowl;bird\n"), await read(`a.${format}`, '["owl", "007"]')],
      rules: spansOf(rules.findAll(tokenize("Take Vitamin C daily."))),
      reference: spansOf(ahoCorasick(["he", "she"]).search("ushers")),
    },
  });
}
