import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { packBytes } from "../../scripts/build-kernels.js";
import { unpackBytes } from "../../src/wasm/packed-bytes.js";

test("any bytes come back from their packed text, which needs no escape in a string", () => {
  const check = (bytes: Uint8Array) => {
    const text = packBytes(bytes);
    assert.equal(JSON.stringify(text), `"${text}"`);
    assert.deepEqual(unpackBytes(text), bytes);
  };
  check(new Uint8Array(256).map((_, byte) => byte));
  fc.assert(fc.property(fc.uint8Array({ maxLength: 2000, size: "max" }), check), { seed: 1, numRuns: 30 });
});
