// The zip that holds a workbook's parts, and the relationships by which one part names another.

import { ChecksumError, zipEntries, type ZipEntry } from "../../../decode/zip.js";
import { damaged, tooLarge } from "./errors.js";
import { visitXml, type XmlVisitor } from "./xml.js";

export interface Relationship {
  /** The last word of its type, such as "worksheet". */
  type: string;
  part: string;
}

// Real workbooks unpack to about ten times their size, and a zip bomb to a thousand times.
const MAX_EXPANSION = 100;
const ALWAYS_ALLOWED_BYTES = 32 << 20;
const MAX_UNPACKED_BYTES = 1 << 30;

export class Archive {
  readonly #entries = new Map<string, ZipEntry>();
  #bytesLeft: number;

  constructor(bytes: Uint8Array) {
    for (const entry of zipEntries(bytes)) this.#entries.set(keyOf(entry.name), entry);
    this.#bytesLeft = Math.min(MAX_UNPACKED_BYTES, Math.max(ALWAYS_ALLOWED_BYTES, bytes.length * MAX_EXPANSION));
  }

  has(part: string): boolean {
    return this.#entries.has(keyOf(part));
  }

  visit(part: string, visitor: XmlVisitor): void {
    visitXml(this.#unpack(part), visitor);
  }

  /** The relationships of `part` by their ids. The part "" is the package itself. */
  relationships(part: string): Map<string | undefined, Relationship> {
    const list = resolve(part, `_rels/${lastSegment(part)}.rels`);
    const found = new Map<string | undefined, Relationship>();
    if (!this.has(list)) return found;
    this.visit(list, {
      open(name, attribute) {
        if (name !== "Relationship") return;
        found.set(attribute("Id"), {
          type: lastSegment(attribute("Type") ?? ""),
          part: resolve(part, attribute("Target") ?? ""),
        });
      },
    });
    return found;
  }

  *#unpack(part: string): Generator<Uint8Array> {
    const entry = this.#entries.get(keyOf(part));
    if (!entry) throw damaged("a part of it is missing");
    if (entry.isEncrypted) throw damaged("it is protected by a password");
    this.#bytesLeft -= entry.size;
    if (this.#bytesLeft < 0) throw tooLarge(`it unpacks to over ${MAX_EXPANSION} times its size, or to over 1 GiB`);

    try {
      yield* entry.unpack();
    } catch (error) {
      throw error instanceof ChecksumError ? damaged("a part of it fails its checksum") : error;
    }
  }
}

function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The part that `target` names, as seen from the part `base`. */
function resolve(base: string, target: string): string {
  const segments = /^[\\/]/.test(target) ? [] : base.split("/").slice(0, -1);
  for (const segment of target.split(/[\\/]/))
    if (segment === "..") segments.pop();
    else if (segment !== "" && segment !== ".") segments.push(segment);
  return segments.join("/");
}

/** Part names are compared without regard to case, and a writer may or may not escape them as in a URL. */
function keyOf(part: string): string {
  const name = part.replaceAll("\\", "/");
  try {
    return decodeURIComponent(name).toLowerCase();
  } catch {
    return name.toLowerCase();
  }
}
