// Writes the result of a command to the file that `-o` names.

import { statSync } from "node:fs";
import { EXACT, identityOf } from "../input/files/identity.js";
import { AtomicFile } from "./atomic-file.js";
import { admitSignals } from "./interruption.js";
import { fileError, reasonOf } from "./messages.js";
import { standardOutput } from "./output.js";

/** Writes a file whole or not at all. `-` stands for standard output. */
export async function save(path: string, bytes: Uint8Array): Promise<void> {
  if (path === "-") {
    const output = standardOutput();
    output.bytes(bytes);
    return output.flush();
  }
  try {
    const file = new AtomicFile(path);
    file.write(bytes);
    file.flush();
    await admitSignals();
    file.commit();
  } catch (error) {
    throw fileError(path, undefined, reasonOf(error));
  }
}

/** Refuses to write the result over a list that it is made from. */
export function checkIsNotList(path: string, lists: readonly string[]): void {
  const target = path === "-" ? undefined : statSync(path, { ...EXACT, throwIfNoEntry: false });
  const isTarget = (list: string): boolean => {
    const stats = statSync(list, { ...EXACT, throwIfNoEntry: false });
    return stats !== undefined && identityOf(stats) === identityOf(target!);
  };
  if (target?.isFile() && lists.some(isTarget))
    throw fileError(path, undefined, "This is the list itself, which would be lost. Give -o another name.");
}
