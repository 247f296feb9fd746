// Loaded before a worker. It records each start in the folder WATCH. If that holds a file "kill-once" or
// "kill-always", the worker is killed halfway through its second reply.

import { appendFileSync, existsSync, renameSync, writeSync } from "node:fs";
import { join } from "node:path";

const at = (name) => join(process.env.WATCH, name);

// Each executor has a working folder of its own.
appendFileSync(at("starts"), `${process.cwd()}\n`);

function isDoomed() {
  try {
    renameSync(at("kill-once"), at("killed"));
    return true;
  } catch {
    return existsSync(at("kill-always"));
  }
}

const write = process.stdout.write.bind(process.stdout);
let replies = 0;
process.stdout.write = (reply) => {
  if (++replies !== 2 || !isDoomed()) return write(reply);
  writeSync(1, reply.slice(0, reply.length >> 1));
  process.kill(process.pid, "SIGKILL");
};
