// Bundles the readers as for a browser, and runs them where only the web's globals exist.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { PATTERNS, SAMPLES } from "./samples.js";

const contents = `
  export { readList } from "hayrake/lists";
  export { readReplacements } from "./src/lists/keywords/replacements.js";
  export { openSignatureList, readSignatureList } from "./src/lists/signatures/read.js";`;
const { outputFiles } = buildSync({
  stdin: { contents, resolveDir: fileURLToPath(new URL("../..", import.meta.url)) },
  bundle: true,
  platform: "browser",
  globalName: "lists",
  write: false,
});
const lists = runInNewContext(`${outputFiles[0].text}; lists`, { TextDecoder, TextEncoder, atob });

const fileOf = (text) => ({
  bytes: new TextEncoder().encode(text),
  options: {},
  reporter: { warn: assert.fail, spell: JSON.stringify },
});

for (const [name, bytes, format, options] of SAMPLES)
  test(`reads ${name} without Node`, async () => {
    const result = await lists.readList(new Uint8Array(bytes), { name, ...options });
    assert.deepEqual(structuredClone(result), { patterns: PATTERNS, format, warnings: [] });
  });

test("reads regexes, replacements and signatures without Node", async () => {
  assert.deepEqual([...(await lists.readList(fileOf("owls?\n").bytes, { regex: true })).patterns], ["owls?"]);
  assert.equal((await lists.readReplacements(fileOf("keyword,replacement\nowl,cod\n"))).patterns[0].data, "cod");
  const opened = await lists.openSignatureList(fileOf("name,signature\nzip,50 4B\n"));
  const [{ name, signature }] = (await lists.readSignatureList(opened, "hex")).entries;
  assert.deepEqual([name, signature], ["zip", "50 4B"]);
});
