// A worker thread that runs the built command over and over, which is several times quicker than a process for each run.
// It stands in for the three standard streams, as pipes. run.ts sends it the command lines.

import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { Readable } from "node:stream";
import tty from "node:tty";
import { format } from "node:util";
import { workerData } from "node:worker_threads";

const { port, isDone, main } = workerData;
const { fstatSync, readSync, writeSync } = fs;
/** The most that a pipe gives in one read, on Linux. */
const PIPE_BYTES = 65536;

let input;
let outputs;

function write(descriptor, bytes) {
  outputs[descriptor].push(Buffer.from(bytes));
  return bytes.length;
}

fs.writeSync = (descriptor, bytes, from, ...rest) =>
  descriptor === 1 ? write(1, bytes.subarray(from)) : writeSync(descriptor, bytes, from, ...rest);

fs.readSync = (descriptor, ...rest) => {
  if (descriptor !== 0) return readSync(descriptor, ...rest);
  const [buffer, at = 0, length = buffer.length - at] = rest;
  const count = input.copy(buffer, at, 0, Math.min(length, PIPE_BYTES));
  input = input.subarray(count);
  return count;
};

const pipeStats = Object.assign(Object.create(fs.Stats.prototype), { mode: fs.constants.S_IFIFO, dev: 0n, ino: 0n });
fs.fstatSync = (descriptor, options) => (descriptor <= 2 ? pipeStats : fstatSync(descriptor, options));
tty.isatty = () => false;
syncBuiltinESMExports();

Object.defineProperty(process, "stdin", { get: () => Readable.from(input.length > 0 ? [input] : []) });
process.stdout.write = (text) => write(1, text) >= 0;
process.stderr.write = (text) => write(2, text) >= 0;
console.log = (...values) => write(1, `${format(...values)}\n`);
console.error = (...values) => write(2, `${format(...values)}\n`);

function reply(result) {
  port.postMessage(result);
  Atomics.store(isDone, 0, 1);
  Atomics.notify(isDone, 0);
}

// The other thread is blocked, so it would never hear of an error or an exit that ended this one.
process.on("uncaughtException", (error) => reply({ error }));
process.exit = (status) => reply({ error: new Error(`process.exit(${status}) needs a process: use spawn.`) });

let runCount = 0;
port.on("message", async (request) => {
  input = Buffer.from(request.input);
  outputs = { 1: [], 2: [] };
  process.argv = [process.execPath, main, ...request.args];
  process.exitCode = undefined;
  (await import(new URL("output/messages.js", main))).setStrict(false);
  // The query makes Node evaluate main.js again. The modules that it imports stay loaded.
  await import(`${main}?${runCount++}`);
  reply({ status: process.exitCode ?? 0, stdout: Buffer.concat(outputs[1]), stderr: Buffer.concat(outputs[2]) });
});
