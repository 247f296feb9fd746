// The least that a Node program does with a tree: it walks it, reads each file, and prints the number of bytes.
// It is plain JavaScript, so that no compiler starts with it. Usage: node read-tree.js FOLDER

import { readdirSync, readFileSync } from "node:fs";
import { argv, stdout } from "node:process";

function bytesIn(folder) {
  let bytes = 0;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    bytes += entry.isDirectory() ? bytesIn(path) : readFileSync(path).length;
  }
  return bytes;
}

stdout.write(`${bytesIn(argv[2])}\n`);
