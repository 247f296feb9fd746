// What the system does to a run: signals, and file numbers that a double cannot hold. Each test changes Node's `fs`
// before the command starts, so that the event comes at a known moment.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { linkSync, readdirSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { folder, MAIN } from "./run.js";

function runAfter(change, cwd, args) {
  const prelude = `import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
    ${change}; syncBuiltinESMExports();`;
  const flags = ["--import", `data:text/javascript,${encodeURIComponent(prelude)}`];
  return spawnSync(process.execPath, [...flags, MAIN, ...args.split(" ")], { cwd, encoding: "utf8" });
}

const signalDuring = (call, signal) =>
  `const call = fs.${call}; fs.${call} = (...args) => (process.kill(process.pid, "${signal}"), call(...args))`;
const posix = { skip: process.platform === "win32" };

for (const signal of ["SIGINT", "SIGTERM"]) {
  for (const args of ["compile -e cat -o out", "draw automaton -e cat --format dot -o out"])
    test(`${signal} ends ${args}, and leaves the old file and no other`, posix, () => {
      const { cwd, path } = folder({ out: "old" });
      assert.equal(runAfter(signalDuring("fsyncSync", signal), cwd, args).signal, signal);
      assert.deepEqual([readdirSync(cwd), readFileSync(path("out"), "utf8")], [["out"], "old"]);
    });

  for (const args of ["compile -e cat -o out", "redact -e cat --in-place out"])
    test(`${signal} ends ${args}, even while its last file is put in place`, posix, () => {
      const { cwd } = folder({ out: "cat" });
      assert.equal(runAfter(signalDuring("renameSync", signal), cwd, args).signal, signal);
      assert.deepEqual(readdirSync(cwd), ["out"]);
    });
}

test("files whose numbers differ only past a double's precision, as on Windows, are told apart", () => {
  const hugeNumbers = `for (const name of ["statSync", "lstatSync", "fstatSync"]) {
    const stat = fs[name];
    fs[name] = (...args) => {
      const stats = stat(...args);
      if (stats) stats.ino = typeof stats.ino === "bigint" ? stats.ino + 2n ** 100n : stats.ino + 2 ** 100;
      return stats;
    };
  }`;
  const { cwd, path } = folder({ list: "cat\n", out: "", "in/sub/a": "cat", "in/b": "cat" });
  const outcomeOf = (args) => {
    const { status, stderr } = runAfter(hugeNumbers, cwd, args);
    return [status, stderr];
  };
  for (const args of ["find -f list in", "grep -r cat in", "compile -f list -o out"])
    assert.deepEqual(outcomeOf(args), [0, ""], args);

  linkSync(path("in/b"), path("b"));
  linkSync(path("in/sub/a"), path("a"));
  assert.equal(outcomeOf("redact -f list --in-place in")[1].match(/other hard links/g).length, 2);
  assert.equal(readFileSync(path("in/sub/a"), "utf8"), "***");
});

for (const args of ["--version", "compile --help", "grep --help"])
  test(`${args} ends quietly at a closed pipe`, async () => {
    const child = spawn(process.execPath, [MAIN, ...args.split(" ")]);
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
    assert.deepEqual([stderr, status], ["", 0]);
  });
