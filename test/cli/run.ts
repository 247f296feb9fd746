// Runs the built command in a scratch folder: in this process, or in one of its own where a test is about the process.

import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const MAIN = inProject("dist/cli/main.js");

const root = mkdtempSync(join(tmpdir(), "hayrake-cli-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

const TIMEOUT_MS = 300_000;
let host;

function startHost() {
  const { port1, port2 } = new MessageChannel();
  const isDone = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { port: port2, isDone, main: pathToFileURL(MAIN).href };
  new Worker(inProject("test/cli/in-process.js"), { workerData, transferList: [port2], execArgv: [] }).unref();
  return { port: port1, isDone };
}

/** Waits for a worker thread to run the command. The command's modules keep their state from one run to the next. */
function runHere(cwd, args, input) {
  if (args.some((arg) => /^\/dev\/(std|fd)/.test(arg))) return runApart(cwd, [MAIN, ...args], input);
  const { port, isDone } = (host ??= startHost());
  const home = process.cwd();
  process.chdir(cwd);
  Atomics.store(isDone, 0, 0);
  port.postMessage({ args: args.map(String), input });
  Atomics.wait(isDone, 0, 0, TIMEOUT_MS);
  process.chdir(home);
  const reply = receiveMessageOnPort(port)?.message ?? { error: new Error(`hayrake ${args.join(" ")} never ended.`) };
  if (!reply.error) return reply;
  host = undefined;
  throw reply.error;
}

const runApart = (cwd, args, input) => spawnSync(process.execPath, args, { cwd, input, maxBuffer: 1 << 28 });
const split = (args) => (Array.isArray(args) ? args : args.split(" "));

function outcomeOf({ status, stdout, stderr }) {
  const bytes = Buffer.from(stdout);
  return { status, bytes, stdout: bytes.toString(), stderr: Buffer.from(stderr).toString() };
}

export function folder(files = {}) {
  const cwd = mkdtempSync(join(root, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  return {
    cwd,
    path: (name) => join(cwd, name),
    /** `args` is split at spaces, unless it is an array. */
    run: (args, input = "") => outcomeOf(runHere(cwd, split(args), input)),
    /** The same in a new process, which has real pipes and has loaded nothing yet. */
    spawn: (args, input = "") => outcomeOf(runApart(cwd, [MAIN, ...split(args)], input)),
    start: (args) => spawn(process.execPath, [MAIN, ...args.split(" ")], { cwd }),
  };
}

/** One folder for many runs. `node` first writes the files that a run needs. */
export function sharedFolder() {
  const { cwd, path } = folder();
  function node(args, files = {}, input = "") {
    for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
    const result = args[0] === MAIN ? runHere(cwd, args.slice(1), input) : runApart(cwd, args, input);
    const { status, stdout, stderr } = outcomeOf(result);
    return { status, stdout, stderr };
  }
  return { cwd, node };
}

export function records(stdout) {
  return stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export function utf16(text) {
  return Buffer.from(`\ufeff${text}`, "utf16le");
}

const installed = new Map();

/** The options of a test that needs other programs. It is skipped without them, except in CI, which installs them. */
export function requires(...programs) {
  for (const program of programs)
    if (!installed.has(program)) installed.set(program, !spawnSync(program, ["--version"], { input: "" }).error);
  const missing = programs.filter((program) => !installed.get(program));
  return { skip: missing.length > 0 && !process.env.CI && `needs ${missing.join(" and ")}` };
}
