// Runs the model-written cases in cases/*.jsonl. Each stands for a kind of fault that users' own files bring out.
//
// A case has `files`, a line of bash to `run`, and outcomes to `accept`, of which one must hold: `stdout` exactly,
// `status` (0 if absent, or "any") and `says`, a regex on standard error. No string of `hides` may appear there.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { folder, inProject, MAIN, records, requires } from "./run.js";

const CASES = inProject("test/cli/cases");
const bin = folder({ hayrake: `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n` });
chmodSync(bin.path("hayrake"), 0o755);
const env = { ...process.env, PATH: `${bin.cwd}:${process.env.PATH}`, LC_ALL: "C.UTF-8", FILES: CASES };

/** A line that is one plain call of the command needs no shell, and so no process. */
function runLine(line, { cwd, run }) {
  if (!/^hayrake( ([\p{L}\d_.,:=/@+-]+|'[^']*'))+$/u.test(line))
    return spawnSync("bash", ["-o", "pipefail", "-c", line], { cwd, env, input: "", encoding: "utf8" });
  const [, ...args] = Array.from(line.matchAll(/'([^']*)'|\S+/g), ([word, quoted]) => quoted ?? word);
  return run(args);
}

for (const file of readdirSync(CASES).filter((name) => name.endsWith(".jsonl")))
  for (const { name, files, run, accept, hides = [] } of records(readFileSync(`${CASES}/${file}`, "utf8")))
    test(name, requires("bash", ...(run.match(/\b(git|gzip|iconv|xz)(?= )/g) ?? [])), () => {
      const { stdout, stderr, status } = runLine(run, folder(files));
      const fits = (wanted) =>
        (wanted.stdout ?? stdout) === stdout &&
        (wanted.status === "any" ? [0, 1, 2].includes(status) : (wanted.status ?? 0) === status) &&
        new RegExp(wanted.says ?? "", "i").test(stderr);
      assert.ok(accept.some(fits), JSON.stringify({ status, stdout, stderr }));
      for (const secret of hides) assert.ok(!stderr.includes(secret), stderr);
    });
