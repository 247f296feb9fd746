// The zip that holds a workbook's parts, and the relationships by which one part names another.

import { posix } from "node:path";
import { unescape } from "node:querystring";
import * as zlib from "node:zlib";
import { fromBufferPromise, type Entry, type ZipFile } from "yauzl";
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
  readonly #zip: ZipFile;
  readonly #entries: ReadonlyMap<string, Entry>;
  #bytesLeft: number;

  static async open(bytes: Buffer): Promise<Archive> {
    const zip = await fromBufferPromise(bytes);
    const entries = new Map<string, Entry>();
    for await (const entry of zip.eachEntry()) entries.set(keyOf(entry.fileName), entry);
    return new Archive(zip, entries);
  }

  constructor(zip: ZipFile, entries: ReadonlyMap<string, Entry>) {
    this.#zip = zip;
    this.#entries = entries;
    this.#bytesLeft = Math.min(MAX_UNPACKED_BYTES, Math.max(ALWAYS_ALLOWED_BYTES, zip.fileSize * MAX_EXPANSION));
  }

  has(part: string): boolean {
    return this.#entries.has(keyOf(part));
  }

  async visit(part: string, visitor: XmlVisitor): Promise<void> {
    await visitXml(this.#unpack(part), visitor);
  }

  /** The relationships of `part` by their ids. The part "" is the package itself. */
  async relationships(part: string): Promise<Map<string | undefined, Relationship>> {
    const { dir, base } = posix.parse(part);
    const list = posix.join(dir, "_rels", `${base}.rels`);
    const found = new Map<string | undefined, Relationship>();
    if (!this.has(list)) return found;
    await this.visit(list, {
      open(name, attribute) {
        if (name !== "Relationship") return;
        found.set(attribute("Id"), {
          type: posix.basename(attribute("Type") ?? ""),
          part: posix.resolve("/", dir, (attribute("Target") ?? "").replaceAll("\\", "/")).slice(1),
        });
      },
    });
    return found;
  }

  async *#unpack(part: string): AsyncGenerator<Buffer> {
    const entry = this.#entries.get(keyOf(part));
    if (!entry) throw damaged("a part of it is missing");
    if (entry.isEncrypted()) throw damaged("it is protected by a password");
    // The declared size can be trusted: the stream fails as soon as it gives more.
    this.#bytesLeft -= entry.uncompressedSize;
    if (this.#bytesLeft < 0) throw tooLarge(`it unpacks to over ${MAX_EXPANSION} times its size, or to over 1 GiB`);

    const hasCrc32 = "crc32" in zlib; // Since Node 20.15.
    let checksum = 0;
    for await (const chunk of await this.#zip.openReadStreamPromise(entry)) {
      if (hasCrc32) checksum = zlib.crc32(chunk, checksum);
      yield chunk;
    }
    if (hasCrc32 && checksum !== entry.crc32) throw damaged("a part of it fails its checksum");
  }
}

/** Part names are compared without regard to case, and a writer may or may not escape them as in a URL. */
function keyOf(part: string): string {
  return unescape(part).toLowerCase();
}
