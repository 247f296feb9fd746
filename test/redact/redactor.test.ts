import assert from "node:assert/strict";
import { test } from "node:test";
import { FuzzyMatcher } from "../../src/fuzzy/index.js";
import { KeywordMatcher } from "../../src/index.js";
import { personalData, Redactor } from "../../src/redact/index.js";
import { RegexMatcher } from "../../src/regex/index.js";
import { SignatureMatcher } from "../../src/signatures/index.js";
import { pipe } from "../keywords/contract-helpers.js";
import { large } from "../size.js";

const names = new KeywordMatcher(["Lee", { pattern: "Ann Lee", data: 7 }], { ignoreCase: true, wholeWords: true });
const redactor = new Redactor([...personalData, { label: "NAME", matcher: names }]);

test("a name inside an address does not spoil it", () => {
  assert.deepEqual(redactor.findAll("Ann Lee: jo.lee@corp.example"), [
    { label: "NAME", text: "Ann Lee", start: 0, end: 7, data: 7 },
    { label: "EMAIL", text: "jo.lee@corp.example", start: 9, end: 28 },
  ]);
});

test("a fuzzy matcher is a detector too, wherever the stream is cut", async () => {
  const matcher = new FuzzyMatcher([{ pattern: "Jonathan Müller", data: 1 }], { ignoreCase: true });
  const { hideStream, toJSON } = new Redactor([...personalData, { label: "NAME", matcher }]).placeholders();
  const bytes = Buffer.from("Jonahtan Muller is jonathan.muller@corp.example, Jonathan Müller");
  for (let at = 0; at <= bytes.length; at++) {
    const pieces = await pipe(hideStream(), [bytes.subarray(0, at), bytes.subarray(at)]);
    assert.equal(String(Buffer.concat(pieces)), "<NAME_1> is <EMAIL_1>, <NAME_2>");
  }
  assert.equal(toJSON()["<NAME_1>"], "Jonahtan Muller");
});

test("accept and mask may search with the same matchers", () => {
  const isKnown = ({ text }) => names.findAll(`lee lee ${text}`).length > 2;
  const nested = new Redactor([{ label: "N", matcher: names, accept: isKnown }]);
  assert.equal(
    nested.redact("lee, Lee, LEE", { mask: ({ text }) => redactor.redact(`${text} Lee`) }),
    "*** ***, *** ***, *** ***",
  );
});

test("a chunk's buffer may be reused once it is written", async () => {
  const { readable, writable } = redactor.redactStream({ mask: ({ text }) => text.toUpperCase() });
  const [writer, output, buffer] = [writable.getWriter(), new Response(readable).text(), new Uint8Array(1)];
  for (const byte of Buffer.from("to jo@corp.example, Lee")) await writer.write(buffer.fill(byte));
  await writer.close();
  assert.equal(await output, "to JO@CORP.EXAMPLE, LEE");
});

for (const thrower of ["accept", "mask"])
  for (const rest of ["ee went", "ee"])
    test(`if ${thrower} throws at "${rest}", nothing that was held is released`, async () => {
      const fail = () => assert.fail("refused");
      const failing = new Redactor([{ label: "N", matcher: names, accept: thrower === "accept" ? fail : undefined }]);
      const pieces = [];
      const piping = ReadableStream.from(["so Ann L", rest])
        .pipeThrough(failing.redactStream({ mask: fail }))
        .pipeTo(new WritableStream({ write: (piece) => void pieces.push(piece) }));
      await assert.rejects(piping, /refused/);
      assert.deepEqual(pieces, ["so "]);
    });

test("personalData holds back only the word that is being written", async () => {
  const chunks = ["Dear Jo", "e, write to jo", "@corp.example or ", "call ", "them. "];
  const pieces = await pipe(new Redactor(personalData).redactStream({ mask: "#" }), chunks);
  assert.deepEqual(pieces, ["Dear ", "Joe, write to ", "# or ", "call them. "]);
});

test("a stream gives up on findings that overlap for 64 MiB", large, async () => {
  const chained = new Redactor([/a[^a]*?b/, /b[^b]*?a/].map((it) => ({ label: "A", matcher: new RegexMatcher([it]) })));
  const chunk = `a${" ".repeat(1 << 19)}b${" ".repeat(1 << 19)}`;
  await assert.rejects(pipe(chained.redactStream(), Array(70).fill(chunk)), { name: "RangeError", message: /64 MiB/ });
});

