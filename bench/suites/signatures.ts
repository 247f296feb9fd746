// Published hex signatures in real executables, beside YARA and YARA-X: as whole processes, and as libraries.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { installPackage, pythonWith } from "../../support/python.js";
import { compileRules, scanWithYara, SIGNATURE_LIST } from "../../support/yara.js";
import { hayrakeCommand } from "../harness/built.js";
import { cachePath, cacheValue } from "../harness/cache.js";
import { countLines, requireGnuTime, runCommand } from "../harness/command.js";
import { lead, linesOf, speed, table } from "../harness/figures.js";
import { requireTool, runDriver, runNode } from "../harness/process.js";
import { type Competitors, type Measurement, Missing, type Rows, type Suite } from "../harness/suite.js";

const HAYRAKE_DRIVER = new URL("../drivers/hex.ts", import.meta.url);
const PYTHON_DRIVER = fileURLToPath(new URL("../drivers/hex_yara.py", import.meta.url));
/** PyPI has a newer YARA than Debian, as a Python module. */
const YARAS = ["YARA", "yara-python"];
const PEERS = [...YARAS, "YARA-X"];

const EXECUTABLES: Record<string, string> = { node: process.execPath, chromium: "/usr/lib/chromium/chromium" };
const MAX_BYTES = 100e6;
const IN_MEMORY = "-in-memory";

/** The `yara` command's compiled rules. Their source is beside them, as PATH.yar. */
function cacheRules(): string {
  const folder = cachePath("signatures/rules", (folder) => {
    mkdirSync(folder);
    compileRules(readFileSync(SIGNATURE_LIST, "utf8").trim().split("\n"), join(folder, "rules"));
  });
  return join(folder, "rules");
}

function inMemory(file: string, expected: number): Competitors {
  const source = `${cacheRules()}.yar`;
  const run = (module: string): Measurement =>
    runDriver(pythonWith(module), [PYTHON_DRIVER, module, "measure", source, file], expected);
  return {
    hayrake: () => runNode(HAYRAKE_DRIVER, [SIGNATURE_LIST, file], expected),
    "yara-python": () => run("yara-python"),
    "YARA-X": () => run("yara-x"),
  };
}

function wholeProcesses(file: string, expected: number): Competitors {
  const rules = cacheRules();
  const check = { size: statSync(file).size, expected };
  function inPython(module: string): () => Measurement {
    const compiled = cachePath(`signatures/${module}`, (path) =>
      execFileSync(pythonWith(module), [PYTHON_DRIVER, module, "compile", `${rules}.yar`, path]),
    );
    return () => runCommand([pythonWith(module), PYTHON_DRIVER, module, "scan", compiled, file], check);
  }
  const yara = ["yara", "--no-warnings", "--print-strings", "--compiled-rules", rules, file];
  return {
    hayrake: () =>
      runCommand(hayrakeCommand("signatures", "-f", SIGNATURE_LIST, file), { ...check, countOf: countLines }),
    YARA: () => runCommand(yara, { ...check, countOf: (stdout) => stdout.match(/^0x/gm)?.length ?? 0 }),
    "yara-python": inPython("yara-python"),
    "YARA-X": inPython("yara-x"),
  };
}

function competitors(workload: string): Competitors {
  const name = workload.replace(IN_MEMORY, "");
  if (!existsSync(EXECUTABLES[name])) throw new Missing(name, `apt-get install ${name}`);
  const file = cachePath(`signatures/${name}`, (path) =>
    writeFileSync(path, readFileSync(EXECUTABLES[name]).subarray(0, MAX_BYTES)),
  );
  const expected = cacheValue(`counts/hex-${name}`, () => scanWithYara(cacheRules(), file).length);
  return workload === name ? wholeProcesses(file, expected) : inMemory(file, expected);
}

function report(rows: Rows): string {
  const lines = linesOf(rows, (row, name) => [
    name,
    ...["hayrake", ...PEERS].map((competitor) => speed(row[competitor])),
    lead(row, YARAS),
    lead(row, ["YARA-X"]),
  ]);
  return `
The 1,650 hex strings of ReversingLabs' YARA rules, in the first 100 MB of an executable, on one thread. The plain rows time
whole processes: the peers load rules that were compiled beforehand, while \`hayrake signatures\` parses the list. The
in-memory rows time only the search. YARA is Debian's command, yara-python a newer YARA, and YARA-X its Python module.

${table(["MB/s", "hayrake", ...PEERS, "Ratio to either YARA", "Ratio to YARA-X"], lines)}`;
}

export const suite: Suite = {
  title: "Hex signatures",
  order: 110,
  native: true,
  workloads: Object.keys(EXECUTABLES).flatMap((name) => [name, name + IN_MEMORY]),
  rounds: 5,
  comparisons: [{ ours: "hayrake", peers: PEERS }],
  charted: { node: "1,650 hex signatures, whole process" },

  prepare() {
    requireGnuTime();
    requireTool("python3", ["--version"], "apt-get install python3 python3-venv");
    if (!existsSync(SIGNATURE_LIST)) throw new Missing("The list of signatures", "the steps in CONTRIBUTING.md");
    const yara = requireTool("yara", ["--version"], "apt-get install yara");
    return { YARA: yara, "yara-python": installPackage("yara-python"), "YARA-X": installPackage("yara-x") };
  },

  competitors,
  report,
};
