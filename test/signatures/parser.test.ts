import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { SignatureMatcher } from "../../src/signatures/index.js";
import { haystackOf, MAX_JUMP, naiveHex, signatureOf, toSpans, writeHex } from "./naive.js";

const seed = Number(process.env.HAYRAKE_SEED ?? 1);
const scale = Number(process.env.HAYRAKE_RUNS ?? 1);

const spellings = [
  ["4d5a", "4D5A", [0, 2]],
  ["{ 4D\t5A\r\n}", "004D5A", [1, 3]],
  ["48 ? ? 8B", "4801028B", [0, 4]],
  ["48??8B", "48018B", [0, 3]],
  ["? 8B ?", "8B8B00", [0, 3]],
  ["(?|41 42)43", "414243", [0, 3], [1, 3]],
  ["5? ?5", "5AA5A55A", [0, 2]],
  ["41 ~00", "41004101", [2, 4]],
  ["41 ~?0 ~5?", "411060410150410160", [6, 9]],
  ["41 [ 1 - 2 ] 42", "41424242", [0, 3]],
  ["41 [2-] 42", "4142000000004242", [0, 7]],
  ["41 [-] 42", "4142", [0, 2]],
  ["41 [0] 42", "4142", [0, 2]],
  ["41 [1-2] [1-2] 42", "41424242", [0, 4]],
  ["41 [20] 42", `41${"42".repeat(21)}`, [0, 22]],
  ["41 // first\n /* | ) */ 42", "4142", [0, 2]],
  ["F4 ( 62 B4 | 56 | 45 ( ?? 67 | 01 ) ) 45", "F4450145F45645", [0, 4], [4, 7]],
];

for (const [signature, haystack, ...spans] of spellings)
  test(`reads ${JSON.stringify(signature)}`, () => {
    const matches = new SignatureMatcher([signature]).findAll(Buffer.from(haystack, "hex"));
    assert.deepEqual(
      matches.map(({ start, end }) => [start, end]),
      spans,
    );
  });

const faults = [
  ["4D 5", 4, /half a byte/],
  ["4D5 A", 3, /half a byte/],
  ["4D?", 3, /half a byte/],
  ["4D 5G", 5, /hex digit.*"G"/],
  ["4D ZZ", 4, /found "Z"/],
  ["4D\u200b5A", 3, /U\+200B/],
  ["0x4D", 1, /without "0x"/],
  ["4D ~ 00", 4, /byte right after/],
  ["4D ~??", 4, /No byte matches/],
  ["[2] 4D", 1, /cannot begin with a jump/],
  ["4D [2]", 4, /cannot end with a jump/],
  ["4D ( 00 [1-2] | 01 ) 5A", 9, /alternative cannot end/],
  ["4D [4-2] 5A", 4, /backwards/],
  ["4D [-2] 5A", 4, /jump is written/],
  ["4D [2 5A", 4, /jump is written/],
  ["4D [10001-] 5A", 4, /maxJump, which is 10000/],
  ["4D [0-1048576] 5A", 4, /limit of 1048576 bytes/],
  [`4D [${"9".repeat(400)}] 5A`, 4, /limit of 1048576 bytes/],
  ["4D ( 00 | 01", 4, /never closed/],
  ["4D ( 00 | ) 01", 11, /found "\)"/],
  ["4D | 5A", 4, /go in brackets/],
  ["4D )", 4, /found "\)"/],
  ["{ 4D", 1, /never closed/],
  ["{ 4D } 5A", 8, /nothing after/],
  ["4D /* 5A", 4, /never closed/],
  [`${"(".repeat(101)}4D${")".repeat(101)}`, 101, /limit of 100/],
  ["GAA^TTC", 4, /IUPAC.*"\^"/, "dna"],
];

for (const [signature, column, reason, syntax = "hex"] of faults)
  test(`refuses ${JSON.stringify(signature.slice(0, 30))}`, () => {
    const create = () => new SignatureMatcher(["AC", signature], { syntax });
    assert.throws(create, { name: "SyntaxError", patternIndex: 1, column, message: reason });
    assert.throws(create, { message: new RegExp(`^patterns\\[1\\], column ${column}: `) });
  });

/** The grammar once more, as rewriting: B is a byte or a group, and J a jump. */
function isWellFormed(text) {
  let form = text
    .replace(/\[ *(?:\d+|(\d+) *- *(\d+)?|-) *\]/g, (_, low, high) => (+low > +(high ?? 10_000) ? "!" : "J"))
    .replace(/(~?)([\da-f?]+)/g, (_, tilde, run) => {
      if (tilde && (run.length < 2 || run.startsWith("??"))) return "!";
      return run === "?" || run.length % 2 === 0 ? "B" : "!";
    })
    .replaceAll(" ", "");
  for (let before; before !== form;) [before, form] = [form, form.replace(/BJ*B|\(B(\|B)*\)/, "B")];
  return ["", "B", "{B}"].includes(form);
}

function assertReadOrRefused(text) {
  let matcher;
  try {
    matcher = new SignatureMatcher([text]);
  } catch (error) {
    assert.equal(error.name, "SyntaxError", error.stack);
    assert.ok(error.column >= 1 && error.column <= text.length + 1);
    return /limit of/.test(error.message) ? undefined : false;
  }
  matcher.findAll(Uint8Array.of(0x11, 0x12, 0x21, 0, 0x11));
  return true;
}

test("fuzz: a damaged signature is accepted exactly if it is still well formed", () => {
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ..."1a? ~[]-(|){}", "[1]", "??"));
  const verdicts = { true: 0, false: 0, undefined: 0 };
  fc.assert(
    fc.property(signatureOf(2), fc.array(edit, { minLength: 1, maxLength: 2 }), (items, edits) => {
      let text = writeHex(items);
      for (const [place, removed, added] of edits) {
        const at = place % (text.length + 1);
        text = text.slice(0, at) + added + text.slice(at + removed);
      }
      const isAccepted = assertReadOrRefused(text);
      verdicts[isAccepted]++;
      if (isAccepted !== undefined) assert.equal(isAccepted, isWellFormed(text), text);
    }),
    { seed, numRuns: 1500 * scale },
  );
  assert.ok(verdicts.true > 100 && verdicts.false > 100);
});

test("fuzz: any text is read, or refused with a column", () => {
  const piece = fc.oneof(
    fc.constantFrom(..."4D?~[]-(|){}/* \n", "4D", "/*", "//"),
    fc.string({ unit: "binary", maxLength: 1 }),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => void assertReadOrRefused(pieces.join(""))),
    { seed, numRuns: 1500 * scale },
  );
});

test("fuzz: spacing and comments never change the meaning", () => {
  const gaps = fc.array(fc.constantFrom("", "  ", "\t", "\r\n", "\u00a0", "/* ] */", " // (\n"), { minLength: 1 });
  fc.assert(
    fc.property(signatureOf(2), gaps, haystackOf(30), (items, fillers, haystack) => {
      const text = writeHex(items).replace(/ /g, (_, at) => fillers[at % fillers.length]);
      const matcher = new SignatureMatcher([text], { maxJump: MAX_JUMP });
      assert.deepEqual(toSpans(matcher.findAll(haystack)), naiveHex([items], haystack));
    }),
    { seed, numRuns: 200 * scale },
  );
});
