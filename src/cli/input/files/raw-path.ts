// A path as a string with one character for each of its bytes. It keeps a name that is not UTF-8, sorts as bytes do, and is
// much quicker to make than a Buffer for each file of a tree.

import { sep } from "node:path";

export type RawPath = string;

/** The `encoding` that makes the file system give names in this form. */
export const RAW = "latin1";

const NOT_ASCII = /[^\0-\x7f]/;

export function rawPathOf(path: string): RawPath {
  return Buffer.from(path).toString(RAW);
}

export function bytesOfPath(path: RawPath): Buffer {
  return Buffer.from(path, RAW);
}

/** The path to show. */
export function shownPath(path: RawPath): string {
  return NOT_ASCII.test(path) ? bytesOfPath(path).toString() : path;
}

/** The path to open: bytes if it is not valid UTF-8. */
export function locationOf(path: RawPath): string | Buffer {
  const shown = shownPath(path);
  return shown.includes("\ufffd") ? bytesOfPath(path) : shown;
}

/** Joins without `path.join`, which would collapse `link/..` where the system follows the link. */
export function childOf(folder: RawPath, name: RawPath): RawPath {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}
