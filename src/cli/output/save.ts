// The one result of a command that has `-o`.

import { AtomicFile } from "./atomic-file.js";
import { fileError, reasonOf } from "./messages.js";
import { standardOutput } from "./output.js";

/** Writes a file whole or not at all. `-` stands for standard output. */
export function save(path: string, bytes: Uint8Array): void {
  if (path === "-") {
    const output = standardOutput();
    output.bytes(bytes);
    return output.flush();
  }
  try {
    const file = new AtomicFile(path);
    file.write(bytes);
    file.commit();
  } catch (error) {
    throw fileError(path, undefined, reasonOf(error));
  }
}