test("placeholders are numbered for each label, and unknown ones are left alone", () => {
  const { hide, restore, toJSON } = redactor.placeholders();
  assert.equal(
    hide("Lee, a@b.example, c@d.example, Lee, List<T_1>"),
    "<NAME_1>, <EMAIL_1>, <EMAIL_2>, <NAME_1>, List<T_1>",
  );
  assert.equal(hide("c@d.example <NAME_1>"), "<EMAIL_2> <NAME_2>");
  assert.equal(restore("<EMAIL_2> <EMAIL_3> <NAME_2> <CITY_1>"), "c@d.example <EMAIL_3> <NAME_1> <CITY_1>");
  assert.deepEqual(toJSON(), {
    "<NAME_1>": "Lee",
    "<EMAIL_1>": "a@b.example",
    "<EMAIL_2>": "c@d.example",
    "<NAME_2>": "<NAME_1>",
  });
});

test("a saved table may have gaps, and labels that the redactor lacks", () => {
  const placeholders = redactor.placeholders({ "<NAME_2>": "Ann Lee", "<CITY_1>": "Oslo" });
  assert.equal(placeholders.hide("Lee, LEE, Ann Lee, <CITY_1>"), "<NAME_1>, <NAME_3>, <NAME_2>, <CITY_2>");
  assert.equal(placeholders.restore("<CITY_1> <CITY_2>"), "Oslo <CITY_1>");
});

test("restoreStream holds back only the start of a placeholder", async () => {
  const stream = redactor.placeholders({ "<NAME_1>": "Lee" }).restoreStream();
  assert.deepEqual(await pipe(stream, ["a <b> <NA", "ME_1>", " <NAME_"]), ["a <b> ", "Lee", " ", "<NAME_"]);
});

test("bad arguments name the cause", () => {
  const detector = { label: "N", matcher: names };
  for (const [call, name, message] of [
    [() => new Redactor(detector), "TypeError", /detectors must be an array/],
    [() => new Redactor([personalData]), "TypeError", /detectors\[0\] is a list\. Spread/],
    [() => new Redactor([detector, names]), "TypeError", /detectors\[1\] is a matcher\. Give it a label/],
    [() => new Redactor([undefined]), "TypeError", /detectors\[0\] must be an object/],
    [() => new Redactor([{ matcher: names }]), "TypeError", /label must be a string/],
    [() => new Redactor([{ ...detector, label: "" }]), "RangeError", /label is empty/],
    [() => new Redactor([{ ...detector, matcher: /a/ }]), "TypeError", /matcher must be a KeywordMatcher/],
    [() => new Redactor([{ ...detector, matcher: new SignatureMatcher(["00"]) }]), "TypeError", /matcher must be/],
    [() => new Redactor([{ ...detector, accept: true }]), "TypeError", /accept must be a function/],
    [() => new Redactor([{ ...detector, acept() {} }]), "TypeError", /unknown key "acept"/],
    [() => new Redactor([{ ...detector, accept: async () => false }]).findAll("Lee"), "TypeError", /a promise/],
    [() => new Redactor([]).findAll(7), "TypeError", /The input must be/],
    [() => redactor.redact("Lee", "#"), "TypeError", /pass \{ mask: "#" \}/],
    [() => redactor.redact("Lee", () => "#"), "TypeError", /pass \{ mask \}/],
    [() => redactor.redact("Lee", { mask() {} }), "TypeError", /What options.mask returns must be/],
    [() => redactor.placeholders('{"<N_1>":"Lee"}'), "TypeError", /^(?!.*Lee).*JSON\.parse/],
    [() => redactor.placeholders(redactor.placeholders()), "TypeError", /what toJSON\(\) gave/],
    [() => redactor.placeholders({ Lee: "<N_1>" }), "RangeError", /^Key 1 of saved is not a placeholder/],
    [() => redactor.placeholders({ "<N_1>": 7 }), "TypeError", /must be a string or a list of bytes/],
    [() => new Redactor([{ ...detector, label: "<N>" }]).placeholders(), "RangeError", /cannot stand in a placeholder/],
  ])
    assert.throws(call, { name, message });
});
