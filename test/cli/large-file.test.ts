// A large file is read into WebAssembly memory and searched where it lies. A pipe is not, so it serves as the reference.

import assert from "node:assert/strict";
import { test } from "node:test";
import { randomness } from "../engines/support.js";
import { folder } from "./run.js";

const random = randomness(1);
const RARE = ["Cat", "cat", "concatenate", "КОШКА", "ße\u0301", "😀\n", "\n"];
const piece = () => `${"filler é ".repeat(random(40))}${RARE[random(RARE.length)]} `;
// One line is longer than the buffer that grep borrows.
const text = `${Array.from({ length: 20_000 }, piece).join("")}${"x".repeat(700_000)} cat`;
const { run } = folder({ text, list: "cat\nкошка\nßé\n" });

for (const command of ["find --json", "redact -i -w --normalize NFC", "grep -b -o", "grep -n -i -w"])
  test(`${command} gives the same for a large file as for a pipe`, () => {
    assert.ok(Buffer.byteLength(text) > 4 << 20);
    const piped = run(`${command} -f list`, text).stdout.replaceAll("(standard input)", "text");
    assert.ok(piped.length > 10_000);
    for (const threads of [1, 2]) assert.ok(run(`${command} --threads ${threads} -f list text`).stdout === piped);
  });
