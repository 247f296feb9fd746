import assert from "node:assert/strict";

const FOUND = {
  inString: [
    { patternIndex: 1, pattern: "dog", data: "hound", start: 5, end: 8 },
    { patternIndex: 0, pattern: "кот", start: 24, end: 27 },
  ],
  inBytes: [
    [7, 10],
    [26, 32],
  ],
  loaded: "😀 A hound, a dogma and a cat",
  folded: "***********!",
  disguised: "****, ****",
  encoded: "aHVudGVyMj",
  streamed: "my # and my dogma",
  large: 200_000,
  signatures: [[1, 11]],
  masked: [[5000, 5010]],
  regexes: [
    [1000, 1008],
    [1009, 1016],
  ],
  scanned: [[280_000, 280_006]],
  near: [[0, 13]],
  hidden: ["<EMAIL_1> has a <PET_1>", "Dog!"],
  detected: "my # at #",
  lists: [[{ pattern: "owl", data: { kind: "bird" } }], ["owl", "007"]],
  rules: [[1, 3]],
  reference: [
    [1, 4],
    [2, 4],
  ],
};

/** Judges what consumer/smoke.js gave. */
export function assertSmoke(json: string, { wasm }: { wasm: boolean }): void {
  assert.deepEqual(JSON.parse(json), { wasm: [wasm, wasm, wasm, wasm, wasm], found: FOUND });
}
